//! A rooted tree whose subtrees can be moved.

use mg_graph::internal::IndexVec;

use crate::engines::digraph::Node;

#[derive(Clone, Copy, Default)]
struct Links {
    parent: Option<Node>,
    first_child: Option<Node>,
    next: Option<Node>,
    previous: Option<Node>,
}

pub(super) struct Tree(IndexVec<Node, Links>);

impl Tree {
    pub(super) fn new(node_count: usize) -> Self {
        Self(IndexVec::filled(Links::default(), node_count))
    }

    pub(super) fn parent(&self, node: Node) -> Option<Node> {
        self.0[node].parent
    }

    pub(super) fn first_child(&self, node: Node) -> Option<Node> {
        self.0[node].first_child
    }

    /// Cuts a node off, with its subtree.
    pub(super) fn detach(&mut self, node: Node) {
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
    pub(super) fn attach(&mut self, node: Node, parent: Node) {
        self.detach(node);
        let next = self.0[parent].first_child.replace(node);
        (self.0[node].parent, self.0[node].next) = (Some(parent), next);
        if let Some(next) = next {
            self.0[next].previous = Some(node);
        }
    }

    /// A node and all below it, parents first.
    pub(super) fn subtree(&self, top: Node) -> impl Iterator<Item = Node> {
        std::iter::successors(Some(top), move |&(mut node)| {
            if let Some(child) = self.0[node].first_child {
                return Some(child);
            }
            while node != top {
                match self.0[node].next {
                    Some(next) => return Some(next),
                    None => node = self.0[node].parent?,
                }
            }
            None
        })
    }
}
