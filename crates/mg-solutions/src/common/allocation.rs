//! A payoff for every player.

use std::fmt;

use mg_graph::{Amount, Player};

/// A payoff for every player, in player order. Index it with a [`Player`].
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Allocation(Vec<Amount>);

impl Allocation {
    /// The payoffs, in player order.
    pub fn payoffs(&self) -> &[Amount] {
        &self.0
    }

    /// Each player with its payoff.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (Player, &Amount)> {
        self.0.iter().enumerate().map(|(index, payoff)| (Player::new(index), payoff))
    }

    /// What is paid out in all.
    pub fn total(&self) -> Amount {
        self.0.iter().sum()
    }
}

impl From<Vec<Amount>> for Allocation {
    fn from(payoffs: Vec<Amount>) -> Self {
        Self(payoffs)
    }
}

impl From<Allocation> for Vec<Amount> {
    fn from(allocation: Allocation) -> Self {
        allocation.0
    }
}

impl FromIterator<Amount> for Allocation {
    fn from_iter<I: IntoIterator<Item = Amount>>(payoffs: I) -> Self {
        Self(payoffs.into_iter().collect())
    }
}

impl std::ops::Index<Player> for Allocation {
    type Output = Amount;

    fn index(&self, player: Player) -> &Amount {
        &self.0[player.index()]
    }
}

/// Prints like `[8/3, 11/3, 2/3]`. A precision rounds each payoff.
impl fmt::Display for Allocation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(&self.0).finish()
    }
}
