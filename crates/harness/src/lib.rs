//! Judges claims about monotone paths on polytopes, exactly.
//!
//! A [`Study`] says what to measure and which [`Claim`]s to judge. [`check`] applies it to one
//! polytope in memory. An [`Experiment`] adds the polytopes, and is run by [`sweep`], [`check_files`],
//! [`census`] or [`hunt`]. [`Results`] reads the folder of a sweep or check back, and [`proofs`] has
//! the independent checker confirm it.
//!
//! Nothing here prints. Progress goes to a [`Sink`], which can also cancel a run, and `&()` is the
//! sink that ignores everything. The work runs on all of rayon's threads, and its results do not
//! depend on their number.
//!
//! ```
//! use shadows_geometry::{Description, Polytope};
//! use shadows_harness::{Study, Verdict, check};
//!
//! let points = Description::from_lattice_points(&[[0, 2], [1, 1], [2, 1], [2, 2]]);
//! let study = Study::of_claims(["two-phase <= 4".parse()?]);
//! let profile = check("trapezium", &Polytope::new(&points)?, &study, &())?;
//! assert_eq!(profile.claims[0].verdict, Verdict::Violated);
//! assert_eq!(profile.claims[0].measured, Some(5));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod census;
pub mod certificates;
mod claim;
pub mod convert;
#[doc(hidden)]
pub mod disk;
mod error;
mod evidence;
mod exact;
mod experiment;
mod folder;
mod hunt;
pub mod input;
mod job;
mod merge;
mod profile;
mod progress;
pub mod proofs;
pub mod records;
mod regress;
mod results;
mod retrace;
mod settings;
mod sink;
pub mod solve;
mod study;
mod sweep;
mod tally;
#[doc(hidden)]
pub mod text;
pub mod walks;
mod workers;

pub use census::{CensusCounts, CensusFolder, CensusResults, Lengths, census, census_id};
pub use claim::{Claim, Origin, PAPER, Relation, Verdict, glossary};
pub use error::{Error, ErrorKind, Result};
pub use exact::Exact;
pub use experiment::{Command, Experiment, InputFile};
pub use folder::is_finished_shard;
pub use folder::names::EXPERIMENT;
pub use hunt::{CertifiedFind, HuntOptions, HuntResults, hunt};
pub use merge::{Merged, merge};
pub use profile::{Judgement, Measured, Pivots, Profile, SCHEMA, Witness};
pub use regress::{Change, Regression, regress};
pub use results::{Case, FAILURES, Layout, PROFILES, REPORT, Results, Summary};
pub use retrace::{hull_of, retrace};
pub use settings::{Budget, Measures, Span, Witnesses, parse_shard};
pub use shadows_monotone_path::{Choices, Measure, Shard};
pub use sink::{Event, Sink};
pub use study::{Study, check};
pub use sweep::{Named, check_files, check_polytopes, sweep};
pub use tally::{Ranked, Tally, Tightest};
