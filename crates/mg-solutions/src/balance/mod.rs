//! Minimum balancing: the potentials whose sorted slacks are lexicographically greatest, on any digraph.
//!
//! They are found by taking a cycle of least mean cost, fixing its slacks at that mean, contracting it, and
//! repeating (Schneider and Schneider). They are unique up to a shift of each strong component. Arcs between strong
//! components can be given any slack, so they are ignored.
//!
//! The work has two halves. A guide names the cycles, in floats. The replay computes their
//! potentials exactly and proves them balanced. If floats were too coarse the proof fails, and the guide runs again
//! in rationals. Parts that meet only at the ground are independent, and run in parallel.

mod guide;
mod heap;
mod piece;
mod replay;
#[cfg(test)]
mod tests;
mod tree;
mod watch;

use std::sync::atomic::AtomicUsize;

use mg_graph::internal::{IndexVec, Int, RBig};
use ordered_float::OrderedFloat;
use piece::Piece;
use rayon::prelude::*;
pub(crate) use watch::COPIES_OF_A_PAYOFF;
use watch::Watch;

use crate::digraph::{Digraph, Node};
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
    let (pieces, mirrored) = piece::split(digraph, fixed, mirror);
    let total = pieces.iter().map(|piece| piece.nodes.len() - 1).sum();
    let merged = AtomicUsize::new(0);
    let solved: Vec<Potentials> = pieces
        .par_iter()
        .map(|piece| solve(piece, &Watch::new(control, &merged, total)))
        .collect::<Result<_, _>>()?;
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

fn solve<W: Int>(piece: &Piece<W>, watch: &Watch) -> Result<Potentials, Error> {
    if piece.suits_floats() {
        let cycles = guide::cycles(piece, |arc| OrderedFloat(piece.arcs[arc].rough_cost), watch)?;
        if let Some(potentials) = replay::proven_potentials(piece, &cycles, watch)? {
            return Ok(potentials);
        }
    }
    let cycles = guide::cycles(piece, |arc| piece.cost(arc), watch)?;
    Ok(replay::proven_potentials(piece, &cycles, watch)?.expect("an exact guide names least-mean cycles"))
}

/// The members of a contracted set, which `next` links in a ring.
fn ring(next: &IndexVec<Node, Node>, first: Node) -> impl Iterator<Item = Node> {
    std::iter::successors(Some(first), move |&member| {
        Some(next[member]).filter(|&following| following != first)
    })
}
