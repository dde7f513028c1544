//! Adding many players at once. Their trees find each other, which saves most of the long searches.

use mg_graph::Player;
use mg_graph::internal::Int;

use super::quadruple;
use super::state::{Label, Matcher};

impl<W: Int> Matcher<'_, W> {
    /// Adds absent players, repairs the matching, and gives its weight.
    pub fn add_all(&mut self, players: &[Player]) -> W {
        for &player in players {
            let present = self.adjacency[player].iter().filter(|link| self.label(link.to) != Label::Absent);
            let needs = present.map(|link| quadruple(&link.weight) - &self.dual(link.to));
            // Trees meet at whole times only if their roots' duals have one parity.
            self.admit(player, (needs.fold(W::ZERO, W::max) + &W::from(1)).half().twice());
        }
        for &player in players {
            if self.dual(player) > W::ZERO {
                self.plant(player);
            }
        }
        self.run();
        self.dual_objective_x4().half().half()
    }

    fn dual_objective_x4(&self) -> W {
        let mut total = W::ZERO;
        let mut pending = Vec::new();
        for player in self.graph.players() {
            total += &self.dual(player);
            if self.leader(player) == player {
                pending.extend(self.nodes[player].group.blossom.map(|blossom| (blossom, self.level(player))));
            }
        }
        while let Some((blossom, level)) = pending.pop() {
            let blossom = &self.blossoms[blossom];
            total += &((blossom.half_dual.clone() - &level) * &W::from(blossom.span.len as i64 - 1));
            pending.extend(blossom.children.iter().filter_map(|child| Some((child.blossom?, W::ZERO))));
        }
        total
    }
}
