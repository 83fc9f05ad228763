//! Writes down why the monotone diameter is at most some length, for the independent checker.
//!
//! This is the lazy search again, with the bound known beforehand, and with every sure arc explained.

use std::collections::{BTreeSet, VecDeque};

use itertools::Itertools;
use shadows_certificate::{Hints, Node, SureArc};
use shadows_geometry::{Cone, Int, Polytope, Rational, Scalar, Side, Vector};

/// With more arcs, the proof would be too large to read back.
const MOST_ARCS: usize = 1_000_000;
/// A deeper tree could overflow the stack.
const MOST_DEPTH: usize = 1000;

/// Why [`monotone_trees`] has found none.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum NoTrees {
    /// The bound is false.
    #[error("the bound is false near the objective ({})", .0.iter().format(", "))]
    Exceeded(Vec<Int>),
    /// The bound may be true.
    #[error("its trees are too large, or need more work than the budget allows")]
    TooLarge,
}

/// The hints for a proof that the monotone diameter is at most `at_most`. Its points are the vertices, in order.
///
/// # Errors
///
/// If the bound is false, or if the proof would pass the `budget` or a million arcs.
pub fn monotone_trees(polytope: &Polytope, at_most: usize, budget: u64) -> Result<Hints, NoTrees> {
    let count = polytope.vertex_count();
    if count.saturating_mul(count - 1) > MOST_ARCS {
        return Err(NoTrees::TooLarge);
    }
    let arcs = polytope.graph().edges().flat_map(|(u, v)| [(u, v), (v, u)]).collect_vec();
    let mut entering = vec![Vec::new(); count];
    arcs.iter().enumerate().for_each(|(arc, &(_, to))| entering[to].push(arc));
    let mut prover = Prover {
        polytope,
        at_most: at_most.min(count - 1),
        directions: arcs.iter().map(|&(from, to)| polytope.edge_direction(from, to)).collect(),
        status: vec![Status::Open; arcs.len()],
        arcs,
        entering,
        known: Vec::new(),
        nodes: Vec::new(),
        edges: BTreeSet::new(),
        work_left: budget,
        arcs_left: MOST_ARCS,
    };
    let trees = (0..count).map(|sink| prover.tree(sink)).try_collect()?;
    let edges = prover.edges.into_iter().map(|(u, v)| (u, v, edge_form(polytope, u, v)));
    Ok(Hints { edges: edges.collect(), trees })
}

/// The sum of the facets' normals at an edge.
fn edge_form(polytope: &Polytope, u: usize, v: usize) -> Vec<Int> {
    let at_both = polytope.tight_facets(u).merge(polytope.tight_facets(v)).tuple_windows();
    let normals = at_both.filter(|(f, g)| f == g).map(|(f, _)| &polytope.facet_normals()[f]);
    let form = normals.fold(Vector::zero(polytope.dim()), |sum, a| sum.plus(a));
    polytope.lift(&form.primitive()).to_ints()
}

/// An arc in the current cone.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Status {
    /// Some objective falls along it.
    Open,
    Sure,
    /// It is sure, and a leaf has relied on that.
    Used,
}

struct Prover<'a> {
    polytope: &'a Polytope,
    at_most: usize,
    /// The two directions of an edge stand side by side.
    arcs: Vec<(usize, usize)>,
    directions: Vec<Vector>,
    entering: Vec<Vec<usize>>,
    status: Vec<Status>,
    /// The arcs that cut out the current cone.
    known: Vec<usize>,
    nodes: Vec<Node>,
    edges: BTreeSet<(usize, usize)>,
    work_left: u64,
    arcs_left: usize,
}

/// For each vertex that reaches the sink, the number of steps and the first arc of a shortest way.
type Ways = Vec<Option<(usize, usize)>>;

fn steps(ways: &Ways, v: usize) -> usize {
    ways[v].map_or(usize::MAX, |(steps, _)| steps)
}

