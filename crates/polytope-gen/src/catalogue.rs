//! The polytopes that a sweep of one box covers.

use itertools::{Itertools, iproduct};
use num_integer::Integer;

use crate::error::Result;
use crate::families::hulls::points_with_support;
use crate::families::relaxations::possible_edges;
use crate::families::staircases::digit_coordinates;
use crate::families::zonotopes::{generators_that_fit, primitive_generators, widest_long, widths};
use crate::family::MAX_WIDTH;
use crate::size::{binomial, factorial, power};
use crate::{FAMILIES, Family, GenerateError, Recipe};

/// The number of polytopes for each random family and box, unless the user sets it.
pub const DEFAULT_SAMPLES: usize = 8;

/// Sample `i` has the seed `seed · MAX_SAMPLES + i`, so two seeds share no sample.
const MAX_SAMPLES: u64 = 100_000;

const MAX_DIMENSION: u64 = 64;

/// A polytope given by inequalities has about `2^d` vertices, which its size does not show.
const MAX_DIMENSION_BY_INEQUALITIES: u64 = 16;

/// Where a family has a scale of members in a box, those with more points are left out.
const MAX_POINTS: u64 = 50_000;

/// A word that selects families in [`catalogue`].
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Group {
    /// The word.
    pub name: &'static str,
    /// The families that it stands for.
    pub families: &'static [&'static str],
}

/// The words that [`catalogue`] takes beside the names of families, and in preference to them.
pub static GROUPS: &[Group] = &[
    Group { name: "zonotope", families: &["zonotope", "primitive-zonotope", "long-zonotope"] },
    Group { name: "random-zonotope", families: &["zonotope"] },
    Group {
        name: "half-integral",
        families: &["fractional-matching", "fractional-stable-set", "constant-support"],
    },
    Group { name: "random", families: &["random-hull"] },
];

/// Polytopes of dimension `d` that lie in `[0,k]^n` once their denominators are cleared.
///
/// Each random family gives `samples` of them, and sample `i` depends only on `d`, `k`, `seed`
/// and `i`. `families` holds names of families or [`GROUPS`]; an empty list means the [`FAMILIES`]. A family
/// with no member in the box adds nothing. No id occurs twice, but two boxes can share one.
///
/// ```
/// use shadows_polytope_gen::catalogue;
///
/// let recipes = catalogue(5, 3, 2, 0, &["hypersimplex", "random-hull"])?;
/// assert_eq!(recipes.len(), 3 + 2);
/// # Ok::<(), shadows_polytope_gen::GenerateError>(())
/// ```
///
/// # Errors
/// An argument is out of range, a family is unknown, or its members are too large to list.
pub fn catalogue(
    d: usize,
    k: u64,
    samples: usize,
    seed: u64,
    families: &[impl AsRef<str>],
) -> Result<Vec<Recipe>> {
    let sweep = Sweep { d: d as u64, k, samples: samples as u64, seed };
    in_range("d", sweep.d, 1, MAX_DIMENSION, "")?;
    in_range("k", k, 1, MAX_WIDTH, "")?;
    in_range("samples", sweep.samples, 0, MAX_SAMPLES, "")?;
    let chosen: Vec<_> = families.iter().map(|word| select(word.as_ref())).try_collect()?;
    let chosen = chosen.concat();
    // One permutahedron with (d+1)! vertices must not stop a sweep that did not ask for it.
    let by_default = |name| {
        FAMILIES.iter().any(|family| family.name == name)
            && (name != "permutahedron" || factorial(sweep.d + 1) <= MAX_POINTS)
    };
    let names = Family::all().map(|family| family.name);
    let names = names
        .filter(|name| if chosen.is_empty() { by_default(*name) } else { chosen.contains(name) });
    let recipes: Vec<_> = names.map(|name| sweep.members(name)).flatten_ok().try_collect()?;
    Ok(recipes.into_iter().unique_by(Recipe::id).collect())
}

