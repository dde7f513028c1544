//! The shrunk graph: nested odd sets, and the links that leave them.

use std::collections::VecDeque;

use mg_graph::internal::{Adjacency, Graph, IndexVec, Int, Link};
use mg_graph::{Edge, Player};

/// A lone player or an odd set, named by its leader: the leader of its largest child.
#[derive(Clone, Copy)]
pub(super) struct Shape {
    pub(super) size: u32,
    /// Those of all its members.
    pub(super) links: u32,
    pub(super) poorest: Player,
    /// Its place in `Clusters::cycles`.
    pub(super) cycle: Option<u32>,
}

/// The children of an odd set in order, each with the edge to the next.
pub(super) type Cycle = Vec<(Player, Shape, Edge)>;

/// The links that leave an odd set, each with its member, among ones that no longer do.
pub(super) type Boundary<'a, W> = VecDeque<(Player, &'a Link<W>)>;

pub(super) struct Member<W> {
    pub(super) leader: Player,
    /// Twice its payoff, less its cluster's level.
    pub(super) base_x2: W,
}

pub(super) struct Clusters<'a, W> {
    graph: Graph<'a, W>,
    pub(super) adjacency: &'a Adjacency<W>,
    pub(super) members: IndexVec<Player, Member<W>>,
    /// By leader, as are the next two.
    pub(super) shape: IndexVec<Player, Shape>,
    /// A lone player has none, and an odd set gets one when it is first needed.
    pub(super) boundary: IndexVec<Player, Option<Box<Boundary<'a, W>>>>,
    /// How many links at the front of the boundary its search has yet to read.
    pub(super) unread: IndexVec<Player, u32>,
    /// Those of expanded sets are empty. Children come before their parents.
    pub(super) cycles: Vec<Cycle>,
}

impl<'a, W: Int> Clusters<'a, W> {
    pub(super) fn new(
        graph: Graph<'a, W>,
        adjacency: &'a Adjacency<W>,
        cover_x2: &IndexVec<Player, W>,
    ) -> Self {
        let lone = |poorest| Shape { size: 1, links: adjacency[poorest].len() as u32, poorest, cycle: None };
        Self {
            graph,
            adjacency,
            members: cover_x2
                .entries()
                .map(|(leader, cover)| Member { leader, base_x2: cover.clone() })
                .collect(),
            shape: graph.players().map(lone).collect(),
            boundary: graph.players().map(|_| None).collect(),
            unread: IndexVec::filled(0, graph.player_count),
            cycles: Vec::new(),
        }
    }

    #[inline]
    pub(super) fn leader(&self, player: Player) -> Player {
        self.members[player].leader
    }

    pub(super) fn ends(&self, edge: Edge) -> [Player; 2] {
        self.graph.ends[edge].map(|end| self.leader(end))
    }

    /// The cluster at the other end of an edge that leaves `cluster`.
    pub(super) fn across(&self, edge: Edge, cluster: Player) -> Player {
        let [a, b] = self.ends(edge);
        if a == cluster { b } else { a }
    }

    /// One edge on the cycle of an odd set.
    pub(super) fn inside(&self, cluster: Player) -> Option<Edge> {
        Some(self.cycles[self.shape[cluster].cycle? as usize][0].2)
    }

    pub(super) fn players(&self, leader: Player, shape: Shape) -> Vec<Player> {
        let mut players = Vec::with_capacity(shape.size as usize);
        let mut pending = vec![(leader, shape.cycle)];
        while let Some((leader, cycle)) = pending.pop() {
            match cycle.map(|cycle| &self.cycles[cycle as usize]) {
                Some(cycle) => pending.extend(cycle.iter().map(|(child, shape, _)| (*child, shape.cycle))),
                None => players.push(leader),
            }
        }
        players
    }

    fn take_boundary(&mut self, cluster: Player) -> Box<Boundary<'a, W>> {
        self.boundary[cluster].take().unwrap_or_else(|| {
            let (players, adjacency) = (self.players(cluster, self.shape[cluster]), self.adjacency);
            Box::new(
                players.into_iter().flat_map(|u| adjacency[u].iter().map(move |link| (u, link))).collect(),
            )
        })
    }

    pub(super) fn mark_unread(&mut self, cluster: Player) {
        let Shape { size, links, .. } = self.shape[cluster];
        if size > 1 {
            self.boundary[cluster] = Some(self.take_boundary(cluster));
        }
        self.unread[cluster] =
            self.boundary[cluster].as_ref().map_or(links, |boundary| boundary.len() as u32);
    }

    /// Makes one cluster of an odd cycle of clusters, each given with the edge to the next, and gives its leader.
    pub(super) fn shrink(&mut self, around: &[(Player, Edge)], level_x2: impl Fn(Player) -> W) -> Player {
        let cycle: Cycle = around.iter().map(|&(child, edge)| (child, self.shape[child], edge)).collect();
        let (leader, mut shape, _) =
            *cycle.iter().max_by_key(|(_, shape, _)| shape.size).expect("a cycle has children");
        let mut boundary = self.take_boundary(leader);
        for &(child, part, _) in cycle.iter().filter(|(child, ..)| *child != leader) {
            let (links, unread) = (self.take_boundary(child), std::mem::take(&mut self.unread[child]));
            links.range(..unread as usize).for_each(|&link| boundary.push_front(link));
            boundary.extend(links.range(unread as usize..));
            self.unread[leader] += unread;
            let difference = level_x2(child) - &level_x2(leader);
            for player in self.players(child, part) {
                self.members[player].leader = leader;
                self.members[player].base_x2 += &difference;
            }
            (shape.size, shape.links) = (shape.size + part.size, shape.links + part.links);
            shape.poorest = std::cmp::min_by_key(shape.poorest, part.poorest, |&u| &self.members[u].base_x2);
        }
        self.shape[leader] = Shape { cycle: Some(self.cycles.len() as u32), ..shape };
        self.boundary[leader] = Some(boundary);
        self.cycles.push(cycle);
        leader
    }

    /// Undoes the last shrinking of a cluster, and gives its cycle. The children keep its level.
    pub(super) fn expand(&mut self, cluster: Player) -> Vec<(Player, Edge)> {
        let place = self.shape[cluster].cycle.expect("only an odd set has a dual");
        let cycle = std::mem::take(&mut self.cycles[place as usize]);
        self.boundary[cluster] = None;
        for &(child, shape, _) in &cycle {
            self.shape[child] = shape;
            if child != cluster {
                self.players(child, shape).into_iter().for_each(|player| self.members[player].leader = child);
            }
        }
        cycle.into_iter().map(|(child, _, edge)| (child, edge)).collect()
    }
}
