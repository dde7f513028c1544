//! A four-way heap of nodes whose keys can change.

use mg_graph::internal::IndexVec;

use crate::engines::digraph::Node;

pub(super) struct Heap<K> {
    entries: Vec<(K, Node)>,
    place: IndexVec<Node, Option<u32>>,
}

/// Ties go by a scrambled number. In their own order, the tied arcs of a long path could take quadratic time.
#[inline]
fn precedes<K: Ord>(a: &(K, Node), b: &(K, Node)) -> bool {
    let scrambled = |node: Node| (node.index() as u32).wrapping_mul(0x9e37_79b9);
    a.0 < b.0 || (a.0 == b.0 && scrambled(a.1) < scrambled(b.1))
}

impl<K: Ord> Heap<K> {
    pub(super) fn new(node_count: usize) -> Self {
        Self { entries: Vec::with_capacity(node_count), place: IndexVec::filled(None, node_count) }
    }

    pub(super) fn first(&self) -> Option<Node> {
        self.entries.first().map(|&(_, node)| node)
    }

    pub(super) fn set(&mut self, node: Node, key: K) {
        let at = self.place[node].map_or(self.entries.len(), |at| at as usize);
        if at == self.entries.len() {
            self.entries.push((key, node));
        } else {
            self.entries[at].0 = key;
        }
        self.restore(at);
    }

    pub(super) fn remove(&mut self, node: Node) {
        if let Some(at) = self.place[node].take().map(|at| at as usize) {
            self.entries.swap_remove(at);
            if at < self.entries.len() {
                self.restore(at);
            }
        }
    }

    fn restore(&mut self, start: usize) {
        let mut at = start;
        while at > 0 && precedes(&self.entries[at], &self.entries[(at - 1) / 4]) {
            at = self.trade(at, (at - 1) / 4);
        }
        while at >= start && 4 * at + 1 < self.entries.len() {
            let children = 4 * at + 1..(4 * at + 5).min(self.entries.len());
            let earlier =
                |a: usize, b: usize| if precedes(&self.entries[b], &self.entries[a]) { b } else { a };
            let least = children.fold(at, earlier);
            if least == at {
                break;
            }
            at = self.trade(at, least);
        }
        self.place[self.entries[at].1] = Some(at as u32);
    }

    /// Moves the entry at `from` to `to`, and records where the displaced one went.
    #[inline]
    fn trade(&mut self, from: usize, to: usize) -> usize {
        self.entries.swap(from, to);
        self.place[self.entries[from].1] = Some(from as u32);
        to
    }
}
