//! What stands under a key or in a cell.

use mg_graph::{Amount, Edge, Game, Player, SignedGame, io};
use mg_solutions::{Allocation, Coalition};

use crate::key::Key;

pub enum Value {
    Null,
    Bool(bool),
    Count(usize),
    /// A time or a chance, in JSON.
    Float(f64),
    /// An estimate in a table, whose exact fraction would mislead.
    Rough(Amount),
    Text(String),
    Amount(Amount),
    List(Vec<Value>),
    Object(Vec<(String, Value)>),
}

/// The players of a game, or the groups that own them.
pub trait Names {
    const KIND: &str = "player";

    fn name_of(&self, player: Player) -> &str;

    /// What each earns alone, if the solvers saw only the surplus over that.
    fn options(&self) -> Option<&[Amount]>;

    fn value(&self, player: Player) -> Value {
        self.name_of(player).into()
    }

    /// What one earns alone.
    fn option(&self, player: Player) -> Amount {
        self.options().map_or(Amount::ZERO, |options| options[player.index()].clone())
    }

    /// A solver's payoff in the user's terms.
    fn payoff(&self, player: Player, surplus: &Amount) -> Amount {
        self.options().map_or_else(|| surplus.clone(), |options| surplus + &options[player.index()])
    }

    /// The same for what all earn together.
    fn worth(&self, surplus: &Amount) -> Amount {
        self.options().into_iter().flatten().sum::<Amount>() + surplus
    }

    /// The same for what a coalition earns.
    fn worth_of(&self, coalition: Coalition, surplus: Amount) -> Amount {
        match self.options() {
            Some(options) => coalition.players().fold(surplus, |sum, it| sum + &options[it.index()]),
            None => surplus,
        }
    }
}

impl Names for Game {
    fn name_of(&self, player: Player) -> &str {
        self.name(player)
    }

    fn options(&self) -> Option<&[Amount]> {
        self.outside_options()
    }
}

impl Names for SignedGame {
    fn name_of(&self, player: Player) -> &str {
        self.name(player.index())
    }

    fn options(&self) -> Option<&[Amount]> {
        self.outside_options()
    }
}

/// Groups that own the players.
pub struct Groups<'a> {
    pub names: &'a [String],
    /// Those of each group's players, added up.
    pub options: Option<Vec<Amount>>,
}

impl<'a> Groups<'a> {
    /// The groups as an answer names and pays them.
    pub fn of(groups: &'a io::Groups, game: &Game) -> Self {
        let options = game.outside_options().map(|options| {
            let mut sums = vec![Amount::ZERO; groups.names.len()];
            options.iter().zip(&groups.owners).for_each(|(option, &owner)| sums[owner] += option);
            sums
        });
        Self { names: &groups.names, options }
    }
}

impl Names for Groups<'_> {
    const KIND: &'static str = "group";

    fn name_of(&self, group: Player) -> &str {
        &self.names[group.index()]
    }

    fn options(&self) -> Option<&[Amount]> {
        self.options.as_deref()
    }
}

impl Value {
    pub fn object<'a>(entries: impl IntoIterator<Item = (&'a str, Value)>) -> Self {
        Self::Object(entries.into_iter().map(|(key, value)| (key.to_owned(), value)).collect())
    }

    /// An object with keys of our own.
    pub fn record(entries: impl IntoIterator<Item = (Key, Value)>) -> Self {
        Self::object(entries.into_iter().map(|(key, value)| (key.name(), value)))
    }

    /// Amounts that are in player order.
    pub fn by_name(names: &impl Names, amounts: &[Amount]) -> Self {
        Self::object(
            amounts.iter().enumerate().map(|(at, amount)| (names.name_of(Player::new(at)), amount.into())),
        )
    }

    /// A solver's payoffs, in the user's terms.
    pub fn payoffs(names: &impl Names, allocation: &Allocation) -> Self {
        Self::object(
            allocation.iter().map(|(it, payoff)| (names.name_of(it), names.payoff(it, payoff).into())),
        )
    }

    pub fn players(names: &impl Names, players: impl IntoIterator<Item = Player>) -> Self {
        Self::List(players.into_iter().map(|player| names.value(player)).collect())
    }

    pub fn pair(game: &SignedGame, edge: Edge) -> Self {
        Self::players(game, game.network().ends(edge.index()).map(Player::new))
    }

    pub fn pairs(game: &impl AsRef<SignedGame>, edges: impl Iterator<Item = Edge>) -> Self {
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
