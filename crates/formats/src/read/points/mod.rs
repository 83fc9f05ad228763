//! Point lists: tables, and lists in brackets.

mod cells;
mod decimal;
mod list;
mod table;

use super::Step;
use super::cursor::{Cursor, first_word};
use crate::ReadOptions;
use crate::error::unsupported;

pub(super) fn read<'a>(text: &'a str, options: &ReadOptions) -> Step<'a> {
    let is_data = |line: &str| {
        opens_list(line) || super::palp::starts_with_number(line) || is_printed_by_r(line)
    };
    match super::palp::next_line(text, is_data) {
        Some(start) if opens_list(Cursor::new(start).line()) && has_data_in_brackets(start) => {
            // Lines before the list are a title, unless the list goes on from them.
            let title = &text[..text.len() - start.len()];
            match title.lines().find(|line| !is_comment(line) && cells::is_numeric(line)) {
                Some(row) => Err(unsupported(row, "a table and a list in one file")).into(),
                None => list::read(start),
            }
        }
        _ => table::read(text, options).into(),
    }
}

fn is_comment(line: &str) -> bool {
    let line = line.trim_start();
    line.starts_with(['#', '%']) || line.starts_with("//") || line.starts_with("* ")
}

fn is_printed_by_r(line: &str) -> bool {
    first_word(line).starts_with("[,") || first_word(line) == "[1,]"
}

/// Whether `line` starts with a bracket, perhaps after `points =` or `np.array`.
fn opens_list(line: &str) -> bool {
    let Some((head, tail)) = line.find(['[', '(', '{']).map(|i| line.split_at(i)) else {
        return false;
    };
    let head = head.trim_start();
    let is_call = !head.contains([' ', ',', ';', '\t']) && {
        let inside = tail[1..].trim_start();
        // `x(m),y(m)` and `x[1],x[2]` are headers.
        tail.starts_with('(')
            && (inside.is_empty()
                || inside.contains(['[', '('])
                    && !inside.split(['[', '(']).next().is_some_and(|s| s.contains(')')))
    };
    let is_assignment = head.trim_end().ends_with('=')
        || head.contains('=') && !head.ends_with(' ')
        || head.trim_end().ends_with("<-");
    let is_code = head.is_empty() || is_call || is_assignment || head.starts_with("A vertex at");
    is_code && !is_comment(line) && !is_printed_by_r(line)
}

/// A title may be in brackets too, and then bare rows follow it.
fn has_data_in_brackets(start: &str) -> bool {
    let first = Cursor::new(start).line();
    let is_closed =
        first.matches(['[', '(', '{']).count() <= first.matches([']', ')', '}']).count();
    !is_closed
        || !start
            .lines()
            .skip(1)
            .find(|line| !line.trim().is_empty())
            .is_some_and(cells::is_numeric)
}
