//! Certificates as JSON text.

use itertools::Itertools;
use serde::Deserialize;
use serde_json::Value;
use shadows_geometry::{Int, Rational};

use crate::{Certificate, FormatError, Point, Setting, Shape};

/// The first version of the format, which is written wherever it suffices.
pub const SCHEMA: u32 = 1;
/// The latest version. It adds the [`Setting`], and the measures that are not the paper's.
pub const LATEST_SCHEMA: u32 = 2;

/// A line takes further points while it stays within this many bytes.
const LINE_WIDTH: usize = 100;

/// Read before the rest, since another schema may give the other keys other types.
#[derive(Deserialize)]
#[serde(expecting = "a JSON object")]
struct Header {
    schema: Value,
}

#[derive(Deserialize)]
struct Document {
    #[serde(default)]
    name: String,
    measure: String,
    length: Count,
    #[serde(default)]
    objective: Vec<Whole>,
    #[serde(default)]
    sigma: Vec<SignedIndex>,
    path: Vec<Vec<Coordinate>>,
    points: Option<Vec<Vec<Coordinate>>>,
    summands: Option<Vec<Vec<Vec<Coordinate>>>>,
}

/// The keys of the second schema. In the first, they may hold a user's notes.
#[derive(Deserialize)]
struct SettingKeys {
    choices: Option<Choices>,
    basis: Option<Vec<Vec<Whole>>>,
    auxiliary: Option<Vec<Whole>>,
    weights: Option<Vec<WeightedEdge>>,
}

#[derive(Deserialize, PartialEq)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Choices {
    First,
    All,
}

#[derive(Deserialize)]
struct WeightedEdge(Vec<Coordinate>, Vec<Coordinate>, Coordinate);

#[derive(Deserialize)]
#[serde(try_from = "Value")]
pub(crate) struct Coordinate(pub(crate) Rational);

#[derive(Deserialize)]
#[serde(try_from = "Value")]
pub(crate) struct Whole(Int);

#[derive(Deserialize)]
#[serde(try_from = "Value")]
pub(crate) struct Count(pub(crate) usize);

#[derive(Deserialize)]
#[serde(try_from = "Value")]
struct SignedIndex(isize);

impl TryFrom<Value> for Coordinate {
    type Error = String;

    fn try_from(value: Value) -> Result<Self, String> {
        let expected = "an integer or a fraction such as \"8/19\"";
        number(&value).map(Self).ok_or_else(|| mismatch(expected, &value))
    }
}

impl TryFrom<Value> for Whole {
    type Error = String;

    fn try_from(value: Value) -> Result<Self, String> {
        whole(&value, "an integer").map(Self)
    }
}

impl TryFrom<Value> for Count {
    type Error = String;

    fn try_from(value: Value) -> Result<Self, String> {
        whole(&value, "a number of steps").map(Self)
    }
}

impl TryFrom<Value> for SignedIndex {
    type Error = String;

    fn try_from(value: Value) -> Result<Self, String> {
        whole(&value, "a signed coordinate such as -2").map(Self)
    }
}

fn whole<T: TryFrom<Int>>(value: &Value, expected: &str) -> Result<T, String> {
    let integer = number(value).filter(Rational::is_integer);
    integer.and_then(|x| x.to_integer().try_into().ok()).ok_or_else(|| mismatch(expected, value))
}

fn number(value: &Value) -> Option<Rational> {
    let text = match value {
        Value::Number(number) => number.as_str(),
        Value::String(text) => text,
        _ => return None,
    };
    let Some((numerator, denominator)) = text.split_once('/') else {
        return integer(text).map(Rational::from_integer);
    };
    let denominator = integer(denominator).filter(|q| *q > Int::ZERO)?;
    Some(Rational::new(integer(numerator)?, denominator))
}

fn integer(text: &str) -> Option<Int> {
    let digits = text.strip_prefix('-').unwrap_or(text);
    digits.bytes().all(|byte| byte.is_ascii_digit()).then(|| text.parse().ok())?
}

fn mismatch(expected: &str, found: &Value) -> String {
    format!("expected {expected}, found {}", excerpt(found))
}

pub(crate) fn excerpt(value: &Value) -> String {
    let text = value.to_string();
    match text.char_indices().nth(40) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text,
    }
}

pub(crate) fn parse<'a, T: Deserialize<'a>>(text: &'a str) -> Result<T, FormatError> {
    serde_json::from_str(text).map_err(|error| FormatError::Json(error.to_string()))
}

pub(crate) fn schema(text: &str) -> Result<Value, FormatError> {
    // Serde would also read a struct from an array.
    if !text.trim_start().starts_with('{') {
        return Err(FormatError::Json("expected a JSON object".into()));
    }
    parse(text).map(|Header { schema }| schema)
}

fn point(row: Vec<Coordinate>) -> Point {
    row.into_iter().map(|x| x.0).collect()
}

pub(crate) fn points(rows: Vec<Vec<Coordinate>>) -> Vec<Point> {
    rows.into_iter().map(point).collect()
}

