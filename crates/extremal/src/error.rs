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

/// Beyond this dimension even the cube is slow to check, and beyond this width objectives could overflow.
pub(crate) fn check_searchable(d: usize, k: u64) -> Result<(), BoxError> {
    if d == 0 || k == 0 {
        Err(BoxError::Empty)
    } else if d > 12 || k > 1000 {
        Err(BoxError::TooLarge { d, k, limit: "a hunt takes d up to 12 and k up to 1000" })
    } else {
        Ok(())
    }
}
