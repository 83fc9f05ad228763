//! The records: the best certificate for each box, and the tables that follow from them.

mod bounds;
mod holder;
mod tables;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use itertools::Itertools;
use rayon::prelude::*;
use serde::de::DeserializeOwned;
use serde_json::json;
use shadows_formats::read_text;

use self::bounds::published_diameter;
use self::holder::{FOLDER, Holder, Place};
use self::tables::{DIAMETERS, DiameterRow, RULES, RuleRow};
use crate::args::Common;
use crate::hunt::stored::certificate_files;
use crate::output::{self, counted};
use crate::record::SCHEMA;
use crate::results::atomic;

const PAGE: &str = "docs/records.md";

/// Stores each of `offers` that beats a record, and writes the tables from the stored certificates.
pub fn update(root: &Path, offers: &[PathBuf], common: &Common) -> Result<()> {
    let mut holders = BTreeMap::new();
    for holder in read_all(&certificate_files(&root.join(FOLDER))?)? {
        enter(&mut holders, holder);
    }
    let files = |path: &PathBuf| {
        if path.is_dir() { certificate_files(path) } else { Ok(vec![path.clone()]) }
    };
    let offers: Vec<PathBuf> = offers.iter().map(files).flatten_ok().try_collect()?;
    let taken = read_all(&offers)?.into_iter().filter_map(|holder| enter(&mut holders, holder));
    let taken = taken.sorted().dedup().map(Place::path).collect_vec();
    ensure!(
        !holders.is_empty(),
        "{} holds no records; run this at the root of the project, or use --root",
        root.join(FOLDER).display()
    );
    store(root, &holders)?;
    if common.json {
        return output::json(&json!({"schema": SCHEMA, "records": holders.len(), "new": taken}));
    }
    let new = taken.iter().map(|path| format!("New: {path}\n")).join("");
    let (count, table) = (counted(holders.len(), "record"), root.join(DIAMETERS));
    output::line(format_args!("{new}{count} verified. See {}", table.display()))
}

fn read_all(paths: &[PathBuf]) -> Result<Vec<Holder>> {
    let entries: Vec<_> = paths.par_iter().map(|path| Holder::read(path)).collect();
    entries.into_iter().flatten_ok().collect()
}

/// Returns the place, if `holder` takes it.
fn enter(holders: &mut BTreeMap<Place, Holder>, holder: Holder) -> Option<Place> {
    let place = holder.place;
    let wins = holders.get(&place).is_none_or(|rival| holder.rank() > rival.rank());
    wins.then(|| {
        holders.insert(place, holder);
        place
    })
}

fn store(root: &Path, holders: &BTreeMap<Place, Holder>) -> Result<()> {
    let diameters = holders.values().filter(|holder| holder.place.claim.is_none());
    let diameters: Vec<_> = diameters.map(DiameterRow::new).try_collect()?;
    let rules = holders.values().filter_map(RuleRow::new).collect_vec();
    for (place, holder) in holders {
        atomic::write(&root.join(place.path()), &holder.json)?;
    }
    atomic::write(&root.join(DIAMETERS), tables::csv(&diameters)?)?;
    atomic::write(&root.join(RULES), tables::csv(&rules)?)?;
    let page = root.join(PAGE);
    if !page.exists() {
        return Ok(());
    }
    let text =
        tables::splice(&read_text(&page)?, "diameters", &tables::diameters_markdown(&diameters))
            .and_then(|text| tables::splice(&text, "rules", &tables::rules_markdown(&rules)));
    atomic::write(&page, text.with_context(|| page.display().to_string())?)
}

/// The faults of the stored tables: each row's certificate must verify, and prove what the row says.
/// A project with no records has none.
pub fn verify(root: &Path) -> Result<Vec<String>> {
    let proves_diameter = |row: &DiameterRow| {
        let DiameterRow { d, k, monotone_diameter: value, upper_bound, .. } = *row;
        let fits =
            |holder: &Holder| (holder.place, holder.value) == (Place { claim: None, d, k }, value);
        let proved = Holder::read(&root.join(&row.certificate))?.iter().any(fits);
        ensure!(
            proved,
            "{} does not show a monotone diameter of {value} with d = {d}, k = {k}",
            row.certificate
        );
        ensure!(
            row.published_delta == published_diameter(d, k),
            "published_delta is not the published value"
        );
        ensure!(
            value as u64 <= upper_bound && row.optimal == (value as u64 == upper_bound),
            "optimal and upper_bound do not agree with the value"
        );
        Ok(())
    };
    let proves_rule = |row: &RuleRow| {
        let RuleRow { claim, d, k, value, bound, certificate, .. } = row;
        let holders = Holder::read(&root.join(certificate))?;
        let proved = holders.iter().filter_map(RuleRow::new).any(|found| {
            (&found.claim, &found.d, &found.k, &found.value, &found.bound)
                == (claim, d, k, value, bound)
        });
        ensure!(
            proved,
            "{certificate} does not show {value} of {bound} for {claim} with d = {d}, k = {k}"
        );
        Ok(())
    };
    let mut all = faults(&root.join(DIAMETERS), proves_diameter)?;
    all.extend(faults(&root.join(RULES), proves_rule)?);
    if !root.join(DIAMETERS).exists() && root.join(FOLDER).exists() {
        all.push(format!("{} is missing; `records` writes it", root.join(DIAMETERS).display()));
    }
    Ok(all)
}

/// What `check` finds wrong with the rows of a table, if there is one.
fn faults<R: DeserializeOwned + Sync>(
    path: &Path,
    check: impl Fn(&R) -> Result<()> + Sync,
) -> Result<Vec<String>> {
    if !path.exists() {
        return Ok(Vec::new());
    }
    let text = read_text(path)?;
    let rows: Vec<csv::Result<R>> =
        csv::Reader::from_reader(text.as_bytes()).deserialize().collect();
    let fault = |(index, row): (usize, &csv::Result<R>)| {
        let cause = match row {
            Ok(row) => format!("{:#}", check(row).err()?),
            Err(error) => error.to_string(),
        };
        Some(format!("{}, line {}: {cause}", path.display(), index + 2))
    };
    Ok(rows.par_iter().enumerate().filter_map(fault).collect())
}