impl Prover<'_> {
    fn tree(&mut self, sink: usize) -> Result<Vec<Node>, NoTrees> {
        self.known = self.entering[sink].clone();
        self.grow(sink, &self.polytope.normal_cone(sink))?;
        Ok(std::mem::take(&mut self.nodes))
    }

    /// Adds the subtree of `cone`.
    fn grow(&mut self, sink: usize, cone: &Cone) -> Result<(), NoTrees> {
        let work = cone.work() + (self.arcs.len() * (4 + cone.rays().len())) as u64;
        let is_shallow = self.known.len() < self.entering[sink].len() + MOST_DEPTH;
        self.work_left =
            self.work_left.checked_sub(work).filter(|_| is_shallow).ok_or(NoTrees::TooLarge)?;
        let open = (0..self.arcs.len())
            .step_by(2)
            .filter(|&arc| self.status[arc..arc + 2] == [Status::Open; 2]);
        let decided = open.filter_map(|arc| match cone.side(&self.directions[arc]) {
            Side::Positive => Some(arc),
            Side::Negative => Some(arc ^ 1),
            Side::Both | Side::On => None,
        });
        let (decided, place) = (decided.collect_vec(), self.nodes.len());
        decided.iter().for_each(|&arc| self.status[arc] = Status::Sure);
        self.nodes.push(Node::default());

        let sure = self.ways(sink, |arc| self.status[arc] != Status::Open);
        if let Some(arc) = self.arc_to_split(sink, cone, &sure)? {
            self.nodes[place].split = Some(self.arcs[arc]);
            for (half, arc) in cone.split(&self.directions[arc]).iter().zip([arc, arc ^ 1]) {
                self.known.push(arc);
                self.grow(sink, half)?;
                self.known.pop();
            }
        } else {
            self.rely_on(sink, &sure);
        }

        let on_rays =
            |arc: usize| cone.rays().iter().map(|ray| ray.dot(&self.directions[arc])).collect_vec();
        let known = self.known.iter().map(|&arc| (arc, on_rays(arc))).collect_vec();
        for arc in decided {
            if std::mem::replace(&mut self.status[arc], Status::Open) == Status::Used {
                self.arcs_left = self.arcs_left.checked_sub(1).ok_or(NoTrees::TooLarge)?;
                let (from, to) = self.arcs[arc];
                let term = |(known, multiplier): (usize, Rational)| {
                    let (a, b) = self.arcs[known];
                    (a, b, multiplier * Rational::new(self.length(arc), self.length(known)))
                };
                let terms = combination(&on_rays(arc), &known).into_iter().map(term).collect();
                self.nodes[place].arcs.push(SureArc { from, to, terms });
                self.edges.insert((from.min(to), from.max(to)));
            }
        }
        Ok(())
    }

    /// The arc over its direction, on the scaled vertices.
    fn length(&self, arc: usize) -> Int {
        let ((from, to), direction) = (self.arcs[arc], &self.directions[arc]);
        let j = direction.leading().unwrap_or(0);
        self.polytope.edge(from, to).entry(j).to_int() / direction.entry(j).to_int()
    }

    /// An open arc on the way of a vertex that the `sure` ways leave too far from the sink, if there is such a vertex.
    fn arc_to_split(
        &self,
        sink: usize,
        cone: &Cone,
        sure: &Ways,
    ) -> Result<Option<usize>, NoTrees> {
        let is_far =
            |way: &Option<(usize, usize)>| way.is_none_or(|(steps, _)| steps > self.at_most);
        if !sure.iter().any(is_far) {
            return Ok(None);
        }
        let objective = cone.interior_point(self.polytope.dim());
        // Ties fall as for a lexicographic perturbation.
        let rises = |arc: usize| {
            let e = &self.directions[arc];
            objective.dot(e).sign().then_with(|| e.entry(e.leading().unwrap_or(0)).sign()).is_gt()
        };
        let ways = self.ways(sink, rises);
        if ways.iter().any(is_far) {
            return Err(NoTrees::Exceeded(self.polytope.lift(&objective).to_ints()));
        }
        // Settling a high vertex tends to settle those below it too.
        let height = |&v: &usize| objective.dot(&self.polytope.projected_points()[v]);
        let mut from = sure.iter().positions(is_far).max_by_key(height).unwrap_or(sink);
        // Go on until the sure arcs can finish in time. The last arc is then open, or they could have finished sooner.
        for left in (0..self.at_most).rev() {
            let onward = self.entering[from].iter().map(|arc| (arc ^ 1, self.arcs[*arc].0));
            let onward = onward.filter(|&(arc, to)| steps(&ways, to) <= left && rises(arc));
            // The steepest arc rises on most of the cone.
            let steepness = |&(arc, _): &(usize, usize)| {
                let e = &self.directions[arc];
                Rational::new_raw(objective.dot(e).to_int().pow(2), e.dot(e).to_int())
            };
            let least_late = onward.min_set_by_key(|&(_, to)| steps(sure, to).saturating_sub(left));
            match least_late.into_iter().max_by_key(steepness) {
                Some((arc, to)) if steps(sure, to) <= left => return Ok(Some(arc)),
                Some((_, to)) => from = to,
                None => break,
            }
        }
        // The checker would find the gap.
        Ok(None)
    }

    /// Marks as few more of the `sure` ways as used as it takes to bring every vertex to the sink in time.
    fn rely_on(&mut self, sink: usize, sure: &Ways) {
        let used = self.ways(sink, |arc| self.status[arc] == Status::Used);
        let mut most = (0..used.len()).map(|v| steps(&used, v)).collect_vec();
        for start in (0..used.len()).sorted_by_key(|&v| steps(sure, v)) {
            let (mut v, mut trail) = (start, Vec::new());
            while let Some((_, arc)) =
                sure[v].filter(|_| v != sink && most[v].saturating_add(trail.len()) > self.at_most)
            {
                self.status[arc] = Status::Used;
                trail.push(v);
                v = self.arcs[arc].1;
            }
            let rest = most[v];
            trail
                .into_iter()
                .rev()
                .zip(1..)
                .for_each(|(u, more)| most[u] = rest.saturating_add(more));
        }
    }

    /// A breadth-first search back from the sink. Among equally short ways it prefers arcs that need no more explaining.
    fn ways(&self, sink: usize, is_usable: impl Fn(usize) -> bool) -> Ways {
        let mut ways: Ways = vec![None; self.entering.len()];
        ways[sink] = Some((0, 0));
        let mut queue = VecDeque::from([(sink, 1)]);
        while let Some((v, steps)) = queue.pop_front() {
            for &arc in &self.entering[v] {
                let from = self.arcs[arc].0;
                let is_better = |(least, other): (usize, usize)| {
                    least == steps && self.status[arc] as u8 > self.status[other] as u8
                };
                if ways[from].is_none_or(is_better)
                    && is_usable(arc)
                    && ways[from].replace((steps, arc)).is_none()
                {
                    queue.push_back((from, steps + 1));
                }
            }
        }
        ways
    }
}

