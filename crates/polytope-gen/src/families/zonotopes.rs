//! Minkowski sums of lattice segments, shifted to touch the coordinate hyperplanes.

use itertools::{Itertools, iproduct};
use shadows_geometry::Description;

use crate::chambers::{Signs, chambers};
use crate::error::Result;
use crate::lattice::{ModularSpan, Point, content, sparse, zonotope_vertices};
use crate::random::{Purpose, Random};
use crate::size::{Size, too_large};
use crate::{Family, Kind, Parameter, Recipe};

/// Even a polygon with more generators is near the limit on entries.
const MAX_GENERATORS: usize = 1000;

/// How often each generator of a random zonotope is redrawn.
const REDRAWS: usize = 16;

const DIMENSION: Parameter = Parameter::integer("d", "The dimension", 1, 64);

pub const RANDOM: Family = Family {
    name: "zonotope",
    summary: "The sum of random lattice segments, no two parallel, that fits in [0,k]^d",
    example: "zonotope --d 4 --k 3 --generators 6 --seed 1",
    parameters: &[
        DIMENSION,
        Parameter::WIDTH,
        Parameter::integer("generators", "The number of segments", 1, MAX_GENERATORS as u64)
            .or_derived("d+2, or as many as fit", |recipe| {
                let d = recipe.integer("d");
                generators_that_fit(d, recipe.integer("k"), d + 2)
            }),
        Parameter::SEED,
    ],
    check: |recipe| {
        let (d, k, m) = (recipe.integer("d"), recipe.integer("k"), recipe.integer("generators"));
        recipe.require("generators", d, u64::MAX, "to span d dimensions")?;
        let size = size(d, m).within_limit(recipe)?;
        let room = generators_that_fit(d, k, m);
        recipe.require("generators", d, room, "the shortest ones already fill the box")?;
        Ok(size)
    },
    build: |recipe| Ok(zonotope(&random_generators(recipe))),
};

pub const PRIMITIVE: Family = Family {
    name: "primitive-zonotope",
    summary: "The sum of all primitive lattice directions of norm at most the radius",
    example: "primitive-zonotope --d 3 --norm sum --radius 2",
    parameters: &[
        DIMENSION,
        Parameter::new("norm", "The 1-norm or the maximum norm", Kind::Choice(&["sum", "max"]))
            .or("sum"),
        Parameter::integer("radius", "The largest norm of a generator", 1, 1000).or("2"),
        Parameter::new(
            "signs",
            "Whether a generator may have negative entries",
            Kind::Choice(&["signed", "positive"]),
        )
        .or("signed"),
    ],
    check: |recipe| Ok(size(recipe.integer("d"), primitive_generators(recipe)?.len() as u64)),
    build: |recipe| Ok(zonotope(&primitive_generators(recipe)?)),
};

pub const LONG: Family = Family {
    name: "long-zonotope",
    summary: "A zonotope in [0,k]^d whose diameter is (k+1)d/2, rounded down",
    example: "long-zonotope --d 5 --k 3",
    parameters: &[DIMENSION, Parameter::WIDTH],
    check: |recipe| {
        let (d, k) = (recipe.integer("d"), recipe.integer("k"));
        recipe.require("k", 1, widest_long(d), "a wider box cannot hold (k+1)d/2 directions")?;
        Ok(size(d, (k + 1) * d / 2))
    },
    build: |recipe| Ok(zonotope(&long_generators(recipe.count("d"), recipe.count("k")))),
};

/// Generators in general position have the most vertices. Each is found as a row of `m` signs.
fn size(d: u64, m: u64) -> Size {
    Size { rows: zonotope_vertices(d as usize, m as usize), columns: m }
}

fn zonotope(generators: &[Point]) -> Description {
    let vertex = |signs: Signs| -> Point {
        // A segment adds |g_i| at the end where coordinate i is larger, and 0 at the other.
        let coordinate = |i: usize| {
            let terms = generators.iter().zip(&signs);
            terms.map(|(g, &sign)| (g[i] * sign as i64).max(0)).sum()
        };
        (0..generators[0].len()).map(coordinate).collect()
    };
    let vertices = chambers(generators).into_iter().map(vertex).sorted().collect_vec();
    Description::from_lattice_points(&vertices)
}

/// The extent of the zonotope along each axis.
pub fn widths(d: usize, generators: &[Point]) -> Point {
    (0..d).map(|i| generators.iter().map(|g| g[i].abs()).sum()).collect()
}

/// The largest `k` for which `⌊(k+1)d/2⌋` directions fit. Those of 1-norm at most 2 are used up
/// at `2d − 1`, and only in dimensions 1 and 3 does the rounding allow one step more.
pub fn widest_long(d: u64) -> u64 {
    if d == 1 || d == 3 { 2 * d } else { 2 * d - 1 }
}

/// The `e_i`, then `e_i − e_j` and after those `e_i + e_j` along the edges of regular graphs.
fn long_generators(d: usize, k: usize) -> Vec<Point> {
    let mut generators = (0..d).map(|i| sparse(d, [(i, 1)])).collect_vec();
    for (sign, degree) in [(-1, k - 1), (1, k.saturating_sub(d))] {
        let edges = nearly_regular_graph(d, degree.min(d - 1));
        generators.extend(edges.map(|(i, j)| sparse(d, [(i, 1), (j, sign)])));
    }
    if (d, k) == (3, 6) {
        generators.push(vec![1; d]);
    }
    generators
}

