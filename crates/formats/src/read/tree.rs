//! Nested brackets: JSON, and the lists that Python, NumPy, Sage, Julia and Mathematica print.
//!
//! Every leaf is a slice of the text, so numbers stay exact and errors keep their line.

use shadows_geometry::Relation;

use super::context::{check_size, expected};
use super::cursor::{Cursor, before};
use super::homogeneous::Role;
use crate::error::{Parsed, malformed, too_large};
use crate::limits::NESTING;
use crate::read::room;

/// The prompts before the further lines of a command. The last is Python's.
pub(super) const CONTINUATIONS: &[&str] = &["....:", "...:", "... "];
/// A polytope's name is cut to this many bytes.
const NAME_LENGTH: usize = 200;

pub(super) struct Node<'a> {
    /// A word's text, the name of a call, or else the opening bracket.
    pub at: &'a str,
    pub value: Value<'a>,
}

pub(super) enum Value<'a> {
    /// A number, a name, or the inside of a string.
    Word,
    /// Brackets of any shape.
    List(Vec<Node<'a>>),
    /// A name and its arguments: `array([1, 2])`.
    Call(Vec<Node<'a>>),
    /// A name before square brackets: Julia's `Int64[1, 2]`, or a call in Mathematica.
    Typed(Vec<Node<'a>>),
    /// One of Sage's phrases, such as `A vertex at (1, 2)`. A constraint has its constant first.
    Described(Role, Vec<Node<'a>>),
    /// `key: value` or `key = value`, with the key in `at`.
    Pair(Box<Node<'a>>),
}

impl<'a> Node<'a> {
    /// What is inside its brackets.
    pub fn items(&self) -> &[Node<'a>] {
        match &self.value {
            Value::List(items) | Value::Call(items) | Value::Typed(items) => items,
            Value::Described(_, items) => items,
            _ => &[],
        }
    }

    pub fn pairs(&self) -> impl Iterator<Item = (&'a str, &Node<'a>)> {
        self.items().iter().filter_map(|item| match &item.value {
            Value::Pair(value) => Some((item.at, &**value)),
            _ => None,
        })
    }

    /// Whether it is a list with keys.
    pub fn is_object(&self) -> bool {
        matches!(self.value, Value::List(_))
            && !["[", "("].contains(&self.at)
            && self.pairs().next().is_some()
    }

    /// The string as a polytope's name, unless it is blank.
    pub fn name(&self) -> Option<String> {
        let unescaped = serde_json::from_str(&format!("\"{}\"", self.at));
        let name: String = unescaped.unwrap_or_else(|_| self.at.into());
        let name = name[..name.floor_char_boundary(NAME_LENGTH)].trim();
        (matches!(self.value, Value::Word) && !name.is_empty()).then(|| name.into())
    }

    /// The value under `key`, in any letter case, unless it is `null`.
    pub fn get(&self, key: &str) -> Option<&Node<'a>> {
        let found = self.pairs().find(|(name, _)| name.eq_ignore_ascii_case(key));
        found.map(|(_, value)| value).filter(|value| !value.at.eq_ignore_ascii_case("null"))
    }
}

/// The values of `text`, as if it stood in brackets.
pub(super) fn parse(text: &str) -> Parsed<'_, Vec<Node<'_>>> {
    parse_with(text, &CONTINUATIONS[..2])
}

/// The same for what was typed at a prompt. Anywhere else `...` stands for omitted numbers.
pub(super) fn parse_command(text: &str) -> Parsed<'_, Vec<Node<'_>>> {
    parse_with(text, CONTINUATIONS)
}

fn parse_with<'a>(text: &'a str, prompts: &'a [&str]) -> Parsed<'a, Vec<Node<'a>>> {
    Parser { cursor: Cursor::new(text), prompts, nodes: 0 }.items("", Place::Top, 0)
}

/// Takes the words with which Sage says what a vector is, if they come next.
pub(super) fn phrase(cursor: &mut Cursor) -> Option<Role> {
    const PHRASES: [(&str, Role); 5] = [
        ("A vertex at", Role::Point),
        ("A ray in the direction", Role::Ray),
        ("A line in the direction", Role::Line),
        ("An inequality", Role::Constraint(Relation::AtMost)),
        ("An equation", Role::Constraint(Relation::Equal)),
    ];
    if !cursor.rest.starts_with(['A', 'a']) {
        return None;
    }
    PHRASES.into_iter().find_map(|(words, role)| {
        let mut ahead = *cursor;
        let is_next = words.split(' ').all(|word| {
            let is_next = ahead.eat(word);
            ahead.skip_blanks();
            is_next
        });
        (is_next && (ahead.rest.is_empty() || ahead.rest.starts_with('('))).then(|| {
            *cursor = ahead;
            role
        })
    })
}

/// Where a list stands. In Julia and MATLAB a line end parts the rows of a matrix, but NumPy
/// wraps a long row inside its brackets.
#[derive(Clone, Copy, PartialEq)]
enum Place {
    /// The text itself.
    Top,
    /// First in the text, so that it is a row if other lists follow.
    First,
    /// After a name or in a call.
    Alone,
    /// Among other lists.
    Inside,
}

struct Parser<'a> {
    cursor: Cursor<'a>,
    prompts: &'a [&'a str],
    nodes: usize,
}

