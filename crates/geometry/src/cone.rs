//! Small cones of objectives, which a search splits again and again.

use std::cmp::Ordering;

use smallvec::SmallVec;

use crate::limits::list_bytes;
use crate::{Int, Scalar, Vector};

/// The work charged for allocating a cone, and for an entry of a new ray in words or in big integers.
const NEW_CONE_WORK: u64 = 10;
const WORD_ENTRY_WORK: u64 = 2;
const BIG_ENTRY_WORK: u64 = 30;

/// A basis of the largest subspace in a cone.
#[derive(Clone, Debug)]
pub(crate) struct Lineality(Vec<Vector>);

/// A line of the lineality space that a hyperplane crosses.
pub(crate) struct CrossedLine {
    /// Points to the hyperplane's positive side.
    pub direction: Vector,
    value: Scalar,
}

impl CrossedLine {
    /// Slides `vector` along the line until it lies on the hyperplane.
    pub fn project(&self, vector: &Vector, normal: &Vector) -> Vector {
        let value = vector.dot(normal);
        if value.sign().is_eq() {
            return vector.clone();
        }
        Vector::primitive_combination(&self.value, vector, &-&value, &self.direction)
    }
}

impl Lineality {
    pub fn whole(dim: usize) -> Self {
        Self((0..dim).map(|j| Vector::unit(dim, j)).collect())
    }

    pub fn dim(&self) -> usize {
        self.0.len()
    }

    pub fn lines(&self) -> &[Vector] {
        &self.0
    }

    pub fn into_lines(self) -> Vec<Vector> {
        self.0
    }

    /// The first line that leaves the hyperplane.
    #[inline]
    pub fn crossing(&self, normal: &Vector) -> Option<usize> {
        self.0.iter().position(|line| line.dot_sign(normal).is_ne())
    }

    /// Restricts the subspace to the hyperplane, and returns the line that was lost, if any.
    pub fn cut(&mut self, normal: &Vector) -> Option<CrossedLine> {
        let line = self.0.remove(self.crossing(normal)?);
        let direction = if line.dot_sign(normal).is_lt() { line.negated() } else { line };
        let line = CrossedLine { value: direction.dot(normal), direction };
        self.0.iter_mut().for_each(|other| *other = line.project(other, normal));
        Some(line)
    }
}

/// Where the relative interior of a cone lies, seen from a hyperplane.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// Wholly where the normal is positive.
    Positive,
    /// Wholly where the normal is negative.
    Negative,
    /// On both sides: the hyperplane cuts the cone.
    Both,
    /// Inside the hyperplane.
    On,
}

/// A polyhedral cone, by its extreme rays and the walls that each lies on.
#[derive(Clone, Debug)]
pub struct Cone {
    lineality: Lineality,
    rays: Vec<Vector>,
    /// For each ray, a bit set of its walls, `walls / 64 + 1` words long.
    tight: Vec<u64>,
    walls: usize,
    /// The dimension modulo the lineality space.
    rank: usize,
    work: u64,
}

impl Cone {
    /// The whole space.
    pub fn whole(dim: usize) -> Self {
        Self {
            lineality: Lineality::whole(dim),
            rays: Vec::new(),
            tight: Vec::new(),
            walls: 0,
            rank: 0,
            work: 0,
        }
    }

    /// A pointed cone of dimension `rank`, from its extreme rays, its number of facets, and whether
    /// a ray lies on a facet.
    pub(crate) fn pointed(
        rank: usize,
        rays: Vec<Vector>,
        walls: usize,
        is_on: impl Fn(usize, usize) -> bool,
    ) -> Self {
        let width = walls / 64 + 1;
        let mut tight = vec![0; rays.len() * width];
        for (ray, set) in tight.chunks_exact_mut(width).enumerate() {
            for wall in 0..walls {
                set[wall / 64] |= u64::from(is_on(ray, wall)) << (wall % 64);
            }
        }
        let work = (rays.len() * walls * rank.div_ceil(8)) as u64;
        Self { lineality: Lineality::whole(0), rays, tight, walls, rank, work }
    }

    /// The dimension.
    pub fn dim(&self) -> usize {
        self.rank + self.lineality.dim()
    }

    /// What it cost to make this cone from the one before, in the units of a budget.
    pub fn work(&self) -> u64 {
        self.work
    }

    /// About the memory that it takes, if its rays are alike.
    pub fn bytes(&self) -> u64 {
        let vectors =
            |list: &[Vector]| list_bytes(list.len(), list.first().map_or(0, Vector::bytes));
        vectors(&self.rays) + vectors(self.lines()) + list_bytes(self.tight.len(), 8)
    }

    /// The extreme rays, modulo [`lines`](Self::lines).
    pub fn rays(&self) -> &[Vector] {
        &self.rays
    }

