//! The region that the blocks of a Normaliz file state together.
//!
//! Inhomogeneous input is a polyhedron in all the coordinates. Homogeneous input is a cone, and
//! stands for its section at degree 1, or where the dehomogenization is 1.

use itertools::Itertools;
use num_traits::{One, Signed, Zero};
use shadows_geometry::{Constraint, Description, Rational, Relation, primitive};

use super::matrix::unit;
use super::words::Kind;
use crate::error::{Fault, Parsed, malformed, unsupported};
use crate::printable::quoted;
use crate::read::context::{Context, sum};
use crate::read::homogeneous::{Generators, Row, nonnegativity};
use crate::read::symbolic::Comparison;

/// Whether `x ≥ 0` is added to the constraints.
#[derive(Clone, Copy, Default, PartialEq)]
enum Orthant {
    /// Until an inequality comes.
    #[default]
    Implied,
    Off,
    Stated,
}

/// Each `&str` is the first word of its kind in the file.
#[derive(Default)]
pub(super) struct Input<'a> {
    orthant: Orthant,
    /// What makes the input more than a cone.
    inhomogeneous: Option<&'a str>,
    /// `constraints`, which is a polyhedron unless a cone is asked for.
    tabular: Option<&'a str>,
    hom_constraints: Option<&'a str>,
    /// `polytope`, `vertices` or `polyhedron`.
    points_from: Option<(&'a str, Kind)>,
    points: Vec<Vec<Rational>>,
    rays_from: Option<&'a str>,
    rays: Vec<Row<'a>>,
    first_constraint: Option<&'a str>,
    rows: Vec<Constraint>,
    grading: Option<Row<'a>>,
    dehomogenization: Option<Row<'a>>,
}

impl<'a> Input<'a> {
    pub fn switch_orthant_off(&mut self) {
        if self.orthant == Orthant::Implied {
            self.orthant = Orthant::Off;
        }
    }

    pub fn state_orthant(&mut self, at: &'a str) {
        self.first_constraint.get_or_insert(at);
        self.orthant = Orthant::Stated;
    }

    pub fn open_constraints(&mut self, at: &'a str, is_homogeneous: bool) {
        if is_homogeneous { &mut self.hom_constraints } else { &mut self.tabular }
            .get_or_insert(at);
    }

    /// An empty block of a type that is not read.
    pub fn add_empty(&mut self, at: &'a str) {
        if at.starts_with("inhom") {
            self.inhomogeneous.get_or_insert(at);
        }
    }

    pub fn push(
        &mut self,
        at: &'a str,
        comparison: Comparison,
        normal: Vec<Rational>,
        rhs: Rational,
        context: &mut Context<'a>,
    ) {
        self.first_constraint.get_or_insert(at);
        if comparison.is_strict() {
            context
                .notice(at, "a strict inequality moves its right-hand side by 1, as in Normaliz");
        }
        if comparison.is_strict() || !rhs.is_zero() {
            self.inhomogeneous.get_or_insert(at);
        }
        let row = comparison.constraint(normal, rhs);
        if row.relation == Relation::AtMost {
            self.switch_orthant_off();
        }
        self.rows.push(row);
    }

