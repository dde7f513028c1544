//! A search: Dijkstra's algorithm on the slacks, from one loaded node to the nearest that takes its load.
//!
//! One that runs out of its allowance still moves the potentials, which leaves it a tree of arcs without slack. A later
//! search from the other side need only touch that tree. In a well-connected network, both then read about the square
//! root of what one would have read alone.

use mg_graph::internal::Int;

use super::residual::Sense;
use super::router::Router;
use crate::engines::digraph::Node;

impl<W: Int> Router<'_, W> {
    /// Says whether it moved any load.
    pub(super) fn search(&mut self, root: Node, sense: Sense, allowance: usize) -> bool {
        self.agenda.restart(W::ZERO);
        self.plant(root);
        let limit = self.work.saturating_add(allowance);
        let mut goal = None;
        while let Some(node) = self.nearest(goal.as_ref().map(|(length, _)| length)) {
            if self.work + self.net.open(node, sense).len() > limit {
                goal = None;
                break;
            }
            self.scan::<true>(node, sense, &mut goal);
        }
        let length = goal.as_ref().map_or(self.agenda.now(), |(length, _)| length).clone();
        if let Some((_, goal)) = goal {
            self.trace(root, goal);
            self.net.pass_along([root, goal], &self.path, sense);
        }
        self.reprice(&length, sense);
        goal.is_some()
    }

    pub(super) fn reprice(&mut self, length: &W, sense: Sense) {
        self.touched.drain(..).for_each(|node| self.net.sites[node].release(length, sense));
    }

    pub(super) fn plant(&mut self, root: Node) {
        let site = &mut self.net.sites[root];
        (site.distance, site.parent) = (W::ZERO, Some(root));
        self.touched.push(root);
        self.agenda.schedule(W::ZERO, root);
    }

    /// The next node to scan, if it is nearer than `limit`.
    #[inline]
    pub(super) fn nearest(&mut self, limit: Option<&W>) -> Option<Node> {
        loop {
            let node = match limit {
                Some(limit) => self.agenda.pop_before(limit)?,
                None => self.agenda.pop().expect("the supplies can be routed"),
            };
            if self.net.sites[node].distance == *self.agenda.now() {
                return Some(node);
            }
        }
    }

    /// Shortens the ways to a node's neighbours. If it `SEEKS`, the nearest that takes load becomes the goal.
    #[inline]
    pub(super) fn scan<const SEEKS: bool>(&mut self, node: Node, sense: Sense, goal: &mut Option<(W, Node)>) {
        let open = self.net.open(node, sense);
        self.work += 1 + open.len();
        let level =
            sense.signed(self.net.facing(self.net.sites[node].potential.clone(), sense) + self.agenda.now());
        for exit in &self.net.exits[open] {
            let site = &mut self.net.sites[exit.to];
            let distance = sense.signed(level.clone() + &exit.cost - &site.potential);
            if goal.as_ref().is_some_and(|(length, _)| distance >= *length)
                || site.parent.is_some() && distance >= site.distance
            {
                continue;
            }
            if site.parent.replace(node).is_none() {
                self.touched.push(exit.to);
            }
            (site.distance, site.entry) = (distance.clone(), exit.way);
            if SEEKS && self.net.takes(exit.to, sense) {
                *goal = Some((distance, exit.to));
            } else {
                self.agenda.schedule(distance, exit.to);
            }
        }
    }

    /// Puts the steps from the root to a node into the path, the last first.
    pub(super) fn trace(&mut self, root: Node, mut node: Node) {
        self.path.clear();
        while let Some(parent) = self.net.sites[node].parent.filter(|_| node != root) {
            self.path.push(([parent, node], self.net.sites[node].entry));
            node = parent;
        }
    }
}
