//! The edges that an exchange may change. In a dense graph few can matter, and the duals price the others.

use mg_graph::internal::{IndexVec, Int, Lists};
use mg_graph::{Edge, Player};
use mg_matching::internal::Integral;
use ordered_float::OrderedFloat;

use super::{Attempt, nesting};

/// How many edges each player admits at first. That doubles each time the duals fail.
const FIRST_SHARE: usize = 12;

pub(super) struct Candidates {
    pub(super) is_in: IndexVec<Edge, bool>,
    share: usize,
}

impl Candidates {
    /// The edges that are chosen or gain under the relaxation, and those that lose least.
    pub(super) fn of<W: Int>(attempt: &Attempt<W>) -> Self {
        let slack = |edge| -attempt.relaxation.excess_x2(attempt.graph, edge);
        let is_in = attempt.is_chosen.entries().map(|(edge, &is_chosen)| is_chosen || slack(edge) < W::ZERO);
        let mut candidates = Self { is_in: is_in.collect(), share: FIRST_SHARE };
        candidates.admit(attempt, &slack);
        candidates
    }

    /// Whether these duals, for doubled weights, cover all other edges. If not, more are admitted.
    pub(super) fn suffice<W: Int>(&mut self, attempt: &Attempt<W>, duals: &Integral<W>) -> bool {
        let Integral { dual_x4, innermost, odd_sets, .. } = duals;
        let (forest, mut around) = (nesting(duals), Vec::<W>::new());
        for set in odd_sets.iter() {
            around.push(set.parent.map_or(W::ZERO, |parent| around[parent.index()].clone()) + &set.dual_x4);
        }
        let slack = |edge| {
            let [u, v] = attempt.graph.ends[edge];
            let set = innermost[u].zip(innermost[v]).and_then(|(u, v)| forest.meet(u.index(), v.index()));
            let covered = set.map_or(W::ZERO, |set| around[set].clone()) + &dual_x4[u] + &dual_x4[v];
            covered - &attempt.graph.weights[edge].twice().twice().twice()
        };
        let suffice = attempt.graph.edges().all(|(edge, ..)| self.is_in[edge] || slack(edge) >= W::ZERO);
        if !suffice {
            self.admit(attempt, &slack);
        }
        suffice
    }

    fn admit<W: Int>(&mut self, attempt: &Attempt<W>, slack: &dyn Fn(Edge) -> W) {
        // Where that would be much of the graph, a second try costs more than is saved.
        if attempt.graph.ends.len() <= 3 * self.share * attempt.graph.player_count {
            return self.is_in.fill(true);
        }
        let others = attempt.graph.edges().filter(|&(edge, ..)| !self.is_in[edge]);
        let offers = Vec::from_iter(
            others.map(|(edge, ends, _)| (ends, OrderedFloat(slack(edge).approximate()), edge)),
        );
        // Ties go by a hash, or all would take the same few partners.
        let key = |slack, edge: Edge| (slack, (edge.index() as u32).wrapping_mul(0x9e37_79b9), edge);
        let at_ends = offers.iter().flat_map(|&(ends, slack, edge)| ends.map(|end| (end, key(slack, edge))));
        let mut lists = Lists::<Player, _>::group(attempt.graph.player_count, at_ends);
        for player in attempt.graph.players() {
            if lists[player].len() > self.share {
                lists[player].select_nth_unstable(self.share);
            }
            lists[player].iter().take(self.share).for_each(|&(.., edge)| self.is_in[edge] = true);
        }
        self.share *= 2;
    }
}
