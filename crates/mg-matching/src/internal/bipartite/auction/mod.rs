//! Bertsekas' auction with ε-scaling, for inputs on which searches grow long. O(log(n·w)) rounds of bidding.
//!
//! A round ends with `profit + price ≥ weight − ε` everywhere, equality without ε on the chosen edges, and a dual of
//! 0 for everyone single. Rows bid first; then the columns left with a positive price bid for rows. The last bidders
//! would wander, so now and then one search moves all duals to point the way (Goldberg and Kennedy's global updates).
//!
//! After each round, [`prices`] derives whole duals from the assignment. If they cover every edge, it is optimal. If they
//! nearly do, ε drops to their error at once, which skips the digits between a weight and its rounding noise. Weights are
//! multiplied by n + 1, so at ε = 1 no error is left (Gabow and Tarjan).

mod prices;

use mg_graph::internal::{IndexVec, Int};
use mg_graph::{Edge, Player};

use super::{Assigned, Market, TopTwo};
use crate::halt::checkpoint;

/// How much smaller ε gets in each round.
const REFINEMENT: i64 = 6;

/// How often the bids read every link between two global updates.
const PASSES_PER_UPDATE: usize = 3;

/// However few bid in a turn, they wait for memory about as long as this many links take.
const LINKS_PER_TURN: usize = 128;

/// Solves a market.
pub fn auction<W: Int>(market: Market<W>) -> Assigned<W> {
    let mut auction = Auction::new(market, None);
    loop {
        if let Some(assigned) = auction.round() {
            return assigned;
        }
    }
}

pub(super) struct Auction<'a, W> {
    rules: Rules<'a, W>,
    rows: Traders<W>,
    columns: Traders<W>,
}

struct Rules<'a, W> {
    market: Market<'a, W>,
    scale: W,
    epsilon: W,
    /// Those of one side.
    links: usize,
    links_read: usize,
}

/// The rows or the columns.
struct Traders<W> {
    members: Vec<Player>,
    of: IndexVec<Player, Trader<W>>,
}

#[derive(Clone)]
struct Trader<W> {
    scaled_dual: W,
    partner: Option<(Player, Edge)>,
}

impl<W: Int> Trader<W> {
    #[inline]
    fn is_waiting(&self) -> bool {
        self.partner.is_none() && self.scaled_dual > W::ZERO
    }
}

impl<'a, W: Int> Auction<'a, W> {
    /// Prices begin at half of `guess_x2`, or at 0. The first ε is set by how much the edges differ at that guess: what
    /// they have in common needs no rounds of its own, since a global update covers any distance.
    pub(super) fn new(market: Market<'a, W>, guess_x2: Option<&IndexVec<Player, W>>) -> Self {
        let count = market.graph.player_count;
        let [rows, mut columns] = [market.rows.to_vec(), market.columns()].map(|members| Traders {
            members,
            of: IndexVec::filled(Trader { scaled_dual: W::ZERO, partner: None }, count),
        });
        let scale = W::from(count as i64 + 1);
        let guess = |player: Player| guess_x2.map_or(W::ZERO, |guess_x2| guess_x2[player].half());
        columns.members.iter().for_each(|&column| columns.of[column].scaled_dual = guess(column) * &scale);
        let rests = market.graph.edges().map(|(_, [u, v], weight)| weight.clone() - &guess(u) - &guess(v));
        let range = rests.clone().max().zip(rests.min()).map_or(W::ZERO, |(most, least)| most - &least);
        let epsilon = (range + &W::from(1)) * &scale;
        Self { rules: Rules { market, scale, epsilon, links: market.links(), links_read: 0 }, rows, columns }
    }

    pub(super) fn links_read(&self) -> usize {
        self.rules.links_read
    }

    /// Bids at the next ε, and gives the optimum if that finds it.
    pub(super) fn round(&mut self) -> Option<Assigned<W>> {
        let Self { rules, rows, columns } = self;
        rules.epsilon = (rules.epsilon.clone() / &W::from(REFINEMENT)).max(W::from(1));
        rules.release_unhappy(rows, columns);
        rules.bid(rows, columns);
        rules.bid(columns, rows);
        let [profit, price] = rules.whole_duals(rows, columns);
        let error = rules.error(&profit, &price);
        if error == W::ZERO {
            return Some(Assigned {
                choice: rows.of.map(|row| row.partner.map(|(_, edge)| edge)),
                profit,
                price,
            });
        }
        if error <= rules.epsilon.clone() / &rules.scale {
            rules.epsilon = error * &rules.scale;
            for (traders, duals) in [(rows, profit), (columns, price)] {
                duals.entries().for_each(|(u, dual)| traders.of[u].scaled_dual = dual.clone() * &rules.scale);
            }
        }
        None
    }
}

impl<W: Int> Rules<'_, W> {
    #[inline]
    fn offers(&self, bidder: Player, others: &Traders<W>) -> TopTwo<W, (Player, Edge)> {
        TopTwo::of((self.market.adjacency[bidder].iter()).map(|link| {
            (link.weight.clone() * &self.scale - &others.of[link.to].scaled_dual, (link.to, link.edge))
        }))
    }

    /// Frees the rows that lose, or could gain more than ε elsewhere.
    fn release_unhappy(&mut self, rows: &mut Traders<W>, columns: &mut Traders<W>) {
        self.links_read += self.links;
        for &player in self.market.rows {
            let (best, row) = (self.offers(player, columns).first, &mut rows.of[player]);
            if best > row.scaled_dual.clone() + &self.epsilon || row.scaled_dual < W::ZERO {
                row.scaled_dual = best;
                if let Some((column, _)) = row.partner.take() {
                    columns.of[column].partner = None;
                }
            }
        }
    }

    /// Ends, as each bid for a held trader raises its dual by ε or more, or leaves the bidder a dual of 0.
    fn bid(&mut self, bidders: &mut Traders<W>, others: &mut Traders<W>) {
        let mut waiting: Vec<Player> =
            bidders.members.iter().copied().filter(|&u| bidders.of[u].is_waiting()).collect();
        let (mut outbid, mut last_look, mut turns) = (Vec::new(), self.links_read, 0);
        while !waiting.is_empty() {
            checkpoint();
            outbid.extend(waiting.iter().filter_map(|&bidder| self.bid_once(bidder, bidders, others)));
            turns += 1;
            if self.links_read - last_look + turns * LINKS_PER_TURN > PASSES_PER_UPDATE * self.links {
                self.look_ahead(bidders, others, &outbid);
                (last_look, turns) = (self.links_read, 0);
            }
            waiting.clear();
            waiting.extend(outbid.drain(..).filter(|&u| bidders.of[u].is_waiting()));
        }
    }

    /// Gives the trader who is outbid.
    #[inline]
    fn bid_once(
        &mut self,
        bidder: Player,
        bidders: &mut Traders<W>,
        others: &mut Traders<W>,
    ) -> Option<Player> {
        self.links_read += self.market.adjacency[bidder].len();
        let TopTwo { best, first, second } = self.offers(bidder, others);
        let kept = (second - &self.epsilon).max(W::ZERO);
        let rise = first - &kept;
        bidders.of[bidder] = Trader { scaled_dual: kept, partner: best };
        let (other, edge) = best?;
        others.of[other].scaled_dual += &rise;
        let (outbid, _) = others.of[other].partner.replace((bidder, edge))?;
        bidders.of[outbid].partner = None;
        Some(outbid)
    }
}
