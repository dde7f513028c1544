//! Minimum-cost flow by successive shortest paths, for the nucleolus's budget and the least blocking value.
//!
//! The ground gives or takes any amount and keeps potential 0. So a search never passes through it, and most
//! searches stay local: forwards from each node with too much, then backwards from each with too little.

mod flood;

use mg_graph::internal::{IndexVec, Int, Lists};
use mg_matching::internal::Agenda;

use super::digraph::{ArcId, Digraph, GROUND, Node};
use crate::{Control, Error, Progress};

/// The searches read this many times all arcs between two floods, so floods that do not help cost little.
const PASSES_PER_FLOOD: usize = 2;

/// A least-cost flow. An arc with room has no negative slack under the potentials, and one with flow no positive.
pub(crate) struct Flow<W> {
    pub(crate) carried: IndexVec<ArcId, W>,
    pub(crate) potentials: IndexVec<Node, W>,
}

/// An arc seen from one end.
#[derive(Clone)]
struct End<W> {
    other: Node,
    arc: ArcId,
    leaves: bool,
    cost: W,
}

/// The shortest way to a node so far: its length, and the node and end that it comes through.
type Step<W> = (W, Option<(Node, u32)>);

struct Solver<'a, W, C> {
    ends: &'a Lists<Node, End<W>>,
    capacity: C,
    flow: Flow<W>,
    surplus: IndexVec<Node, W>,
    /// `None` between searches.
    reached: IndexVec<Node, Option<Step<W>>>,
    touched: Vec<Node>,
    agenda: Agenda<W, Node>,
    /// Since the last flood.
    ends_read: usize,
}

/// Sends each node's `supply` (negative for a demand) at least cost. The supplies must be able to reach the ground
/// or each other, and no arc may have negative slack under `start`. A capacity of `None` is unlimited.
pub(crate) fn cheapest<W: Int>(
    digraph: &Digraph<W>,
    capacity: impl Fn(ArcId) -> Option<W>,
    supply: IndexVec<Node, W>,
    start: IndexVec<Node, W>,
    control: &Control,
) -> Result<Flow<W>, Error> {
    let ends = digraph.arcs.entries().flat_map(|(id, arc)| {
        [(arc.tail, arc.head, true), (arc.head, arc.tail, false)]
            .map(|(own, other, leaves)| (own, End { other, arc: id, leaves, cost: arc.cost.clone() }))
    });
    let mut solver = Solver {
        ends: &Lists::group(digraph.node_count, ends),
        capacity,
        flow: Flow { carried: IndexVec::filled(W::ZERO, digraph.arcs.len()), potentials: start },
        surplus: supply,
        reached: IndexVec::filled(None, digraph.node_count),
        touched: Vec::new(),
        agenda: Agenda::new(W::ZERO),
        ends_read: 0,
    };
    for forwards in [true, false] {
        for root in digraph.nodes().skip(1) {
            if root.index() % 1024 == 1 {
                control.report(Progress::counting("routing flow", root.index(), Some(digraph.node_count)))?;
            }
            // Ends, as each path carries at least 1.
            while solver.to_send(root, forwards) > W::ZERO {
                let goal = solver.search(root, forwards);
                solver.augment(root, goal, &solver.path_to(goal), forwards);
                solver.touched.drain(..).for_each(|node| solver.reached[node] = None);
                if solver.ends_read > PASSES_PER_FLOOD * solver.ends.items().len() {
                    solver.flood(forwards);
                    solver.ends_read = 0;
                }
            }
        }
    }
    Ok(solver.flow)
}

/// The capacity of every arc where none has a limit.
pub(crate) fn unlimited<W>(_: ArcId) -> Option<W> {
    None
}

/// A backward search is a forward one in the digraph with every arc, surplus and potential reversed.
fn signed<W: Int>(amount: W, forwards: bool) -> W {
    if forwards { amount } else { -amount }
}

