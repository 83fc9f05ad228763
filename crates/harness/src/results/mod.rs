//! The results of a sweep or check: their summary, and their files.

mod read;
mod summary;
mod tables;
pub(crate) mod witnesses;

pub use self::read::Results;
pub use self::summary::{Case, Summary};
pub use self::tables::Layout;
pub(crate) use self::tables::{Tables, cell_of_name, choices_column};
pub use crate::folder::names::{FAILURES, PROFILES, REPORT};
