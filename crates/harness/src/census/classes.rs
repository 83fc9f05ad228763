//! Measuring the classes of a box.

use shadows_extremal::{Census, Code};
use shadows_geometry::Polytope;
use shadows_monotone_path::Measure;

use super::counts::CensusCounts;
use crate::claim::Claim;
use crate::error::{ErrorKind, OrFail, Result};
use crate::experiment::{Command, Experiment};
use crate::profile::Profile;
use crate::proofs::confirm;
use crate::sink::Sink;
use crate::study::{Examiner, Watcher};

pub struct Classes<'a> {
    pub census: Census,
    pub examiner: Examiner,
    /// The part of the study that the symmetries of the box can change, and that every image needs.
    variant: Examiner,
    experiment: &'a Experiment,
    sink: &'a dyn Sink,
}

impl<'a> Classes<'a> {
    pub fn new(experiment: &'a Experiment, sink: &'a dyn Sink) -> Result<Self> {
        let (d, k) = experiment.only_box(Command::Census)?;
        let examiner = Examiner::new(&experiment.study)?;
        let claims = examiner.claims.iter().filter(|claim| !claim.is_invariant());
        // The simplex method only checks the searches, and one image of each class does for that.
        let claims: Vec<Claim> = claims.map(Claim::without_pivots).collect();
        let measures = examiner
            .measures
            .iter()
            .filter(|measure| !measure.under(examiner.choices).is_invariant());
        let measures = measures.chain(claims.iter().flat_map(Claim::measures)).collect();
        let variant = Examiner { measures, claims, ..examiner };
        Ok(Self { census: Census::new(d, k)?, examiner, variant, experiment, sink })
    }

    pub fn count(&self, part: usize) -> Result<CensusCounts> {
        let mut counts = CensusCounts::default();
        for (class, polytope) in self.census.part(part) {
            self.sink.go_on()?;
            let (mut images, mut is_confirmed) = (Vec::new(), self.experiment.confirm);
            let mut study = |examiner: &Examiner, code, polytope: &Polytope| -> Result<()> {
                let profile = self.profile(examiner, code, polytope)?;
                if self.experiment.confirm {
                    is_confirmed &= confirm(polytope, &profile, &examiner.claims, examiner.budget)?;
                }
                images.push((code, profile));
                Ok(())
            };
            study(&self.examiner, class, &polytope)?;
            if self.variant.measures.iter().any(|measure| measure.applies_to(&polytope)) {
                for image in self.census.images(class).filter(|&image| image != class) {
                    study(&self.variant, image, &self.polytope(image)?)?;
                }
            }
            counts.add(&images);
            counts.confirmed += u64::from(is_confirmed);
        }
        Ok(counts)
    }

    /// One measure on one image. The counts hold no witness, so it is found again for a certificate.
    pub fn witness(&self, code: Code, measure: Measure) -> Result<Profile> {
        let alone = Examiner {
            measures: [measure].into_iter().collect(),
            claims: Vec::new(),
            ..self.examiner
        };
        self.profile(&alone, code, &self.polytope(code)?)
    }

    pub fn id(&self, code: Code) -> String {
        id(self.experiment, code)
    }

    fn polytope(&self, code: Code) -> Result<Polytope> {
        self.census
            .polytope(code)
            .or_fail(ErrorKind::Damaged, "the journal names no polytope of this box")
    }

    fn profile(&self, examiner: &Examiner, code: Code, polytope: &Polytope) -> Result<Profile> {
        let watcher = Watcher { sink: self.sink, name: None, parts: None };
        examiner.examine(&self.id(code), "census", polytope, watcher)
    }
}

/// The name of a polytope in the census of `experiment`.
pub fn id(experiment: &Experiment, code: Code) -> String {
    format!("{}-{code}", experiment.stem())
}
