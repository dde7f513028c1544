//! The edges that a solver works on. In a dense graph few can matter, and the duals price the others.

use std::collections::BinaryHeap;

use mg_graph::internal::{Graph, IndexVec, Int};
use mg_graph::{Edge, Player};

/// How many edges each player admits at first.
const FIRST_SHARE: usize = 12;

pub(super) struct Candidates {
    pub(super) is_in: IndexVec<Edge, bool>,
    pub(super) share: usize,
}

impl Candidates {
    pub(super) fn new(is_in: IndexVec<Edge, bool>) -> Self {
        Self { is_in, share: FIRST_SHARE }
    }

    /// Admits each player's share of the edges with the least slack, and gives them. One without a slack never comes in.
    pub(super) fn admit<W: Int>(&mut self, graph: Graph<W>, slack: impl Fn(Edge) -> Option<W>) -> Vec<Edge> {
        let others = graph.ends.indices().filter(|&edge| !self.is_in[edge]);
        let offers = others.filter_map(|edge| Some((edge, slack(edge)?)));
        // Where that would be much of the graph, a second try costs more than is saved.
        let mut admitted = if graph.ends.len() <= 3 * self.share * graph.player_count {
            Vec::from_iter(offers.map(|(edge, _)| edge))
        } else {
            let mut best = IndexVec::<Player, _>::filled(BinaryHeap::new(), graph.player_count);
            let mut bars = IndexVec::<Player, _>::filled(None, graph.player_count);
            for (edge, slack) in offers {
                // Ties go by a hash, or all would take the same few partners.
                let key = (slack, (edge.index() as u32).wrapping_mul(0x9e37_79b9), edge);
                for end in graph.ends[edge] {
                    if bars[end].as_ref().is_none_or(|bar| key < *bar) {
                        best[end].push(key.clone());
                        if best[end].len() > self.share {
                            bars[end] = best[end].pop();
                        }
                    }
                }
            }
            best.iter().flatten().map(|key| key.2).collect()
        };
        admitted.retain(|&edge| !std::mem::replace(&mut self.is_in[edge], true));
        admitted
    }
}
