//! The checker's own hull: vertices, facets and graph, from the points alone.

use fixedbitset::FixedBitSet;
use itertools::Itertools;
use shadows_geometry::{Int, Rational};

use crate::VerifyError;
use crate::frame::Frame;
use crate::meter::{Meter, bytes, dot_work, width};
use crate::polytope::Polytope;
use crate::rays::Cone;
use crate::row::Row;
use crate::vector::{Vector, dot, lift, negated, primitive, select};

/// Objectives, and the steps that they weigh, have only the `d` coordinates of the frame's projection.
pub(super) struct Hull {
    pub(super) frame: Frame,
    /// In ascending order, on all `n` coordinates, times `scale`.
    pub(super) vertices: Vec<Vector>,
    projected: Vec<Row>,
    scale: Int,
    /// The rows of `A` in their order, on all `n` coordinates.
    pub(super) normals: Vec<Vector>,
    /// The facets through each vertex.
    pub(super) tight: Vec<FixedBitSet>,
    pub(super) neighbours: Vec<Vec<usize>>,
    /// The work of a dot product of a vertex and a normal.
    pub(super) dot_work: usize,
    /// The memory of such a vector.
    pub(super) bytes: usize,
}

impl Hull {
    pub(super) fn new(
        polytope: &Polytope,
        frame: Frame,
        meter: &Meter,
    ) -> Result<Self, VerifyError> {
        let (points, n, d) =
            (&polytope.summands[0], polytope.ambient_dim(), frame.projection.len());
        let normals = facet_normals(polytope, &frame.projection, meter)?;
        let width = width(points.iter().chain(&normals).flatten());
        let (dot_work, bytes) = (dot_work(n, width), bytes(n, 2 * width));

        meter.spend([points.len(), normals.len(), dot_work])?;
        meter.hold([points.len(), normals.len().div_ceil(8)])?;
        let mut tight = vec![FixedBitSet::with_capacity(normals.len()); points.len()];
        for (facet, normal) in normals.iter().enumerate() {
            let heights = points.iter().map(|point| dot(normal, point)).enumerate();
            heights
                .max_set_by(|a, b| a.1.cmp(&b.1))
                .iter()
                .for_each(|&(p, _)| tight[p].insert(facet));
        }
        // The least face that holds some points is cut out by the facets that they share.
        let words = 1 + normals.len() / 256;
        let size_of_face = |tight: &[FixedBitSet], facets: &FixedBitSet| {
            meter.spend([tight.len(), words])?;
            Ok::<_, VerifyError>(tight.iter().filter(|it| facets.is_subset(it)).count())
        };
        let sizes: Vec<usize> = tight.iter().map(|it| size_of_face(&tight, it)).try_collect()?;
        let kept = points.iter().cloned().zip(tight).zip(sizes).filter(|&(_, size)| size == 1);
        let (vertices, tight): (Vec<_>, Vec<_>) = kept.map(|(vertex, _)| vertex).unzip();

        meter.spend([vertices.len(), vertices.len(), words])?;
        let (mut neighbours, mut edges) = (vec![Vec::new(); vertices.len()], 0);
        for (u, v) in (0..vertices.len()).tuple_combinations() {
            if tight[u].intersection_count(&tight[v]) + 1 >= d
                && size_of_face(&tight, &(&tight[u] & &tight[v]))? == 2
            {
                neighbours[u].push(v);
                neighbours[v].push(u);
                edges += 1;
                // The checks keep a vector for each arc.
                meter.hold([2, edges, bytes])?;
            }
        }
        let projected =
            vertices.iter().map(|vertex| Row::new(&select(vertex, &frame.projection))).collect();
        let scale = polytope.scale.clone();
        Ok(Self { frame, vertices, projected, scale, normals, tight, neighbours, dot_work, bytes })
    }

    pub(super) fn dim(&self) -> usize {
        self.frame.projection.len()
    }

    pub(super) fn ambient_dim(&self) -> usize {
        self.vertices[0].len()
    }

