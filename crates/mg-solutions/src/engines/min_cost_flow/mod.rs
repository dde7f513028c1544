//! Minimum-cost flow, from any start.
//!
//! ```text
//! min Σ cost·flow     0 ≤ flow ≤ capacity,   out − in = supply at each node but the ground
//! ```
//!
//! The ground gives or takes any amount and keeps potential 0. A flow is cheapest if no arc with room has negative
//! slack and no arc with flow has positive slack. That holds throughout, while each node's *load*, what it has too much
//! or too little, is worked off by four kinds of step:
//!
//! | step | moves | good for |
//! | --- | --- | --- |
//! | [`bid`] | one node's load to its neighbours | the start, and full arcs in the way |
//! | [`search`] | one node's load along a shortest path | most loads, which end nearby |
//! | [`spread`] | one node's load along many, from one tree | hubs |
//! | [`tide`] | all loads, along one forest of shortest paths | ties, long chains, and the last loads |
//!
//! They are slow where much load must pass many arcs of nearly equal slack, one arc at a time. Once that shows,
//! [`scaling`] lets the same steps err by a margin that shrinks.

mod bid;
mod residual;
mod router;
mod scaling;
mod seam;
mod search;
mod spread;
#[cfg(test)]
mod tests;
mod tide;

use mg_graph::internal::{IndexVec, Int};
use residual::Residual;
use router::Router;
pub(crate) use seam::Loads;

use super::digraph::{ArcId, Digraph, Node};
use crate::common::control::engine::chosen;
use crate::{Control, Error};

/// Costs are scaled if the load does not halve while the arcs are read this many times.
const PATIENCE: usize = 12;

/// A problem without loops, whose supplies can be routed.
///
/// `W` must hold all supplies and capacities added up, and the sums of costs that [`Width`](mg_graph::internal::Width)
/// provides for. If unlimited paths of a few arcs lead from the ground to each node and back, they bound the potentials,
/// and count in place of the nodes.
pub(crate) struct Problem<'a, W> {
    pub(crate) digraph: &'a Digraph<W>,
    /// Positive, or `None` for no limit.
    pub(crate) capacity: &'a dyn Fn(ArcId) -> Option<W>,
    /// Negative for a demand.
    pub(crate) supply: &'a IndexVec<Node, W>,
}

/// A flow within the capacities, and potentials under which no unlimited arc has negative slack.
#[derive(Clone)]
pub(crate) struct Flow<W> {
    pub(crate) carried: IndexVec<ArcId, W>,
    /// 0 at the ground.
    pub(crate) potentials: IndexVec<Node, W>,
}

/// Says whether rough potentials serve the caller.
type Judge<'a, W> = &'a mut dyn FnMut(&IndexVec<Node, W>) -> bool;

impl<W: Int> Flow<W> {
    /// No flow, and potentials of 0.
    pub(crate) fn none(digraph: &Digraph<W>) -> Self {
        Self {
            carried: IndexVec::filled(W::ZERO, digraph.arcs.len()),
            potentials: IndexVec::filled(W::ZERO, digraph.node_count),
        }
    }
}

impl<W: Int> Problem<'_, W> {
    /// A cheapest flow that meets the supplies, with potentials that prove it. A start near it saves time.
    pub(crate) fn cheapest(&self, start: Flow<W>, control: &Control) -> Result<Flow<W>, Error> {
        self.cheapest_unless(start, &mut |_| false, control)
    }

    /// The same, but whenever it proves slow it offers the potentials so far, and ends there if they are enough.
    /// What it then gives is only fit for a start.
    pub(crate) fn cheapest_unless(
        &self,
        start: Flow<W>,
        are_enough: Judge<W>,
        control: &Control,
    ) -> Result<Flow<W>, Error> {
        match chosen!(control, Flow) {
            Some(algorithm) => self.by(algorithm, &start, control),
            None => self.with_patience(start, PATIENCE, are_enough, control),
        }
    }

    fn with_patience(
        &self,
        start: Flow<W>,
        patience: usize,
        are_enough: Judge<W>,
        control: &Control,
    ) -> Result<Flow<W>, Error> {
        let first_potentials = start.potentials.clone();
        let mut router = Router::new(Residual::new(self, start, W::ZERO));
        if router.route(Some(patience), control)? {
            return Ok(router.into_flow());
        }
        let margin = router.typical_move(&first_potentials);
        let flow = router.into_flow();
        if are_enough(&flow.potentials) {
            return Ok(flow);
        }
        scaling::finish(self, flow, &margin, patience, are_enough, control)
    }

    fn greatest_cost(&self) -> W {
        self.digraph.arcs.iter().map(|arc| arc.cost.clone()).fold(W::ZERO, larger_size)
    }
}

/// Folds numbers into the greatest of their absolute values.
#[inline]
fn larger_size<W: Int>(size: W, number: W) -> W {
    size.max(if number < W::ZERO { -number } else { number })
}
