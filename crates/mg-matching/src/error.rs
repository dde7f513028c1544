//! Why an algorithm declined a game, and why a checker rejected an answer.

use mg_graph::Amount;

/// Why an algorithm does not apply to a game or a matrix.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The graph has an odd cycle.
    #[error("this algorithm needs a two-sided market, and the graph has an odd cycle; use the default one")]
    NotBipartite,
    /// The edges differ in weight.
    #[error("this algorithm needs equal weights, and the edges differ; use the default one")]
    UnequalWeights,
    /// This cell of a matrix, counting from 0, is NaN or an infinite gain.
    #[error(
        "cell ({row}, {column}) is NaN or infinitely good; to forbid a pair, give it an infinite cost, or a weight of \
         minus infinity"
    )]
    #[non_exhaustive]
    Cell {
        /// Its row.
        row: usize,
        /// Its column.
        column: usize,
    },
    /// A limit is NaN or infinitely good.
    #[error("the limit is NaN or infinitely good; give a number, or none")]
    Limit,
    /// The indices of a sparse matrix do not fit together.
    #[error("this is no sparse matrix: {0}")]
    Pattern(&'static str),
    /// A sparse matrix stores this cell twice.
    #[error("cell ({row}, {column}) is stored twice; add the two up, or remove one")]
    #[non_exhaustive]
    Repeat {
        /// Its row.
        row: usize,
        /// Its column.
        column: usize,
    },
    /// The weights of a [`PairSource`](crate::PairSource), with any outside options, are too long for 128-bit sums.
    #[error("the weights have too many digits to be priced in 128 bits; round them, or list the pairs")]
    TooLong,
    /// Another reason, for algorithms outside this crate.
    #[error("{0}")]
    Unsupported(String),
}

/// The condition of optimality that an answer fails.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Fault {
    /// The answer's players, edges or value are not this game's.
    #[error("the answer is for another game")]
    OtherGame,
    /// This player is in more than one whole pair.
    #[error("{0:?} is matched more than once")]
    Overmatched(String),
    /// This player has more partners than its capacity.
    #[error("{0:?} has more partners than its capacity")]
    OverCapacity(String),
    /// The stem of the blossom at this position does not have exactly one end in it.
    #[error("the stem of blossom {0} does not lead out of it")]
    Stem(usize),
    /// The dual of this player or blossom is below 0.
    #[error("the dual of {0} is negative")]
    NegativeDual(String),
    /// A player is listed in two blossoms, or a blossom comes before its parent.
    #[error("the blossoms do not nest")]
    NotNested,
    /// The duals of these two players fall short of their weight.
    #[error("the duals do not cover the pair {0:?} and {1:?}")]
    Uncovered(String, String),
    /// The duals add up to this much more than the answer weighs.
    #[error("the duals exceed the value by {0}, so they do not prove it the best")]
    Gap(Amount),
    /// The Tutte–Berge set, or for a matrix or capacities the multiplier, does not rule out a matching with more pairs.
    #[error("nothing proves that no matching has more pairs")]
    NotLargest,
    /// This row and column are paired, although their cell forbids it.
    #[error("the pair {0:?} and {1:?} is forbidden")]
    Forbidden(String, String),
    /// There are more pairs than the objective wants.
    #[error("there are more pairs than the {0} that are wanted")]
    TooMany(usize),
    /// The duals of a [`Selection`](crate::Selection) are too long for 128-bit sums, as no solver here leaves them.
    #[error("the duals have too many digits to be checked against all pairs")]
    TooLong,
    /// The number of pairs is free, so its multiplier must be 0.
    #[error("the multiplier must be 0 unless the most pairs are wanted")]
    Multiplier,
}
