//! A network whose players have names.

use std::fmt;
use std::sync::Arc;

use crate::internal::{IndexVec, Notation, sides};
use crate::names::Names;
use crate::{Amount, Edge, GameBuilder, Network, Player, Side};

/// Named players and a [`Network`] among them, such as a file of costs holds.
///
/// It has no loops and no repeated pairs. Unlike a [`Game`](crate::Game) it may have negative weights, so it has best
/// pairings but no core. Every game is one, through `as_ref`.
#[derive(Clone)]
pub struct SignedGame {
    pub(crate) names: Names,
    /// Its edges are sorted, with the earlier player first in each.
    pub(crate) network: Network,
    /// How the weights were written. It guides output, and is no part of the game's identity.
    pub(crate) notation: Notation,
    /// Where the weights are surpluses over outside options. This too only guides output.
    pub(crate) origin: Option<Arc<Origin>>,
}

/// What a game of surpluses was made from.
pub(crate) struct Origin {
    pub(crate) network: Network,
    pub(crate) options: Vec<Amount>,
}

impl SignedGame {
    /// The players by number, in the order in which they were first named, and their edges.
    #[inline]
    pub fn network(&self) -> &Network {
        &self.network
    }

    /// The name of the player with this number. Panics if there is none.
    pub fn name(&self, player: usize) -> &str {
        self.names.get(Player::new(player))
    }

    /// The number of the player with this name.
    pub fn player(&self, name: &str) -> Option<usize> {
        self.names.find(name).map(Player::index)
    }

    #[doc(hidden)]
    pub fn edge(&self, u: Player, v: Player) -> Option<Edge> {
        self.network.ends.binary_search(&[u.min(v), u.max(v)]).ok().map(Edge::new)
    }

    /// As [`Game::bipartition`](crate::Game::bipartition).
    #[doc(hidden)]
    pub fn sides_by_edges(&self) -> Option<Vec<Side>> {
        sides(self.network.player_count, self.network.ends.iter().copied()).map(IndexVec::into_vec)
    }

    /// As [`Game::subgame`](crate::Game::subgame).
    #[doc(hidden)]
    pub fn subgame(&self, players: impl IntoIterator<Item = Player>) -> Self {
        const FITS: &str = "a part of a valid game is valid";
        let mut builder = GameBuilder::default();
        let mut place = IndexVec::<Player, _>::filled(None, self.network.player_count);
        for player in players {
            place[player] = Some(builder.add_player(self.names.get(player)).expect(FITS));
        }
        for (edge, ends) in self.network.ends.entries() {
            if let [Some(u), Some(v)] = ends.map(|end| place[end]) {
                builder.add_edge(u, v, self.network.weight(edge.index())).expect(FITS);
            }
        }
        Self { notation: self.notation, ..builder.build_signed().expect(FITS) }
    }

    #[doc(hidden)]
    pub fn notation(&self) -> Notation {
        self.notation
    }

    pub(crate) fn describe(&self, kind: &str, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let players: Vec<_> = (0..self.network.player_count).map(|player| self.name(player)).collect();
        let edge = |edge| (self.network.ends(edge).map(|end| self.name(end)), self.network.weight(edge));
        let edges: Vec<_> = (0..self.network.edge_count()).map(edge).collect();
        f.debug_struct(kind).field("players", &players).field("edges", &edges).finish()
    }
}

impl AsRef<SignedGame> for SignedGame {
    fn as_ref(&self) -> &SignedGame {
        self
    }
}

impl PartialEq for SignedGame {
    fn eq(&self, other: &Self) -> bool {
        self.names == other.names && self.network == other.network
    }
}

impl Eq for SignedGame {}

impl fmt::Debug for SignedGame {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.describe("SignedGame", f)
    }
}
