//! A polytope in lattice coordinates, with its facets, its graph and the paper's parameters.

use std::sync::OnceLock;

use itertools::Itertools;
use num_integer::Integer;
use rayon::prelude::*;

use crate::hull::{Hull, transpose};
use crate::incidence::Incidence;
use crate::{Cone, Constraint, Description, Graph, HullError, Int, Rational, Relation, Vector};

/// The work that one hull or one measure may take unless the caller says otherwise.
/// A unit is about one short dot product.
pub const DEFAULT_BUDGET: u64 = 2_000_000_000;

/// A non-empty, bounded rational polyhedron.
///
/// It has three systems of coordinates:
/// - the user's, as in the description;
/// - *lattice* coordinates in `[0,k]^n`: scaled by the vertices' least common denominator, and
///   shifted to start at 0 where they lie outside `[0,k]`;
/// - *projected* coordinates: the first `d` lattice coordinates that determine a point of the affine hull.
///
/// Vertices are numbered in lexicographic order, and facets in that of their normals,
/// so nothing depends on the order of the input.
#[derive(Clone, Debug)]
pub struct Polytope {
    scale: Int,
    shift: Vec<Int>,
    k: Int,
    lattice: Vec<Vector>,
    axes: Vec<usize>,
    projected: Vec<Vector>,
    normals: Vec<Vector>,
    /// For each vertex, its facets.
    tight: Vec<Vec<u32>>,
    graph: Graph,
    span: crate::Echelon,
    levels: OnceLock<usize>,
    directions: OnceLock<Vec<Vector>>,
}

impl Polytope {
    /// The polytope that `description` states, within [`DEFAULT_BUDGET`].
    pub fn new(description: &Description) -> Result<Self, HullError> {
        Self::with_budget(description, DEFAULT_BUDGET)
    }

    /// The same with a budget of the caller's, which bounds both time and memory.
    pub fn with_budget(description: &Description, budget: u64) -> Result<Self, HullError> {
        let Hull { vertices, span, facets } = Hull::new(description, budget)?;
        let (scale, scaled) = clear_denominators(&vertices);
        let (k, shift) = bounding_box(&scaled);
        let offset = Vector::from(shift.clone());
        let sorted = scaled.iter().map(|point| point.minus(&offset)).zip(0..).sorted();
        let (lattice, old_numbers): (Vec<Vector>, Vec<usize>) = sorted.unzip();

        let axes: Vec<usize> = span.pivots()[1..].iter().map(|p| p - 1).collect();
        let linear_part: Vec<usize> = (1..=axes.len()).collect();
        let outward =
            |(form, on): (Vector, Vec<u32>)| (form.select(&linear_part).negated().primitive(), on);
        let (normals, on_facet): (Vec<_>, Vec<_>) =
            facets.into_iter().map(outward).sorted_unstable().unzip();
        let mut tight = transpose(&on_facet, lattice.len());
        let tight: Vec<Vec<u32>> =
            old_numbers.iter().map(|&old| std::mem::take(&mut tight[old])).collect();

        let incidence = Incidence::from_rays(tight.iter().cloned());
        let vertices = (0..lattice.len()).into_par_iter().with_min_len(64);
        let graph =
            Graph::new(vertices.map(|v| incidence.neighbours(v, axes.len() + 1, &mut 0)).collect());
        let projected = lattice.iter().map(|point| point.select(&axes)).collect();
        let (levels, directions) = Default::default();
        Ok(Self {
            scale,
            shift,
            k,
            lattice,
            axes,
            projected,
            normals,
            tight,
            graph,
            span,
            levels,
            directions,
        })
    }

    /// `d`, the dimension of the affine hull.
    pub fn dim(&self) -> usize {
        self.axes.len()
    }

    /// `n`, the number of coordinates.
    pub fn ambient_dim(&self) -> usize {
        self.shift.len()
    }

