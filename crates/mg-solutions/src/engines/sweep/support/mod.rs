//! The flows between clusters, as a forest. Each tree hangs from its sink, if it has one.
//!
//! A change of degree travels up to the sink, so it costs one path and not the whole tree.

mod forest;

use forest::Forest;
use mg_graph::internal::IndexVec;
use mg_graph::{Edge, Player};

use super::line::{Line, Theta};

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
            Carrier::Outlet(_) => None,
        }
    }
}

pub(super) struct Support {
    forest: Forest<Player>,
    /// By leader.
    pub(super) load: IndexVec<Player, Option<Load>>,
    /// The clusters whose loads have changed at this breakpoint.
    touched: Vec<Player>,
    /// `None` between calls.
    arriving: IndexVec<Player, Option<i64>>,
}

impl Support {
    pub(super) fn new(player_count: usize) -> Self {
        Self {
            forest: Forest::new(player_count),
            load: IndexVec::filled(None, player_count),
            touched: Vec::new(),
            arriving: IndexVec::filled(None, player_count),
        }
    }

    #[inline]
    pub(super) fn parent(&self, cluster: Player) -> Option<Player> {
        self.forest.parent(cluster)
    }

    /// Lists the clusters that hang from this one.
    pub(super) fn list_children(&self, cluster: Player, list: &mut Vec<Player>) {
        list.extend(self.forest.children(cluster));
    }

    /// Hangs the children of a cluster from those that their edges now lead to.
    pub(super) fn pass_children_on(&mut self, cluster: Player, across: impl Fn(Edge, Player) -> Player) {
        for child in Vec::from_iter(self.forest.children(cluster)) {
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
    pub(super) fn top(&self, mut cluster: Player) -> Player {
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
        for (cluster, need) in way.iter_mut().rev() {
            *need = self.arriving[*cluster].take().unwrap_or(0);
            if let Some(parent) = self.forest.parent(*cluster) {
                *self.arriving[parent].get_or_insert(0) -= *need;
            }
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
        let mut changed = std::mem::take(&mut self.touched);
        changed.retain(|&cluster| {
            let Some(load) = &mut self.load[cluster] else { return false };
            *load = Load::new(load.carrier, load.line.turned(load.sent, theta));
            load.line.constant < 0 || !matches!(load.carrier, Carrier::ToParent(_))
        });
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
    pub(super) fn cycle(&self, bottom: Player) -> (Vec<(Player, Edge)>, Line) {
        let (mut around, mut room, mut next) = (Vec::new(), Line::default(), Some(bottom));
        while let Some((cluster, load)) = next.and_then(|cluster| Some((cluster, self.load[cluster]?))) {
            around.extend(load.edge().map(|edge| (cluster, edge)));
            (room, next) = (room - load.line, self.forest.parent(cluster));
        }
        room.constant += around.len() as i64 - 1;
        (around, room)
    }
}
