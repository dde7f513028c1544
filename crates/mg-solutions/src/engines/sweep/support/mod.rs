//! The flows between clusters, as a forest. Each tree hangs from its sink, if it has one.
//!
//! A change of degree travels up to the sink, so it costs one path and not the whole tree.

mod forest;
mod ropes;

use forest::Forest;
use mg_graph::internal::IndexVec;
use mg_graph::{Edge, Player};
use mg_matching::internal::Stage;
use ropes::{RopeId, Ropes};

use super::line::{Line, Theta};

/// A way up through more clusters than this is tied into ropes.
const LONG_WAY: usize = 24;

/// How a cluster may miss its degree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Outlet {
    /// It has too little, as its poorest player gets 0.
    Short,
    /// It has too much, as its dual is 0. It is expanded when the breakpoint has been passed.
    Over,
}

/// What takes up the degree that a cluster's children leave. The last two are sinks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Carrier {
    ToParent(Edge),
    /// A path to an ancestor, which counts as its parent.
    Rope(RopeId),
    /// An edge to a descendant, which closes an odd cycle.
    Closing(Edge),
    Outlet(Outlet),
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Load {
    pub(super) carrier: Carrier,
    /// As it was before this breakpoint.
    pub(super) line: Line,
    /// What this breakpoint has added to the line's rate.
    pub(super) sent: i64,
}

impl Load {
    pub(super) fn new(carrier: Carrier, line: Line) -> Self {
        Self { carrier, line, sent: 0 }
    }

    /// That of an edge by which a search goes on.
    pub(super) fn idle(edge: Edge) -> Self {
        Self::new(Carrier::ToParent(edge), Line::default())
    }

    pub(super) fn edge(&self) -> Option<Edge> {
        match self.carrier {
            Carrier::ToParent(edge) | Carrier::Closing(edge) => Some(edge),
            Carrier::Rope(_) | Carrier::Outlet(_) => None,
        }
    }

    fn rope(&self) -> Option<RopeId> {
        if let Carrier::Rope(id) = self.carrier { Some(id) } else { None }
    }
}

pub(super) struct Support {
    forest: Forest<Player>,
    ropes: Ropes,
    /// By leader. Clusters inside ropes have none.
    pub(super) load: IndexVec<Player, Option<Load>>,
    /// The clusters whose loads have changed at this breakpoint.
    touched: Vec<Player>,
    /// Where long climbs have started at this breakpoint.
    long_ways: Vec<Player>,
    /// `None` between calls.
    arriving: IndexVec<Player, Option<i64>>,
}

impl Support {
    pub(super) fn new(player_count: usize) -> Self {
        Self {
            forest: Forest::new(player_count),
            ropes: Ropes::new(player_count),
            load: IndexVec::filled(None, player_count),
            touched: Vec::new(),
            long_ways: Vec::new(),
            arriving: IndexVec::filled(None, player_count),
        }
    }

    #[inline]
    pub(super) fn parent(&mut self, cluster: Player) -> Option<Player> {
        self.forest.parent(cluster).or_else(|| {
            self.uncover(cluster);
            self.forest.parent(cluster)
        })
    }

    /// Lists the clusters that hang from this one, each by a single edge.
    pub(super) fn list_children(&mut self, cluster: Player, list: &mut Vec<Player>) {
        self.uncover(cluster);
        let listed = list.len();
        list.extend(self.forest.children(cluster));
        for child in &mut list[listed..] {
            while let Some(id) = self.load[*child].and_then(|load| load.rope()) {
                self.untie(id);
                *child =
                    self.forest.first_child(cluster).expect("the rope's last cluster has just been attached");
            }
        }
    }

    /// Hangs the children of a cluster from those that their edges now lead to.
    pub(super) fn pass_children_on(&mut self, cluster: Player, across: impl Fn(Edge, Player) -> Player) {
        let mut children = Vec::new();
        self.list_children(cluster, &mut children);
        for child in children {
            let edge = self.load[child].and_then(|load| load.edge()).expect("a child hangs by an edge");
            self.forest.attach(child, across(edge, child));
        }
    }

    pub(super) fn flows_below(&self, cluster: Player) -> impl Iterator<Item = Line> {
        self.forest.children(cluster).filter_map(|child| Some(self.load[child]?.line))
    }

    pub(super) fn hang(&mut self, cluster: Player, parent: Player, load: Load) {
        self.forest.attach(cluster, parent);
        self.load[cluster] = Some(load);
    }

    pub(super) fn unload(&mut self, cluster: Player) -> Option<Load> {
        self.forest.detach(cluster);
        self.load[cluster].take()
    }

    /// Whether a cluster hangs by an edge without flow, along which a search came to it.
    pub(super) fn is_idle(&self, cluster: Player) -> bool {
        self.load[cluster].is_some_and(|load| load.sent == 0 && load.line == Line::default())
    }

