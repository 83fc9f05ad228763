//! The CSV files.

use std::path::Path;

use anyhow::Result;
use shadows_formats::printable;
use shadows_monotone_path::Measure;

use super::atomic::AtomicFile;
use crate::record::Record;

pub const NAMES: [&str; 4] = ["polytopes.csv", "claims.csv", "orientations.csv", "pivots.csv"];

const PARAMETERS: [&str; 13] = [
    "id",
    "family",
    "dim",
    "ambient_dim",
    "k",
    "vertices",
    "edges",
    "facets",
    "edge_directions",
    "levels",
    "norm",
    "sparsity",
    "diameter",
];

type Table = csv::Writer<AtomicFile>;

/// In the order of `NAMES`.
pub struct Tables([Table; 4]);

/// The measures that have their own two columns. The diameter is among the parameters, and always exact.
fn searched() -> impl Iterator<Item = Measure> {
    Measure::ALL.iter().copied().filter(|&measure| measure != Measure::Diameter)
}

impl Tables {
    pub fn create(dir: &Path) -> Result<Self> {
        let [a, b, c, d] =
            NAMES.map(|name| AtomicFile::create(&dir.join(name)).map(csv::Writer::from_writer));
        let mut tables = [a?, b?, c?, d?];
        let [polytopes, claims, orientations, pivots] = &mut tables;
        let measures = searched()
            .map(|measure| measure.name().replace('-', "_"))
            .flat_map(|name| [name.clone(), name + "_exact"]);
        polytopes.write_record(PARAMETERS.map(String::from).into_iter().chain(measures))?;
        claims.write_record([
            "id", "family", "claim", "bound", "measured", "exact", "slack", "verdict",
        ])?;
        orientations.write_record(["id", "family", "distance", "orientations", "exact"])?;
        pivots.write_record([
            "id",
            "family",
            "claim",
            "measured",
            "nondegenerate_pivots",
            "degenerate_pivots",
        ])?;
        Ok(Self(tables))
    }

    pub fn add(&mut self, record: &Record) -> Result<()> {
        let [polytopes, claims, orientations, pivots] = &mut self.0;
        let key = [text(&record.id), text(&record.family)];
        let row = |table: &mut Table, cells: &[String]| table.write_record(key.iter().chain(cells));

        let mut cells =
            vec![record.dim.to_string(), record.ambient_dim.to_string(), record.k.to_string()];
        cells.extend([record.vertices, record.edges, record.facets].map(|count| count.to_string()));
        cells.extend([
            cell(record.edge_directions),
            record.levels.to_string(),
            record.norm.to_string(),
        ]);
        cells.extend([record.sparsity.to_string(), cell(record.diameter)]);
        for measured in searched().map(|measure| record.measures.get(&measure)) {
            cells.extend([cell(measured.map(|m| m.value)), cell(measured.map(|m| m.exact))]);
        }
        row(polytopes, &cells)?;

        for judged in &record.claims {
            let (claim, measured) = (text(&judged.claim), cell(judged.measured));
            let (bound, verdict) = (cell(judged.bound.as_ref()), judged.verdict.to_string());
            row(
                claims,
                &[
                    claim.clone(),
                    bound,
                    measured.clone(),
                    cell(judged.exact),
                    cell(judged.slack()),
                    verdict,
                ],
            )?;
            if let Some(counts) = judged.pivots {
                row(
                    pivots,
                    &[
                        claim,
                        measured,
                        counts.nondegenerate.to_string(),
                        counts.degenerate.to_string(),
                    ],
                )?;
            }
        }
        if let Some(measured) = record.measures.get(&Measure::Orientations) {
            for (distance, count) in measured.histogram.iter().flatten() {
                row(
                    orientations,
                    &[distance.to_string(), count.to_string(), measured.exact.to_string()],
                )?;
            }
        }
        Ok(())
    }

    pub fn commit(self) -> Result<()> {
        self.0
            .into_iter()
            .try_for_each(|table| table.into_inner().map_err(|error| error.into_error())?.commit())
    }
}

/// An absent value is an empty cell.
fn cell(value: Option<impl ToString>) -> String {
    value.map(|value| value.to_string()).unwrap_or_default()
}

/// A user's text. A leading apostrophe keeps a spreadsheet from taking it for a formula.
pub fn text(name: &str) -> String {
    let name = printable(name);
    if name.trim_start().starts_with(['=', '+', '-', '@']) { format!("'{name}") } else { name }
}
