//! Which format a file is in.

use crate::Format;
use crate::error::Parsed;

pub(crate) fn detect<'a>(file: &str, _: &'a str, stated: Option<Format>) -> Parsed<'a, Format> {
    Ok(stated.or(Format::from_suffix(file)).unwrap_or(Format::Cdd))
}
