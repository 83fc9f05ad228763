//! Walking through text by words and lines.

use crate::number::is_number;

/// Where `part` starts in `text`, if it is a slice of it.
pub(crate) fn offset_in(text: &str, part: &str) -> Option<usize> {
    part.as_ptr().addr().checked_sub(text.as_ptr().addr()).filter(|&offset| offset <= text.len())
}

/// Whether `word` is one of `keywords`, in any letter case.
pub(super) fn is_one_of(word: &str, keywords: &[&str]) -> bool {
    keywords.iter().any(|keyword| word.eq_ignore_ascii_case(keyword))
}

/// `text` after `prefix`, in any letter case.
pub(super) fn after<'a>(text: &'a str, prefix: &str) -> Option<&'a str> {
    let (head, tail) = text.split_at_checked(prefix.len())?;
    head.eq_ignore_ascii_case(prefix).then_some(tail)
}

/// The first word of `text`, empty if it has none.
pub(super) fn first_word(text: &str) -> &str {
    Cursor::new(text).word()
}

/// The text from the first line that is `wanted`.
pub(super) fn next_line(text: &str, wanted: impl Fn(&str) -> bool) -> Option<&str> {
    let mut cursor = Cursor::new(text);
    loop {
        cursor.skip_blanks();
        let start = cursor.rest;
        match cursor.line() {
            "" => return None,
            line if wanted(line) => return Some(start),
            _ => {}
        }
    }
}

/// `text` up to its `tail`.
pub(super) fn before<'a>(text: &'a str, tail: &str) -> &'a str {
    &text[..text.len() - tail.len()]
}

/// `line` up to a `#`.
pub(super) fn uncommented(line: &str) -> &str {
    line.split('#').next().unwrap_or(line).trim()
}

pub(super) fn is_comment(line: &str) -> bool {
    let line = line.trim_start();
    line.starts_with(['#', '%']) || line.starts_with("//") || line.starts_with("* ")
}

pub(super) fn starts_with_number(line: &str) -> bool {
    is_number(first_word(line))
}

/// Whether each piece of `line`, between blanks and punctuation, is a number.
fn pieces(line: &str) -> impl Iterator<Item = bool> {
    (line.split(|c: char| c.is_whitespace() || ",;|()[]{}=\"'".contains(c)))
        .filter(|piece| !piece.is_empty())
        .map(|piece| piece.trim_end_matches([':', '.']).split("//").all(is_number))
}

/// The most numbers that stand side by side in `line`.
pub(super) fn longest_run(line: &str) -> usize {
    let step = |run: &mut usize, is_number| {
        *run = if is_number { *run + 1 } else { 0 };
        Some(*run)
    };
    pieces(line).scan(0, step).max().unwrap_or(0)
}

/// Whether `line` holds several numbers, and no words.
pub(super) fn is_row(line: &str) -> bool {
    pieces(line).all(|is_number| is_number) && pieces(line).nth(1).is_some()
}

/// The text that is left. At its end every method gives an empty slice, which marks that place.
#[derive(Clone, Copy)]
pub(super) struct Cursor<'a> {
    pub rest: &'a str,
}

impl<'a> Cursor<'a> {
    pub fn new(rest: &'a str) -> Self {
        Self { rest }
    }

    pub fn take(&mut self, length: usize) -> &'a str {
        let (head, tail) = self.rest.split_at(length);
        self.rest = tail;
        head
    }

    pub fn take_while(&mut self, keep: impl Fn(char) -> bool) -> &'a str {
        self.take(self.rest.find(|c| !keep(c)).unwrap_or(self.rest.len()))
    }

    pub fn skip_blanks(&mut self) -> &'a str {
        self.take_while(char::is_whitespace)
    }

    /// Takes `prefix` if it comes next.
    pub fn eat(&mut self, prefix: &str) -> bool {
        after(self.rest, prefix).map(|tail| self.rest = tail).is_some()
    }

    /// The next word, on whatever line.
    pub fn word(&mut self) -> &'a str {
        self.skip_blanks();
        self.take_while(|c| !c.is_whitespace())
    }

    pub fn peek_word(&self) -> &'a str {
        first_word(self.rest)
    }

    /// The rest of the line, without its end.
    pub fn line(&mut self) -> &'a str {
        self.take_while(|c| c != '\n')
    }

    /// Whether only blanks are left on the line.
    pub fn at_line_end(&self) -> bool {
        self.rest.chars().find(|&c| c == '\n' || !c.is_whitespace()).is_none_or(|c| c == '\n')
    }
}