/// `⌊degree · n/2⌋` edges, at most `degree` at each node: a circulant and perhaps a matching.
fn nearly_regular_graph(n: usize, degree: usize) -> impl Iterator<Item = (usize, usize)> {
    let circulant = iproduct!(1..=degree / 2, 0..n).map(move |(step, i)| (i, (i + step) % n));
    circulant.chain((0..degree % 2 * (n / 2)).map(move |i| (i, i + n / 2)))
}

/// The lattice points whose entries and 1-norm are bounded.
struct NormBall {
    d: usize,
    least_entry: i64,
    greatest_entry: i64,
    one_norm: i64,
}

impl NormBall {
    /// The primitive points with a positive leading entry, or `None` if there are over `limit`.
    fn directions(&self, limit: usize) -> Option<Vec<Point>> {
        let mut found = Vec::new();
        let mut prefixes = vec![Point::new()];
        while let Some(prefix) = prefixes.pop() {
            if prefix.len() < self.d {
                let used: i64 = prefix.iter().map(|x| x.abs()).sum();
                let left = self.one_norm - used;
                let least = if used == 0 { 0 } else { self.least_entry.max(-left) };
                let entries = least..=self.greatest_entry.min(left);
                prefixes.extend(entries.map(|x| [&prefix[..], &[x]].concat()));
            } else if direction(&prefix).as_ref() == Some(&prefix) {
                found.push(prefix);
                if found.len() > limit {
                    return None;
                }
            }
        }
        Some(found)
    }
}

/// The primitive vector with a positive leading entry on the same line. Zero has none.
fn direction(vector: &[i64]) -> Option<Point> {
    let sign = vector.iter().find(|&&x| x != 0)?.signum();
    let content = content(vector);
    Some(vector.iter().map(|x| x / content * sign).collect())
}

pub fn primitive_generators(recipe: &Recipe) -> Result<Vec<Point>> {
    let (d, radius) = (recipe.count("d"), recipe.length("radius"));
    let ball = NormBall {
        d,
        least_entry: if recipe.word("signs") == "signed" { -radius } else { 0 },
        greatest_entry: radius,
        one_norm: if recipe.word("norm") == "sum" { radius } else { radius * d as i64 },
    };
    ball.directions(MAX_GENERATORS)
        .ok_or_else(|| too_large(recipe, format!("it has over {MAX_GENERATORS} generators")))
}

/// `wanted`, or as many generators of a random zonotope as there is room for.
pub fn generators_that_fit(d: u64, k: u64, wanted: u64) -> u64 {
    shortest_generators(d as usize, k, wanted as usize).len() as u64
}

/// Up to `wanted` short directions whose sum fits in the box, the `e_i` first.
fn shortest_generators(d: usize, k: u64, wanted: usize) -> Vec<Point> {
    let mut generators = long_generators(d, k.min(2 * d as u64 - 1) as usize);
    let mut used = widths(d, &generators);
    // A polygon's 1000 shortest directions have 1-norm at most 41.
    for norm in 3..=64 {
        let room = used.iter().map(|width| k as i64 - width).fold(0, i64::saturating_add);
        if generators.len() >= wanted || room < norm {
            break;
        }
        let ball = NormBall { d, least_entry: -norm, greatest_entry: norm, one_norm: norm };
        let Some(directions) = ball.directions(4 * MAX_GENERATORS) else { break };
        for g in directions.into_iter().filter(|g| g.iter().map(|x| x.abs()).sum::<i64>() == norm) {
            if used.iter().zip(&g).all(|(width, x)| width + x.abs() <= k as i64) {
                used.iter_mut().zip(&g).for_each(|(width, x)| *width += x.abs());
                generators.push(g);
            }
        }
    }
    generators.truncate(wanted);
    generators
}

/// A random walk among the valid sets of generators. Drawing all of them at once would almost
/// never fit a tight box.
fn random_generators(recipe: &Recipe) -> Vec<Point> {
    let (d, k, m) = (recipe.count("d"), recipe.length("k"), recipe.count("generators"));
    let mut random = Random::of_recipe(recipe, Purpose::Polytope);
    let mut generators = shortest_generators(d, recipe.integer("k"), m);
    let mut lines = generators.iter().map(|g| direction(g)).collect_vec();
    // Entries up to 2k/m fill the box on average.
    let reach = (2 * k / m as i64).max(1);
    for j in (0..m).rev().cycle().take(REDRAWS * m) {
        let old = std::mem::replace(&mut generators[j], vec![0; d]);
        let room = widths(d, &generators).into_iter().map(|width| reach.min(k - width));
        generators[j] = room.map(|room| random.between(-room, room)).collect();
        let line = direction(&generators[j]);
        if line.is_some() && !lines.contains(&line) && spans(d, &generators) {
            lines[j] = line;
        } else {
            generators[j] = old;
        }
    }
    generators
}

fn spans(d: usize, generators: &[Point]) -> bool {
    let mut span = ModularSpan::default();
    generators.iter().any(|g| span.insert(g.iter().copied()) && span.rank() == d)
}
