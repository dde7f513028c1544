//! The core, stable pairings with payments, and the least subsidy.
//!
//! An allocation is in the core exactly when it is a cover that adds up to the value of the heaviest matching. The
//! least cover weighs as much as the heaviest half-matching, so the core is empty exactly when that is heavier.

use mg_graph::{Amount, Game};
use mg_matching::{HalfMatching, Matching};

use super::analysis::Analysis;
use crate::Allocation;
use crate::verify::{self, Fault};

/// Whether the money can be split so that no coalition gains by leaving, with the evidence either way.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Core {
    /// It can.
    NonEmpty(Stable),
    /// It cannot.
    Empty(Witness),
}

/// Pairs and payoffs that no two players would leave. Each pair shares exactly its own weight.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Stable {
    matching: Matching,
    allocation: Allocation,
}

/// Why the core is empty: a half-matching heavier than every matching.
///
/// A stable split would pay every pair its weight, and so everyone together at least the half-matching's.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Witness {
    matching: Matching,
    half_matching: HalfMatching,
}

/// The least outside money that leaves no blocking pair.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Subsidy {
    matching: Matching,
    half_matching: HalfMatching,
    allocation: Allocation,
    subsidies: Allocation,
    total: Amount,
}

/// A member of the core, or the reason why it has none. It costs one matching.
pub fn core(game: &Game) -> Core {
    Analysis::new(game).core()
}

/// A solution of the stable roommates problem with payments. One exists exactly when the [`core()`] is not empty.
pub fn stable(game: &Game) -> Option<Stable> {
    match core(game) {
        Core::NonEmpty(stable) => Some(stable),
        Core::Empty(_) => None,
    }
}

/// The least subsidy that removes all blocking pairs. It is 0 exactly when the core is not empty.
///
/// Many ways of sharing it are optimal. This one tops up every player's payoff in the same proportion.
pub fn subsidy(game: &Game) -> Subsidy {
    Analysis::new(game).subsidy()
}

impl Analysis<'_> {
    /// As [`core()`].
    pub fn core(&self) -> Core {
        let (matching, half_matching) = (self.matching(), self.half_matching());
        if half_matching.value() > matching.value() {
            Core::Empty(Witness { matching, half_matching })
        } else {
            Core::NonEmpty(Stable { matching, allocation: half_matching.cover().to_vec().into() })
        }
    }

    /// As [`subsidy()`].
    pub fn subsidy(&self) -> Subsidy {
        let (matching, half_matching) = (self.matching(), self.half_matching());
        let (cover, needed) = (half_matching.cover(), half_matching.value());
        let earned = if needed.is_zero() { Amount::ONE } else { matching.value() / needed };
        let allocation: Allocation = cover.iter().map(|share| share * &earned).collect();
        let subsidies =
            cover.iter().zip(allocation.payoffs()).map(|(share, payoff)| share - payoff).collect();
        let total = needed - matching.value();
        Subsidy { total, matching, half_matching, allocation, subsidies }
    }
}

impl Core {
    /// Whether no split is stable.
    pub fn is_empty(&self) -> bool {
        matches!(self, Self::Empty(_))
    }

    /// A heaviest matching.
    pub fn matching(&self) -> &Matching {
        match self {
            Self::NonEmpty(Stable { matching, .. }) | Self::Empty(Witness { matching, .. }) => matching,
        }
    }

    /// Proves this for `game`, with [`verify::core_member`] or [`verify::empty_core`].
    pub fn check(&self, game: &Game) -> Result<(), Fault> {
        match self {
            Self::NonEmpty(stable) => verify::core_member(game, &stable.matching, &stable.allocation),
            Self::Empty(witness) => verify::empty_core(game, &witness.matching, &witness.half_matching),
        }
    }

    /// The weight of the heaviest half-matching.
    pub fn fractional_value(&self) -> &Amount {
        match self {
            Self::NonEmpty(stable) => stable.matching.value(),
            Self::Empty(witness) => witness.half_matching.value(),
        }
    }
}

impl Stable {
    /// The pairs: a heaviest matching.
    pub fn matching(&self) -> &Matching {
        &self.matching
    }

    /// The payoffs: a member of the core.
    pub fn allocation(&self) -> &Allocation {
        &self.allocation
    }
}

impl Witness {
    /// A heaviest matching.
    pub fn matching(&self) -> &Matching {
        &self.matching
    }

    /// A heaviest half-matching. Its odd cycles are what empties the core.
    pub fn half_matching(&self) -> &HalfMatching {
        &self.half_matching
    }

    /// How much heavier the half-matching is.
    pub fn gap(&self) -> Amount {
        self.half_matching.value() - self.matching.value()
    }
}

impl Subsidy {
    /// The subsidy in all.
    pub fn total(&self) -> &Amount {
        &self.total
    }

    /// Proves this least for `game`, with [`verify::subsidy`].
    pub fn check(&self, game: &Game) -> Result<(), Fault> {
        verify::subsidy(game, &self.matching, &self.half_matching, &self.allocation, &self.subsidies)
    }

    /// How the players split what they earn.
    pub fn allocation(&self) -> &Allocation {
        &self.allocation
    }

    /// What each gets on top of that.
    pub fn subsidies(&self) -> &Allocation {
        &self.subsidies
    }

    /// A heaviest matching.
    pub fn matching(&self) -> &Matching {
        &self.matching
    }

    /// A heaviest half-matching, which shows that no less will do.
    pub fn half_matching(&self) -> &HalfMatching {
        &self.half_matching
    }
}
