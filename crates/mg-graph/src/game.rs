//! The validated, immutable game.

use std::fmt;

use crate::internal::{Graph, IndexVec, Int, Notation, UBig, Weights};
use crate::names::Names;
use crate::{Amount, Error, GameBuilder, IntoAmount, index_type, with_graph};

index_type! {
    /// A player of one [`Game`]: its place in the order in which the players were first named.
    pub Player
}

index_type! {
    /// An edge of one [`Game`]: its place among the edges, which are sorted by their ends.
    pub Edge
}

/// A matching game: named players, and the weight that each possible pair can earn.
///
/// It has no loops, no repeated pairs and no negative weights. A method that takes a [`Player`] or an [`Edge`]
/// panics, as slice indexing does, on one that is out of range.
#[derive(Clone)]
pub struct Game {
    pub(crate) names: Names,
    /// Sorted, with the earlier player first in each pair.
    pub(crate) ends: IndexVec<Edge, [Player; 2]>,
    /// Each weight times `denominator`.
    pub(crate) weights: Weights,
    pub(crate) denominator: UBig,
    /// How the weights were written. Like `declared_sides`, it guides output and is no part of the game's identity.
    pub(crate) notation: Notation,
    /// Each player's side, if a file gave them. Nothing has checked that the edges join the two sides.
    #[cfg(feature = "io")]
    #[cfg_attr(not(feature = "dimacs"), expect(dead_code, reason = "only `asn` writes sides"))]
    pub(crate) declared_sides: Option<Vec<crate::Side>>,
}

impl Game {
    /// An empty builder, for games with lone players or repeated pairs.
    pub fn builder() -> GameBuilder {
        GameBuilder::default()
    }

    /// The game with these `(name, name, weight)` edges, under the rules of [`GameBuilder`].
    pub fn from_edges<N: fmt::Display, W: IntoAmount>(
        edges: impl IntoIterator<Item = (N, N, W)>,
    ) -> Result<Self, Error> {
        let mut builder = Self::builder();
        for (u, v, weight) in edges {
            let (u, v) = (builder.add_player(&u.to_string())?, builder.add_player(&v.to_string())?);
            builder.add_edge(u, v, weight)?;
        }
        builder.build()
    }

    /// How many players there are.
    pub fn player_count(&self) -> usize {
        self.names.len()
    }

    /// How many edges there are.
    pub fn edge_count(&self) -> usize {
        self.ends.len()
    }

    /// Every player, in input order.
    pub fn players(&self) -> impl ExactSizeIterator<Item = Player> + Clone + use<> {
        (0..self.player_count()).map(Player::new)
    }

    /// Every edge, sorted by its ends.
    pub fn edges(&self) -> impl ExactSizeIterator<Item = Edge> + Clone + use<> {
        (0..self.edge_count()).map(Edge::new)
    }

    /// A player's name.
    pub fn name(&self, player: Player) -> &str {
        self.names.get(player)
    }

    /// The player with this name.
    pub fn player(&self, name: &str) -> Option<Player> {
        self.names.find(name)
    }

    /// The two players of an edge, the earlier first.
    pub fn ends(&self, edge: Edge) -> [Player; 2] {
        self.ends[edge]
    }

    /// What the pair earns together.
    pub fn weight(&self, edge: Edge) -> Amount {
        with_graph!(self, graph => graph.weights[edge].over(&self.denominator))
    }

    /// The edge between two players, in O(log m).
    pub fn edge(&self, u: Player, v: Player) -> Option<Edge> {
        self.ends.binary_search(&[u.min(v), u.max(v)]).ok().map(Edge::new)
    }

    /// The game among these players alone. They keep their names and take the order given; repeats are ignored.
    pub fn subgame(&self, players: impl IntoIterator<Item = Player>) -> Self {
        const FITS: &str = "a part of a valid game is valid";
        let mut builder = Self::builder();
        let mut place = IndexVec::<Player, _>::filled(None, self.player_count());
        for player in players {
            place[player] = Some(builder.add_player(self.name(player)).expect(FITS));
        }
        for edge in self.edges() {
            if let [Some(u), Some(v)] = self.ends(edge).map(|end| place[end]) {
                builder.add_edge(u, v, self.weight(edge)).expect(FITS);
            }
        }
        Self { notation: self.notation, ..builder.build().expect(FITS) }
    }

    #[doc(hidden)]
    pub fn scaled_weights(&self) -> &Weights {
        &self.weights
    }

    #[doc(hidden)]
    pub fn denominator(&self) -> &UBig {
        &self.denominator
    }

    #[doc(hidden)]
    pub fn notation(&self) -> Notation {
        self.notation
    }

    #[doc(hidden)]
    pub fn graph_with<'a, W>(&'a self, weights: &'a IndexVec<Edge, W>) -> Graph<'a, W> {
        Graph { player_count: self.player_count(), ends: &self.ends, weights }
    }
}

impl PartialEq for Game {
    fn eq(&self, other: &Self) -> bool {
        self.names == other.names
            && self.ends == other.ends
            && self.weights == other.weights
            && self.denominator == other.denominator
    }
}

impl Eq for Game {}

impl fmt::Debug for Game {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let players: Vec<_> = self.players().map(|player| self.name(player)).collect();
        let edges: Vec<_> =
            self.edges().map(|edge| (self.ends(edge).map(|end| self.name(end)), self.weight(edge))).collect();
        f.debug_struct("Game").field("players", &players).field("edges", &edges).finish()
    }
}
