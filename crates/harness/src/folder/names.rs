//! The files of a results folder.

/// The resolved experiment. Its version is the folder's.
pub const EXPERIMENT: &str = "experiment.toml";
/// The file with each polytope's profile, and its vertices.
pub const PROFILES: &str = "records.jsonl";
/// The file that says which inputs gave no profile, and why.
pub const FAILURES: &str = "failures.txt";
/// The file of the report.
pub const REPORT: &str = "report.html";
pub const CLAIMS: &str = "claims.csv";
pub const TABLES: [&str; 4] = ["polytopes.csv", CLAIMS, "orientations.csv", "pivots.csv"];
pub const WITNESSES: &str = "witnesses";
pub const PROOFS: &str = "proofs";
pub const JOURNAL: &str = "journal.jsonl";
pub const PARTS: &str = "journal-parts.jsonl";
/// A finished shard's findings.
pub const SHARD: &str = "shard.jsonl";