    pub(super) fn vertex_count(&self) -> usize {
        self.vertices.len()
    }

    pub(super) fn edge_count(&self) -> usize {
        self.neighbours.iter().map(Vec::len).sum::<usize>() / 2
    }

    /// The form that is positive on the objectives that prefer `to`.
    pub(super) fn step(&self, from: usize, to: usize) -> Row {
        self.projected[to].minus(&self.projected[from])
    }

    /// The same in lowest terms.
    pub(super) fn direction(&self, from: usize, to: usize) -> Row {
        Row::eliminate(&Int::ONE, &self.projected[to], &Int::ONE, &self.projected[from])
    }

    pub(super) fn value(&self, objective: &Row, v: usize) -> Int {
        objective.dot(&self.projected[v])
    }

    /// The objectives for which `v` is better than all of `others`, within `cone`.
    pub(super) fn preferring(
        &self,
        v: usize,
        others: impl IntoIterator<Item = usize>,
        cone: &Cone,
        meter: &Meter,
    ) -> Result<Option<Cone>, VerifyError> {
        cone.cut(&others.into_iter().map(|u| self.direction(u, v)).collect_vec(), meter)
    }

    /// The diameter of the graph, with two vertices that are so far apart.
    pub(super) fn diameter(&self, meter: &Meter) -> Result<(usize, [usize; 2]), VerifyError> {
        meter.spend([self.vertex_count(), self.edge_count().div_ceil(2)])?;
        let mut longest = (0, [0, 0]);
        for u in 0..self.vertex_count() {
            for (v, steps) in distances(&self.neighbours, u).into_iter().enumerate() {
                longest = longest.max((steps.ok_or(VerifyError::Unconfirmed)?, [v, u]));
            }
        }
        Ok(longest)
    }

    /// A vertex in the user's coordinates.
    pub(super) fn show(&self, v: usize) -> String {
        let unscaled = |x: &Int| Rational::new(x.clone(), self.scale.clone());
        format!("({})", self.vertices[v].iter().map(unscaled).format(", "))
    }

    /// An objective on all `n` coordinates.
    pub(super) fn show_objective(&self, objective: Vector) -> String {
        let lifted = lift(&primitive(objective), &self.frame.projection, self.ambient_dim());
        format!("({})", lifted.iter().format(", "))
    }
}

/// The facets are the extreme rays of the cone of all valid inequalities `b + a·x ≥ 0`.
fn facet_normals(
    polytope: &Polytope,
    projection: &[usize],
    meter: &Meter,
) -> Result<Vec<Vector>, VerifyError> {
    let row = |point: &Vector| {
        primitive([vec![polytope.scale.clone()], select(point, projection)].concat())
    };
    let rows = polytope.summands[0].iter().map(|point| Row::new(&row(point))).collect_vec();
    let valid =
        Cone::whole(1 + projection.len()).cut(&rows, meter)?.ok_or(VerifyError::Unconfirmed)?;
    let n = polytope.ambient_dim();
    meter.hold([valid.rays().len(), bytes(n, 1)])?;
    // A single point has only the inequality `1 ≥ 0`, which is no facet.
    let rays = valid.rays().filter(|_| !projection.is_empty());
    Ok(rays.map(|ray| lift(&primitive(negated(&ray[1..])), projection, n)).sorted().collect())
}

/// The least number of arcs from `root` to each vertex that they reach.
pub(super) fn distances(arcs: &[Vec<usize>], root: usize) -> Vec<Option<usize>> {
    let mut distances = vec![None; arcs.len()];
    distances[root] = Some(0);
    let mut queue = std::collections::VecDeque::from([(root, 0)]);
    while let Some((v, steps)) = queue.pop_front() {
        for &u in &arcs[v] {
            if distances[u].is_none() {
                distances[u] = Some(steps + 1);
                queue.push_back((u, steps + 1));
            }
        }
    }
    distances
}
