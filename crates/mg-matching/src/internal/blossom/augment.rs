//! Augmenting the matching, which ends one or two trees.

use mg_graph::internal::Int;
use mg_graph::{Edge, Player};

use super::state::{Label, Matcher, Tie, TreeId};

impl<W: Int> Matcher<'_, W> {
    pub(super) fn meet(&mut self, edge: Edge) {
        let [u, v] = self.graph.ends[edge];
        let (a, b) = (self.leader(u), self.leader(v));
        let (Label::Outer(tree), Label::Outer(other_tree)) =
            (self.nodes[a].group.label, self.nodes[b].group.label)
        else {
            return;
        };
        if a == b || !self.is_tight(edge) {
            return;
        }
        if tree == other_tree {
            self.shrink(tree, edge, [a, b]);
        } else {
            self.flip_to_root(a, Tie::Matched(edge, v));
            self.flip_to_root(b, Tie::Matched(edge, u));
            self.dissolve(&[tree, other_tree]);
        }
    }

    /// Leaves a player whose dual is 0 single in place of the root.
    pub(super) fn drain(&mut self, player: Player) {
        if let Label::Outer(tree) = self.label(player)
            && self.dual(player) == W::ZERO
        {
            self.flip_to_root(self.leader(player), Tie::Single(player));
            self.dissolve(&[tree]);
        }
    }

    /// Gives an outer group a new tie, and swaps matched and unmatched edges from there to the root.
    pub(super) fn flip_to_root(&mut self, mut outer: Player, mut tie: Tie) {
        while let Tie::Matched(_, far) = std::mem::replace(&mut self.nodes[outer].group.tie, tie) {
            let inner = self.leader(far);
            let Label::Inner(_, entry) = self.nodes[inner].group.label else {
                unreachable!("the mate of an outer group is inner")
            };
            let [near, far] = self.ends_from(entry, inner);
            self.nodes[inner].group.tie = Tie::Matched(entry, far);
            (outer, tie) = (self.leader(far), Tie::Matched(entry, near));
        }
    }

    /// Frees the groups of dead trees and offers them to the living ones.
    pub(super) fn dissolve(&mut self, trees: &[TreeId]) {
        self.live_trees -= trees.len();
        let mut freed = std::mem::take(&mut self.scratch);
        for &tree in trees {
            for group in std::mem::take(&mut self.trees[tree].groups) {
                let label = self.nodes[group].group.label;
                if self.leader(group) != group
                    || !matches!(label, Label::Outer(t) | Label::Inner(t, _) if t == tree)
                {
                    continue;
                }
                self.relabel(group, Label::Free);
                if self.live_trees == 0 {
                    continue;
                }
                if label == Label::Outer(tree) {
                    if let Some(blossom) = self.nodes[group].group.blossom {
                        self.blossoms[blossom].offers.clear();
                    }
                    self.for_members(self.group_span(group), |matcher, player| {
                        freed.extend(matcher.is_contested[player].then_some(player));
                    });
                } else {
                    self.await_offer(group);
                }
            }
        }
        freed.drain(..).for_each(|player| self.gather_offers(player));
        self.scratch = freed;
    }
}
