//! The table of claims and its legend, for a sweep, a check or a census.

use std::collections::BTreeMap;

use console::Style;
use itertools::Itertools;
use shadows_harness::text::{counted, grouped};
use shadows_harness::{Claim, Origin, Ranked, Tally, Verdict, glossary};

use crate::layout;

/// With less room than this for its cases, a claim takes two lines.
const ROOM_FOR_CASES: usize = 48;

/// How one claim has fared.
pub struct Row<'a> {
    pub claim: &'a Claim,
    pub verdict: Verdict,
    /// On how many polytopes, if there can be several.
    pub count: Option<u64>,
    /// Its measured values and their bounds.
    pub cases: Vec<String>,
}

impl<'a> Row<'a> {
    pub fn of_tally<P: Ranked>(claim: &'a Claim, tally: &Tally<P>, case: Option<String>) -> Self {
        let verdict = tally.verdict();
        let is_mixed = tally.count(verdict) < tally.applied();
        let cases = case.into_iter().chain(listed(&tally.verdicts).filter(|_| is_mixed)).collect();
        Self { claim, verdict, count: Some(tally.count(verdict)), cases }
    }

    fn is_own(&self) -> bool {
        self.claim.origin == Origin::User
    }

    fn cells(&self, is_wide: bool) -> Vec<String> {
        let Self { claim, verdict, count, cases } = self;
        let (origin, statement) = (claim.origin.to_string(), claim.statement());
        let place = if claim.label() == origin { String::new() } else { origin };
        let count = count.map(|count| format!("on {}", grouped(count))).unwrap_or_default();
        let cases = cases.iter().map(String::as_str).chain(claim.remark()).join("\n");
        if is_wide {
            return vec![claim.label(), place, statement, format!("{verdict} {count}"), cases];
        }
        let label = format!("{}\n  {place}", claim.label());
        vec![label, format!("{verdict}\n{count}"), format!("{statement}\n{cases}")]
    }

    fn style(&self) -> Style {
        let style = if self.is_own() { Style::new().bold() } else { Style::new() };
        match self.verdict {
            Verdict::Violated | Verdict::Refuted => style.red(),
            Verdict::Inconclusive => style.yellow(),
            Verdict::Holds | Verdict::NotApplicable => style,
        }
    }
}

/// The user's claims, then the paper's, then the legend. `cases` titles the cases, and `which` says which they are.
pub fn table<'a>(rows: impl Iterator<Item = Row<'a>>, cases: &str, which: &str) -> Option<String> {
    let is_idle = |row: &Row| row.verdict == Verdict::NotApplicable && !row.is_own();
    let (idle, rows): (Vec<_>, Vec<_>) = rows.sorted_by_key(|row| !row.is_own()).partition(is_idle);
    let idle = (!idle.is_empty()).then(|| {
        format!("{}: {}", idle.iter().map(|row| &row.claim.id).join(", "), Verdict::NotApplicable)
    });
    if rows.is_empty() {
        return idle;
    }
    let cells = |titles: &[&str], is_wide| {
        let titles = titles.iter().map(|&title| title.into()).collect();
        [titles].into_iter().chain(rows.iter().map(|row| row.cells(is_wide))).collect_vec()
    };
    let (wide, width) =
        (cells(&["claim", "source", "statement", "verdict", cases], true), layout::width());
    let mut widths = layout::column_widths(&wide);
    widths[4] = widths[4].min(ROOM_FOR_CASES);
    let lines = if widths.iter().sum::<usize>() + 8 <= width {
        layout::rows("<<<<<", &wide, width)
    } else {
        let last = format!("statement and {cases}");
        layout::rows("<<<", &cells(&["claim and source", "verdict", &last], false), width)
    };
    let styled =
        lines[1..].iter().zip(&rows).map(|(text, row)| row.style().apply_to(text.trim_end()));
    let mut texts = styled.map(|text| text.to_string()).collect_vec();
    let own = rows.iter().filter(|row| row.is_own()).count();
    if 0 < own && own < rows.len() {
        texts.insert(own, String::new());
    }
    texts.extend(idle);
    Some(format!("{}\n{}\n\n{}", lines[0], texts.join("\n"), legend(&rows, which, width)))
}

fn legend(rows: &[Row], which: &str, width: usize) -> String {
    let score = format!("the worst case is 7, and the bound allows 15{which}");
    let is_cut_short = rows.iter().flat_map(|row| &row.cases).any(|case| case.contains(">= "));
    let cut_short = "the budget ran out, so it may be more than 7; `holds` then means that a second \
        search ruled out more than 15";
    let cut_short = is_cut_short.then_some((">= 7 of 15", cut_short));
    let terms = glossary(rows.iter().map(|row| row.claim));
    let terms = [("7 of 15", score.as_str())].into_iter().chain(cut_short).chain(terms);
    let terms = terms.map(|(term, meaning)| vec![term.into(), meaning.into()]).collect_vec();
    layout::rows("<<", &terms, width).join("\n")
}

/// How a user's unbroken claim has fared, since the top of the table may have left the screen.
pub fn reminder<P: Ranked>(claim: &Claim, tally: &Tally<P>) -> Option<String> {
    let verdict = tally.verdict();
    let fares = if verdict == Verdict::Holds { "holds".into() } else { format!("is {verdict}") };
    let polytopes = counted(tally.count(verdict), "polytope");
    (claim.origin == Origin::User && !verdict.is_counterexample())
        .then(|| format!("Your claim `{}` {fares} on {polytopes}.", claim.id))
}

/// `2 inconclusive, 60 hold`, if any claim applied.
pub fn listed(counts: &BTreeMap<Verdict, u64>) -> Option<String> {
    let counts = counts.iter().filter(|&(&it, &count)| count > 0 && it != Verdict::NotApplicable);
    let part = |(&verdict, &count)| match verdict {
        Verdict::Holds if count > 1 => format!("{} hold", grouped(count)),
        _ => format!("{} {verdict}", grouped(count)),
    };
    Some(counts.map(part).join(", ")).filter(|text| !text.is_empty())
}
