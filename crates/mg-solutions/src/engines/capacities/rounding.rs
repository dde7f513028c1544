//! Rounding halves along Euler tours.
//!
//! A player with an odd number of halves has room to spare and a dual of 0, and is tied to an extra node. Then every
//! degree is even. Dropping and taking a tour's edges by turns changes no other player's load, unless the tour is odd:
//! then its start is one short, at the cost of its dual.

use mg_graph::internal::{Graph, IndexVec, Int, Lists};
use mg_graph::{Edge, Player};

use super::Relaxation;

impl<W: Int> Relaxation<W> {
    /// A whole choice. Tours that lose nothing by it are made whole here too.
    pub(super) fn round(&mut self, graph: Graph<W>) -> IndexVec<Edge, bool> {
        let mut is_chosen = self.halves.map(|&halves| halves == 2);
        let halved: Vec<Edge> =
            self.halves.entries().filter(|(_, halves)| **halves == 1).map(|it| it.0).collect();
        let mut tours =
            Tours::along(graph.player_count, halved.iter().map(|&edge| graph.ends[edge]).collect());
        let mut starts: Vec<Player> = halved.iter().flat_map(|&edge| graph.ends[edge]).collect();
        starts.sort_by_key(|&player| &self.dual_x2[player]);
        for start in std::iter::once(Player::new(graph.player_count)).chain(starts) {
            let tour = tours.from(start);
            let is_free = tour.len().is_multiple_of(2)
                || self.dual_x2.get(start.index()).is_none_or(|dual| *dual == W::ZERO);
            for (at, &edge) in tour.iter().enumerate().filter_map(|(at, &tie)| Some((at, halved.get(tie)?))) {
                is_chosen[edge] = at % 2 == 1;
                if is_free {
                    self.halves[edge] = 2 * u8::from(is_chosen[edge]);
                }
            }
        }
        is_chosen
    }
}

/// Hierholzer's algorithm, on numbered ties.
struct Tours {
    ties: Lists<Player, (usize, Player)>,
    tried: IndexVec<Player, usize>,
    is_used: Vec<bool>,
}

impl Tours {
    /// The extra node comes after the players, and its ties after these.
    fn along(player_count: usize, mut ends: Vec<[Player; 2]>) -> Self {
        let mut is_odd = IndexVec::<Player, _>::filled(false, player_count);
        ends.iter().flatten().for_each(|&end| is_odd[end] ^= true);
        ends.extend(
            is_odd.entries().filter(|it| *it.1).map(|(player, _)| [player, Player::new(player_count)]),
        );
        let both_ways = ends.iter().enumerate().flat_map(|(tie, &[u, v])| [(u, (tie, v)), (v, (tie, u))]);
        Self {
            ties: Lists::group(player_count + 1, both_ways),
            tried: IndexVec::filled(0, player_count + 1),
            is_used: vec![false; ends.len()],
        }
    }

    /// A closed walk over all unused ties that `start` can reach.
    fn from(&mut self, start: Player) -> Vec<usize> {
        let (mut tour, mut path, mut node) = (Vec::new(), Vec::new(), start);
        loop {
            if let Some(&(tie, next)) = self.ties[node].get(self.tried[node]) {
                self.tried[node] += 1;
                if !std::mem::replace(&mut self.is_used[tie], true) {
                    path.push((tie, std::mem::replace(&mut node, next)));
                }
            } else if let Some((tie, before)) = path.pop() {
                tour.push(tie);
                node = before;
            } else {
                return tour;
            }
        }
    }
}
