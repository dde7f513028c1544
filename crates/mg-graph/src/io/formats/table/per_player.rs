//! Tables that give a value for each player of a game: its payoff, group, outside option or capacity.

use std::io::Read;

use super::cell_kinds::is_text;
use super::layout::{Layout, PerPlayer};
use super::numbers::Numbers;
use super::row::Row;
use super::source::Source;
use super::survey::{Holds, Wanted};
use super::{name_spelling, read, writer};
use crate::internal::Notation;
use crate::io::plumbing::text::quoted;
use crate::io::plumbing::weight::Weight;
use crate::io::plumbing::{bytes, decode, payoffs};
use crate::io::{ReadError, ReadOptions};
use crate::{Amount, Game, SignedGame};

/// Reads a `player,payoff` table into one amount for each player, in the game's order.
///
/// The header is optional; if it is there, further columns are ignored. Each player must appear exactly once. Of the
/// options, the encoding, delimiter, header, decimal mark, sheet and range apply.
pub fn read_payoffs(
    input: impl Read,
    name: &str,
    game: &Game,
    options: &ReadOptions,
) -> Result<Vec<Amount>, ReadError> {
    read_payoffs_noting(input, name, game, options, &mut Vec::new()).map(|(payoffs, _)| payoffs)
}

/// Like [`read_payoffs`], and says how they were written, and what was skipped or assumed.
#[doc(hidden)]
pub fn read_payoffs_noting(
    input: impl Read,
    name: &str,
    game: &Game,
    options: &ReadOptions,
    notes: &mut Vec<String>,
) -> Result<(Vec<Amount>, Notation), ReadError> {
    let game = game.as_ref();
    let read = |layout: &Layout<PerPlayer>| {
        let (mut numbers, mut notation) = (numbers(layout, options), Notation::Whole);
        let amounts = read::per_player(layout, game, "payoff", |row, column| {
            payoffs::check_length(row.get(column)).map_err(|error| row.blame(column, error))?;
            let parse = |plain: &str| Ok((Amount::parse_unbounded(plain)?, Notation::of(plain)));
            let (amount, written) = numbers.parse(row, column, "payoff", parse)?;
            notation = notation.max(written);
            Ok(amount)
        })?;
        payoffs::check_sum(amounts.iter())?;
        Ok((amounts, notation))
    };
    with_layout(input, game, ("payoff", Holds::Numbers), options, notes, read)
        .map_err(|error| error.in_file(name))
}

/// Reads a `player,amount` table of what the players earn alone, for [`Game::surplus`]. An unlisted player has 0.
/// Otherwise the rules are those of [`read_payoffs`].
pub fn read_outside_options(
    input: impl Read,
    name: &str,
    game: &impl AsRef<SignedGame>,
    options: &ReadOptions,
) -> Result<Vec<Amount>, ReadError> {
    read_outside_options_noting(input, name, game.as_ref(), options, &mut Vec::new())
        .map(|(amounts, _)| amounts)
}

/// Like [`read_outside_options`], and says how they were written, and what was skipped or assumed.
#[doc(hidden)]
pub fn read_outside_options_noting(
    input: impl Read,
    name: &str,
    game: &SignedGame,
    options: &ReadOptions,
    notes: &mut Vec<String>,
) -> Result<(Vec<Amount>, Notation), ReadError> {
    let read = |layout: &Layout<PerPlayer>| {
        let (mut numbers, mut notation) = (numbers(layout, options), Notation::Whole);
        let amounts = read::listed(layout, game, "amount", |row, column| {
            let weight = numbers.parse(row, column, "amount", Weight::from_plain)?;
            notation = notation.max(weight.notation);
            Ok(weight.amount())
        })?;
        let amounts = Vec::from_iter(amounts.into_iter().map(|amount| amount.flatten().unwrap_or_default()));
        payoffs::check_sum(amounts.iter())?;
        Ok((amounts, notation))
    };
    let found = with_layout(input, game, ("amount", Holds::SomeNumbers), options, notes, read);
    found
        .inspect(|(amounts, _)| notes.extend(payoffs::doubt_on_options(amounts)))
        .map_err(|error| error.in_file(name))
}

/// Reads a `player,capacity` table of how many partners the players may have. An unlisted player has 1. Otherwise the
/// rules are those of [`read_payoffs`].
pub fn read_capacities(
    input: impl Read,
    name: &str,
    game: &impl AsRef<SignedGame>,
    options: &ReadOptions,
) -> Result<Vec<usize>, ReadError> {
    read_capacities_noting(input, name, game.as_ref(), options, &mut Vec::new())
}