    /// `k`, the largest width of a lattice coordinate.
    pub fn k(&self) -> &Int {
        &self.k
    }

    /// The least common multiple of the vertices' denominators.
    pub fn denominator(&self) -> &Int {
        &self.scale
    }

    /// The number of vertices.
    pub fn vertex_count(&self) -> usize {
        self.lattice.len()
    }

    /// The number of edges.
    pub fn edge_count(&self) -> usize {
        self.graph.edge_count()
    }

    /// The number of facets. A point has none.
    pub fn facet_count(&self) -> usize {
        self.normals.len()
    }

    /// The vertices and edges.
    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    /// The diameter of the graph.
    pub fn diameter(&self) -> usize {
        self.graph.diameter()
    }

    /// Vertex `v` in the user's coordinates.
    pub fn point(&self, v: usize) -> Vec<Rational> {
        let unshifted =
            self.lattice[v].to_ints().into_iter().zip(&self.shift).map(|(x, shift)| x + shift);
        unshifted.map(|x| Rational::new(x, self.scale.clone())).collect()
    }

    /// The number of the vertex with these user's coordinates.
    pub fn find_vertex(&self, point: &[Rational]) -> Option<usize> {
        if point.len() != self.ambient_dim() {
            return None;
        }
        let lattice = point.iter().zip(&self.shift).map(|(x, shift)| {
            let x = x * &self.scale;
            x.is_integer().then(|| x.numer() - shift)
        });
        self.lattice.binary_search(&lattice.collect::<Option<Vector>>()?).ok()
    }

    /// The vertices in lattice coordinates.
    pub fn lattice_points(&self) -> &[Vector] {
        &self.lattice
    }

    /// The coordinates that the projection keeps.
    pub fn axes(&self) -> &[usize] {
        &self.axes
    }

    /// The vertices in projected coordinates.
    pub fn projected_points(&self) -> &[Vector] {
        &self.projected
    }

    /// A form on the projected coordinates, as one on all `n` that ignores the others.
    pub fn lift(&self, form: &Vector) -> Vector {
        let mut entries = vec![Int::ZERO; self.ambient_dim()];
        self.axes.iter().zip(form.to_ints()).for_each(|(&j, a)| entries[j] = a);
        entries.into()
    }

    /// A form on the projected coordinates that orders the polytope's directions as `form` on all `n` does,
    /// up to a positive factor.
    pub fn project(&self, form: &Vector) -> Vector {
        let homogeneous: Vector = [Int::ZERO].into_iter().chain(form.to_ints()).collect();
        self.span.restrict(&homogeneous).select(&(1..=self.dim()).collect_vec()).primitive()
    }

    /// The rows of `A`: the facets' primitive outer normals, in projected coordinates.
    pub fn facet_normals(&self) -> &[Vector] {
        &self.normals
    }

    /// The facets through vertex `v`, ascending.
    pub fn tight_facets(&self, v: usize) -> impl Iterator<Item = usize> {
        self.tight[v].iter().map(|&f| f as usize)
    }

    /// The edge from `from` to `to`, in projected coordinates.
    pub fn edge(&self, from: usize, to: usize) -> Vector {
        self.projected[to].minus(&self.projected[from])
    }

    /// The projected objectives that vertex `v` maximises.
    pub fn normal_cone(&self, v: usize) -> Cone {
        let rays = self.tight_facets(v).map(|f| self.normals[f].clone()).collect();
        let walls = self.graph.neighbours(v).iter().map(|&u| self.edge(u, v)).collect_vec();
        Cone::pointed(self.dim(), rays, &walls)
    }

    /// The distinct edge directions, sorted: primitive, projected, and with a positive leading entry.
    pub fn edge_directions(&self) -> &[Vector] {
        self.directions.get_or_init(|| {
            // Vertices are in lexicographic order, so an edge to a later one leads with a positive entry.
            let directions = self.graph.edges().map(|(u, v)| self.edge(u, v).primitive());
            directions.sorted_unstable().dedup().collect()
        })
    }