    /// A basis of the lineality space.
    pub fn lines(&self) -> &[Vector] {
        self.lineality.lines()
    }

    /// A point of the relative interior, in a space with `ambient_dim` coordinates.
    pub fn interior_point(&self, ambient_dim: usize) -> Vector {
        self.rays.iter().fold(Vector::zero(ambient_dim), |sum, ray| sum.plus(ray))
    }

    /// An [`interior_point`](Self::interior_point) in which a long ray weighs about as much as a short one.
    pub fn centre(&self, ambient_dim: usize) -> Vector {
        let longest = self.rays.iter().map(Vector::bits).max().unwrap_or(0);
        self.rays.iter().fold(Vector::zero(ambient_dim), |sum, ray| {
            let weight = Int::ONE << (longest - ray.bits()) as usize;
            Vector::combination(&1.into(), &sum, &weight.into(), ray)
        })
    }

    /// Which side of the hyperplane `normal · x = 0` the cone is on.
    #[inline]
    pub fn side(&self, normal: &Vector) -> Side {
        if self.lineality.crossing(normal).is_some() {
            return Side::Both;
        }
        let mut side = Side::On;
        for ray in &self.rays {
            side = match (ray.dot_sign(normal), side) {
                (Ordering::Greater, Side::Negative) | (Ordering::Less, Side::Positive) => {
                    return Side::Both;
                }
                (Ordering::Greater, _) => Side::Positive,
                (Ordering::Less, _) => Side::Negative,
                (Ordering::Equal, _) => side,
            };
        }
        side
    }

    /// The closure of the part where `normal · x > 0`, if there is such a part.
    pub fn clip(self, normal: &Vector) -> Option<Self> {
        match self.side(normal) {
            Side::Positive => Some(Self { work: self.rays.len() as u64, ..self }),
            Side::Negative | Side::On => None,
            Side::Both => Some(self.positive_half(normal)),
        }
    }

    /// The first half of [`split`](Self::split).
    pub fn positive_half(&self, normal: &Vector) -> Self {
        Cut::new(self, normal).half(Ordering::Greater)
    }

    /// The positive and the negative half, for a hyperplane whose [`side`](Self::side) is [`Side::Both`].
    pub fn split(&self, normal: &Vector) -> [Self; 2] {
        let cut = Cut::new(self, normal);
        [Ordering::Greater, Ordering::Less].map(|sign| cut.half(sign))
    }

    /// The intersection with a hyperplane whose [`side`](Self::side) is [`Side::Both`].
    pub fn slice(&self, normal: &Vector) -> Self {
        Cut::new(self, normal).boundary
    }

    /// Whether rays `a` and `b` span a face: no third ray lies on all their common walls.
    #[inline]
    pub fn adjacent(&self, a: usize, b: usize) -> bool {
        self.share_enough_walls(a, b) && self.are_alone_on_their_walls(a, b)
    }

    #[inline]
    fn share_enough_walls(&self, a: usize, b: usize) -> bool {
        let common = match self.width() {
            1 => (self.tight[a] & self.tight[b]).count_ones(),
            _ => self
                .tight_at(a)
                .iter()
                .zip(self.tight_at(b))
                .map(|(x, y)| (x & y).count_ones())
                .sum(),
        };
        common as usize + 2 >= self.rank
    }

    #[inline]
    fn are_alone_on_their_walls(&self, a: usize, b: usize) -> bool {
        if self.width() == 1 {
            let common = self.tight[a] & self.tight[b];
            return self.tight.iter().filter(|&&set| common & !set == 0).count() == 2;
        }
        let common: SmallVec<[u64; 8]> =
            self.tight_at(a).iter().zip(self.tight_at(b)).map(|(x, y)| x & y).collect();
        let holds_all =
            |set: &&[u64]| common.iter().zip(*set).all(|(common, set)| common & !set == 0);
        self.tight.chunks_exact(self.width()).filter(holds_all).nth(2).is_none()
    }

    /// For each ray, a bit for each of up to 64 walls that it lies on. Every facet is among those walls.
    #[doc(hidden)]
    pub fn facet_masks(&self) -> Option<Vec<u64>> {
        if self.width() == 1 {
            return Some(self.tight.clone());
        }
        let rays = 0..self.rays.len();
        let on = |ray: usize, wall: usize| self.tight_at(ray)[wall / 64] >> (wall % 64) & 1;
        let is_large = |&wall: &usize| {
            rays.clone().map(|ray| on(ray, wall)).sum::<u64>() + 1 >= self.rank as u64
        };
        let walls: Vec<usize> = (0..self.walls).filter(is_large).collect();
        let mask = |ray| walls.iter().fold(0, |mask, &wall| mask << 1 | on(ray, wall));
        (walls.len() <= 64).then(|| rays.clone().map(mask).collect())
    }

