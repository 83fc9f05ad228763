//! Any text, as pdflatex prints it with no package.

use shadows_formats::printable;

/// The accented letters that every font encoding of LaTeX has.
const ACCENTED: &str = "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿ\
                        ĂăĆćČčĚěĞğŁłŃńŇňŐőŒœŘřŚśŞşŠšŮůŰűŹźŻżŽž";
/// A line may break after so many characters of one word.
const LONGEST_WORD: usize = 14;

/// A character that the standard fonts lack becomes its code, as in `[U+4E2D]`.
pub fn escaped(text: &str) -> String {
    let (mut tex, mut unbroken) = (String::new(), 0);
    let text = printable(text);
    let mut chars = text.chars().peekable();
    let mut previous = ' ';
    while let Some(c) = chars.next() {
        let next = chars.peek().copied().unwrap_or(' ');
        let is_sign = c == '-' && matches!(previous, ' ' | '(') && next.is_ascii_digit();
        let spelled = if is_sign { "$-$".into() } else { spelled(c) };
        unbroken = match c {
            ' ' => 0,
            '-' if !is_sign => 0,
            _ => unbroken + if spelled.contains("U+") { 8 } else { 1 },
        };
        tex += &spelled;
        if unbroken >= LONGEST_WORD {
            // The penalty keeps this a last resort, and the line of the file short.
            tex += "\\penalty5000%\n{}";
            unbroken = 0;
        } else if c == next && matches!(c, '-' | ',') {
            // A pair would be a ligature.
            tex += "{}";
        }
        previous = c;
    }
    tex
}

fn spelled(c: char) -> String {
    match c {
        '≤' => r"$\le$".into(),
        '≥' => r"$\ge$".into(),
        '−' => "$-$".into(),
        'σ' => r"$\sigma$".into(),
        '…' => r"\ldots{}".into(),
        '–' => "--".into(),
        '§' => r"$\mathsection$".into(),
        '\u{a0}' => "~".into(),
        // A bracket could begin the argument of a command before it.
        '[' | '*' => format!("{{{c}}}"),
        _ if c.is_ascii_alphanumeric() || " -+=.,:;!?()]/@".contains(c) => c.into(),
        _ if ACCENTED.contains(c) => c.into(),
        // Only the typewriter font has all of ASCII in its place.
        _ if c.is_ascii() => format!(r"\texttt{{\char{}}}", u32::from(c)),
        _ => format!("{{[}}U+{:04X}]", u32::from(c)),
    }
}
