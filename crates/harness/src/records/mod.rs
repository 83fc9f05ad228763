//! The records: the best known certificate for each box, and the tables that follow from them.

mod bounds;
mod holder;
mod tables;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use itertools::{EitherOrBoth, Itertools};
use rayon::prelude::*;
use shadows_formats::read_text;

use self::holder::{FOLDER, Holder, Place};
pub use self::tables::DIAMETERS;
use self::tables::{DiameterRow, RULES, RuleRow};
use crate::certificates;
use crate::disk::{self, AtomicFile};
use crate::error::{At, Error, ErrorKind, Result, ensure};

const PAGE: &str = "docs/records.md";

type Holders = BTreeMap<Place, Holder>;

/// Stores each certificate at `offers` that beats a record below `root`, and writes the tables again.
/// Returns the number of records, and the files of the new ones.
pub fn update(root: &Path, offers: &[PathBuf]) -> Result<(usize, Vec<String>)> {
    let mut holders = Holders::new();
    enter(&mut holders, &certificates::below(&root.join(FOLDER))?)?;
    let offers: Vec<_> = certificates::at(offers).into_iter().try_collect()?;
    let taken =
        enter(&mut holders, &offers)?.into_iter().sorted().dedup().map(Place::path).collect();
    let advice = "run this at the root of the project, or use --root";
    ensure!(
        !holders.is_empty(),
        Request,
        "{} holds no records; {advice}",
        root.join(FOLDER).display()
    );
    disk::commit_all(
        files(root, &holders)?.iter().map(|(path, text)| AtomicFile::holding(path, text)),
    )?;
    Ok((holders.len(), taken))
}

/// The faults of the records below `root`. Nothing stored is believed: every certificate is verified,
/// and the tables with their upper bounds are derived again. A project with no records has no faults.
pub(crate) fn faults(root: &Path) -> Vec<Error> {
    let derive = || {
        let mut holders = Holders::new();
        enter(&mut holders, &certificates::below(&root.join(FOLDER))?)?;
        let has_none =
            holders.is_empty() && [DIAMETERS, RULES].iter().all(|it| !root.join(it).exists());
        if has_none { Ok(Vec::new()) } else { files(root, &holders) }
    };
    let compare = |(path, derived): &(PathBuf, String)| {
        let stored = read_text(path).map_err(|error| format!("{error}; `records` writes it"))?;
        let pairs = stored.lines().zip_longest(derived.lines()).zip(1..);
        let mut differences =
            pairs.filter(|(pair, _)| !matches!(pair, EitherOrBoth::Both(a, b) if a == b));
        differences.next().map_or(Ok(()), |(pair, line)| {
            let (stored, derived) = pair.or("", "");
            Err(format!(
                "{}, line {line}: it has `{stored}`, but the certificates give `{derived}`",
                path.display()
            ))
        })
    };
    let fault = |file| compare(file).err().map(|fault| Error::new(ErrorKind::Damaged, fault));
    match derive() {
        Ok(files) => files.iter().filter_map(fault).collect(),
        Err(error) => vec![error],
    }
}

/// Verifies the certificates at `paths`, and returns the places that they take.
fn enter(holders: &mut Holders, paths: &[PathBuf]) -> Result<Vec<Place>> {
    let entries: Vec<_> = paths.par_iter().map(|path| Holder::read(path)).collect();
    let mut taken = Vec::new();
    for holder in entries.into_iter().flatten_ok() {
        let holder = holder?;
        if holders.get(&holder.place).is_none_or(|rival| holder.rank() > rival.rank()) {
            taken.push(holder.place);
            holders.insert(holder.place, holder);
        }
    }
    Ok(taken)
}

/// Every file that follows from the holders, with its text.
fn files(root: &Path, holders: &Holders) -> Result<Vec<(PathBuf, String)>> {
    let diameters = holders.values().filter(|holder| holder.place.claim.is_none());
    let diameters: Vec<_> = diameters.map(DiameterRow::new).try_collect()?;
    let rules = holders.values().filter_map(RuleRow::new).collect_vec();
    let mut files =
        holders.values().map(|it| (root.join(it.place.path()), it.json.clone())).collect_vec();
    files.extend([
        (root.join(DIAMETERS), disk::csv(&diameters)),
        (root.join(RULES), disk::csv(&rules)),
    ]);
    let page = root.join(PAGE);
    if page.exists() {
        let text = tables::splice(
            &read_text(&page)?,
            "diameters",
            &tables::diameters_markdown(&diameters),
        )
        .and_then(|text| tables::splice(&text, "rules", &tables::rules_markdown(&rules)))
        .at(page.display())?;
        files.push((page, text));
    }
    Ok(files)
}
