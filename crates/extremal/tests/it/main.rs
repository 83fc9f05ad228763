//! The crate against brute force, published counts and the exact searches.

mod census;
mod constructions;
mod hunt;
