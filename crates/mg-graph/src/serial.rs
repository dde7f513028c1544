//! Amounts, games and networks in serde's data model.

use std::fmt;

use serde::de::{self, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::{Amount, Error, Game, GameBuilder, IntoAmount, Network, Player, SignedGame};

impl Serialize for Amount {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl<'de> Deserialize<'de> for Amount {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        // Binary formats cannot say what comes next, and nobody types them.
        if deserializer.is_human_readable() {
            deserializer.deserialize_any(AmountVisitor)
        } else {
            deserializer.deserialize_str(AmountVisitor)
        }
    }
}

struct AmountVisitor;

macro_rules! visit_numbers {
    ($($method:ident $number:ty),*) => {$(
        fn $method<E: de::Error>(self, number: $number) -> Result<Amount, E> {
            number.into_amount().map_err(|why| E::custom(format!("the amount {number} is refused: {why}")))
        }
    )*};
}

impl Visitor<'_> for AmountVisitor {
    type Value = Amount;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an amount, such as 7, \"0.25\" or \"1/3\"")
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Amount, E> {
        Amount::parse_unbounded(text).map_err(|why| {
            let start = &text[..text.floor_char_boundary(40)];
            E::custom(format!("the amount {start:?} is refused: {why}"))
        })
    }

    visit_numbers!(visit_i64 i64, visit_u64 u64, visit_i128 i128, visit_u128 u128, visit_f32 f32, visit_f64 f64);
}

/// The form of all three graphs. `players` is a list of names or a count.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Listing<P> {
    players: P,
    edges: Vec<(usize, usize, Amount)>,
}

impl<P> Listing<P> {
    fn of(players: P, network: &Network) -> Self {
        let edge = |edge| (network.ends(edge)[0], network.ends(edge)[1], network.weight(edge));
        Self { players, edges: (0..network.edge_count()).map(edge).collect() }
    }
}

impl Listing<Vec<String>> {
    /// Refuses what a builder would drop, since nobody would be told of it here.
    fn builder<E: de::Error>(self, takes_negative: bool) -> Result<GameBuilder, E> {
        let mut builder = Game::builder();
        for (index, name) in self.players.iter().enumerate() {
            if builder.add_player(name).map_err(E::custom)?.index() != index {
                return Err(E::custom(format!("the player {name:?} is listed twice; rename one")));
            }
        }
        for (u, v, weight) in self.edges {
            if u.max(v) >= self.players.len() {
                return Err(E::custom(Error::UnknownPlayer(u.max(v))));
            } else if u == v {
                return Err(E::custom(format!("player {u} has a loop; remove it")));
            } else if weight.is_negative() && !takes_negative {
                return Err(E::custom(format!(
                    "players {u} and {v} have a negative weight; read a SignedGame"
                )));
            }
            builder.add_edge(Player::new(u), Player::new(v), weight).map_err(E::custom)?;
        }
        Ok(builder)
    }
}

impl Serialize for Network {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Listing::of(self.player_count(), self).serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Network {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let Listing { players, edges } = Listing::deserialize(deserializer)?;
        Self::from_edges(players, edges).map_err(de::Error::custom)
    }
}

impl Serialize for SignedGame {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let names: Vec<_> = (0..self.network.player_count).map(|player| self.name(player)).collect();
        Listing::of(names, &self.network).serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for SignedGame {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Listing::deserialize(deserializer)?.builder(true)?.build_signed().map_err(de::Error::custom)
    }
}

impl Serialize for Game {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.signed.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Game {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Listing::deserialize(deserializer)?.builder(false)?.build().map_err(de::Error::custom)
    }
}