impl<'a> Parser<'a> {
    /// Reads up to the bracket that closes `open`. Semicolons part the items into rows.
    fn items(&mut self, open: &'a str, place: Place, depth: usize) -> Parsed<'a, Vec<Node<'a>>> {
        let close = match open {
            "[" => "]",
            "(" => ")",
            "{" => "}",
            _ => "",
        };
        // Before which items a semicolon stands, or a line end with no comma.
        let (mut items, mut breaks, mut has_semicolon) = (Vec::new(), Vec::new(), false);
        loop {
            self.skip_filler();
            if self.cursor.rest.is_empty() && depth > 0 {
                return Err(malformed(open, format!("this `{open}` is never closed")));
            } else if self.cursor.rest.is_empty() || depth > 0 && self.cursor.eat(close) {
                break;
            } else if self.cursor.eat(";") {
                has_semicolon = true;
                breaks.extend(Some(items.len()).filter(|end| breaks.last() != Some(end)));
                // MATLAB continues a line with three dots.
                if self.cursor.peek_word() == "..." && !self.cursor.at_line_end() {
                    self.cursor.word();
                }
                continue;
            }
            let inner = match (place, open) {
                (Place::Top, _) if items.is_empty() => Place::First,
                (Place::Alone, "(") => Place::Alone,
                _ => Place::Inside,
            };
            items.push(self.node(inner, depth)?);
            if self.skip_filler().contains('\n') && !self.cursor.rest.starts_with(',') {
                breaks.push(items.len());
            }
            self.cursor.eat(",");
        }
        items.shrink_to_fit();
        let is_alone = place == Place::Alone
            || place == Place::First
                && !self.cursor.rest.trim_start_matches([' ', ',', '\n']).starts_with('[');
        let is_flat =
            depth > 0 && items.first().is_some_and(|x: &Node| matches!(x.value, Value::Word));
        let has_rows =
            has_semicolon || open == "[" && is_alone && breaks.iter().any(|&end| end < items.len());
        Ok(if is_flat && has_rows { rows(items, &breaks) } else { items })
    }

