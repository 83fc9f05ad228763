//! Any bytes give regions of the stated dimension, or errors that are safe to print.

#![no_main]

use libfuzzer_sys::fuzz_target;
use shadows_formats::{Format, Presence, ReadOptions, Rows, read_bytes};
use shadows_geometry::Description;

/// No options, and then some that the length picks, so that an input is a plain file.
fn options(length: usize) -> [ReadOptions; 2] {
    let mut picked = ReadOptions::default();
    picked.format = Format::ALL.get(length % (Format::ALL.len() + 3)).copied();
    picked.rows =
        [None, Some(Rows::Points), Some(Rows::Homogeneous), Some(Rows::Inequalities)][length % 4];
    let presence = [None, Some(Presence::Present), Some(Presence::Absent)];
    (picked.header, picked.index_column) = (presence[length % 3], presence[length / 3 % 3]);
    [ReadOptions::default(), picked]
}

fn is_rectangular(description: &Description) -> bool {
    match description {
        Description::Points { ambient_dim, points, rays } => {
            points.iter().chain(rays).all(|row| row.len() == *ambient_dim)
        }
        Description::Constraints { ambient_dim, rows } => {
            rows.iter().all(|row| row.normal.len() == *ambient_dim)
        }
    }
}

fuzz_target!(|bytes: &[u8]| {
    for options in options(bytes.len()) {
        let entries: Vec<_> = read_bytes("t", bytes, &options).collect();
        assert!(!entries.is_empty());
        for entry in entries {
            match entry {
                // One line end, before the quotation.
                Err(error) => assert!(error.to_string().matches(char::is_control).count() <= 1),
                Ok(entry) => {
                    assert!(entry.notices.iter().all(|n| !n.message.contains(char::is_control)));
                    let Ok(description) = entry.description() else { continue };
                    assert!(is_rectangular(&description));
                    let length = entry.objective().map(|objective| objective.coefficients.len());
                    assert!(length.is_none_or(|length| length == description.ambient_dim()));
                }
            }
        }
    }
});
