//! Reading the least core off the breakpoint at which the payout passes the budget.

use mg_graph::internal::{Int, UBig};
use mg_graph::{Amount, Edge};

use super::Sweep;
use super::line::Theta;
use super::searches::SearchId;
use crate::Allocation;
use crate::common::evidence::{Constraint, Tightness};
use crate::engines::slacks::Face;

pub(crate) struct Optimum<W> {
    pub(crate) face: Face<W>,
    pub(crate) budget_x2: W,
    /// The rate at which each payoff moved last.
    rises: Vec<i8>,
    /// How long ago the payoffs met the budget.
    undone: Amount,
    pub(crate) epsilon: Amount,
    pub(crate) tightness: Tightness,
}

impl<W: Int> Optimum<W> {
    /// A member of the least core.
    pub(crate) fn member(&self, halves: &UBig) -> Allocation {
        let payoff = |(payoff_x2, &rise): (&W, &i8)| match rise {
            0 => payoff_x2.over(halves),
            _ => payoff_x2.over(halves) - Amount::from(i64::from(rise)) * &self.undone,
        };
        self.face.payoff_x2.iter().zip(&self.rises).map(payoff).collect()
    }
}

impl<W: Int> Sweep<'_, W> {
    /// The last move of this search's clock took the payout from above the budget to the budget or below. Part of it is
    /// taken back.
    pub(super) fn finish(self, theta: Theta, id: SearchId, halves: &UBig) -> Optimum<W> {
        let search = &self.searches.of[id];
        let undone =
            (self.payout_x2.clone() - &self.budget_x2).over(halves) / Amount::from(search.payout_rate);
        let epsilon = -self.deficit_x2.over(halves) - Amount::from(search.followers_rate) * &undone;
        let label = |player| self.searches.label_in(id, self.clusters.leader(player));
        let rises =
            self.graph.players().map(|player| label(player).map_or(0, |label| label.rise() as i8)).collect();

        let (mut held, mut inside, mut flows) = (Vec::new(), Vec::new(), Vec::new());
        for leader in self.graph.players().filter(|&player| self.clusters.leader(player) == player) {
            inside.extend(self.clusters.inside(leader));
            let Some(load) = self.support.load[leader].filter(|load| !load.line.is_zero_at(theta)) else {
                continue;
            };
            match load.edge() {
                Some(edge) => flows.push((edge, load.line.at(theta))),
                None => held.push(Constraint::Player(self.clusters.shape[leader].poorest)),
            }
        }
        sort_by_edge(&mut flows);
        held.extend(flows.iter().map(|&(edge, _)| Constraint::Pair(edge)));

        let live = self.clusters.cycles.iter().filter(|cycle| !cycle.is_empty());
        let odd_sets = live.map(|cycle| cycle.iter().map(|&(.., edge)| edge).collect()).collect();
        let degree = Amount::ONE - Amount::from(theta.numerator) / Amount::from(theta.denominator);
        let cluster = self.graph.players().map(|player| self.clusters.leader(player)).collect();
        let payoff_x2 = self.graph.players().map(|player| self.payoff_x2(player)).collect();
        let tightness = Tightness::new(degree, odd_sets, flows);
        Optimum {
            face: Face { cluster, payoff_x2, inside, held },
            budget_x2: self.budget_x2,
            rises,
            undone,
            epsilon,
            tightness,
        }
    }
}

/// Outside the generic code, a sort is compiled once.
fn sort_by_edge(flows: &mut [(Edge, Amount)]) {
    flows.sort_unstable_by_key(|&(edge, _)| edge);
}
