//! The edges that an exchange may change.

use mg_graph::Edge;
use mg_graph::internal::Int;
use mg_matching::internal::Integral;

use super::{Attempt, nesting};
use crate::engines::candidates::Candidates;

/// How many edges each player admits at first. That doubles each time the duals fail.
const FIRST_SHARE: usize = 12;

impl<W: Int> Attempt<'_, W> {
    /// The edges that are chosen or gain under the relaxation, and those that lose least.
    pub(super) fn candidates(&self) -> Candidates {
        let slack = |edge| -self.relaxation.excess_x2(self.graph, edge);
        let is_in = self.is_chosen.entries().map(|(edge, &is_chosen)| is_chosen || slack(edge) < W::ZERO);
        let mut candidates = Candidates { is_in: is_in.collect(), share: FIRST_SHARE };
        self.admit(&mut candidates, &slack);
        candidates
    }

    /// Whether these duals, for doubled weights, cover all other edges. If not, more are admitted.
    pub(super) fn is_proven_by(&self, duals: &Integral<W>, candidates: &mut Candidates) -> bool {
        let Integral { dual_x4, innermost, odd_sets, .. } = duals;
        let (forest, mut around) = (nesting(duals), Vec::<W>::new());
        for set in odd_sets.iter() {
            around.push(set.parent.map_or(W::ZERO, |parent| around[parent.index()].clone()) + &set.dual_x4);
        }
        let slack = |edge| {
            let [u, v] = self.graph.ends[edge];
            let set = innermost[u].zip(innermost[v]).and_then(|(u, v)| forest.meet(u.index(), v.index()));
            let covered = set.map_or(W::ZERO, |set| around[set].clone()) + &dual_x4[u] + &dual_x4[v];
            covered - &self.graph.weights[edge].twice().twice().twice()
        };
        let is_proven = self.graph.edges().all(|(edge, ..)| candidates.is_in[edge] || slack(edge) >= W::ZERO);
        if !is_proven {
            self.admit(candidates, &slack);
        }
        is_proven
    }

    fn admit(&self, candidates: &mut Candidates, slack: &dyn Fn(Edge) -> W) {
        candidates.admit(self.graph, slack, None, |edge| self.graph.weights[edge] > W::ZERO);
        candidates.share *= 2;
    }
}
