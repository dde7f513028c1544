//! Bids, which settle most players at one look each.
//!
//! A root lowers its cover until an edge is tight. If the neighbour there has a mate, the root goes on to where a second
//! edge is tight, and the neighbour's cover rises as much. It then takes the neighbour, whose mate bids next.

use mg_graph::Player;
use mg_graph::internal::{Int, Link};

use super::Solver;
use crate::internal::bipartite::TopTwo;

/// Bidding goes on while each turn settles one in this many bidders. Odd cycles would keep it up for ever.
const BIDDERS_PER_GAIN: usize = 12;

/// How often the bids may read every link.
const MOST_PASSES: usize = 4;

impl<W: Int> Solver<'_, W> {
    pub(super) fn bid(&mut self) {
        let (mut bidders, mut outbid) = (self.roots(), Vec::new());
        let mut allowance = MOST_PASSES * self.market.adjacency.items().len();
        loop {
            for &bidder in &bidders {
                if self.nodes[bidder].mate.is_none() {
                    // A hub may bid many times in one turn.
                    let Some(rest) = allowance.checked_sub(self.market.adjacency[bidder].len()) else {
                        return;
                    };
                    allowance = rest;
                    outbid.extend(self.bid_once(bidder));
                }
            }
            if outbid.len() >= bidders.len() - bidders.len() / BIDDERS_PER_GAIN {
                return;
            }
            bidders.clear();
            bidders.append(&mut outbid);
        }
    }

    /// Gives the player who is outbid. A bidder whose best neighbours tie, and all have mates, is left to a search.
    #[inline]
    fn bid_once(&mut self, bidder: Player) -> Option<Player> {
        let links = &self.market.adjacency[bidder];
        let gain = |link: &Link<W>| link.weight.twice() - &self.nodes[link.to].cover_x2;
        let TopTwo { mut best, first, second } = TopTwo::of(links.iter().map(|link| (gain(link), link)));
        if first == second {
            best = links.iter().find(|link| gain(link) == first && self.nodes[link.to].mate.is_none());
        }
        self.nodes[bidder].cover_x2 = first.clone();
        let &Link { to, edge, .. } = best?;
        let outbid = self.nodes[to].mate;
        if let Some(outbid) = outbid {
            self.release(outbid);
            self.nodes[to].cover_x2 += &(first - &second);
            self.nodes[bidder].cover_x2 = second;
        }
        self.pair(bidder, to, edge);
        outbid
    }
}
