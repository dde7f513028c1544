//! The tables that go with a game, and give a value for each player or for each group.

use std::borrow::Cow;
use std::io::Read;

use hashbrown::HashMap;

use super::kinds::Kind;
use super::layout::PerPlayer;
use super::numbers::Numbers;
use super::read::SideTable;
use super::row::{Row, name_in};
use super::veto::names;
use crate::io::plumbing::payoffs;
use crate::io::{Listed, ReadError, ReadOptions};
use crate::names::Names;
use crate::{Amount, Notation, SignedGame};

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
    /// The groups with these fields.
    pub fn new(names: Vec<String>, owners: Vec<usize>) -> Self {
        Self { names, owners }
    }
}

/// Reads a `player,payoff` table into one amount for each player, in the game's order.
///
/// The header is optional; if it is there, further columns are ignored. Each player must appear exactly once. Of the
/// options, the encoding, delimiter, header, decimal mark, sheet and range apply.
pub fn read_payoffs(
    input: impl Read,
    name: &str,
    game: &impl AsRef<SignedGame>,
    options: &ReadOptions,
) -> Found<Listed<Vec<Amount>>> {
    let (table, names) = (SideTable::open(input, name, options)?, &game.as_ref().names);
    Ok(amounts(table, &mut Cow::Borrowed(names), Kind::PAYOFFS, names.len())?.map(zero_if_absent))
}

/// Reads a `player,group` table. The rules are those of [`read_payoffs`].
pub fn read_groups(
    input: impl Read,
    name: &str,
    game: &impl AsRef<SignedGame>,
    options: &ReadOptions,
) -> Found<Listed<Groups>> {
    let (mut table, players) = (SideTable::open(input, name, options)?, &game.as_ref().names);
    let group =
        |_: &mut Numbers, row: &Row, &PerPlayer { value: column, .. }: &PerPlayer| match row.get(column) {
            "" => Err(row.refuse(column, "the group is missing; fill it in")),
            group => Ok(name_in(group).into_owned()),
        };
    let found = table.values(&mut Cow::Borrowed(players), Kind::GROUPS, players.len(), group)?;
    let (mut names, mut places) = (Vec::new(), HashMap::new());
    let owners = Vec::from_iter(found.iter().take(players.len()).flatten().map(|group| {
        *places.entry(group).or_insert_with(|| {
            names.push(group.clone());
            names.len() - 1
        })
    }));
    match names::doubt_on_twins(&names::twins(names.iter().map(String::as_str)), "group") {
        Some(doubt) => Err(doubt.with_cures(|_| false).in_file(name)),
        None => {
            Ok(Listed { values: Groups { names, owners }, notation: Notation::Whole, notes: table.notes })
        }
    }
}

/// Reads a `group,amount` table of shares. The first `required` of `groups` must have a row, and the others may. Under
/// [`skip_absent`](ReadOptions::skip_absent) only the required ones count.
pub fn read_targets(
    input: impl Read,
    name: &str,
    groups: &[String],
    required: usize,
    options: &ReadOptions,
) -> Found<Listed<Vec<(String, Amount)>>> {
    let found =
        amounts(SideTable::open(input, name, options)?, &mut indexed(groups)?, Kind::TARGETS, required)?;
    let counted = if options.skip_absent { &groups[..required] } else { groups };
    Ok(found.map(|amounts| by_name(counted.iter().map(String::as_str), amounts)))
}

/// Reads a `group,amount` table of credits, which may also name other groups than these.
pub fn read_credits(
    input: impl Read,
    name: &str,
    groups: &[String],
    options: &ReadOptions,
) -> Found<Listed<Vec<(String, Amount)>>> {
    let mut names = indexed(groups)?;
    let found = amounts(SideTable::open(input, name, options)?, &mut names, Kind::CREDITS, 0)?;
    Ok(found.map(|amounts| by_name(names.iter(), amounts)))
}

/// It may be as long as exact answers are.
pub(super) fn amount(
    numbers: &mut Numbers,
    row: &Row,
    column: usize,
    noun: &str,
) -> Found<(Amount, Notation)> {
    payoffs::check_length(row.get(column)).map_err(|error| row.blame(column, error))?;
    numbers.parse(row, column, noun, |it| Ok((Amount::parse_unbounded(it)?, Notation::of(it))))
}

fn amounts(
    mut table: SideTable,
    names: &mut Cow<Names>,
    kind: Kind,
    required: usize,
) -> Found<Listed<Vec<Option<Amount>>>> {
    let mut notation = Notation::Whole;
    let values = table.values(names, kind, required, |numbers, row, shape| {
        let (amount, written) = amount(numbers, row, shape.value, kind.noun)?;
        notation = written.max(notation);
        Ok(amount)
    })?;
    payoffs::check_sum(Vec::from_iter(values.iter().flatten()).into_iter())
        .map_err(|it| it.in_file(table.name))?;
    Ok(Listed { values, notation, notes: table.notes })
}

fn zero_if_absent(amounts: Vec<Option<Amount>>) -> Vec<Amount> {
    amounts.into_iter().map(Option::unwrap_or_default).collect()
}

fn by_name<'a>(names: impl Iterator<Item = &'a str>, amounts: Vec<Option<Amount>>) -> Vec<(String, Amount)> {
    names.zip(amounts).filter_map(|(name, amount)| Some((name.to_owned(), amount?))).collect()
}

fn indexed(groups: &[String]) -> Found<Cow<'static, Names>> {
    let mut names = Names::default();
    names.find_or_add_all(groups)?;
    Ok(Cow::Owned(names))
}
