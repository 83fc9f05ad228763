//! Which format a file is in. Its keywords decide first, then its suffix, then its shape.

use super::cursor::{Cursor, after, is_one_of};
use super::{cdd, lp, normaliz, palp, porta};
use crate::Format;
use crate::error::{Parsed, ambiguous, malformed};

pub(crate) fn detect<'a>(file: &str, text: &'a str, stated: Option<Format>) -> Parsed<'a, Format> {
    if text.trim().is_empty() {
        return Err(malformed(text, "the file is empty"));
    }
    let suffix = Format::from_suffix(file);
    let has_suffix =
        |wanted: &[&str]| file.rsplit_once('.').is_some_and(|(_, s)| is_one_of(s, wanted));
    let marked = |format: &Format| has_keywords(*format, text);
    // `json` and `in` also name files that have nothing to do with polymake or Normaliz.
    let is_json_list = || text.trim_start().starts_with(['[', '{']) && !marked(&Format::Polymake);
    let candidates =
        [Format::Polymake, Format::Normaliz, Format::Porta, Format::Mps, Format::Cdd, Format::Lp];
    match stated {
        Some(Format::Polymake) if is_json_list() => return Ok(Format::Csv),
        Some(format) => return Ok(format),
        None => {}
    }
    if let Some(format) = suffix.into_iter().chain(candidates).find(marked) {
        return Ok(format);
    }
    match suffix {
        Some(Format::Csv) if has_suffix(&["csv", "tsv"]) => Ok(Format::Csv),
        Some(Format::Polymake) if has_suffix(&["json"]) => Ok(Format::Csv),
        Some(Format::Normaliz)
            if text.split_whitespace().last() == Some("2")
                && text.lines().next().is_some_and(|line| line.split_whitespace().count() == 1) =>
        {
            Ok(Format::Normaliz)
        }
        None | Some(Format::Csv | Format::Normaliz) => by_shape(text),
        Some(format) => Ok(format),
    }
}

fn has_keywords(format: Format, text: &str) -> bool {
    let any_line = |test: &dyn Fn(&str) -> bool| text.lines().any(|line| test(line.trim()));
    match format {
        Format::Cdd | Format::Ext | Format::Ine => any_line(&|line| {
            let mut cursor = Cursor::new(line);
            let word = cursor.word();
            cdd::opens_block(word, cursor)
                || is_one_of(word, &["H-representation", "V-representation"])
        }),
        Format::Normaliz => {
            let uncommented = |line: &str| {
                after(line.rsplit("*/").next().unwrap_or(line).trim(), "amb_space").is_some()
            };
            let mut old_layout = text.lines().skip_while(|line| !palp::starts_with_number(line));
            any_line(&uncommented) || old_layout.any(|line| normaliz::is_type(line.trim()))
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
        Format::Polymake => {
            let keys = [
                "\"_type\"",
                "\"_TYPE\"",
                "\"_ns\"",
                "\"CONE_AMBIENT_DIM\"",
                "\"INEQUALITIES\"",
                "\"FACETS\"",
            ];
            let start = text.trim_start();
            start.starts_with('{') && keys.iter().any(|key| text.contains(key))
                || start.starts_with("<?xml") && text.contains("polymake")
                || start.starts_with("_application")
        }
        Format::Palp | Format::Csv => false,
    }
}

/// Tells PALP matrices from a point list.
fn by_shape(text: &str) -> Parsed<'_, Format> {
    let start = palp::next_line(text, palp::starts_with_number).unwrap_or_default();
    let mut lines = start.lines().filter(|line| palp::starts_with_number(line.trim_start()));
    let (Some(first), second) = (lines.next(), lines.next()) else { return Ok(Format::Csv) };
    let Some((rows @ 1.., columns @ 1.., remark)) = palp::header(first) else {
        return Ok(if first.contains(" M:") { Format::Palp } else { Format::Csv });
    };
    let row: Vec<_> =
        second.unwrap_or_default().split_whitespace().take_while(|w| !w.starts_with('#')).collect();
    let is_matrix = row.iter().all(|word| crate::number::is_number(word))
        && [columns, rows].contains(&row.len());
    if !is_matrix {
        Ok(if remark.starts_with("M:") { Format::Palp } else { Format::Csv })
    } else if row.len() != 2 || remark.starts_with(char::is_alphabetic) {
        Ok(Format::Palp)
    } else if is_polygons(start) {
        let cause = "this could be a point or the header of a PALP matrix; pass --format csv or --format palp";
        Err(ambiguous(first, cause))
    } else {
        Ok(Format::Csv)
    }
}

/// Whether the lines fall exactly into headers `n 2`, each with `n` rows after it.
fn is_polygons(text: &str) -> bool {
    let mut lines = text.lines().filter(|line| !line.trim().is_empty());
    while let Some(line) = lines.next() {
        match palp::header(line) {
            Some((rows @ 3.., 2, _)) if lines.nth(rows - 1).is_some() => {}
            _ => return false,
        }
    }
    !text.contains(['.', '/'])
}