/// Non-negative multipliers that write `target` in terms of the `known` forms, all given by their values on the
/// rays of the cone that those cut out.
///
/// As in Carathéodory's theorem, it takes away a form that is zero wherever the rest is, until the rest is zero on one more ray.
fn combination(target: &[Scalar], known: &[(usize, Vec<Scalar>)]) -> Vec<(usize, Rational)> {
    let (mut rest, mut scale) = (target.iter().map(Scalar::to_int).collect_vec(), Int::ONE);
    let mut terms = Vec::new();
    loop {
        let fits =
            |form: &[Scalar]| form.iter().zip(&rest).all(|(f, x)| f.sign().is_eq() || !x.is_zero());
        let Some((name, form)) = known.iter().find(|(_, form)| fits(form)) else { return terms };
        let form = form.iter().map(Scalar::to_int).collect_vec();
        let ratios = rest.iter().zip(&form).filter(|(_, f)| !f.is_zero());
        let Some((x, f)) = ratios.min_by(|(x, f), (y, g)| (*x * *g).cmp(&(*y * *f))) else {
            return terms;
        };
        scale *= f;
        terms.push((*name, Rational::new(x.clone(), scale.clone())));
        rest = rest.iter().zip(&form).map(|(y, g)| y * f - x * g).collect();
    }
}
