//! The shrunk graph: nested odd sets, their duals, and the edges that carry flow between them.

use std::collections::VecDeque;

use mg_graph::internal::{Adjacency, Graph, IndexVec, Int, Link};
use mg_graph::{Edge, Player};
use mg_matching::internal::Fractional;

/// A flow that is positive at this θ, or one that is 0 here and grows at this doubled rate as θ falls.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Load {
    Solid,
    Thin(i64),
}

/// How a cluster may miss its degree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Outlet {
    /// It has too little, as its poorest player gets 0.
    Short,
    /// It has too much, as its dual is 0. It is expanded when the breakpoint has been passed.
    Over,
}

/// A lone player or an odd set, named by its leader: the leader of its largest child.
#[derive(Clone)]
pub(super) struct Shape {
    pub(super) size: usize,
    pub(super) poorest: Player,
    /// Its place in `Clusters::cycles`.
    pub(super) cycle: Option<usize>,
}

/// The children of an odd set in order, each with the edge to the next.
pub(super) type Cycle = Vec<(Player, Shape, Edge)>;

pub(super) struct Cluster<'a, W> {
    pub(super) shape: Shape,
    /// What is added to its members' base payoffs.
    level_x2: W,
    /// The edges with flow that leave it.
    pub(super) support: Vec<Edge>,
    pub(super) outlet: Option<(Outlet, Load)>,
    /// For an odd set that has been scanned: the links that leave it, among ones that no longer do.
    pub(super) boundary: Option<VecDeque<(Player, &'a Link<W>)>>,
}

pub(super) struct Clusters<'a, W> {
    graph: Graph<'a, W>,
    pub(super) adjacency: &'a Adjacency<W>,
    leader: IndexVec<Player, Player>,
    base_x2: IndexVec<Player, W>,
    /// Meaningful for leaders only.
    pub(super) of: IndexVec<Player, Cluster<'a, W>>,
    pub(super) load: IndexVec<Edge, Option<Load>>,
    /// Those of expanded sets are empty. Children come before their parents.
    pub(super) cycles: Vec<Cycle>,
}

impl<'a, W: Int> Clusters<'a, W> {
    pub(super) fn new(graph: Graph<'a, W>, adjacency: &'a Adjacency<W>, start: &Fractional<W>) -> Self {
        let lone = |poorest| Cluster {
            shape: Shape { size: 1, poorest, cycle: None },
            level_x2: W::ZERO,
            support: Vec::new(),
            outlet: None,
            boundary: None,
        };
        let mut clusters = Self {
            graph,
            adjacency,
            leader: graph.players().collect(),
            base_x2: start.cover_x2.clone(),
            of: graph.players().map(lone).collect(),
            load: IndexVec::filled(None, graph.ends.len()),
            cycles: Vec::new(),
        };
        let halves = start.cycles.iter().flatten().map(|&(_, edge)| edge);
        start.mate.iter().flatten().copied().chain(halves).for_each(|edge| clusters.carry(edge, Load::Solid));
        for cluster in clusters.of.iter_mut().filter(|cluster| cluster.support.is_empty()) {
            cluster.outlet = Some((Outlet::Short, Load::Solid));
        }
        clusters
    }

    #[inline]
    pub(super) fn leader(&self, player: Player) -> Player {
        self.leader[player]
    }

    #[inline]
    pub(super) fn payoff_x2(&self, player: Player) -> W {
        self.base_x2[player].clone() + &self.of[self.leader[player]].level_x2
    }

    /// The cluster at the other end of an edge that leaves `cluster`.
    pub(super) fn across(&self, edge: Edge, cluster: Player) -> Player {
        let [a, b] = self.graph.ends[edge].map(|end| self.leader[end]);
        if a == cluster { b } else { a }
    }

    /// How far an odd set's payoffs can rise before its dual is 0: half of what a pair on its cycle lacks.
    pub(super) fn headroom_x2(&self, cluster: Player) -> Option<W> {
        let (.., edge) = self.cycles[self.of[cluster].shape.cycle?][0];
        let [u, v] = self.graph.ends[edge];
        Some((self.graph.weights[edge].twice() - &self.payoff_x2(u) - &self.payoff_x2(v)).half())
    }

