//! A hull of at most 64 points that takes one more in well under a microsecond.
//!
//! It is the double description method with one machine word for each set of points. It only steers a
//! search: what the search finds is measured again on a `Polytope`.

use crate::lattice::{content, dot};

/// The points that a sketch can hold.
pub(super) const CAPACITY: usize = 64;

/// Whether no product can overflow for points of `[0,k]^d`. A reduced facet's entries are minors, and
/// so below `d^(d/2) k^d`.
pub(super) fn fits_words(d: usize, k: i64) -> bool {
    d <= 5 && k.checked_pow(d as u32).is_some_and(|volume| volume <= 1 << 20)
}

/// The members of a set of points.
pub(super) fn members(mut set: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let first = (set != 0).then(|| set.trailing_zeros() as usize);
        set &= set.wrapping_sub(1);
        first
    })
}

/// `normal · x + constant ≥ 0`.
#[derive(Clone, Copy)]
struct Facet<const D: usize> {
    normal: [i64; D],
    constant: i64,
    points: u64,
}

impl<const D: usize> Facet<D> {
    fn at(&self, point: &[i64; D]) -> i64 {
        dot(&self.normal, point) + self.constant
    }

    /// The combination with `other` that vanishes where the two have these values.
    fn meet(&self, value: i64, other: &Self, other_value: i64, points: u64) -> Self {
        let mix = |own: i64, theirs: i64| value * theirs - other_value * own;
        let normal = std::array::from_fn(|j| mix(self.normal[j], other.normal[j]));
        let constant = mix(self.constant, other.constant);
        // Division is slow, so it waits until the entries have grown.
        if normal.iter().all(|a: &i64| a.abs() < 256) {
            return Self { normal, constant, points };
        }
        let divisor = content(&[content(&normal), constant]);
        Self { normal: normal.map(|a| a / divisor), constant: constant / divisor, points }
    }
}

#[derive(Clone, Default)]
pub(super) struct Sketch<const D: usize> {
    facets: Vec<Facet<D>>,
    values: Vec<i64>,
}

/// The vertices among a sketch's points, and the neighbours of each.
pub(super) struct Edges {
    pub vertices: u64,
    pub neighbours: [u64; CAPACITY],
}

impl<const D: usize> Sketch<D> {
    /// The hull of `points`, unless they are flat.
    pub fn new(points: &[[i64; D]]) -> Option<Self> {
        let (mut sketch, corners) = Self::simplex(points)?;
        let mut next = Self::default();
        for (i, point) in points.iter().enumerate().filter(|(i, _)| corners >> i & 1 == 0) {
            if next.extend(&sketch, point, i) {
                std::mem::swap(&mut sketch, &mut next);
            }
        }
        Some(sketch)
    }

    /// The hull of the first affinely independent points, and their set.
    fn simplex(points: &[[i64; D]]) -> Option<(Self, u64)> {
        // A basis of the affine forms that vanish on the corners so far.
        let unit = |i| Facet {
            normal: std::array::from_fn(|j| i64::from(i == j)),
            constant: i64::from(i == D),
            points: 0,
        };
        let mut free: Vec<Facet<D>> = (0..=D).map(unit).collect();
        let (mut sketch, mut corners) = (Self::default(), 0);
        for (i, point) in points.iter().enumerate() {
            let Some(found) = free.iter().position(|form| form.at(point) != 0) else { continue };
            let form = free.swap_remove(found);
            let (sign, value) = (form.at(point).signum(), form.at(point).abs());
            let opposite = Facet {
                normal: form.normal.map(|a| a * sign),
                constant: form.constant * sign,
                points: corners,
            };
            for other in free.iter_mut().chain(&mut sketch.facets) {
                *other = opposite.meet(value, other, other.at(point), other.points | 1 << i);
            }
            sketch.facets.push(opposite);
            corners |= 1 << i;
        }
        free.is_empty().then_some((sketch, corners))
    }

    pub fn facet_count(&self) -> usize {
        self.facets.len()
    }

