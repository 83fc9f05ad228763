//! The largest input that is read. Anything larger is refused before memory is spent on it.

/// Bytes in a file, both before and after it is unpacked.
pub const FILE_BYTES: usize = 256 << 20;
/// Coordinates of a polytope.
pub const DIMENSION: usize = 10_000;
/// Variables of a linear program, which is stored sparsely.
pub const VARIABLES: usize = 1_000_000;
/// Numbers in one polytope or program, with the zeros that a sparse matrix leaves out.
pub const NUMBERS: usize = 10_000_000;
/// Characters in a number.
pub const NUMBER_LENGTH: usize = 10_000;
/// The absolute value of a decimal exponent.
pub const EXPONENT: usize = 1_000;
/// Brackets open at once.
pub const NESTING: usize = 64;
