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

use mg_graph::internal::{Graph, IBig, IndexVec, Int, UBig, amount};
use mg_graph::{Edge, Player};

use super::balance::Potentials;
use super::digraph::{Arc, ArcId, Digraph, GROUND, Node, strong_components};
use super::parallel;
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

    /// For each node, one of those that it must move with. A held row can be crossed both ways.
    fn classes(&self, graph: Graph<W>) -> IndexVec<Node, Node> {
        let rows = Rows { graph, seats: self.seats(|node| node), inside: &self.inside };
        let tight = rows.select(|arc| arc.cost == W::ZERO);
        let held = parallel::tabulate(self.held.len(), &|at| {
            let Arc { tail, head, .. } = rows.arc(self.held[at]);
            (head, tail)
        });
        let ends = parallel::tabulate(tight.len(), &|at| {
            let Arc { tail, head, .. } = rows.arc(tight[at]);
            (tail, head)
        });
        let ends = ends.iter().chain(&held);
        let both = ends.flat_map(|&(tail, head)| [(tail, head), (head.image(), tail.image())]);
        strong_components(1 + 2 * graph.player_count, both)
    }

    fn seats(&self, rename: impl Fn(Node) -> Node) -> IndexVec<Player, Seat<W>> {
        let seat = |(player, &cluster)| Seat {
            payoff_x2: self.payoff_x2[player].clone(),
            plus: rename(self.node(player, true)),
            cluster,
        };
        self.cluster.entries().map(seat).collect()
    }

    /// Gives each class one new node. Says what each old node becomes, and how many new ones there are.
    fn contract(&self, class: &IndexVec<Node, Node>) -> (IndexVec<Node, Node>, usize) {
        let mut name = IndexVec::<Node, Option<Node>>::filled(None, class.len());
        let mut node_count = 1;
        name[class[GROUND]] = Some(GROUND);
        for player in self.cluster.indices() {
            let (plus, minus) = (class[self.node(player, true)], class[self.node(player, false)]);
            if plus == minus {
                // A class that is its own image cannot move.
                name[plus] = Some(GROUND);
            } else if name[plus].is_none() {
                let new = Node::new(node_count);
                (name[plus], name[minus]) = (Some(new), Some(new.image()));
                node_count += 2;
            }
        }
        (class.map(|&class| name[class].unwrap_or(GROUND)), node_count)
    }

    pub(crate) fn into_slacks(self, graph: Graph<W>) -> Slacks<W> {
        let (renamed, node_count) = self.contract(&self.classes(graph));
        let all = Rows { graph, seats: self.seats(|node| renamed[node]), inside: &self.inside };
        let rows = all.select(|arc| arc.tail != arc.head);
        let pairs = parallel::tabulate(rows.len(), &|at| {
            let arc = all.arc(rows[at]);
            debug_assert!(arc.cost >= W::ZERO, "the start breaks {:?}", rows[at]);
            let image = Arc { tail: arc.head.image(), head: arc.tail.image(), cost: arc.cost.clone() };
            [arc, image]
        });
        let digraph = Digraph { node_count, arcs: pairs.into_flattened().into() };
        let plus = all.seats.map(|seat| seat.plus);
        Slacks { digraph, rows: RowsOfArcs(rows), plus, payoff_x2: self.payoff_x2 }
    }
}

/// What is read of a player for each of its rows, side by side.
struct Seat<W> {
    payoff_x2: W,
    plus: Node,
    cluster: Player,
}

/// The players, the pairs across clusters, and one pair inside each cluster.
struct Rows<'a, W> {
    graph: Graph<'a, W>,
    seats: IndexVec<Player, Seat<W>>,
    inside: &'a [Edge],
}

/// So many edges are one job.
const EDGES_PER_JOB: usize = 1 << 16;

impl<W: Int> Rows<'_, W> {
    /// One of a row's two arcs.
    #[inline]
    fn arc(&self, row: Constraint) -> Arc<W> {
        match row {
            Constraint::Player(u) => {
                Arc { tail: self.seats[u].plus, head: GROUND, cost: self.seats[u].payoff_x2.clone() }
            }
            Constraint::Pair(edge) => {
                let [u, v] = self.graph.ends[edge].map(|end| &self.seats[end]);
                let excess = u.payoff_x2.clone() + &v.payoff_x2 - &self.graph.weights[edge].twice();
                if u.cluster == v.cluster {
                    Arc { tail: u.plus.image(), head: v.plus, cost: -excess }
                } else {
                    Arc { tail: u.plus, head: v.plus.image(), cost: excess }
                }
            }
        }
    }

    /// The rows whose arcs pass a test, in order.
    fn select(&self, test: impl Fn(&Arc<W>) -> bool + Sync) -> Vec<Constraint> {
        let Graph { ends, weights, .. } = self.graph;
        let passes = |&row: &Constraint| test(&self.arc(row));
        let across = parallel::map(ends.len().div_ceil(EDGES_PER_JOB), |job| {
            let edges = (job * EDGES_PER_JOB..ends.len()).take(EDGES_PER_JOB).map(Edge::new);
            let is_across = |[u, v]: [Player; 2]| self.seats[u].cluster != self.seats[v].cluster;
            let is_row = |&edge: &Edge| weights[edge] > W::ZERO && is_across(ends[edge]);
            edges.filter(|edge| is_row(edge) && passes(&Constraint::Pair(*edge))).collect::<Vec<_>>()
        });
        let mut rows = Vec::with_capacity(
            self.seats.len() + across.iter().map(Vec::len).sum::<usize>() + self.inside.len(),
        );
        rows.extend(self.graph.players().map(Constraint::Player).filter(passes));
        across.into_iter().for_each(|edges| rows.extend(edges.into_iter().map(Constraint::Pair)));
        rows.extend(self.inside.iter().copied().map(Constraint::Pair).filter(passes));
        rows
    }
}

/// The row that each arc stands for.
#[derive(Default)]
pub(crate) struct RowsOfArcs(Vec<Constraint>);

impl std::ops::Index<ArcId> for RowsOfArcs {
    type Output = Constraint;

    fn index(&self, arc: ArcId) -> &Constraint {
        &self.0[arc.index() / 2]
    }
}

/// A [`Face`] as a digraph. Arcs `2k` and `2k + 1` are each other's mirror images.
pub(crate) struct Slacks<W> {
    pub(crate) digraph: Digraph<W>,
    pub(crate) rows: RowsOfArcs,
    /// The node whose potential adds to each player's doubled payoff.
    pub(crate) plus: IndexVec<Player, Node>,
    pub(crate) payoff_x2: IndexVec<Player, W>,
}

impl<W: Int> Slacks<W> {
    /// The payoffs at these potentials, in a game whose weights were multiplied by `denominator`.
    pub(crate) fn allocation(&self, potentials: &Potentials, denominator: &UBig) -> Allocation {
        let scale = IBig::from(denominator * 2u8);
        let payoff = |at: usize| {
            let player = Player::new(at);
            amount((&potentials[self.plus[player]] + self.payoff_x2[player].big()) / &scale)
        };
        parallel::tabulate(self.plus.len(), &payoff).into()
    }

    /// How many more players rise than fall with each node's potential.
    pub(crate) fn headcounts(&self) -> IndexVec<Node, i64> {
        let mut counts = IndexVec::filled(0, self.digraph.node_count);
        for &node in self.plus.iter() {
            counts[node] += 1;
            counts[node.image()] -= 1;
        }
        counts
    }
}
