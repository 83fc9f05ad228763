//! A claim that parses prints as text for the same claim, and evaluating it never panics.

#![no_main]

use std::sync::LazyLock;

use libfuzzer_sys::fuzz_target;
use shadows_geometry::{Description, Polytope};
use shadows_harness::Claim;

static TRIANGLE: LazyLock<Polytope> = LazyLock::new(|| {
    Polytope::new(&Description::from_lattice_points(&[[0, 0], [3, 0], [0, 2]])).unwrap()
});

fuzz_target!(|text: &str| {
    let Ok(claim) = text.parse::<Claim>() else { return };
    let printed = claim.to_string();
    let again: Claim = printed.parse().expect("its own text parses");
    assert_eq!(again.to_string(), printed);
    assert_eq!(again.bound(&TRIANGLE).ok(), claim.bound(&TRIANGLE).ok());
});
