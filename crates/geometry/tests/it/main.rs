//! The hull, the cones and the arithmetic, against brute force and closed formulas.

mod arithmetic;
mod classics;
mod graph;
mod hull;
mod limits;
mod notation;
mod rational;
mod shapes;

use proptest::test_runner::{Config, RngSeed};

fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}
