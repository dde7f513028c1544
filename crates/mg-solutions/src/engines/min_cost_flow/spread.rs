//! A spread: a search that goes on after each path, for a node whose load needs many.
//!
//! Only the branch beyond the first arc that a path fills leaves the tree, and may grow back from elsewhere. So the arcs
//! of a hub are read once, and not once for each path.

use mg_graph::internal::Int;
use mg_matching::internal::Agenda;

use super::residual::{Sense, Step};
use super::router::Router;
use crate::engines::digraph::Node;

/// The steps out of the tree, by when they lose their slack. Some have been overtaken by changes to the tree.
type Offers<W> = Agenda<W, Step>;

impl<W: Int> Router<'_, W> {
    /// Works until `end` at most, and says whether it was still finding a path within each allowance.
    pub(super) fn spread(&mut self, root: Node, sense: Sense, allowance: usize, end: usize) -> bool {
        let mut offers = Offers::new(W::ZERO);
        let mut limit = self.work.saturating_add(allowance);
        self.grow(root, root, sense, &mut offers);
        while self.net.load(root, sense) > W::ZERO && self.work <= limit.min(end) {
            let step @ ([from, to], way) = offers.pop().expect("the supplies can be routed");
            let net = &mut self.net;
            if net.sites[from].parent.is_none()
                || net.sites[to].parent.is_some()
                || net.slack(from, net.exit(way), sense) + &net.sites[from].distance != *offers.now()
                || net.is_full(way, sense)
            {
                continue;
            }
            net.sites[to].entry = way;
            if !net.takes(to, sense) {
                self.grow(from, to, sense, &mut offers);
                continue;
            }
            self.trace(root, from);
            self.path.push(step);
            self.net.pass_along([root, to], &self.path, sense);
            self.path.pop();
            self.work += 1 + self.path.len();
            if let Some(&([_, branch], _)) = self.path.iter().rfind(|&&(_, way)| self.net.is_full(way, sense))
            {
                self.prune(branch, sense, &mut offers);
            }
            offers.schedule(offers.now().clone(), step);
            limit = self.work.saturating_add(allowance);
        }
        self.reprice(offers.now(), sense);
        self.work <= limit
    }

    fn grow(&mut self, parent: Node, node: Node, sense: Sense, offers: &mut Offers<W>) {
        let net = &mut self.net;
        (net.sites[node].parent, net.sites[node].distance) = (Some(parent), offers.now().clone());
        self.touched.push(node);
        self.work += 1 + net.open(node, sense).len();
        for exit in net.exits[net.open(node, sense)].iter().filter(|exit| net.sites[exit.to].parent.is_none())
        {
            offers.schedule(net.slack(node, exit, sense) + offers.now(), ([node, exit.to], exit.way));
        }
    }

    /// Takes a node and all beyond it out of the tree, at the potentials that they have by now.
    fn prune(&mut self, first: Node, sense: Sense, offers: &mut Offers<W>) {
        let net = &mut self.net;
        net.sites[first].release(offers.now(), sense);
        let (mut branch, mut done) = (vec![first], 0);
        while let Some(&node) = branch.get(done) {
            for at in net.open(node, Sense::Send).start..net.open(node, Sense::Draw).end {
                let next = net.exits[at].to;
                if net.sites[next].parent == Some(node) {
                    net.sites[next].release(offers.now(), sense);
                    branch.push(next);
                }
            }
            done += 1;
        }
        for node in branch {
            let entries = &net.exits[net.open(node, sense.opposite())];
            self.work += 1 + entries.len();
            for exit in entries.iter().filter(|exit| net.sites[exit.to].parent.is_some()) {
                let time = net.slack(node, exit, sense.opposite()) + &net.sites[exit.to].distance;
                offers.schedule(time, ([exit.to, node], exit.way.back()));
            }
        }
    }
}
