//! Certificates as JSON text.

use itertools::Itertools;
use serde::Deserialize;
use serde_json::Value;
use shadows_geometry::{Int, Rational};

use crate::{Certificate, FormatError, Point, Shape};

/// The version of the format that this release reads and writes.
pub const SCHEMA: u32 = 1;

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

#[derive(Deserialize)]
#[serde(try_from = "Value")]
struct Coordinate(Rational);

#[derive(Deserialize)]
#[serde(try_from = "Value")]
struct Whole(Int);

#[derive(Deserialize)]
#[serde(try_from = "Value")]
struct Count(usize);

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

fn excerpt(value: &Value) -> String {
    let text = value.to_string();
    match text.char_indices().nth(40) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text,
    }
}

fn parse<'a, T: Deserialize<'a>>(text: &'a str) -> Result<T, FormatError> {
    serde_json::from_str(text).map_err(|error| FormatError::Json(error.to_string()))
}

fn points(rows: Vec<Vec<Coordinate>>) -> Vec<Point> {
    rows.into_iter().map(|row| row.into_iter().map(|x| x.0).collect()).collect()
}

impl Certificate {
    /// Reads a certificate. Keys that the format does not define are ignored.
    ///
    /// # Errors
    ///
    /// If the text is not a well-formed certificate of schema [`SCHEMA`]. A false claim is no
    /// error here.
    pub fn from_json(text: &str) -> Result<Self, FormatError> {
        // Serde would also read a struct from an array.
        if !text.trim_start().starts_with('{') {
            return Err(FormatError::Json("expected a JSON object".into()));
        }
        let Header { schema } = parse(text)?;
        if schema != SCHEMA {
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
            objective: document.objective.into_iter().map(|x| x.0).collect(),
            sigma: document.sigma.into_iter().map(|j| j.0).collect(),
            path: points(document.path),
            shape,
        };
        certificate.check_form()?;
        Ok(certificate)
    }

    /// The text of a certificate file, with its final newline. Equal certificates give equal bytes.
    pub fn to_json(&self) -> String {
        let mut members = vec![
            ("schema", SCHEMA.to_string()),
            ("name", Value::from(self.name.as_str()).to_string()),
            ("measure", format!("\"{}\"", self.measure)),
            ("length", self.length.to_string()),
            ("objective", format!("[{}]", self.objective.iter().join(","))),
        ];
        if !self.sigma.is_empty() {
            members.push(("sigma", format!("[{}]", self.sigma.iter().join(","))));
        }
        members.push(("path", write_points(&self.path)));
        members.push(match &self.shape {
            Shape::Points(points) => ("points", write_points(points)),
            Shape::Summands(summands) => {
                ("summands", format!("[{}]", summands.iter().map(|s| write_points(s)).join(", ")))
            }
        });
        let lines = members.iter().map(|(key, value)| format!(" \"{key}\": {value}")).join(",\n");
        format!("{{\n{lines}\n}}\n")
    }
}

fn write_points(points: &[Point]) -> String {
    let mut lines: Vec<String> = Vec::new();
    for point in points.iter().map(|point| write_point(point)) {
        match lines.last_mut() {
            Some(line) if line.len() + point.len() + 2 <= LINE_WIDTH => line.extend([",", &point]),
            _ => lines.push(format!("  {point}")),
        }
    }
    format!("[\n{}\n ]", lines.join(",\n"))
}

fn write_point(point: &[Rational]) -> String {
    let write = |x: &Rational| if x.is_integer() { x.to_string() } else { format!("\"{x}\"") };
    format!("[{}]", point.iter().map(write).join(","))
}
