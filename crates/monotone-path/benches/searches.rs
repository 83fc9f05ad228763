//! Each search on a reference polytope, from a finished hull to a replayed witness.

use criterion::Criterion;
use shadows_formats::{ReadOptions, open};
use shadows_geometry::Polytope;
use shadows_monotone_path::{Measure, for_each_orientation, worst_case};

fn reference(name: &str) -> Polytope {
    let path = format!("{}/../../testdata/reference/{name}.ext", env!("CARGO_MANIFEST_DIR"));
    let entry = open(path, &ReadOptions::default()).next().unwrap().unwrap();
    Polytope::new(&entry.description().unwrap()).unwrap()
}

fn main() {
    let mut criterion = Criterion::default().sample_size(20).configure_from_args();
    for (measure, name) in [
        (Measure::Orientations, "fractional-stable-c5"),
        (Measure::Orientations, "random-5-3-v14"),
        (Measure::MonotoneDiameter, "random-5-3-v84"),
        (Measure::LatticeShadow, "random-5-3-v84"),
        (Measure::Level, "random-5-3-v84"),
        (Measure::LexStart, "random-5-3-v84"),
        (Measure::GreatestImprovement, "random-5-3-v84"),
        (Measure::TwoPhase, "random-5-3-v84"),
    ] {
        let polytope = reference(name);
        criterion.bench_function(&format!("{measure}/{name}"), |b| {
            b.iter(|| worst_case(&polytope, measure, u64::MAX))
        });
    }
    for name in ["fractional-stable-c5", "random-5-3-v14"] {
        let polytope = reference(name);
        criterion.bench_function(&format!("plain-enumeration/{name}"), |b| {
            b.iter(|| for_each_orientation(&polytope, |_| ()))
        });
    }
    criterion.final_summary();
}