/// The number of points of the `i`-th random hull: two sparse ones, then a dense one, and so on.
/// Orientations multiply so fast with the dimension that the counts fall after `d = 5`.
fn hull_points(d: u64, i: u64) -> u64 {
    let (sparse, dense) = match d {
        ..=4 => ([2 * d + 1, 3 * d, 4 * d, 2 * d + 2], [8 * d, 12 * d]),
        5 => ([14, 17, 20, 13], [36, 50]),
        6 => ([11, 13, 14, 10], [18, 20]),
        _ => ([d + 3, d + 4, d + 5, d + 2], [d + 10, d + 14]),
    };
    [sparse[0], dense[0], sparse[1], sparse[2], dense[1], sparse[3]][(i % 6) as usize]
}

fn in_range(name: &str, value: u64, min: u64, max: u64, why: &str) -> Result<()> {
    if (min..=max).contains(&value) {
        return Ok(());
    }
    let cause = format!("must be from {min} to {max}, not {value}{why}");
    Err(GenerateError::parameter("sweep", name, cause))
}

fn select(word: &str) -> Result<Vec<&'static str>> {
    if let Some(group) = GROUPS.iter().find(|group| group.name == word) {
        return Ok(group.families.to_vec());
    }
    let names = Family::all().map(|family| family.name);
    let known = names.chain(GROUPS.iter().map(|group| group.name)).unique().collect_vec();
    match known.iter().find(|name| **name == word) {
        Some(name) => Ok(vec![name]),
        None => Err(GenerateError::unknown_family(word, known)),
    }
}

/// The first member whatever its size, and those of the others that are small enough to measure.
fn affordable(ids: impl IntoIterator<Item = String>) -> Result<Vec<Recipe>> {
    let mut ids = ids.into_iter();
    let mut recipes = all(ids.next())?;
    for id in ids {
        match id.parse::<Recipe>() {
            Ok(recipe) if recipe.size()?.rows <= MAX_POINTS => recipes.push(recipe),
            Ok(_) | Err(GenerateError::TooLarge { .. }) => {}
            Err(error) => return Err(error),
        }
    }
    Ok(recipes)
}

/// All the members, or the error of one that is too large.
fn all(ids: impl IntoIterator<Item = String>) -> Result<Vec<Recipe>> {
    ids.into_iter().map(|id| id.parse()).collect()
}

struct Sweep {
    d: u64,
    k: u64,
    samples: u64,
    seed: u64,
}

