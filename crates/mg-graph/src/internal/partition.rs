//! Disjoint sets.

use super::{Index, IndexVec};

/// Union–find with union by size and path halving.
#[derive(Clone, Debug)]
pub struct Partition<I> {
    parent: IndexVec<I, I>,
    size: IndexVec<I, u32>,
}

impl<I: Index> Partition<I> {
    /// `count` sets of one element each.
    pub fn new(count: usize) -> Self {
        Self { parent: IndexVec::from_fn(count, |element| element), size: IndexVec::filled(1, count) }
    }

    /// The element that stands for the set of `element`.
    #[inline]
    pub fn find(&mut self, mut element: I) -> I {
        while self.parent[element] != element {
            self.parent[element] = self.parent[self.parent[element]];
            element = self.parent[element];
        }
        element
    }

    /// Joins two sets, and says whether they were apart.
    #[inline]
    pub fn join(&mut self, a: I, b: I) -> bool {
        // In a graph of many edges, this settles nearly all of them.
        self.parent[a] != self.parent[b] && self.join_roots(a, b)
    }

    fn join_roots(&mut self, a: I, b: I) -> bool {
        let (a, b) = (self.find(a), self.find(b));
        if a != b {
            let (small, large) = if self.size[a] < self.size[b] { (a, b) } else { (b, a) };
            self.parent[small] = large;
            self.size[large] += self.size[small];
        }
        a != b
    }
}
