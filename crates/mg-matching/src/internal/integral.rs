//! A heaviest matching with its duals, in integers.

use mg_graph::internal::{Graph, IndexVec, Int};
use mg_graph::{Edge, Player, index_type};

index_type! {
    /// An odd set of an [`Integral`].
    pub OddSetId
}

/// An odd set of players with a positive dual.
#[derive(Clone, Debug)]
pub struct OddSet<W> {
    /// The smallest set around this one, which comes earlier.
    pub parent: Option<OddSetId>,
    /// Four times its dual.
    pub dual_x4: W,
}

/// A heaviest matching, and an optimal solution of Edmonds' dual.
#[derive(Clone, Debug)]
pub struct Integral<W> {
    /// Each player's edge in the matching.
    pub mate: IndexVec<Player, Option<Edge>>,
    /// Four times each player's dual.
    pub dual_x4: IndexVec<Player, W>,
    /// The smallest odd set around each player.
    pub innermost: IndexVec<Player, Option<OddSetId>>,
    /// A laminar family.
    pub odd_sets: IndexVec<OddSetId, OddSet<W>>,
}

impl<W: Int> Integral<W> {
    /// Nobody is matched, and all duals are 0.
    pub fn empty(player_count: usize) -> Self {
        Self {
            mate: IndexVec::filled(None, player_count),
            dual_x4: IndexVec::filled(W::ZERO, player_count),
            innermost: IndexVec::filled(None, player_count),
            odd_sets: IndexVec::default(),
        }
    }

    /// Each matched edge once.
    pub fn edges(&self, ends: impl Fn(Edge) -> [Player; 2]) -> impl Iterator<Item = Edge> {
        self.mate.entries().filter_map(move |(player, edge)| edge.filter(|&edge| ends(edge)[0] == player))
    }

    /// The weight of the matching.
    pub fn value(&self, graph: Graph<W>) -> W {
        graph.total(self.mate.iter().flatten().copied()).half()
    }
}