impl Sweep {
    fn members(&self, family: &str) -> Result<Vec<Recipe>> {
        let Self { d, k, .. } = *self;
        if matches!(
            family,
            "fractional-matching"
                | "fractional-stable-set"
                | "alcoved"
                | "klee-minty"
                | "goldfarb"
                | "transportation"
        ) {
            let why = format!(": {family} polytopes would have around 2^{d} vertices");
            in_range("d", d, 1, MAX_DIMENSION_BY_INEQUALITIES, &why)?;
        }
        let order = d.isqrt() + 1;
        match family {
            "hypersimplex" => {
                affordable((1..=d.div_ceil(2)).map(|r| format!("hypersimplex-n{}-r{r}", d + 1)))
            }
            "fractional-matching" => self.matchings(),
            "fractional-stable-set" => self.stable_sets(),
            "constant-support" if k >= 2 => self.sampled(|i| self.constant_support(i)),
            "zonotope" => self.sampled(|i| {
                let m = generators_that_fit(d, k, d + 1 + i % 3);
                format!("zonotope-d{d}-k{k}-generators{m}")
            }),
            "primitive-zonotope" => self.primitive_zonotopes(),
            "long-zonotope" => self.long_zonotopes(),
            "random-hull" => self.sampled(|i| {
                let points = self.part_of(power(k + 1, d), hull_points(d, i));
                format!("random-hull-d{d}-k{k}-points{points}")
            }),
            "alcoved" => self.sampled(|_| format!("alcoved-d{d}-k{k}")),
            "cube" | "simplex" => all([1, k].map(|k| format!("{family}-d{d}-k{k}"))),
            "cross-polytope" if k >= 2 => all([format!("cross-polytope-d{d}")]),
            "birkhoff" if (order - 1).pow(2) == d => all([format!("birkhoff-n{order}")]),
            "permutahedron" if d <= k => all([format!("permutahedron-n{}", d + 1)]),
            "cyclic" => {
                let n = (d + 1..=2 * d + 2).rfind(|n| power(n - 1, d) <= k);
                all(n.map(|n| format!("cyclic-d{d}-n{n}")))
            }
            "product" => self.products(),
            "staircase" if d >= 3 => self.staircase(),
            "binary-staircase" if k >= 3 => {
                let bits = (2..=3).rfind(|&bits| digit_coordinates(bits) < d);
                let ladder = |bits| d - digit_coordinates(bits);
                all(bits
                    .map(|bits| format!("binary-staircase-bits{bits}-tolerance{}", ladder(bits))))
            }
            "klee-minty" if power(2, d) - 1 <= k => all([format!("klee-minty-d{d}")]),
            "goldfarb" if power(5, d - 1) <= k => all([format!("goldfarb-d{d}")]),
            "associahedron" if (d + 2).pow(2) / 4 - 1 <= k => all([format!("associahedron-d{d}")]),
            "matching" | "cut" => self.of_complete_graph(family, 2..d + 2, |_| 0),
            "spanning-tree" => self.of_complete_graph(family, 3..d + 3, |_| 1),
            "travelling-salesman" => self.of_complete_graph(family, 4..d + 3, |n| n),
            "perfect-matching" => self.of_complete_graph(family, (4..d + 3).step_by(2), |n| n),
            "transportation" => {
                let shapes = (2..=order).filter(|m| d % (m - 1) == 0).map(|m| (m, d / (m - 1) + 1));
                let narrow = shapes.filter(|&(m, n)| m / m.gcd(&n) <= k);
                all(narrow.map(|(m, n)| format!("transportation-sources{m}-sinks{n}")))
            }
            _ => Ok(Vec::new()),
        }
    }

    /// The member whose dimension, which is its number of edges less its number of `equations`, is `d`.
    fn of_complete_graph(
        &self,
        family: &str,
        mut nodes: impl Iterator<Item = u64>,
        equations: fn(u64) -> u64,
    ) -> Result<Vec<Recipe>> {
        let n = nodes.find(|&n| binomial(n, 2) - equations(n) == self.d);
        all(n.map(|n| format!("{family}-nodes{n}")))
    }

    /// The samples of a family, from the id of each without its seed.
    fn sampled(&self, id: impl Fn(u64) -> String) -> Result<Vec<Recipe>> {
        let seed = |i| self.seed.wrapping_mul(MAX_SAMPLES).wrapping_add(i);
        all((0..self.samples).map(|i| format!("{}-seed{}", id(i), seed(i))))
    }

    /// `wanted` points, but at most two thirds of those available, so that samples differ.
    fn part_of(&self, available: u64, wanted: u64) -> u64 {
        wanted.min(available - available.div_ceil(3)).max(self.d + 1)
    }

