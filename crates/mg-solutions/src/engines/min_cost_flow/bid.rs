//! A bid: one node fills its arcs in the order of their slack until its load is gone, and its potential follows.
//!
//! The neighbours may be left with the load. But it costs one reading of the node's arcs, however many it fills.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use mg_graph::internal::Int;

use super::residual::{Sense, Way};
use super::router::Router;
use crate::engines::digraph::Node;

/// An exit with its slack, and then its rank among ties.
type Offer<W> = (W, Option<u32>, Way, Node);

impl<W: Int> Router<'_, W> {
    /// Among ties it prefers the nodes that take load, and then those in low `layers`, if it is given any.
    pub(super) fn bid(&mut self, node: Node, sense: Sense, layers: &[Option<u32>]) {
        let mut is_first = true;
        while self.net.load(node, sense) > W::ZERO {
            let (net, exits) = (&self.net, &self.net.exits[self.net.open(node, sense)]);
            self.work += 1 + exits.len();
            let offers = exits.iter().map(|exit| {
                let rank = (!net.takes(exit.to, sense))
                    .then(|| layers.get(exit.to.index()).map_or(0, |layer| layer.unwrap_or(u32::MAX)));
                (net.slack(node, exit, sense), rank, exit.way, exit.to)
            });
            let fall = if std::mem::take(&mut is_first) {
                let best = offers
                    .reduce(|best, next| if (&next.0, next.1) < (&best.0, best.1) { next } else { best })
                    .expect("the supplies can be routed");
                self.accept(node, best, sense)
            } else {
                let mut offers: BinaryHeap<_> = offers.map(Reverse).collect();
                let mut fall = W::ZERO;
                while self.net.load(node, sense) > W::ZERO {
                    fall = self.accept(node, offers.pop().expect("the supplies can be routed").0, sense);
                }
                fall
            };
            self.net.sites[node].potential -= &sense.signed(fall);
        }
    }

    /// Passes what fits, and gives the offer's slack.
    fn accept(&mut self, node: Node, (slack, _, way, to): Offer<W>, sense: Sense) -> W {
        let net = &mut self.net;
        net.pass([node, to], way, &net.fitting(net.load(node, sense), way, sense), sense);
        slack
    }
}
