//! The simplex method against brute force, textbook programs and walks on the graph.

mod graph;
mod memory;
mod outcomes;
mod programs;
mod proofs;
mod textbook;
mod theorems;
