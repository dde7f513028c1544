//! The taut arcs, listed under the blobs at both ends. With directions ignored they form a forest.

use mg_graph::index_type;
use mg_graph::internal::IndexVec;

use crate::engines::balance::piece::{Step, Way};
use crate::engines::digraph::Node;

index_type!(pub(super) TautId);

/// Each pair is for the tail's outgoing list and the head's incoming one.
struct Taut {
    step: Step,
    blobs: [Node; 2],
    next: [Option<TautId>; 2],
    previous: [Option<TautId>; 2],
}

pub(super) struct Forest {
    first: IndexVec<Node, [Option<TautId>; 2]>,
    arcs: IndexVec<TautId, Taut>,
    unused: Vec<TautId>,
}

impl Forest {
    pub(super) fn new(node_count: usize) -> Self {
        Self { first: IndexVec::filled([None; 2], node_count), arcs: IndexVec::default(), unused: Vec::new() }
    }

    #[inline]
    pub(super) fn first(&self, blob: Node, way: Way) -> Option<TautId> {
        self.first[blob][way as usize]
    }

    #[inline]
    pub(super) fn next(&self, arc: TautId, way: Way) -> Option<TautId> {
        self.arcs[arc].next[way as usize]
    }

    /// The blob that an arc leads to when it is followed this way.
    #[inline]
    pub(super) fn end(&self, arc: TautId, way: Way) -> Node {
        self.arcs[arc].blobs[way.opposite() as usize]
    }

    #[inline]
    pub(super) fn step(&self, arc: TautId) -> Step {
        self.arcs[arc].step
    }

    pub(super) fn add(&mut self, step: Step, blobs: [Node; 2]) {
        let next = [0, 1].map(|end| self.first[blobs[end]][end]);
        let taut = Taut { step, blobs, next, previous: [None; 2] };
        let arc = match self.unused.pop() {
            Some(arc) => {
                self.arcs[arc] = taut;
                arc
            }
            None => self.arcs.push(taut),
        };
        for (end, blob) in blobs.into_iter().enumerate() {
            if let Some(next) = self.first[blob][end].replace(arc) {
                self.arcs[next].previous[end] = Some(arc);
            }
        }
    }

    pub(super) fn remove(&mut self, arc: TautId) {
        let Taut { blobs, next, previous, .. } = self.arcs[arc];
        for end in 0..2 {
            match previous[end] {
                Some(previous) => self.arcs[previous].next[end] = next[end],
                None => self.first[blobs[end]][end] = next[end],
            }
            if let Some(next) = next[end] {
                self.arcs[next].previous[end] = previous[end];
            }
        }
        self.unused.push(arc);
    }

    /// Empties one of a blob's lists, but for one arc.
    pub(super) fn release(&mut self, blob: Node, way: Way, kept: Option<TautId>) {
        let mut rest = self.first(blob, way);
        while let Some(arc) = rest {
            rest = self.next(arc, way);
            if Some(arc) != kept {
                self.remove(arc);
            }
        }
    }
}
