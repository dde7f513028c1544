//! What stands under a key or in a cell.

use mg_graph::{Amount, Edge, Player, SignedGame};
use mg_solutions::Allocation;

use super::Names;
use crate::key::Key;

/// What stands under a key or in a cell.
#[derive(Clone)]
pub enum Value {
    /// Nothing.
    Null,
    /// Yes or no.
    Bool(bool),
    /// A whole number that is no amount.
    Count(usize),
    /// A time or a chance, in JSON.
    Float(f64),
    /// An estimate in a table, whose exact fraction would mislead.
    Rough(Amount),
    /// A name or a word.
    Text(String),
    /// An exact amount.
    Amount(Amount),
    /// Several, in order.
    List(Vec<Value>),
    /// Several, by name and in order.
    Object(Vec<(String, Value)>),
}

impl Value {
    /// The object with these entries.
    pub fn object<'a>(entries: impl IntoIterator<Item = (&'a str, Value)>) -> Self {
        Self::Object(entries.into_iter().map(|(key, value)| (key.to_owned(), value)).collect())
    }

    /// An object with keys of our own.
    pub(crate) fn record(entries: impl IntoIterator<Item = (Key, Value)>) -> Self {
        Self::object(entries.into_iter().map(|(key, value)| (key.name(), value)))
    }

    /// Amounts that are in player order.
    pub(crate) fn by_name(names: &impl Names, amounts: &[Amount]) -> Self {
        Self::object(
            amounts.iter().enumerate().map(|(at, amount)| (names.name_of(Player::new(at)), amount.into())),
        )
    }

    /// A solver's payoffs, in the user's terms.
    pub(crate) fn payoffs(names: &impl Names, allocation: &Allocation) -> Self {
        Self::object(
            allocation.iter().map(|(it, payoff)| (names.name_of(it), names.payoff(it, payoff).into())),
        )
    }

    pub(crate) fn players(names: &impl Names, players: impl IntoIterator<Item = Player>) -> Self {
        Self::List(players.into_iter().map(|player| names.value(player)).collect())
    }

    pub(crate) fn pair(game: &SignedGame, edge: Edge) -> Self {
        Self::players(game, game.pair(edge))
    }

    pub(crate) fn pairs(game: &impl AsRef<SignedGame>, edges: impl Iterator<Item = Edge>) -> Self {
        Self::List(edges.map(|edge| Self::pair(game.as_ref(), edge)).collect())
    }
}

macro_rules! values_from {
    ($($source:ty => $variant:ident),*) => {$(
        impl From<$source> for Value {
            fn from(source: $source) -> Self {
                Self::$variant(source.to_owned())
            }
        }
    )*};
}
values_from!(bool => Bool, usize => Count, &str => Text, &Amount => Amount);

impl From<Amount> for Value {
    fn from(amount: Amount) -> Self {
        Self::Amount(amount)
    }
}

impl<T: Into<Value>> From<Option<T>> for Value {
    fn from(option: Option<T>) -> Self {
        option.map_or(Self::Null, Into::into)
    }
}
