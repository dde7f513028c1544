//! Why an amount or a game was refused.

use crate::{Amount, limits};

/// Why a text or a float is not an amount.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum AmountError {
    /// The text is not a number.
    #[error("it is not a number; write it like 7, 0.25, 1e-3 or 1/3")]
    NotANumber,
    /// The value is infinite or NaN.
    #[error("it is not finite; give a finite number")]
    NotFinite,
    /// The text is a fraction over zero.
    #[error("it divides by zero; give a denominator other than 0")]
    ZeroDenominator,
    /// The text is longer than [`limits::DIGITS`].
    #[error("it has more than {} digits; round it", limits::DIGITS)]
    TooManyDigits,
    /// The exponent is beyond [`limits::EXPONENT`].
    #[error("its exponent is beyond ±{}; rescale the weights", limits::EXPONENT)]
    ExponentTooLarge,
}

/// Why a game could not be built.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A weight is not an amount.
    #[error("the weight of {:?} and {:?} is refused: {reason}", pair[0], pair[1])]
    #[non_exhaustive]
    Weight {
        /// The names of the two players.
        pair: [String; 2],
        /// What is wrong with the weight.
        reason: AmountError,
    },
    /// One pair has two weights, and no [`Duplicates`](crate::Duplicates) rule was set.
    #[error(
        "the pair {:?} and {:?} has two weights, {} and {}; remove one or set a rule for duplicates",
        pair[0], pair[1], weights[0], weights[1]
    )]
    #[non_exhaustive]
    ConflictingWeights {
        /// The names of the two players.
        pair: [String; 2],
        /// The two weights, in the order given.
        weights: Box<[Amount; 2]>,
        /// Which of the edges given they belong to, counting from 0, loops included.
        positions: [usize; 2],
    },
    /// An edge has an end beyond the players so far.
    #[error("there is no player with index {0}; add the player first, and count from 0")]
    UnknownPlayer(usize),
    /// An adjacency matrix is not square.
    #[error("an adjacency matrix must be square, not {0} by {1}; read it as a market instead")]
    NotSquare(usize, usize),
    /// An adjacency matrix differs from its transpose at this row and column, counting from 0.
    #[error("cells ({0}, {1}) and ({1}, {0}) differ; make the matrix symmetric or read it as a market")]
    NotSymmetric(usize, usize),
    /// There are more players than [`limits::PLAYERS`].
    #[error("there are more than {} players; split the game", limits::PLAYERS)]
    TooManyPlayers,
    /// There are more edges than [`limits::EDGES`].
    #[error("there are more than {} edges; split the game", limits::EDGES)]
    TooManyEdges,
    /// The weights pass [`limits::DENOMINATOR_BITS`] or [`limits::WEIGHT_BYTES`].
    #[error("the weights need too many digits over one denominator; round them to a few decimal places")]
    WeightsTooLong,
    /// There is not one outside option for each player.
    #[error("{expected} outside options are needed, one for each player, but {found} were given")]
    #[non_exhaustive]
    OptionCount {
        /// How many players there are.
        expected: usize,
        /// How many options were given.
        found: usize,
    },
    /// A generator cannot make the game asked for.
    #[error("{0}")]
    Parameters(String),
}
