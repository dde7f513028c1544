//! Finding the next breakpoint, and changing the support there.

use mg_graph::internal::Int;
use mg_graph::{Edge, Player};

use super::Sweep;
use super::clusters::{Load, Outlet};
use super::component::{Component, Sink, Theta};

/// What can run out in a component.
enum Limit {
    Flow(Edge),
    Shortfall(Player),
    /// The odd-set constraint of its cycle.
    Room(Vec<(Player, Edge)>),
}

impl<W: Int> Sweep<'_, W> {
    fn limits(&self, component: &Component) -> Vec<(Theta, Limit)> {
        let (upward, sunk) = self.lines(component);
        debug_assert_eq!((upward[0].constant, upward[0].rate), (0, 0), "a component misses its degrees");
        let flows = component.edges(&upward, sunk).map(|(edge, line)| (line, Limit::Flow(edge)));
        let last = match component.sink {
            Some(Sink::Outlet(at)) => Some((sunk, Limit::Shortfall(component.branches[at].cluster))),
            _ => component.cycle(&upward, sunk).map(|(around, room)| (room, Limit::Room(around))),
        };
        flows.chain(last).filter_map(|(line, limit)| Some((line.runs_out()?, limit))).collect()
    }

    /// Steps just past the breakpoint: thin flows turn solid, and sets with too much degree are no longer tight.
    pub(super) fn settle(&mut self) {
        let changed = std::mem::take(&mut self.changed);
        for mut component in self.components(changed) {
            for branch in &component.branches {
                branch.parent.iter().for_each(|&(_, edge)| self.clusters.load[edge] = Some(Load::Solid));
            }
            match component.sink {
                Some(Sink::Cycle(edge, _)) => self.clusters.load[edge] = Some(Load::Solid),
                Some(Sink::Outlet(at)) => {
                    let cluster = component.branches[at].cluster;
                    if let Some((Outlet::Over, _)) =
                        self.clusters.of[cluster].outlet.replace((Outlet::Short, Load::Solid))
                    {
                        self.clusters.expand(cluster);
                        component = self.component(cluster);
                    }
                }
                None => {}
            }
            if let Some(theta) = self.limits(&component).into_iter().map(|(theta, _)| theta).max() {
                self.breakpoints.push((theta, component.branches[0].cluster));
            }
        }
    }

    /// Drops the flows that run out next and shrinks the cycles that get tight. Gives that θ, and for each part left
    /// unbalanced one of its players and the rate at which that player's cluster comes to lack degree.
    pub(super) fn next_breakpoint(&mut self) -> (Theta, Vec<(Player, i64)>) {
        let &(theta, _) = self.breakpoints.peek().expect("the payout passes the budget before θ reaches 0");
        let mut due = Vec::new();
        while let Some(&(_, player)) = self.breakpoints.peek().filter(|(next, _)| *next == theta) {
            due.push(player);
            self.breakpoints.pop();
        }
        for component in self.components(due) {
            for (_, limit) in self.limits(&component).into_iter().filter(|(at, _)| *at == theta) {
                match limit {
                    Limit::Flow(edge) => {
                        self.clusters.unload(edge);
                        self.changed.extend(self.graph.ends[edge]);
                    }
                    Limit::Shortfall(cluster) => {
                        self.clusters.of[cluster].outlet = None;
                        self.changed.push(cluster);
                    }
                    Limit::Room(around) => {
                        self.clusters.shrink(&around);
                        self.changed.push(around[0].0);
                    }
                }
            }
        }
        let parts = self.components(self.changed.clone());
        let need = |part: &Component| (part.branches[0].cluster, self.lines(part).0[0].rate / 2);
        (theta, parts.iter().map(need).collect())
    }
}
