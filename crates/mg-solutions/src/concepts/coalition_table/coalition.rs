//! Coalitions as bits, and the orders in which they are listed.

use mg_graph::Player;

/// Some of the players of a [`CoalitionTable`](crate::CoalitionTable).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Coalition(pub(super) usize);

impl Coalition {
    /// The sum of 2ⁱ over its players i.
    pub fn bits(self) -> usize {
        self.0
    }

    /// Its players, in order.
    pub fn players(self) -> impl Iterator<Item = Player> + Clone {
        let mut left = self.0;
        std::iter::from_fn(move || {
            let lowest = left.trailing_zeros() as usize;
            left &= left.checked_sub(1)?;
            Some(Player::new(lowest))
        })
    }

    pub(super) fn everyone(player_count: usize) -> Self {
        Self((1 << player_count) - 1)
    }
}

/// An order in which to list coalitions.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum CoalitionOrder {
    /// By their [bits](Coalition::bits), as MatTuGames reads them: 0, 1, 01, 2, 02, 12, 012.
    #[default]
    Binary,
    /// By size and then lexicographically, as R's CoopGame reads them: 0, 1, 2, 01, 02, 12, 012.
    BySize,
}

impl CoalitionOrder {
    pub(super) fn list(self, player_count: usize) -> impl Iterator<Item = Coalition> {
        let everyone = Coalition::everyone(player_count).0;
        let next = move |&bits: &usize| {
            (bits != everyone).then(|| match self {
                Self::Binary => bits + 1,
                Self::BySize => next_by_size(bits, player_count),
            })
        };
        std::iter::successors(Some(0), next).skip(1).map(Coalition)
    }
}

/// Moves the last player that can move one place on, and lines up the later ones behind it.
fn next_by_size(bits: usize, player_count: usize) -> usize {
    let stuck = (bits << (usize::BITS as usize - player_count)).leading_ones() as usize;
    let (rest, line) = (bits & ((1 << (player_count - stuck)) - 1), (2 << stuck) - 1);
    rest.checked_ilog2().map_or(line, |last| (rest - (1 << last)) | line << (last + 1))
}
