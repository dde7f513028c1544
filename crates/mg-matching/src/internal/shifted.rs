//! Any objective as that of the heaviest matching.
//!
//! Let the gains of a graph with n players span a range r. Shifted so that the least is ⌊n/2⌋·r + 1, any k + 1 pairs
//! outweigh any k. They then stay below n times the largest weight, each rounded up to a power of two, so the width
//! of the graph still holds 256 times any of them, but no longer their sum.

use mg_graph::Edge;
use mg_graph::internal::{Graph, IndexVec, Int};

use crate::Objective;

/// Weights whose heaviest matching is the best one.
pub struct Shifted<W> {
    /// Each edge's gain plus `shift`, or 0 for a loop.
    pub gains: IndexVec<Edge, W>,
    /// It is 0 unless the most pairs are wanted.
    pub shift: W,
}

impl<W: Int> Shifted<W> {
    pub(crate) fn new(graph: Graph<W>, objective: Objective) -> Self {
        Self::for_pairs(graph, objective, graph.player_count / 2)
    }

    /// For a problem with room for `most_pairs`, in place of ⌊n/2⌋. `W` must hold that many weights.
    pub fn for_pairs(graph: Graph<W>, objective: Objective, most_pairs: usize) -> Self {
        let shift = match (graph.weights.iter().min(), graph.weights.iter().max()) {
            (Some(least), Some(most)) if objective.wants_most_pairs() => {
                let least_gain = objective.gain(if objective.minimizes() { most } else { least }.clone());
                (most.clone() - least) * &W::from(most_pairs as i64) + &W::from(1) - &least_gain
            }
            _ => W::ZERO,
        };
        let gain = |([u, v], weight): (&[_; 2], &W)| {
            if u == v { W::ZERO } else { objective.gain(weight.clone()) + &shift }
        };
        Self { gains: graph.ends.iter().zip(graph.weights.iter()).map(gain).collect(), shift }
    }
}
