//! Reading the least core off the breakpoint at which the payout passes the budget.

use mg_graph::internal::{IndexVec, Int, UBig};
use mg_graph::{Amount, Edge, Player};

use super::Sweep;
use super::clusters::Load;
use super::component::Theta;
use super::route::Step;
use crate::Allocation;
use crate::common::evidence::{Constraint, Tightness};
use crate::engines::slacks::Face;

pub(crate) struct Optimum<W> {
    pub(crate) face: Face<W>,
    pub(crate) budget_x2: W,
    /// What to take off the face's payoffs to meet the budget.
    excess: Vec<(Player, Amount)>,
    pub(crate) epsilon: Amount,
    pub(crate) tightness: Tightness,
}

impl<W: Int> Optimum<W> {
    /// A member of the least core.
    pub(crate) fn member(&self, halves: &UBig) -> Allocation {
        let mut payoffs: Vec<Amount> = self.face.payoff_x2.iter().map(|payoff| payoff.over(halves)).collect();
        for (player, excess) in &self.excess {
            payoffs[player.index()] -= excess;
        }
        payoffs.into()
    }
}

impl<W: Int> Sweep<'_, W> {
    /// The last `step` took the payout from above the budget to the budget or below. Part of it is taken back.
    pub(super) fn finish(mut self, theta: Theta, step: Step<W>, budget_x2: W, halves: &UBig) -> Optimum<W> {
        let exact = |amount: &W| amount.over(halves);
        let size = |cluster: Player| Amount::from(self.clusters.of[cluster].shape.size);
        let paid: Amount = step.iter().map(|(cluster, rise)| size(*cluster) * exact(rise)).sum();
        let share = exact(&(self.payout_x2.clone() - &budget_x2)) / paid;
        let mut epsilon = -exact(&self.deficit_x2);
        let mut excess = Vec::new();
        for (cluster, rise) in step {
            let undone = exact(&rise) * &share;
            epsilon -= (size(cluster) - Amount::ONE) * &undone;
            let members = self.clusters.members(cluster, &self.clusters.of[cluster].shape);
            excess.extend(members.into_iter().map(|member| (member, undone.clone())));
        }

        for edge in self.graph.ends.indices() {
            if let Some(Load::Thin(_)) = self.clusters.load[edge] {
                self.clusters.unload(edge);
            }
        }
        let leaders: Vec<Player> = self.graph.players().filter(|&u| self.clusters.leader(u) == u).collect();
        let (mut held, mut inside) = (Vec::new(), Vec::new());
        for &leader in &leaders {
            let cluster = &mut self.clusters.of[leader];
            cluster.outlet.take_if(|(_, load)| *load != Load::Solid);
            held.extend(cluster.outlet.map(|_| Constraint::Player(cluster.shape.poorest)));
            inside.extend(cluster.shape.cycle.map(|cycle| self.clusters.cycles[cycle][0].2));
        }
        let mut flows = Vec::new();
        let mut seen = IndexVec::<Player, bool>::filled(false, self.graph.player_count);
        for leader in leaders {
            if !seen[leader] && !self.clusters.of[leader].support.is_empty() {
                let component = self.component(leader);
                component.branches.iter().for_each(|branch| seen[branch.cluster] = true);
                let (upward, sunk) = self.lines(&component);
                flows.extend(component.edges(&upward, sunk).map(|(edge, line)| (edge, line.at(theta))));
            }
        }
        sort_by_edge(&mut flows);
        held.extend(flows.iter().map(|&(edge, _)| Constraint::Pair(edge)));

        let live = self.clusters.cycles.iter().filter(|cycle| !cycle.is_empty());
        let odd_sets = live.map(|cycle| cycle.iter().map(|&(.., edge)| edge).collect()).collect();
        let degree = Amount::ONE - Amount::from(theta.numerator) / Amount::from(theta.denominator);
        let cluster = self.graph.players().map(|player| self.clusters.leader(player)).collect();
        let payoff_x2 = self.graph.players().map(|player| self.clusters.payoff_x2(player)).collect();
        let tightness = Tightness::new(degree, odd_sets, flows);
        Optimum { face: Face { cluster, payoff_x2, inside, held }, budget_x2, excess, epsilon, tightness }
    }
}

/// Outside the generic code, a sort is compiled once.
fn sort_by_edge(flows: &mut [(Edge, Amount)]) {
    flows.sort_unstable_by_key(|&(edge, _)| edge);
}
