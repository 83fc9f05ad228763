//! Claims, and the verdicts on them.

mod expression;
mod glossary;
mod paper;
mod parse;
mod statement;
mod value;
mod verdict;

pub(crate) use self::expression::{Facts, Parameter, Parameters};
pub use self::glossary::glossary;
pub use self::paper::PAPER;
pub use self::statement::{Claim, Origin};
pub(crate) use self::value::Value;
pub(crate) use self::verdict::Decision;
pub use self::verdict::{Relation, Verdict};