pub(crate) fn integers(row: Vec<Whole>) -> Vec<Int> {
    row.into_iter().map(|x| x.0).collect()
}

fn setting(keys: SettingKeys) -> Result<Setting, FormatError> {
    Ok(match (keys.choices == Some(Choices::All), keys.basis, keys.auxiliary, keys.weights) {
        (false, None, None, None) => Setting::First,
        (true, None, None, None) => Setting::Sigma,
        (true, Some(rows), None, None) => Setting::Basis(rows.into_iter().map(integers).collect()),
        (false, None, Some(w), None) => Setting::Auxiliary(integers(w)),
        (false, None, None, Some(edges)) => {
            Setting::Weights(edges.into_iter().map(|e| (point(e.0), point(e.1), e.2.0)).collect())
        }
        _ => {
            let message = "`basis` needs `choices` to be \"all\", and `auxiliary` and `weights` each stand alone";
            return Err(FormatError::Invalid(message.into()));
        }
    })
}

impl Certificate {
    /// Reads a certificate. Keys that the format does not define are ignored.
    ///
    /// # Errors
    ///
    /// If the text is not a well-formed certificate of a schema up to [`LATEST_SCHEMA`].
    /// A false claim is no error here.
    pub fn from_json(text: &str) -> Result<Self, FormatError> {
        let schema = schema(text)?;
        if schema != SCHEMA && schema != LATEST_SCHEMA {
            return Err(FormatError::Schema(excerpt(&schema)));
        }
        let document: Document = parse(text)?;
        let shape = match (document.points, document.summands) {
            (Some(rows), None) => Shape::Points(points(rows)),
            (None, Some(summands)) => Shape::Summands(summands.into_iter().map(points).collect()),
            _ => {
                let message = "the polytope needs exactly one of `points` and `summands`";
                return Err(FormatError::Invalid(message.into()));
            }
        };
        let certificate = Self {
            name: document.name,
            measure: document.measure.parse()?,
            length: document.length.0,
            objective: integers(document.objective),
            sigma: document.sigma.into_iter().map(|j| j.0).collect(),
            setting: if schema == SCHEMA { Setting::First } else { setting(parse(text)?)? },
            path: points(document.path),
            shape,
        };
        certificate.check_form()?;
        Ok(certificate)
    }

    /// The text of a certificate file, with its final newline. Equal certificates give equal bytes.
    pub fn to_json(&self) -> String {
        let is_first = self.measure.is_in_first_schema() && self.setting == Setting::First;
        let mut members = vec![
            ("schema", if is_first { SCHEMA } else { LATEST_SCHEMA }.to_string()),
            ("name", Value::from(self.name.as_str()).to_string()),
            ("measure", format!("\"{}\"", self.measure)),
            ("length", self.length.to_string()),
            ("objective", write_integers(&self.objective)),
        ];
        if !self.sigma.is_empty() {
            members.push(("sigma", write_integers(&self.sigma)));
        }
        members.extend(self.setting.is_of_all_choices().then(|| ("choices", "\"all\"".into())));
        members.extend(match &self.setting {
            Setting::First | Setting::Sigma => None,
            Setting::Basis(rows) => {
                Some(("basis", write_rows(rows.iter().map(|a| write_integers(a)))))
            }
            Setting::Auxiliary(w) => Some(("auxiliary", write_integers(w))),
            Setting::Weights(edges) => {
                let write = |(from, to, weight): &(Point, Point, Rational)| {
                    format!("[{},{},{}]", write_point(from), write_point(to), write_number(weight))
                };
                Some(("weights", write_rows(edges.iter().map(write))))
            }
        });
        members.push(("path", write_points(&self.path)));
        members.push(match &self.shape {
            Shape::Points(points) => ("points", write_points(points)),
            Shape::Summands(summands) => {
                ("summands", format!("[{}]", summands.iter().map(|s| write_points(s)).join(", ")))
            }
        });
        write_object(&members)
    }
}

pub(crate) fn write_object(members: &[(&str, String)]) -> String {
    let lines = members.iter().map(|(key, value)| format!(" \"{key}\": {value}")).join(",\n");
    format!("{{\n{lines}\n}}\n")
}

pub(crate) fn write_points(points: &[Point]) -> String {
    write_rows(points.iter().map(|point| write_point(point)))
}

pub(crate) fn write_rows(rows: impl Iterator<Item = String>) -> String {
    let mut lines: Vec<String> = Vec::new();
    for row in rows {
        match lines.last_mut() {
            Some(line) if line.len() + row.len() + 2 <= LINE_WIDTH => line.extend([",", &row]),
            _ => lines.push(format!("  {row}")),
        }
    }
    format!("[\n{}\n ]", lines.join(",\n"))
}

fn write_point(point: &[Rational]) -> String {
    format!("[{}]", point.iter().map(write_number).join(","))
}

pub(crate) fn write_number(x: &Rational) -> String {
    if x.is_integer() { x.to_string() } else { format!("\"{x}\"") }
}

pub(crate) fn write_integers(entries: &[impl std::fmt::Display]) -> String {
    format!("[{}]", entries.iter().join(","))
}
