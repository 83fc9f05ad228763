//! The polytopes of combinatorial optimisation. Those of the complete graph have a coordinate for
//! each edge, in lexicographic order.

use itertools::{Itertools, iproduct};
use num_integer::Integer;
use shadows_geometry::{Constraint, Description, Relation};

use crate::error::Result;
use crate::lattice::{Point, at_most, sparse};
use crate::size::{Size, binomial, factorial, power};
use crate::{Family, Parameter, Recipe};

type Edge = (usize, usize);

const fn nodes(least: u64) -> Parameter {
    Parameter::integer("nodes", "The number of nodes of the complete graph", least, 1000)
}

pub const MATCHING: Family = Family {
    name: "matching",
    summary: "The matchings of the complete graph",
    example: "matching --nodes 5",
    parameters: &[nodes(2)],
    check: |recipe| {
        let with_edges = |n, m| binomial(n, 2 * m).saturating_mul(pairings(2 * m));
        on_edges(recipe, |n| (0..=n / 2).map(|m| with_edges(n, m)).fold(0, u64::saturating_add))
    },
    build: |recipe| indicators(recipe, matchings(&all_nodes(recipe), false)),
};

pub const PERFECT_MATCHING: Family = Family {
    name: "perfect-matching",
    summary: "The perfect matchings of the complete graph",
    example: "perfect-matching --nodes 6",
    parameters: &[nodes(4)],
    check: |recipe| match recipe.integer("nodes") % 2 {
        0 => on_edges(recipe, pairings),
        _ => Err(recipe.invalid("nodes", "must be even")),
    },
    build: |recipe| indicators(recipe, matchings(&all_nodes(recipe), true)),
};

pub const TRAVELLING_SALESMAN: Family = Family {
    name: "travelling-salesman",
    summary: "The Hamiltonian cycles of the complete graph",
    example: "travelling-salesman --nodes 5",
    parameters: &[nodes(4)],
    check: |recipe| on_edges(recipe, |n| factorial(n - 1) / 2),
    build: |recipe| {
        let n = recipe.count("nodes");
        let orders = (1..n).permutations(n - 1).filter(|order| order.first() < order.last());
        let cycle =
            |order| [vec![0], order].concat().into_iter().circular_tuple_windows().collect();
        indicators(recipe, orders.map(cycle))
    },
};

pub const SPANNING_TREE: Family = Family {
    name: "spanning-tree",
    summary: "The spanning trees of the complete graph",
    example: "spanning-tree --nodes 4",
    parameters: &[nodes(3)],
    check: |recipe| on_edges(recipe, |n| power(n, n - 2)),
    build: |recipe| {
        // In a tree, each node but 0 has a parent, and following them leads to 0.
        let n = recipe.count("nodes");
        let reaches_root = |parents: &[usize], node: usize| {
            (0..n).fold(node, |node, _| node.checked_sub(1).map_or(0, |i| parents[i])) == 0
        };
        let maps = (1..n).map(|_| 0..n).multi_cartesian_product();
        let trees = maps.filter(|parents| (1..n).all(|node| reaches_root(parents, node)));
        indicators(recipe, trees.map(|parents| (1..).zip(parents).collect()))
    },
};

pub const CUT: Family = Family {
    name: "cut",
    summary: "The cuts of the complete graph",
    example: "cut --nodes 4",
    parameters: &[nodes(2)],
    check: |recipe| on_edges(recipe, |n| power(2, n - 1)),
    build: |recipe| {
        let n = recipe.count("nodes");
        let cut = |side: Vec<usize>| {
            iproduct!(side.clone(), (0..n).filter(|v| !side.contains(v))).collect()
        };
        indicators(recipe, (1..n).powerset().map(cut))
    },
};

pub const TRANSPORTATION: Family = Family {
    name: "transportation",
    summary: "Non-negative matrices with equal row sums and equal column sums, the least whole ones",
    example: "transportation --sources 3 --sinks 4",
    parameters: &[
        Parameter::integer("sources", "The number of rows", 2, 1000),
        Parameter::integer("sinks", "The number of columns", 2, 1000),
    ],
    check: |recipe| {
        let (m, n) = (recipe.integer("sources"), recipe.integer("sinks"));
        Ok(Size { rows: m * n + m + n, columns: m * n })
    },
    build: |recipe| {
        let (m, n) = (recipe.count("sources"), recipe.count("sinks"));
        let sum_is = |cells: Vec<usize>| Constraint {
            relation: Relation::Equal,
            ..at_most(
                &sparse(m * n, cells.iter().map(|&cell| (cell, 1))),
                (cells.len() / m.gcd(&n)) as i64,
            )
        };
        let supplies = (0..m).map(|i| (0..n).map(|j| i * n + j).collect());
        let demands = (0..n).map(|j| (0..m).map(|i| i * n + j).collect());
        let signs = (0..m * n).map(|cell| at_most(&sparse(m * n, [(cell, -1)]), 0));
        let rows = supplies.chain(demands).map(sum_is).chain(signs).collect();
        Ok(Description::Constraints { ambient_dim: m * n, rows })
    },
};

pub const ASSOCIAHEDRON: Family = Family {
    name: "associahedron",
    summary: "Loday's: for each inner node of a binary tree, its left leaves times its right leaves",
    example: "associahedron --d 3",
    parameters: &[Parameter::DIMENSION],
    check: |recipe| {
        let n = recipe.integer("d") + 1;
        Ok(Size { rows: binomial(2 * n, n) / (n + 1), columns: n })
    },
    build: |recipe| Ok(Description::from_lattice_points(&binary_trees(recipe.length("d") + 1))),
};

/// Loday's point for each binary tree with `n` inner nodes, which come from left to right.
fn binary_trees(n: i64) -> Vec<Point> {
    let with_root = |root: i64| {
        let sides = iproduct!(binary_trees(root - 1), binary_trees(n - root));
        sides.map(move |(left, right)| [left, vec![root * (n + 1 - root)], right].concat())
    };
    if n == 0 { vec![Vec::new()] } else { (1..=n).flat_map(with_root).collect() }
}

/// The number of perfect matchings on an even number of nodes.
fn pairings(n: u64) -> u64 {
    (1..n).step_by(2).fold(1, u64::saturating_mul)
}

fn all_nodes(recipe: &Recipe) -> Vec<usize> {
    (0..recipe.count("nodes")).collect()
}

fn matchings(nodes: &[usize], perfect: bool) -> Vec<Vec<Edge>> {
    let Some((&first, rest)) = nodes.split_first() else { return vec![Vec::new()] };
    let mut all = if perfect { Vec::new() } else { matchings(rest, perfect) };
    for &partner in rest {
        let others = rest.iter().copied().filter(|&node| node != partner).collect_vec();
        all.extend(
            matchings(&others, perfect).into_iter().map(|it| [vec![(first, partner)], it].concat()),
        );
    }
    all
}

fn on_edges(recipe: &Recipe, points: impl Fn(u64) -> u64) -> Result<Size> {
    let n = recipe.integer("nodes");
    Ok(Size { rows: points(n), columns: binomial(n, 2) })
}

fn indicators(recipe: &Recipe, sets: impl IntoIterator<Item = Vec<Edge>>) -> Result<Description> {
    let edges: Vec<Edge> = (0..recipe.count("nodes")).tuple_combinations().collect();
    let indicator = |set: Vec<Edge>| -> Point {
        edges
            .iter()
            .map(|&(u, v)| i64::from(set.contains(&(u, v)) || set.contains(&(v, u))))
            .collect()
    };
    Ok(Description::from_lattice_points(&sets.into_iter().map(indicator).collect_vec()))
}
