//! What makes one matching better than another.

use std::ops::Neg;

/// Which matching is the best.
///
/// An edge's *gain* is its weight if the heaviest is wanted, and minus its weight if the lightest is. Duals are in gains.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Objective {
    /// The greatest total. No pair that weighs 0 or less is formed.
    Heaviest,
    /// The least total. No pair that weighs 0 or more is formed.
    Lightest,
    /// The greatest total among the matchings with the most pairs.
    HeaviestOfMostPairs,
    /// The least total among the matchings with the most pairs: the least-cost perfect matching, if there is one.
    LightestOfMostPairs,
}

impl Objective {
    /// Every objective.
    pub const ALL: &[Self] =
        &[Self::Heaviest, Self::Lightest, Self::HeaviestOfMostPairs, Self::LightestOfMostPairs];

    #[inline]
    pub(crate) fn minimizes(self) -> bool {
        matches!(self, Self::Lightest | Self::LightestOfMostPairs)
    }

    pub(crate) fn wants_most_pairs(self) -> bool {
        matches!(self, Self::HeaviestOfMostPairs | Self::LightestOfMostPairs)
    }

    /// Whether a cell of a matrix is an infinite loss.
    pub(crate) fn forbids(self, cell: f64) -> bool {
        self.gain(cell) == f64::NEG_INFINITY
    }

    #[inline]
    pub(crate) fn gain<W: Neg<Output = W>>(self, weight: W) -> W {
        if self.minimizes() { -weight } else { weight }
    }
}
