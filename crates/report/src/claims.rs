//! Each claim's verdicts and its notable cases, for a sweep and for a census alike.

use shadows_formats::printable;
use shadows_geometry::Int;
use shadows_harness::text::grouped;
use shadows_harness::{Claim, Measure, Origin, Ranked, Relation, Tally, Tightest, Verdict};

use crate::definitions::definition;
use crate::text::{formula, number, value};

pub struct ClaimView {
    pub claim: Claim,
    /// The worst of its verdicts.
    pub verdict: Verdict,
    /// On how many polytopes it got each verdict, where it applies.
    pub verdicts: Vec<(Verdict, u64)>,
    pub showcase: Option<CaseView>,
    /// A case with less slack than the showcase.
    pub tighter: Option<CaseView>,
    pub counterexample: Option<Subject>,
}

/// A polytope, as one claim sees it.
pub struct Subject {
    pub id: String,
    pub size: String,
    /// Whether the claim's measure is known to be exact on it.
    pub exact: bool,
    pub certificate: Option<String>,
    /// Its [`score`], where the folder has that.
    pub score: Option<String>,
}

pub struct CaseView {
    pub subject: Subject,
    pub score: String,
    /// The share of an upper bound that the measure takes up.
    pub percent: Option<u8>,
}

impl ClaimView {
    /// The user's own claims come first.
    pub fn all<'a, P: Ranked + 'a>(
        claims: impl Iterator<Item = (&'a Claim, &'a Tally<P>)>,
        subject: impl Fn(&P, Measure) -> Subject,
    ) -> Vec<Self> {
        let view = |(claim, tally): (&Claim, &Tally<P>)| {
            let subject = |case: &P| subject(case, claim.measure);
            let case = |it: &Tightest<P>| CaseView::new(it, subject(&it.case));
            let applied = tally.verdicts.iter().filter(|(verdict, _)| **verdict <= Verdict::Holds);
            Self {
                claim: claim.clone(),
                verdict: tally.verdict(),
                verdicts: applied.map(|(&verdict, &count)| (verdict, count)).collect(),
                showcase: tally.showcase().map(case),
                tighter: tally.tighter_elsewhere().map(case),
                counterexample: tally.counterexamples.first().map(subject),
            }
        };
        let mut views: Vec<Self> = claims.map(view).collect();
        views.sort_by_key(|view| !view.is_own());
        views
    }

    pub fn is_own(&self) -> bool {
        self.claim.origin == Origin::User
    }

    pub fn name(&self) -> String {
        printable(&self.claim.label())
    }

    /// Its name, or its formula if it has none.
    pub fn id(&self) -> String {
        formula(&self.claim.id)
    }

    /// Empty where the name already says it.
    pub fn source(&self) -> String {
        let is_named = self.claim.id != self.claim.formula;
        if is_named { self.claim.origin.to_string() } else { String::new() }
    }

    pub fn statement(&self) -> String {
        formula(&self.claim.statement())
    }

    /// That of its measure.
    pub fn definition(&self) -> &'static str {
        definition(self.claim.measure)
    }

    /// Such as `holds on 66`, from the worst verdict on.
    pub fn tags(&self) -> Vec<(Verdict, String)> {
        let tag = |&(verdict, count): &(Verdict, u64)| {
            (verdict, format!("{verdict} on {}", grouped(count)))
        };
        match self.verdicts[..] {
            [] => vec![(Verdict::NotApplicable, "applies to none".into())],
            _ => self.verdicts.iter().map(tag).collect(),
        }
    }
}

impl CaseView {
    fn new<P>(case: &Tightest<P>, subject: Subject) -> Self {
        let (measured, bound) = (case.measured, case.bound.0.numer());
        Self {
            score: score((measured, subject.exact), case.relation, bound),
            percent: (case.relation == Relation::AtMost).then(|| percent(measured, bound)),
            subject,
        }
    }
}

/// The measured value and the bound, as in `≥ 7 of 15`.
pub fn score((measured, exact): (u128, bool), relation: Relation, bound: &Int) -> String {
    let exceeds = relation == Relation::AtMost && Int::from(measured) > *bound;
    let word = if exceeds { "exceeds" } else { relation.word() };
    format!("{} {word} {}", value(measured, exact), number(bound))
}

/// Rounded down, so that 100 means that the bound is met or passed.
pub fn percent(measured: u128, bound: &Int) -> u8 {
    let measured = Int::from(measured);
    if measured < *bound { u8::try_from(measured * 100_u8 / bound).unwrap_or(0) } else { 100 }
}
