//! One search: Dijkstra's algorithm from a root, on the slacks.
//!
//! As the clock runs, the covers of the tree's outer players fall and those of its inner players rise. The search ends
//! when an outer cover reaches 0, when an edge to a single player or an odd cycle gets tight, or when an edge between
//! two outer players does, which closes an odd cycle. The covers themselves are only changed afterwards.

use mg_graph::internal::{IndexVec, Int};
use mg_graph::{Edge, Player, index_type};

use super::Solver;
use crate::internal::Agenda;

index_type!(pub(super) VisitId);

/// Empty between searches.
pub(super) struct Tree<W> {
    /// An outer player comes after those above it.
    visits: IndexVec<VisitId, Visit<W>>,
    agenda: Agenda<W, VisitId>,
}

impl<W: Int> Tree<W> {
    pub(super) fn new() -> Self {
        Self { visits: IndexVec::default(), agenda: Agenda::new(W::ZERO) }
    }
}

struct Visit<W> {
    player: Player,
    /// When it joins the tree.
    time: W,
    role: Role,
}

#[derive(Clone, Copy)]
enum Role {
    /// Not in the tree yet. The earliest edge to it is this one, from this outer player.
    Near(Player, Edge),
    Inner(Player, Edge),
    Outer,
}

/// The earliest end in sight: `outer` takes this neighbour, or stays single.
struct Ending<W> {
    time: W,
    outer: Player,
    neighbour: Option<(Player, Edge)>,
}

impl<W: Int> Solver<'_, W> {
    /// Settles a root, or gives up after about `budget` links and keeps what that has done to the covers.
    pub(super) fn search(&mut self, root: Player, budget: usize) {
        let limit = self.links_read.saturating_add(budget);
        let mut ending = Ending { time: self.nodes[root].cover_x2.clone(), outer: root, neighbour: None };
        self.scan(root, &mut ending);
        let end = loop {
            let Some(id) = self.tree.agenda.pop_before(&ending.time) else {
                let end = ending.time.clone();
                self.augment(ending);
                break end;
            };
            let Visit { player, role: Role::Near(parent, edge), .. } = self.tree.visits[id] else { continue };
            if self.nodes[player].visit != Some(id) {
                continue;
            } else if self.links_read > limit {
                break self.tree.agenda.now().clone();
            }
            self.tree.visits[id].role = Role::Inner(parent, edge);
            self.scan(self.nodes[player].mate.expect("a player without a mate ends the search"), &mut ending);
        };
        self.reprice(&end);
    }

    /// Makes a player outer.
    #[inline]
    fn scan(&mut self, outer: Player, ending: &mut Ending<W>) {
        let Tree { visits, agenda } = &mut self.tree;
        let links = &self.market.adjacency[outer];
        self.links_read += links.len();
        let drained_at = agenda.now().clone() + &self.nodes[outer].cover_x2;
        self.nodes[outer].visit =
            Some(visits.push(Visit { player: outer, time: agenda.now().clone(), role: Role::Outer }));
        if drained_at < ending.time {
            *ending = Ending { time: drained_at.clone(), outer, neighbour: None };
        }
        for link in links {
            let node = &mut self.nodes[link.to];
            let mut time = drained_at.clone() + &node.cover_x2 - &link.weight.twice();
            let mut ends = node.mate.is_none();
            match node.visit.map(|id| &visits[id]) {
                // The covers of a tree have one parity, so this is whole.
                Some(Visit { role: Role::Outer, time: since, .. }) => {
                    (time, ends) = ((time + since).half(), true)
                }
                Some(known) if known.time <= time => continue,
                _ => {}
            }
            if time >= ending.time {
                continue;
            } else if ends {
                *ending = Ending { time, outer, neighbour: Some((link.to, link.edge)) };
            } else {
                let id = visits.push(Visit {
                    player: link.to,
                    time: time.clone(),
                    role: Role::Near(outer, link.edge),
                });
                node.visit = Some(id);
                agenda.schedule(time, id);
            }
        }
    }

    /// Moves the covers to where they are at the time `end`, and forgets the tree.
    fn reprice(&mut self, end: &W) {
        for Visit { player, time, role } in self.tree.visits.iter() {
            let node = &mut self.nodes[*player];
            node.visit = None;
            match role {
                Role::Near(..) => {}
                Role::Inner(..) => node.cover_x2 += &(end.clone() - time),
                Role::Outer => node.cover_x2 -= &(end.clone() - time),
            }
        }
        self.tree.visits.clear();
        self.tree.agenda.restart(W::ZERO);
    }

    fn augment(&mut self, Ending { outer, neighbour, .. }: Ending<W>) {
        match neighbour {
            None => self.flip_to_root(outer),
            Some((other, edge)) if self.nodes[other].visit.is_some() => {
                self.close_cycle([other, outer], edge)
            }
            Some((other, edge)) => {
                self.flip_to_root(outer);
                self.open_cycle(other);
                self.pair(outer, other, edge);
            }
        }
    }

    /// The mate of an outer player, the outer player above that, and the edge between those two.
    fn above(&self, outer: Player) -> Option<(Player, Player, Edge)> {
        let inner = self.nodes[outer].mate?;
        match self.nodes[inner].visit.map(|id| self.tree.visits[id].role) {
            Some(Role::Inner(parent, edge)) => Some((inner, parent, edge)),
            _ => unreachable!("the mate of an outer player is inner"),
        }
    }

    /// Leaves an outer player single in place of the root.
    fn flip_to_root(&mut self, outer: Player) {
        let mut step = self.above(outer);
        self.release(outer);
        while let Some((inner, parent, edge)) = step {
            step = self.above(parent);
            self.pair(inner, parent, edge);
        }
    }

    /// Pairs up the others on a player's odd cycle, if it is on one.
    fn open_cycle(&mut self, player: Player) {
        let graph = self.market.graph;
        let next =
            |solver: &Self, from: Player| solver.edge[from].map(|edge| (graph.other(edge, from), edge));
        let mut step = next(self, player);
        while let Some((first, _)) = step.filter(|&(first, _)| first != player) {
            let (second, edge) = next(self, first).expect("a cycle has no end");
            step = next(self, second);
            self.pair(first, second, edge);
        }
    }

    /// Makes halves of `bridge` and of the paths from its ends to where they join. The cycle runs down to the first end.
    fn close_cycle(&mut self, mut ends: [Player; 2], bridge: Edge) {
        let mut cycle = vec![(ends[0], Some(bridge))];
        while ends[0] != ends[1] {
            let lower = usize::from(self.nodes[ends[0]].visit < self.nodes[ends[1]].visit);
            let outer = ends[lower];
            let (inner, parent, edge) = self.above(outer).expect("the root comes first");
            cycle.extend(match lower {
                0 => [(inner, self.edge[outer]), (parent, Some(edge))],
                _ => [(outer, self.edge[outer]), (inner, Some(edge))],
            });
            ends[lower] = parent;
        }
        self.flip_to_root(ends[0]);
        for (player, edge) in cycle {
            (self.nodes[player].mate, self.edge[player]) = (None, edge);
        }
    }
}