    pub fn add(
        &mut self,
        word: &'a str,
        kind: Kind,
        rows: Vec<Row<'a>>,
        context: &mut Context<'a>,
    ) -> Parsed<'a, ()> {
        if kind.is_inhomogeneous() {
            self.inhomogeneous.get_or_insert(word);
        }
        match kind {
            Kind::Polytope | Kind::Vertices | Kind::Polyhedron => {
                let (other, other_kind) = *self.points_from.get_or_insert((word, kind));
                if other_kind != kind {
                    return Err(together(word, other));
                }
            }
            // Even with no rows.
            Kind::Affine(c) | Kind::Linear(c) if c != Comparison::Equal => {
                self.switch_orthant_off()
            }
            Kind::ConeAndLattice if !rows.is_empty() => context.notice(
                word,
                "only the cone is read; k refers to the integer lattice, not to the one that \
                 these rows span",
            ),
            _ => {}
        }
        for Row { at, mut entries } in rows {
            match kind {
                Kind::Polytope => self.points.push(entries),
                Kind::Vertices | Kind::Polyhedron => match entries.pop().unwrap_or_default() {
                    q if q.is_positive() => {
                        self.points.push(entries.iter().map(|p| p / &q).collect())
                    }
                    q if q.is_zero() && kind == Kind::Polyhedron => self.add_ray(word, at, entries),
                    _ => {
                        let cause =
                            "the last number of a vertex is its denominator, and must be positive";
                        return Err(malformed(at, cause));
                    }
                },
                Kind::Cone | Kind::ConeAndLattice => self.add_ray(word, at, entries),
                Kind::Subspace => {
                    self.add_ray(word, at, entries.iter().map(|x| -x).collect());
                    self.add_ray(word, at, entries);
                }
                Kind::Grading | Kind::Dehomogenization => {
                    let is_grading = kind == Kind::Grading;
                    let form =
                        if is_grading { &mut self.grading } else { &mut self.dehomogenization };
                    if form.replace(Row { at: word, entries }).is_some() {
                        return Err(malformed(word, format!("a second {}", quoted(word))));
                    }
                }
                Kind::Affine(comparison) => {
                    let constant = entries.pop().unwrap_or_default();
                    self.push(at, comparison, entries, -constant, context);
                }
                Kind::Linear(c) => self.push(at, c, entries, Rational::zero(), context),
                Kind::Signs(comparison) => self.signs(at, comparison, &entries, context)?,
            }
        }
        Ok(())
    }

    fn add_ray(&mut self, word: &'a str, at: &'a str, entries: Vec<Rational>) {
        self.rays_from.get_or_insert(word);
        self.rays.push(Row { at, entries });
    }

    fn signs(
        &mut self,
        at: &'a str,
        comparison: Comparison,
        signs: &[Rational],
        context: &mut Context<'a>,
    ) -> Parsed<'a, ()> {
        // Even if all are 0.
        self.switch_orthant_off();
        for (j, sign) in signs.iter().enumerate().filter(|(_, sign)| !sign.is_zero()) {
            if sign.signum() != *sign {
                return Err(malformed(at, "a sign is -1, 0 or 1"));
            }
            context.charge(at, signs.len())?;
            let comparison = if sign.is_positive() { comparison } else { comparison.mirrored() };
            self.push(at, comparison, unit(signs.len(), j), Rational::zero(), context);
        }
        Ok(())
    }

    /// The region in `amb_space` coordinates, or in one fewer if the section fixes one at 1.
    pub fn region(
        mut self,
        at: &'a str,
        space: usize,
        context: &mut Context<'a>,
    ) -> Parsed<'a, Description> {
        let points_from = self.points_from.filter(|_| !self.points.is_empty());
        let generators = points_from.map(|(word, _)| word).or(self.rays_from);
        if let (Some(word), Some(constraint)) = (generators, self.first_constraint) {
            let cause = format!(
                "constraints in one file with {}; their intersection is not computed",
                quoted(word)
            );
            return Err(unsupported(constraint, cause));
        }
        if let Some((word, Kind::Polytope)) = self.points_from {
            let form = self.grading.iter().chain(&self.dehomogenization).map(|form| form.at).next();
            if let Some(other) = form.or(self.rays_from).or(self.first_constraint) {
                return Err(together(other, word));
            }
            let ambient_dim = space.saturating_sub(1);
            return Ok(Description::Points { ambient_dim, points: self.points, rays: Vec::new() });
        }
        let form = self.section(at, space, context)?;
        let is_empty = self.points_from.is_some() && self.first_constraint.is_none();
        if generators.is_some() || is_empty {
            let Some(form) = form else {
                let mut generators = Generators { points: self.points, rays: Vec::new() };
                self.rays.into_iter().for_each(|ray| generators.add_ray(ray.entries));
                generators.add_apex(space);
                return Ok(generators.into_description(space));
            };
            return section_of_rays(self.rays, &form);
        }
        if self.orthant == Orthant::Implied {
            context.notice(at, "with no inequality, x >= 0 is implied, as in Normaliz");
        }
        if self.orthant != Orthant::Off {
            context.charge(at, space * space)?;
            self.rows.extend(nonnegativity(space));
        }
        Ok(match form {
            Some(form) => section_of_constraints(self.rows, form),
            None => Description::Constraints { ambient_dim: space, rows: self.rows },
        })
    }

    /// The linear form that is 1 on the region, if the input is a cone.
    fn section(
        &mut self,
        at: &'a str,
        space: usize,
        context: &mut Context<'a>,
    ) -> Parsed<'a, Option<Vec<Rational>>> {
        match (self.inhomogeneous, self.dehomogenization.take(), self.grading.take()) {
            (Some(other), Some(form), _) => {
                let cause =
                    format!("`dehomogenization` with inhomogeneous input, at {}", quoted(other));
                Err(malformed(form.at, cause))
            }
            // A grading only sorts the lattice points of a polyhedron.
            (Some(_), None, _) => Ok(None),
            (None, Some(form), _) => Ok(Some(form.entries)),
            (None, None, Some(Row { at, entries })) => {
                if !primitive(&entries).into_iter().map(Rational::from).eq(entries.iter().cloned())
                {
                    let message = "the polytope is taken at degree 1 of this grading; Normaliz \
                                   first divides it by the common factor of its entries";
                    context.notice(at, message);
                }
                Ok(Some(entries))
            }
            (None, None, None) => match (self.hom_constraints, self.tabular) {
                (Some(word), _) => {
                    context.notice(word, "with no grading, the last coordinate is set to 1");
                    Ok(Some(unit(space, space - 1)))
                }
                (None, Some(_)) => Ok(None),
                (None, None) => Err(match self.rays_from.or(self.first_constraint) {
                    Some(word) => unsupported(
                        word,
                        "this is a cone, and it has no `grading` or `dehomogenization` to cut a \
                         polytope from it",
                    ),
                    None => malformed(at, "the file has no points and no constraints"),
                }),
            },
        }
    }
}

