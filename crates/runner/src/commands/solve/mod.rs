//! `solve`.

mod answer;
mod decimal;
mod json;
mod text;

use std::borrow::Cow;
use std::path::PathBuf;

use anyhow::{Context, Result, bail, ensure};
use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use num_traits::Signed;
use shadows_formats::{Entry, parse_number};
use shadows_geometry::memory::{Meter, rational_bytes};
use shadows_geometry::{Description, Int, LinearProgram, Objective, Sense, Stage};
use shadows_harness::{Budget, Error, ErrorKind, input};
use shadows_simplex::{Options, Rule, Solution, solve};

use self::answer::Answer;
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
    /// An LP or MPS file, or a file of inequalities such as .ine; - is standard input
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
    /// States that Q times every vertex is integral, which the theorems' bounds need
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
        .try_map(|name| Rule::from_name(&name).ok_or("no such rule"))
}

fn parse_denominator(text: &str) -> Result<Int> {
    let q = parse_number(text)?;
    ensure!(q.is_integer() && q.is_positive(), "expected a positive whole number");
    Ok(q.to_integer())
}

fn failure(file: &str, error: shadows_simplex::Error) -> Error {
    if let shadows_simplex::Error::Unproven(_) = error {
        let advice = "This is a bug; the file and the command line show it again";
        return Error::new(ErrorKind::Internal, format_args!("{file}: {error}. {advice}"));
    }
    Error::new(ErrorKind::Input, format_args!("{file}: {error}"))
}

impl Solve {
    pub fn run(self, common: &Common) -> Result<Status> {
        let file = input::shown(&self.file);
        let entry = input::only_entry(&self.file, &self.read.options(), &Terminal::new(common))?;
        let program = self.program(&entry).with_context(|| file.clone())?;
        let mut options = Options::new(self.rule);
        options.denominator = self.denominator.clone();
        options.start = self.start.clone().map(|start| start.0);
        options.trace = self.trace;
        let memory = *options.memory.insert(Budget::default().limits().memory);
        let solution = solve(&program, &options).map_err(|error| failure(&file, error))?;
        if let Some(trace) = solution.trace.as_ref().filter(|_| common.json) {
            let bytes = trace.vertices().flatten().map(rational_bytes).sum();
            output::check_json(Meter::of(Stage::Trace, memory), 1, bytes).context(file.clone())?;
        }

        if !common.quiet {
            self.notices(&entry, &solution)
                .for_each(|text| output::notice(format!("{file}: {text}")));
        }
        let answer = Answer { program: &program, solution: &solution };
        output::even_if_unread(if common.json {
            output::json(&answer.json(&entry.name))
        } else {
            output::line(answer.text())
        })?;
        let exceeded = solution.bound.as_ref().is_ok_and(|bound| answer.exceeds(bound));
        Ok(if exceeded { Status::Violated } else { Status::Fine })
    }

    fn program<'a>(&self, entry: &'a Entry) -> Result<Cow<'a, LinearProgram>> {
        let given = self.objective.clone().map(|vector| Objective::maximize(vector.0));
        if let Some(program) = entry.program() {
            return Ok(given.map_or(Cow::Borrowed(program), |objective| {
                Cow::Owned(LinearProgram { objective, ..program.clone() })
            }));
        }
        let Description::Constraints { ambient_dim, rows } = &*entry.description()? else {
            bail!(
                "it lists points, and `solve` needs inequalities; `path` walks on a list of points"
            );
        };
        let objective = given.or_else(|| entry.objective().cloned()).with_context(|| {
            format!("it has no objective; give one of length {ambient_dim} with --objective")
        })?;
        let (expected, found) = (*ambient_dim, objective.coefficients.len());
        ensure!(found == expected, shadows_simplex::Error::ObjectiveLength { expected, found });
        Ok(Cow::Owned(LinearProgram::from_constraints(rows, objective)))
    }

    fn notices(&self, entry: &Entry, solution: &Solution) -> impl Iterator<Item = String> {
        let minimises = entry.objective().is_some_and(|own| own.sense == Sense::Minimize);
        let turned = (minimises && self.objective.is_some()).then(|| {
            "--objective is maximised, though the file's own objective is minimised".into()
        });
        let replaced = (solution.rule != self.rule).then(|| {
            let (asked, ran) = (self.rule, solution.rule);
            format!(
                "{asked} needs a bounding box and the region is unbounded, so {ran} ran instead"
            )
        });
        turned.into_iter().chain(replaced)
    }
}
