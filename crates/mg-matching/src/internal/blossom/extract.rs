//! Reading off the matching and the duals.

use mg_graph::internal::{IndexVec, Int};

use super::state::{Matcher, Tie};
use crate::internal::{Integral, OddSet};

impl<W: Int> Matcher<'_, W> {
    /// Opens every blossom, outermost first, and records those with a positive dual.
    pub fn finish(mut self) -> Integral<W> {
        let count = self.graph.player_count;
        let mut integral = Integral {
            mate: IndexVec::filled(None, count),
            dual_x4: IndexVec::from_fn(count, |player| self.dual(player)),
            innermost: IndexVec::filled(None, count),
            odd_sets: IndexVec::default(),
        };
        let leaders = self.graph.players().filter(|&player| self.leader(player) == player);
        let mut pending: Vec<_> = leaders.map(|group| (group, None)).collect();
        while let Some((group, mut parent)) = pending.pop() {
            let Some(blossom) = self.nodes[group].group.blossom else {
                integral.innermost[group] = parent;
                if let Tie::Matched(edge, _) = self.nodes[group].group.tie {
                    integral.mate[group] = Some(edge);
                }
                continue;
            };
            let dual_x4 = (self.blossoms[blossom].half_dual.clone() - &self.level(group)).twice();
            if dual_x4 > W::ZERO {
                parent = Some(integral.odd_sets.push(OddSet { parent, dual_x4 }));
            }
            pending.extend(self.open(group, blossom).into_iter().map(|child| (child.leader, parent)));
        }
        integral
    }
}
