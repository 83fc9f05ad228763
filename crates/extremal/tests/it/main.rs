//! The crate against brute force and published counts.

mod census;
