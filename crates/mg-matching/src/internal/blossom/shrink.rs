//! Shrinking an odd cycle of a tree into a blossom.

use std::collections::BinaryHeap;

use mg_graph::internal::Int;
use mg_graph::{Edge, Player};

use super::state::{Blossom, Child, Label, Matcher, Span, TreeId};

impl<W: Int> Matcher<'_, W> {
    /// Shrinks the cycle that `bridge` closes between two outer groups.
    pub(super) fn shrink(&mut self, tree: TreeId, bridge: Edge, ends: [Player; 2]) {
        let children = self.cycle_through(bridge, ends);
        let span_of = |matcher: &Self, child: &Child| matcher.span(child.leader, child.blossom);
        let leader = children
            .iter()
            .max_by_key(|child| span_of(self, child).len)
            .expect("a cycle has children")
            .leader;
        let level = self.level(leader);
        let mut were_inner = std::mem::take(&mut self.scratch);
        let mut span = Span { len: 0, ..span_of(self, &children[0]) };
        for child in &children {
            let (own_level, own_span) = (self.level(child.leader), span_of(self, child));
            if matches!(self.nodes[child.leader].group.label, Label::Inner(..)) {
                self.for_members(own_span, |_, player| were_inner.push(player));
            }
            if let Some(blossom) = child.blossom {
                self.blossoms[blossom].half_dual -= &own_level;
                self.blossoms[blossom].offers = BinaryHeap::new();
            }
            if child.leader != leader {
                let difference = own_level - &level;
                self.for_members(own_span, |matcher, player| {
                    matcher.nodes[player].member.leader = leader;
                    matcher.nodes[player].member.base_dual += &difference;
                });
            }
            if span.len > 0 {
                self.nodes[span.last].member.next = own_span.first;
            }
            span = Span { first: span.first, last: own_span.last, len: span.len + own_span.len };
        }
        self.nodes[leader].group.tie = self.nodes[children[0].leader].group.tie;
        self.relabel(leader, Label::Outer(tree));
        let blossom = Blossom { children, span, half_dual: level, offers: BinaryHeap::new() };
        self.nodes[leader].group.blossom = Some(match self.spare_blossoms.pop() {
            Some(spare) => {
                self.blossoms[spare] = blossom;
                spare
            }
            None => self.blossoms.push(blossom),
        });
        were_inner.drain(..).for_each(|player| self.scan(player, tree));
        self.scratch = were_inner;
    }

    /// The groups around the cycle, starting at the one nearest the root.
    fn cycle_through(&mut self, bridge: Edge, ends: [Player; 2]) -> Vec<Child> {
        let top = self.common_ancestor(ends);
        let child = |leader: Player, edge_to_next| Child {
            leader,
            blossom: self.nodes[leader].group.blossom,
            edge_to_next,
        };
        let mut children = Vec::with_capacity(3);
        let mut group = ends[0];
        while group != top
            && let Some((edge, parent)) = self.parent(group)
        {
            children.push(child(parent, edge));
            group = parent;
        }
        children.reverse();
        children.push(child(ends[0], bridge));
        group = ends[1];
        while group != top
            && let Some((edge, parent)) = self.parent(group)
        {
            children.push(child(group, edge));
            group = parent;
        }
        children
    }

    /// Climbs from both ends by turns, so that it costs no more than twice the cycle.
    fn common_ancestor(&mut self, ends: [Player; 2]) -> Player {
        let mut climbers = ends.map(Some);
        let top = loop {
            if let Some(group) = climbers[0] {
                if std::mem::replace(&mut self.is_marked[group], true) {
                    break group;
                }
                self.scratch.push(group);
                climbers[0] = self.parent(group).map(|(_, parent)| parent);
            }
            climbers.swap(0, 1);
        };
        self.scratch.drain(..).for_each(|group| self.is_marked[group] = false);
        top
    }
}
