//! One phase of Dinic's method on the arcs without slack.
//!
//! Among many ties, the last shortest-path searches each cross the whole digraph to move a sliver. A phase moves what
//! it can from every node at once, for the price of one such search.

use mg_graph::internal::{IndexVec, Int};

use super::{End, Solver};
use crate::engines::digraph::{ArcId, Node};

impl<'a, W: Int, C: Fn(ArcId) -> Option<W>> Solver<'a, W, C> {
    fn is_open(&self, node: Node, end: &End<W>, forwards: bool) -> bool {
        self.slack(node, end, forwards) == W::ZERO && self.room(end, forwards) != Some(W::ZERO)
    }

    /// How many open arcs each node is from one that takes flow.
    fn layers(&self, forwards: bool) -> IndexVec<Node, Option<u32>> {
        let mut layer = IndexVec::from_fn(self.ends.count(), |node| self.takes(node, forwards).then_some(0));
        let mut queue: std::collections::VecDeque<Node> =
            layer.indices().filter(|&node| layer[node].is_some()).collect();
        while let Some(node) = queue.pop_front() {
            for end in &self.ends[node] {
                if layer[end.other].is_none() && self.is_open(node, end, !forwards) {
                    layer[end.other] = layer[node].map(|layer| layer + 1);
                    queue.push_back(end.other);
                }
            }
        }
        layer
    }

    pub(super) fn flood(&mut self, forwards: bool) {
        let (ends, mut layer) = (self.ends, self.layers(forwards));
        let mut tried = IndexVec::<Node, usize>::filled(0, ends.count());
        let mut path: Vec<&'a End<W>> = Vec::new();
        for root in ends.indices().skip(1) {
            // Ends, as every round fills an arc, satisfies a node or finds a dead end.
            while layer[root].is_some() && self.to_send(root, forwards) > W::ZERO {
                let node = path.last().map_or(root, |end| end.other);
                if self.takes(node, forwards) {
                    self.augment(root, node, &path, forwards);
                    path.clear();
                    continue;
                }
                let is_nearer =
                    |end: &End<W>| layer[end.other].is_some_and(|next| Some(next + 1) == layer[node]);
                let leads_on =
                    |&at: &usize| is_nearer(&ends[node][at]) && self.is_open(node, &ends[node][at], forwards);
                if let Some(at) = (tried[node]..ends[node].len()).find(leads_on) {
                    tried[node] = at;
                    path.push(&ends[node][at]);
                } else {
                    layer[node] = None;
                    path.pop();
                }
            }
        }
    }
}
