//! Rows with a homogenising first entry, as cddlib, lrslib and polymake write them.

use num_traits::{One, Signed, Zero};
use shadows_geometry::{Constraint, Description, Rational, Relation};

use crate::error::{Parsed, malformed};

/// A row that is never empty, and where it starts.
pub(super) struct Row<'a> {
    pub at: &'a str,
    pub entries: Vec<Rational>,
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
            self.points.push(entries.into_iter().map(|x| x / &scale).collect());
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
        self.add_ray(entries.iter().map(|x| -x).collect());
        self.add_ray(entries);
        Ok(())
    }

    pub fn into_description(self, ambient_dim: usize) -> Description {
        Description::Points { ambient_dim, points: self.points, rays: self.rays }
    }
}

/// The rows `x ≥ 0`.
pub(super) fn nonnegativity(dimension: usize) -> impl Iterator<Item = Constraint> {
    (0..dimension).map(move |j| {
        let mut normal = vec![Rational::zero(); dimension];
        normal[j] = -Rational::one();
        Constraint { normal, relation: Relation::AtMost, rhs: Rational::zero() }
    })
}
