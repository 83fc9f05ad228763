//! The paper's claims. The text that a reader sees is the text that is evaluated.

use std::str::FromStr;
use std::sync::LazyLock;

use itertools::Itertools;
use shadows_simplex::Rule;

use super::parse;
use super::statement::{Claim, Origin};
use crate::error::{Error, ErrorKind, OrFail, Result};

const fn theorem(source: &'static str, text: &'static str) -> (Origin, &'static str) {
    (Origin::Theorem(source), text)
}

const STATEMENTS: [(Origin, &str); 17] = [
    theorem("Thm 1.1", "half-3d: monotone-diameter <= 3*d if k <= 2"),
    theorem("Thm 1.1", "half-rule: half-integral <= d + 2*n if k <= 2"),
    // `t` has a value only where the support is constant.
    theorem("Prop 1.2", "half-support: half-integral <= 2*t if k <= 2"),
    theorem("Thm 1.3", "level: monotone-diameter <= (d-1)*m + 1"),
    theorem("Thm 1.3, proof", "level-rule: level <= (d-1)*m + 1"),
    theorem("Cor 1.4", "level-norm: monotone-diameter <= (d-1)*norm*n*k + 1"),
    theorem("Cor 2.4", "level-sparse: monotone-diameter <= (d-1)*norm*s*k + 1"),
    theorem("Thm 1.5", "shadow: lattice-shadow <= d*n*k*norm"),
    theorem("Thm 1.5", "shadow-diameter: monotone-diameter <= d^2*k*norm"),
    theorem("Thm 1.6", "lex-start: lex-start <= d*k"),
    theorem("Thm 1.7", "two-phase: two-phase <= d*(k + floor(k/2))"),
    theorem("Lemma 3.3", "greatest-improvement: greatest-improvement <= d*k"),
    theorem("Lemma 3.3", "nearest-lex: nearest-lex <= d*floor(k/2)"),
    theorem("§1.1", "kleinschmidt-onn: diameter <= d*k"),
    // The paper quotes these two without their hypotheses, and the 0/1 cube would break them.
    theorem("§1.1", "del-pia-michini: diameter <= floor((k-1/2)*d) if k >= 2"),
    theorem("§1.1", "deza-pournin: diameter <= k*d - ceil(2*d/3) - (k-3) if k >= 3"),
    (Origin::Question("open question, §1"), "dk-monotone: monotone-diameter <= d*k"),
];

/// The theorems that speak of real pivots, so that the simplex method is run on their witnesses.
const SIMPLEX_RULES: [(&str, Rule); 3] = [
    ("half-support", Rule::HalfIntegral),
    ("shadow", Rule::LatticeShadow),
    ("two-phase", Rule::TwoPhase),
];

/// The paper's 17 claims, in the order of the reports.
pub static PAPER: LazyLock<Vec<Claim>> = LazyLock::new(|| {
    let claim = |&(origin, text): &(Origin, &str)| {
        let claim = parse::claim(text).expect("a well-formed claim");
        let simplex_rule = SIMPLEX_RULES.iter().find(|(id, _)| *id == claim.id).map(|row| row.1);
        Claim { origin, simplex_rule, ..claim }
    };
    STATEMENTS.iter().map(claim).collect()
});

impl FromStr for Claim {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let is_id = text.trim().chars().all(|c| c.is_ascii_alphanumeric() || c == '-');
        if is_id { Self::of_paper(text) } else { parse::claim(text) }
    }
}

impl Claim {
    /// What a reader must know beside its verdict, as plain sentences.
    pub fn remark(&self) -> Option<&'static str> {
        let is_refuted = self.id == "dk-monotone" && self.origin != Origin::User;
        is_refuted.then_some(
            "False in general: a polytope with d = 6 and k = 41 needs 247 > 246 steps. \
             See docs/counterexamples.md.",
        )
    }

    /// The paper's claim with this id.
    pub fn of_paper(id: &str) -> Result<Self> {
        let named = PAPER.iter().find(|claim| claim.id.eq_ignore_ascii_case(id.trim()));
        let ids = PAPER.iter().map(|claim| &claim.id).format(", ");
        let message = format_args!(
            "the paper has no claim `{id}`; its claims are {ids}. A claim of your own is a formula, such as 'monotone-diameter <= d*k'"
        );
        named.cloned().or_fail(ErrorKind::Claim, message)
    }
}