    #[inline]
    fn width(&self) -> usize {
        self.walls / 64 + 1
    }

    #[inline]
    fn tight_at(&self, ray: usize) -> &[u64] {
        &self.tight[ray * self.width()..][..self.width()]
    }

    fn push(&mut self, ray: Vector, tight: impl IntoIterator<Item = u64>) {
        self.rays.push(ray);
        self.tight.extend(tight);
        self.tight.resize(self.rays.len() * self.width(), 0);
    }

    fn with_capacity(lineality: Lineality, walls: usize, rank: usize, rays: usize) -> Self {
        let tight = Vec::with_capacity(rays * (walls / 64 + 1));
        Self { lineality, rays: Vec::with_capacity(rays), tight, walls, rank, work: 0 }
    }
}

/// What it costs to make one entry of a ray like this one.
pub(crate) fn entry_work(ray: &Vector) -> u64 {
    if ray.as_words().is_some() { WORD_ENTRY_WORK } else { BIG_ENTRY_WORK }
}

fn ray_work(ray: &Vector) -> u64 {
    ray.dim() as u64 * entry_work(ray)
}

/// One double-description step: a cone, and a hyperplane that cuts it.
struct Cut<'a> {
    cone: &'a Cone,
    boundary: Cone,
    /// If the hyperplane crosses a line of the cone, that line alone makes the halves differ.
    line: Option<Vector>,
    values: SmallVec<[Scalar; 16]>,
}

impl<'a> Cut<'a> {
    fn new(cone: &'a Cone, normal: &Vector) -> Self {
        let mut lineality = cone.lineality.clone();
        if let Some(line) = lineality.cut(normal) {
            let rays = cone.rays.iter().map(|ray| line.project(ray, normal)).collect();
            let work = NEW_CONE_WORK
                + (cone.rays.len() + lineality.dim()) as u64 * ray_work(&line.direction);
            let boundary = Cone { lineality, rays, tight: cone.tight.clone(), work, ..*cone };
            return Self { cone, boundary, line: Some(line.direction), values: SmallVec::new() };
        }
        let values: SmallVec<[Scalar; 16]> = cone.rays.iter().map(|ray| ray.dot(normal)).collect();
        let below: SmallVec<[usize; 16]> =
            (0..values.len()).filter(|&r| values[r].sign().is_lt()).collect();
        let mut boundary =
            Cone::with_capacity(lineality, cone.walls, cone.rank - 1, values.len() + 2);
        for (a, value) in values.iter().enumerate() {
            match value.sign() {
                Ordering::Less => {}
                Ordering::Equal => {
                    boundary.push(cone.rays[a].clone(), cone.tight_at(a).iter().copied())
                }
                Ordering::Greater => {
                    boundary.work += (below.len() * cone.width()) as u64 / 4;
                    for &b in below.iter().filter(|&&b| cone.share_enough_walls(a, b)) {
                        boundary.work += (values.len() * cone.width().min(3)) as u64 / 16;
                        if !cone.are_alone_on_their_walls(a, b) {
                            continue;
                        }
                        let ray = Vector::primitive_combination(
                            value,
                            &cone.rays[b],
                            &-&values[b],
                            &cone.rays[a],
                        );
                        boundary.push(
                            ray,
                            cone.tight_at(a).iter().zip(cone.tight_at(b)).map(|(x, y)| x & y),
                        );
                    }
                }
            }
        }
        boundary.work +=
            NEW_CONE_WORK + values.len() as u64 + boundary.rays.iter().map(ray_work).sum::<u64>();
        Self { cone, boundary, line: None, values }
    }

    fn half(&self, sign: Ordering) -> Cone {
        let Self { cone, boundary, .. } = self;
        let (wall, rays) = (cone.walls, boundary.rays.len() + cone.rays.len());
        let mut half =
            Cone::with_capacity(boundary.lineality.clone(), wall + 1, boundary.rank + 1, rays);
        half.work = boundary.work + NEW_CONE_WORK + rays as u64;
        let width = half.width();
        for (r, ray) in boundary.rays.iter().enumerate() {
            half.push(ray.clone(), boundary.tight_at(r).iter().copied());
            half.tight[r * width + wall / 64] |= 1 << (wall % 64);
        }
        if let Some(line) = &self.line {
            let earlier_walls =
                std::iter::repeat_n(u64::MAX, wall / 64).chain([(1 << (wall % 64)) - 1]);
            half.push(if sign.is_gt() { line.clone() } else { line.negated() }, earlier_walls);
        }
        for r in (0..self.values.len()).filter(|&r| self.values[r].sign() == sign) {
            half.push(cone.rays[r].clone(), cone.tight_at(r).iter().copied());
        }
        half
    }
}
