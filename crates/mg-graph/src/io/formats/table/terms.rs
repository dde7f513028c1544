//! The tables of outside options and of capacities, which may leave players out.

use std::io::Read;

use super::cell_kinds::is_text;
use super::kinds::Kind;
use super::layout::{Layout, PerPlayer};
use super::numbers::Numbers;
use super::per_player::{numbers, with_layout};
use super::read::{self, Roster};
use super::row::Row;
use crate::internal::Notation;
use crate::io::plumbing::payoffs;
use crate::io::plumbing::text::quoted;
use crate::io::plumbing::weight::Weight;
use crate::io::{Note, ReadError, ReadOptions};
use crate::{Amount, SignedGame};

/// Reads a `player,amount` table of what the players earn alone, for [`Game::surplus`](crate::Game::surplus).
/// An unlisted player has 0. Otherwise the rules are those of [`read_payoffs`](super::read_payoffs).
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
    notes: &mut Vec<Note>,
) -> Result<(Vec<Amount>, Notation), ReadError> {
    let roster = &Roster::of(game);
    let read = |layout: &Layout<PerPlayer>| {
        let (mut numbers, mut notation) = (numbers(layout, options), Notation::Whole);
        let amounts = read::listed(layout, roster, Kind::OPTIONS, |row, column| {
            let weight = numbers.parse(row, column, "amount", Weight::from_plain)?;
            notation = notation.max(weight.notation);
            Ok(weight.amount())
        })?;
        let amounts = Vec::from_iter(amounts.into_iter().map(|amount| amount.flatten().unwrap_or_default()));
        numbers.doubt_on_units().map_or(Ok(()), Err)?;
        payoffs::check_sum(amounts.iter())?;
        Ok((amounts, notation))
    };
    let (amounts, notation) = with_layout(input, roster, Kind::OPTIONS, options, notes, read)
        .map_err(|error| error.in_file(name))?;
    notes.extend(payoffs::note_on_options(&amounts));
    Ok((amounts, notation))
}

/// Reads a `player,capacity` table of how many partners the players may have. An unlisted player has 1. Otherwise the
/// rules are those of [`read_payoffs`](super::read_payoffs).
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
    notes: &mut Vec<Note>,
) -> Result<Vec<usize>, ReadError> {
    let roster = &Roster::of(game);
    let read = |layout: &Layout<PerPlayer>| {
        let mut numbers = numbers(layout, options);
        let capacities = read::listed(layout, roster, Kind::CAPACITIES, |row, column| {
            capacity(row, column, &mut numbers)
        })?;
        Ok(capacities.into_iter().map(|capacity| capacity.unwrap_or(1)).collect())
    };
    with_layout(input, roster, Kind::CAPACITIES, options, notes, read).map_err(|error| error.in_file(name))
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
