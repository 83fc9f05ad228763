//! `path`.

use std::path::PathBuf;

use anyhow::{Context, Result, anyhow, ensure};
use clap::Args;
use shadows_certificate::Certificate;
use shadows_formats::{Entry, shortened};
use shadows_geometry::{Objective, Polytope, Rational, Vector, primitive};
use shadows_harness::text::{abridged, counted, whole_tuple};
use shadows_harness::{Budget, Exact, certificates, disk, hull_of, input, retrace};
use shadows_monotone_path::{Rule, ShadowRule, Sigma, Walk, WalkError, walk, walk_by};

use crate::args::{Common, Numbers, ReadArgs, improving_direction, objective};
use crate::display::walk::Itinerary;
use crate::output;
use crate::status::Status;
use crate::terminal::Terminal;

const EXAMPLES: &str = "\
Examples:
  shadows path testdata/reference/todd.ine --objective -1,-1,-1,-1
  shadows path cube.ext --objective 1,2,3 --start 0,0,0 --rule lattice-shadow --svg shadow.svg
  shadows path cube.ext --objective 1,2,3 --rule lex-start --sigma -2,1,-3
  shadows path cube.ext --objective 1,2,3 --auxiliary 1,1,4
  shadows path results/records/d3-k4.json";

/// Walk along a polytope's edges to the optimum of one objective
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Path {
    /// A polytope or LP file, where - is standard input; or a certificate, whose walk is replayed
    file: PathBuf,
    /// The objective to maximise, such as 1,-2,3/4 [default: the file's own]
    #[arg(long, value_name = "VECTOR", allow_hyphen_values = true)]
    objective: Option<Numbers>,
    /// The first vertex [default: the one with the longest walk]
    #[arg(long, value_name = "VERTEX", allow_hyphen_values = true)]
    start: Option<Numbers>,
    /// shortest, height, lattice-shadow, level, lex-start, greatest-improvement, nearest-lex,
    /// two-phase, half-integral, greedy, steepest-edge or steepest-edge-l1. greatest-improvement takes
    /// any objective here, unlike the measure of that name; nearest-lex is for x_σ only
    #[arg(long, default_value_t = Rule::Shortest)]
    rule: Rule,
    /// Signed coordinates, the most significant first, for lex-start and greatest-improvement
    #[arg(long, value_name = "2,-1,3", allow_hyphen_values = true, value_parser = parse_sigma)]
    sigma: Option<Sigma>,
    /// Walk one shadow leg with this auxiliary vector, from the vertex that minimises it
    #[arg(long, value_name = "VECTOR", allow_hyphen_values = true)]
    auxiliary: Option<Numbers>,
    /// Draw the polytope's shadow, with the walk on it
    #[arg(long, value_name = "FILE")]
    svg: Option<PathBuf>,
    /// The work allowed for the hull, or `unlimited` [default: 2000000000]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    budget: Option<Budget>,
    #[command(flatten)]
    read: ReadArgs,
}

impl Path {
    pub fn run(self, common: &Common) -> Result<Status> {
        if let Some(certificate) = self.certificate() {
            return self.replay(&certificate, common).with_context(|| input::shown(&self.file));
        }
        ensure!(
            self.auxiliary.is_none() || [Rule::Shortest, Rule::LatticeShadow].contains(&self.rule),
            "--auxiliary gives a shadow rule of its own; leave out --rule"
        );
        ensure!(
            self.rule != Rule::LexStart || self.sigma.is_some(),
            "the rule lex-start needs --sigma, the signed coordinates from the most significant, as in --sigma 2,-1,3"
        );
        let file = input::shown(&self.file);
        let budget = self.budget.unwrap_or_default();
        let options = input::limited(&self.read.options(), budget);
        let entry = input::only_entry(&self.file, &options, &Terminal::new(common))?;
        let stated = self.stated_objective(&file, &entry)?;
        let polytope = input::polytope(&file, &entry, budget)?;
        let walk = self.walk(&polytope, stated.as_ref()).context(file.clone())?;
        if !common.quiet {
            let rounding = input::rounding_notice(&file, &entry, &polytope);
            rounding.into_iter().chain(self.unused_flags()).for_each(output::notice);
        }
        let rule = if self.auxiliary.is_some() { "shadow-rule" } else { self.rule.name() };
        self.show((&entry.name, rule), &polytope, stated, &walk, common)
    }

    /// The file as a certificate, if it is one and no flag asks for another walk on its points.
    fn certificate(&self) -> Option<Certificate> {
        let Self { file, objective, start, rule, sigma, auxiliary, .. } = self;
        let is_bare =
            objective.is_none() && start.is_none() && sigma.is_none() && auxiliary.is_none();
        (is_bare && *rule == Rule::Shortest && file.is_file())
            .then(|| certificates::read(file).ok())?
    }

    fn replay(&self, certificate: &Certificate, common: &Common) -> Result<Status> {
        let polytope = hull_of(certificate, self.budget.unwrap_or_default())?;
        input::check_room(&polytope)?;
        let rule = certificates::measure_of(certificate).and_then(|measure| measure.rule());
        let rule = rule.map_or(certificate.measure.name(), Rule::name);
        self.show(
            (&certificate.name, rule),
            &polytope,
            None,
            &retrace(&polytope, certificate)?,
            common,
        )
    }

