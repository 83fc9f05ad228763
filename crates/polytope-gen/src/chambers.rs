//! The chambers of a central hyperplane arrangement, which are the vertices of a zonotope.
//!
//! Let `H` be the last wall of a chamber. That wall is a chamber of the earlier hyperplanes
//! restricted to `H`, so recursion on `H` and a small step to either side reach every chamber.
//! The work is about linear in their number, and needs no LP.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use shadows_geometry::Int;

use crate::lattice::Point;

/// For each normal, the side of its hyperplane on which a point lies.
pub(crate) type Signs = Vec<Ordering>;

/// The signs of each chamber, once.
pub(crate) fn chambers(normals: &[Point]) -> Vec<Signs> {
    let widen = |normal: &Point| normal.iter().map(|&x| Int::from(x)).collect();
    let normals: Vec<Vec<Int>> = normals.iter().map(widen).collect();
    representatives(&normals, normals.len(), &Int::ONE)
}

/// One generic point in each chamber of the first `walls` normals, by its signs on all normals.
/// `divisor` is the previous pivot of the fraction-free elimination.
fn representatives(normals: &[Vec<Int>], walls: usize, divisor: &Int) -> Vec<Signs> {
    let leading: Signs = normals.iter().map(|normal| leading_sign(normal)).collect();
    let mut found = BTreeMap::from([(leading[..walls].to_vec(), leading.clone())]);
    let mut pending: Vec<bool> = leading.iter().map(|sign| sign.is_ne()).collect();
    for wall in 0..walls {
        if !pending[wall] {
            continue;
        }
        let (restricted, pivot) = restrict(normals, &normals[wall], divisor);
        let parallel: Vec<usize> = (wall..normals.len())
            .filter(|&j| leading[j].is_ne() && leading_sign(&restricted[j]).is_eq())
            .collect();
        parallel.iter().for_each(|&j| pending[j] = false);
        for mut signs in representatives(&restricted, wall, &pivot) {
            for side in [std::convert::identity, Ordering::reverse] {
                parallel.iter().for_each(|&j| signs[j] = side(leading[j]));
                if !found.contains_key(&signs[..walls]) {
                    found.insert(signs[..walls].to_vec(), signs.clone());
                }
            }
        }
    }
    found.into_values().collect()
}

/// The sign of `normal` at the point `(1, ε, ε², …)`.
fn leading_sign(normal: &[Int]) -> Ordering {
    normal.iter().find(|x| !x.is_zero()).map_or(Ordering::Equal, |x| x.cmp(&Int::ZERO))
}

/// Positive multiples of the normals as forms on `wall`'s hyperplane, by one Bareiss step, and
/// the pivot of that step.
fn restrict(normals: &[Vec<Int>], wall: &[Int], divisor: &Int) -> (Vec<Vec<Int>>, Int) {
    let column = wall.iter().take_while(|x| x.is_zero()).count();
    let sign = wall[column].signum();
    let pivot = &wall[column] * &sign;
    let eliminate = |normal: &Vec<Int>| {
        let factor = &normal[column] * &sign;
        let others = (0..wall.len()).filter(|&i| i != column);
        others.map(|i| (&normal[i] * &pivot - &factor * &wall[i]) / divisor).collect()
    };
    (normals.iter().map(eliminate).collect(), pivot)
}
