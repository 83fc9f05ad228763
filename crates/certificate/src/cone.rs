//! Questions about the cone that some integer vectors generate.

use std::cmp::Ordering;

use shadows_geometry::Int;

use crate::VerifyError;
use crate::exact::{Checked, Exact, Failure};
use crate::lp::{Answer, Solver};
use crate::vector::Vector;

/// Whether some linear function is positive on all the generators.
pub(crate) fn is_pointed(generators: &[Vector]) -> Result<bool, VerifyError> {
    fn run<T: Exact>(generators: &[Vector]) -> Checked<bool> {
        Ok(heights(&T::from_rows(generators)?)?.is_some())
    }
    widening(run::<i64>(generators), || run::<Int>(generators))
}

/// Generators of which `target` is a positive combination, if there are any.
pub(crate) fn combination(
    generators: &[Vector],
    target: &[Int],
) -> Result<Option<Vec<usize>>, VerifyError> {
    fn run<T: Exact>(generators: &[Vector], target: &[Int]) -> Checked<Option<Vec<usize>>> {
        let target: Vec<T> = target.iter().map(T::from_int).collect::<Checked<_>>()?;
        Ok(match Solver::solve_once(&T::from_rows(generators)?, &target)? {
            Answer::Inside(support) => Some(support),
            Answer::Outside(_) => None,
        })
    }
    widening(run::<i64>(generators, target), || run::<Int>(generators, target))
}

/// The `candidates` that span extreme rays. The cone must be pointed, and no two generators
/// parallel.
pub(crate) fn extreme_rays(
    generators: &[&Vector],
    candidates: &[usize],
) -> Result<Vec<usize>, VerifyError> {
    widening(clarkson::<i64>(generators, candidates), || clarkson::<Int>(generators, candidates))
}

fn widening<R>(narrow: Checked<R>, wide: impl FnOnce() -> Checked<R>) -> Result<R, VerifyError> {
    let answer = if matches!(narrow, Err(Failure::Overflow)) { wide() } else { narrow };
    answer.map_err(|_| VerifyError::Unconfirmed)
}

/// Clarkson's method: only extreme rays are ever recruited, so the programs stay small. In the end
/// each candidate is a recruit, or a confirmed combination of recruits and so not extreme.
fn clarkson<T: Exact>(generators: &[&Vector], candidates: &[usize]) -> Checked<Vec<usize>> {
    let Some(&first) = candidates.first() else { return Ok(Vec::new()) };
    let generators = T::from_rows(generators.iter().copied())?;
    let heights = heights(&generators)?.ok_or(Failure::Unconfirmed)?;
    let mut solver = Solver::new(&generators, generators[first].len());
    for &j in candidates {
        if !solver.recruits().contains(&j) {
            let answer = solver.solve(&generators[j], |y| outermost(y, &generators, &heights))?;
            if let Answer::Outside(_) = answer {
                return Err(Failure::Unconfirmed);
            }
        }
    }
    Ok(candidates.iter().copied().filter(|j| solver.recruits().contains(j)).collect())
}

/// The values of a linear function that is positive on all generators. By Gordan's theorem there
/// is one unless 0 is in their convex hull.
fn heights<T: Exact>(generators: &[Vec<T>]) -> Checked<Option<Vec<T>>> {
    let lift = |g: &[T]| [g, &[T::one()]].concat();
    let lifted: Vec<Vec<T>> = generators.iter().map(|g| lift(g)).collect();
    let n = generators.first().map_or(0, Vec::len);
    match Solver::solve_once(&lifted, &lift(&vec![T::zero(); n]))? {
        Answer::Inside(_) => Ok(None),
        Answer::Outside(y) => generators.iter().map(|g| Ok(Some(-T::dot(&y[..n], g)?))).collect(),
    }
}

/// The generator that, cut off at height 1, maximises `y` and then each coordinate in turn, if `y`
/// is positive there. It is a vertex of that section of the cone, and so spans an extreme ray.
fn outermost<T: Exact>(y: &[T], generators: &[Vec<T>], heights: &[T]) -> Checked<Option<usize>> {
    let mut best: Option<(usize, T)> = None;
    for (j, generator) in generators.iter().enumerate() {
        let value = T::dot(y, generator)?;
        let beats = |(i, record): &(usize, T)| {
            let entries =
                [(&value, record)].into_iter().chain(generator.iter().zip(&generators[*i]));
            let mut orders =
                entries.map(|(a, b)| T::compare_ratios(a, &heights[j], b, &heights[*i]));
            orders.find(|order| order.is_ne()) == Some(Ordering::Greater)
        };
        if value.is_positive() && best.as_ref().is_none_or(beats) {
            best = Some((j, value));
        }
    }
    Ok(best.map(|(j, _)| j))
}
