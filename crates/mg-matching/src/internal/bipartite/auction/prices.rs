//! Moving all duals of an auction at once, by Dijkstra's algorithm on the slacks plus ε.
//!
//! The duals of one side fall, and those of their partners rise as much. A single trader's dual must not rise, and none
//! may fall below 0. Lengths are rounded down to whole multiples of ε, so that many traders are reached at one time and
//! can be fetched together.

use mg_graph::internal::{IndexVec, Int};
use mg_graph::{Edge, Player};

use super::{Rules, Traders};
use crate::internal::Agenda;

type Duals<W> = IndexVec<Player, W>;

struct Search<W> {
    falls: IndexVec<Player, Fall<W>>,
    /// The neighbour that allows a trader no greater fall, unless its own dual does that.
    stopped_by: IndexVec<Player, Option<(Player, Edge)>>,
    agenda: Agenda<W, Player>,
    /// Those whose fall has shrunk since the agenda heard of it.
    pending: Vec<Player>,
    is_pending: IndexVec<Player, bool>,
}

struct Fall<W> {
    from: W,
    by: W,
}

impl<W: Int> Rules<'_, W> {
    /// Lowers the bidders' duals until the best offers lead each of `outbid` to a single trader, or out of the market.
    pub(super) fn look_ahead(
        &mut self,
        bidders: &mut Traders<W>,
        others: &mut Traders<W>,
        outbid: &[Player],
    ) {
        let mut left = outbid.iter().filter(|&&u| bidders.of[u].is_waiting()).count();
        let Search { falls, agenda, .. } = self.search(bidders, others, |bidder, _| {
            left -= usize::from(bidders.of[bidder].is_waiting());
            left > 0
        });
        for &bidder in &bidders.members {
            let fall = (&falls[bidder].by).min(agenda.now());
            bidders.of[bidder].scaled_dual -= fall;
            if let Some((other, _)) = bidders.of[bidder].partner {
                others.of[other].scaled_dual += fall;
            }
        }
    }

    /// The profits and prices, without the scale, that make the shortest paths tight and are 0 where those begin.
    ///
    /// At ε = 1 each price is within n of its scaled one after the fall, so no edge lacks a whole unit.
    pub(super) fn whole_duals(&mut self, rows: &Traders<W>, columns: &Traders<W>) -> [Duals<W>; 2] {
        let [mut profit, mut price] = [(); 2].map(|()| Duals::filled(W::ZERO, rows.of.len()));
        let weights = self.market.graph.weights;
        self.search(columns, rows, |column, stopped_by| {
            if let Some((row, edge)) = stopped_by {
                price[column] = (weights[edge].clone() - &profit[row]).max(W::ZERO);
            }
            if let Some((row, edge)) = columns.of[column].partner {
                profit[row] = weights[edge].clone() - &price[column];
            }
            true
        });
        [profit, price]
    }

    /// The most that any row could gain beyond its profit, by another column or by none.
    pub(super) fn error(&mut self, profit: &Duals<W>, price: &Duals<W>) -> W {
        self.links_read += self.links;
        let regret = |&row: &Player| {
            let gains = self.market.adjacency[row].iter().map(|link| link.weight.clone() - &price[link.to]);
            gains.fold(W::ZERO, W::max) - &profit[row]
        };
        self.market.rows.iter().map(regret).fold(W::ZERO, W::max)
    }

    /// `reach` hears of each falling trader, the least fall first, and says whether to go on.
    fn search(
        &mut self,
        falling: &Traders<W>,
        rising: &Traders<W>,
        mut reach: impl FnMut(Player, Option<(Player, Edge)>) -> bool,
    ) -> Search<W> {
        let mut search = Search {
            falls: falling.of.map(|it| Fall { from: it.scaled_dual.clone(), by: it.scaled_dual.clone() }),
            stopped_by: IndexVec::filled(None, falling.of.len()),
            agenda: Agenda::new(W::ZERO),
            pending: Vec::new(),
            is_pending: IndexVec::filled(false, falling.of.len()),
        };
        falling.members.iter().for_each(|&u| search.agenda.schedule(search.falls[u].by.clone(), u));
        let mut players: Vec<Player> =
            rising.members.iter().copied().filter(|&u| rising.of[u].partner.is_none()).collect();
        loop {
            self.scan(&players, rising, &mut search);
            let longest = players.iter().map(|&u| self.market.adjacency[u].len()).max().unwrap_or(0);
            search.schedule(&self.epsilon, longest);
            search.take_least(&mut players);
            if players.is_empty() || !players.iter().all(|&u| reach(u, search.stopped_by[u])) {
                return search;
            }
            players.retain_mut(|u| falling.of[*u].partner.map(|(partner, _)| *u = partner).is_some());
            players.sort_unstable();
        }
    }

    /// Limits the falls next to some traders that rise by the time on the clock.
    fn scan(&mut self, risers: &[Player], rising: &Traders<W>, search: &mut Search<W>) {
        let Search { falls, stopped_by, agenda, pending, is_pending } = search;
        for &riser in risers {
            let links = &self.market.adjacency[riser];
            self.links_read += links.len();
            let base = rising.of[riser].scaled_dual.clone() + &self.epsilon + agenda.now();
            for link in links {
                let fall = &mut falls[link.to];
                let most = base.clone() + &fall.from - &(link.weight.clone() * &self.scale);
                if most < fall.by {
                    (fall.by, stopped_by[link.to]) = (most, Some((riser, link.edge)));
                    if !std::mem::replace(&mut is_pending[link.to], true) {
                        pending.push(link.to);
                    }
                }
            }
        }
    }
}

impl<W: Int> Search<W> {
    /// Rounds and schedules the pending falls. In a dense market each scan shrinks most of them again, so as long as they
    /// are no more than a scan has `links`, all but the least stay pending.
    fn schedule(&mut self, epsilon: &W, links: usize) {
        let Self { falls, agenda, pending, is_pending, .. } = self;
        let least = (pending.len() <= links).then(|| pending.iter().map(|&u| &falls[u].by).min()).flatten();
        let round = |fall: &W, now: &W| (fall.clone() - now) / epsilon * epsilon + now;
        let limit = least.map(|least| round(least, agenda.now()) + epsilon);
        pending.retain(|&u| {
            is_pending[u] = limit.as_ref().is_some_and(|limit| falls[u].by >= *limit);
            if !is_pending[u] {
                falls[u].by = round(&falls[u].by, agenda.now());
                agenda.schedule(falls[u].by.clone(), u);
            }
            is_pending[u]
        });
    }

    /// Moves the clock to the least fall that is left, and puts all who have it in `players`.
    fn take_least(&mut self, players: &mut Vec<Player>) {
        players.clear();
        while players.is_empty()
            && let Some(first) = self.agenda.pop()
        {
            let later = self.agenda.now().clone() + &W::from(1);
            players.extend(std::iter::successors(Some(first), |_| self.agenda.pop_before(&later)));
            players.retain(|&u| self.falls[u].by == *self.agenda.now());
        }
    }
}
