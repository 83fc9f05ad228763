//! Seeded families of lattice polytopes.
