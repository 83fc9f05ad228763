//! What the words around bare rows say about them: titles, comments, headers, keys and labels.

use super::context::Context;
use super::cursor::{is_comment, is_one_of, longest_run};
use crate::Rows;
use crate::error::{Fault, Parsed, unsupported};
use crate::number::is_digits;
use crate::printable::quoted;

/// Something other than points that rows can be.
pub(super) struct Meaning {
    name: &'static str,
    /// The `--rows` that reads them, if one does.
    read_as: Option<Rows>,
    advice: &'static str,
    /// Words, or pairs of words run together, that say so.
    words: &'static [&'static str],
    /// Everyday words, which count only where they stand alone or name a type.
    alone: &'static [&'static str],
    /// Words that only raise a doubt.
    hints: &'static [&'static str],
}

#[rustfmt::skip]
const MEANINGS: &[Meaning] = &[
    Meaning {
        name: "inequalities",
        read_as: Some(Rows::Inequalities),
        advice: "if each row is `b a` for b + a·x >= 0, pass --rows inequalities",
        words: &[
            "inequality", "inequalities", "ieq", "ieqs", "ineq", "ineqs", "halfspace", "halfspaces",
            "halfplane", "halfplanes", "hyperplane", "hyperplanes", "facets", "constraint",
            "constraints", "normals", "normalvectors", "hrep", "hrepresentation", "hdescription",
            "hpolytope", "hpolyhedron", "supphyps", "rhs", "aub", "bub",
        ],
        alone: &["facet", "normal", "plane", "planes"],
        hints: &["coefficients", "offset", "offsets", "slack"],
    },
    Meaning {
        name: "equations",
        read_as: None,
        advice: "state equations in an .ine file",
        words: &[
            "equation", "equations", "eqn", "eqns", "eqs", "equality", "equalities", "linearity",
            "aeq", "beq",
        ],
        alone: &[],
        hints: &[],
    },
    Meaning {
        name: "rays or lines",
        read_as: Some(Rows::Homogeneous),
        advice: "those make a region unbounded",
        words: &[
            "ray", "rays", "cone", "cones", "directions", "thedirection", "lineality", "recession",
            "hilbertbasis", "positivehull", "poshull", "conichull",
        ],
        alone: &["line", "lines", "direction"],
        hints: &["fan", "generators"],
    },
    Meaning {
        name: "combinatorial data",
        read_as: None,
        advice: "give the coordinates of the vertices",
        words: &[
            "faces", "edges", "simplices", "triangles", "triangulation", "incidence", "incidences",
            "adjacency", "fvector",
        ],
        alone: &["face", "edge"],
        hints: &["indices"],
    },
    Meaning {
        name: "homogeneous",
        read_as: Some(Rows::Homogeneous),
        advice: "if a row `q p` is the point p/q, pass --rows homogeneous",
        words: &[],
        alone: &[],
        hints: &["homogeneous", "homogenized", "homogenised", "homogenizing", "homogenising"],
    },
    Meaning {
        name: "coordinates",
        read_as: None,
        advice: "if the columns are the points, transpose the matrix",
        words: &["vertices_matrix", "column_matrix"],
        alone: &[],
        hints: &["ascolumns", "arecolumns", "percolumn", "thecolumns", "columnvectors", "transposed"],
    },
    Meaning {
        name: "only one from each orbit",
        read_as: None,
        advice: "if so, list the whole orbits",
        words: &[],
        alone: &[],
        hints: &["tosymmetry", "representatives", "reducedvertices"],
    },
];
pub(super) const INEQUALITIES: &Meaning = &MEANINGS[0];
const COMBINATORIAL: &Meaning = &MEANINGS[3];
const HOMOGENEOUS: &Meaning = &MEANINGS[4];

const POINTS: &[&str] = &["point", "points", "vertex", "vertices", "corners", "midpoints", "apex"];
/// After these, a word describes the polytope and not its rows: `a cube with 6 facets`.
const DESCRIBING: &[&str] = &["with", "without", "has", "having", "no", "not", "number", "num"];

