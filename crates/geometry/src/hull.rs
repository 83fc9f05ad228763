//! From a description to vertices, facets and their incidences, in homogeneous coordinates.

use itertools::Itertools;
use num_traits::Zero;

use crate::double_description::DoubleDescription;
use crate::incidence::Incidence;
use crate::number::{common_denominator, scaled};
use crate::{Constraint, Description, Echelon, Rational, Relation, Vector, primitive};

/// Why a description gives no polytope.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum HullError {
    /// No point meets the description.
    #[error("the region is empty")]
    Empty,
    /// The region holds a ray or a line.
    #[error("the region is unbounded")]
    Unbounded,
    /// A point, ray or row has the wrong number of coordinates.
    #[error("a row has {found} coordinates, but the space has {expected}")]
    Ragged {
        /// The ambient dimension.
        expected: usize,
        /// The row's length.
        found: usize,
    },
    /// The hull needs more work or memory than the budget allows.
    #[error("the hull is too large: it was stopped at the budget of {budget}")]
    OverBudget {
        /// The budget that ran out.
        budget: u64,
    },
}

/// A point `x` is `q·(1, x)` for some `q > 0`, and an inequality is a form that is non-negative on such vectors.
pub(crate) struct Hull {
    pub vertices: Vec<Vector>,
    /// The span of the vertices.
    pub span: Echelon,
    /// Each facet's inequality on the pivots of `span`, and its vertices.
    pub facets: Vec<(Vector, Vec<u32>)>,
}

impl Hull {
    pub fn new(description: &Description, budget: u64) -> Result<Self, HullError> {
        let expected = description.ambient_dim();
        let check = |row: &Vec<Rational>| match row.len() {
            found if found == expected => Ok(()),
            found => Err(HullError::Ragged { expected, found }),
        };
        match description {
            Description::Points { points, rays, .. } => {
                points.iter().chain(rays).try_for_each(check)?;
                if rays.iter().flatten().any(|x| !x.is_zero()) {
                    return Err(HullError::Unbounded);
                }
                Self::of_points(points, budget)
            }
            Description::Constraints { rows, .. } => {
                rows.iter().try_for_each(|row| check(&row.normal))?;
                Self::of_constraints(expected, rows, budget)
            }
        }
    }

    /// The facets are the extreme rays of the cone of valid inequalities.
    fn of_points(points: &[Vec<Rational>], budget: u64) -> Result<Self, HullError> {
        if points.is_empty() {
            return Err(HullError::Empty);
        }
        let points: Vec<Vector> = points.iter().map(|point| homogeneous(point)).collect();
        let span = span_of(&points);
        let pivots = span.pivots();
        let mut cone = DoubleDescription::new(pivots.len(), &[], budget)?;
        let mut used = Vec::new();
        for i in outermost_first(&points) {
            if cone.add(&points[i].select(&pivots))? {
                used.push(i);
            }
        }
        let cone = cone.finish();
        // A point that a later one swallowed lies on no more facets than some vertex does.
        let is_vertex = maximal(&transpose(&cone.tight, used.len()));
        let numbers = is_vertex
            .iter()
            .scan(0, |next, &keep| Some(std::mem::replace(next, *next + u32::from(keep))));
        let numbers: Vec<u32> = numbers.collect();
        let renumber = |on: Vec<u32>| {
            on.into_iter().filter(|&p| is_vertex[p as usize]).map(|p| numbers[p as usize]).collect()
        };
        let facets = cone.rays.into_iter().zip(cone.tight.into_iter().map(renumber));
        let facets = facets.filter(|_| pivots.len() > 1).collect();
        let vertices =
            used.iter().zip(&is_vertex).filter(|(_, keep)| **keep).map(|(&i, _)| points[i].clone());
        Ok(Self { vertices: vertices.collect(), span, facets })
    }

