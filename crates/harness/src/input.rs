//! From the user's files to polytopes.

use std::fmt::{Debug, Display};
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use itertools::Itertools;
use shadows_formats::limits::FILE_BYTES;
use shadows_formats::{Entries, Entry, ReadOptions, open, read_bytes};
use shadows_geometry::memory::Meter;
use shadows_geometry::{Description, HullError, Int, Polytope};
use shadows_monotone_path::{Footprint, Measure};
use shadows_polytope_gen::{Family, Recipe};

use crate::disk::sha256;
use crate::error::{At, Error, ErrorKind, OrFail, Result, ensure};
pub use crate::settings::Memory;
use crate::settings::{Budget, Measures};
use crate::sink::Sink;
use crate::text::abridged;

/// A box this wide makes every bound with `k` in it say nothing.
const HUGE_K: u32 = 1000;

/// What messages call the file at `path`.
pub fn shown(path: &Path) -> String {
    if path == Path::new("-") { "stdin".into() } else { path.display().to_string() }
}

/// The one region in a file. The reader's notices go to `sink`.
pub fn only_entry(path: &Path, options: &ReadOptions, sink: &dyn Sink) -> Result<Entry> {
    let (file, mut entries) = (shown(path), open(path, &limited(options, Budget::default())));
    let entry =
        entries.next().or_fail(ErrorKind::Input, format_args!("{file} holds nothing"))??;
    let is_alone = entries.next().is_none();
    ensure!(is_alone, Input, "{file} holds several polytopes, and this command takes one");
    reader_notices(&file, &entry).for_each(|notice| sink.notice(notice));
    Ok(entry)
}

/// The choices that were made in reading an entry of `file`.
pub fn reader_notices(file: &str, entry: &Entry) -> impl Iterator<Item = String> {
    entry.notices.iter().map(move |notice| format!("{file}, {notice}"))
}

/// `options` with the memory limit that goes with `budget`, unless they have their own.
pub fn limited(options: &ReadOptions, budget: Budget) -> ReadOptions {
    let mut options = *options;
    options.memory.get_or_insert(budget.limits().memory);
    options
}

/// The member of the family `name` with these `parameters`, or the polytope whose id is `name`.
pub fn recipe(name: &str, parameters: &[(&str, String)]) -> Result<Recipe> {
    let name = name.to_lowercase();
    // Every id has a number in it, and no family's name has.
    if name.contains(|c: char| c.is_ascii_digit()) {
        let cause = "an id holds all its parameters, so it takes no flags for them";
        ensure!(parameters.is_empty(), Request, "{cause}");
        return Ok(name.parse()?);
    }
    let family = Family::named(&name)?;
    // `--seed` is a flag of every command, so a family without chance lets it pass.
    let is_seeded = family.parameters.iter().any(|parameter| parameter.name == "seed");
    let values = parameters.iter().filter(|(flag, _)| is_seeded || *flag != "seed");
    Ok(Recipe::new(family.name, &values.cloned().collect_vec())?)
}

/// The points or rows of a family's member, within [`Budget::limits`].
pub fn generate(recipe: &Recipe, budget: Budget) -> Result<Description> {
    Ok(recipe.description_within(budget.limits().memory)?)
}

/// The hull, within [`Budget::limits`].
pub fn hull(description: &Description, budget: Budget) -> Result<Polytope> {
    watched_hull(description, budget, &())
}

/// The same, unless `sink` cancels it.
pub fn watched_hull(
    description: &Description,
    budget: Budget,
    sink: &dyn Sink,
) -> Result<Polytope> {
    let hull = Polytope::unless_cancelled(description, budget.limits(), &|| sink.cancelled());
    sink.go_on()?;
    hull.map_err(|error| {
        let advice = match error {
            HullError::OverBudget { .. } => "; a larger --budget allows more time",
            HullError::Unbounded => ", so it is no polytope; `solve` takes such a region",
            _ => "",
        };
        Error::new(ErrorKind::Input, format_args!("{error}{advice}"))
    })
}

/// The polytope of an entry of `file`.
pub fn polytope(file: &str, entry: &Entry, budget: Budget) -> Result<Polytope> {
    watched_polytope(file, entry, budget, &())
}

/// The same, unless `sink` cancels it.
pub fn watched_polytope(
    file: &str,
    entry: &Entry,
    budget: Budget,
    sink: &dyn Sink,
) -> Result<Polytope> {
    watched_hull(&*entry.description()?, budget, sink)
        .at(format_args!("{file}, line {}", entry.line))
}

