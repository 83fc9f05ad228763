//! Finding the data in a transcript, among the prompts of Sage, Julia, Python and their like.

use super::{calls, list};
use crate::Rows;
use crate::error::{Parsed, ambiguous};
use crate::number::is_digits;
use crate::printable::quoted;
use crate::read::context::Context;
use crate::read::cursor::{Cursor, before, is_row, longest_run, next_line};
use crate::read::{labels, tree};

const PROMPTS: &[&str] = &["sage:", "julia>", ">>>", ">> ", "gap>", "magma>", "polytope >"];

/// The part of a file that holds its data.
pub(super) struct Part<'a> {
    pub body: &'a str,
    /// Whether it was typed at a prompt, and may have further prompts in it.
    pub is_typed: bool,
}

/// One command and what it printed. Text before the first prompt is the output of no command.
struct Exchange<'a> {
    command: &'a str,
    output: &'a str,
}

/// `text` after a notebook's `In [3]:`, `In[3]:=` or `Out[3]=`, which starts with `word`.
fn after_cell_label<'a>(text: &'a str, word: &str) -> Option<&'a str> {
    let mut cursor =
        Cursor::new(text.strip_prefix(word)?.trim_start_matches(' ').strip_prefix('[')?);
    let is_label = is_digits(cursor.take_while(|c| c.is_ascii_digit()))
        && ["]:=", "]:", "]="].iter().any(|end| cursor.eat(end));
    is_label.then_some(cursor.rest)
}

fn after_prompt(text: &str) -> Option<&str> {
    PROMPTS.iter().find_map(|prompt| text.strip_prefix(prompt)).or(after_cell_label(text, "In"))
}

/// Takes a command, which goes on while a bracket is open or a further prompt says so.
fn command<'a>(cursor: &mut Cursor<'a>) -> &'a str {
    let (start, mut open) = (cursor.rest, 0);
    loop {
        let line = cursor.line();
        open += line.matches(['[', '(', '{']).count();
        open = open.saturating_sub(line.matches([']', ')', '}']).count());
        let next = cursor.rest.trim_start();
        let goes_on = open > 0 || tree::CONTINUATIONS.iter().any(|prompt| next.starts_with(prompt));
        if !goes_on || next.is_empty() || after_prompt(next).is_some() {
            return before(start, cursor.rest);
        }
        cursor.rest = next;
    }
}

fn exchanges(text: &str) -> impl Iterator<Item = Exchange<'_>> + Clone {
    let mut cursor = Cursor::new(text);
    std::iter::from_fn(move || {
        cursor.skip_blanks();
        if cursor.rest.is_empty() {
            return None;
        }
        let command = after_prompt(cursor.rest).map_or("", |rest| {
            cursor.rest = rest;
            command(&mut cursor)
        });
        let next = next_line(cursor.rest, |line| after_prompt(line).is_some());
        let output = cursor.take(cursor.rest.len() - next.map_or(0, str::len));
        let output = after_cell_label(output.trim_start(), "Out").unwrap_or(output);
        Some(Exchange { command, output })
    })
}

/// Whether `text` has a row of numbers, or numbers in brackets.
fn has_data(text: &str) -> bool {
    let has_rows = |line: &str| is_row(line) || longest_run(line) > 1 || line.contains(" at (");
    text.lines().any(has_rows)
}

/// The first call in `command` that is not known, unless the command speaks of points.
fn unknown_call(command: &str) -> Option<&str> {
    let in_name = |c: char| c.is_alphanumeric() || c == '_';
    let mut names = command.split_inclusive('(').filter_map(|part| part.strip_suffix('('));
    let unknown =
        |part| Some(part).filter(|name: &&str| !name.is_empty() && !calls::is_known(name));
    let name = names.find_map(|part| unknown(part.rsplit(|c| !in_name(c)).next()?));
    name.filter(|_| !labels::mentions_points(command))
}

/// The one printout that holds numbers, or else the one command that has a list typed into it.
pub(super) fn data<'a>(
    text: &'a str,
    rows: Option<Rows>,
    context: &mut Context<'a>,
) -> Parsed<'a, Part<'a>> {
    let all = exchanges(text);
    if all.clone().all(|exchange| exchange.command.is_empty()) {
        let body = after_cell_label(text.trim_start(), "Out").unwrap_or(text);
        return Ok(Part { body, is_typed: false });
    }
    let is_typed = !all.clone().any(|exchange| has_data(exchange.output));
    let part = |exchange: &Exchange<'a>| if is_typed { exchange.command } else { exchange.output };
    let is_data = |part: &str| {
        has_data(part) && (!is_typed || part.contains(['[', '{']) || part.contains("(("))
    };
    let mut parts = all.clone().map(|exchange| part(&exchange)).filter(|part| is_data(part));
    let body = match (parts.next(), parts.next()) {
        (Some(body), None) => body,
        (Some(_), Some(second)) => {
            let cause = "the session has a second list of numbers here; keep only the one to read";
            return Err(ambiguous(second.trim_start(), cause));
        }
        (None, _) => return Err(ambiguous(text, "the session shows no list of points")),
    };
    let is_bare = !list::is_constraints(body);
    // The command that printed the list says what it is, and so may one that uses the list.
    let has_argument = |command: &str| command.matches('(').count() > command.matches("()").count();
    let mut from_list = all.clone().skip_while(|exchange| !std::ptr::eq(part(exchange), body));
    let own = from_list.next().map(|exchange| exchange.command).filter(|_| !is_typed);
    let users = from_list.map(|exchange| exchange.command).filter(|c| is_typed && has_argument(c));
    let mut telling = own.into_iter().chain(users).filter(|_| is_bare);
    telling.clone().try_for_each(|command| labels::check(command, rows, context))?;
    if let Some(name) = telling.find_map(unknown_call).filter(|_| rows.is_none()) {
        let message = format!("the list is read as points, whatever {} means", quoted(name));
        context.notice(name, message);
    }
    let parts = all.flat_map(|exchange| [exchange.command, exchange.output]);
    for aside in parts.filter(|&part| !std::ptr::eq(part, body)) {
        if is_bare {
            aside.lines().for_each(|line| labels::heed(line, rows, context));
        }
        context.skip(aside);
    }
    Ok(Part { body, is_typed })
}
