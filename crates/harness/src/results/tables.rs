//! The files with a line or some rows for each polytope.

use std::io::Write;
use std::path::{Path, PathBuf};

use shadows_formats::printable;
use shadows_monotone_path::{Choices, Measure};

use crate::disk::{self, AtomicFile};
use crate::error::{OrFail, Result};
use crate::folder::names::{PROFILES, TABLES};
use crate::profile::Profile;
use crate::settings::Measures;
use crate::study::Study;

/// The columns after `id` and `family`, in the order of `TABLES`. The first goes on with the measures.
const COLUMNS: [&str; 4] = [
    "dim,ambient_dim,k,vertices,edges,facets,edge_directions,levels,norm,sparsity,diameter",
    "claim,bound,measured,exact,slack,verdict",
    "distance,orientations,exact",
    "claim,measured,nondegenerate_pivots,degenerate_pivots",
];

/// The columns of the four tables of a study, and a polytope's rows in them. An absent value is an empty cell.
#[derive(Clone, Debug)]
pub struct Layout {
    /// The measures that have their own two columns: the paper's, and those further ones that are taken.
    /// The diameter is among the parameters, and always exact.
    measures: Vec<Measure>,
    last: Option<(&'static str, &'static str)>,
}

/// The CSV files, and the file of profiles.
pub struct Tables {
    dir: PathBuf,
    tables: Vec<csv::Writer<AtomicFile>>,
    profiles: AtomicFile,
    layout: Layout,
}

/// The title and the cells of a last column, which every table has under all choices.
pub fn choices_column(choices: Choices) -> Option<(&'static str, &'static str)> {
    (choices == Choices::All).then_some(("choices", "all"))
}

impl Layout {
    /// The tables' files.
    pub const FILES: [&str; 4] = TABLES;

    /// That of `study`.
    pub fn new(study: &Study) -> Self {
        let measures: Measures =
            Measure::ALL.iter().copied().chain(study.all_measures().iter()).collect();
        let measures = measures.iter().filter(|&measure| measure != Measure::Diameter).collect();
        Self { measures, last: choices_column(study.choices) }
    }

    /// The titles of each table, with commas between them.
    pub fn headers(&self) -> [String; 4] {
        let mut headers = COLUMNS.map(|columns| format!("id,family,{columns}"));
        let names = self.measures.iter().map(|measure| measure.name().replace('-', "_"));
        headers[0].extend(names.map(|name| format!(",{name},{name}_exact")));
        let last = self.last.map(|(title, _)| format!(",{title}")).unwrap_or_default();
        headers.map(|header| header + &last)
    }

    /// The rows of `profile` in each table. The user's names go through `cell_of_name`.
    pub fn rows(
        &self,
        profile: &Profile,
        cell_of_name: fn(&str) -> String,
    ) -> [Vec<Vec<String>>; 4] {
        let key = [cell_of_name(&profile.id), cell_of_name(&profile.family)];
        let whole = |cells: Vec<String>| {
            key.iter().cloned().chain(cells).chain(self.last.map(|(_, cell)| cell.into())).collect()
        };
        rows(profile, &self.measures, cell_of_name)
            .map(|rows| rows.into_iter().map(whole).collect())
    }
}

impl Tables {
    pub fn create(dir: &Path, study: &Study) -> Result<Self> {
        let layout = Layout::new(study);
        let table = |(name, header): (&str, String)| {
            AtomicFile::holding(&dir.join(name), header + "\n").map(csv::Writer::from_writer)
        };
        let tables = TABLES.into_iter().zip(layout.headers()).map(table).collect::<Result<_>>()?;
        Ok(Self {
            dir: dir.into(),
            tables,
            profiles: AtomicFile::create(&dir.join(PROFILES))?,
            layout,
        })
    }

    pub fn add(&mut self, profile: &Profile) -> Result<()> {
        for ((table, name), rows) in
            self.tables.iter_mut().zip(TABLES).zip(self.layout.rows(profile, cell_of_name))
        {
            let written = rows.iter().try_for_each(|cells| table.write_record(cells));
            written.writing(&self.dir.join(name))?;
        }
        let json = serde_json::to_string(profile).expect("a profile is plain data");
        writeln!(self.profiles, "{json}").writing(&self.dir.join(PROFILES))
    }

    pub fn commit(self) -> Result<()> {
        let tables = self.tables.into_iter().zip(TABLES);
        let files = tables.map(|(table, name)| table.into_inner().writing(&self.dir.join(name)));
        disk::commit_all(files.chain([Ok(self.profiles)]))
    }
}

/// A polytope's rows in each table.
fn rows(
    profile: &Profile,
    measures: &[Measure],
    cell_of_name: fn(&str) -> String,
) -> [Vec<Vec<String>>; 4] {
    let Profile { dim, ambient_dim, k, vertices, edges, facets, levels, norm, sparsity, .. } =
        profile;
    let mut polytope = vec![dim.to_string(), ambient_dim.to_string(), k.to_string()];
    polytope.extend([vertices, edges, facets].map(|count| count.to_string()));
    polytope.extend([cell(profile.edge_directions), levels.to_string(), norm.to_string()]);
    polytope.extend([sparsity.to_string(), cell(profile.diameter)]);
    for measured in measures.iter().map(|measure| profile.measures.get(measure)) {
        polytope.extend([cell(measured.map(|m| m.value)), cell(measured.map(|m| m.exact))]);
    }
    let claims = profile.claims.iter().map(|it| {
        let (bound, verdict) = (cell(it.bound.as_ref()), it.verdict.to_string());
        vec![
            cell_of_name(&it.claim),
            bound,
            cell(it.measured),
            cell(it.exact),
            cell(it.slack()),
            verdict,
        ]
    });
    let orientations = profile.measures.get(&Measure::Orientations).into_iter().flat_map(|it| {
        let bars = it.histogram.iter().flatten();
        bars.map(|(distance, count)| {
            vec![distance.to_string(), count.to_string(), it.exact.to_string()]
        })
    });
    let pivots = profile.claims.iter().filter_map(|it| {
        let counts =
            [it.pivots?.nondegenerate, it.pivots?.degenerate].map(|count| count.to_string());
        Some([[cell_of_name(&it.claim), cell(it.measured)], counts].concat())
    });
    [vec![polytope], claims.collect(), orientations.collect(), pivots.collect()]
}

fn cell(value: Option<impl ToString>) -> String {
    value.map(|value| value.to_string()).unwrap_or_default()
}

/// A user's text. A leading apostrophe keeps a spreadsheet from taking it for a formula.
pub fn cell_of_name(name: &str) -> String {
    let name = printable(name);
    if name.trim_start().starts_with(['=', '+', '-', '@']) { format!("'{name}") } else { name }
}
