//! The sides of a market.

use crate::Player;

/// One side of a market.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Side {
    /// The side of each component's earliest player: the rows of a matrix.
    Left,
    /// The other side: the columns of a matrix.
    Right,
}

impl Side {
    /// The side that is not this one.
    #[must_use]
    pub fn other(self) -> Self {
        if self == Self::Left { Self::Right } else { Self::Left }
    }

    /// The sides of a market whose rows come first.
    pub(crate) fn of_rows(rows: usize, player_count: usize) -> Vec<Self> {
        (0..player_count).map(|player| if player < rows { Self::Left } else { Self::Right }).collect()
    }
}

/// The two sides of a market. The left one is the first: a matrix's rows, or a list's first column.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sides {
    /// Each player's side, in player order.
    pub of_players: Vec<Side>,
    /// The side that buys, if a heading or the caller has said so.
    pub buyers: Option<Side>,
}

/// Finds a market in a list of pairs: nobody stands first in one and second in another.
#[derive(Default)]
pub(crate) struct Columns {
    of_players: Vec<Option<Side>>,
    are_mixed: bool,
}

impl Columns {
    pub(crate) fn add(&mut self, ends: [Player; 2]) {
        for (end, side) in ends.into_iter().zip([Side::Left, Side::Right]) {
            self.of_players.resize(self.of_players.len().max(end.index() + 1), None);
            self.are_mixed |= *self.of_players[end.index()].get_or_insert(side) != side;
        }
    }

    /// The first side is that of the earliest player in a pair, and has those in none.
    pub(crate) fn sides(mut self, player_count: usize) -> Option<Vec<Side>> {
        let second = self.of_players.iter().find_map(|it| *it).filter(|_| !self.are_mixed)?.other();
        self.of_players.resize(player_count, None);
        let side = |column| if column == Some(second) { Side::Right } else { Side::Left };
        Some(self.of_players.into_iter().map(side).collect())
    }
}
