//! The tables that go with a game, and give a value for each player or for each group.

use std::borrow::Cow;
use std::io::Read;

use hashbrown::HashMap;

use super::cell_kinds::is_text;
use super::kinds::Kind;
use super::numbers::Numbers;
use super::read::SideTable;
use super::row::{Row, name_in};
use super::veto::names;
use crate::internal::Notation;
use crate::io::plumbing::text::quoted;
use crate::io::plumbing::{bytes, payoffs};
use crate::io::{ReadError, ReadOptions};
use crate::names::Names;
use crate::{Amount, Game, SignedGame};

type Found<T> = Result<T, ReadError>;

/// Who owns each player.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Groups {
    /// The groups, in the order of their first players.
    pub names: Vec<String>,
    /// For each player, in the game's order, the place of its group in `names`.
    pub owners: Vec<usize>,
}

impl Groups {
    #[doc(hidden)]
    pub fn new(names: Vec<String>, owners: Vec<usize>) -> Self {
        Self { names, owners }
    }
}

/// Reads a `player,payoff` table into one amount for each player, in the game's order.
///
/// The header is optional; if it is there, further columns are ignored. Each player must appear exactly once. Of the
/// options, the encoding, delimiter, header, decimal mark, sheet and range apply.
pub fn read_payoffs(input: impl Read, name: &str, game: &Game, options: &ReadOptions) -> Found<Vec<Amount>> {
    Ok(SideTable::new(&all_of(input, name)?, name, options).payoffs(game)?.0)
}

/// Reads a `player,group` table. The rules are those of [`read_payoffs`].
pub fn read_groups(input: impl Read, name: &str, game: &Game, options: &ReadOptions) -> Found<Groups> {
    SideTable::new(&all_of(input, name)?, name, options).groups(game)
}

/// Reads a `player,amount` table of what the players earn alone, for [`Game::surplus`](crate::Game::surplus).
/// An unlisted player has 0. Otherwise the rules are those of [`read_payoffs`].
pub fn read_outside_options(
    input: impl Read,
    name: &str,
    game: &impl AsRef<SignedGame>,
    options: &ReadOptions,
) -> Found<Vec<Amount>> {
    Ok(SideTable::new(&all_of(input, name)?, name, options).outside_options(game.as_ref())?.0)
}

/// Reads a `player,capacity` table of how many partners the players may have. An unlisted player has 1. Otherwise the
/// rules are those of [`read_payoffs`].
pub fn read_capacities(
    input: impl Read,
    name: &str,
    game: &impl AsRef<SignedGame>,
    options: &ReadOptions,
) -> Found<Vec<usize>> {
    SideTable::new(&all_of(input, name)?, name, options).capacities(game.as_ref())
}

fn all_of(input: impl Read, name: &str) -> Found<Vec<u8>> {
    bytes::read_all(input, 0).map_err(|error| error.in_file(name))
}