    /// Only bipartite graphs give 0/1 polytopes.
    fn random_graph(&self) -> &'static str {
        if self.k == 1 { "bipartite" } else { "random" }
    }

    /// The cycle and the complete graph with these numbers of nodes, where they fit the box.
    fn fixed_graphs(&self, family: &str, complete: Option<u64>) -> Result<Vec<Recipe>> {
        let Self { d, k, .. } = *self;
        let cycle = (d >= 3 && (k >= 2 || d % 2 == 0)).then_some(("cycle", d));
        let complete = complete.filter(|&n| n < 3 || (n > 3 && k >= 2)).map(|n| ("complete", n));
        all(cycle
            .into_iter()
            .chain(complete)
            .map(|(graph, n)| format!("{family}-{graph}-nodes{n}")))
    }

    fn matchings(&self) -> Result<Vec<Recipe>> {
        let (d, graph) = (self.d, self.random_graph());
        let complete = (2..=d + 1).find(|&n| binomial(n, 2) == d);
        let fewest = (2..=d + 1).find(|&n| possible_edges(graph, n) >= d).unwrap_or(d + 1);
        let random = self.sampled(|i| {
            format!("fractional-matching-{graph}-nodes{}-edges{d}", fewest + (i + 1) % 3)
        });
        Ok([self.fixed_graphs("fractional-matching", complete)?, random?].concat())
    }

    fn stable_sets(&self) -> Result<Vec<Recipe>> {
        let (d, graph) = (self.d, self.random_graph());
        let most = possible_edges(graph, d);
        let least = (most / 2).min(d);
        let random = self.sampled(|i| {
            let edges = least + i % (most - least).max(1);
            format!("fractional-stable-set-{graph}-nodes{d}-edges{edges}")
        });
        Ok([self.fixed_graphs("fractional-stable-set", Some(d))?, random?].concat())
    }

    /// The support cycles through `2, …, d−1`, where the bound `2t` says more than `2d`.
    fn constant_support(&self, i: u64) -> String {
        let d = self.d;
        let support = if d < 3 { 1 } else { 2 + i % (d - 2) };
        let points = self.part_of(points_with_support(d, support), hull_points(d, 0) + i % 2);
        format!("constant-support-d{d}-support{support}-points{points}")
    }

    fn primitive_zonotopes(&self) -> Result<Vec<Recipe>> {
        let d = self.d;
        let id = |(radius, norm, signs)| {
            format!("primitive-zonotope-d{d}-{norm}-radius{radius}-{signs}")
        };
        let ids = iproduct!(1..=4, ["sum", "max"], ["signed", "positive"]).map(id);
        let (mut recipes, mut seen) = (Vec::new(), Vec::new());
        for recipe in affordable(ids)? {
            let generators = primitive_generators(&recipe)?;
            let fits = widths(d as usize, &generators).iter().all(|&w| w <= self.k as i64);
            if fits && !seen.contains(&generators) {
                seen.push(generators);
                recipes.push(recipe);
            }
        }
        Ok(recipes)
    }

    /// The longest one that is affordable, and the half-integral one.
    fn long_zonotopes(&self) -> Result<Vec<Recipe>> {
        let Self { d, k, .. } = *self;
        let id = |k| format!("long-zonotope-d{d}-k{k}");
        let mut recipes = affordable((k.min(2)..=k.min(widest_long(d))).map(id))?;
        if recipes.len() > 2 {
            recipes.drain(1..recipes.len() - 1);
        }
        Ok(recipes)
    }

    /// Two simplices, and a simplex with a zonogon or an octahedron.
    fn products(&self) -> Result<Vec<Recipe>> {
        let Self { d, k, .. } = *self;
        let factors = [
            (d / 2, format!("simplex-d{}", d / 2)),
            (2, format!("long-zonotope-d2-k{}", k.min(3))),
            (3, "hypersimplex-n4-r2".to_owned()),
        ];
        let proper = factors.into_iter().filter(|(dim, _)| (1..d).contains(dim));
        all(proper.map(|(dim, id)| format!("product-{id}-by-simplex-d{}", d - dim)))
    }

    /// The longest staircase of at most 12 steps that fits. A lower digit spans `3·base − 1`.
    fn staircase(&self) -> Result<Vec<Recipe>> {
        let Self { d, k, .. } = *self;
        let (base, slack) = (((k + 1) / 3).clamp(2, 3), (k - 1).clamp(1, 7));
        let x = (2 * (d - 1) / 5).max(1);
        let shape = format!("base{base}-x-digits{x}-y-digits{}-slack{slack}", d - 1 - x);
        let candidates = all((2..=12).map(|steps| format!("staircase-steps{steps}-{shape}")))?;
        let fits = |recipe: &Recipe| recipe.staircase().is_some_and(|s| s.width() <= k);
        Ok(candidates.into_iter().rfind(fits).into_iter().collect())
    }
}
