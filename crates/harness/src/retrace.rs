//! From a certificate back to a walk, which knows its legs and can be drawn.

use itertools::Itertools;
use shadows_certificate::{Certificate, Point, Setting, Shape};
use shadows_geometry::{Description, Int, Polytope, Rational, Vector};
use shadows_monotone_path::{
    EdgeRule, Rule, ShadowRule, Sigma, Walk, replay, replay_by, walk_choosing,
};

use crate::certificates::measure_of;
use crate::error::ErrorKind::Input;
use crate::error::{OrFail, Result, bail, ensure};
use crate::input;
use crate::settings::Budget;

const BROKEN: &str = "the walk does not replay";

/// The hull of a certificate's points.
pub fn hull_of(certificate: &Certificate, budget: Budget) -> Result<Polytope> {
    let Shape::Points(points) = &certificate.shape else {
        bail!(Input, "it gives a Minkowski sum, and this needs a list of points")
    };
    input::hull(&Description::from_points(points.clone()), budget)
}

/// Replays a certificate's path on its polytope, with the choices or the numbers that it carries.
pub fn retrace(polytope: &Polytope, certificate: &Certificate) -> Result<Walk> {
    let Certificate { objective, sigma, setting, .. } = certificate;
    let path: Option<Vec<usize>> =
        certificate.path.iter().map(|it| polytope.find_vertex(it)).collect();
    let (path, c) =
        (path.or_fail(Input, "the walk leaves the vertices")?, Vector::from(objective.clone()));
    let sigma = sigma.iter().map(|&j| j as i64).collect_vec();
    let sigma =
        (!sigma.is_empty()).then(|| Sigma::new(&sigma)).transpose().or_fail(Input, BROKEN)?;
    let rule = || {
        let rule = measure_of(certificate).and_then(|measure| measure.rule());
        // The stored `σ` spares `nearest-lex` its search.
        let rule = rule
            .map(|rule| if rule == Rule::NearestLex { Rule::GreatestImprovement } else { rule });
        rule.or_fail(
            Input,
            format_args!("a path of the {} follows no objective", certificate.measure),
        )
    };
    let walk = match setting {
        Setting::First => replay(polytope, rule()?, &c, sigma.as_ref(), &path),
        Setting::Sigma => walk_choosing(polytope, rule()?, &c, (None, sigma.as_ref()), &path),
        Setting::Basis(rows) => {
            let rows = rows.iter().cloned().map(Vector::from).collect_vec();
            walk_choosing(polytope, rule()?, &c, (Some(&rows), None), &path)
        }
        Setting::Auxiliary(w) => {
            let rule = ShadowRule::from_minimum(polytope, w.clone().into());
            replay_by(
                polytope,
                &rule.or_fail(Input, "its auxiliary vector has several minima")?,
                &c,
                &path,
                &[],
            )
        }
        Setting::Weights(edges) => {
            replay_by(polytope, &edge_rule(polytope, edges)?, &c, &path, &[])
        }
        _ => bail!(Input, "this release cannot replay its rule"),
    };
    let walk = walk.or_fail(Input, BROKEN)?;
    ensure!(walk.path == path, Input, "{BROKEN}: the rule takes other steps");
    Ok(walk)
}

/// The weights away from the path do not matter.
fn edge_rule(polytope: &Polytope, edges: &[(Point, Point, Rational)]) -> Result<EdgeRule> {
    let arc = |(from, to, weight): &(Point, Point, Rational)| {
        Some((polytope.find_vertex(from).zip(polytope.find_vertex(to))?, weight.clone()))
    };
    let weights: std::collections::HashMap<_, _> = edges.iter().filter_map(arc).collect();
    EdgeRule::new(polytope, |v, u| weights.get(&(v, u)).cloned().unwrap_or(Int::ONE.into()))
        .or_fail(Input, BROKEN)
}