    /// Skips blanks, comments and prompts, and returns them.
    fn skip_filler(&mut self) -> &'a str {
        let start = self.cursor.rest;
        loop {
            self.cursor.skip_blanks();
            if self.cursor.rest.starts_with(['#', '%']) || self.cursor.rest.starts_with("//") {
                self.cursor.line();
            } else if !self.prompts.iter().any(|prompt| self.cursor.eat(prompt)) {
                return before(start, self.cursor.rest);
            }
        }
    }

    fn node(&mut self, place: Place, depth: usize) -> Parsed<'a, Node<'a>> {
        self.nodes += 1;
        check_size(self.cursor.rest, self.nodes, 1)?;
        room::take(self.cursor.rest, room::NODE)?;
        if depth >= NESTING {
            return Err(too_large(self.cursor.rest, NESTING, "levels of nested brackets"));
        }
        let start = self.cursor.rest;
        if start.starts_with(['[', '(', '{']) {
            let at = self.cursor.take(1);
            let place = if at == "[" { place } else { Place::Inside };
            return Ok(Node { at, value: Value::List(self.items(at, place, depth + 1)?) });
        } else if let Some(role) = phrase(&mut self.cursor) {
            return self.described(before(start, self.cursor.rest).trim_end(), role, depth);
        }
        let at = self.word()?;
        if start.starts_with(char::is_alphabetic) && self.type_parameters() {
            let (at, open) = (before(start, self.cursor.rest), self.cursor.take(1));
            let value = match open {
                "(" => Value::Call(self.items(open, Place::Alone, depth + 1)?),
                _ => Value::Typed(self.items(open, Place::Alone, depth + 1)?),
            };
            return Ok(Node { at, value });
        }
        let mut ahead = self.cursor;
        ahead.skip_blanks();
        if [":=", ":", "=", "<-"].iter().any(|sign| ahead.eat(sign)) {
            self.cursor = ahead;
            self.skip_filler();
            let value = self.node(Place::Alone, depth + 1)?;
            return Ok(Node { at, value: Value::Pair(Box::new(value)) });
        }
        Ok(Node { at, value: Value::Word })
    }

    /// Whether a `(` or `[` comes next, perhaps after `{Int64}`, which is then taken.
    fn type_parameters(&mut self) -> bool {
        let (mut ahead, mut open) = (self.cursor, 0_usize);
        while open > 0 || ahead.rest.starts_with('{') {
            ahead.take_while(|c| open > 0 && (c.is_alphanumeric() || "., _".contains(c)));
            if ahead.eat("{") && open < NESTING {
                open += 1;
            } else if ahead.eat("}") {
                open -= 1;
            } else {
                return false;
            }
        }
        let has_arguments = ahead.rest.starts_with(['(', '[']);
        if has_arguments {
            self.cursor = ahead;
        }
        has_arguments
    }

    /// The vector after a phrase, and the `x - 3 >= 0` of a constraint.
    fn described(&mut self, at: &'a str, role: Role, depth: usize) -> Parsed<'a, Node<'a>> {
        let open = self.cursor.take(self.cursor.rest.len().min(1));
        let mut items = self.items(open, Place::Inside, depth + 1)?;
        if let Role::Constraint(relation) = role {
            let is_form = self.cursor.word() == "x";
            self.cursor.skip_blanks();
            let start = self.cursor.rest;
            let is_signed = ["+", "-"].contains(&self.cursor.word());
            self.cursor.word();
            items.insert(0, Node { at: before(start, self.cursor.rest), value: Value::Word });
            let sign = if relation == Relation::Equal { "==" } else { ">=" };
            let has_relation = self.cursor.word() == sign;
            self.cursor.skip_blanks();
            let is_zero =
                self.cursor.take_while(|c| !c.is_whitespace() && !",)]".contains(c)) == "0";
            if !(is_form && is_signed && has_relation && is_zero) {
                return Err(malformed(
                    at,
                    format!("expected `(a) x + b {sign} 0` after these words"),
                ));
            }
        }
        Ok(Node { at, value: Value::Described(role, items) })
    }

    fn word(&mut self) -> Parsed<'a, &'a str> {
        let start = self.cursor.rest;
        if let Some(quote @ ('"' | '\'')) = start.chars().next() {
            let mut escaped = false;
            let length = start[1..].find(|c| {
                let closes = c == quote && !escaped;
                escaped = c == '\\' && !escaped;
                closes
            });
            let cause = "this quote opens a string that is never closed, or transposes a matrix";
            let length = length.ok_or_else(|| malformed(start, cause))?;
            return Ok(&self.cursor.take(length + 2)[1..=length]);
        }
        let in_word = |c: char| !c.is_whitespace() && !"[](){},;:=\"'#".contains(c);
        // A symbol in Julia.
        if start.strip_prefix(':').is_some_and(|name| name.starts_with(char::is_alphabetic)) {
            self.cursor.take(1);
        }
        let mut word = self.cursor.take_while(in_word);
        if word.is_empty() {
            return Err(expected(&start[..start.ceil_char_boundary(1)], "a value"));
        }
        // A fraction may have blanks around its bar.
        while word.ends_with('/')
            || self.cursor.rest.trim_start().starts_with('/') && !self.at_comment()
        {
            self.cursor.skip_blanks();
            word = self.cursor.take_while(in_word);
        }
        Ok(before(start, self.cursor.rest))
    }

    fn at_comment(&self) -> bool {
        self.cursor.rest.trim_start().starts_with("//")
    }
}

/// `items`, cut into rows before each of the rising `breaks`.
fn rows<'a>(items: Vec<Node<'a>>, breaks: &[usize]) -> Vec<Node<'a>> {
    let mut rows: Vec<Node> = Vec::new();
    for (i, item) in items.into_iter().enumerate() {
        match rows.last_mut().map(|row| &mut row.value) {
            Some(Value::List(row)) if breaks.binary_search(&i).is_err() => row.push(item),
            _ => rows.push(Node { at: item.at, value: Value::List(vec![item]) }),
        }
    }
    rows
}
