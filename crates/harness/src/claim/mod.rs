//! Claims, and the verdicts on them.

mod expression;
mod paper;
mod parse;
mod statement;

pub use self::paper::PAPER;
pub use self::statement::{Claim, Origin, Verdict};
