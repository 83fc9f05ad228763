//! The hull, the cones and the arithmetic, against brute force and closed formulas.

mod arithmetic;
mod hull;

use proptest::test_runner::{Config, RngSeed};

fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}
