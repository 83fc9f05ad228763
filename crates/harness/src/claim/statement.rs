//! What a claim says.

use std::cmp::Ordering;
use std::fmt;

use itertools::Itertools;
use shadows_monotone_path::{Choices, Measure};

use super::expression::{Expression, Hypothesis, INVARIANT, PARAMETERS};
use crate::text::qualification;

/// On every polytope that meets the hypothesis, `measure` compares with the bound as the formula says.
///
/// It parses from `[name:] measure <= bound [if hypothesis]`, also with `<`, `>=`, `>` or `==`, and from
/// the id of a claim of the paper.
#[derive(Clone, Debug)]
pub struct Claim {
    /// Its name, or its formula if it has none.
    pub id: String,
    /// The inequality and its hypothesis.
    pub formula: String,
    /// Who makes it.
    pub origin: Origin,
    /// What it bounds.
    pub measure: Measure,
    /// The ways in which the measure may compare with the bound.
    pub(super) allowed: &'static [Ordering],
    pub(super) bound: Expression,
    pub(super) hypothesis: Option<Hypothesis>,
    /// Those of the study that it is judged in.
    pub(super) choices: Choices,
    /// For a theorem about real pivots, its rule in the simplex method.
    pub(crate) simplex_rule: Option<shadows_simplex::Rule>,
}

/// Who makes a claim, and where in the paper.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Origin {
    /// The paper proves or quotes it.
    Theorem(&'static str),
    /// The paper asks whether it is true.
    Question(&'static str),
    /// The user states it.
    User,
}

impl Claim {
    /// Every measure that it needs, its own first.
    pub fn measures(&self) -> impl Iterator<Item = Measure> + use<> {
        [self.measure].into_iter().chain(self.mentions().1).unique()
    }

    /// The parameters and the measures in its bound and its hypothesis.
    pub(crate) fn mentions(&self) -> (Vec<&'static str>, Vec<Measure>) {
        let comparisons = self.hypothesis.iter().flat_map(|it| it.0.iter().flatten());
        let sides = comparisons.flat_map(|comparison| [&comparison.left, &comparison.right]);
        let (mut parameters, mut measures) = Default::default();
        sides.chain([&self.bound]).for_each(|it| it.mention(&mut parameters, &mut measures));
        (parameters, measures)
    }

    /// The checker's names for the parameters that it mentions.
    pub(crate) fn parameters(&self) -> impl Iterator<Item = shadows_certificate::Parameter> {
        let mentioned = self.mentions().0;
        PARAMETERS.iter().filter(move |(name, ..)| mentioned.contains(name)).map(|it| it.1)
    }

    /// Whether only a long path can break it.
    pub(crate) fn is_upper_bound(&self) -> bool {
        !self.allowed.contains(&Ordering::Greater) && self.allowed.contains(&Ordering::Less)
    }

    /// Whether all polytopes with the same `d`, `n` and `k` have the same bound.
    pub(crate) fn depends_on_box_alone(&self) -> bool {
        let (parameters, measures) = self.mentions();
        measures.is_empty() && parameters.iter().all(|name| ["d", "n", "k"].contains(name))
    }

    /// Whether it has one verdict on all images of a full-dimensional polytope under the symmetries of a box.
    pub(crate) fn is_invariant(&self) -> bool {
        self.measures().all(|measure| measure.under(self.choices).is_invariant())
            && self.mentions().0.iter().all(|name| INVARIANT.contains(name))
    }

    pub(crate) fn under(&self, choices: Choices) -> Self {
        Self { choices, ..self.clone() }
    }

    pub(crate) fn without_pivots(&self) -> Self {
        Self { simplex_rule: None, ..self.clone() }
    }

    /// What follows the formula for a reader, where a measure has several kinds of worst case.
    pub fn qualification(&self) -> String {
        self.measures().map(|measure| qualification(measure, self.choices)).unique().join("")
    }

    /// The formula with its [`qualification`](Self::qualification).
    pub fn statement(&self) -> String {
        format!("{}{}", self.formula, self.qualification())
    }

    /// What stands beside the statement: the claim's name, or its origin if it has none.
    pub fn label(&self) -> String {
        if self.id == self.formula { self.origin.to_string() } else { self.id.clone() }
    }

    /// Warns the user whose own claim says less than the names of its measures suggest.
    pub(crate) fn cautions(&self) -> impl Iterator<Item = String> {
        self.measures().filter(|_| self.origin == Origin::User).filter_map(|measure| {
            Some(format!(
                "`{}`: the measure {measure} is a worst case over {}. Other objectives or starts may \
                 need more steps, and `holds` says nothing about them",
                self.id,
                measure.restriction()?
            ))
        })
    }
}

/// The text that parses to this claim.
impl fmt::Display for Claim {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.id != self.formula {
            write!(f, "{}: ", self.id)?;
        }
        f.write_str(&self.formula)
    }
}

impl fmt::Display for Origin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Theorem(source) | Self::Question(source) => source,
            Self::User => "your claim",
        })
    }
}
