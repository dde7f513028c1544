//! Routing a cluster's lack or excess of degree to a sink, along edges that the duals make tight.
//!
//! Outer clusters need more degree, and inner ones less. A search ends at a component that has a sink, at an edge
//! between two of its outer clusters, or at a bound on a dual, which opens an outlet.

use mg_graph::internal::Int;
use mg_graph::{Edge, Player};

use super::Sweep;
use super::line::{Line, Theta};
use super::searches::{Event, Label, SearchId};
use super::support::{Carrier, Load, Outlet};

/// A large set is read this many links at a time, as among ties the search may end long before they do.
const LINKS_PER_TURN: u32 = 32;

impl<W: Int> Sweep<'_, W> {
    /// Routes the doubled rate at which a cluster lacks degree. If the payout passes the budget first, gives the search
    /// that made it so. Ends, as every push sends at least 2.
    pub(super) fn route(&mut self, root: Player, mut need: i64, theta: Theta) -> Option<SearchId> {
        while need != 0 {
            let mut search = None;
            if !self.has_sink(root) {
                self.support.lift(root);
                search = Some(self.search_from(root, need > 0));
                if search.is_some_and(|search| !self.find_sink(search)) {
                    return search;
                }
            }
            need -= self.push(root, need, theta);
            search.into_iter().for_each(|search| self.pause(search));
        }
        None
    }

    /// A component without one is cut from the search in which it may hang.
    fn has_sink(&mut self, cluster: Player) -> bool {
        let top = self.support.top(cluster);
        if self.support.is_idle(top) {
            self.cut(top);
        }
        self.support.load[top].is_some()
    }

    /// Moves the duals until the search's tree hangs from a sink, unless the payout passes the budget.
    fn find_sink(&mut self, search: SearchId) -> bool {
        while let Some(event) = self.next_event(search) {
            let is_found = match event {
                Event::Tight(edge, number) => {
                    number == self.searches.latest[edge] && self.follow(search, edge)
                }
                Event::Bound(cluster) => self.open_outlet(search, cluster),
            };
            if is_found {
                return true;
            }
        }
        false
    }

    fn next_event(&mut self, id: SearchId) -> Option<Event> {
        loop {
            let search = &mut self.searches.of[id];
            if let Some(event) = search.agenda.pop_due() {
                return Some(event);
            }
            let Some(player) = search.unread.pop_front() else { break };
            let cluster = self.clusters.leader(player);
            if self.searches.label_in(id, cluster).is_some() {
                self.read_links(cluster, LINKS_PER_TURN);
                self.searches.of[id].unread.extend((self.clusters.unread[cluster] > 0).then_some(cluster));
            }
        }
        let search = &mut self.searches.of[id];
        let before = search.agenda.now().clone();
        let event = search.agenda.pop().expect("some outer cluster has a bound");
        let elapsed = search.agenda.now().clone() - &before;
        if elapsed > W::ZERO {
            self.payout_x2 += &(W::from(search.payout_rate) * &elapsed);
            self.deficit_x2 -= &(W::from(search.followers_rate) * &elapsed);
        }
        (self.payout_x2 > self.budget_x2).then_some(event)
    }

    fn open_outlet(&mut self, search: SearchId, cluster: Player) -> bool {
        let label = self.searches.label_in(search, cluster);
        let Some(label) = label.filter(|&label| self.leeway_x2(cluster, label) == Some(W::ZERO)) else {
            return false;
        };
        self.sink_at(cluster, Carrier::Outlet(if label.is_outer { Outlet::Short } else { Outlet::Over }));
        true
    }

    /// Looks at an edge that may be tight, and says whether it leads to a sink.
    fn follow(&mut self, search: SearchId, edge: Edge) -> bool {
        let (outer, inner) = (Label { search, is_outer: true }, Label { search, is_outer: false });
        let (mut ends, weight) = (self.graph.ends[edge], &self.graph.weights[edge]);
        if self.searches.label(self.clusters.leader(ends[0])) != Some(outer) {
            ends.reverse();
        }
        let [from, to] = ends.map(|end| self.clusters.leader(end));
        if from == to || self.searches.label(from) != Some(outer) || self.searches.label(to) == Some(inner) {
            false
        } else if self.slack_x2(ends, weight) != W::ZERO {
            self.await_edge(ends, edge, weight);
            false
        } else if self.searches.label(to) == Some(outer) {
            self.sink_at(from, Carrier::Closing(edge));
            true
        } else if self.has_sink(to) {
            self.support.lift(from);
            self.support.hang(from, to, Load::idle(edge));
            self.searches.note_seam(&[from, to]);
            true
        } else {
            self.support.lift(to);
            // In this order, since ending another search that holds it would drop the idle edge.
            self.label_below(search, to, Some(inner), &mut Vec::new());
            self.support.hang(to, from, Load::idle(edge));
            false
        }
    }

    fn sink_at(&mut self, cluster: Player, carrier: Carrier) {
        self.support.lift(cluster);
        self.support.load[cluster] = Some(Load::new(carrier, Line::default()));
    }

    /// Sends as much of the root's need to the sink as the flows that are 0 at θ allow, and gives the amount sent.
    fn push(&mut self, root: Player, need: i64, theta: Theta) -> i64 {
        let unit = 2 * need.signum();
        let mut changes = self.support.spread(&[(root, unit)]);
        let (top, arrived) = changes[0];
        match self.support.load[top].expect("there is a sink").carrier {
            Carrier::Closing(edge) => {
                changes =
                    self.support.spread(&[(root, unit), (self.clusters.across(edge, top), -arrived / 2)]);
            }
            Carrier::Outlet(Outlet::Over) => changes[0].1 = -arrived,
            _ => {}
        }
        let thin_rate = |load: Option<Load>| {
            load.filter(|load| load.line.is_zero_at(theta)).map(|load| load.line.rate + load.sent)
        };
        let falling = changes.iter().filter(|(_, change)| *change < 0);
        let limits =
            falling.filter_map(|&(cluster, change)| Some(thin_rate(self.support.load[cluster])? / -change));
        let units = limits.fold(need / unit, i64::min);
        debug_assert!(units > 0, "thin flows are whole multiples of their change");
        let mut is_cut = false;
        for (cluster, change) in changes {
            self.support.send(cluster, units * change);
            if change < 0 && thin_rate(self.support.load[cluster]) == Some(0) {
                self.cut(cluster);
                is_cut = true;
            }
        }
        if is_cut {
            self.mend_cycle(top);
        }
        units * unit
    }

    /// Takes a cluster's load out of the support.
    pub(super) fn cut(&mut self, cluster: Player) {
        match self.support.unload(cluster).and_then(|load| load.edge()) {
            Some(edge) => {
                self.searches.note_seam(&self.clusters.ends(edge));
                self.await_edge(self.graph.ends[edge], edge, &self.graph.weights[edge]);
            }
            None => self.await_bound(cluster),
        }
    }

    /// If the cycle at this top has been cut, its closing edge becomes an edge of the tree.
    pub(super) fn mend_cycle(&mut self, top: Player) {
        if let Some(load @ Load { carrier: Carrier::Closing(edge), .. }) = self.support.load[top]
            && let bottom = self.clusters.across(edge, top)
            && self.support.top(bottom) != top
        {
            self.support.hang(top, bottom, Load { carrier: Carrier::ToParent(edge), ..load });
            self.searches.note_seam(&[top, bottom]);
        }
    }
}
