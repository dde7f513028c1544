//! The sides of a market.

/// One side of a market.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Side {
    /// The side of each component's earliest player: the rows of a matrix.
    Left,
    /// The other side: the columns of a matrix.
    Right,
}
