//! The validated, immutable game.

use std::fmt;

use crate::internal::{Graph, IndexVec, Int, UBig, Weights};
use crate::side::Columns;
use crate::signed_game::Form;
use crate::{Amount, Edge, Error, GameBuilder, IntoAmount, Network, Player, Side, SignedGame, with_graph};

/// A matching game: named players, and the weight that each possible pair can earn.
///
/// It has no loops, no repeated pairs and no negative weights. A method that takes a [`Player`] or an [`Edge`]
/// panics, as slice indexing does, on one that is out of range.
#[derive(Clone, PartialEq, Eq)]
pub struct Game {
    pub(crate) signed: SignedGame,
}

impl Game {
    /// An empty builder, for games with lone players or repeated pairs.
    pub fn builder() -> GameBuilder {
        GameBuilder::default()
    }

    /// The game with these `(name, name, weight)` edges, under the rules of [`GameBuilder`].
    ///
    /// If no name stands both first and second, it is a [market](SignedGame::market).
    pub fn from_edges<N: fmt::Display, W: IntoAmount>(
        edges: impl IntoIterator<Item = (N, N, W)>,
    ) -> Result<Self, Error> {
        let (mut builder, mut columns) = (Self::builder(), Columns::default());
        for (u, v, weight) in edges {
            let (u, v) = (builder.add_player(&u.to_string())?, builder.add_player(&v.to_string())?);
            builder.add_edge(u, v, weight)?;
            columns.add([u, v]);
        }
        let mut game = builder.build()?;
        game.signed.declare(columns.sides(game.player_count()));
        Ok(game)
    }

    /// The same game as a market whose first side is its first players.
    pub(crate) fn with_rows(mut self, count: usize) -> Self {
        self.signed.declare(Some(Side::of_rows(count, self.player_count())));
        self
    }

    /// How many players there are.
    pub fn player_count(&self) -> usize {
        self.network().player_count
    }

    /// How many edges there are.
    pub fn edge_count(&self) -> usize {
        self.network().ends.len()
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
        self.signed.names.get(player)
    }

    /// The player with this name.
    pub fn player(&self, name: &str) -> Option<Player> {
        self.signed.names.find(name)
    }

    /// The two players of an edge, the earlier first.
    pub fn ends(&self, edge: Edge) -> [Player; 2] {
        self.network().ends[edge]
    }

    /// What the pair earns together.
    pub fn weight(&self, edge: Edge) -> Amount {
        self.network().weight(edge.index())
    }

    /// The edge between two players, in O(log m).
    pub fn edge(&self, u: Player, v: Player) -> Option<Edge> {
        self.signed.edge(u, v)
    }

    /// The same players and edges, by their indices.
    #[inline]
    pub fn network(&self) -> &Network {
        &self.signed.network
    }

    /// The game among these players alone. They keep their names, sides and outside options, and take the order given.
    /// Repeats are ignored.
    pub fn subgame(&self, players: impl IntoIterator<Item = Player>) -> Self {
        self.signed.subgame(players).into()
    }

    #[doc(hidden)]
    pub fn scaled_weights(&self) -> &Weights {
        &self.network().weights
    }

    #[doc(hidden)]
    pub fn denominator(&self) -> &UBig {
        &self.network().denominator
    }

    #[doc(hidden)]
    pub fn graph_with<'a, W>(&'a self, weights: &'a IndexVec<Edge, W>) -> Graph<'a, W> {
        self.network().graph_with(weights)
    }
}

impl AsRef<SignedGame> for Game {
    fn as_ref(&self) -> &SignedGame {
        &self.signed
    }
}

/// Drops the negative weights, unless an outside option below 0 could make a pair of one.
impl From<SignedGame> for Game {
    fn from(mut signed: SignedGame) -> Self {
        let has_loss =
            |network: &Network| with_graph!(network, graph => graph.weights.iter().any(|it| *it < Int::ZERO));
        if !signed.is_savings() && !signed.has_price_for_singles() && has_loss(signed.given()) {
            signed = signed.keeping(|weight| !weight.is_negative());
        }
        if let Some(options) = signed.outside_options().filter(|_| signed.form() == Form::Signed) {
            signed.subtract(options.to_vec(), Form::Gains).expect("they were taken off before");
        }
        Self { signed }
    }
}

impl From<Game> for SignedGame {
    fn from(game: Game) -> Self {
        game.signed
    }
}

impl fmt::Debug for Game {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.signed.describe("Game", f)
    }
}
