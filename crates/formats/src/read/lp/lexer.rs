//! The tokens and section keywords of an LP file.

use shadows_geometry::Sense;

use crate::number::number_length;
use crate::read::cursor::{Cursor, is_one_of};
use crate::read::symbolic::Comparison;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Name,
    /// A name and its colon.
    Label,
    Number,
    Sign,
    Relation(Comparison),
    Other,
    End,
}

#[derive(Clone, Copy)]
pub(super) struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    /// The blanks and comments before it.
    gap: &'a str,
}

impl Token<'_> {
    pub fn opens_line(&self) -> bool {
        self.gap.contains('\n')
    }

    pub fn is_indented(&self) -> bool {
        !self.gap.ends_with('\n')
    }

    pub fn touches_previous(&self) -> bool {
        self.gap.is_empty()
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Section {
    Objective(Sense),
    Rows,
    Bounds,
    Integers,
    Binaries,
    /// Refused by this name, unless it is empty.
    Unsupported(&'static str),
    End,
}

/// A stream of tokens, with the next one at hand. A copy looks further ahead.
#[derive(Clone, Copy)]
pub(super) struct Lexer<'a> {
    cursor: Cursor<'a>,
    pub next: Token<'a>,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str) -> Self {
        let mut cursor = Cursor::new(text);
        Self { next: token(&mut cursor), cursor }
    }

    pub fn advance(&mut self) -> Token<'a> {
        std::mem::replace(&mut self.next, token(&mut self.cursor))
    }

    pub fn second(&self) -> Token<'a> {
        token(&mut { self.cursor })
    }

    /// Whether a label and more come next on one line. Among the rows, `max:` is such a name.
    pub fn at_named_row(&self) -> bool {
        let second = self.second();
        self.next.kind == Kind::Label && second.kind != Kind::End && !second.opens_line()
    }

    /// The section whose keyword comes next, and the stream after it. Nothing reserves these
    /// words, so `gen <= 5` is a bound.
    pub fn section(&self) -> Option<(Section, Self)> {
        let mut rest = *self;
        let first = rest.advance();
        if first.kind == Kind::End {
            return Some((Section::End, rest));
        }
        let second = Some(rest.next).filter(|token| !token.opens_line());
        let (section, words) = keyword(first.text, second.map_or("", |token| token.text))?;
        let is_used = second.is_some_and(|token| match token.kind {
            Kind::Relation(_) => true,
            Kind::Sign => words == 1 && !matches!(section, Section::Objective(_) | Section::Rows),
            _ => section != Section::Rows && is_one_of(token.text, &["free"]),
        });
        // `st: x <= 1` names a row, but a colon after a keyword that ends its line is decoration.
        let is_label = first.kind == Kind::Label
            && second.is_some()
            && !matches!(section, Section::Objective(_));
        for _ in 1..words {
            rest.advance();
        }
        (!is_used && !is_label).then_some((section, rest))
    }
}

/// The section that these words open, and the number of tokens in its keyword.
fn keyword(first: &str, second: &str) -> Option<(Section, usize)> {
    if first.len() > 10 {
        return None;
    }
    let then = |word| is_one_of(second, &[word]);
    Some(match first.to_ascii_lowercase().as_str() {
        "max" | "maximize" | "maximise" | "maximum" => (Section::Objective(Sense::Maximize), 1),
        "min" | "minimize" | "minimise" | "minimum" => (Section::Objective(Sense::Minimize), 1),
        "st" | "st." | "s.t." | "s.t" => (Section::Rows, 1),
        "subject" if then("to") => (Section::Rows, 2),
        "such" if then("that") => (Section::Rows, 2),
        "lazy" if then("constraints") => (Section::Rows, 2),
        "bound" | "bounds" => (Section::Bounds, 1),
        "general" if then("constraints") => (Section::Unsupported("General Constraints"), 2),
        "gen" | "general" | "generals" | "int" | "integer" | "integers" => (Section::Integers, 1),
        "bin" | "binary" | "binaries" => (Section::Binaries, 1),
        "semi" if then("-") => (Section::Unsupported("semi-continuous"), 3),
        "semi" | "semis" => (Section::Unsupported("semi-continuous"), 1),
        "sos" => (Section::Unsupported("SOS"), 1),
        "pwlobj" | "pwl" => (Section::Unsupported("piecewise-linear"), 1),
        "user" if then("cuts") => (Section::Unsupported("User Cuts"), 2),
        "end" => (Section::End, 1),
        _ => return None,
    })
}

fn in_name(c: char) -> bool {
    !c.is_whitespace() && !c.is_control() && !"+-<=>:\\*^≤≥".contains(c)
}

fn token<'a>(cursor: &mut Cursor<'a>) -> Token<'a> {
    let start = cursor.rest;
    cursor.skip_blanks();
    while cursor.rest.starts_with('\\') {
        cursor.line();
        cursor.skip_blanks();
    }
    let rest = cursor.rest;
    let gap = &start[..start.len() - rest.len()];
    let number = number_length(rest);
    let kind = if rest.is_empty() {
        Kind::End
    } else if number > 0 {
        cursor.take(number);
        Kind::Number
    } else if cursor.eat("->") {
        Kind::Other
    } else if cursor.eat("+") || cursor.eat("-") {
        Kind::Sign
    } else if let Some(comparison) = Comparison::take(cursor) {
        Kind::Relation(comparison)
    } else if rest.starts_with(|c| in_name(c) && !"[].".contains(c)) {
        name(cursor);
        Kind::Name
    } else {
        cursor.take(rest.ceil_char_boundary(1));
        Kind::Other
    };
    let text = &rest[..rest.len() - cursor.rest.len()];
    match cursor.rest.trim_start_matches([' ', '\t']).strip_prefix(':') {
        Some(tail) if matches!(kind, Kind::Name | Kind::Number) => {
            cursor.rest = tail;
            Token { kind: Kind::Label, text, gap }
        }
        _ => Token { kind, text, gap },
    }
}

/// Modelling tools put indices in square brackets, and those may be negative: `x[-1,2]`.
fn name(cursor: &mut Cursor) {
    let mut depth = 0_usize;
    let end = cursor.rest.find(|c| {
        match c {
            '[' => depth += 1,
            ']' => depth = depth.saturating_sub(1),
            _ => {}
        }
        !(in_name(c) || depth > 0 && c == '-')
    });
    cursor.take(end.unwrap_or(cursor.rest.len()));
}
