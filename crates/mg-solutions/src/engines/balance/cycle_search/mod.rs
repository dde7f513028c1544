//! Young, Tarjan and Orlin's parametric shortest paths, which meet the least-mean cycles in order. O(n·m·log n).
//!
//! Keep a shortest-path tree from the ground for the costs `c − λ`, so that a node's distance is `base − depth·λ`,
//! and raise λ. When an arc gets tight it either enters the tree or closes a cycle of mean λ, which is contracted.
//!
//! A long chain can be moved whole at every contraction, where the same digraph with its arcs turned round has no chain
//! at all. Both have the same cycles, so if the first is slow the two take turns.

mod heap;
mod keys;
mod pivot;
mod scalar;
mod start;
mod tree;

use heap::Heap;
use mg_graph::internal::{IndexVec, Lists};
use scalar::Scalar;
use tree::Tree;

use super::cycles::Cycles;
use super::piece::Piece;
use super::watch::Watch;
use crate::Error;
use crate::engines::digraph::{ArcId, Node};

/// An arc seen from one end.
#[derive(Clone)]
struct End<S> {
    other: Node,
    arc: ArcId,
    cost: S,
}

/// Where a node stands. A contracted set is a *blob*, named by its leader; the ground leads its own.
#[derive(Clone)]
struct Spot<S> {
    leader: Node,
    /// For a leader.
    depth: i32,
    /// For a leader, its distance at λ = 0; for another member, its distance less the leader's.
    base: S,
    /// No arc into this node, or from it to the ground, gets tight at an earlier λ. This arc did, when last read.
    key: Option<(S, ArcId)>,
}

struct CycleSearch<'a, S> {
    piece: &'a Piece<'a>,
    outgoing: Lists<Node, End<S>>,
    incoming: Lists<Node, End<S>>,
    spots: IndexVec<Node, Spot<S>>,
    /// Each node's cheapest arc into the ground's blob.
    exit: IndexVec<Node, Option<End<S>>>,
    /// The tree arc into each blob.
    entry: IndexVec<Node, Option<ArcId>>,
    size: IndexVec<Node, usize>,
    /// The members of a blob form a ring.
    next_member: IndexVec<Node, Node>,
    tree: Tree,
    heap: Heap<S>,
    cycles: Cycles,
    /// The nodes whose depth the present pivot has changed.
    moved: Vec<Node>,
}

/// How many nodes are contracted between two reports.
const REPORT_EVERY: usize = 1024;

/// The memory is counted again once about this many bytes have been written for each node.
const COUNT_EVERY: u64 = 64;

/// The cycles to contract, found in numbers of type `S`.
pub(super) fn cycles<S: Scalar>(piece: &Piece, watch: &Watch) -> Result<Cycles, Error> {
    let turn = S::MOVES_PER_NODE * piece.nodes.len();
    let mut forwards = CycleSearch::<S>::new(piece);
    if forwards.run(turn, watch)? {
        return Ok(forwards.cycles);
    }
    let transposed = piece.transposed();
    let mut backwards = CycleSearch::<S>::new(&transposed);
    loop {
        if backwards.run(turn, watch)? {
            return Ok(backwards.cycles.reversed());
        }
        if forwards.run(turn, watch)? {
            return Ok(forwards.cycles);
        }
    }
}

impl<S: Scalar> CycleSearch<'_, S> {
    /// Pivots until all is contracted, and says so, or until this many nodes have been moved.
    fn run(&mut self, mut moves: usize, watch: &Watch) -> Result<bool, Error> {
        let (mut unreported, mut uncounted_bytes) = (0, 0);
        // Ends even in floats: between contractions every pivot makes some nodes deeper and none shallower.
        while let Some(node) = self.heap.first().filter(|_| moves > 0) {
            let (bound, arc) = self.spots[node].key.clone().expect("a node in the heap has a key");
            let (tail, head) = (self.piece.arcs[arc].tail, self.piece.arcs[arc].head);
            let Some(level) =
                self.tight_at(tail, &S::cost(self.piece, arc), head).filter(|level| *level <= bound)
            else {
                self.rekey(node);
                continue;
            };
            unreported += self.pivot(arc, &level);
            moves = moves.saturating_sub(self.moved.len());
            uncounted_bytes += level.long_bytes() * self.moved.len() as u64;
            if uncounted_bytes > COUNT_EVERY * self.spots.len() as u64 {
                watch.hold(self.spots.iter().map(|spot| spot.base.long_bytes()).sum())?;
                uncounted_bytes = 0;
            }
            if unreported >= REPORT_EVERY {
                watch.advance(std::mem::take(&mut unreported))?;
            }
        }
        watch.advance(unreported)?;
        Ok(self.heap.first().is_none())
    }
}
