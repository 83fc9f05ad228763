//! Proofs of upper bounds: writing them into a results folder, and what the independent checker makes of it.

mod audit;
mod decided;
mod findings;
mod prover;
mod shown;
mod verify;

pub use self::audit::{Audit, Unproved};
pub use self::decided::VerifiedProof;
pub(crate) use self::prover::confirm;
pub use self::prover::{Proofs, prove};
pub use self::verify::{Checked, VerifyOptions, files_at, lack_of_proofs, verify_all, verify_text};