/// With amounts, each says how they were written.
#[doc(hidden)]
impl SideTable<'_> {
    pub fn payoffs(&mut self, game: &Game) -> Found<(Vec<Amount>, Notation)> {
        self.amounts(&mut Cow::Borrowed(&game.signed.names), Kind::PAYOFFS, game.player_count())
    }

    pub fn outside_options(&mut self, game: &SignedGame) -> Found<(Vec<Amount>, Notation)> {
        let (amounts, notation) = self.amounts(&mut Cow::Borrowed(&game.names), Kind::OPTIONS, 0)?;
        self.notes.extend(payoffs::note_on_options(&amounts));
        Ok((amounts, notation))
    }

    pub fn capacities(&mut self, game: &SignedGame) -> Found<Vec<usize>> {
        let found = self.values(&mut Cow::Borrowed(&game.names), Kind::CAPACITIES, 0, capacity)?;
        Ok(found.into_iter().map(|capacity| capacity.unwrap_or(1)).collect())
    }

    pub fn groups(&mut self, game: &Game) -> Found<Groups> {
        let group = |_: &mut Numbers, row: &Row, column| match row.get(column) {
            "" => Err(row.refuse(column, "the group is missing; fill it in")),
            group => Ok(name_in(group).into_owned()),
        };
        let count = game.player_count();
        let found = self.values(&mut Cow::Borrowed(&game.signed.names), Kind::GROUPS, count, group)?;
        let (mut names, mut places) = (Vec::new(), HashMap::new());
        let owners = Vec::from_iter(found.iter().take(count).flatten().map(|group| {
            *places.entry(group).or_insert_with(|| {
                names.push(group.clone());
                names.len() - 1
            })
        }));
        match names::doubt_on_twins(&names::twins(names.iter().map(String::as_str)), "group") {
            Some(doubt) => Err(doubt.with_cures(|_| false).in_file(self.name)),
            None => Ok(Groups { names, owners }),
        }
    }

    /// The first `required` of `groups` must have a row, and any other has 0 without one. Under `skip_absent` only those count.
    pub fn targets(&mut self, groups: &[String], required: usize) -> Found<(Vec<Amount>, Notation)> {
        let (mut amounts, notation) = self.amounts(&mut indexed(groups)?, Kind::TARGETS, required)?;
        amounts.truncate(if self.options.skip_absent { required } else { groups.len() });
        Ok((amounts, notation))
    }

    /// Its rows, which may also name other groups than these.
    pub fn credits(&mut self, groups: &[String]) -> Found<(Vec<(String, Amount)>, Notation)> {
        let (mut names, mut notation) = (indexed(groups)?, Notation::Whole);
        let found = self.values(&mut names, Kind::CREDITS, 0, amount("amount", &mut notation))?;
        payoffs::check_sum(Vec::from_iter(found.iter().flatten()).into_iter())
            .map_err(|it| it.in_file(self.name))?;
        Ok((
            names.iter().zip(found).filter_map(|(name, it)| Some((name.to_owned(), it?))).collect(),
            notation,
        ))
    }

    /// One without a row has 0.
    fn amounts(
        &mut self,
        names: &mut Cow<Names>,
        kind: Kind,
        required: usize,
    ) -> Found<(Vec<Amount>, Notation)> {
        let mut notation = Notation::Whole;
        let found = self.values(names, kind, required, amount(kind.noun, &mut notation))?;
        let amounts = Vec::from_iter(found.into_iter().map(Option::unwrap_or_default));
        payoffs::check_sum(amounts.iter()).map_err(|error| error.in_file(self.name))?;
        Ok((amounts, notation))
    }
}

fn indexed(groups: &[String]) -> Found<Cow<'static, Names>> {
    let mut names = Names::default();
    names.find_or_add_all(groups)?;
    Ok(Cow::Owned(names))
}

/// It may be as long as exact answers are.
fn amount(noun: &str, notation: &mut Notation) -> impl FnMut(&mut Numbers, &Row, usize) -> Found<Amount> {
    move |numbers, row, column| {
        payoffs::check_length(row.get(column)).map_err(|error| row.blame(column, error))?;
        let (amount, written) =
            numbers.parse(row, column, noun, |it| Ok((Amount::parse_unbounded(it)?, Notation::of(it))))?;
        *notation = written.max(*notation);
        Ok(amount)
    }
}

fn capacity(numbers: &mut Numbers, row: &Row, column: usize) -> Found<usize> {
    let text = row.get(column);
    let fault = match numbers.parse(row, column, "capacity", str::parse::<Amount>) {
        Ok(amount) if amount.is_negative() => "is negative",
        Ok(amount) if !amount.is_integer() => "is not a whole number",
        Ok(amount) => match usize::try_from(amount.0.numerator()) {
            Ok(capacity) => return Ok(capacity),
            Err(_) => "is too large",
        },
        Err(_) if is_text(text) => "is not a number",
        Err(error) => return Err(error),
    };
    let cure = "write how many partners the player may have, such as 0, 1 or 50";
    Err(row.refuse(column, format!("the capacity {} {fault}; {cure}", quoted(text))))
}