const SINGULARS: &[&str] = &["ray", "equation", "equality", "constraint", "inequality"];
/// Words that speak of how a file is laid out.
#[rustfmt::skip]
const LAYOUT: &[&str] = &[
    "row", "rows", "line", "per", "each", "matrix", "system", "description", "representation",
    "generators", "vector", "vectors", "list", "form", "format", "coefficients", "iterator",
];

/// A word that speaks against reading the rows as points.
struct Sign<'a> {
    at: &'a str,
    meaning: &'static Meaning,
    is_firm: bool,
}

/// Refuses if `text` says that the rows are not what they are taken for, and gives a notice if it
/// only suggests so. `rows` is what the user or the format says they are.
pub(super) fn check<'a>(
    text: &'a str,
    rows: Option<Rows>,
    context: &mut Context<'a>,
) -> Parsed<'a, ()> {
    let Some(Sign { at, meaning, is_firm }) = sign(text, rows) else { return Ok(()) };
    if is_firm && rows != Some(Rows::Points) {
        return Err(refusal(at, meaning));
    }
    note(at, meaning, context);
    Ok(())
}

/// Like [`check`], for text that need not be about the rows at all. It never refuses.
pub(super) fn heed<'a>(text: &'a str, rows: Option<Rows>, context: &mut Context<'a>) {
    if let Some(Sign { at, meaning, .. }) = sign(text, rows) {
        note(at, meaning, context);
    }
}

/// Checks and skips the lines above some rows.
pub(super) fn title<'a>(
    text: &'a str,
    rows: Option<Rows>,
    context: &mut Context<'a>,
) -> Parsed<'a, ()> {
    text.lines().try_for_each(|line| check(line, rows, context))?;
    context.skip(text);
    Ok(())
}

/// What `text` firmly says the rows are, if not points.
pub(super) fn says(text: &str) -> Option<&'static str> {
    sign(text, None).filter(|sign| sign.is_firm).map(|sign| sign.meaning.name)
}

pub(super) fn refusal<'a>(at: &'a str, Meaning { name, advice, .. }: &Meaning) -> Fault<'a> {
    let word = quoted(at);
    let escape = "if they are points, pass --rows points";
    unsupported(at, format!("{word} says that the rows are {name}; {advice}; {escape}"))
}

fn note<'a>(at: &'a str, Meaning { name, advice, .. }: &Meaning, context: &mut Context<'a>) {
    let doubt = format!("suggests that the rows are {name}, but they are not read so; {advice}");
    if !context.notices.iter().any(|(_, known)| known.ends_with(&doubt)) {
        context.notice(at, format!("{} {doubt}", quoted(at)));
    }
}

/// The first firm sign in `text`, or else the first weak one.
fn sign(text: &str, rows: Option<Rows>) -> Option<Sign<'_>> {
    // Headings are short, and a file may be one long line.
    let text = text[..text.floor_char_boundary(1000)].trim();
    let spans = words(text);
    let words: Vec<&str> = spans.iter().map(|&(start, end)| &text[start..end]).collect();
    let mut signs = Vec::new();
    for (i, &(start, end)) in spans.iter().enumerate() {
        let pair = &text[start..spans.get(i + 1).map_or(end, |next| next.1)];
        let joined = [words[i], words.get(i + 1).unwrap_or(&"")].concat();
        let find = |list: &[&str]| match is_one_of(words[i], list) {
            true => Some(words[i]),
            false => (is_one_of(&joined, list) || is_one_of(pair, list)).then_some(pair),
        };
        let is_alone = words.len() == 1 || text[end..].starts_with('{');
        for meaning in MEANINGS {
            if let Some(at) = find(meaning.words).or(find(meaning.alone).filter(|_| is_alone)) {
                // Remarks on a list of points often speak of its faces.
                let is_remark = meaning.name == COMBINATORIAL.name
                    && (is_comment(text) || longest_run(text) > 1);
                // `face 3` names one thing.
                let is_numbered = find(meaning.alone).is_some()
                    && text[end..].trim_start().starts_with(char::is_numeric);
                let is_passing = is_counted(&text[..start]) || is_in_prose(at, text, &words);
                let is_firm = is_subject(&words, i) && !(is_remark || is_numbered || is_passing);
                signs.push(Sign { at, meaning, is_firm });
            }
            signs.extend(find(meaning.hints).map(|at| Sign { at, meaning, is_firm: false }));
        }
    }
    signs.extend(notation(text).map(|meaning| Sign { at: text, meaning, is_firm: false }));
    // The user's word settles every doubt, and agrees with some firm signs.
    signs.retain(|sign| rows.is_none() || sign.is_firm && sign.meaning.read_as != rows);
    signs.into_iter().min_by_key(|sign| !sign.is_firm)
}

