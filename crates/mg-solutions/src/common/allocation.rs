//! A payoff for every player.

use std::fmt;

use mg_graph::{Amount, Game, Player, SignedGame};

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

    /// The true payoffs, if these are of a [surplus](Game::surplus) over outside options. For
    /// [savings](SignedGame::savings) they are what the players pay.
    ///
    /// ```
    /// use mg_solutions::{Amount, Game, nucleolus};
    ///
    /// let sale = Game::from_edges([("house", "ann", 10)])?.surplus([4, 0].map(Amount::from).into())?;
    /// assert_eq!(nucleolus(&sale).allocation().plus_options(&sale).to_string(), "[7, 3]");
    /// # Ok::<(), mg_graph::Error>(())
    /// ```
    pub fn plus_options(&self, game: &Game) -> Self {
        self.with_options(game, SignedGame::with_option)
    }

    /// The reverse of [`plus_options`](Self::plus_options): true payoffs as the audit and the checkers take them.
    pub fn less_options(&self, game: &Game) -> Self {
        self.with_options(game, SignedGame::without_option)
    }

    fn with_options(&self, game: &Game, combine: fn(&SignedGame, &Amount, &Amount) -> Amount) -> Self {
        let mut options = game.outside_options().unwrap_or_default().iter();
        self.0
            .iter()
            .map(|payoff| {
                options.next().map_or_else(|| payoff.clone(), |it| combine(game.as_ref(), payoff, it))
            })
            .collect()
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
