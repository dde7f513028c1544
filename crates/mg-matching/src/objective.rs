//! What makes one matching better than another.

use std::ops::Neg;

use crate::cell::{Binary, Cell};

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
    /// The greatest total among the matchings with exactly so many pairs or, if those do not fit, with the most.
    HeaviestOf(usize),
    /// The least total among the same.
    LightestOf(usize),
}

impl Objective {
    /// Every objective without a number.
    pub const ALL: &[Self] =
        &[Self::Heaviest, Self::Lightest, Self::HeaviestOfMostPairs, Self::LightestOfMostPairs];

    /// Whether the weights are costs.
    #[inline]
    pub fn minimizes(self) -> bool {
        matches!(self, Self::Lightest | Self::LightestOfMostPairs | Self::LightestOf(_))
    }

    /// Whether one more pair comes before any weight, up to the [`count`](Self::count).
    pub fn wants_most_pairs(self) -> bool {
        !matches!(self, Self::Heaviest | Self::Lightest)
    }

    /// How many pairs are wanted, if it says.
    pub fn count(self) -> Option<usize> {
        if let Self::HeaviestOf(count) | Self::LightestOf(count) = self { Some(count) } else { None }
    }

    /// The objective in the same direction for this many pairs.
    #[must_use]
    pub fn with_count(self, count: usize) -> Self {
        if self.minimizes() { Self::LightestOf(count) } else { Self::HeaviestOf(count) }
    }

    /// Whether a cell of a matrix is an infinite loss.
    pub(crate) fn forbids(self, cell: f64) -> bool {
        self.gain(cell) == f64::NEG_INFINITY
    }

    /// The gain of a weight.
    #[inline]
    pub fn gain<W: Neg<Output = W>>(self, weight: W) -> W {
        if self.minimizes() { -weight } else { weight }
    }
}

/// What [`assign`](crate::assign) looks for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Aim {
    pub(crate) minimizes: bool,
    pub(crate) limit: Option<Limit>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Limit {
    pub(crate) float: f64,
    pub(crate) exact: Binary,
    pub(crate) is_whole: bool,
}

impl Aim {
    /// As many pairs as fit, at the lowest total.
    pub const LOWEST: Self = Self { minimizes: true, limit: None };
    /// As many pairs as fit, at the highest total.
    pub const HIGHEST: Self = Self { minimizes: false, limit: None };

    /// In place of that, the best total of cell − `limit` over any number of pairs. Only cells that beat it form one.
    #[must_use]
    pub fn limit<C: Cell>(self, limit: C) -> Self {
        Self {
            limit: Some(Limit { float: limit.nearest(), exact: limit.binary(), is_whole: C::IS_WHOLE }),
            ..self
        }
    }

    /// The objective for the cells less any limit.
    pub(crate) fn objective(self) -> Objective {
        match (self.minimizes, self.limit) {
            (true, None) => Objective::LightestOfMostPairs,
            (true, Some(_)) => Objective::Lightest,
            (false, None) => Objective::HeaviestOfMostPairs,
            (false, Some(_)) => Objective::Heaviest,
        }
    }

    #[inline]
    pub(crate) fn cost<N: Neg<Output = N>>(self, cell: N) -> N {
        if self.minimizes { cell } else { -cell }
    }
}
