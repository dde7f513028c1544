//! The core or the least core as a digraph of slacks.
//!
//! The players fall into *clusters* whose payoffs move together. Start from doubled payoffs that satisfy every row, and
//! let `d_A` be how far cluster `A` moves. A row's slack is then a whole number plus one of
//!
//! | row | change | arcs |
//! | --- | --- | --- |
//! | a player gets at least 0 | `d_A` | +A → ground, ground → −A |
//! | a pair across two clusters gets at least its weight | `d_A + d_B` | +A → −B, +B → −A |
//! | a pair on a cluster's cycle gets at most its weight | `−2·d_A` | −A → +A |
//!
//! where nodes +A and −A have potentials `d_A` and `−d_A`. Held rows stay at 0, and so do cycles of rows at 0, so
//! both are contracted. With a non-empty core every player is a cluster, and the held rows are the matching's.
//!
//! Take ann–bo, worth 7, and bo–cy, worth 5, at the doubled payoffs 4, 10 and 0. The pair ann–bo is held, so +ann and
//! −bo are one node, and cy is held at 0, so both its nodes are the ground. With `d` for ann's move:
//!
//! ```text
//!              bo + cy ≥ 5:  slack  0 − d
//!              bo ≥ 0:       slack 10 − d
//!    ground ═══════════════════════════════▶ +ann, −bo     and the mirror images of these three
//!           ◀───────────────────────────────               arcs, between the ground and −ann, +bo
//!              ann ≥ 0:      slack  4 + d
//! ```
//!
//! The core is `−4 ≤ d ≤ 0`. Its least slack is greatest at `d = −2`, which pays 1, 6 and 0: the nucleolus.

use mg_graph::internal::{Graph, IndexVec, Int, RBig, UBig, amount};
use mg_graph::{Edge, Player};

use super::balance::Potentials;
use super::digraph::{Arc, ArcId, Digraph, GROUND, Node, strong_components};
use crate::Allocation;
use crate::common::evidence::Constraint;

/// Clusters, held rows and a point that satisfies every row, though perhaps not the budget.
pub(crate) struct Face<W> {
    /// One member of each player's cluster.
    pub(crate) cluster: IndexVec<Player, Player>,
    pub(crate) payoff_x2: IndexVec<Player, W>,
    /// One edge on the cycle of each cluster of several players.
    pub(crate) inside: Vec<Edge>,
    pub(crate) held: Vec<Constraint>,
}

impl<W: Int> Face<W> {
    /// The core, from a heaviest matching and a cover of the same weight.
    pub(crate) fn core(mate: &IndexVec<Player, Option<Edge>>, cover_x2: IndexVec<Player, W>) -> Self {
        let held = mate
            .entries()
            .map(|(player, edge)| edge.map_or(Constraint::Player(player), Constraint::Pair))
            .collect();
        Self { cluster: mate.indices().collect(), payoff_x2: cover_x2, inside: Vec::new(), held }
    }

    /// Node +A or −A before contraction.
    fn node(&self, player: Player, plus: bool) -> Node {
        Node::new(1 + 2 * self.cluster[player].index() + usize::from(plus))
    }

    /// A row's arc and its mirror image.
    fn arcs(&self, graph: Graph<W>, row: Constraint) -> [Arc<W>; 2] {
        let (ends, cost) = match row {
            Constraint::Player(u) => {
                ([(self.node(u, true), GROUND), (GROUND, self.node(u, false))], self.payoff_x2[u].clone())
            }
            Constraint::Pair(edge) => {
                let [u, v] = graph.ends[edge];
                let across = self.cluster[u] != self.cluster[v];
                let excess = self.payoff_x2[u].clone() + &self.payoff_x2[v] - &graph.weights[edge].twice();
                let ends =
                    [(u, v), (v, u)].map(|(from, to)| (self.node(from, across), self.node(to, !across)));
                (ends, if across { excess } else { -excess })
            }
        };
        ends.map(|(tail, head)| Arc { tail, head, cost: cost.clone() })
    }

