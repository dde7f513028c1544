//! Expanding a blossom into its children.

use std::cmp::Reverse;

use mg_graph::internal::Int;
use mg_graph::{Edge, Player};

use super::state::{BlossomId, Child, Group, Label, Matcher, Tie};

impl<W: Int> Matcher<'_, W> {
    /// Replaces an inner blossom whose dual is 0 by the even path through it, and frees its other children.
    pub(super) fn expand(&mut self, group: Player) {
        let Group { label: Label::Inner(tree, entry), blossom: Some(blossom), .. } = self.nodes[group].group
        else {
            return;
        };
        if self.leader(group) != group || self.blossoms[blossom].half_dual != self.level(group) {
            return;
        }
        let entered_at = self.ends_from(entry, group)[0];
        self.relabel(group, Label::Free);
        let children = self.open(group, blossom);
        let (count, entered) = (children.len(), self.position_of(entered_at, &children));
        // The first child is matched to the outside. An even path leads there backwards from an even position.
        let path: Vec<(usize, Edge)> = if entered % 2 == 0 {
            (0..entered).rev().map(|at| (at, children[at].edge_to_next)).collect()
        } else {
            (entered..count).map(|at| ((at + 1) % count, children[at].edge_to_next)).collect()
        };
        self.make_inner(children[entered].leader, tree, entry);
        for pair in path.chunks(2) {
            let (inner, edge) = pair[1];
            self.make_inner(children[inner].leader, tree, edge);
            self.make_outer(children[pair[0].0].leader, tree);
        }
        for child in children {
            if self.nodes[child.leader].group.label == Label::Free {
                self.await_offer(child.leader);
            }
        }
    }

    /// Turns the children of a free blossom into free groups and matches them. The first one takes over its tie.
    pub(super) fn open(&mut self, group: Player, blossom: BlossomId) -> Vec<Child> {
        let Group { tie, offset: level, .. } = self.nodes[group].group.clone();
        let base = match tie {
            Tie::Matched(edge, far) => self.graph.other(edge, far),
            Tie::Single(player) => player,
        };
        let mut children = std::mem::take(&mut self.blossoms[blossom].children);
        let mut inherited = std::mem::take(&mut self.blossoms[blossom].offers);
        self.spare_blossoms.push(blossom);
        for &Child { leader, blossom, .. } in &children {
            self.nodes[leader].group = Group { label: Label::Free, offset: level.clone(), tie, blossom };
            let mut offers = Vec::new();
            if leader != group {
                self.for_members(self.span(leader, blossom), |matcher, player| {
                    let member = &mut matcher.nodes[player].member;
                    member.leader = leader;
                    if let (Some(_), Some(offer)) = (blossom, &member.offer) {
                        offers.push(Reverse((offer.due.clone(), player)));
                    }
                });
            }
            if let Some(blossom) = blossom {
                self.blossoms[blossom].half_dual += &level;
                self.blossoms[blossom].offers =
                    if leader == group { std::mem::take(&mut inherited) } else { offers.into() };
            }
        }
        let first = self.position_of(base, &children);
        children.rotate_left(first);
        for pair in children[1..].chunks(2) {
            let edge = pair[0].edge_to_next;
            let [near, far] = self.ends_from(edge, pair[0].leader);
            self.nodes[pair[0].leader].group.tie = Tie::Matched(edge, far);
            self.nodes[pair[1].leader].group.tie = Tie::Matched(edge, near);
        }
        children
    }

    fn position_of(&self, player: Player, children: &[Child]) -> usize {
        children
            .iter()
            .position(|child| child.leader == self.leader(player))
            .expect("a member is in some child")
    }
}
