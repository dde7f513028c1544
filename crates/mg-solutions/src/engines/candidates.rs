//! The listed edges that a solver works on. In a dense graph few can matter, and the duals price the others.
//!
//! A source is searched player by player, which a list of edges cannot be. So this sweeps the list, at any width.

use mg_graph::internal::{Graph, IndexVec, Int};
use mg_graph::{Edge, Player};
use mg_matching::internal::pricing::Shortlist;

pub(super) struct Candidates {
    pub(super) is_in: IndexVec<Edge, bool>,
    /// How many edges each player admits at a time.
    pub(super) share: usize,
}

impl Candidates {
    /// Admits each player's share of the edges with the least slack, among those that `may_enter`, and gives them.
    /// In a dense graph none has more slack than `most`.
    pub(super) fn admit<W: Int>(
        &mut self,
        graph: Graph<W>,
        slack: impl Fn(Edge) -> W,
        most: Option<W>,
        may_enter: impl Fn(Edge) -> bool,
    ) -> Vec<Edge> {
        let is_outside = |&edge: &Edge| !self.is_in[edge] && may_enter(edge);
        // Where that would be much of the graph, a second try costs more than is saved.
        let mut admitted = if graph.ends.len() <= 3 * self.share * graph.player_count {
            Vec::from_iter(graph.ends.indices().filter(is_outside))
        } else {
            let mut lists = IndexVec::<Player, _>::filled(Shortlist::new(self.share), graph.player_count);
            let mut bars = IndexVec::<Player, Option<W>>::filled(most, graph.player_count);
            for (edge, ends) in graph.ends.entries() {
                let slack = slack(edge);
                for &end in ends {
                    if bars[end].as_ref().is_none_or(|bar| slack <= *bar) && is_outside(&edge) {
                        // Ties go by a hash, or all would take the same few partners.
                        let offer = (slack.clone(), (edge.index() as u32).wrapping_mul(0x9e37_79b9), edge);
                        if let Some((worst, ..)) = lists[end].offer(offer) {
                            bars[end] = Some(worst.clone());
                        }
                    }
                }
            }
            lists.iter_mut().flat_map(Shortlist::drain).map(|offer| offer.2).collect()
        };
        admitted.retain(|&edge| !std::mem::replace(&mut self.is_in[edge], true));
        admitted
    }
}