impl<'a, W: Int, C: Fn(ArcId) -> Option<W>> Solver<'a, W, C> {
    #[inline]
    fn to_send(&self, node: Node, forwards: bool) -> W {
        signed(self.surplus[node].clone(), forwards)
    }

    #[inline]
    fn takes(&self, node: Node, forwards: bool) -> bool {
        node == GROUND || self.to_send(node, forwards) < W::ZERO
    }

    #[inline]
    fn slack(&self, node: Node, end: &End<W>, forwards: bool) -> W {
        let fall = signed(self.flow.potentials[node].clone() - &self.flow.potentials[end.other], forwards);
        signed(end.cost.clone(), end.leaves == forwards) + &fall
    }

    /// How much more can pass from this end.
    #[inline]
    fn room(&self, end: &End<W>, forwards: bool) -> Option<W> {
        let carried = &self.flow.carried[end.arc];
        if end.leaves == forwards { Some((self.capacity)(end.arc)? - carried) } else { Some(carried.clone()) }
    }

    /// Finds the nearest node that takes flow, and makes the path to it tight.
    fn search(&mut self, root: Node, forwards: bool) -> Node {
        self.agenda.restart(W::ZERO);
        self.reached[root] = Some((W::ZERO, None));
        self.touched.push(root);
        let mut goal: Option<(W, Node)> = None;
        let mut next = Some(root);
        while let Some(node) = next {
            if self.reached[node].as_ref().is_some_and(|(distance, _)| distance == self.agenda.now()) {
                self.scan(node, forwards, &mut goal);
            }
            next = match &goal {
                Some((length, _)) => self.agenda.pop_before(length),
                None => self.agenda.pop(),
            };
        }
        let (length, goal) = goal.expect("the supplies can be routed");
        for &node in &self.touched {
            if let Some((distance, _)) =
                self.reached[node].as_ref().filter(|(distance, _)| *distance < length)
            {
                self.flow.potentials[node] += &signed(distance.clone() - &length, forwards);
            }
        }
        goal
    }

    fn scan(&mut self, node: Node, forwards: bool, goal: &mut Option<(W, Node)>) {
        self.ends_read += self.ends[node].len();
        for (at, end) in self.ends[node].iter().enumerate() {
            let slack = self.slack(node, end, forwards);
            let distance = slack.clone() + self.agenda.now();
            // Negative slack means a full arc, and is cheaper to see than the flow is.
            if slack < W::ZERO
                || goal.as_ref().is_some_and(|(length, _)| distance >= *length)
                || self.reached[end.other].as_ref().is_some_and(|(known, _)| distance >= *known)
                || self.room(end, forwards) == Some(W::ZERO)
            {
                continue;
            }
            if self.reached[end.other].replace((distance.clone(), Some((node, at as u32)))).is_none() {
                self.touched.push(end.other);
            }
            if self.takes(end.other, forwards) {
                *goal = Some((distance, end.other));
            } else {
                self.agenda.schedule(distance, end.other);
            }
        }
    }

    fn path_to(&self, goal: Node) -> Vec<&'a End<W>> {
        let before = |node: Node| self.reached[node].as_ref()?.1;
        let steps = std::iter::successors(before(goal), |&(node, _)| before(node));
        steps.map(|(node, at)| &self.ends[node][at as usize]).collect()
    }

    fn augment(&mut self, root: Node, goal: Node, path: &[&End<W>], forwards: bool) {
        let wanted = (goal != GROUND).then(|| -self.to_send(goal, forwards));
        let limits = path.iter().filter_map(|end| self.room(end, forwards)).chain(wanted);
        let amount = limits.fold(self.to_send(root, forwards), W::min);
        for end in path {
            self.flow.carried[end.arc] += &signed(amount.clone(), end.leaves == forwards);
        }
        self.surplus[root] -= &signed(amount.clone(), forwards);
        self.surplus[goal] += &signed(amount, forwards);
    }
}
