//! The walks of each measure, listed naively on the graph of a full hull.

use itertools::Itertools;
use shadows_certificate::Measure;
use shadows_geometry::{Echelon, Polytope, Vector};

pub type Walk = Vec<usize>;

pub struct Oracle<'a> {
    pub hull: &'a Polytope,
    /// The vertices in `[0,k]^n`.
    x: Vec<Vec<i64>>,
    k: i64,
    pub c: Vec<i64>,
}

fn words(vector: &Vector) -> Vec<i64> {
    vector.as_words().unwrap().to_vec()
}

fn last(walk: &Walk) -> usize {
    walk[walk.len() - 1]
}

fn extended(walk: &Walk, v: usize) -> Walk {
    [&walk[..], &[v]].concat()
}

impl<'a> Oracle<'a> {
    pub fn new(hull: &'a Polytope, c: Vec<i64>) -> Self {
        let x = hull.lattice_points().iter().map(words).collect();
        Self { hull, x, k: hull.k().try_into().unwrap(), c }
    }

    pub fn x_sigma(&self, sigma: &[isize]) -> Vec<i64> {
        let mut weights = vec![0; sigma.len()];
        for (power, j) in (0..).zip(sigma.iter().rev()) {
            weights[j.unsigned_abs() - 1] = j.signum() as i64 * (2 * self.k + 1).pow(power);
        }
        weights
    }

    pub fn maximum(&self, form: &[i64]) -> usize {
        (0..self.x.len()).max_by_key(|&v| self.value(form, v)).unwrap()
    }

    /// All walks on which the objective rises until it is optimal.
    pub fn monotone(&self, start: usize) -> Vec<Walk> {
        self.climbs(vec![start], &|v| self.better(v, &[], &self.c))
    }

    /// The walks that a certificate of `measure` may hold.
    pub fn allowed(&self, measure: Measure, start: usize, sigma: &[isize]) -> Vec<Walk> {
        let walk = vec![start];
        match measure {
            Measure::MonotoneDiameter => self.monotone(start).into_iter().min_set_by_key(Vec::len),
            Measure::LatticeShadow => {
                let basis = self.basis(start);
                let w = (0..self.c.len()).map(|j| -basis.iter().map(|a| a[j]).sum::<i64>());
                vec![self.leg(walk, &[], &w.collect_vec())]
            }
            Measure::Level => vec![self.outward(walk, &self.basis(start))],
            Measure::LexStart if start != self.maximum(&self.x_sigma(sigma)) => vec![],
            Measure::LexStart => {
                let flag = sigma.iter().map(|j| self.unit(j.unsigned_abs() - 1, j.signum() as i64));
                vec![self.outward(walk, &flag.collect_vec())]
            }
            Measure::GreatestImprovement => vec![self.greedy(start, sigma)],
            Measure::NearestLex => {
                let least = sigmas(sigma.len()).map(|s| self.greedy(start, &s).len()).min();
                [self.greedy(start, sigma)].into_iter().filter(|w| Some(w.len()) == least).collect()
            }
            Measure::TwoPhase => self.two_phase(walk, &[], None),
            Measure::Height => self.monotone(start),
            Measure::Greedy => vec![self.steepest(start, |_| 1)],
            Measure::SteepestEdge => vec![self.steepest(start, |e| e.iter().map(|x| x * x).sum())],
            Measure::SteepestEdgeL1 => {
                vec![self.steepest(start, |e| e.iter().map(|x| x.abs()).sum::<i64>().pow(2))]
            }
            Measure::HalfIntegral if self.k > 2 => vec![],
            Measure::HalfIntegral => self.half_integral(walk),
            _ => unreachable!("{measure} has no objective"),
        }
    }

    fn value(&self, form: &[i64], v: usize) -> i128 {
        form.iter().zip(&self.x[v]).map(|(&a, &x)| i128::from(a) * i128::from(x)).sum()
    }

    fn unit(&self, j: usize, sign: i64) -> Vec<i64> {
        (0..self.c.len()).map(|i| if i == j { sign } else { 0 }).collect()
    }

    fn better(&self, v: usize, face: &[Vec<i64>], form: &[i64]) -> Vec<usize> {
        let neighbours = self.hull.graph().neighbours(v).iter().copied();
        let in_face = |&u: &usize| face.iter().all(|a| self.value(a, u) == self.value(a, v));
        neighbours.filter(in_face).filter(|&u| self.value(form, u) > self.value(form, v)).collect()
    }

    fn climbs(&self, walk: Walk, options: &dyn Fn(usize) -> Vec<usize>) -> Vec<Walk> {
        let next = options(last(&walk));
        if next.is_empty() {
            return vec![walk];
        }
        next.into_iter().flat_map(|u| self.climbs(extended(&walk, u), options)).collect()
    }