fn together<'a>(word: &'a str, other: &str) -> Fault<'a> {
    unsupported(word, format!("{} in one file with {}", quoted(word), quoted(other)))
}

/// The coordinate that `form` is, if it is a unit vector.
fn fixed_coordinate(form: &[Rational]) -> Option<usize> {
    let only = form.iter().positions(|x| !x.is_zero()).exactly_one().ok();
    only.filter(|&j| form[j].is_one())
}

fn section_of_rays<'a>(rays: Vec<Row<'a>>, form: &[Rational]) -> Parsed<'a, Description> {
    let (fixed, mut generators) = (fixed_coordinate(form), Generators::default());
    for Row { at, mut entries } in rays {
        let degree = sum(at, entries.iter().zip(form).map(|(x, a)| x * a))?;
        if degree.is_negative() {
            let cause = "the grading or dehomogenization is negative on this generator";
            return Err(malformed(at, cause));
        }
        if let Some(j) = fixed {
            entries.remove(j);
        }
        entries.insert(0, degree);
        generators.add(Row { at, entries })?;
    }
    Ok(generators.into_description(form.len() - usize::from(fixed.is_some())))
}

fn section_of_constraints(mut rows: Vec<Constraint>, form: Vec<Rational>) -> Description {
    let Some(j) = fixed_coordinate(&form) else {
        let ambient_dim = form.len();
        rows.push(Constraint { normal: form, relation: Relation::Equal, rhs: Rational::one() });
        return Description::Constraints { ambient_dim, rows };
    };
    rows.iter_mut().for_each(|row| row.rhs -= row.normal.remove(j));
    Description::Constraints { ambient_dim: form.len() - 1, rows }
}
