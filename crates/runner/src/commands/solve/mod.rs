//! `solve`.

mod decimal;
mod text;

use std::path::PathBuf;

use anyhow::{Context, Result};
use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use shadows_formats::parse_number;
use shadows_geometry::Int;
use shadows_harness::input;
use shadows_harness::solve::{Problem, denominator, simplex_rule, solve};
use shadows_simplex::{Options, Rule};

use self::text::Listing;
use crate::args::{Common, Numbers, ReadArgs};
use crate::output;
use crate::status::Status;
use crate::terminal::Terminal;

const EXAMPLES: &str = "\
Examples:
  shadows solve testdata/inputs/degenerate-cycling.lp --trace
  shadows solve testdata/reference/todd.ine --objective -1,-1,-1,-1 --rule bland
  shadows generate fractional-matching --nodes 60 --edges 300 --out matching.lp
  shadows solve matching.lp --rule two-phase --denominator 2";

/// Solve a linear program by the simplex method, exactly
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Solve {
    /// An LP or MPS file, or any file of inequalities or of points; - is standard input
    #[arg(value_name = "FILE")]
    file: PathBuf,
    /// The pivot rule; greatest-improvement is the classical one, for any objective
    #[arg(long, value_name = "RULE", default_value_t, value_parser = rule_parser())]
    rule: Rule,
    /// A vector to maximise, such as 1,-2,3/4, in place of the file's objective
    #[arg(long, value_name = "VECTOR", allow_hyphen_values = true)]
    objective: Option<Numbers>,
    /// The first vertex [default: found by phase 0]
    #[arg(long, value_name = "POINT", allow_hyphen_values = true)]
    start: Option<Numbers>,
    /// States that Q times every vertex is integral, which the theorems' bounds need [default for
    /// points: the least such Q]
    #[arg(long, value_name = "Q", allow_negative_numbers = true, value_parser = parse_denominator)]
    denominator: Option<Int>,
    /// List the rule's pivots
    #[arg(long)]
    trace: bool,
    #[command(flatten)]
    read: ReadArgs,
}

fn rule_parser() -> impl TypedValueParser<Value = Rule> {
    PossibleValuesParser::new(Rule::ALL.iter().map(|rule| rule.name()))
        .try_map(|name| simplex_rule(&name))
}

fn parse_denominator(text: &str) -> Result<Int> {
    Ok(denominator(parse_number(text)?)?)
}

impl Solve {
    pub fn run(self, common: &Common) -> Result<Status> {
        let (file, terminal) = (input::shown(&self.file), Terminal::new(common));
        let entry = input::only_entry(&self.file, &self.read.options(), &terminal)?;
        let mut options = Options::new(self.rule);
        (options.denominator, options.trace) = (self.denominator, self.trace);
        options.start = self.start.map(|start| start.0);
        let objective = self.objective.map(|objective| objective.0);
        let answer =
            solve(Problem::Entry(&entry), objective, options, &terminal).context(file.clone())?;

        if !common.quiet {
            answer.notices.iter().for_each(|text| output::notice(format!("{file}: {text}")));
        }
        output::even_if_unread(if common.json {
            output::json(&answer.json(&entry.name).context(file)?)
        } else {
            output::line(Listing::new(&answer).text())
        })?;
        Ok(if answer.exceeds_bound() { Status::Violated } else { Status::Fine })
    }
}