    fn basis(&self, v: usize) -> Vec<Vec<i64>> {
        let mut span = Echelon::default();
        let normals = self.hull.tight_facets(v).map(|f| &self.hull.facet_normals()[f]);
        normals.filter(|a| span.insert(a)).map(|a| words(&self.hull.lift(a))).collect()
    }

    pub fn leg(&self, walk: Walk, face: &[Vec<i64>], w: &[i64]) -> Walk {
        let v = last(&walk);
        let gain = |form: &[i64], u| self.value(form, u) - self.value(form, v);
        let steeper = |&a: &usize, &b: &usize| {
            (gain(&self.c, a) * gain(w, b)).cmp(&(gain(&self.c, b) * gain(w, a)))
        };
        match self.better(v, face, w).into_iter().max_by(steeper) {
            Some(u) if gain(&self.c, u) > 0 => self.leg(extended(&walk, u), face, w),
            _ => walk,
        }
    }

    pub fn outward(&self, walk: Walk, flag: &[Vec<i64>]) -> Walk {
        let Some((inner, face)) = flag.split_last() else { return walk };
        self.outward(self.leg(walk, face, &inner.iter().map(|a| -a).collect_vec()), face)
    }

    fn greedy(&self, start: usize, sigma: &[isize]) -> Walk {
        let c = self.x_sigma(sigma);
        let next =
            |&v: &usize| self.better(v, &[], &c).into_iter().max_by_key(|&u| self.value(&c, u));
        std::iter::successors(Some(start), next).collect()
    }

    /// By the square of each edge's weight.
    fn steepest(&self, start: usize, square: fn(&[i64]) -> i64) -> Walk {
        let next = |&v: &usize| {
            let gain = |u| (self.value(&self.c, u) - self.value(&self.c, v)).pow(2);
            let weight = |u: usize| {
                i128::from(square(
                    &self.x[u].iter().zip(&self.x[v]).map(|(a, b)| a - b).collect_vec(),
                ))
            };
            let steeper =
                |&a: &usize, &b: &usize| (gain(a) * weight(b)).cmp(&(gain(b) * weight(a)));
            self.better(v, &[], &self.c).into_iter().max_by(steeper)
        };
        std::iter::successors(Some(start), next).collect()
    }

    /// With `sigma`, there is no walk unless each coordinate that can move is then nearest to its wall.
    pub fn two_phase(&self, walk: Walk, flag: &[Vec<i64>], sigma: Option<&[isize]>) -> Vec<Walk> {
        let (v, x) = (last(&walk), &self.x[last(&walk)]);
        let unchosen = (0..x.len()).filter(|&j| flag.iter().all(|a| a[j] == 0));
        let gap = |j: &usize| x[*j].min(self.k - x[*j]);
        let Some(j) = unchosen.min_by_key(gap) else {
            return vec![self.outward(walk, flag)];
        };
        let mut axis = self.unit(j, if 2 * x[j] >= self.k { 1 } else { -1 });
        if let Some(signed) = sigma.map(|sigma| sigma[flag.len()]) {
            let moves = |j: &usize| {
                [1, -1].iter().any(|&s| !self.better(v, flag, &self.unit(*j, s)).is_empty())
            };
            let j = signed.unsigned_abs() - 1;
            let to_wall = if signed > 0 { self.k - x[j] } else { x[j] };
            if moves(&j) && (0..x.len()).filter(moves).any(|other| gap(&other) < to_wall) {
                return Vec::new();
            }
            axis = self.unit(j, signed.signum() as i64);
        }
        let walks = self.climbs(walk, &|v| self.better(v, flag, &axis));
        let flag = [flag, &[axis]].concat();
        walks.into_iter().flat_map(|walk| self.two_phase(walk, &flag, sigma)).collect()
    }

    fn half_integral(&self, walk: Walk) -> Vec<Walk> {
        let centred = |v: usize| self.x[v].iter().map(|x| x * 2 / self.k.max(1) - 1).collect_vec();
        let agreeing = |v: usize| {
            let agrees =
                |&u: &usize| centred(v).iter().zip(centred(u)).all(|(&a, b)| a == 0 || a == b);
            self.better(v, &[], &self.c).into_iter().filter(agrees).collect()
        };
        let finish = |walk: Walk| {
            let w = centred(last(&walk)).iter().map(|x| -x).collect_vec();
            self.leg(walk, &[], &w)
        };
        self.climbs(walk, &agreeing).into_iter().map(finish).collect()
    }
}

pub fn sigmas(n: usize) -> impl Iterator<Item = Vec<isize>> {
    let signed = |order: Vec<isize>| order.into_iter().map(|j| [j, -j]).multi_cartesian_product();
    (1..=n as isize).permutations(n).flat_map(signed)
}
