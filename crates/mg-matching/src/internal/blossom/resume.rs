//! Going on from an optimum, once edges have been added that its duals do not cover.
//!
//! One end of each such edge is raised until it is covered. That takes the dual out of the blossoms around it, outermost
//! first, and costs each its matched edge. All else stays, and the singles then grow their trees.

use mg_graph::internal::{Graph, IndexVec, Int};
use mg_graph::{Edge, Player};

use super::rounds::greedy;
use super::state::{Blossom, BlossomId, Matcher, Node, Tie};
use super::{FIRST_BUDGET, quadruple, rounds};
use crate::internal::{Fractional, Integral, bipartite};

/// A matcher without its graph.
pub(crate) struct Paused<W> {
    nodes: IndexVec<Player, Node<W>>,
    blossoms: IndexVec<BlossomId, Blossom<W>>,
    spare_blossoms: Vec<BlossomId>,
}

impl<W: Int> Paused<W> {
    /// The heaviest matching, perhaps from that of the first `known` edges, whose duals cover none of the others.
    ///
    /// With a greedy start, `W` need only hold 256 times any weight.
    pub(crate) fn solve(
        earlier: Option<Self>,
        graph: Graph<W>,
        known: usize,
        is_greedy: bool,
    ) -> (Integral<W>, Self) {
        let adjacency = &graph.adjacency();
        let budget = if earlier.is_none() && is_greedy { rounds::FIRST_BUDGET } else { FIRST_BUDGET };
        let mut matcher = match earlier {
            Some(Self { nodes, blossoms, spare_blossoms }) => {
                let mut matcher =
                    Matcher { nodes, blossoms, spare_blossoms, ..Matcher::empty(graph, adjacency) };
                graph.ends.indices().skip(known).for_each(|edge| matcher.cover(edge));
                graph.players().for_each(|player| matcher.make_even(player));
                matcher
            }
            None if is_greedy => {
                let (mate, dual_x4) = greedy(adjacency);
                Matcher::from_start(graph, adjacency, &mate, &dual_x4)
            }
            None => {
                let start = Fractional::solve(graph, adjacency, bipartite::fastest);
                Matcher::from_start(graph, adjacency, &start.rounded(graph), &start.cover_x2.map(Int::twice))
            }
        };
        let roots = graph.players().filter(|&player| matcher.is_root(player)).collect();
        matcher.search(roots, budget);
        let integral = matcher.clone().finish();
        let Matcher { nodes, blossoms, spare_blossoms, .. } = matcher;
        (integral, Self { nodes, blossoms, spare_blossoms })
    }
}

impl<W: Int> Matcher<'_, W> {
    fn cover(&mut self, edge: Edge) {
        let [u, v] = self.graph.ends[edge];
        // Ends, as each turn covers the edge or opens a blossom.
        loop {
            let lack = quadruple(&self.graph.weights[edge]) - &self.dual(u) - &self.dual(v);
            if lack <= W::ZERO {
                return;
            }
            // A wide blossom can pay for it and stay whole.
            let [one, other] = [u, v].map(|end| self.leader(end));
            self.raise(if self.room(one) < self.room(other) { other } else { one }, lack);
        }
    }

    /// Trees meet at whole times only if their roots' duals have one parity.
    fn make_even(&mut self, player: Player) {
        while self.is_root(player) && self.dual(player).is_odd() {
            self.raise(self.leader(player), W::from(1));
        }
    }

    /// Half the dual of a group that is a blossom.
    fn room(&self, group: Player) -> Option<W> {
        Some(self.blossoms[self.nodes[group].group.blossom?].half_dual.clone() - &self.level(group))
    }

    /// Raises the duals in a group by `most`, or else as far as its own dual pays for, and then opens it.
    fn raise(&mut self, group: Player, most: W) {
        if let Tie::Matched(edge, far) = self.nodes[group].group.tie {
            let far_group = self.leader(far);
            self.nodes[group].group.tie = Tie::Single(self.graph.other(edge, far));
            self.nodes[far_group].group.tie = Tie::Single(far);
        }
        match self.nodes[group].group.blossom.zip(self.room(group)).filter(|(_, room)| *room < most) {
            Some((blossom, room)) => {
                self.nodes[group].group.offset += &room;
                self.open(group, blossom);
            }
            None => self.nodes[group].group.offset += &most,
        }
    }
}
