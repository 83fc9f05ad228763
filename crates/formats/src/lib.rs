//! Readers and writers for polytope and LP files.
//!
//! A file holds one or more regions, each stated by points or by constraints. [`open`] detects the
//! [`Format`] and yields an [`Entry`] for each region, with every number exact. Whether a region is
//! empty or unbounded is left to the hull. [`write()`] goes the other way.
//!
//! ```
//! use shadows_formats::{Format, ReadOptions, read_bytes, write};
//!
//! let file = "V-representation\nbegin\n3 3 real\n1 0 0\n1 0.5 0\n1 0 1\nend\n";
//! let entry = read_bytes("triangle.ext", file, &ReadOptions::default()).next().unwrap()?;
//! let mut csv = Vec::new();
//! write(Format::Csv, &entry.name, &*entry.description()?, None, &mut csv)?;
//! assert_eq!(csv, b"x1,x2\n0,0\n1/2,0\n0,1\n");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod entries;
mod entry;
mod error;
mod format;
pub mod limits;
mod number;
mod options;
mod printable;
mod read;
mod text;
mod write;

pub use entries::{Entries, open, read_bytes};
pub use entry::{Entry, Notice, RoundedDecimal};
pub use error::{ErrorKind, ReadError};
pub use format::{Format, Side};
pub use number::{NumberError, parse_number};
pub use options::{DecimalMark, Encoding, Presence, ReadOptions, Rows, UnknownValue};
pub use printable::printable;
#[doc(hidden)]
pub use printable::shortened;
pub use text::read_text;
pub use write::{WriteError, write};
