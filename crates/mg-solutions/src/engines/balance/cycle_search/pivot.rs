//! Taking in a tight arc: it enters the tree, or closes a cycle that is contracted.

use super::CycleSearch;
use super::scalar::Scalar;
use crate::engines::balance::ring;
use crate::engines::digraph::{ArcId, GROUND, Node};

impl<S: Scalar> CycleSearch<'_, S> {
    /// Takes in a tight arc, and says by how many the blobs became fewer.
    pub(super) fn pivot(&mut self, arc: ArcId, level: &S) -> usize {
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

    /// Contracts the cycle that runs down the tree from `top` through `below`, deepest first, and back by `closing`.
    fn contract(&mut self, top: Node, below: &[Node], closing: ArcId, level: &S) {
        self.cycles.push(below.iter().rev().filter_map(|&blob| self.entry[blob]).chain([closing]));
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
