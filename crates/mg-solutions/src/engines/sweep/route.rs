//! Routing a cluster's lack or excess of degree to a sink, along edges that the duals make tight.
//!
//! Whole components join the search at once. *Outer* clusters need more degree, and their payoffs fall at rate 1;
//! *inner* ones need less, and theirs rise. The search ends at a component that has a sink, at an edge between two
//! outer clusters, or at a bound on a dual, which opens an outlet.

use std::collections::VecDeque;

use mg_graph::internal::{IndexVec, Int, Link};
use mg_graph::{Edge, Player};
use mg_matching::internal::Agenda;

use super::Sweep;
use super::clusters::{Load, Outlet};
use super::component::{Component, Sink};

/// A large set is read this many links at a time, as among ties the search may end long before they do.
const LINKS_PER_TURN: usize = 32;

#[derive(Clone)]
struct Label<W> {
    is_outer: bool,
    since: W,
    /// The edge by which the search entered its component, and the cluster that it came from.
    entered: Option<(Edge, Player)>,
}

#[derive(Clone, Copy)]
enum Event {
    /// An edge from this outer cluster may be tight.
    Tight(Player, Edge),
    Bound(Player, Outlet),
}

/// A flow that is 0 at this breakpoint, and so limits what can be sent against it.
struct ThinFlow {
    carrier: Carrier,
    rate: i64,
    /// What each unit sent adds to the rate.
    change: i64,
}

enum Carrier {
    Edge(Edge),
    Outlet(Player, Outlet),
}

pub(super) struct Search<W> {
    label: IndexVec<Player, Option<Label<W>>>,
    labelled: Vec<Player>,
    /// Outer clusters, each with the number of links still to read. The clock stands still until none is left.
    unread: VecDeque<(Player, usize)>,
    agenda: Agenda<W, Event>,
    /// The search ends by then.
    deadline: Option<W>,
}

/// How much a search raised the doubled payoffs of each cluster.
pub(super) type Step<W> = Vec<(Player, W)>;

impl<W: Int> Search<W> {
    pub(super) fn new(player_count: usize) -> Self {
        Self {
            label: IndexVec::filled(None, player_count),
            labelled: Vec::new(),
            unread: VecDeque::new(),
            agenda: Agenda::new(W::ZERO),
            deadline: None,
        }
    }

    #[inline]
    fn schedule(&mut self, wait: W, event: Event, is_final: bool) {
        let time = wait + self.agenda.now();
        if self.deadline.as_ref().is_some_and(|deadline| time >= *deadline) {
            return;
        }
        if is_final {
            self.deadline = Some(time.clone());
            self.agenda.schedule_first(time, event);
        } else {
            self.agenda.schedule(time, event);
        }
    }

    /// How far a cluster's payoffs have risen in this search.
    #[inline]
    fn rise(&self, cluster: Player) -> W {
        self.label[cluster].as_ref().map_or(W::ZERO, |label| {
            let elapsed = self.agenda.now().clone() - &label.since;
            if label.is_outer { -elapsed } else { elapsed }
        })
    }
}

impl<'a, W: Int> Sweep<'a, W> {
    /// Moves the duals until the root's component has a sink, joining it up by edges that carry nothing yet.
    pub(super) fn find_way(&mut self, root: Player, lacks_degree: bool) -> Step<W> {
        let component = self.component(root);
        if component.sink.is_some() {
            return Vec::new();
        }
        self.search.agenda.restart(W::ZERO);
        self.search.deadline = None;
        self.label(&component, lacks_degree, None);
        let (last_edge, last_clusters) = loop {
            match self.next_event() {
                Event::Bound(cluster, outlet) => {
                    self.clusters.of[cluster].outlet = Some((outlet, Load::Thin(0)));
                    break (None, vec![cluster]);
                }
                Event::Tight(from, edge) => {
                    let to = self.clusters.across(edge, from);
                    let [u, v] = self.graph.ends[edge];
                    match &self.search.label[to] {
                        Some(label)
                            if label.is_outer && self.slack(u, v, &self.graph.weights[edge]) == W::ZERO =>
                        {
                            break (Some(edge), vec![from, to]);
                        }
                        Some(_) => {}
                        None => match self.component(to) {
                            Component { sink: Some(_), .. } => break (Some(edge), vec![from]),
                            reached => self.label(&reached, false, Some((edge, from))),
                        },
                    }
                }
            }
        };
        last_edge.into_iter().for_each(|edge| self.clusters.carry(edge, Load::Thin(0)));
        for mut cluster in last_clusters {
            while let Some((edge, from)) = self.search.label[cluster].as_ref().and_then(|label| label.entered)
            {
                self.clusters.carry(edge, Load::Thin(0));
                cluster = from;
            }
        }
        self.move_duals()
    }

    fn label(&mut self, component: &Component, first_is_outer: bool, entered: Option<(Edge, Player)>) {
        for branch in &component.branches {
            let (cluster, is_outer) = (branch.cluster, branch.is_even == first_is_outer);
            self.search.label[cluster] =
                Some(Label { is_outer, since: self.search.agenda.now().clone(), entered });
            self.search.labelled.push(cluster);
            if is_outer {
                let least = self.clusters.payoff_x2(self.clusters.of[cluster].shape.poorest);
                self.search.schedule(least, Event::Bound(cluster, Outlet::Short), true);
                let links = self.boundary(cluster).map(|boundary| boundary.len());
                self.search
                    .unread
                    .push_back((cluster, links.unwrap_or(self.clusters.adjacency[cluster].len())));
            } else if let Some(headroom) = self.clusters.headroom_x2(cluster) {
                self.search.schedule(headroom, Event::Bound(cluster, Outlet::Over), true);
            }
        }
    }

