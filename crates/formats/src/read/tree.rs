//! Nested brackets: JSON, and the lists that Python, NumPy, Sage, Julia and Mathematica print.
//!
//! Every leaf is a slice of the text, so numbers stay exact and errors keep their line.

use super::context::{check_size, expected};
use super::cursor::Cursor;
use crate::error::{Parsed, malformed, too_large};
use crate::limits::NESTING;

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
    /// `key: value` or `key = value`, with the key in `at`.
    Pair(Box<Node<'a>>),
}

impl<'a> Node<'a> {
    /// What is inside its brackets.
    pub fn items(&self) -> &[Node<'a>] {
        match &self.value {
            Value::List(items) | Value::Call(items) => items,
            _ => &[],
        }
    }

    pub fn pairs(&self) -> impl Iterator<Item = (&'a str, &Node<'a>)> {
        self.items().iter().filter_map(|item| match &item.value {
            Value::Pair(value) => Some((item.at, &**value)),
            _ => None,
        })
    }

    /// The value under `key`, in any letter case, unless it is `null`.
    pub fn get(&self, key: &str) -> Option<&Node<'a>> {
        let found = self.pairs().find(|(name, _)| name.eq_ignore_ascii_case(key));
        found.map(|(_, value)| value).filter(|value| !value.at.eq_ignore_ascii_case("null"))
    }
}

/// The values of `text`, as if it stood in brackets.
pub(super) fn parse(text: &str) -> Parsed<'_, Vec<Node<'_>>> {
    Parser { cursor: Cursor::new(text), nodes: 0 }.items("", 0)
}

struct Parser<'a> {
    cursor: Cursor<'a>,
    nodes: usize,
}

impl<'a> Parser<'a> {
    /// Reads up to the bracket that closes `open`. Semicolons part the items into rows.
    fn items(&mut self, open: &'a str, depth: usize) -> Parsed<'a, Vec<Node<'a>>> {
        let close = match open {
            "[" => "]",
            "(" => ")",
            "{" => "}",
            _ => "",
        };
        let (mut rows, mut items) = (Vec::new(), Vec::new());
        loop {
            self.skip_filler();
            if self.cursor.rest.is_empty() && depth > 0 {
                return Err(malformed(open, format!("this `{open}` is never closed")));
            } else if self.cursor.rest.is_empty() || depth > 0 && self.cursor.eat(close) {
                break;
            } else if self.cursor.eat(";") {
                if depth > 0 && items.first().is_some_and(|x: &Node| x.items().is_empty()) {
                    rows.push(Node {
                        at: items[0].at,
                        value: Value::List(std::mem::take(&mut items)),
                    });
                }
                continue;
            }
            items.push(self.node(depth)?);
            self.skip_filler();
            self.cursor.eat(",");
        }
        if rows.is_empty() {
            return Ok(items);
        } else if !items.is_empty() {
            rows.push(Node { at: items[0].at, value: Value::List(items) });
        }
        Ok(rows)
    }

    fn skip_filler(&mut self) {
        self.cursor.skip_blanks();
        while self.cursor.rest.starts_with(['#', '%']) || self.cursor.rest.starts_with("//") {
            self.cursor.line();
            self.cursor.skip_blanks();
        }
    }

    fn node(&mut self, depth: usize) -> Parsed<'a, Node<'a>> {
        self.nodes += 1;
        check_size(self.cursor.rest, self.nodes, 1)?;
        if depth >= NESTING {
            return Err(too_large(self.cursor.rest, NESTING, "levels of nested brackets"));
        }
        if self.cursor.rest.starts_with(['[', '(', '{']) {
            let at = self.cursor.take(1);
            return Ok(Node { at, value: Value::List(self.items(at, depth + 1)?) });
        }
        let at = self.word()?;
        if at.starts_with(char::is_alphabetic) && self.cursor.rest.starts_with('(') {
            let open = self.cursor.take(1);
            return Ok(Node { at, value: Value::Call(self.items(open, depth + 1)?) });
        }
        self.cursor.skip_blanks();
        if [":=", ":", "=", "<-"].iter().any(|sign| self.cursor.eat(sign)) {
            self.skip_filler();
            return Ok(Node { at, value: Value::Pair(Box::new(self.node(depth + 1)?)) });
        }
        Ok(Node { at, value: Value::Word })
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
            let length = length.ok_or_else(|| malformed(start, "this string is never closed"))?;
            return Ok(&self.cursor.take(length + 2)[1..=length]);
        }
        let in_word = |c: char| !c.is_whitespace() && !"[](){},;:=\"'#".contains(c);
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
        Ok(&start[..start.len() - self.cursor.rest.len()])
    }

    fn at_comment(&self) -> bool {
        self.cursor.rest.trim_start().starts_with("//")
    }
}
