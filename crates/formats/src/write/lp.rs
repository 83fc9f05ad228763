//! CPLEX LP. The format has no fractions, so rows are scaled to integers.

use std::io::{self, Write};

use itertools::Itertools;
use num_traits::{Signed, Zero};
use shadows_geometry::{Constraint, Int, Objective, Rational, Relation, Sense, common_denominator};

use super::integer_row;

pub(super) fn write(
    name: &str,
    dimension: usize,
    rows: &[Constraint],
    objective: Option<&Objective>,
    out: &mut dyn Write,
) -> io::Result<()> {
    writeln!(out, "\\ {name}")?;
    let zero = Objective::maximize(vec![Rational::zero(); dimension]);
    write_objective(objective.unwrap_or(&zero), out)?;
    writeln!(out, "Subject To")?;
    for (i, row) in rows.iter().enumerate() {
        let entries = integer_row(row.normal.iter().cloned(), row.rhs.clone());
        let mut terms = (entries[..dimension].iter().enumerate())
            .filter(|(_, a)| !a.is_zero())
            .map(|(j, a)| term(&a.clone().into(), j))
            .collect_vec();
        if terms.is_empty() {
            terms.push(term(&Rational::zero(), 0));
        }
        let relation = if row.relation == Relation::Equal { "=" } else { "<=" };
        writeln!(out, " r{}: {} {relation} {}", i + 1, wrapped(&terms), entries[dimension])?;
    }
    writeln!(out, "Bounds")?;
    (1..=dimension).try_for_each(|j| writeln!(out, " x{j} free"))?;
    writeln!(out, "End")
}

fn write_objective(objective: &Objective, out: &mut dyn Write) -> io::Result<()> {
    let mut scale = common_denominator(objective.coefficients.iter().chain([&objective.constant]));
    // Decimals take care of the factors 2 and 5, and leave the optimum as it is.
    for prime in [Int::from(2), Int::from(5)] {
        while (&scale % &prime).is_zero() {
            scale /= &prime;
        }
    }
    let scaled = |x: &Rational| x * &scale;
    if scale != Int::ONE {
        writeln!(out, "\\ The objective is multiplied by {scale}.")?;
    }
    // Zero terms stay, because the first mention of each variable fixes the order of coordinates.
    let terms = objective.coefficients.iter().enumerate().map(|(j, c)| term(&scaled(c), j));
    let constant = (!objective.constant.is_zero()).then(|| signed(&scaled(&objective.constant)));
    let keyword = if objective.sense == Sense::Maximize { "Maximize" } else { "Minimize" };
    writeln!(out, "{keyword}\n obj: {}", wrapped(&terms.chain(constant).collect_vec()))
}

/// `a`, whose denominator divides a power of ten, as a sign and a decimal.
fn signed(a: &Rational) -> String {
    let (mut digits, mut places) = (a.abs(), 0);
    while !digits.is_integer() {
        digits *= Int::from(10);
        places += 1;
    }
    let mut digits = format!("{:0>width$}", digits.to_string(), width = places + 1);
    if places > 0 {
        digits.insert(digits.len() - places, '.');
    }
    format!("{} {digits}", if a.is_negative() { '-' } else { '+' })
}

fn term(a: &Rational, j: usize) -> String {
    format!("{} x{}", signed(a), j + 1)
}

/// Some solvers limit the length of a line.
fn wrapped(terms: &[String]) -> String {
    terms.chunks(8).map(|line| line.join(" ")).join("\n   ")
}