    /// `m + 1`, the largest number of values that a facet normal takes on the vertices.
    pub fn levels(&self) -> usize {
        // Not `get_or_init`, for the reason in `Graph::widest`.
        if let Some(&known) = self.levels.get() {
            return known;
        }
        let values = |normal: &Vector| {
            let heights = || self.projected.iter().map(|x| x.dot(normal));
            match heights().map(|height| height.to_i64()).collect::<Option<Vec<i64>>>() {
                Some(words) => words.into_iter().sorted_unstable().dedup().count(),
                None => heights().sorted_unstable().dedup().count(),
            }
        };
        let batch = 100_000usize.div_ceil(self.vertex_count());
        let most = self.normals.par_iter().with_min_len(batch).map(values).max().unwrap_or(1);
        *self.levels.get_or_init(|| most)
    }

    /// `‖A‖∞`, the largest absolute entry of a facet normal.
    pub fn norm(&self) -> Int {
        let entries = self.normals.iter().flat_map(Vector::to_ints);
        entries.map(|a| num_traits::Signed::abs(&a)).max().unwrap_or_default()
    }

    /// `s`, the largest support of a facet normal.
    pub fn sparsity(&self) -> usize {
        let support = |a: &Vector| (0..a.dim()).filter(|&j| a.entry(j).sign().is_ne()).count();
        self.normals.iter().map(support).max().unwrap_or(0)
    }

    /// The vertices, in the user's coordinates.
    pub fn to_points(&self) -> Description {
        Description::from_points((0..self.vertex_count()).map(|v| self.point(v)).collect())
    }

    /// The equations of the affine hull and then the facets, in the user's coordinates.
    pub fn to_constraints(&self) -> Vec<Constraint> {
        let through = |v: usize, normal: Vec<Int>, relation| {
            let normal: Vec<Rational> = normal.into_iter().map(Rational::from_integer).collect();
            Constraint {
                rhs: normal.iter().zip(self.point(v)).map(|(a, x)| a * x).sum(),
                normal,
                relation,
            }
        };
        let equations = self.span.complement(self.ambient_dim() + 1).into_iter();
        let equations =
            equations.map(|form| through(0, form.to_ints().split_off(1), Relation::Equal));
        let facets = self.normals.iter().zip(transpose(&self.tight, self.facet_count()));
        let facets = facets.map(|(normal, on)| {
            through(on[0] as usize, self.lift(normal).to_ints(), Relation::AtMost)
        });
        equations.chain(facets).collect()
    }
}

/// The least common denominator of primitive homogeneous points, and the points times it.
fn clear_denominators(points: &[Vector]) -> (Int, Vec<Vector>) {
    let scale =
        points.iter().map(|point| point.entry(0).to_int()).fold(Int::ONE, |lcm, q| lcm.lcm(&q));
    let scaled = |point: &Vector| {
        let entries = point.to_ints();
        let factor = &scale / &entries[0];
        entries[1..].iter().map(|x| x * &factor).collect()
    };
    let points = points.iter().map(scaled).collect();
    (scale, points)
}

/// The largest width `k`, and what to subtract from each coordinate to bring it into `[0,k]`.
fn bounding_box(points: &[Vector]) -> (Int, Vec<Int>) {
    let range = |j| {
        let (low, high) =
            points.iter().map(|point| point.entry(j)).minmax().into_option().expect("a vertex");
        (low.to_int(), high.to_int())
    };
    let ranges: Vec<(Int, Int)> = (0..points[0].dim()).map(range).collect();
    let k = ranges.iter().map(|(low, high)| high - low).max().unwrap_or_default();
    let shift = ranges
        .into_iter()
        .map(|(low, high)| if low >= Int::ZERO && high <= k { Int::ZERO } else { low })
        .collect();
    (k, shift)
}