/// Whether `before` ends with a count, as in `a cube: 6 facets`. One that opens a heading, as in
/// `6 facets:`, counts the rows.
fn is_counted(before: &str) -> bool {
    let mut words = before.split_whitespace().rev();
    words.next().is_some_and(is_digits) && words.next().is_some()
}

/// Whether `word` is a singular in a sentence such as `X-ray data`. `one ray per line` is more.
fn is_in_prose(word: &str, text: &str, words: &[&str]) -> bool {
    let is_sentence = words.len() > 2 && text.contains(' ');
    is_one_of(word, SINGULARS) && is_sentence && !words.iter().any(|word| is_one_of(word, LAYOUT))
}

/// Whether word `i` names the rows, and does not merely describe a list of points.
fn is_subject(words: &[&str], i: usize) -> bool {
    let (before, after) = (&words[..i], &words[i + 1..]);
    let has = |words: &[&str], list| words.iter().any(|word| is_one_of(word, list));
    let mut clause = after.split(|word| is_one_of(word, DESCRIBING));
    match before {
        _ if has(before, DESCRIBING) || has(clause.next().unwrap_or(after), POINTS) => false,
        // `vertices and rays`, `vertex normals`
        [.., points, and] if is_one_of(and, &["and", "or"]) && has(&[points], POINTS) => true,
        [others @ .., last] if is_one_of(last, &["vertex", "point"]) => !has(others, POINTS),
        _ => !has(before, POINTS),
    }
}

/// What the symbols in `text` suggest: `Ax <= b`, the header `a1,a2,b`, or polymake's capitals.
fn notation(text: &str) -> Option<&'static Meaning> {
    let names = || text.split(|c: char| !c.is_alphanumeric() && c != '_');
    let is_indexed = |name: &str| {
        let index = name.strip_prefix(['a', 'A', 'x']).map(|n| n.trim_start_matches('_'));
        index.is_some_and(is_digits)
    };
    let has_b = names().any(|name| is_one_of(name, &["b"]));
    if has_relation(text)
        || text == "H"
        || has_b && (text.contains("-A") || names().any(is_indexed))
    {
        return Some(INEQUALITIES);
    }
    let is_polymakes = text.contains("pm::") || names().any(|x| x == "POINTS" || x == "VERTICES");
    is_polymakes.then_some(HOMOGENEOUS)
}

pub(super) fn has_relation(text: &str) -> bool {
    ["<=", ">=", "≤", "≥"].iter().any(|relation| text.contains(relation))
}

/// Whether a word of `text` is `points`, `vertices` or the like.
pub(super) fn mentions_points(text: &str) -> bool {
    words(text).into_iter().any(|(start, end)| is_one_of(&text[start..end], POINTS))
}

/// Where the words of `text` start and end. `RayVector` is two.
fn words(text: &str) -> Vec<(usize, usize)> {
    let mut words: Vec<(usize, usize)> = Vec::new();
    let mut previous = ' ';
    for (i, c) in text.char_indices() {
        let goes_on = previous.is_alphabetic() && !(previous.is_lowercase() && c.is_uppercase());
        match words.last_mut() {
            _ if !c.is_alphabetic() => {}
            Some((_, end)) if goes_on => *end = i + c.len_utf8(),
            _ => words.push((i, i + c.len_utf8())),
        }
        previous = c;
    }
    words
}
