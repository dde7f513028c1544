//! The state of Dijkstra's algorithm, which is cheap to start afresh.

use mg_graph::internal::{IndexVec, Int, Lists};
use mg_matching::internal::Agenda;

use crate::engines::digraph::Node;

/// Each node's arcs, as cost and head.
pub(super) type Successors<W> = Lists<Node, (W, Node)>;

pub(super) struct Frontier<W> {
    reached: IndexVec<Node, Option<W>>,
    touched: Vec<Node>,
    agenda: Agenda<W, Node>,
}

impl<W: Int> Frontier<W> {
    pub(super) fn new(node_count: usize) -> Self {
        Self {
            reached: IndexVec::filled(None, node_count),
            touched: Vec::new(),
            agenda: Agenda::new(W::ZERO),
        }
    }

    pub(super) fn restart(&mut self, source: Node) {
        self.touched.drain(..).for_each(|node| self.reached[node] = None);
        self.agenda.restart(W::ZERO);
        self.offer(source, W::ZERO);
    }

    pub(super) fn offer(&mut self, node: Node, distance: W) {
        if self.mark(node, &distance) {
            self.queue(node, distance);
        }
    }

    /// Notes a way to a node, if it is the shortest so far.
    pub(super) fn mark(&mut self, node: Node, distance: &W) -> bool {
        match &self.reached[node] {
            Some(known) if known <= distance => return false,
            Some(_) => {}
            None => self.touched.push(node),
        }
        self.reached[node] = Some(distance.clone());
        true
    }

    /// Lets a node be taken, at the distance just marked.
    pub(super) fn queue(&mut self, node: Node, distance: W) {
        self.agenda.schedule(distance, node);
    }

    /// The nearest node that was not taken yet, and its distance.
    pub(super) fn take(&mut self) -> Option<(Node, W)> {
        loop {
            let node = self.agenda.pop()?;
            if self.reached[node].as_ref() == Some(self.agenda.now()) {
                return Some((node, self.agenda.now().clone()));
            }
        }
    }

    /// The shortest way to a node so far.
    pub(super) fn distance(&self, node: Node) -> Option<&W> {
        self.reached[node].as_ref()
    }

    pub(super) fn reached(&self) -> impl Iterator<Item = (Node, &W)> {
        self.touched.iter().filter_map(|&node| Some((node, self.distance(node)?)))
    }
}