    pub(super) fn raise(&mut self, cluster: Player, amount_x2: &W) {
        self.of[cluster].level_x2 += amount_x2;
    }

    /// Adds an edge to the support, if it is not there.
    pub(super) fn carry(&mut self, edge: Edge, load: Load) {
        if self.load[edge].is_none() {
            self.load[edge] = Some(load);
            self.graph.ends[edge].into_iter().for_each(|end| self.of[self.leader[end]].support.push(edge));
        }
    }

    pub(super) fn unload(&mut self, edge: Edge) {
        self.load[edge] = None;
        for end in self.graph.ends[edge] {
            self.of[self.leader[end]].support.retain(|&other| other != edge);
        }
    }

    pub(super) fn members(&self, leader: Player, shape: &Shape) -> Vec<Player> {
        let mut members = Vec::with_capacity(shape.size);
        let mut pending = vec![(leader, shape)];
        while let Some((leader, shape)) = pending.pop() {
            match shape.cycle {
                Some(cycle) => {
                    pending.extend(self.cycles[cycle].iter().map(|(child, shape, _)| (*child, shape)))
                }
                None => members.push(leader),
            }
        }
        members
    }

    pub(super) fn links_of(
        &self,
        players: Vec<Player>,
    ) -> impl Iterator<Item = (Player, &'a Link<W>)> + use<'a, W> {
        let adjacency = self.adjacency;
        players.into_iter().flat_map(move |player| adjacency[player].iter().map(move |link| (player, link)))
    }

    /// Makes one cluster of an odd cycle of clusters, each given with the edge to the next.
    pub(super) fn shrink(&mut self, around: &[(Player, Edge)]) {
        around.iter().for_each(|&(_, edge)| self.unload(edge));
        let cycle: Cycle =
            around.iter().map(|&(child, edge)| (child, self.of[child].shape.clone(), edge)).collect();
        let (leader, ..) =
            *cycle.iter().max_by_key(|(_, shape, _)| shape.size).expect("a cycle has children");
        let poorest =
            cycle.iter().map(|(_, shape, _)| shape.poorest).min_by_key(|&player| self.payoff_x2(player));
        for (child, shape, _) in cycle.iter().filter(|(child, ..)| *child != leader) {
            let difference = self.of[*child].level_x2.clone() - &self.of[leader].level_x2;
            let members = self.members(*child, shape);
            for &member in &members {
                self.leader[member] = leader;
                self.base_x2[member] += &difference;
            }
            let (support, links) = (std::mem::take(&mut self.of[*child].support), self.links_of(members));
            self.of[*child].boundary = None;
            self.of[leader].support.extend(support);
            if let Some(boundary) = &mut self.of[leader].boundary {
                boundary.extend(links);
            }
        }
        let size = cycle.iter().map(|(_, shape, _)| shape.size).sum();
        self.of[leader].shape =
            Shape { size, poorest: poorest.unwrap_or(leader), cycle: Some(self.cycles.len()) };
        self.cycles.push(cycle);
    }

    /// Undoes the last shrinking of a cluster. Every edge of its cycle has positive flow.
    pub(super) fn expand(&mut self, cluster: Player) {
        let Some(cycle) = self.of[cluster].shape.cycle.map(|cycle| std::mem::take(&mut self.cycles[cycle]))
        else {
            return;
        };
        let (support, level_x2) =
            (std::mem::take(&mut self.of[cluster].support), self.of[cluster].level_x2.clone());
        for (child, shape, _) in &cycle {
            if *child != cluster {
                self.members(*child, shape).into_iter().for_each(|member| self.leader[member] = *child);
            }
            let (shape, level_x2) = (shape.clone(), level_x2.clone());
            self.of[*child] = Cluster { shape, level_x2, support: Vec::new(), outlet: None, boundary: None };
        }
        for edge in support {
            for leader in self.graph.ends[edge].map(|end| self.leader[end]) {
                if !self.of[leader].support.contains(&edge) {
                    self.of[leader].support.push(edge);
                }
            }
        }
        cycle.iter().for_each(|&(.., edge)| self.carry(edge, Load::Solid));
    }
}
