//! Boxes that cannot be worked on.

/// Why a box is refused.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum BoxError {
    /// `d` or `k` is zero.
    #[error("d and k must be at least 1")]
    Empty,
    /// The work could not finish.
    #[error("the box [0,{k}]^{d} is too large: {limit}")]
    TooLarge {
        /// The dimension.
        d: usize,
        /// The width.
        k: u64,
        /// The boxes that are within reach, in words.
        limit: &'static str,
    },
}
