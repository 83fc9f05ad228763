//! What is asked of each polytope.

use itertools::Itertools;
use shadows_monotone_path::{Choices, Measure};

use crate::claim::{Claim, PAPER};
use crate::error::{Result, bail};
use crate::settings::{Budget, Measures};
use crate::sink::Sink;

/// What to measure and judge on each polytope. The default is every measure and claim of the paper.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Study {
    /// The measures to take, beside those of `claims`.
    pub measures: Measures,
    /// The work allowed for one measure of one polytope.
    pub budget: Budget,
    /// Whether the rules make the first of their free choices, or all.
    pub choices: Choices,
    /// The ids of the paper's claims to judge, or `None` for all. Only those on `measures` are judged.
    pub paper: Option<Vec<String>>,
    /// Further claims.
    pub claims: Vec<Claim>,
}

impl Study {
    /// Judges these claims alone, and takes only their measures.
    pub fn of_claims(claims: impl IntoIterator<Item = Claim>) -> Self {
        Self { claims: claims.into_iter().collect(), ..Self::of_measures([]) }
    }

    /// Takes these measures, and judges the paper's claims on them.
    pub fn of_measures(measures: impl IntoIterator<Item = Measure>) -> Self {
        Self { measures: measures.into_iter().collect(), ..Self::default() }
    }

    /// What a hunt drives up: `measure`, or that of `claim`, or else the monotone diameter.
    pub fn of_hunt(measure: Option<Measure>, claim: Option<Claim>) -> Self {
        let by_default = claim.is_none().then_some(Measure::MonotoneDiameter);
        Self { measures: measure.or(by_default).into_iter().collect(), ..Self::of_claims(claim) }
    }

    /// The measures that were asked for, and those that the further claims need.
    pub fn all_measures(&self) -> Measures {
        self.measures.iter().chain(self.claims.iter().flat_map(Claim::measures)).collect()
    }

    /// The claims to judge: the paper's, and then the further ones. Their ids must differ.
    pub fn all_claims(&self) -> Result<Vec<Claim>> {
        self.paper.iter().flatten().try_for_each(|id| Claim::of_paper(id).map(drop))?;
        let paper = self.chosen_of_paper().filter(|claim| self.measures.contains(claim.measure));
        let claims = paper.chain(&self.claims).unique_by(|claim| (claim.to_string(), claim.origin));
        let claims = claims.map(|claim| claim.under(self.choices)).collect_vec();
        let named =
            PAPER.iter().chain(&claims).unique_by(|claim| (claim.to_string(), claim.origin));
        if let Some(id) = named.map(|claim| &claim.id).duplicates().next() {
            bail!(Claim, "two claims are called `{id}`; give yours another name");
        }
        Ok(claims)
    }

    pub(crate) fn chosen_of_paper(&self) -> impl Iterator<Item = &Claim> {
        let is = |claim: &Claim, id: &String| claim.id.eq_ignore_ascii_case(id.trim());
        PAPER.iter().filter(move |claim| {
            self.paper.as_ref().is_none_or(|ids| ids.iter().any(|id| is(claim, id)))
        })
    }

    /// Whether the symmetries of a box change none of its values and verdicts.
    pub(crate) fn is_invariant(&self) -> bool {
        self.measures.iter().all(|measure| measure.under(self.choices).is_invariant())
            && self.all_claims().is_ok_and(|claims| claims.iter().all(Claim::is_invariant))
    }

    pub(crate) fn caution(&self, sink: &dyn Sink) {
        self.claims.iter().flat_map(Claim::cautions).unique().for_each(|text| sink.notice(text));
    }
}
