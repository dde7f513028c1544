//! What a barrier leaves of a graph, for the checkers of largest matchings.

use super::{IndexVec, Partition};
use crate::{Network, Player};

/// The connected parts of the players outside a barrier.
pub struct Parts {
    leaders: IndexVec<Player, Player>,
    /// Of each part at its leader, and 0 for any other player.
    sizes: IndexVec<Player, usize>,
    barrier_size: usize,
}

impl Parts {
    /// `None` if the barrier names a player that the network lacks.
    pub fn without(network: &Network, barrier: impl ExactSizeIterator<Item = usize>) -> Option<Self> {
        let (count, barrier_size) = (network.player_count(), barrier.len());
        let mut is_barrier = vec![false; count];
        for player in barrier {
            *is_barrier.get_mut(player)? = true;
        }
        let mut parts = Partition::new(count);
        for [u, v] in (0..network.edge_count()).map(|edge| network.ends(edge)) {
            if !is_barrier[u] && !is_barrier[v] {
                parts.join(Player::new(u), Player::new(v));
            }
        }
        let leaders = IndexVec::from_fn(count, |player| parts.find(player));
        let mut sizes = IndexVec::filled(0, count);
        for player in (0..count).filter(|&player| !is_barrier[player]) {
            sizes[leaders[Player::new(player)]] += 1;
        }
        Some(Self { leaders, sizes, barrier_size })
    }

    /// Tutte and Berge's bound: one pair for each player of the barrier, and those that fit in the parts.
    pub fn most_pairs(&self) -> usize {
        self.barrier_size + self.sizes.iter().map(|size| size / 2).sum::<usize>()
    }

    /// The player that stands for this one's part, if that is odd. A player of the barrier is in none.
    pub fn odd_part(&self, player: Player) -> Option<Player> {
        Some(self.leaders[player]).filter(|&leader| self.sizes[leader] % 2 == 1)
    }
}