    /// Becomes the hull of `base` and `point`, which gets number `i`. False if the point lies in `base`.
    pub fn extend(&mut self, base: &Self, point: &[i64; D], i: usize) -> bool {
        self.values.clear();
        self.values.extend(base.facets.iter().map(|facet| facet.at(point)));
        if self.values.iter().all(|&value| value >= 0) {
            return false;
        }
        self.facets.clear();
        let valued = || base.facets.iter().zip(self.values.iter().copied());
        for (facet, value) in valued() {
            if value >= 0 {
                self.facets
                    .push(Facet { points: facet.points | u64::from(value == 0) << i, ..*facet });
                continue;
            }
            for (kept, kept_value) in valued() {
                let ridge = kept.points & facet.points;
                if base.is_ridge(ridge) && kept_value > 0 {
                    self.facets.push(kept.meet(kept_value, facet, value, ridge | 1 << i));
                }
            }
        }
        true
    }

    /// Whether two facets with these points in common are adjacent.
    fn is_ridge(&self, common: u64) -> bool {
        let enough = (2..D).fold(common, |rest, _| rest & rest.wrapping_sub(1)) != 0;
        enough
            && (D <= 3
                || self.facets.iter().filter(|facet| facet.points & common == common).count() == 2)
    }

    /// The graph on the points numbered below `count`.
    pub fn edges(&self, count: usize) -> Edges {
        // For each point: those on all of its facets, on any, and on two or more.
        let (mut on_all, mut on_any, mut on_two) =
            ([u64::MAX; CAPACITY], [0; CAPACITY], [0; CAPACITY]);
        for &Facet { points, .. } in &self.facets {
            for v in members(points) {
                on_all[v] &= points;
                on_two[v] |= on_any[v] & points;
                on_any[v] |= points;
            }
        }
        let vertices = (0..count).fold(0, |set, v| set | u64::from(on_all[v] == 1 << v) << v);
        let mut neighbours = if D == 2 { on_any } else { on_two };
        (0..count).for_each(|v| neighbours[v] &= vertices & !(1 << v));
        // Above dimension 3, two vertices can share facets and no edge.
        for v in members(vertices).filter(|_| D > 3) {
            for u in members(neighbours[v]).take_while(|&u| u < v) {
                let pair = 1 << u | 1 << v;
                let through = self
                    .facets
                    .iter()
                    .map(|facet| if facet.points & pair == pair { facet.points } else { u64::MAX });
                if through.fold(vertices, |face, points| face & points) != pair {
                    neighbours[u] ^= 1 << v;
                    neighbours[v] ^= 1 << u;
                }
            }
        }
        Edges { vertices, neighbours }
    }
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;

    use super::*;
    use crate::lattice::{hull, vertices_in_place};
    use crate::random::Random;

    fn agrees_with_the_hull<const D: usize>(k: i64) {
        assert!(fits_words(D, k));
        let mut random = Random::new(0, 0);
        for count in (D + 1..30).cycle().take(100) {
            let point = |_| [(); D].map(|()| random.between(0, k));
            let points = (0..count).map(point).unique().collect_vec();
            let exact = hull(&points.iter().map(|p| p.to_vec()).collect_vec(), u64::MAX).unwrap();
            let Some(sketch) = Sketch::new(&points) else {
                assert!(exact.dim() < D);
                continue;
            };
            let Edges { vertices, neighbours } = sketch.edges(points.len());
            let pairs = members(vertices).flat_map(|v| members(neighbours[v]).map(move |u| (u, v)));
            let found =
                pairs.map(|(u, v)| (points[u].to_vec(), points[v].to_vec())).filter(|(p, q)| p < q);
            let at = vertices_in_place(&exact);
            let expected = exact.graph().edges().map(|(u, v)| (at[u].clone(), at[v].clone()));
            assert_eq!(found.sorted().collect_vec(), expected.collect_vec());
        }
    }

    #[test]
    fn the_edges_are_those_of_the_hull_in_narrow_boxes_and_in_the_widest() {
        [2, 1000].into_iter().for_each(agrees_with_the_hull::<2>);
        [1, 3, 101].into_iter().for_each(agrees_with_the_hull::<3>);
        [1, 2, 32].into_iter().for_each(agrees_with_the_hull::<4>);
        [1, 2, 16].into_iter().for_each(agrees_with_the_hull::<5>);
    }
}
