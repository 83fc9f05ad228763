//! From a description to vertices, facets and their incidences, in homogeneous coordinates.

use itertools::Itertools;
use num_traits::Zero;

use crate::double_description::{DoubleDescription, FinishedCone};
use crate::incidence::Incidence;
use crate::limits::{Meter, list_bytes};
use crate::number::primitive_over;
use crate::vertices::homogeneous;
use crate::{Constraint, Description, Echelon, OverMemory, Rational, Relation, Stage, Vector};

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
    /// The hull needs more than the budget allows.
    #[error("the hull is too large: it was stopped at the budget of {budget}")]
    OverBudget {
        /// The budget that ran out.
        budget: u64,
    },
    /// A stage needs more than [`Limits::memory`](crate::Limits::memory).
    #[error("{}", OverMemory { stage: *stage, limit: *limit })]
    OverMemory {
        /// What did not fit.
        stage: Stage,
        /// The limit, in bytes.
        limit: u64,
    },
    /// See [`Polytope::unless_cancelled`](crate::Polytope::unless_cancelled).
    #[error("the hull was cancelled")]
    Cancelled,
}

/// Asked between the steps of a hull. An error ends it.
pub(crate) type GoOn<'a> = &'a dyn Fn() -> Result<(), HullError>;

impl From<OverMemory> for HullError {
    fn from(OverMemory { stage, limit }: OverMemory) -> Self {
        Self::OverMemory { stage, limit }
    }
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
    pub fn new(description: &Description, meter: Meter, go_on: GoOn) -> Result<Self, HullError> {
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
                Self::of_points(points, meter, go_on)
            }
            Description::Constraints { rows, .. } => {
                rows.iter().try_for_each(|row| check(&row.normal))?;
                Self::of_constraints(expected, rows, meter, go_on)
            }
        }
    }

    /// The facets are the extreme rays of the cone of valid inequalities.
    fn of_points(
        points: &[Vec<Rational>],
        mut meter: Meter,
        go_on: GoOn,
    ) -> Result<Self, HullError> {
        if points.is_empty() {
            return Err(HullError::Empty);
        }
        let whole = |point: &Vec<Rational>, meter: &Meter| {
            Ok(homogeneous(point, meter.denominator(point)?))
        };
        let points = hold_all(points.iter(), whole, &mut meter)?;
        let span = span_of(&points, &mut meter)?;
        let pivots = span.pivots();
        let mut cone = DoubleDescription::new(pivots.len(), &[], meter)?;
        let mut used = Vec::new();
        for i in outermost_first(&points) {
            if cone.add(&points[i].select(&pivots), go_on)? {
                used.push(i);
            }
        }
        let cone = cone.finish();
        meter.hold(bytes(&cone.rays, &cone.tight))?;
        // A point that a later one swallowed lies on no more facets than some vertex does.
        let (is_vertex, _) = maximal(transpose(&cone.tight, used.len()), &meter)?;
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
    fn of_constraints(
        n: usize,
        rows: &[Constraint],
        mut meter: Meter,
        go_on: GoOn,
    ) -> Result<Self, HullError> {
        let mut forms = |relation| -> Result<_, HullError> {
            let form = |row: &Constraint, meter: &Meter| {
                let entries: Vec<Rational> =
                    [row.rhs.clone()].into_iter().chain(row.normal.iter().map(|a| -a)).collect();
                Ok(primitive_over(&entries, &meter.denominator(&entries)?).into())
            };
            let rows = rows.iter().filter(|row| row.relation == relation);
            let mut forms = hold_all(rows, form, &mut meter)?;
            forms.sort_unstable();
            Ok(forms)
        };
        let (mut equations, inequalities) = (forms(Relation::Equal)?, forms(Relation::AtMost)?);
        let mut cone = DoubleDescription::new(n + 1, &equations, meter)?;
        let mut used = Vec::new();
        for form in [Vector::unit(n + 1, 0)].into_iter().chain(inequalities) {
            if cone.add(&form, go_on)? {
                used.push(form);
            }
        }
        let FinishedCone { lines, rays, tight } = cone.finish();
        let is_point = |ray: &Vector| ray.entry(0).sign().is_gt();
        if !rays.iter().any(is_point) {
            return Err(HullError::Empty);
        }
        if !lines.is_empty() || !rays.iter().all(is_point) {
            return Err(HullError::Unbounded);
        }
        meter.hold(bytes(&rays, &tight))?;

        let on_wall = transpose(&tight, used.len());
        let faces = used.into_iter().zip(on_wall);
        let (everywhere, proper): (Vec<_>, Vec<_>) =
            faces.partition(|(_, on)| on.len() == rays.len());
        // The forms that vanish on all vertices cut out their span, and are far fewer than they.
        equations.extend(everywhere.into_iter().map(|(form, _)| form));
        let span =
            span_of(&DoubleDescription::new(n + 1, &equations, meter)?.finish().lines, &mut meter)?;

        let proper = proper.into_iter().filter(|(_, on)| !on.is_empty());
        let distinct = proper.sorted_by(|a, b| a.1.cmp(&b.1)).dedup_by(|a, b| a.1 == b.1);
        let (forms, faces): (Vec<_>, Vec<_>) = distinct.unzip();
        let (is_facet, faces) = maximal(faces, &meter)?;
        let facets = forms.iter().zip(faces).zip(is_facet).filter(|(_, keep)| *keep);
        let (forms, faces): (Vec<_>, Vec<_>) = facets.map(|(facet, _)| facet).unzip();
        let forms = hold_all(forms.into_iter(), |form, _| Ok(span.restrict(form)), &mut meter)?;
        Ok(Self { vertices: rays, span, facets: forms.into_iter().zip(faces).collect() })
    }
}

