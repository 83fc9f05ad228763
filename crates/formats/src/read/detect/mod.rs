//! Which format a file is in. Its keywords decide first, then its suffix, then its shape.

mod foreign;
mod shape;

use std::path::Path;

use super::cursor::{Cursor, after, is_one_of, next_line, starts_with_number};
use super::{cdd, counted, labels, latte, lp, normaliz, off, polymake, porta};
use crate::error::{Parsed, malformed};
use crate::{Format, ReadOptions, Rows};

/// How a file is to be read.
pub(crate) struct Reading {
    pub format: Format,
    /// What its rows are, by the user's word or else by the file's name.
    pub rows: Option<Rows>,
    /// What the user should hear of this choice.
    pub doubt: Option<String>,
}

/// A format, and the doubt if only the file's shape speaks for it.
type Found = (Format, Option<String>);

/// The name of a gzip file once it is unpacked.
pub(crate) fn without_gz(file: &str) -> &str {
    file.rsplit_once('.')
        .filter(|(_, last)| is_one_of(last, &["gz"]))
        .map_or(file, |(stem, _)| stem)
}

pub(crate) fn detect<'a>(file: &str, text: &'a str, options: &ReadOptions) -> Parsed<'a, Reading> {
    if text.trim().is_empty() {
        return Err(malformed(text, "the file is empty"));
    }
    let name = Path::new(without_gz(file)).file_name().and_then(|name| name.to_str());
    let name = name.unwrap_or(file);
    let (format, mut doubt) = match options.format {
        // `json` also names files that have nothing to do with polymake.
        Some(Format::Polymake)
            if text.trim_start().starts_with(['[', '{']) && !polymake::is_marked(text) =>
        {
            (Format::Csv, None)
        }
        Some(format) => (format, None),
        None => find(name, text, options.rows)?,
    };
    let obeys_rows = match format {
        Format::Csv | Format::Latte | Format::Qhull => true,
        Format::Palp => options.rows == Some(Rows::Points),
        Format::Polymake => polymake::is_bare(text),
        _ => false,
    };
    if options.rows.is_some() && !obeys_rows {
        doubt = Some(format!("--rows is not used: the {format} format says what its rows are"));
    } else if let (Format::Csv, None, Some(what)) = (format, options.rows, labels::says(name)) {
        doubt = Some(format!(
            "the rows are taken for points, though the file's name suggests {what}; --rows says \
             what they are"
        ));
    }
    let rows = options.rows.or(latte_rows(name).filter(|_| format == Format::Latte));
    Ok(Reading { format, rows, doubt })
}

/// LattE's users tell its two kinds of file apart by their names.
fn latte_rows(name: &str) -> Option<Rows> {
    name.rsplit(|c: char| !c.is_ascii_alphabetic()).find_map(|part| match part {
        _ if is_one_of(part, &["vrep"]) => Some(Rows::Homogeneous),
        _ if is_one_of(part, &["hrep"]) => Some(Rows::Inequalities),
        _ => None,
    })
}

fn find<'a>(name: &str, text: &'a str, rows: Option<Rows>) -> Parsed<'a, Found> {
    use Format::{Cdd, Csv, Latte, Lp, Mps, Normaliz, Off, Polymake, Porta};
    let has_suffix =
        |wanted: &[&str]| name.rsplit_once('.').is_some_and(|(_, s)| is_one_of(s, wanted));
    let suffix = Format::from_suffix(name).or(has_suffix(&["hrep", "vrep"]).then_some(Latte));
    let candidates = [Polymake, Normaliz, Porta, Mps, Cdd, Lp, Off, Latte];
    if let Some(format) = suffix.into_iter().chain(candidates).find(|f| has_keywords(*f, text)) {
        return Ok((format, None));
    }
    foreign::check(text)?;
    let format = match suffix {
        Some(Csv | Polymake) if has_suffix(&["csv", "tsv", "json"]) => Csv,
        // `in` also names files that have nothing to do with Normaliz.
        Some(Normaliz) if normaliz::could_be_old_layout(text) => Normaliz,
        None | Some(Csv | Normaliz) => return shape::guess(text, rows),
        Some(format) => format,
    };
    Ok((format, None))
}

fn has_keywords(format: Format, text: &str) -> bool {
    let any_line = |test: &dyn Fn(&str) -> bool| text.lines().any(|line| test(line.trim()));
    let first_data = || {
        let is_data = |line: &str| starts_with_number(line) || off::is_keyword_line(line);
        Cursor::new(next_line(text, is_data).unwrap_or_default()).line()
    };
    match format {
        Format::Cdd | Format::Ext | Format::Ine => any_line(&|line| {
            let mut cursor = Cursor::new(line);
            let word = cursor.word();
            // Polyhedra.jl heads its lists with the same words, and then their type.
            cdd::opens_block(word, cursor)
                || is_one_of(word, &["H-representation", "V-representation"])
                    && !line.ends_with(':')
        }),
        Format::Normaliz => {
            let uncommented = |line: &str| {
                after(line.rsplit("*/").next().unwrap_or(line).trim(), "amb_space").is_some()
            };
            any_line(&uncommented) || normaliz::is_old_layout(text)
        }
        Format::Porta => {
            any_line(&|line| {
                is_one_of(line, &["CONV_SECTION", "CONE_SECTION", "INEQUALITIES_SECTION"])
            }) && any_line(&|line| porta::stated_dimension(line).is_some())
        }
        Format::Mps => {
            ["ROWS", "COLUMNS"].iter().all(|key| any_line(&|line| is_one_of(line, &[key])))
        }
        Format::Lp => {
            text.contains(['<', '>', '=', '≤', '≥'])
                && !text.contains("\n[")
                && any_line(&lp::opens_program)
        }
        Format::Polymake => polymake::is_marked(text),
        Format::Off => first_data().contains("OFF") && off::is_keyword_line(first_data()),
        Format::Latte => {
            counted::header(first_data()).is_some()
                && any_line(&latte::is_list)
                && !has_keywords(Format::Cdd, text)
        }
        Format::Palp | Format::Csv | Format::Topcom | Format::Qhull => false,
    }
}
