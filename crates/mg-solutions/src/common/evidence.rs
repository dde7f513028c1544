//! The evidence that comes with answers. It is plain data, and means nothing until a checker accepts it.

use mg_graph::{Amount, Edge, Player};

/// A fractional choice of pairs in which no player takes part more than `degree` times, and no pair more than once.
///
/// Under any imputation the blocking pairs lack at least its weight less `degree` times the value of the game.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Packing {
    /// The most that any player takes part.
    pub degree: Amount,
    /// The pairs that take part, and how much.
    pub flows: Vec<(Edge, Amount)>,
}

/// A lottery over worst-off coalitions in which everyone who is paid takes part equally often.
///
/// Money cannot be moved so as to help them all, so their excess is the least-core value. The outermost odd sets and
/// the players in none are *clusters*. Each coalition is a matching among the clusters, drawn so that its edges appear as
/// often as their flows say, together with all but one player of every cluster.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Tightness {
    /// How often a player who is paid takes part.
    pub degree: Amount,
    /// Nested odd sets, inner ones first. Each is given by the edges of an odd cycle through players and earlier sets.
    pub odd_sets: Vec<Vec<Edge>>,
    /// The edges between clusters that take part, and how often.
    pub flows: Vec<(Edge, Amount)>,
}

/// A player or a pair, as the constraint that it gets enough. A pair on a cluster's cycle must not get too much.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Constraint {
    /// A player.
    Player(Player),
    /// A pair.
    Pair(Edge),
}

/// Rows of equal slack that the budget keeps from rising together. The default has none.
///
/// Once all tighter rows are settled, any move of money changes the weighted sum of their slacks by `multiplier`
/// times the change in the total payout, which is 0.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Budget {
    /// The rows, each with a positive weight.
    pub rows: Vec<(Constraint, Amount)>,
    /// The weight of the total payout.
    pub multiplier: Amount,
}

impl Packing {
    /// The evidence with these fields.
    pub fn new(degree: Amount, flows: Vec<(Edge, Amount)>) -> Self {
        Self { degree, flows }
    }
}

impl Tightness {
    /// The evidence with these fields.
    pub fn new(degree: Amount, odd_sets: Vec<Vec<Edge>>, flows: Vec<(Edge, Amount)>) -> Self {
        Self { degree, odd_sets, flows }
    }
}

impl Budget {
    /// The evidence with these fields.
    pub fn new(rows: Vec<(Constraint, Amount)>, multiplier: Amount) -> Self {
        Self { rows, multiplier }
    }
}
