//! An exact simplex method with the pivot rules of A. Black, *Small Shadows of Lattice Polytopes*.
//!
//! [`solve`] optimises `c·x` over `Ax ≤ b` by pivots between bases of tight constraints. It never
//! lists vertices and never cycles. Each [`Outcome`] carries a proof (a dual solution, a Farkas
//! vector or a ray), which is checked against the program as given before it is returned.
//!
//! ```
//! use shadows_geometry::{Constraint, LinearProgram, Objective, Rational, Relation};
//! use shadows_simplex::{Options, Outcome, Rule, solve};
//!
//! let number = |x: i64| Rational::from_integer(x.into());
//! let row = |a: [i64; 2], b| Constraint {
//!     normal: a.map(number).to_vec(),
//!     relation: Relation::AtMost,
//!     rhs: number(b),
//! };
//! let triangle = [row([-1, 0], 0), row([0, -1], 0), row([2, 2], 3)];
//! let objective = Objective::maximize(vec![number(1), number(3)]);
//! let program = LinearProgram::from_constraints(&triangle, objective);
//!
//! let solution = solve(&program, &Options::new(Rule::LatticeShadow).with_denominator(2.into()))?;
//! let Outcome::Optimal { value, .. } = &solution.outcome else { unreachable!() };
//! assert_eq!(value.to_string(), "9/2");
//! assert_eq!(solution.pivots.nondegenerate, 1);
//! assert_eq!(solution.bound.unwrap().steps, 12.into());
//! # Ok::<(), shadows_simplex::Error>(())
//! ```

mod affine_hull;
mod bound;
mod bounding_box;
mod check;
mod costs;
mod dictionary;
mod error;
mod form;
mod number;
mod options;
mod phase_zero;
mod pricing;
mod prover;
mod ratio_test;
mod rules;
mod shadow;
mod solution;
mod solve;
mod system;
mod trace;
mod walker;

pub use bound::{Bound, NoBound};
pub use check::Flaw;
pub use error::Error;
pub use options::{Options, Rule};
pub use solution::{End, Multiplier, Outcome, PivotCounts, Side, Solution, Source};
pub use solve::{solve, solve_unless_cancelled};
pub use trace::{Leg, LegKind, Pivot, Trace};
