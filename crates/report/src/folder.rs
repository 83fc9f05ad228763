//! The entry points for a results folder of either kind.

use std::path::{Path, PathBuf};

use shadows_harness::{
    CensusFolder, Command, EXPERIMENT, Error, ErrorKind, Experiment, Result, Results, Verdict,
};

use crate::overview::Overview;
use crate::{census, latex, sweep};

/// The folder of a finished sweep, check, census or merge, ready to be shown.
#[derive(Debug)]
pub struct Report(Kind);

#[derive(Debug)]
enum Kind {
    Sweep(Results),
    Census(CensusFolder),
}

/// Draws the report of the folder `dir` into it, and returns the file.
pub fn draw(dir: &Path) -> Result<PathBuf> {
    Report::open(dir)?.write()
}

/// Draws the report of a sweep or check into its folder, and returns the file.
pub fn write(results: &Results) -> Result<PathBuf> {
    sweep::page(results)?.write(&results.dir)
}

impl Report {
    /// Reads the folder `dir`.
    pub fn open(dir: &Path) -> Result<Self> {
        let stated = dir.join(EXPERIMENT);
        let experiment = stated.exists().then(|| Experiment::read(&stated)).transpose()?;
        match experiment.map(|it| it.command) {
            Some(Command::Census) => CensusFolder::open(dir).map(Kind::Census),
            Some(Command::Hunt) => {
                let advice = "`path CERTIFICATE --svg FILE` draws its walk from witnesses/";
                let cause =
                    format_args!("{} holds a hunt, which has no report; {advice}", dir.display());
                Err(Error::new(ErrorKind::Request, cause))
            }
            _ => Results::open(dir).map(Kind::Sweep),
        }
        .map(Self)
    }

    /// Draws `report.html` into the folder, and returns the file.
    pub fn write(&self) -> Result<PathBuf> {
        match &self.0 {
            Kind::Sweep(results) => write(results),
            Kind::Census(folder) => census::page(folder)?.write(&folder.dir),
        }
    }

    /// The table of verdicts with its notes, as LaTeX that needs no package and is as wide as the text.
    pub fn latex(&self) -> String {
        latex::table(&self.overview())
    }

    /// The number of polytopes.
    pub fn polytopes(&self) -> u64 {
        self.overview().polytopes
    }

    /// The worst verdict on any claim.
    pub fn verdict(&self) -> Verdict {
        self.overview().verdict()
    }

    fn overview(&self) -> Overview {
        match &self.0 {
            Kind::Sweep(results) => sweep::overview(results),
            Kind::Census(folder) => census::overview(folder),
        }
    }
}
