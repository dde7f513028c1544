//! Differences of potential that are settled beforehand.

use mg_graph::internal::{IndexVec, Int, RBig};

use super::Potentials;
use crate::engines::digraph::{Arc, GROUND, Node};

/// Classes of nodes that move together. The image of a class is a class.
pub(crate) struct Fixed {
    /// The first node of each node's class.
    pub(crate) leader: IndexVec<Node, Node>,
    /// Each node's potential less its leader's.
    pub(crate) offset: Potentials,
}

impl Fixed {
    #[cfg(test)]
    pub(crate) fn nothing(node_count: usize) -> Self {
        Self {
            leader: IndexVec::from_fn(node_count, |node| node),
            offset: IndexVec::filled(RBig::ZERO, node_count),
        }
    }

    /// A class that is its own image cannot move, since a node and its image add up to 0.
    pub(super) fn with_own_images_grounded(mut self) -> Self {
        // Leaders come last, so that each is grounded after its class.
        for node in self.leader.indices().rev() {
            let leader = self.leader[node];
            if leader == GROUND {
                continue;
            } else if node == leader.image() {
                self.offset[node] /= RBig::from(2);
                self.offset[leader] = -&self.offset[node];
                (self.leader[node], self.leader[leader]) = (GROUND, GROUND);
            } else if self.leader[leader.image()] == leader {
                self.offset[node] = &self.offset[node] - &self.offset[leader.image()] / RBig::from(2);
                self.leader[node] = GROUND;
            }
        }
        self
    }

    /// An arc's cost as one between the leaders of its ends.
    pub(super) fn cost<W: Int>(&self, arc: &Arc<W>) -> RBig {
        let (above, below) = (&self.offset[arc.tail], &self.offset[arc.head]);
        (if below.is_zero() { above.clone() } else { above - below }) + arc.cost.big()
    }
}
