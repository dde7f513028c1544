//! Young, Tarjan and Orlin's parametric shortest paths, which meet the least-mean cycles in order. O(n·m·log n).
//!
//! Keep a shortest-path tree from the ground for the costs `c − λ`, so that a node's distance is `base − depth·λ`,
//! and raise λ. When an arc gets tight it either enters the tree or closes a cycle of mean λ, which is contracted.
//!
//! Keys are lazy. A subtree that sinks makes only its outgoing arcs earlier, and one that rises only its incoming
//! arcs, so just those are read; a key that has grown is noticed when it reaches the top of the heap. Arcs into the
//! ground count towards their tail's key, since the ground soon has very many.
//!
//! A long chain can be moved whole at every contraction, where the same digraph with its arcs turned round has no chain
//! at all. Both have the same cycles, so if the first is slow the two take turns.

use std::ops::{Add, Sub};

use mg_graph::internal::{IndexVec, Int, Lists, RBig, long_bytes};
use mg_matching::internal::Agenda;
use ordered_float::OrderedFloat;

use super::heap::Heap;
use super::piece::Piece;
use super::ring;
use super::tree::Tree;
use super::watch::Watch;
use crate::Error;
use crate::digraph::{ArcId, GROUND, Node};

/// A float or a rational.
pub(super) trait Scalar:
    Clone + Ord + Default + for<'a> Add<&'a Self, Output = Self> + for<'a> Sub<&'a Self, Output = Self>
{
    /// The length of a turn, which is enough for ordinary inputs to finish in the first.
    const MOVES_PER_NODE: usize;

    fn times(&self, factor: i32) -> Self;
    fn over(self, divisor: i32) -> Self;
    fn long_bytes(&self) -> u64;
}

impl Scalar for OrderedFloat<f64> {
    const MOVES_PER_NODE: usize = 300;

    #[inline]
    fn times(&self, factor: i32) -> Self {
        self * f64::from(factor)
    }

    #[inline]
    fn over(self, divisor: i32) -> Self {
        self / f64::from(divisor)
    }

    #[inline]
    fn long_bytes(&self) -> u64 {
        0
    }
}

impl Scalar for RBig {
    const MOVES_PER_NODE: usize = 60;

    fn times(&self, factor: i32) -> Self {
        self * RBig::from(factor)
    }

    fn over(self, divisor: i32) -> Self {
        self / RBig::from(divisor)
    }

    fn long_bytes(&self) -> u64 {
        long_bytes(self)
    }
}

/// The cycles to contract, in order, each as its arcs in order.
#[derive(Default)]
pub(super) struct Cycles {
    arcs: Vec<ArcId>,
    ends: Vec<usize>,
}

