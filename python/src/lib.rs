//! `small_shadows._core`: it converts arguments and results, and the harness does the work.
//!
//! `small_shadows/_core.pyi` states its types, and the Python files beside that are what users call.

#![cfg(feature = "bindings")]

mod census;
mod hull;
mod numbers;
mod programs;
mod runs;
mod settings;
mod tables;
mod task;
mod walks;

/// The compiled part of small_shadows.
#[pyo3::pymodule]
mod _core {
    use std::ffi::OsString;

    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::census::{census, load_census};
    #[pymodule_export]
    use crate::hull::{Hull, generate, read};
    #[pymodule_export]
    use crate::numbers::{abridged, parse_number};
    #[pymodule_export]
    use crate::programs::{solve, verify};
    #[pymodule_export]
    use crate::runs::{check, hunt, load, sweep};
    #[pymodule_export]
    use crate::settings::{claim_id, set_memory};
    #[pymodule_export]
    use crate::walks::{
        Orientations, Route, Rule, arcs, count_paths, retrace, stored_points, stored_worst_case,
        walk, worst_case,
    };

    #[pymodule_export]
    const DEFAULT_BUDGET: u64 = shadows_geometry::DEFAULT_BUDGET;
    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    /// Runs a command line, and gives its exit status.
    #[pyfunction]
    fn main(py: Python, arguments: Vec<OsString>) -> u8 {
        py.detach(|| runner::run(arguments))
    }
}