    /// The vertices are the extreme rays of the cone over the region.
    fn of_constraints(n: usize, rows: &[Constraint], budget: u64) -> Result<Self, HullError> {
        let forms = |relation| {
            let form = |row: &Constraint| {
                let entries: Vec<Rational> =
                    [row.rhs.clone()].into_iter().chain(row.normal.iter().map(|a| -a)).collect();
                Vector::from(primitive(&entries))
            };
            rows.iter().filter(|row| row.relation == relation).map(form).sorted().collect_vec()
        };
        let mut cone = DoubleDescription::new(n + 1, &forms(Relation::Equal), budget)?;
        let mut used = Vec::new();
        for form in [Vector::unit(n + 1, 0)].into_iter().chain(forms(Relation::AtMost)) {
            if cone.add(&form)? {
                used.push(form);
            }
        }
        let cone = cone.finish();
        let is_point = |ray: &Vector| ray.entry(0).sign().is_gt();
        if !cone.rays.iter().any(is_point) {
            return Err(HullError::Empty);
        }
        if cone.has_lines || !cone.rays.iter().all(is_point) {
            return Err(HullError::Unbounded);
        }
        let span = span_of(&cone.rays);
        let faces = used.iter().zip(transpose(&cone.tight, used.len()));
        let proper = faces.filter(|(_, on)| (1..cone.rays.len()).contains(&on.len()));
        let (forms, faces): (Vec<_>, Vec<_>) = proper.unique_by(|(_, on)| on.clone()).unzip();
        let is_facet = maximal(&faces);
        let facets = forms.into_iter().zip(faces).zip(is_facet).filter(|(_, keep)| *keep);
        let facets = facets.map(|((form, on), _)| (span.restrict(form), on)).collect();
        Ok(Self { vertices: cone.rays, span, facets })
    }
}

fn homogeneous(point: &[Rational]) -> Vector {
    let scale = common_denominator(point);
    [scale.clone()].into_iter().chain(point.iter().map(|x| scaled(x, &scale))).collect()
}

fn span_of(vectors: &[Vector]) -> Echelon {
    let mut span = Echelon::default();
    for vector in vectors {
        if span.rank() < vector.dim() {
            span.insert(vector);
        }
    }
    span
}

/// An order of insertion. It affects only the time, so floats may choose it.
///
/// Far points first makes most inner points cost one test. Ties go lexicographically,
/// which keeps the intermediate hulls of cubes and other symmetric polytopes small.
fn outermost_first(points: &[Vector]) -> Vec<usize> {
    let float = |point: &Vector, j: usize| match point.as_words() {
        Some(words) => words[j] as f64,
        None => point.entry(j).to_int().to_f64().value(),
    };
    let mut distances = vec![0.0; points.len()];
    for j in 1..points[0].dim() {
        let column: Vec<f64> =
            points.iter().map(|point| float(point, j) / float(point, 0)).collect();
        let (low, high) =
            column.iter().fold((f64::MAX, f64::MIN), |(low, high), &x| (low.min(x), high.max(x)));
        for (distance, x) in distances.iter_mut().zip(column) {
            let offset = (2.0 * x - low - high) / (high - low);
            // Whole numbers add up the same in any order, so symmetric points tie.
            *distance += if offset.is_finite() { (offset * offset * 65536.0).round() } else { 0.0 };
        }
    }
    let mut order: Vec<usize> = (0..points.len()).collect();
    order.sort_unstable_by(|&a, &b| {
        distances[b].total_cmp(&distances[a]).then_with(|| points[a].cmp(&points[b]))
    });
    order
}

pub(crate) fn transpose(rows: &[Vec<u32>], columns: usize) -> Vec<Vec<u32>> {
    let mut transposed = vec![Vec::new(); columns];
    for (i, row) in rows.iter().enumerate() {
        row.iter().for_each(|&j| transposed[j as usize].push(i as u32));
    }
    transposed
}

/// For each set, whether no other set contains it.
fn maximal(sets: &[Vec<u32>]) -> Vec<bool> {
    let incidence = Incidence::from_rays(sets.iter().cloned());
    (0..sets.len()).map(|i| incidence.sharing(i, sets[i].len(), &mut 0).is_empty()).collect()
}
