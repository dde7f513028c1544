//! Minimum balancing: the potentials whose sorted slacks are lexicographically greatest, on any digraph.
//!
//! They are found by taking a cycle of least mean cost, fixing its slacks at that mean, contracting it, and
//! repeating (Schneider and Schneider). They are unique up to a shift of each strong component. Arcs between strong
//! components can be given any slack, so they are ignored.
//!
//! The work has two halves. [`cycle_search`] names the cycles, in floats. [`replay`] computes their potentials exactly
//! and proves them balanced. If floats were too coarse the proof fails, and the search runs again in rationals. Parts
//! that meet only at the ground are independent, and run in parallel.
//!
//! ```text
//!              0         1              cycle              total   slacks     potentials
//!    ground ──────▶ a ──────▶ b         ground, a            4      2, 2      a = −2
//!      ▲  ◀──────             │         ground, a, b        10      2, 4, 4   b = −5
//!      │      4               │
//!      └────────── 9 ─────────┘
//! ```
//!
//! The short cycle has the least mean, 2, so both its arcs get that slack. With `a` tied to the ground, the other two
//! arcs form a cycle of their own, and share the 8 that is left.

mod cycle_search;
mod cycles;
mod piece;
mod replay;
#[cfg(test)]
mod tests;
mod watch;

use std::sync::atomic::AtomicUsize;

use mg_graph::internal::{IndexVec, Int, RBig};
use ordered_float::OrderedFloat;
use piece::Piece;
pub(crate) use watch::COPIES_OF_A_PAYOFF;
use watch::Watch;

use super::digraph::{Arc, Digraph, Node};
use super::parallel;
use crate::{Control, Error};

pub(crate) type Potentials = IndexVec<Node, RBig>;

/// Differences of potential that are settled beforehand.
pub(crate) struct Fixed {
    /// The node that each node is tied to. The ground leads its own class.
    pub(crate) leader: IndexVec<Node, Node>,
    /// Each node's potential less its leader's.
    pub(crate) offset: Potentials,
}

impl Fixed {
    pub(crate) fn nothing(node_count: usize) -> Self {
        Self {
            leader: IndexVec::from_fn(node_count, |node| node),
            offset: IndexVec::filled(RBig::ZERO, node_count),
        }
    }

    /// An arc's cost as one between the leaders of its ends.
    fn cost<W: Int>(&self, arc: &Arc<W>) -> RBig {
        let (cost, above, below) =
            (RBig::from(arc.cost.big()), &self.offset[arc.tail], &self.offset[arc.head]);
        if above.is_zero() && below.is_zero() { cost } else { cost + above - below }
    }
}

/// Balances a digraph.
///
/// A `mirror` promises that each node's potential is minus that of its image, so that of two parts that mirror each
/// other only one is solved.
pub(crate) fn balance<W: Int>(
    digraph: &Digraph<W>,
    fixed: &Fixed,
    mirror: Option<&IndexVec<Node, Node>>,
    control: &Control,
) -> Result<Potentials, Error> {
    let exact_cost = |arc| fixed.cost(&digraph.arcs[arc]);
    let (pieces, mirrored) = piece::split(digraph, fixed, &exact_cost, mirror);
    let solved = solve_all(&pieces, control)?;
    let mut potentials = Potentials::filled(RBig::ZERO, digraph.node_count);
    for (piece, local) in pieces.iter().zip(solved) {
        piece.nodes.iter().zip(local.into_vec()).for_each(|(&node, potential)| potentials[node] = potential);
    }
    for node in digraph.nodes().filter(|&node| fixed.leader[node] != node) {
        potentials[node] = &potentials[fixed.leader[node]] + &fixed.offset[node];
    }
    for (node, image) in mirrored {
        potentials[node] = -&potentials[image];
    }
    Ok(potentials)
}

fn solve_all(pieces: &[Piece], control: &Control) -> Result<Vec<Potentials>, Error> {
    let (merged, total) = (AtomicUsize::new(0), pieces.iter().map(|piece| piece.nodes.len() - 1).sum());
    parallel::try_map(pieces.len(), |at| solve(&pieces[at], &Watch::new(control, &merged, total)))
}

fn solve(piece: &Piece, watch: &Watch) -> Result<Potentials, Error> {
    if piece.suits_floats() {
        let cycles = cycle_search::cycles::<OrderedFloat<f64>>(piece, watch)?;
        if let Some(potentials) = replay::proven_potentials(piece, &cycles, watch)? {
            return Ok(potentials);
        }
    }
    let cycles = cycle_search::cycles::<RBig>(piece, watch)?;
    Ok(replay::proven_potentials(piece, &cycles, watch)?.expect("an exact search names least-mean cycles"))
}

/// The members of a contracted set, which `next` links in a ring.
fn ring(next: &IndexVec<Node, Node>, first: Node) -> impl Iterator<Item = Node> {
    std::iter::successors(Some(first), move |&member| {
        Some(next[member]).filter(|&following| following != first)
    })
}
