//! Small programs whose dictionaries are large.

use itertools::Itertools;
use shadows_geometry::{Int, Interval, LinearProgram, OverMemory, Rational, Stage};
use shadows_simplex::{Error, Options, Rule, solve, solve_unless_cancelled};

use crate::programs::{at_least, at_most, program};

const N: usize = 300;

/// Maximises `x1` over `N` variables.
fn sparse(range: Interval, rows: Vec<Vec<(usize, Rational)>>) -> LinearProgram {
    let c = (0..N).map(|j| i64::from(j == 0)).collect_vec();
    let mut program = program(&c, range, &vec![(&[][..], at_most(1)); rows.len()]);
    program.rows.iter_mut().zip(rows).for_each(|(row, terms)| row.terms = terms);
    program
}

#[test]
fn each_way_to_grow_stops_at_the_limit_and_at_no_larger_one() {
    let one = |j| (j, Rational::from(Int::ONE));
    let unrelated = |j: usize| Rational::from((Int::ONE << 200) + j);
    let star = (1..N).map(|j| vec![(0, Rational::new(1.into(), 2.into())), one(j)]);
    let growing = [
        (
            "one pivot fills all rows",
            at_least(0),
            star.chain([(0..N).map(one).collect()]).collect(),
        ),
        ("many lines", Interval::default(), vec![vec![one(0)]]),
        ("one long row", at_least(0), vec![(0..N).map(|j| (j, unrelated(j).recip())).collect()]),
        ("a long unit", at_least(0), (0..N).map(|j| vec![(j, unrelated(j))]).collect()),
    ];
    for (cause, range, rows) in growing {
        let program = sparse(range, rows);
        let within = |memory| {
            let mut options = Options::new(Rule::Bland);
            options.memory = memory;
            solve(&program, &options)
        };
        let over = OverMemory { stage: Stage::Simplex, limit: 1_000_000 };
        assert_eq!(within(Some(over.limit)).err(), Some(Error::OverMemory(over)), "{cause}");
        assert!(within(Some(20_000_000)).unwrap() == within(None).unwrap(), "{cause}");
    }
}

#[test]
fn every_rule_ends_at_the_pivot_where_it_is_cancelled() {
    let unit = Interval { upper: Some(Int::ONE.into()), ..at_least(0) };
    let cube = program(&[1; 20], unit, &[]);
    for &rule in Rule::ALL {
        let asked = std::cell::Cell::new(0);
        let cancelled = || asked.replace(asked.get() + 1) == 10;
        let solution = solve_unless_cancelled(&cube, &Options::new(rule), &cancelled);
        assert_eq!((solution.err(), asked.get()), (Some(Error::Cancelled), 11), "{rule}");
    }
}
