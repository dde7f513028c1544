//! Rooted trees whose subtrees can be moved.

use mg_graph::internal::{Index, IndexVec};

#[derive(Clone, Copy)]
struct Links<I> {
    parent: Option<I>,
    first_child: Option<I>,
    next: Option<I>,
    previous: Option<I>,
}

pub(super) struct Forest<I>(IndexVec<I, Links<I>>);

impl<I: Index> Forest<I> {
    pub(super) fn new(count: usize) -> Self {
        Self(IndexVec::filled(Links { parent: None, first_child: None, next: None, previous: None }, count))
    }

    #[inline]
    pub(super) fn parent(&self, node: I) -> Option<I> {
        self.0[node].parent
    }

    pub(super) fn children(&self, node: I) -> impl Iterator<Item = I> {
        std::iter::successors(self.0[node].first_child, |&child| self.0[child].next)
    }

    /// Cuts a node off, with its subtree.
    pub(super) fn detach(&mut self, node: I) {
        let Some(parent) = self.0[node].parent.take() else { return };
        let (next, previous) = (self.0[node].next.take(), self.0[node].previous.take());
        match previous {
            Some(previous) => self.0[previous].next = next,
            None => self.0[parent].first_child = next,
        }
        if let Some(next) = next {
            self.0[next].previous = previous;
        }
    }

    /// Moves a node, with its subtree, below `parent`.
    pub(super) fn attach(&mut self, node: I, parent: I) {
        self.detach(node);
        let next = self.0[parent].first_child.replace(node);
        (self.0[node].parent, self.0[node].next) = (Some(parent), next);
        if let Some(next) = next {
            self.0[next].previous = Some(node);
        }
    }
}