    fn show(
        &self,
        (name, rule): (&str, &'static str),
        polytope: &Polytope,
        stated: Option<Objective>,
        walk: &Walk,
        common: &Common,
    ) -> Result<Status> {
        let objective = stated.unwrap_or_else(|| {
            Objective::maximize(Exact::rationals(&Exact::list(walk.objective.to_ints())))
        });
        let itinerary = Itinerary::new(name, rule, polytope, &objective, walk);
        if let Some(svg) = &self.svg {
            let title =
                format!("{}: {rule}, {}", shortened(name, 36), counted(walk.length(), "step"));
            let objective = (objective.sense, &itinerary.objective[..]);
            disk::write(svg, shadows_report::shadow_svg(polytope, walk, objective, &title))?;
        }
        if common.json { output::json(&itinerary) } else { output::line(itinerary.text()) }?;
        Ok(Status::Fine)
    }

    fn maximises_x_sigma(&self) -> bool {
        self.rule == Rule::NearestLex
            || (self.rule == Rule::GreatestImprovement && self.sigma.is_some())
    }

    /// The objective of the flag or else of the file, or `None` for a rule that brings its own.
    fn stated_objective(&self, file: &str, entry: &Entry) -> Result<Option<Objective>> {
        (!self.maximises_x_sigma())
            .then(|| objective(self.objective.as_ref(), file, entry))
            .transpose()
    }

    fn unused_flags(&self) -> Vec<String> {
        let rule = self.rule;
        let takes_sigma = matches!(rule, Rule::LexStart | Rule::GreatestImprovement);
        let objective = (self.objective.is_some() && self.maximises_x_sigma())
            .then(|| format!("--objective is not used: here the rule {rule} maximises x_sigma"));
        let sigma = (self.sigma.is_some() && !takes_sigma)
            .then(|| format!("--sigma is not used: the rule {rule} takes none"));
        objective.into_iter().chain(sigma).collect()
    }

    fn walk(&self, polytope: &Polytope, objective: Option<&Objective>) -> Result<Walk> {
        input::check_room(polytope)?;
        let n = polytope.ambient_dim();
        let lengths = [
            ("--objective", self.objective.as_ref().map(|numbers| numbers.0.len())),
            ("--start", self.start.as_ref().map(|numbers| numbers.0.len())),
            ("--auxiliary", self.auxiliary.as_ref().map(|numbers| numbers.0.len())),
            ("--sigma", self.sigma.as_ref().map(|sigma| sigma.entries().len())),
        ];
        for (flag, length) in lengths {
            let (length, expected) = (length.unwrap_or(n), counted(n, "coordinate"));
            let entries = if length == 1 { "entry" } else { "entries" };
            ensure!(length == n, "{flag} has {length} {entries}, but the polytope has {expected}");
        }
        let start = self.start.as_ref().map(|point| vertex_at(polytope, &point.0)).transpose()?;
        let upward = objective.map_or_else(|| Vector::zero(n), improving_direction);
        if let Some(w) = &self.auxiliary {
            let rule = ShadowRule::from_minimum(polytope, primitive(&w.0).into());
            let rule = rule.context("--auxiliary must be least at one vertex alone")?;
            return walk_by(polytope, &rule, &upward, start).map_err(|error| match error {
                WalkError::NotAStart => {
                    anyhow!("--auxiliary is not least at --start; leave --start out")
                }
                _ => error.into(),
            });
        }
        walk(polytope, self.rule, &upward, self.sigma.as_ref(), start).map_err(
            |error| match error {
                WalkError::WrongStart(top) => anyhow!(
                    "{error}, which is {}; give that as --start, or leave --start out",
                    whole_tuple(polytope.point(top))
                ),
                WalkError::NotHalfIntegral => {
                    anyhow!("{error}, and here k is {}", abridged(polytope.k()))
                }
                _ => error.into(),
            },
        )
    }
}

fn parse_sigma(text: &str) -> Result<Sigma> {
    let whole = |x: &Rational| i64::try_from(x.numer()).ok().filter(|_| x.is_integer());
    let entries: Option<Vec<i64>> = text.parse::<Numbers>()?.0.iter().map(whole).collect();
    Ok(Sigma::new(&entries.context(WalkError::NotAPermutation)?)?)
}

fn vertex_at(polytope: &Polytope, point: &[Rational]) -> Result<usize> {
    polytope.find_vertex(point).with_context(|| {
        let square_distance = |vertex: &Vec<Rational>| -> Rational {
            vertex.iter().zip(point).map(|(x, y)| (x - y) * (x - y)).sum()
        };
        let vertices = (0..polytope.vertex_count()).map(|v| polytope.point(v));
        let nearest = whole_tuple(vertices.min_by_key(square_distance).unwrap_or_default());
        format!("the start {} is not a vertex; the nearest vertex is {nearest}", whole_tuple(point))
    })
}
