//! Any text, and a claim's formula, as pdflatex prints them with no package.

use itertools::Itertools;
use shadows_formats::printable;
use shadows_monotone_path::Measure;

/// The accented letters that every font encoding of LaTeX has.
const ACCENTED: &str = "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿ\
                        ĂăĆćČčĚěĞğŁłŃńŇňŐőŒœŘřŚśŞşŠšŮůŰűŹźŻżŽž";
/// A line may break after so many characters of one word.
const LONGEST_WORD: usize = 14;

/// A character that the standard fonts lack becomes its code, as in `[U+4E2D]`.
pub fn escaped(text: &str) -> String {
    let (mut tex, mut unbroken) = (String::new(), 0);
    let text = printable(text).replace("x_σ", "\0").replace("]^n", "\u{1}");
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
        // `escaped` puts these two for symbols of the glossary.
        '\0' => r"$x_\sigma$".into(),
        '\u{1}' => "]$^n$".into(),
        '≤' => r"$\le$".into(),
        '≥' => r"$\ge$".into(),
        '<' | '>' => format!("${c}$"),
        '\'' => "{'}".into(),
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

/// A claim's formula in math mode. It keeps every bracket and operator, so it reads as it parses.
pub fn math(formula: &str) -> String {
    let formula = formula.to_lowercase().replace("**", "^");
    let (mut rest, mut tex, mut closers) = (formula.trim(), String::new(), Vec::new());
    while !rest.is_empty() {
        let word = take_token(&mut rest);
        let spelled = match word {
            "floor" | "ceil" => {
                take_token(&mut rest);
                closers.push(format!(r"\r{word} "));
                format!(r"\l{word} ")
            }
            "(" => {
                closers.push(")".into());
                "(".into()
            }
            ")" => closers.pop().unwrap_or_default(),
            "^" => {
                let mut after = rest;
                let exponent = take_token(&mut after);
                let is_plain = exponent.len() <= 2 && exponent.starts_with(char::is_alphanumeric);
                if is_plain && !after.starts_with('^') {
                    rest = after;
                    format!("^{{{exponent}}}")
                } else {
                    r"\mathbin{\mbox{\texttt{\char94}}}".into()
                }
            }
            "<=" | "≤" => r"\le ".into(),
            ">=" | "≥" => r"\ge ".into(),
            "==" => "=".into(),
            "!=" => r"\ne ".into(),
            "*" => r"{\cdot}\penalty900 ".into(),
            "/" | "," => format!(r"{word}\penalty900 "),
            "if" | "and" | "or" => format!("$ {word}~$"),
            "min" | "max" => format!(r"\{word} "),
            _ if word.starts_with(|c: char| c.is_ascii_digit()) => word
                .as_bytes()
                .chunks(LONGEST_WORD)
                .map(String::from_utf8_lossy)
                .join(r"\allowbreak "),
            _ if word.len() == 1 => word.into(),
            _ => format!(r"\textrm{{{}}}", escaped(word)),
        };
        tex += &spelled;
    }
    format!("${tex}$")
}

/// The hyphens in the name of a measure are no minus signs.
fn take_token<'a>(rest: &mut &'a str) -> &'a str {
    let names = Measure::EVERY.iter().map(|measure| measure.name());
    let whole = names.chain(["<=", ">=", "==", "!="]).filter(|word| rest.starts_with(word));
    let run = |is_part: fn(char) -> bool| rest.len() - rest.trim_start_matches(is_part).len();
    let first = rest.chars().next().map_or(0, char::len_utf8);
    let runs = [run(char::is_alphabetic), run(|c| c.is_ascii_digit() || c == '.'), first];
    let (token, after) = rest.split_at(whole.map(str::len).chain(runs).max().unwrap_or(0));
    *rest = after.trim_start();
    token
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_character_of_a_name_acts_as_markup() {
        for c in r#"\{}$&#^_%~"`|"#.chars() {
            assert_eq!(escaped(&c.to_string()), format!(r"\texttt{{\char{}}}", u32::from(c)));
        }
        assert_eq!(escaped("é中--[a]"), "é{[}U+4E2D]-{}-{[}a]");
    }

    #[test]
    fn a_formula_reads_as_it_parses() {
        for (formula, tex) in [
            ("level <= height-1", r"$\textrm{level}\le \textrm{height}-1$"),
            ("ceil((d+1)) if K != 2", r"$\lceil (d+1)\rceil $ if~$k\ne 2$"),
            ("d**2+1", "$d^{2}+1$"),
            ("2^d^2", r"$2\mathbin{\mbox{\texttt{\char94}}}d^{2}$"),
            ("2^(d-1)", r"$2\mathbin{\mbox{\texttt{\char94}}}(d-1)$"),
        ] {
            assert_eq!(math(formula), tex);
        }
    }
}