    /// The top of a cluster's component, which ends at an idle edge.
    pub(super) fn top(&mut self, mut cluster: Player) -> Player {
        while let Some(parent) = self.parent(cluster).filter(|_| !self.is_idle(cluster)) {
            cluster = parent;
        }
        cluster
    }

    /// Makes a cluster the top of its tree, which must have no sink.
    pub(super) fn lift(&mut self, mut cluster: Player) {
        let (mut above, mut load) = (self.parent(cluster), self.unload(cluster));
        while let Some(parent) = above {
            self.touched.extend(load.is_some_and(|load| load.sent != 0).then_some(parent));
            above = self.parent(parent);
            load = std::mem::replace(&mut self.load[parent], load);
            self.forest.attach(parent, cluster);
            cluster = parent;
        }
        debug_assert!(load.is_none(), "a sink was lost");
    }

    /// These clusters and all above them, each once and parents first, with the rate at which each lacks degree once
    /// its children have passed their needs up.
    pub(super) fn spread(&mut self, needs: &[(Player, i64)]) -> Vec<(Player, i64)> {
        let had_ropes = self.ropes.exist();
        let mut way = self.list_ways(needs);
        // A later climb may have untied a rope that an earlier one went along.
        if needs.len() > 1 && had_ropes {
            way.iter().for_each(|&(cluster, _)| self.arriving[cluster] = None);
            way = self.list_ways(needs);
        }
        if way.len() > LONG_WAY && Stage::Ropes.is_on() {
            self.long_ways.extend(needs.iter().map(|&(cluster, _)| cluster));
        }
        for (cluster, need) in way.iter_mut().rev() {
            *need = self.arriving[*cluster].take().unwrap_or(0);
            if let Some(parent) = self.forest.parent(*cluster) {
                *self.arriving[parent].get_or_insert(0) -= *need;
            }
        }
        way
    }

    fn list_ways(&mut self, needs: &[(Player, i64)]) -> Vec<(Player, i64)> {
        let mut way = Vec::new();
        for &(cluster, need) in needs {
            let (listed, mut next) = (way.len(), Some(cluster));
            while let Some(above) = next.filter(|&above| self.arriving[above].is_none()) {
                way.push((above, 0));
                self.arriving[above] = Some(0);
                next = self.parent(above);
            }
            way[listed..].reverse();
            *self.arriving[cluster].get_or_insert(0) += need;
        }
        way
    }

    /// Adds to the rate of a cluster's load.
    pub(super) fn send(&mut self, cluster: Player, rate: i64) {
        self.load[cluster].as_mut().expect("flow has a carrier").sent += rate;
        self.touched.push(cluster);
    }

    /// Gives the flows their new rates. Lists the clusters whose loads may now run out, and the sinks that were reached.
    pub(super) fn settle(&mut self, theta: Theta) -> Vec<Player> {
        let mut changed = Vec::new();
        while let Some(cluster) = self.touched.pop() {
            let Some(Load { carrier, line, sent }) = self.load[cluster] else { continue };
            let load = Load::new(carrier, line.turned(sent, theta));
            match (self.ropes.safe_range(load), load.rope()) {
                (None, Some(id)) => self.untie(id),
                (safe, _) => {
                    self.load[cluster] = Some(load);
                    changed.extend(safe.is_none().then_some(cluster));
                }
            }
        }
        while let Some(cluster) = self.long_ways.pop() {
            self.tie_above(cluster);
        }
        changed.sort_unstable();
        changed.dedup();
        changed
    }

    /// Joins an odd cycle of clusters, each with the edge to the next, by the flows that give each its `needs`.
    pub(super) fn lay_cycle(&mut self, around: &[(Player, Edge)], needs: &[Line]) {
        let closing = needs.iter().fold(Line::default(), |rest, &need| need - rest).half();
        self.load[around[0].0] = Some(Load::new(Carrier::Closing(around[around.len() - 1].1), closing));
        let mut line = closing;
        for (pair, &need) in around.windows(2).zip(needs) {
            line = need - line;
            self.hang(pair[1].0, pair[0].0, Load::new(Carrier::ToParent(pair[0].1), line));
        }
    }

    /// The cycle from `bottom` up to the top, each cluster with the edge to the next, and how far its flow is below the
    /// most that a matching can put on it.
    pub(super) fn cycle(&mut self, bottom: Player) -> (Vec<(Player, Edge)>, Line) {
        let (mut around, mut room, mut next) = (Vec::new(), Line::default(), Some(bottom));
        while let Some((cluster, load)) = next.and_then(|cluster| Some((cluster, self.plain_load(cluster)?)))
        {
            around.extend(load.edge().map(|edge| (cluster, edge)));
            (room, next) = (room - load.line, self.forest.parent(cluster));
        }
        room.constant += around.len() as i64 - 1;
        (around, room)
    }
}
