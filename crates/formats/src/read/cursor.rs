//! Walking through text by words and lines.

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
