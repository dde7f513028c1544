//! The tables `group,amount` of a fair matching: targets and credits.

use super::kinds::Kind;
use super::layout::{Layout, PerPlayer};
use super::per_player::{long_amounts, with_layout};
use super::read::{self, Roster};
use crate::Amount;
use crate::internal::Notation;
use crate::io::{Note, ReadError, ReadOptions};
use crate::names::Names;

/// Reads an amount for each of `groups`, and says how they were written. The first `required` must have a row, and any
/// other has 0 without one. Under `skip_absent` only those count.
#[doc(hidden)]
pub fn read_targets(
    input: &[u8],
    name: &str,
    (groups, required): (&[String], usize),
    options: &ReadOptions,
    notes: &mut Vec<Note>,
) -> Result<(Vec<Amount>, Notation), ReadError> {
    let names = indexed(groups)?;
    let roster = &Roster::new(&names);
    let read = |layout: &Layout<PerPlayer>| {
        let all = options.skip_absent.then(|| roster.extended(layout)).transpose()?;
        let (mut amounts, notation) = long_amounts(
            layout,
            all.as_ref().map(Roster::new).as_ref().unwrap_or(roster),
            Kind::TARGETS,
            options,
        )?;
        amounts.truncate(if options.skip_absent { required } else { groups.len() });
        read::refuse_missing(&amounts[..required], roster, Kind::TARGETS)?;
        Ok((amounts.into_iter().map(Option::unwrap_or_default).collect(), notation))
    };
    with_layout(input, roster, Kind::TARGETS, options, notes, read).map_err(|error| error.in_file(name))
}

/// Reads the rows of a table that may also name other groups than these, and says how the amounts were written.
#[doc(hidden)]
pub fn read_credits(
    input: &[u8],
    name: &str,
    groups: &[String],
    options: &ReadOptions,
    notes: &mut Vec<Note>,
) -> Result<(Vec<(String, Amount)>, Notation), ReadError> {
    let known = indexed(groups)?;
    let read = |layout: &Layout<PerPlayer>| {
        let all = Roster::new(&known).extended(layout)?;
        let roster = &Roster::new(&all);
        let (amounts, notation) = long_amounts(layout, roster, Kind::CREDITS, options)?;
        let named =
            amounts.into_iter().enumerate().filter_map(|(at, it)| Some((roster.name(at).to_owned(), it?)));
        Ok((named.collect(), notation))
    };
    with_layout(input, &Roster::new(&known), Kind::CREDITS, options, notes, read)
        .map_err(|error| error.in_file(name))
}

fn indexed(groups: &[String]) -> Result<Names, ReadError> {
    let mut names = Names::default();
    groups.iter().try_for_each(|group| names.find_or_add(group).map(drop))?;
    Ok(names)
}
