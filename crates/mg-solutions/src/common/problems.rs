//! What the flow and the balancing are asked, in plain values, and the checks of their answers.

use mg_graph::Amount;
use mg_graph::internal::{Index, Partition};
use petgraph::algo::kosaraju_scc;
use petgraph::graph::DiGraph;

/// An arc between numbered nodes. Under potentials, its *slack* is its cost plus its tail's less its head's.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Arc {
    /// Its tail and its head, which differ.
    pub ends: [usize; 2],
    /// Of any sign.
    pub cost: Amount,
}

impl Arc {
    fn slack(&self, potentials: &[Amount]) -> Amount {
        &self.cost + &potentials[self.ends[0]] - &potentials[self.ends[1]]
    }
}

/// A minimum-cost flow problem in whole numbers, whose supplies can be routed.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FlowProblem {
    /// What each node sends beyond what it takes. Node 0 makes up the balance, whatever stands here.
    pub supplies: Vec<Amount>,
    /// The arcs.
    pub arcs: Vec<Arc>,
    /// Each arc's, which is positive, or `None` for no limit.
    pub capacities: Vec<Option<Amount>>,
    /// A guess, which may be ignored. It keeps the capacities, and leaves no unlimited arc a negative slack.
    pub start: Flow,
}

/// Whole amounts on the arcs, and whole potentials on the nodes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Flow {
    /// By arc.
    pub carried: Vec<Amount>,
    /// By node, and 0 at node 0.
    pub potentials: Vec<Amount>,
}

impl FlowProblem {
    /// From each arc's ends, cost and capacity. An unlimited arc may not cost less than 0.
    #[doc(hidden)]
    pub fn cold(supplies: &[i64], arcs: impl Iterator<Item = ([usize; 2], i64, Option<i64>)>) -> Self {
        let (arcs, capacities): (Vec<_>, _) = arcs
            .map(|(ends, cost, limit)| (Arc { ends, cost: cost.into() }, limit.map(Amount::from)))
            .unzip();
        let [carried, potentials] = [arcs.len(), supplies.len()].map(|count| vec![Amount::ZERO; count]);
        let supplies = supplies.iter().map(|&supply| supply.into()).collect();
        Self { supplies, arcs, capacities, start: Flow { carried, potentials } }
    }

    /// Proves a flow cheapest: it meets the supplies, no arc with room has negative slack, and none with flow has positive.
    pub fn check(&self, Flow { carried, potentials }: &Flow) -> Result<(), String> {
        let is_whole = carried.iter().chain(potentials).all(Amount::is_integer);
        if [carried.len(), potentials.len()] != [self.arcs.len(), self.supplies.len()] || !is_whole {
            return Err("each arc and each node needs one whole number".to_owned());
        }
        let mut left = self.supplies.clone();
        for (at, ((arc, limit), amount)) in self.arcs.iter().zip(&self.capacities).zip(carried).enumerate() {
            let (slack, room) = (arc.slack(potentials), limit.as_ref().map_or(Amount::ONE, |it| it - amount));
            if amount.is_negative() || room.is_negative() {
                return Err(format!("arc {at} cannot carry {amount}"));
            } else if amount.is_positive() && slack.is_positive() || room.is_positive() && slack.is_negative()
            {
                return Err(format!("arc {at} carries {amount} at a slack of {slack}"));
            }
            left[arc.ends[0]] -= amount;
            left[arc.ends[1]] += amount;
        }
        match (1..left.len()).find(|&node| !left[node].is_zero()) {
            Some(node) => Err(format!("the supply of node {node} is not met")),
            None if !potentials[0].is_zero() => Err("the potential of node 0 must be 0".to_owned()),
            None => Ok(()),
        }
    }
}

/// A strongly connected digraph. Sought are the potentials whose sorted slacks are lexicographically greatest.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct BalancingProblem {
    /// How many nodes there are.
    pub node_count: usize,
    /// The arcs.
    pub arcs: Vec<Arc>,
}

mg_graph::index_type!(Node);

impl BalancingProblem {
    /// Proves potentials balanced: each arc lies on a cycle of arcs with no more slack than its own.
    pub fn check(&self, potentials: &[Amount]) -> Result<(), String> {
        if potentials.len() != self.node_count {
            return Err("each node needs one potential".to_owned());
        }
        let mut arcs = Vec::from_iter(self.arcs.iter().map(|arc| (arc.slack(potentials), arc.ends)));
        arcs.sort_unstable();
        let mut joined = Partition::new(self.node_count);
        for level in arcs.chunk_by(|a, b| a.0 == b.0) {
            let ends =
                Vec::from_iter(level.iter().map(|(_, ends)| ends.map(|end| joined.find(Node::new(end)))));
            join_cycles(&mut joined, ends.clone());
            if let Some(at) = ends.iter().position(|&[tail, head]| joined.find(tail) != joined.find(head)) {
                return Err(format!("the slack of the arc {:?} could be raised", level[at].1));
            }
        }
        Ok(())
    }
}

/// Joins the classes on each cycle of these arcs between classes. Only checkers use it.
pub(crate) fn join_cycles<N: Index + Ord>(classes: &mut Partition<N>, mut arcs: Vec<[N; 2]>) {
    arcs.retain(|[tail, head]| tail != head);
    let mut nodes = arcs.concat();
    nodes.sort_unstable();
    nodes.dedup();
    let place = |node: N| nodes.partition_point(|&other| other < node) as u32;
    let digraph = DiGraph::<(), ()>::from_edges(arcs.iter().map(|&[tail, head]| (place(tail), place(head))));
    for component in kosaraju_scc(&digraph) {
        component.windows(2).for_each(|two| _ = classes.join(nodes[two[0].index()], nodes[two[1].index()]));
    }
}
