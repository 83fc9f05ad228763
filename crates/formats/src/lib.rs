//! Readers and writers for polytope and LP files.
