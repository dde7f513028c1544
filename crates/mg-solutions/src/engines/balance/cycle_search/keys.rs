//! When each arc gets tight.
//!
//! Keys are lazy. A node that speeds up makes only its outgoing arcs earlier, and one that slows down only its incoming
//! arcs, so just those are read at once. A key that has grown is noticed when it comes up. A hub would then be read again
//! for each neighbour that changes, so it leaves its arcs to the keys of their other ends.

use super::CycleSearch;
use super::scalar::Scalar;
use crate::engines::balance::piece::{Link, Way};
use crate::engines::digraph::Node;

/// A list is a hub's if it has more links than this, and several times as many as the list at the other end.
const HUB_LINKS: usize = if cfg!(test) { 4 } else { 48 };
const HUB_RATIO: usize = 3;

impl<S: Scalar> CycleSearch<'_, S> {
    /// The λ at which an arc gets tight, if its slack is falling towards λ.
    #[inline]
    pub(super) fn tight_at(&self, node: Node, way: Way, link: Link) -> Option<S> {
        let (own, other) = (&self.spots[node], &self.spots[link.other]);
        let (tail, head) = if way == Way::Out { (own, other) } else { (other, own) };
        let rate = i64::from(tail.speed) + 1 - i64::from(head.speed);
        let is_live = (rate > 0) & (tail.leader != head.leader);
        is_live.then(|| (tail.base.clone() - &head.base + &S::cost(self.piece, link)).over(rate))
    }

    /// Has a list read no later than at this λ.
    #[inline]
    pub(super) fn wake(&mut self, node: Node, way: Way, level: &S) {
        let (key, level) = (&mut self.members[node].keys[way as usize], level.max(self.agenda.now()));
        if key.as_ref().is_none_or(|known| level < known) {
            let level = key.insert(level.clone()).clone();
            self.agenda.schedule(level, (node, way));
        }
    }

    /// Reads a list if its key has come up, and takes in the arcs that are tight.
    pub(super) fn attend(&mut self, node: Node, way: Way) {
        let now = self.agenda.now().clone();
        if self.members[node].keys[way as usize].take_if(|key| *key <= now).is_none() {
            return;
        }
        let piece = self.piece;
        let links = piece.links(node, way);
        let (length, mut earliest) = (links.len(), None);
        self.links_read += length as u64;
        for link in links {
            let Some(level) = self.tight_at(node, way, link) else { continue };
            if level <= now {
                self.due.push(link);
            } else if length > HUB_LINKS && length > HUB_RATIO * piece.links(link.other, way.opposite()).len()
            {
                self.wake(link.other, way.opposite(), &level);
            } else if earliest.as_ref().is_none_or(|known| level < *known) {
                earliest = Some(level);
            }
        }
        while let Some(link) = self.due.pop() {
            match self.tight_at(node, way, link) {
                Some(level) if level <= now && !self.stir.calls_for_rest() => {
                    self.pivot(link.step(node, way))
                }
                Some(level) => self.wake(node, way, &level),
                None => {}
            }
        }
        if let Some(level) = earliest {
            self.wake(node, way, &level);
        }
    }
}
