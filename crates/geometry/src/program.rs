//! Linear programs, as the readers produce them and the simplex method takes them.

use num_traits::Zero;

use crate::{Constraint, Description, Rational, Relation};

/// Optimise `objective` over the points whose rows and variables lie in their ranges.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LinearProgram {
    /// The variables, in the order of the coordinates.
    pub variables: Vec<Variable>,
    /// The constraints other than bounds on variables.
    pub rows: Vec<Row>,
    /// What to optimise.
    pub objective: Objective,
}

/// A named coordinate and its bounds.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Variable {
    /// The user's name for it.
    pub name: String,
    /// Its bounds.
    pub range: Interval,
}

/// A named linear form and its bounds.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Row {
    /// The user's name for it.
    pub name: String,
    /// Pairs of a variable's index and its coefficient, each variable at most once.
    pub terms: Vec<(usize, Rational)>,
    /// The values that the form may take.
    pub range: Interval,
}

/// A closed interval. `None` is an infinite end, so the default is the whole line.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Interval {
    /// The least value allowed.
    pub lower: Option<Rational>,
    /// The greatest value allowed.
    pub upper: Option<Rational>,
}

/// `constant + coefficients · x`, and which way it is driven.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Objective {
    /// Maximise or minimise.
    pub sense: Sense,
    /// One coefficient for each variable.
    pub coefficients: Vec<Rational>,
    /// Added to the optimum.
    pub constant: Rational,
}

/// The direction of optimisation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sense {
    /// Larger is better.
    Maximize,
    /// Smaller is better.
    Minimize,
}

impl Objective {
    /// Maximise `coefficients · x`.
    pub fn maximize(coefficients: Vec<Rational>) -> Self {
        Self { sense: Sense::Maximize, coefficients, constant: Rational::zero() }
    }
}

impl LinearProgram {
    /// The program over free variables `x1, x2, …` with rows `r1, r2, …`.
    pub fn from_constraints(constraints: &[Constraint], objective: Objective) -> Self {
        let variable = |j| Variable { name: format!("x{j}"), range: Interval::default() };
        let row = |(i, constraint): (usize, &Constraint)| Row {
            name: format!("r{}", i + 1),
            terms: (constraint.normal.iter().cloned().enumerate())
                .filter(|(_, a)| !a.is_zero())
                .collect(),
            range: Interval {
                lower: (constraint.relation == Relation::Equal).then(|| constraint.rhs.clone()),
                upper: Some(constraint.rhs.clone()),
            },
        };
        Self {
            variables: (1..=objective.coefficients.len()).map(variable).collect(),
            rows: constraints.iter().enumerate().map(row).collect(),
            objective,
        }
    }

    /// The feasible region as dense constraints: the rows, then the bounds.
    pub fn region(&self) -> Description {
        let n = self.variables.len();
        let mut rows = Vec::new();
        for row in &self.rows {
            push_range(&mut rows, n, &row.terms, &row.range);
        }
        for (j, variable) in self.variables.iter().enumerate() {
            push_range(&mut rows, n, &[(j, Rational::from_integer(1.into()))], &variable.range);
        }
        Description::Constraints { ambient_dim: n, rows }
    }
}

fn push_range(rows: &mut Vec<Constraint>, n: usize, terms: &[(usize, Rational)], range: &Interval) {
    let mut normal = vec![Rational::zero(); n];
    for (j, a) in terms {
        normal[*j] = a.clone();
    }
    let relation = if range.lower == range.upper { Relation::Equal } else { Relation::AtMost };
    if let (Some(lower), Relation::AtMost) = (&range.lower, relation) {
        rows.push(Constraint {
            normal: normal.iter().map(|a| -a).collect(),
            relation,
            rhs: -lower,
        });
    }
    if let Some(upper) = &range.upper {
        rows.push(Constraint { normal, relation, rhs: upper.clone() });
    }
}
