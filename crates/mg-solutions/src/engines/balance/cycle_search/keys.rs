//! When each arc gets tight.
//!
//! Keys are lazy. A subtree that sinks makes only its outgoing arcs earlier, and one that rises only its incoming
//! arcs, so just those are read; a key that has grown is noticed when it reaches the top of the heap. Arcs into the
//! ground count towards their tail's key, since the ground soon has very many.

use super::scalar::Scalar;
use super::{CycleSearch, End};
use crate::engines::digraph::{ArcId, GROUND, Node};

impl<S: Scalar> CycleSearch<'_, S> {
    /// The depth of a node's blob, and the node's distance at λ = 0.
    #[inline]
    fn place(&self, node: Node) -> (i32, S) {
        let spot = &self.spots[node];
        let leader = &self.spots[spot.leader];
        (leader.depth, if spot.leader == node { spot.base.clone() } else { spot.base.clone() + &leader.base })
    }

    /// The λ at which an arc gets tight, if its slack is falling.
    #[inline]
    pub(super) fn tight_at(&self, tail: Node, cost: &S, head: Node) -> Option<S> {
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

    pub(super) fn rekey(&mut self, node: Node) {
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
    pub(super) fn offer_exits(&mut self, grounded: Node) {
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

    pub(super) fn reread_outgoing(&mut self, node: Node) {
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
}