impl Cycles {
    fn reversed(mut self) -> Self {
        let mut start = 0;
        for &end in &self.ends {
            self.arcs[std::mem::replace(&mut start, end)..end].reverse();
        }
        self
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = &[ArcId]> {
        let starts = std::iter::once(&0).chain(&self.ends);
        starts.zip(&self.ends).map(|(&start, &end)| &self.arcs[start..end])
    }
}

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

struct Guide<'a, W, S, C> {
    piece: &'a Piece<'a, W>,
    cost: C,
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

pub(super) fn cycles<W: Int, S: Scalar>(
    piece: &Piece<W>,
    cost: impl Fn(ArcId) -> S,
    watch: &Watch,
) -> Result<Cycles, Error> {
    let turn = S::MOVES_PER_NODE * piece.nodes.len();
    let mut forwards = Guide::new(piece, &cost);
    if forwards.run(turn, watch)? {
        return Ok(forwards.cycles);
    }
    let transposed = piece.transposed();
    let mut backwards = Guide::new(&transposed, &cost);
    loop {
        if backwards.run(turn, watch)? {
            return Ok(backwards.cycles.reversed());
        }
        if forwards.run(turn, watch)? {
            return Ok(forwards.cycles);
        }
    }
}

impl<'a, W: Int, S: Scalar, C: Fn(ArcId) -> S> Guide<'a, W, S, C> {
    /// Pivots until all is contracted, and says so, or until this many nodes have been moved.
    fn run(&mut self, mut moves: usize, watch: &Watch) -> Result<bool, Error> {
        let (mut unreported, mut uncounted_bytes) = (0, 0);
        // Ends even in floats: between contractions every pivot makes some nodes deeper and none shallower.
        while let Some(node) = self.heap.first().filter(|_| moves > 0) {
            let (bound, arc) = self.spots[node].key.clone().expect("a node in the heap has a key");
            let (tail, head) = (self.piece.arcs[arc].tail, self.piece.arcs[arc].head);
            let Some(level) = self.tight_at(tail, &(self.cost)(arc), head).filter(|level| *level <= bound)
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

    fn new(piece: &'a Piece<W>, cost: C) -> Self {
        let count = piece.nodes.len();
        let ends = |from_tail: bool| {
            let entries = piece.arcs.entries().map(|(arc, local)| {
                let (own, other) =
                    if from_tail { (local.tail, local.head) } else { (local.head, local.tail) };
                (own, End { other, arc, cost: cost(arc) })
            });
            Lists::group(count, entries)
        };
        let mut guide = Self {
            piece,
            outgoing: ends(true),
            incoming: ends(false),
            cost,
            spots: IndexVec::from_fn(count, |leader| Spot {
                leader,
                depth: 0,
                base: S::default(),
                key: None,
            }),
            exit: IndexVec::filled(None, count),
            entry: IndexVec::filled(None, count),
            size: IndexVec::filled(1, count),
            next_member: IndexVec::from_fn(count, |node| node),
            tree: Tree::new(count),
            heap: Heap::new(count),
            cycles: Cycles::default(),
            moved: Vec::new(),
        };
        guide.plant();
        guide
    }

    /// Builds the tree for a λ so low that no cost is negative, by Dijkstra's algorithm.
    fn plant(&mut self) {
        let start = self.outgoing.items().iter().map(|end| &end.cost).min().cloned().unwrap_or_default();
        let mut distance = IndexVec::<Node, Option<S>>::filled(None, self.spots.len());
        let mut agenda = Agenda::new(S::default());
        distance[GROUND] = Some(S::default());
        agenda.schedule(S::default(), GROUND);
        while let Some(node) = agenda.pop() {
            if distance[node].as_ref() != Some(agenda.now()) {
                continue;
            }
            if let Some(arc) = self.entry[node] {
                let parent = self.piece.arcs[arc].tail;
                self.tree.attach(node, parent);
                self.spots[node].depth = self.spots[parent].depth + 1;
                self.spots[node].base = (self.cost)(arc) + &self.spots[parent].base;
            }
            for end in &self.outgoing[node] {
                let through = end.cost.clone() - &start + agenda.now();
                if distance[end.other].as_ref().is_none_or(|known| through < *known) {
                    (distance[end.other], self.entry[end.other]) = (Some(through.clone()), Some(end.arc));
                    agenda.schedule(through, end.other);
                }
            }
        }
        self.offer_exits(GROUND);
        self.spots.indices().skip(1).for_each(|node| self.rekey(node));
    }

    /// The depth of a node's blob, and the node's distance at λ = 0.
    #[inline]
    fn place(&self, node: Node) -> (i32, S) {
        let spot = &self.spots[node];
        let leader = &self.spots[spot.leader];
        (leader.depth, if spot.leader == node { spot.base.clone() } else { spot.base.clone() + &leader.base })
    }

    /// The λ at which an arc gets tight, if its slack is falling.
    #[inline]
    fn tight_at(&self, tail: Node, cost: &S, head: Node) -> Option<S> {
        let ((tail_depth, tail_base), (head_depth, head_base)) = (self.place(tail), self.place(head));
        let is_live = tail_depth >= head_depth && self.spots[tail].leader != self.spots[head].leader;
        is_live.then(|| (tail_base - &head_base + cost).over(tail_depth + 1 - head_depth))
    }

    #[inline]
    fn lower_key(&mut self, node: Node, level: S, arc: ArcId) {
        if self.spots[node].key.as_ref().is_none_or(|(known, _)| level < *known) {
            self.spots[node].key = Some((level.clone(), arc));
            self.heap.set(node, level);
        }
    }

    fn exit_key(&self, node: Node) -> Option<(S, ArcId)> {
        let exit = self.exit[node].as_ref()?;
        Some((self.tight_at(node, &exit.cost, exit.other)?, exit.arc))
    }

    fn rekey(&mut self, node: Node) {
        let mut best = self.exit_key(node);
        for end in &self.incoming[node] {
            if let Some(level) = self.tight_at(end.other, &end.cost, node)
                && best.as_ref().is_none_or(|(known, _)| level < *known)
            {
                best = Some((level, end.arc));
            }
        }
        match &best {
            Some((level, _)) => self.heap.set(node, level.clone()),
            None => self.heap.remove(node),
        }
        self.spots[node].key = best;
    }

    /// Turns the arcs into a node of the ground's blob into exits.
    fn offer_exits(&mut self, grounded: Node) {
        for at in 0..self.incoming[grounded].len() {
            let End { other: tail, arc, cost } = self.incoming[grounded][at].clone();
            let net = |head: Node, cost: &S| cost.clone() - &self.spots[head].base;
            if self.spots[tail].leader != GROUND
                && self.exit[tail]
                    .as_ref()
                    .is_none_or(|exit| net(grounded, &cost) < net(exit.other, &exit.cost))
            {
                self.exit[tail] = Some(End { other: grounded, arc, cost });
                if let Some((level, arc)) = self.exit_key(tail) {
                    self.lower_key(tail, level, arc);
                }
            }
        }
    }

    /// Takes in a tight arc, and says by how many the blobs became fewer.
    fn pivot(&mut self, arc: ArcId, level: &S) -> usize {
        let [tail, head] =
            [self.piece.arcs[arc].tail, self.piece.arcs[arc].head].map(|end| self.spots[end].leader);
        let drop = self.spots[tail].depth - self.spots[head].depth;
        self.moved.clear();
        // Asking first whether the subtree is large enough keeps the climb no dearer than the move.
        if self.tree.subtree(head).nth(drop as usize).is_some() {
            let climb = || std::iter::successors(Some(tail), |&blob| self.tree.parent(blob));
            if climb().nth(drop as usize) == Some(head) {
                let below: Vec<Node> = climb().take(drop as usize).collect();
                self.contract(head, &below, arc, level);
                return below.len();
            }
        }
        self.tree.attach(head, tail);
        self.entry[head] = Some(arc);
        self.shift(head, drop + 1, level);
        for at in 0..self.moved.len() {
            self.reread_outgoing(self.moved[at]);
        }
        0
    }

    /// Changes the depth of a subtree and keeps its distances at this λ.
    fn shift(&mut self, top: Node, deeper: i32, level: &S) {
        let added = level.times(deeper);
        for blob in self.tree.subtree(top) {
            let spot = &mut self.spots[blob];
            spot.depth += deeper;
            spot.base = std::mem::take(&mut spot.base) + &added;
            self.moved.extend(ring(&self.next_member, blob));
        }
    }

    fn reread_outgoing(&mut self, node: Node) {
        for at in 0..self.outgoing[node].len() {
            let End { other, arc, ref cost } = self.outgoing[node][at];
            if self.spots[other].leader != GROUND
                && let Some(level) = self.tight_at(node, cost, other)
            {
                self.lower_key(other, level, arc);
            }
        }
        if let Some((level, arc)) = self.exit_key(node) {
            self.lower_key(node, level, arc);
        }
    }

    /// Contracts the cycle that runs down the tree from `top` through `below`, deepest first, and back by `closing`.
    fn contract(&mut self, top: Node, below: &[Node], closing: ArcId, level: &S) {
        self.cycles.arcs.extend(below.iter().rev().filter_map(|&blob| self.entry[blob]).chain([closing]));
        self.cycles.ends.push(self.cycles.arcs.len());
        for &blob in below {
            self.tree.detach(blob);
            self.shift(blob, self.spots[top].depth - self.spots[blob].depth, level);
        }
        let blobs = below.iter().copied().chain([top]);
        let leader = blobs.clone().max_by_key(|&blob| (blob == GROUND, self.size[blob])).unwrap_or(top);
        if let Some(parent) = self.tree.parent(top).filter(|_| leader != top) {
            self.tree.detach(top);
            self.tree.attach(leader, parent);
            self.entry[leader] = self.entry[top];
        }
        blobs.filter(|&blob| blob != leader).for_each(|blob| self.absorb(leader, blob));
        for at in 0..self.moved.len() {
            let node = self.moved[at];
            if self.spots[node].leader == GROUND {
                self.heap.remove(node);
                self.offer_exits(node);
            } else {
                self.rekey(node);
            }
        }
    }

    fn absorb(&mut self, leader: Node, blob: Node) {
        while let Some(child) = self.tree.first_child(blob) {
            self.tree.attach(child, leader);
        }
        let difference = std::mem::take(&mut self.spots[blob].base) - &self.spots[leader].base;
        for member in ring(&self.next_member, blob) {
            let spot = &mut self.spots[member];
            spot.leader = leader;
            spot.base = std::mem::take(&mut spot.base) + &difference;
        }
        self.size[leader] += self.size[blob];
        self.next_member.swap(leader.index(), blob.index());
    }
}
