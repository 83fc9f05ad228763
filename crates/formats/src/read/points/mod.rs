//! Point lists: tables, and lists in brackets.

mod calls;
mod cells;
mod decimal;
mod list;
mod session;
mod table;
mod titles;

use shadows_geometry::Description;

use super::context::Context;
use super::cursor::{
    Cursor, before, first_word, is_comment, longest_run, next_line, offset_in, starts_with_number,
};
use super::{Draft, labels};
use crate::entry::Content;
use crate::error::{Fault, Parsed, ambiguous, malformed, unsupported};
use crate::{ErrorKind, ReadOptions, Rows};

pub(super) fn read<'a>(
    text: &'a str,
    options: &ReadOptions,
) -> Parsed<'a, Vec<Parsed<'a, Draft<'a>>>> {
    let (rows, mut context) = (options.rows, Context::default());
    let session::Part { body, is_typed } = session::data(text, rows, &mut context)?;
    let start = list_start(body);
    if let Some(start) = start.filter(|start| list::is_constraints(start)) {
        context.skip(before(body, start));
        return list::read(start, is_typed, rows, context);
    }
    check_comments(body, rows, &mut context)?;
    let drafts = match start {
        Some(start) => {
            check_title(before(body, start), start, rows, &mut context)?;
            list::read(start, is_typed, rows, context)
        }
        None => table::read(body, options, context).map(|draft| vec![Ok(draft)]),
    };
    let explain = |fault| explained(body, fault);
    let mut drafts: Vec<_> =
        drafts.map_err(explain)?.into_iter().map(|d| d.map_err(explain)).collect();
    check_count(body, &mut drafts)?;
    Ok(drafts)
}

pub(super) fn is_list(text: &str) -> bool {
    list_start(text).is_some()
}

/// The text from the line that opens a list, unless the file is a table.
fn list_start(text: &str) -> Option<&str> {
    let is_data =
        |line: &str| opens_list(line) || starts_with_number(line) || is_printed_by_r(line);
    next_line(text, is_data)
        .filter(|start| opens_list(Cursor::new(start).line()) && has_data_in_brackets(start))
}

fn check_comments<'a>(
    text: &'a str,
    rows: Option<Rows>,
    context: &mut Context<'a>,
) -> Parsed<'a, ()> {
    for line in text.lines() {
        if is_comment(line) {
            labels::title(line, rows, context)?;
        } else if let Some(start) = line.find(['#', '%']).filter(|&i| !line[..i].contains('"')) {
            labels::check(&line[start..], rows, context)?;
        }
    }
    Ok(())
}

/// Lines before a list are a title, unless the list goes on from them.
fn check_title<'a>(
    title: &'a str,
    list: &str,
    rows: Option<Rows>,
    context: &mut Context<'a>,
) -> Parsed<'a, ()> {
    let mut lines = title.lines().map(str::trim).filter(|l| !l.is_empty() && !is_comment(l));
    if let Some(row) = lines.clone().find(|line| cells::is_numeric(line)) {
        return Err(unsupported(row, "a table and a list in one file"));
    }
    lines.clone().try_for_each(|line| titles::check_line(line, rows, context))?;
    let first = Cursor::new(list).line();
    let is_one_row = first.matches(['[', '(', '{']).count() == 1 && !first.contains(';');
    match lines.next_back().filter(|last| last.trim_end_matches(',').ends_with([')', ']', '}'])) {
        Some(last) if is_one_row && longest_run(last) == longest_run(first).max(2) => {
            let cause = "this could be a title or the first row; mend it, or put `#` before it";
            Err(ambiguous(last, cause))
        }
        _ => Ok(()),
    }
}

