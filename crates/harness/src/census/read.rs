//! The folder of a finished census, read back.

use std::path::{Path, PathBuf};

use shadows_extremal::Code;
use shadows_monotone_path::Measure;

use super::counts::CensusCounts;
use super::files::COUNTS;
use super::{classes, tables};
use crate::claim::{Claim, Verdict};
use crate::error::{At, Result, ensure};
use crate::experiment::{Command, Experiment};
use crate::folder::Sealed;
use crate::folder::names::EXPERIMENT;
use crate::results::witnesses;
use crate::tally::add_counts;

/// The folder of a finished census, or of its merged shards.
#[derive(Debug)]
#[non_exhaustive]
pub struct CensusFolder {
    /// Where it is.
    pub dir: PathBuf,
    /// What was run.
    pub experiment: Experiment,
    /// In the order of the tallies in `counts`.
    pub claims: Vec<Claim>,
    /// An older folder has no count of orientations, and no list of a claim's smallest counterexamples.
    pub counts: CensusCounts,
    /// Whether it is an older folder that may cover only one image of each class. What a symmetry can
    /// change is then a lower bound or inconclusive in `counts`, whatever its tables say.
    pub lacks_images: bool,
}

impl CensusFolder {
    /// Reads `dir`, and checks that its counts are those of its experiment.
    pub fn open(dir: &Path) -> Result<Self> {
        let stated = dir.join(EXPERIMENT);
        let experiment = Experiment::read(&stated)?;
        let advice = "`merge` joins the shards and draws the report";
        ensure!(experiment.shard.is_none(), Request, "{} holds one shard; {advice}", dir.display());
        experiment.only_box(Command::Census).at(stated.display())?;
        let (claims, path) = (experiment.study.all_claims()?, dir.join(COUNTS));
        let is_older = !path.exists();
        let counts: CensusCounts = if is_older {
            tables::read(dir, &experiment, &claims)?
        } else {
            Sealed::open(&path, &experiment, "it is damaged; run the census again")?.take(0)?
        };
        let agree = counts.claims.len() == claims.len();
        ensure!(agree, Damaged, "{}: the claims are not those of {EXPERIMENT}", path.display());
        let lacks_images = is_older && !experiment.study.is_invariant();
        let mut folder = Self { dir: dir.into(), experiment, claims, counts, lacks_images };
        if lacks_images {
            folder.doubt_other_images();
        }
        Ok(folder)
    }

    /// The name of a polytope.
    pub fn id(&self, code: Code) -> String {
        classes::id(&self.experiment, code)
    }

    /// The certificate of a measure from the folder, with `/` between the names, if the folder keeps it.
    pub fn certificate(&self, code: Code, measure: Measure) -> Option<String> {
        Some(witnesses::path(&self.id(code), measure)).filter(|path| self.dir.join(path).is_file())
    }

    fn doubt_other_images(&mut self) {
        let choices = self.experiment.study.choices;
        let lengths = self.counts.lengths.iter_mut();
        let variant = lengths.filter(|(measure, _)| !measure.under(choices).is_invariant());
        for lengths in variant.flat_map(|(_, by_levels)| by_levels.values_mut()) {
            add_counts(&mut lengths.at_least, std::mem::take(&mut lengths.exact));
        }
        let tallies = self.claims.iter().zip(&mut self.counts.claims);
        for (_, tally) in tallies.filter(|(claim, _)| !claim.is_invariant()) {
            let held = tally.verdicts.remove(&Verdict::Holds);
            add_counts(&mut tally.verdicts, held.map(|count| (Verdict::Inconclusive, count)));
        }
    }
}
