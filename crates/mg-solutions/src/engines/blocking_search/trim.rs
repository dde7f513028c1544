//! Turning any cover into an imputation, in near-linear time, so that a stopped search always has an answer.

use std::cmp::Reverse;

use mg_graph::internal::{Graph, IndexVec, Int, Link};
use mg_graph::{Edge, Player};
use ordered_float::OrderedFloat;

use super::cover::Cover;

/// The pairs that get less than their weight, each with what it lacks.
pub(super) fn blocking<W: Int>(
    graph: Graph<W>,
    payoffs: &IndexVec<Player, W>,
) -> impl Iterator<Item = (Edge, W)> {
    let lacks =
        graph.edges().map(|(edge, [u, v], weight)| (edge, weight.twice() - &payoffs[u] - &payoffs[v]));
    lacks.filter(|(_, lack)| *lack > W::ZERO)
}

/// Payoffs near the cover's that add up to `budget`.
pub(super) fn to_budget<W: Int>(cover: &Cover<W>, budget: &W) -> IndexVec<Player, W> {
    let payoffs = cover.payoffs();
    let excess = payoffs.iter().fold(-budget.clone(), |sum, payoff| sum + payoff);
    let mut split = Split { cover, payoffs, excess };
    if split.excess > W::ZERO {
        split.cut();
    }
    let Split { mut payoffs, excess, .. } = split;
    if excess < W::ZERO {
        let nearest = blocking(cover.graph, &payoffs).min_by(|a, b| a.1.cmp(&b.1));
        payoffs[nearest.map_or(Player::new(0), |(edge, _)| cover.graph.ends[edge][0])] -= &excess;
    }
    payoffs
}

struct Split<'a, 'g, W> {
    cover: &'a Cover<'g, W>,
    payoffs: IndexVec<Player, W>,
    /// By how much the payoffs exceed the budget.
    excess: W,
}

impl<W: Int> Split<'_, '_, W> {
    fn cut(&mut self) {
        let players = self.cover.graph.players();
        let mut order: Vec<_> = players.map(|player| (Reverse(self.best_cut(player).0), player)).collect();
        order.sort_unstable();
        let mut relieved = IndexVec::filled(false, order.len());
        for &(_, player) in &order {
            if self.excess == W::ZERO {
                return;
            }
            if relieved[player] {
                continue;
            }
            self.lower(player, self.best_cut(player).1);
            // A partner whose pair blocks now may not need its payoff any more.
            for link in &self.cover.adjacency[player] {
                if self.slack(player, link) < W::ZERO && !std::mem::replace(&mut relieved[link.to], true) {
                    self.lower(link.to, self.cuts(link.to).swap_remove(0));
                }
            }
        }
        for (_, player) in order {
            self.lower(player, (&self.payoffs[player]).min(&self.excess).clone());
        }
    }

    fn slack(&self, player: Player, link: &Link<W>) -> W {
        self.payoffs[player].clone() + &self.payoffs[link.to] - &link.weight.twice()
    }

    /// The most that a player can give up for 0, 1, 2, … new blocking pairs.
    fn cuts(&self, player: Player) -> Vec<W> {
        let most = (&self.payoffs[player]).min(&self.excess);
        let slacks = self.cover.adjacency[player].iter().map(|link| self.slack(player, link));
        let mut cuts: Vec<_> = slacks.filter(|slack| *slack >= W::ZERO && slack < most).collect();
        cuts.sort_unstable();
        cuts.push(most.clone());
        cuts
    }

    /// The cut that takes most for each new blocking pair, after that rate.
    fn best_cut(&self, player: Player) -> (OrderedFloat<f64>, W) {
        let rate = |(count, cut): (usize, W)| (OrderedFloat(cut.approximate() / count.max(1) as f64), cut);
        self.cuts(player).into_iter().enumerate().map(rate).max().expect("there is a cut")
    }

    fn lower(&mut self, player: Player, by: W) {
        self.payoffs[player] -= &by;
        self.excess -= &by;
    }
}
