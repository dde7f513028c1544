//! The first tree and its keys.

use mg_graph::internal::{IndexVec, Lists};
use mg_matching::internal::Agenda;

use super::heap::Heap;
use super::scalar::Scalar;
use super::tree::Tree;
use super::{CycleSearch, End, Spot};
use crate::engines::balance::cycles::Cycles;
use crate::engines::balance::piece::Piece;
use crate::engines::digraph::{GROUND, Node};

impl<'a, S: Scalar> CycleSearch<'a, S> {
    pub(super) fn new(piece: &'a Piece) -> Self {
        let count = piece.nodes.len();
        let ends = |from_tail: bool| {
            let entries = piece.arcs.entries().map(|(arc, local)| {
                let (own, other) =
                    if from_tail { (local.tail, local.head) } else { (local.head, local.tail) };
                (own, End { other, arc, cost: S::cost(piece, arc) })
            });
            Lists::group(count, entries)
        };
        let mut search = Self {
            piece,
            outgoing: ends(true),
            incoming: ends(false),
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
        search.plant();
        search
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
                self.spots[node].base = S::cost(self.piece, arc) + &self.spots[parent].base;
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
}