/// A line that cannot be read may well say why: it opens the rays, or stands for omitted rows.
fn explained<'a>(text: &'a str, fault: Fault<'a>) -> Fault<'a> {
    let Some(offset) = offset_in(text, fault.at).filter(|_| fault.kind == ErrorKind::Malformed)
    else {
        return fault;
    };
    if ["...", "..", "…", "⋮", "⋯"].contains(&fault.at) {
        return malformed(fault.at, "the printout leaves numbers out; save them all");
    }
    // A file may be one long line with many faults, so look only near this one.
    let (from, to) = (offset.saturating_sub(100), offset + 100);
    let (from, to) = (text.floor_char_boundary(from), text.floor_char_boundary(to));
    let start = text[from..offset].rfind('\n').map_or(from, |i| from + i + 1);
    let line = Cursor::new(&text[start..to]).line();
    if labels::has_relation(line) {
        return unsupported(fault.at, "inequalities that are written out; use an .lp or .ieq file");
    }
    match labels::says(line) {
        Some(what) => {
            unsupported(fault.at, format!("{what} among the points; use an .ine or .ext file"))
        }
        None => fault,
    }
}

/// Compares the rows that were read with those that Julia's heading declares.
fn check_count<'a>(text: &'a str, drafts: &mut [Parsed<'a, Draft<'a>>]) -> Parsed<'a, ()> {
    let stated = text.lines().find_map(|line| Some((line, titles::julia_length(line)?)));
    if let Some((line, stated @ 2..)) = stated
        && let [Ok(Draft { content: Content::Region(description, _), context, .. })] = drafts
        && let Description::Points { points, rays, ambient_dim } = description
    {
        if points.len() != stated && rays.is_empty() {
            let cause = format!("the heading declares {stated} rows, but {} follow", points.len());
            return Err(malformed(line, cause));
        } else if line.contains('×') && stated < *ambient_dim {
            let message = "the rows are read as points; if the columns are, transpose the matrix";
            context.notice(line, message);
        }
    }
    Ok(())
}

fn is_printed_by_r(line: &str) -> bool {
    first_word(line).starts_with("[,") || first_word(line) == "[1,]"
}

/// Whether `line` starts with a bracket, perhaps after `points =` or `np.array`.
fn opens_list(line: &str) -> bool {
    let Some((head, tail)) = line.find(['[', '(', '{']).map(|i| line.split_at(i)) else {
        return false;
    };
    let head = head.trim_start().trim_start_matches("....:").trim_start();
    let inside = tail[1..].trim_start();
    // `x(m),y(m)` and `x[1],x[2]` are headers.
    let opens_another =
        inside.find(['[', '(', '{']).is_some_and(|i| !inside[..i].contains([')', ']']));
    let is_call = !head.contains([' ', ',', ';', '\t'])
        && (tail.starts_with('(') && (inside.is_empty() || opens_another)
            || longest_run(tail) > 0
                && (opens_another
                    || calls::is_known(head)
                        && line.trim_end().trim_end_matches([',', ';']).ends_with([')', ']'])));
    let is_assignment = head.trim_end().ends_with('=')
        || head.contains('=') && (!head.ends_with(' ') || inside.starts_with(['[', '(', '{']))
        || head.contains("<-");
    let is_phrase = super::tree::phrase(&mut Cursor::new(head)).is_some();
    let is_code = head.is_empty() || is_call || is_assignment || is_phrase;
    is_code
        && !line.trim_end().ends_with("elements:")
        && !is_comment(line)
        && !is_printed_by_r(line)
}

/// A title may be in brackets too, and then bare rows follow it.
fn has_data_in_brackets(start: &str) -> bool {
    let first = Cursor::new(start).line();
    let is_closed =
        first.matches(['[', '(', '{']).count() <= first.matches([']', ')', '}']).count();
    // A header may stand between a title such as `Polygon(5)` and its table.
    let is_named = first.starts_with(char::is_alphabetic) && longest_run(first) < 2;
    let below = start.lines().skip(1).filter(|line| !line.trim().is_empty());
    !is_closed || !below.take(1 + usize::from(is_named)).any(cells::is_numeric)
}