/// Like [`read_capacities`], and says what was skipped or assumed.
#[doc(hidden)]
pub fn read_capacities_noting(
    input: impl Read,
    name: &str,
    game: &SignedGame,
    options: &ReadOptions,
    notes: &mut Vec<String>,
) -> Result<Vec<usize>, ReadError> {
    let read = |layout: &Layout<PerPlayer>| {
        let mut numbers = numbers(layout, options);
        let capacities =
            read::listed(layout, game, "capacity", |row, column| capacity(row, column, &mut numbers))?;
        Ok(capacities.into_iter().map(|capacity| capacity.unwrap_or(1)).collect())
    };
    with_layout(input, game, ("capacity", Holds::SomeNumbers), options, notes, read)
        .map_err(|error| error.in_file(name))
}

fn capacity(row: &Row, column: usize, numbers: &mut Numbers) -> Result<usize, ReadError> {
    let text = row.get(column);
    let fault = match numbers.parse(row, column, "capacity", str::parse::<Amount>) {
        Ok(amount) if amount.is_negative() => "is negative",
        Ok(amount) if !amount.is_integer() => "is not a whole number",
        Ok(amount) => match usize::try_from(amount.0.numerator()) {
            Ok(capacity) => return Ok(capacity),
            Err(_) => "is too large",
        },
        Err(_) if is_text(text) && !text.starts_with('=') => "is not a number",
        Err(error) => return Err(error),
    };
    let cause = format!(
        "the capacity {} {fault}; write how many partners the player may have, such as 0, 1 or 50",
        quoted(text)
    );
    Err(row.blame(column, ReadError::invalid(cause)))
}

fn numbers<'a>(layout: &Layout<'a, PerPlayer>, options: &ReadOptions) -> Numbers<'a> {
    Numbers::new(&layout.table, layout.shape.value..layout.shape.value + 1, options.decimal_mark)
}

/// Who owns each player.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Groups {
    /// The groups, in the order of their first players.
    pub names: Vec<String>,
    /// For each player, in the game's order, the place of its group in `names`.
    pub owners: Vec<usize>,
}

/// Reads a `player,group` table. The rules are those of [`read_payoffs`].
pub fn read_groups(
    input: impl Read,
    name: &str,
    game: &Game,
    options: &ReadOptions,
) -> Result<Groups, ReadError> {
    read_groups_noting(input, name, game, options, &mut Vec::new())
}

/// Like [`read_groups`], and says what was skipped or assumed.
#[doc(hidden)]
pub fn read_groups_noting(
    input: impl Read,
    name: &str,
    game: &Game,
    options: &ReadOptions,
    notes: &mut Vec<String>,
) -> Result<Groups, ReadError> {
    let (mut names, mut places) = (Vec::new(), std::collections::HashMap::new());
    let group = |row: &Row, column| match row.get(column) {
        "" => Err(row.blame(column, ReadError::invalid("the group is missing; fill it in"))),
        group => Ok(writer::name_in(group).into_owned()),
    };
    let game = game.as_ref();
    let groups = with_layout(input, game, ("group", Holds::Names), options, notes, |layout| {
        read::per_player(layout, game, "group", group)
    });
    let place = |group: String| {
        *places.entry(group).or_insert_with_key(|group| {
            names.push(group.clone());
            names.len() - 1
        })
    };
    let owners = groups.map_err(|error| error.in_file(name))?.into_iter().map(place).collect();
    notes.extend(name_spelling::doubts(names.iter().map(String::as_str), "group"));
    Ok(Groups { names, owners })
}

/// Opens and surveys a table, and has `read` take its values.
fn with_layout<T>(
    input: impl Read,
    game: &SignedGame,
    (noun, holds): (&str, Holds),
    options: &ReadOptions,
    notes: &mut Vec<String>,
    read: impl FnOnce(&Layout<PerPlayer>) -> Result<T, ReadError>,
) -> Result<T, ReadError> {
    let wanted = Wanted { noun, holds, is_player: &|cell| read::find(game, cell).is_some() };
    let (bytes, mut options, text) = (bytes::read_all(input, 0)?, options.clone(), &mut String::new());
    let source = if bytes::is_workbook(&bytes) {
        let mut advised = Vec::new();
        let source = Source::of_workbook(&bytes, &options, &|table| wanted.rank(table), &mut advised)?;
        // The flags that these notes end with would apply to the game's file.
        notes.extend(
            advised.iter().map(|note| note.rsplit_once("; ").map_or(&**note, |(fact, _)| fact).to_owned()),
        );
        source
    } else {
        *text = decode::text(
            bytes,
            &format!("give a table player,{noun}, with one row for each player"),
            &options,
            notes,
        )?;
        // The header of a written result shows its delimiter, whatever the names below it hold.
        options.delimiter = options.delimiter.or(text.starts_with(&format!("player,{noun}")).then_some(','));
        Source::of_text(text, &options)?
    };
    let has_hashtags =
        (0..game.network().player_count()).any(|player| game.name(player).starts_with(['#', '%']));
    let table = source.table(&options)?.resplit(|splitter| splitter.has_hashtags = has_hashtags);
    let values = wanted.layout(&table, &options).and_then(|layout| {
        layout.note_left_out(false, notes);
        read(&layout)
    });
    values.map_err(|error| source.locate(error))
}
