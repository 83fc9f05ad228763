//! The readers. Each takes clean text and gives drafts, which point back into that text.

mod cdd;
mod context;
mod counted;
mod cursor;
mod detect;
mod homogeneous;
mod labels;
mod latte;
mod lp;
mod mps;
mod normaliz;
mod off;
mod palp;
mod points;
mod polymake;
mod porta;
mod program;
mod qhull;
pub(crate) mod room;
mod symbolic;
mod topcom;
mod tree;

use context::Context;
pub(crate) use cursor::offset_in;
pub(crate) use detect::{detect, without_gz};

use crate::entry::Content;
use crate::error::{Fault, Parsed};
use crate::{Format, ReadOptions};

/// A region that has no name or line numbers yet.
pub(crate) struct Draft<'a> {
    pub at: &'a str,
    pub content: Content,
    pub context: Context<'a>,
}

/// What one call of a reader found, and the tail of the text in which it would go on.
pub(crate) struct Step<'a> {
    pub drafts: Vec<Parsed<'a, Draft<'a>>>,
    pub rest: Option<&'a str>,
}

impl<'a> Step<'a> {
    pub fn failed(fault: Fault<'a>) -> Self {
        Self { drafts: vec![Err(fault)], rest: None }
    }
}

impl<'a> From<Parsed<'a, Draft<'a>>> for Step<'a> {
    fn from(draft: Parsed<'a, Draft<'a>>) -> Self {
        Self { drafts: vec![draft], rest: None }
    }
}

impl<'a> From<Parsed<'a, Vec<Parsed<'a, Draft<'a>>>>> for Step<'a> {
    fn from(drafts: Parsed<'a, Vec<Parsed<'a, Draft<'a>>>>) -> Self {
        drafts.map_or_else(Self::failed, |drafts| Self { drafts, rest: None })
    }
}

pub(crate) fn step<'a>(format: Format, text: &'a str, options: &ReadOptions) -> Step<'a> {
    match format {
        Format::Cdd | Format::Ext | Format::Ine => cdd::read(text, format, options),
        Format::Normaliz => normaliz::read(text).into(),
        Format::Porta => porta::read(text).into(),
        Format::Palp => palp::read(text, options.rows),
        Format::Polymake => polymake::read(text, options.rows).into(),
        Format::Lp => lp::read(text).into(),
        Format::Mps => mps::read(text).into(),
        Format::Csv => points::read(text, options).into(),
        Format::Latte => latte::read(text, options.rows).into(),
        Format::Topcom => topcom::read(text).into(),
        Format::Qhull => qhull::read(text, options.rows).into(),
        Format::Off => off::read(text).into(),
    }
}

/// The columns of a rectangular matrix.
fn transposed<T>(rows: Vec<Vec<T>>) -> Vec<Vec<T>> {
    let mut columns: Vec<Vec<T>> = Vec::new();
    for row in rows {
        columns.resize_with(row.len(), Vec::new);
        columns.iter_mut().zip(row).for_each(|(column, x)| column.push(x));
    }
    columns
}