/// An error unless there is room for a walk on `polytope`. The rules scale its vertices to whole numbers.
pub fn check_room(polytope: &Polytope) -> Result<()> {
    room_for_walk(polytope).map_err(|error| Error::new(ErrorKind::Input, error))
}

fn room_for_walk(polytope: &Polytope) -> Result<(), HullError> {
    polytope.check_scaling()?;
    polytope.check_constraints()?;
    polytope.try_edge_directions()?;
    Ok(Footprint::new(polytope).check_walk()?)
}

/// An error unless there is room to take `measures` on `polytope`, and for the vertices that a profile stores.
pub(crate) fn check_measures(
    polytope: &Polytope,
    measures: &Measures,
    budget: Budget,
) -> Result<()> {
    polytope.check_points().map_err(|error| Error::new(ErrorKind::Input, error))?;
    if measures.iter().all(|measure| measure == Measure::Diameter) {
        return Ok(());
    }
    let footprint = Footprint::new(polytope);
    let searches =
        || measures.iter().try_for_each(|measure| footprint.check_search(measure, budget.0));
    room_for_walk(polytope).and_then(|()| Ok(searches()?)).map_err(|error| {
        let advice = "`--measures none` or `diameter` needs none of this";
        Error::new(ErrorKind::Input, format_args!("{error}, and {advice}"))
    })
}

/// An error unless there is room for `count` points of so many `bytes` in one JSON value, with its copy and its text.
pub fn check_json(meter: Meter, count: u128, bytes: u64) -> Result<()> {
    let all = count.saturating_mul(6 * u128::from(bytes));
    Ok(meter.check_room(all.try_into().unwrap_or(u64::MAX))?)
}

/// Says why `k` is huge, if rounded decimals are the cause.
pub fn rounding_notice(file: &str, entry: &Entry, polytope: &Polytope) -> Option<String> {
    huge_k_notice(file, entry.rounded_decimal.as_ref()?, polytope)
}

/// The same for an input that is no file. `decimal` says how one that looks rounded was read.
pub fn huge_k_notice(name: &str, decimal: impl Display, polytope: &Polytope) -> Option<String> {
    let (k, denominator) = (polytope.k(), polytope.denominator());
    (*k.min(denominator) >= Int::from(HUGE_K)).then(|| {
        let [k, denominator] = [k, denominator].map(abridged);
        format!("{name}: k is {k}, because the decimals need a common denominator of {denominator}: {decimal}")
    })
}

/// The options that are set. A folder is tied to this text, so its wording is fixed.
pub(crate) fn flags(options: &ReadOptions) -> String {
    let word = |value: &dyn Debug| format!("{value:?}").to_lowercase();
    let flags = [
        options.format.map(|format| format!("--format {format}")),
        options.header.map(|header| format!("--header {}", word(&header))),
        options.index_column.map(|column| format!("--index-column {}", word(&column))),
        options.decimal.map(|mark| format!("--decimal {}", word(&mark))),
        options.encoding.map(|encoding| format!("--encoding {}", word(&encoding))),
        options.rows.map(|rows| format!("--rows {}", word(&rows))),
    ];
    flags.into_iter().flatten().join(" ")
}

/// A file to check. A pipe can be read only once, so its bytes are kept after a fingerprint.
pub(crate) struct Source {
    pub path: PathBuf,
    bytes: Option<Vec<u8>>,
}

impl Source {
    pub fn new(path: &Path) -> Self {
        Self { path: path.into(), bytes: None }
    }

    /// What ties a results folder to this file. One that cannot be read gets its error later, from `entries`.
    pub fn fingerprint(&mut self) -> String {
        let is_stdin = self.path == Path::new("-");
        let reader = || -> io::Result<Box<dyn Read>> {
            Ok(if is_stdin { Box::new(io::stdin()) } else { Box::new(File::open(&self.path)?) })
        };
        let mut bytes = Vec::new();
        let too_large = self.path.metadata().is_ok_and(|file| file.len() > FILE_BYTES as u64);
        let read = !too_large
            && reader()
                .and_then(|reader| reader.take(FILE_BYTES as u64 + 1).read_to_end(&mut bytes))
                .is_ok();
        let sha256 = if read { sha256(&bytes) } else { String::new() };
        self.bytes = (read && (is_stdin || !self.path.is_file())).then_some(bytes);
        sha256
    }

    pub fn entries(self, options: &ReadOptions, budget: Budget) -> Entries {
        let options = &limited(options, budget);
        match self.bytes {
            Some(bytes) => read_bytes(&shown(&self.path), bytes, options),
            None => open(&self.path, options),
        }
    }
}
