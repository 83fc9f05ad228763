//! What the words around bare rows say about them: titles, comments, headers, keys and labels.

use super::context::Context;
use super::cursor::is_one_of;
use crate::Rows;
use crate::error::{Parsed, unsupported};
use crate::number::is_digits;
use crate::printable::quoted;

/// Something other than points that rows can be.
struct Meaning {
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
        hints: &["fan"],
    },
    Meaning {
        name: "combinatorial data",
        read_as: None,
        advice: "give the coordinates of the vertices",
        words: &[
            "faces", "edges", "simplices", "triangles", "triangulation", "incidence", "incidences",
            "adjacency", "pairingmatrix", "fvector",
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
const INEQUALITIES: &Meaning = &MEANINGS[0];
const HOMOGENEOUS: &Meaning = &MEANINGS[4];

const POINTS: &[&str] = &["point", "points", "vertex", "vertices", "corners", "coordinates"];
/// After these, a word describes the polytope and not its rows: `a cube with 6 facets`.
const DESCRIBING: &[&str] = &["with", "without", "has", "having", "no", "not", "number", "num"];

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
        let (word, Meaning { name, advice, .. }) = (quoted(at), meaning);
        let cause = format!(
            "{word} says that the rows are {name}; {advice}; if they are points, pass --rows points"
        );
        return Err(unsupported(at, cause));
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
    let words = words(text);
    let word = |i: usize| words.get(i).map_or("", |&(start, end)| &text[start..end]);
    let (mut signs, mut is_aside) = (Vec::new(), false);
    for (i, &(start, end)) in words.iter().enumerate() {
        let pair = &text[start..words.get(i + 1).map_or(end, |next| next.1)];
        let joined = [word(i), word(i + 1)].concat();
        let find = |list: &[&str]| match is_one_of(word(i), list) {
            true => Some(word(i)),
            false => (is_one_of(&joined, list) || is_one_of(pair, list)).then_some(pair),
        };
        let is_alone = words.len() == 1 || text[end..].starts_with('{');
        // In `vertices and rays` both are among the rows.
        let is_listed = i > 1
            && is_one_of(word(i - 1), &["and", "or"])
            && is_one_of(word(i - 2), POINTS)
            && !text.split_whitespace().any(is_digits);
        let is_firm = (is_listed || !is_aside) && !is_one_of(word(i + 1), &POINTS[..5]);
        for meaning in MEANINGS {
            let firm = find(meaning.words).or_else(|| find(meaning.alone).filter(|_| is_alone));
            signs.extend(firm.map(|at| Sign { at, meaning, is_firm }));
            signs.extend(find(meaning.hints).map(|at| Sign { at, meaning, is_firm: false }));
        }
        is_aside |= is_one_of(word(i), POINTS) || is_one_of(word(i), DESCRIBING);
    }
    signs.extend(notation(text).map(|meaning| Sign { at: text, meaning, is_firm: false }));
    // The user's word settles every doubt, and agrees with some firm signs.
    signs.retain(|sign| rows.is_none() || sign.is_firm && sign.meaning.read_as != rows);
    signs.into_iter().min_by_key(|sign| !sign.is_firm)
}

/// What the symbols in `text` suggest: `Ax <= b`, the header `a1,a2,b`, or polymake's capitals.
fn notation(text: &str) -> Option<&'static Meaning> {
    let names = || text.split(|c: char| !c.is_alphanumeric() && c != '_');
    let is_normal = |name: &str| {
        name == "A" && text.contains("-A")
            || name.strip_prefix(['a', 'A']).is_some_and(|n| is_digits(n.trim_start_matches('_')))
    };
    if ["<=", ">=", "≤", "≥"].iter().any(|relation| text.contains(relation))
        || names().any(|name| name == "b") && names().any(is_normal)
    {
        return Some(INEQUALITIES);
    }
    names().any(|name| name == "POINTS" || name == "VERTICES").then_some(HOMOGENEOUS)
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
