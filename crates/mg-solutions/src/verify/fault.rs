//! What a checker found wrong.

use mg_graph::Amount;

/// The condition that a claimed answer fails. Texts name the player or the pair at fault.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Fault {
    /// The matching or half-matching is not proven heaviest.
    #[error("the matching is not proven heaviest: {0}")]
    Matching(#[from] mg_matching::Fault),
    /// The answer has players or edges that the game lacks, or lacks players.
    #[error("the answer is for another game")]
    OtherGame,
    /// A payoff or a subsidy is below 0.
    #[error("{0:?} gets less than 0")]
    Negative(String),
    /// A player's payoff, or its share of a pair, is below its outside option.
    #[error("{0:?} gets less than its outside option")]
    BelowOption(String),
    /// The two shares of this pair are not its weight.
    #[error("the shares of {0} do not add up to its weight")]
    Unshared(String),
    /// This player's payoff is not the sum of its shares.
    #[error("the payoff of {0:?} is not the sum of its shares")]
    WrongTotal(String),
    /// The units of this pair are repeated, not above 0, or other than 1 under capacities.
    #[error("the pair {0:?} and {1:?} cannot trade those units")]
    BadUnits(String, String),
    /// This player trades less than it must, or more than it may.
    #[error("{0:?} trades less than its minimum, or more than it may")]
    OutsideLimits(String),
    /// Nothing keeps this player's dual from going beyond an end of its range.
    #[error("nothing shows that the range of {0:?} ends there")]
    Loose(String),
    /// The barrier leaves room to move a match between these groups, which would bring them closer to their targets.
    #[error("nothing rules out moving a match from group {from} to group {to}, which would be fairer")]
    #[non_exhaustive]
    Transfer {
        /// The group that would lose it.
        from: usize,
        /// The group that would gain it.
        to: usize,
    },
    /// An amount is not what the evidence shows.
    #[error("{what} must be {}, not {}", amounts[1], amounts[0])]
    #[non_exhaustive]
    Mismatch {
        /// Which amount.
        what: &'static str,
        /// The amount claimed, and the amount shown.
        amounts: Box<[Amount; 2]>,
    },
    /// A pair lacks more than the answer allows.
    #[error("{0} gets too little")]
    Blocked(String),
    /// The half-matching is no heavier than the matching.
    #[error("the half-matching is no heavier than the matching, so the core is not empty")]
    NoGap,
    /// A flow is repeated, not above 0, above 1, or inside a cluster.
    #[error("the flow on {0} is repeated, out of range or inside a cluster")]
    BadFlow(String),
    /// The degree of a [`Tightness`](super::Tightness) is not strictly between 0 and 1.
    #[error("the degree must lie strictly between 0 and 1")]
    DegreeOutOfRange,
    /// A player, or its cluster, takes part too often.
    #[error("the flows at {0:?} exceed the degree")]
    DegreeTooHigh(String),
    /// A player, or its cluster, takes part too seldom although nobody in it gets 0.
    #[error("the flows at {0:?} fall short of the degree, though it is paid")]
    DegreeTooLow(String),
    /// The odd set at this position is not an odd cycle.
    #[error("odd set {0} is not an odd cycle of players and earlier sets")]
    NotAnOddCycle(usize),
    /// A pair on an odd set's cycle lacks another amount than the rest of it, or a pair with flow lacks anything.
    #[error("{0} does not get exactly what the evidence requires")]
    NotTight(String),
    /// The pairs of the odd set at this position lack less than those of the set around it, or less than 0.
    #[error("odd set {0} has a negative dual")]
    NegativeDual(usize),
    /// The flows around this player may break or meet an odd-set constraint.
    #[error("the flows at {0:?} lie on two cycles, or fill an odd one")]
    CrowdedCycle(String),
    /// A row of the [`Budget`](super::Budget) is no row of the least core, is not weighted, or differs in slack.
    #[error("the budget's rows must be rows of the least core, with positive weights and one slack")]
    BadBudgetRow,
    /// The budget's rows do not add up to a multiple of the total payout.
    #[error("the budget's rows do not add up to a multiple of the total payout")]
    BudgetUnbalanced,
    /// This player or pair could gain with no loss to any coalition that is as badly off.
    #[error("{0} could be made better off at no cost to any coalition that is as badly off")]
    Improvable(String),
}