    /// The players, the pairs across clusters, and one pair inside each cluster.
    fn rows(&self, graph: Graph<W>) -> impl Iterator<Item = Constraint> {
        let is_across = |[u, v]: [Player; 2]| self.cluster[u] != self.cluster[v];
        let across = graph.edges().filter_map(move |(edge, ends, _)| is_across(ends).then_some(edge));
        let pairs = across.chain(self.inside.iter().copied());
        graph.players().map(Constraint::Player).chain(pairs.map(Constraint::Pair))
    }

    /// For each node, one of those that it must move with. A held row can be crossed both ways.
    fn classes(&self, graph: Graph<W>) -> IndexVec<Node, Node> {
        let mut without_slack = Vec::new();
        for row in self.rows(graph) {
            for arc in self.arcs(graph, row) {
                if arc.cost == W::ZERO {
                    without_slack.push((arc.tail, arc.head));
                }
            }
        }
        for &row in &self.held {
            without_slack.extend(self.arcs(graph, row).map(|arc| (arc.head, arc.tail)));
        }
        strong_components(1 + 2 * graph.player_count, without_slack.into_iter())
    }

    /// Gives each class one new node. Says what each old node becomes, and each new node's mirror image.
    fn contract(&self, class: &IndexVec<Node, Node>) -> (IndexVec<Node, Node>, IndexVec<Node, Node>) {
        let mut name = IndexVec::<Node, Option<Node>>::filled(None, class.len());
        let mut mirror = IndexVec::from(vec![GROUND]);
        name[class[GROUND]] = Some(GROUND);
        for player in self.cluster.indices() {
            let (plus, minus) = (class[self.node(player, true)], class[self.node(player, false)]);
            if plus == minus {
                // A class that is its own image cannot move.
                name[plus] = Some(GROUND);
            } else if name[plus].is_none() {
                let (new_plus, new_minus) = (Node::new(mirror.len()), Node::new(mirror.len() + 1));
                mirror.push(new_minus);
                mirror.push(new_plus);
                (name[plus], name[minus]) = (Some(new_plus), Some(new_minus));
            }
        }
        (class.map(|&class| name[class].unwrap_or(GROUND)), mirror)
    }

    pub(crate) fn into_slacks(self, graph: Graph<W>) -> Slacks<W> {
        let (renamed, mirror) = self.contract(&self.classes(graph));
        let (mut rows, mut arcs) = (IndexVec::default(), IndexVec::default());
        for row in self.rows(graph) {
            for Arc { tail, head, cost } in self.arcs(graph, row) {
                let (tail, head) = (renamed[tail], renamed[head]);
                if tail != head {
                    debug_assert!(cost >= W::ZERO, "the start breaks {row:?}");
                    rows.push(row);
                    arcs.push(Arc { tail, head, cost });
                }
            }
        }
        let plus = graph.players().map(|player| renamed[self.node(player, true)]).collect();
        let digraph = Digraph { node_count: mirror.len(), arcs };
        Slacks { digraph, rows, mirror, plus, payoff_x2: self.payoff_x2 }
    }
}

/// A [`Face`] as a digraph. Arcs `2k` and `2k + 1` are each other's mirror images.
pub(crate) struct Slacks<W> {
    pub(crate) digraph: Digraph<W>,
    pub(crate) rows: IndexVec<ArcId, Constraint>,
    /// The node with the opposite potential.
    pub(crate) mirror: IndexVec<Node, Node>,
    /// The node whose potential adds to each player's doubled payoff.
    pub(crate) plus: IndexVec<Player, Node>,
    pub(crate) payoff_x2: IndexVec<Player, W>,
}

impl<W: Int> Slacks<W> {
    /// The payoffs at these potentials, in a game whose weights were multiplied by `denominator`.
    pub(crate) fn allocation(&self, potentials: &Potentials, denominator: &UBig) -> Allocation {
        let scale = RBig::from(denominator * 2u8);
        let payoff = |(start, &node): (&W, &Node)| amount((&potentials[node] + start.big()) / &scale);
        self.payoff_x2.iter().zip(self.plus.iter()).map(payoff).collect()
    }

    /// How many more players rise than fall with each node's potential.
    pub(crate) fn headcounts(&self) -> IndexVec<Node, i64> {
        let mut counts = IndexVec::filled(0, self.digraph.node_count);
        for &node in self.plus.iter() {
            counts[node] += 1;
            counts[self.mirror[node]] -= 1;
        }
        counts
    }
}
