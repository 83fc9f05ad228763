//! From rows to regions. A homogenising entry comes first, as in cddlib, lrslib and polymake.

use num_traits::{One, Signed, Zero};
use shadows_geometry::{Constraint, Description, Rational, Relation};

use crate::Rows;
use crate::error::{Parsed, malformed, unsupported};
use crate::read::room;

/// A row that is never empty, and where it starts.
pub(super) struct Row<'a> {
    pub at: &'a str,
    pub entries: Vec<Rational>,
}

/// What a row stands for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    Point,
    Ray,
    Line,
    /// A point or a ray, with its homogenising entry.
    Homogeneous,
    Constraint(Relation),
}

impl Role {
    /// The role of rows that state none.
    pub fn of(rows: Option<Rows>) -> Self {
        match rows {
            None | Some(Rows::Points) => Self::Point,
            Some(Rows::Homogeneous) => Self::Homogeneous,
            Some(Rows::Inequalities) => Self::Constraint(Relation::AtMost),
        }
    }

    /// The number of coordinates in a row of `width` numbers.
    pub fn dimension(self, width: usize) -> usize {
        width.saturating_sub(usize::from(matches!(self, Self::Homogeneous | Self::Constraint(_))))
    }
}

/// The region of rows that all have `dimension` coordinates. Rays alone start at the origin.
pub(super) fn region<'a>(
    dimension: usize,
    rows: impl IntoIterator<Item = (Role, Row<'a>)>,
) -> Parsed<'a, Description> {
    let (mut generators, mut constraints) = (Generators::default(), Vec::new());
    for (role, row) in rows {
        let at = row.at;
        match role {
            Role::Point => generators.points.push(row.entries),
            Role::Ray => generators.add_ray(row.entries),
            Role::Line => generators.add_both_ways(row.entries),
            Role::Homogeneous => generators.add(row)?,
            Role::Constraint(relation) => constraints.push(constraint(row.entries, relation)),
        }
        if !constraints.is_empty() && generators.points.len() + generators.rays.len() > 0 {
            return Err(unsupported(at, "points and constraints in one list"));
        }
    }
    if !constraints.is_empty() {
        return Ok(Description::Constraints { ambient_dim: dimension, rows: constraints });
    }
    generators.add_apex(dimension);
    Ok(generators.into_description(dimension))
}

/// `b a` means `b + a·x ≥ 0`, or `= 0`.
pub(super) fn constraint(mut entries: Vec<Rational>, relation: Relation) -> Constraint {
    let rhs = entries.remove(0);
    Constraint { normal: entries.into_iter().map(|a| -a).collect(), relation, rhs }
}

#[derive(Default)]
pub(super) struct Generators {
    pub points: Vec<Vec<Rational>>,
    pub rays: Vec<Vec<Rational>>,
}

impl Generators {
    /// `q p` is the point `p/q`, or for `q = 0` the ray `p`.
    pub fn add<'a>(&mut self, Row { at, mut entries }: Row<'a>) -> Parsed<'a, ()> {
        let scale = entries.remove(0);
        if scale.is_negative() {
            let cause = "the homogenising entry is negative; it is 1 for a point and 0 for a ray";
            return Err(malformed(at, cause));
        } else if scale.is_zero() {
            self.add_ray(entries);
        } else if scale.is_one() {
            self.points.push(entries);
        } else {
            room::divide(at, &mut entries, &scale)?;
            self.points.push(entries);
        }
        Ok(())
    }

    pub fn add_ray(&mut self, ray: Vec<Rational>) {
        if !ray.iter().all(Zero::is_zero) {
            self.rays.push(ray);
        }
    }

    pub fn add_line<'a>(&mut self, Row { at, mut entries }: Row<'a>) -> Parsed<'a, ()> {
        if !entries.remove(0).is_zero() {
            let cause = "a point is marked as a line; a line starts with 0, and is unbounded";
            return Err(malformed(at, cause));
        }
        self.add_both_ways(entries);
        Ok(())
    }

    fn add_both_ways(&mut self, direction: Vec<Rational>) {
        self.add_ray(direction.iter().map(|x| -x).collect());
        self.add_ray(direction);
    }

    /// Rays with no point are a cone at the origin.
    pub fn add_apex(&mut self, dimension: usize) {
        if self.points.is_empty() && !self.rays.is_empty() {
            self.points.push(vec![Rational::zero(); dimension]);
        }
    }

    pub fn into_description(self, ambient_dim: usize) -> Description {
        Description::Points { ambient_dim, points: self.points, rays: self.rays }
    }
}

/// The rows `x ≥ 0`.
pub(super) fn nonnegativity(dimension: usize) -> impl Iterator<Item = Constraint> {
    (0..dimension).map(move |j| nonnegative(dimension, j))
}

/// The row `x_j ≥ 0`, with `j` from 0.
pub(super) fn nonnegative(dimension: usize, j: usize) -> Constraint {
    let mut normal = vec![Rational::zero(); dimension];
    normal[j] = -Rational::one();
    Constraint { normal, relation: Relation::AtMost, rhs: Rational::zero() }
}
