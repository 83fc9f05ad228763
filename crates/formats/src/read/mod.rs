//! The readers. Each takes clean text and gives drafts, which point back into that text.

mod cdd;
mod context;
mod cursor;
mod detect;
mod homogeneous;

use context::Context;
pub(crate) use cursor::offset_in;
pub(crate) use detect::detect;

use crate::entry::Content;
use crate::error::Parsed;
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

impl<'a> From<Parsed<'a, Draft<'a>>> for Step<'a> {
    fn from(draft: Parsed<'a, Draft<'a>>) -> Self {
        Self { drafts: vec![draft], rest: None }
    }
}

pub(crate) fn step<'a>(format: Format, text: &'a str, options: &ReadOptions) -> Step<'a> {
    match format {
        Format::Cdd | Format::Ext | Format::Ine => cdd::read(text, format, options),
        _ => Err(crate::error::unsupported(text, format!("reading {format}"))).into(),
    }
}
