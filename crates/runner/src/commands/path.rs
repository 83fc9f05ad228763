//! `path`.

use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use clap::Args;
use shadows_certificate::Certificate;
use shadows_geometry::Polytope;
use shadows_harness::walks::{self, Itinerary, Steering, WalkRequest};
use shadows_harness::{Budget, certificates, disk, hull_of, input};
use shadows_monotone_path::{Rule, Sigma};
use shadows_report::Drawing;

use crate::args::{Common, Numbers, ReadArgs};
use crate::status::Status;
use crate::terminal::Terminal;
use crate::{display, output};

const EXAMPLES: &str = "\
Examples:
  shadows path testdata/reference/todd.ine --objective -1,-1,-1,-1
  shadows generate cube --d 3 --k 1 --out cube.ext
  shadows path cube.ext --objective 1,2,3 --start 0,0,0
  shadows path cube.ext --objective 1,2,3 --rule lattice-shadow --svg shadow.svg
  shadows path cube.ext --objective 1,2,3 --rule lex-start --sigma -2,1,-3
  shadows path cube.ext --objective 1,2,3 --auxiliary 1,1,4
  shadows path results/records/d3-k4.json --tikz shadow.tex";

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
    /// The same as a tikzpicture, for \input in LaTeX
    #[arg(long, value_name = "FILE")]
    tikz: Option<PathBuf>,
    /// The work allowed for the hull, or `unlimited` [default: 2000000000]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    budget: Option<Budget>,
    #[command(flatten)]
    read: ReadArgs,
}

impl Path {
    pub fn run(self, common: &Common) -> Result<Status> {
        self.drawings().try_for_each(|(drawing, file)| drawing.check_name(file))?;
        let (file, budget) = (input::shown(&self.file), self.budget.unwrap_or_default());
        if let Some(certificate) = self.certificate() {
            let polytope = hull_of(&certificate, budget).context(file.clone())?;
            let walk = Itinerary::of_certificate(&polytope, &certificate).context(file)?;
            return self.show(&polytope, &walk, common);
        }
        let request = self.request()?;
        let options = input::limited(&self.read.options(), budget);
        let entry = input::only_entry(&self.file, &options, &Terminal::new(common))?;
        let objective = request.objective_for(&file, entry.objective())?;
        let polytope = input::polytope(&file, &entry, budget)?;
        let walk = request.walk(&entry.name, &polytope, objective).context(file.clone())?;
        if !common.quiet {
            let rounding = input::rounding_notice(&file, &entry, &polytope);
            rounding.into_iter().chain(request.unused()).for_each(output::notice);
        }
        self.show(&polytope, &walk, common)
    }

    /// The file as a certificate, if it is one and no flag asks for another walk on its points.
    fn certificate(&self) -> Option<Certificate> {
        let Self { file, objective, start, rule, sigma, auxiliary, .. } = self;
        let is_bare =
            objective.is_none() && start.is_none() && sigma.is_none() && auxiliary.is_none();
        (is_bare && *rule == Rule::Shortest && file.is_file())
            .then(|| certificates::read(file).ok())?
    }

    fn request(&self) -> Result<WalkRequest> {
        ensure!(
            self.auxiliary.is_none() || [Rule::Shortest, Rule::LatticeShadow].contains(&self.rule),
            "--auxiliary gives a shadow rule of its own; leave out --rule"
        );
        let vector = |flag: &Option<Numbers>| flag.clone().map(|numbers| numbers.0);
        let steering =
            vector(&self.auxiliary).map_or(Steering::Named(self.rule), Steering::Auxiliary);
        let mut request = WalkRequest::new(steering);
        (request.objective, request.start) = (vector(&self.objective), vector(&self.start));
        request.sigma = self.sigma.clone();
        Ok(request)
    }

    fn drawings(&self) -> impl Iterator<Item = (Drawing, &PathBuf)> {
        let asked = [(Drawing::Svg, &self.svg), (Drawing::Tikz, &self.tikz)];
        asked.into_iter().filter_map(|(drawing, file)| Some((drawing, file.as_ref()?)))
    }

    fn show(&self, polytope: &Polytope, walk: &Itinerary, common: &Common) -> Result<Status> {
        for (drawing, file) in self.drawings() {
            disk::write(file, drawing.of(polytope, walk))?;
        }
        if common.json { output::json(walk) } else { output::line(display::walk::text(walk)) }?;
        Ok(Status::Fine)
    }
}

fn parse_sigma(text: &str) -> Result<Sigma> {
    Ok(walks::sigma(&text.parse::<Numbers>()?.0)?)
}