    /// The links that leave an odd set. A lone player has no list of its own.
    fn boundary(&mut self, cluster: Player) -> Option<&mut VecDeque<(Player, &'a Link<W>)>> {
        let of = &self.clusters.of[cluster];
        if of.shape.size > 1 && of.boundary.is_none() {
            self.clusters.of[cluster].boundary =
                Some(self.clusters.links_of(self.clusters.members(cluster, &of.shape)).collect());
        }
        self.clusters.of[cluster].boundary.as_mut()
    }

    fn next_event(&mut self) -> Event {
        loop {
            let ends_now = self.search.deadline.as_ref() == Some(self.search.agenda.now());
            if ends_now || self.search.unread.is_empty() {
                return self.search.agenda.pop().expect("some outer cluster has a bound");
            }
            if let Some(event) = self.search.agenda.pop_due() {
                return event;
            }
            self.read_some_links();
        }
    }

    fn read_some_links(&mut self) {
        let Some((cluster, unread)) = self.search.unread.pop_front() else { return };
        let Some(mut boundary) = self.clusters.of[cluster].boundary.take() else {
            return self.clusters.adjacency[cluster]
                .iter()
                .for_each(|link| self.read(cluster, cluster, link));
        };
        for _ in 0..unread.min(LINKS_PER_TURN) {
            if let Some((player, link)) =
                boundary.pop_front().filter(|(_, link)| self.clusters.leader(link.to) != cluster)
            {
                self.read(cluster, player, link);
                boundary.push_back((player, link));
            }
        }
        self.clusters.of[cluster].boundary = Some(boundary);
        if unread > LINKS_PER_TURN {
            self.search.unread.push_back((cluster, unread - LINKS_PER_TURN));
        }
    }

    #[inline]
    fn read(&mut self, cluster: Player, player: Player, link: &Link<W>) {
        let event = Event::Tight(cluster, link.edge);
        match &self.search.label[self.clusters.leader(link.to)] {
            None => self.search.schedule(self.slack(player, link.to, &link.weight), event, false),
            // All labelled clusters are joined by tight edges, so their payoffs have one parity and this halves exactly.
            Some(label) if label.is_outer => {
                self.search.schedule(self.slack(player, link.to, &link.weight).half(), event, true);
            }
            Some(_) => {}
        }
    }

    #[inline]
    fn slack(&self, u: Player, v: Player, weight: &W) -> W {
        let payoff_x2 =
            |player| self.clusters.payoff_x2(player) + &self.search.rise(self.clusters.leader(player));
        payoff_x2(u) + &payoff_x2(v) - &weight.twice()
    }

    fn move_duals(&mut self) -> Step<W> {
        let rises = self.search.labelled.iter().map(|&cluster| (cluster, self.search.rise(cluster)));
        let step: Step<W> = rises.filter(|(_, rise)| *rise != W::ZERO).collect();
        for (cluster, rise) in &step {
            let paid = W::from(self.clusters.of[*cluster].shape.size as i64) * rise;
            self.clusters.raise(*cluster, rise);
            self.payout_x2 += &paid;
            self.deficit_x2 -= &(paid - rise);
        }
        self.search.labelled.drain(..).for_each(|cluster| self.search.label[cluster] = None);
        self.search.unread.clear();
        step
    }

    /// Sends as much of the root's need to the sink as the thin flows allow, and gives the amount sent.
    pub(super) fn push(&mut self, root: Player, need: i64) -> i64 {
        let component = self.component(root);
        let unit = component.spread(|cluster| if cluster == root { 2 * need.signum() } else { 0 });
        let mut thin_flows = Vec::new();
        for (edge, change) in component.edges(&unit.upward, unit.sunk) {
            if let Some(Load::Thin(rate)) = self.clusters.load[edge] {
                thin_flows.push(ThinFlow { carrier: Carrier::Edge(edge), rate, change });
            }
        }
        if let Some(Sink::Outlet(at)) = component.sink
            && let cluster = component.branches[at].cluster
            && let Some((outlet, Load::Thin(rate))) = self.clusters.of[cluster].outlet
        {
            let change = if outlet == Outlet::Short { unit.sunk } else { -unit.sunk };
            thin_flows.push(ThinFlow { carrier: Carrier::Outlet(cluster, outlet), rate, change });
        }
        let mut sent = need.abs();
        for flow in thin_flows.iter().filter(|flow| flow.change < 0) {
            sent = sent.min(flow.rate / -flow.change);
        }
        debug_assert!(sent > 0, "thin flows are whole multiples of their change");
        for ThinFlow { carrier, rate, change } in thin_flows {
            let rate = rate + sent * change;
            match carrier {
                Carrier::Edge(edge) if rate == 0 => {
                    self.clusters.unload(edge);
                    self.changed.extend(self.graph.ends[edge]);
                }
                Carrier::Edge(edge) => self.clusters.load[edge] = Some(Load::Thin(rate)),
                Carrier::Outlet(cluster, outlet) => {
                    self.clusters.of[cluster].outlet = (rate > 0).then_some((outlet, Load::Thin(rate)));
                }
            }
        }
        sent * need.signum()
    }
}
