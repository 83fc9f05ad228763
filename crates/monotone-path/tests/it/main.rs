//! The searches against brute force, closed formulas and the paper's lemmas.

mod brute_force;
mod further;
mod invariance;
mod own_rules;
mod plain;
mod stored;
mod upper_bounds;
mod walks;

use itertools::Itertools;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use shadows_formats::{ReadOptions, open};
use shadows_geometry::{Description, Polytope, Vector};
use shadows_monotone_path::{Measure, Sigma, worst_case};

fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

/// Up to `most` points in a small box with up to `n` coordinates. Some clouds are lower-dimensional.
fn clouds(n: usize, most: usize) -> impl Strategy<Value = Vec<Vec<i64>>> {
    (2..=n, 1..=4i64).prop_flat_map(move |(n, k)| {
        prop::collection::vec(prop::collection::vec(0..=k, n), 2..=most)
    })
}

fn hull(points: &[Vec<i64>]) -> Polytope {
    Polytope::new(&Description::from_lattice_points(points)).unwrap()
}

fn cube(d: usize) -> Vec<Vec<i64>> {
    (0..d).map(|_| 0..2).multi_cartesian_product().collect()
}

fn reference(name: &str) -> Polytope {
    let path = format!("{}/../../testdata/reference/{name}", env!("CARGO_MANIFEST_DIR"));
    let entry = open(path, &ReadOptions::default()).next().unwrap().unwrap();
    Polytope::new(&entry.description().unwrap()).unwrap()
}

fn vertices(polytope: &Polytope) -> Vec<Vec<i64>> {
    polytope.lattice_points().iter().map(|point| point.as_words().unwrap().to_vec()).collect()
}

fn vector(entries: &[i64]) -> Vector {
    entries.iter().map(|&x| x.into()).collect()
}

fn value(polytope: &Polytope, measure: Measure) -> usize {
    let outcome = worst_case(polytope, measure, u64::MAX).unwrap();
    assert!(outcome.exact);
    outcome.value as usize
}

/// All `2ⁿ n!` signed permutations.
fn all_sigmas(n: usize) -> Vec<Sigma> {
    let signed = |order: Vec<i64>| order.into_iter().map(|j| [j, -j]).multi_cartesian_product();
    (1..=n as i64)
        .permutations(n)
        .flat_map(signed)
        .map(|entries| Sigma::new(&entries).unwrap())
        .collect()
}
