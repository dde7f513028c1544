//! Contracting all cycles of tight arcs in one depth-first search, as in Gabow's method for strong components.
//!
//! Where very many cycles have the same mean, pivots would find them one by one, and each would set all blobs moving again.

use mg_graph::internal::{IndexVec, Lists};

use super::CycleSearch;
use super::scalar::Scalar;
use crate::engines::balance::piece::{Step, Way};
use crate::engines::digraph::Node;

#[derive(Clone, Copy)]
enum Progress {
    New,
    /// Its place among the open blobs.
    Open(usize),
    Closed,
}

impl<S: Scalar> CycleSearch<'_, S> {
    /// Contracts the cycles of tight arcs at these nodes, and makes the other tight arcs taut. All blobs must be at rest.
    pub(super) fn contract_ties(&mut self, nodes: impl Iterator<Item = Node>) {
        let (mut blobs, mut arcs) = (IndexVec::<Node, Node>::default(), Vec::new());
        for (node, way) in nodes.flat_map(|node| [(node, Way::Out), (node, Way::In)]) {
            for link in self.piece.links(node, way) {
                let noise =
                    || S::noise([&self.spots[node].base, &self.spots[link.other].base, self.agenda.now()]);
                if self.tight_at(node, way, link).is_some_and(|level| level <= noise() + self.agenda.now()) {
                    let step = link.step(node, way);
                    let [tail, head] = [step.tail, step.head].map(|end| {
                        let blob = self.spots[end].leader;
                        let reached = &mut self.members[blob].reached;
                        Node::new(
                            reached.get_or_insert_with(|| (way, blobs.push(blob).index() as u32)).1 as usize,
                        )
                    });
                    arcs.push((tail, (head, step)));
                }
            }
        }
        blobs.iter().for_each(|&blob| self.members[blob].reached = None);
        let arcs = Lists::group(blobs.len(), arcs.iter().copied());
        let closed = for_each_cycle(&arcs, &mut |cycle| self.merge(cycle));
        // In this order only heads give way, each alone. In that of their rounding errors, whole chains would.
        for &(_, step) in closed.into_iter().rev().flat_map(|blob| &arcs[blob]) {
            let [tail, head] = [step.tail, step.head].map(|end| &self.spots[end]);
            if tail.leader != head.leader && tail.speed >= head.speed {
                self.pivot(step);
            }
        }
    }
}

/// Names cycles whose contraction, one after the other, leaves none. Gives the blobs, each after those it leads to.
fn for_each_cycle(arcs: &Lists<Node, (Node, Step)>, contract: &mut dyn FnMut(&[Step])) -> Vec<Node> {
    let mut closed = Vec::new();
    let mut progress = IndexVec::filled(Progress::New, arcs.count());
    // The search's path runs through contracted sets. Each has the place of its first blob, and the arc into it.
    let (mut open, mut sets, mut path) = (Vec::new(), Vec::<(usize, Option<Step>)>::new(), Vec::new());
    for start in arcs.indices() {
        let mut next = Some((start, None));
        loop {
            match next.map(|(blob, step)| (progress[blob], blob, step)) {
                Some((Progress::New, blob, step)) => {
                    progress[blob] = Progress::Open(open.len());
                    sets.push((open.len(), step));
                    path.push((open.len(), arcs[blob].iter()));
                    open.push(blob);
                }
                Some((Progress::Open(place), _, closing)) => {
                    let beyond = sets.drain(sets.partition_point(|&(first, _)| first <= place)..);
                    if beyond.len() > 0 {
                        contract(&Vec::from_iter(beyond.filter_map(|(_, step)| step).chain(closing)));
                    }
                }
                Some((Progress::Closed, ..)) | None => {}
            }
            let Some((place, rest)) = path.last_mut() else { break };
            next = rest.next().map(|&(head, step)| (head, Some(step)));
            if next.is_none() {
                if sets.pop_if(|(first, _)| first == place).is_some() {
                    closed.extend(open.drain(*place..).inspect(|&blob| progress[blob] = Progress::Closed));
                }
                path.pop();
            }
        }
    }
    closed
}
