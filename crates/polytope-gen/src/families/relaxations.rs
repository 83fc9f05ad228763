//! Half-integral relaxations of graph problems, by their inequalities.

use std::collections::BTreeSet;

use itertools::Itertools;
use shadows_geometry::{Constraint, Description, Objective};

use crate::error::Result;
use crate::lattice::{at_most, rational, sparse};
use crate::random::{Purpose, Random};
use crate::size::{Size, binomial};
use crate::{Family, Kind, Parameter, Recipe};

const MAX_WEIGHT: i64 = 100;

const GRAPH: &[Parameter] = &[
    Parameter::new(
        "graph",
        "The graph; `bipartite` is random too, and gives a 0/1 polytope",
        Kind::Choice(&["cycle", "complete", "random", "bipartite"]),
    )
    .or("random"),
    Parameter::integer("nodes", "The number of nodes", 1, 100_000),
    Parameter::integer("edges", "The number of edges", 0, 10_000_000_000)
        .or_derived("all of a cycle or complete graph, else up to twice the nodes", default_edges),
    Parameter { help: "The seed of the weights and of a random graph", ..Parameter::SEED },
];

pub const MATCHING: Family = Family {
    name: "fractional-matching",
    summary: "Non-negative values on a graph's edges that sum to at most 1 at each node",
    example: "fractional-matching --graph random --nodes 60 --edges 300 --seed 1",
    parameters: GRAPH,
    check: |recipe| {
        recipe.require("nodes", 2, u64::MAX, "to have an edge")?;
        recipe.require("edges", 1, u64::MAX, "the edges are the coordinates")?;
        check_graph(recipe, recipe.integer("edges"), recipe.integer("nodes"))
    },
    build: matching,
};

pub const STABLE_SET: Family = Family {
    name: "fractional-stable-set",
    summary: "Values in [0,1] on a graph's nodes that sum to at most 1 on each edge",
    example: "fractional-stable-set --graph cycle --nodes 5",
    parameters: GRAPH,
    check: |recipe| {
        let nodes = recipe.integer("nodes");
        check_graph(recipe, nodes, recipe.integer("edges") + nodes)
    },
    build: stable_set,
};

/// The most edges that a graph of this kind has.
pub fn possible_edges(graph: &str, nodes: u64) -> u64 {
    match graph {
        "cycle" => nodes,
        "bipartite" => nodes * nodes / 4,
        _ => binomial(nodes, 2),
    }
}

fn default_edges(recipe: &Recipe) -> u64 {
    let (graph, nodes) = (recipe.word("graph"), recipe.integer("nodes"));
    let possible = possible_edges(graph, nodes);
    if graph == "complete" { possible } else { possible.min(2 * nodes) }
}

fn check_graph(recipe: &Recipe, variables: u64, packing_rows: u64) -> Result<Size> {
    let (graph, nodes) = (recipe.word("graph"), recipe.integer("nodes"));
    if graph == "cycle" {
        recipe.require("nodes", 3, u64::MAX, "for a cycle")?;
    }
    let most = possible_edges(graph, nodes);
    let least = if matches!(graph, "cycle" | "complete") { most } else { 0 };
    recipe.require("edges", least, most, &format!("for a {graph} graph on {nodes} nodes"))?;
    Ok(Size { rows: variables + packing_rows, columns: variables })
}

fn edges(recipe: &Recipe) -> Vec<(usize, usize)> {
    let n = recipe.count("nodes");
    match recipe.word("graph") {
        "cycle" => (0..n).circular_tuple_windows().collect(),
        "complete" => (0..n).tuple_combinations().collect(),
        "bipartite" => random_edges(recipe, |r| (r.below(n / 2), n / 2 + r.below(n - n / 2))),
        _ => random_edges(recipe, |r| (r.below(n), r.below(n))),
    }
}

fn random_edges(
    recipe: &Recipe,
    draw: impl Fn(&mut Random) -> (usize, usize),
) -> Vec<(usize, usize)> {
    let mut random = Random::of_recipe(recipe, Purpose::Polytope);
    let mut edges = BTreeSet::new();
    while edges.len() < recipe.count("edges") {
        let (u, v) = draw(&mut random);
        if u != v {
            edges.insert((u.min(v), u.max(v)));
        }
    }
    edges.into_iter().collect()
}

fn matching(recipe: &Recipe) -> Result<Description> {
    let edges = edges(recipe);
    let star = |node| edges.iter().positions(|&(u, v)| u == node || v == node).collect_vec();
    Ok(packing(edges.len(), (0..recipe.count("nodes")).map(star).filter(|star| !star.is_empty())))
}

fn stable_set(recipe: &Recipe) -> Result<Description> {
    let (nodes, edges) = (recipe.count("nodes"), edges(recipe));
    let covered: BTreeSet<usize> = edges.iter().flat_map(|&(u, v)| [u, v]).collect();
    let isolated = (0..nodes).filter(|node| !covered.contains(node)).map(|node| vec![node]);
    Ok(packing(nodes, edges.iter().map(|&(u, v)| vec![u, v]).chain(isolated)))
}

/// The non-negative vectors whose sum over each set is at most 1.
fn packing(n: usize, sets: impl Iterator<Item = Vec<usize>>) -> Description {
    let row = |set: Vec<usize>| at_most(&sparse(n, set.into_iter().map(|i| (i, 1))), 1);
    let mut rows: Vec<Constraint> = sets.map(row).collect();
    rows.extend((0..n).map(|i| at_most(&sparse(n, [(i, -1)]), 0)));
    Description::Constraints { ambient_dim: n, rows }
}

/// Seeded positive weights, if the recipe is a relaxation.
pub fn weights(recipe: &Recipe) -> Option<Objective> {
    let variables = match recipe.family().name {
        name if name == MATCHING.name => recipe.count("edges"),
        name if name == STABLE_SET.name => recipe.count("nodes"),
        _ => return None,
    };
    let mut random = Random::of_recipe(recipe, Purpose::Objective);
    let weights = (0..variables).map(|_| rational(random.between(1, MAX_WEIGHT)));
    Some(Objective::maximize(weights.collect()))
}
