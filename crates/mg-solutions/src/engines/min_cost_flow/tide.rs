//! A tide: all loads of one sense move towards the nearest nodes that take them.
//!
//! One run of Dijkstra's algorithm from all those nodes leaves no slack on the shortest paths. A phase of Dinic's method
//! delivers what it can along them. The rest is swept inwards from the farthest node on, so that loads which share a
//! long path travel it together.

use mg_graph::internal::{IndexVec, Int};

use super::residual::Sense;
use super::router::Router;
use crate::engines::digraph::Node;

/// How many arcs a node's shortest path has. `None` beyond the farthest load.
type Layers = IndexVec<Node, Option<u32>>;

/// Dinic's phase stops after this many passes, which only long paths take.
const PASSES_PER_FLOOD: usize = 4;

impl<W: Int> Router<'_, W> {
    pub(super) fn tide(&mut self, sense: Sense) {
        let loaded = self.net.sites.indices().filter(|&node| self.net.load(node, sense) > W::ZERO).count();
        if loaded > 0 {
            let (order, layers) = self.tighten(loaded, sense);
            self.flood(&order, layers.clone(), sense);
            self.sweep(&order, &layers, sense);
            self.touched.drain(..).for_each(|node| self.net.sites[node].parent = None);
        }
    }

    /// Gives the nodes by distance, up to the last that is loaded.
    fn tighten(&mut self, mut loaded: usize, sense: Sense) -> (Vec<Node>, Layers) {
        self.agenda.restart(W::ZERO);
        for node in self.net.sites.indices() {
            if self.net.takes(node, sense) {
                self.plant(node);
            }
        }
        let (mut order, mut layers) = (Vec::new(), Layers::filled(None, self.net.sites.len()));
        while let Some(node) = (loaded > 0).then(|| self.nearest(None)).flatten() {
            let before = self.net.sites[node].parent.and_then(|parent| layers[parent]);
            layers[node] = Some(before.map_or(0, |layer| layer + 1));
            order.push(node);
            loaded -= usize::from(self.net.load(node, sense) > W::ZERO);
            self.scan::<false>(node, sense.opposite(), &mut None);
        }
        for (site, layer) in self.net.sites.iter_mut().zip(layers.iter()) {
            let distance = if layer.is_some() { &site.distance } else { self.agenda.now() };
            site.potential -= &sense.signed(distance.clone());
        }
        self.work += layers.len() - order.len();
        (order, layers)
    }

    /// A dead end loses its layer. The first path is always finished, so that a tide makes progress.
    fn flood(&mut self, order: &[Node], mut layers: Layers, sense: Sense) {
        let Self { net, path, .. } = self;
        let mut tried = IndexVec::<Node, u32>::filled(0, layers.len());
        let (mut steps, nearly_none) = (0, net.margin.half());
        path.clear();
        for &root in order {
            while layers[root].is_some()
                && net.load(root, sense) > W::ZERO
                && steps < PASSES_PER_FLOOD * self.pass
            {
                let node = path.last().map_or(root, |&([_, to], _)| to);
                steps += 1;
                if net.takes(node, sense) {
                    net.pass_along([root, node], path, sense);
                    path.clear();
                    continue;
                }
                let exits = &net.exits[net.open(node, sense)];
                let leads_on = |&at: &usize| {
                    let next = layers[exits[at].to];
                    next.is_some() && next < layers[node] && net.slack(node, &exits[at], sense) <= nearly_none
                };
                if let Some(at) = (tried[node] as usize..exits.len()).find(leads_on) {
                    tried[node] = at as u32;
                    path.push(([node, exits[at].to], exits[at].way));
                } else {
                    layers[node] = None;
                    path.pop();
                }
            }
        }
        self.work += steps;
    }

    /// A node whose shortest path takes less than half its load bids with the rest.
    fn sweep(&mut self, order: &[Node], layers: &Layers, sense: Sense) {
        for &node in order.iter().rev() {
            let (site, load) = (&self.net.sites[node], self.net.load(node, sense));
            let Some(parent) = site.parent.filter(|&parent| parent != node && load > W::ZERO) else {
                continue;
            };
            let way = site.entry.back();
            // The parent has not bid yet, so this way still has no slack.
            let amount = self.net.fitting(load.clone(), way, sense);
            if amount > W::ZERO {
                self.net.pass([node, parent], way, &amount, sense);
            }
            if amount.twice() < load {
                self.bid(node, sense, layers);
            }
        }
    }
}
