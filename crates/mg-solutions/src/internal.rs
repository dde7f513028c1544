//! What the benchmarks race on its own. It is no part of the public API and may change in any version.

use mg_graph::internal::IndexVec;

use crate::Control;
use crate::engines::digraph::{Arc, ArcId, Digraph, Node};
use crate::engines::min_cost_flow::{Flow, Problem};

/// An arc of a flow problem.
#[derive(Clone, Copy, Debug)]
pub struct Pipe {
    /// The nodes that it leaves and enters.
    pub ends: [usize; 2],
    /// Not negative if there is no limit.
    pub cost: i64,
    /// Positive, or `None` for no limit.
    pub capacity: Option<i64>,
}

/// The amounts and potentials of a cheapest flow. Node 0 makes up the balance of the supplies, which must be routable.
pub fn cheapest_flow(supply: &[i64], pipes: &[Pipe]) -> (Vec<i64>, Vec<i64>) {
    let arc =
        |&Pipe { ends: [tail, head], cost, .. }| Arc { tail: Node::new(tail), head: Node::new(head), cost };
    let digraph = &Digraph { node_count: supply.len(), arcs: pipes.iter().map(arc).collect() };
    let capacity = &|arc: ArcId| pipes[arc.index()].capacity;
    let problem = Problem { digraph, capacity, supply: &IndexVec::from(supply.to_vec()) };
    let flow = Control::unstopped(|control| problem.cheapest(Flow::none(digraph), control));
    (flow.carried.into_vec(), flow.potentials.into_vec())
}
