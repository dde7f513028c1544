//! A network whose players have names.

use std::fmt;
use std::sync::Arc;

use crate::internal::{IndexVec, sides};
use crate::names::Names;
use crate::{Amount, Edge, GameBuilder, Network, Notation, Player, Side, Sides, Wording};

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
    /// Each player's side, if those were given and every edge joins them.
    pub(crate) market: Option<Vec<Side>>,
    pub(crate) buyers: Option<Side>,
    pub(crate) wording: Arc<Wording>,
    /// Where the weights are surpluses over outside options.
    pub(crate) origin: Option<Arc<Origin>>,
}

/// What a game of surpluses was made from.
#[derive(PartialEq, Eq)]
pub(crate) struct Origin {
    pub(crate) network: Network,
    pub(crate) options: Vec<Amount>,
    pub(crate) form: Form,
}

/// How surpluses become weights.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Form {
    /// As they are.
    Signed,
    /// A loss weighs 0.
    Gains,
    /// They are reversed first.
    Savings,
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

    /// The edge between two players, in O(log m).
    pub fn edge(&self, u: Player, v: Player) -> Option<Edge> {
        self.network.ends.binary_search(&[u.min(v), u.max(v)]).ok().map(Edge::new)
    }

    /// Each player's side, if it was given as a market: as a matrix, or as two columns that share no player.
    pub fn market(&self) -> Option<&[Side]> {
        self.market.as_deref()
    }

    /// The sides of its [`market`](Self::market), or else any that the edges allow.
    pub fn sides(&self) -> Option<Sides> {
        Some(Sides {
            of_players: self.market.clone().or_else(|| self.sides_by_edges())?,
            buyers: self.buyers,
        })
    }

    /// An edge's players as they are written: that of a market's first side first, and else the earlier.
    pub fn pair(&self, edge: Edge) -> [Player; 2] {
        let [u, v] = self.network.ends[edge];
        if self.market().is_some_and(|sides| sides[u.index()] == Side::Right) { [v, u] } else { [u, v] }
    }

    /// The same game as a market, if every edge joins these sides. Panics unless they have an entry for each player.
    #[must_use]
    pub fn with_sides(mut self, Sides { of_players, buyers }: Sides) -> Self {
        self.declare(Some(of_players));
        Self { buyers, ..self }
    }

    pub(crate) fn declare(&mut self, sides: Option<Vec<Side>>) {
        self.market = sides.filter(|sides| {
            assert_eq!(sides.len(), self.network.player_count, "each player needs a side");
            self.network.ends.iter().all(|[u, v]| sides[u.index()] != sides[v.index()])
        });
    }

    pub(crate) fn sides_by_edges(&self) -> Option<Vec<Side>> {
        sides(self.network.player_count, self.network.ends.iter().copied()).map(IndexVec::into_vec)
    }

    /// As [`Game::subgame`](crate::Game::subgame).
    pub fn subgame(&self, players: impl IntoIterator<Item = Player>) -> Self {
        self.part(players, |_| true)
    }

    /// The same players with only the pairs whose weight as given passes this test.
    #[must_use]
    #[doc(hidden)]
    pub fn keeping(&self, keeps: fn(&Amount) -> bool) -> Self {
        self.part((0..self.network.player_count).map(Player::new), keeps)
    }

    fn part(&self, players: impl IntoIterator<Item = Player>, keeps: fn(&Amount) -> bool) -> Self {
        const FITS: &str = "a part of a valid game is valid";
        let (mut builder, mut members) = (GameBuilder::default(), Vec::new());
        let mut place = IndexVec::<Player, _>::filled(None, self.network.player_count);
        for player in players {
            if place[player].replace(builder.add_player(self.names.get(player)).expect(FITS)).is_none() {
                members.push(player.index());
            }
        }
        for (edge, ends) in self.network.ends.entries() {
            if let [Some(u), Some(v)] = ends.map(|end| place[end])
                && let Some(weight) = Some(self.given().weight(edge.index())).filter(keeps)
            {
                builder.add_edge(u, v, weight).expect(FITS);
            }
        }
        let market = self.market().map(|sides| members.iter().map(|&it| sides[it]).collect());
        let (built, wording) = (builder.finish(true).expect(FITS).0, self.wording.clone());
        let mut part = Self { notation: self.notation, market, buyers: self.buyers, wording, ..built };
        if let Some(options) = self.outside_options() {
            part.subtract(members.iter().map(|&it| options[it].clone()).collect(), self.form()).expect(FITS);
        }
        part
    }

    /// How its amounts were written, which guides how answers show them.
    pub fn notation(&self) -> Notation {
        self.notation
    }

    /// Takes in how further amounts that go with the game were written.
    #[must_use]
    pub fn with_notation(self, notation: Notation) -> Self {
        Self { notation: self.notation.max(notation), ..self }
    }

    /// What its source calls things.
    pub fn wording(&self) -> &Wording {
        &self.wording
    }

    /// The same game in these words.
    #[must_use]
    pub fn with_wording(self, wording: Wording) -> Self {
        Self { wording: wording.into(), ..self }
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
        self.names == other.names && self.network == other.network && self.origin == other.origin
    }
}

impl Eq for SignedGame {}

impl fmt::Debug for SignedGame {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.describe("SignedGame", f)
    }
}