/// The memory of vectors with their lists of incidences.
pub(crate) fn bytes(vectors: &[Vector], incidences: &[Vec<u32>]) -> u64 {
    let lists = incidences.iter().map(|list| list_bytes(list.len(), 4));
    vectors.iter().map(Vector::bytes).chain(lists).sum()
}

/// Makes vectors while there is room. Clearing denominators can make them far larger than the input.
fn hold_all<T>(
    items: impl Iterator<Item = T>,
    make: impl Fn(T, &Meter) -> Result<Vector, OverMemory>,
    meter: &mut Meter,
) -> Result<Vec<Vector>, HullError> {
    let mut all = Vec::with_capacity(items.size_hint().0);
    for item in items {
        let vector = make(item, meter)?;
        meter.hold(vector.bytes())?;
        all.push(vector);
    }
    Ok(all)
}

fn span_of(vectors: &[Vector], meter: &mut Meter) -> Result<Echelon, HullError> {
    let mut span = Echelon::default();
    for vector in vectors {
        if span.rank() < vector.dim() {
            // One more row adds about its own length to every entry.
            let growth = vector.dim() as u64 * vector.bits() / 8 * (span.rank() as u64 + 1);
            meter.check_room(span.bytes() + growth)?;
            span.insert(vector);
        }
    }
    meter.hold(span.bytes())?;
    Ok(span)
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
    let mut lengths = vec![0; columns];
    rows.iter().flatten().for_each(|&j| lengths[j as usize] += 1);
    let mut transposed: Vec<Vec<u32>> = lengths.into_iter().map(Vec::with_capacity).collect();
    for (i, row) in rows.iter().enumerate() {
        row.iter().for_each(|&j| transposed[j as usize].push(i as u32));
    }
    transposed
}

/// For each set, whether no other set contains it; and the sets again.
fn maximal(sets: Vec<Vec<u32>>, meter: &Meter) -> Result<(Vec<bool>, Vec<Vec<u32>>), HullError> {
    let count = sets.len();
    let incidence = Incidence::new(sets, meter)?;
    let is_maximal = (0..count).map(|i| incidence.covering(i).is_empty()).collect();
    Ok((is_maximal, incidence.into_walls()))
}
