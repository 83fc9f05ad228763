//! A check of a finished walk in plain numbers. It knows nothing of how the rules choose.

use itertools::Itertools;
use shadows_geometry::{Int, Polytope, Vector};

use crate::{Stage, Walk, WalkError};

/// Checks that each step is an edge and improves, that the walk ends at an optimum,
/// and that no leg has more than `|w(V)| − 1` steps (Cor 2.2).
pub(crate) fn audit(polytope: &Polytope, walk: &Walk) -> Result<(), WalkError> {
    let points = polytope.lattice_points().iter().map(Vector::to_ints).collect_vec();
    let values = |form: &Vector| -> Vec<Int> {
        let form = form.to_ints();
        points.iter().map(|point| point.iter().zip(&form).map(|(x, a)| x * a).sum()).collect()
    };
    let objective = values(&walk.objective);
    let mut steps = walk.path.iter().tuple_windows().zip(1..);
    for (stage, length) in walk.stages.iter().filter(|(_, length)| *length > 0) {
        let auxiliary = match stage {
            Stage::Plain => None,
            Stage::Approach(form) | Stage::Leg(form) => Some(values(form)),
        };
        for ((&from, &to), step) in steps.by_ref().take(*length) {
            let fault = |cause| Err(WalkError::BadStep(step, cause));
            if !polytope.graph().neighbours(from).contains(&to) {
                return fault("is not an edge");
            }
            if !matches!(stage, Stage::Approach(_)) && objective[to] <= objective[from] {
                return fault("does not improve the objective");
            }
            if auxiliary.as_ref().is_some_and(|w| {
                w[to] <= w[from] || w.iter().unique().take(length + 1).count() <= *length
            }) {
                return fault("does not climb the levels of the auxiliary vector");
            }
        }
    }
    if walk.path.last().map(|&end| &objective[end]) != objective.iter().max() {
        return Err(WalkError::BadStep(
            walk.path.len(),
            "is missing: the walk stops short of the optimum",
        ));
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use shadows_geometry::Description;

    use super::*;

    #[test]
    fn each_kind_of_fault_is_found() {
        let square =
            Polytope::new(&Description::from_lattice_points(&[[0, 0], [0, 1], [1, 0], [1, 1]]))
                .unwrap();
        let vector = |x: i64, y: i64| Vector::from(vec![x.into(), y.into()]);
        let step = |path: &[usize], stage| {
            let stages = vec![(stage, path.len() - 1)];
            let walk = Walk {
                path: path.to_vec(),
                stages,
                objective: vector(1, 2),
                sigma: None,
                basis: None,
                choices: Vec::new(),
                tied: false,
            };
            audit(&square, &walk).err().map(|error| error.to_string())
        };
        assert_eq!(step(&[0, 1, 3], Stage::Leg(vector(1, 1))), None);
        assert!(step(&[0, 3], Stage::Plain).unwrap().contains("not an edge"));
        assert!(step(&[1, 0, 2, 3], Stage::Plain).unwrap().contains("does not improve"));
        assert!(step(&[0, 1], Stage::Plain).unwrap().contains("stops short"));
        assert!(step(&[0, 1, 3], Stage::Leg(vector(0, 1))).unwrap().contains("auxiliary"));
    }
}
