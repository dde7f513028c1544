//! The search from one node to its mirror image. Three things keep it small:
//!
//! - The search back from the image is the mirror image of the search forward, so one search does for both. It ends at
//!   half the distance, and takes the middle arc only from its nearer end.
//! - It leaves out every node from which, by the ceilings, the image is too far.
//! - Slacks are taken midway between the ceilings and the floors, where few of them are 0.

use mg_graph::internal::{IndexVec, Int};

use super::ceilings::Ceilings;
use super::frontier::{Frontier, Successors};
use crate::engines::digraph::Node;

/// The rows at the midway potentials. All lengths are doubled.
pub(super) struct Midway<W> {
    /// Cheapest first.
    successors: Successors<W>,
    potential: IndexVec<Node, W>,
    /// From the potential to the ceiling, and so to the floor.
    room: IndexVec<Node, W>,
    /// No arc out of the node has less slack. This spares reading most lists at the rim of a search.
    cheapest: IndexVec<Node, W>,
}

pub(super) struct Found<W> {
    /// The root's image.
    pub(super) node: Node,
    /// Its greatest potential.
    pub(super) greatest: W,
    pub(super) steps: usize,
}

impl<W: Int> Midway<W> {
    pub(super) fn of(ceilings: &Ceilings<W>) -> Self {
        let ceiling = &ceilings.ceiling;
        let potential =
            IndexVec::from_fn(ceiling.len(), |node: Node| ceiling[node].clone() - &ceiling[node.image()]);
        let room =
            IndexVec::from_fn(ceiling.len(), |node: Node| ceiling[node].clone() + &ceiling[node.image()]);
        let mut successors =
            ceilings.successors(|tail, cost, head| cost.twice() + &potential[tail] - &potential[head]);
        ceiling.indices().for_each(|node| successors[node].sort_unstable());
        let cheapest = IndexVec::from_fn(ceiling.len(), |node| {
            successors[node].first().map_or(W::ZERO, |arc| arc.0.clone())
        });
        Self { successors, potential, room, cheapest }
    }

    pub(super) fn node_count(&self) -> usize {
        self.successors.count()
    }

    pub(super) fn search(&self, root: Node, frontier: &mut Frontier<W>) -> Found<W> {
        let (mut best, mut steps) = (self.room[root].twice(), 0);
        frontier.restart(root);
        while let Some((node, now)) = frontier.take()
            && now.twice() < best
        {
            for (slack, head) in &self.successors[node] {
                steps += 1;
                let distance = now.clone() + slack;
                if distance.clone() + &now >= best {
                    break;
                }
                let is_in_reach = distance.clone() + &self.room[root] < best.clone() + &self.room[*head];
                if is_in_reach && frontier.mark(*head, &distance) {
                    if let Some(rest) = frontier.distance(head.image()) {
                        best = best.min(distance.clone() + rest);
                    }
                    if distance.twice() + &self.cheapest[*head] < best {
                        frontier.queue(*head, distance);
                    }
                }
            }
        }
        Found { node: root.image(), greatest: (best.half() - &self.potential[root]).half(), steps }
    }
}
