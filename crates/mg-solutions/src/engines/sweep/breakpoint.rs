//! Finding the next breakpoint, and changing the support there.

use mg_graph::internal::Int;
use mg_graph::{Edge, Player};

use super::Sweep;
use super::line::{Line, Theta};
use super::searches::Label;
use super::support::{Carrier, Load, Outlet};

/// What can run out. Loads move between clusters, so they are known by their edges.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Limit {
    Flow(Edge),
    Shortfall(Player),
    /// The odd-set constraint of the cycle that this edge closes.
    Room(Edge),
}

impl<W: Int> Sweep<'_, W> {
    /// The cluster that holds a limit, and what is left of it.
    fn left_of(&self, limit: Limit) -> Option<(Player, Line)> {
        let holder = |edge| {
            let mut loads =
                self.clusters.ends(edge).into_iter().filter_map(|end| Some((end, self.support.load[end]?)));
            loads.find(|(_, load)| load.edge() == Some(edge))
        };
        match limit {
            Limit::Flow(edge) => holder(edge).map(|(cluster, load)| (cluster, load.line)),
            Limit::Shortfall(cluster) => {
                let load =
                    self.support.load[cluster].filter(|load| matches!(load.carrier, Carrier::Outlet(_)))?;
                Some((cluster, load.line))
            }
            Limit::Room(edge) => {
                let (top, _) = holder(edge).filter(|(_, load)| load.carrier == Carrier::Closing(edge))?;
                let (around, room) = self.support.cycle(self.clusters.across(edge, top));
                (around.last()?.0 == top).then_some((top, room))
            }
        }
    }

    /// Notes when a cluster's load will run out, and the room on its cycle.
    pub(super) fn watch(&mut self, cluster: Player) {
        let Some(load) = self.support.load[cluster] else { return };
        let limit = load.edge().map_or(Limit::Shortfall(cluster), Limit::Flow);
        self.breakpoints.extend(load.line.runs_out().map(|theta| (theta, limit)));
        if let Carrier::Closing(edge) = load.carrier {
            let (_, room) = self.support.cycle(self.clusters.across(edge, cluster));
            self.breakpoints.extend(room.runs_out().map(|theta| (theta, Limit::Room(edge))));
        }
    }

    /// Steps just past a breakpoint: the flows take their new rates, and sets with too much degree are no longer tight.
    pub(super) fn settle(&mut self, theta: Theta) {
        for cluster in self.support.settle(theta) {
            match self.support.load[cluster] {
                Some(Load { carrier: Carrier::Outlet(Outlet::Over), .. }) => self.expand(cluster),
                _ => self.watch(cluster),
            }
        }
        // Outdated entries would otherwise pile up.
        if self.breakpoints.len() > 4 * self.graph.player_count {
            self.breakpoints.clear();
            self.graph.players().for_each(|player| self.watch(player));
        }
    }

    /// Drops the flows that run out next and shrinks the cycles that get tight. Gives that θ, and the top of each part
    /// left unbalanced, with the doubled rate at which it comes to lack degree.
    pub(super) fn next_breakpoint(&mut self) -> (Theta, Vec<(Player, i64)>) {
        let &(theta, _) = self.breakpoints.peek().expect("the payout passes the budget before θ reaches 0");
        let mut needs = Vec::new();
        while let Some(&(_, limit)) = self.breakpoints.peek().filter(|(next, _)| *next == theta) {
            self.breakpoints.pop();
            let Some((cluster, left)) =
                self.left_of(limit).filter(|(_, left)| left.runs_out() == Some(theta))
            else {
                continue;
            };
            match limit {
                Limit::Room(edge) => needs.push((self.shrink(cluster, edge), -2 * left.rate)),
                Limit::Flow(edge) => {
                    needs.extend(self.graph.ends[edge].map(|end| (end, left.rate)));
                    self.cut(cluster);
                }
                Limit::Shortfall(_) => {
                    needs.push((cluster, left.rate));
                    self.cut(cluster);
                }
            }
        }
        (theta, self.gather(needs))
    }

    /// Passes these players' needs up to the tops of their components, where they may cancel.
    fn gather(&mut self, mut needs: Vec<(Player, i64)>) -> Vec<(Player, i64)> {
        needs.iter_mut().for_each(|(player, _)| *player = self.clusters.leader(*player));
        for (cluster, _) in self.support.spread(&needs) {
            if self.support.is_idle(cluster) { self.cut(cluster) } else { self.mend_cycle(cluster) }
        }
        let mut tops = self.support.spread(&needs);
        tops.retain(|&(cluster, need)| {
            let is_top = self.support.parent(cluster).is_none();
            // A sink gets its share when the need is routed, but the room on its cycle may have changed even if that is 0.
            if self.support.load[cluster].is_some() {
                self.support.send(cluster, if is_top { 0 } else { need });
            }
            is_top
        });
        tops
    }

    /// Shrinks the cycle at this top, and gives its leader. The set will lack degree, so in a search it is outer.
    fn shrink(&mut self, top: Player, closing: Edge) -> Player {
        let (around, _) = self.support.cycle(self.clusters.across(closing, top));
        let children = || around.iter().map(|&(child, _)| child);
        children().for_each(|child| _ = self.support.unload(child));
        let label = children().find_map(|child| self.searches.label(child));
        let label = label.map(|label| Label { is_outer: true, ..label });
        for child in children() {
            if let Some(outer) = label.filter(|_| label != self.searches.label(child)) {
                self.relabel(child, label);
                self.support.list_children(child, &mut self.searches.of[outer.search].seams);
            }
        }
        children().for_each(|child| self.set_label(child, None));
        let leader = self.clusters.shrink(&around, |child| self.searches.level_x2(child));
        self.set_label(leader, label);
        self.await_bound(leader);
        for child in children().filter(|&child| child != leader) {
            self.support.pass_children_on(child, |_, _| leader);
        }
        leader
    }

    /// Turns an odd set that is the top of its tree back into a cycle of flows.
    fn expand(&mut self, cluster: Player) {
        let (level_x2, label) = (self.searches.level_x2(cluster), self.searches.label(cluster));
        debug_assert!(label.is_none_or(|label| !label.is_outer), "its dual fell to 0");
        self.set_label(cluster, None);
        let around = self.clusters.expand(cluster);
        self.support.pass_children_on(cluster, |edge, child| self.clusters.across(edge, child));
        let need = |&(child, _): &(Player, Edge)| {
            self.support
                .flows_below(child)
                .fold(Line::degree(self.clusters.shape[child].size), |rest, flow| rest - flow)
        };
        let needs: Vec<Line> = around.iter().map(need).collect();
        self.support.lay_cycle(&around, &needs);
        for (child, _) in around {
            self.searches.set(child, self.clusters.shape[child], level_x2.clone(), label);
            self.searches.note_seam(&[child]);
            self.await_bound(child);
            self.watch(child);
        }
    }
}
