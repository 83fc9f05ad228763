//! Other people's text, made safe to show.

/// `text` on one line, with whatever a terminal would obey written as an escape.
///
/// ```
/// assert_eq!(shadows_formats::printable("\u{1b}[2Jcafé"), r"\u{1b}[2Jcafé");
/// ```
pub fn printable(text: &str) -> String {
    let mut safe = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '\t' => safe.push(' '),
            _ if c.is_control() || moves_text(c) => safe.extend(c.escape_default()),
            _ => safe.push(c),
        }
    }
    safe
}

/// Direction marks and overrides, and the line and paragraph separators.
fn moves_text(c: char) -> bool {
    matches!(c, '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// `text`, printable, with an ellipsis for whatever is past `width` characters.
pub fn shortened(text: &str, width: usize) -> String {
    match text.char_indices().nth(width) {
        Some((end, _)) => printable(&text[..end]) + "…",
        None => printable(text),
    }
}

/// A word of the user's, as it stands in a message.
pub(crate) fn quoted(word: &str) -> String {
    format!("`{}`", shortened(word, 40))
}
