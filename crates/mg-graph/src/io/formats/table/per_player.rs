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
use crate::io::plumbing::text::listed;
use crate::io::plumbing::text::quoted;
use crate::io::plumbing::{bytes, payoffs};
use crate::io::{Note, ReadError, ReadOptions};
use crate::names::Names;
use crate::{Amount, Meaning, Notation, Side, SignedGame};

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

/// What a table that goes with a game holds, and how it was read.
#[derive(Clone, Debug)]
pub struct Listed<T> {
    /// Its entries.
    pub values: T,
    /// How any amounts among them were written.
    pub notation: Notation,
    /// What was left out.
    pub notes: Vec<Note>,
}

impl<T> Listed<T> {
    /// The same table, with its entries in another form.
    pub fn map<U>(self, convert: impl FnOnce(T) -> U) -> Listed<U> {
        Listed { values: convert(self.values), notation: self.notation, notes: self.notes }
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
    let group = |_: &mut Numbers, row: &Row, column| match row.get(column) {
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

/// Reads a `player,amount` table of what the players earn alone, for [`Game::surplus`](crate::Game::surplus).
/// An unlisted player has 0. Otherwise the rules are those of [`read_payoffs`].
pub fn read_outside_options(
    input: impl Read,
    name: &str,
    game: &impl AsRef<SignedGame>,
    options: &ReadOptions,
) -> Found<Listed<Vec<Amount>>> {
    let (table, names) = (SideTable::open(input, name, options)?, &game.as_ref().names);
    let mut found = amounts(table, &mut Cow::Borrowed(names), Kind::OPTIONS, 0)?.map(zero_if_absent);
    found.notes.extend(payoffs::note_on_options(&found.values));
    Ok(found)
}

/// Reads a `player,capacity` table of how many partners the players may have. An unlisted player has 1. For ranks,
/// a table of all that was chosen may also list what nobody chose. Otherwise the rules are those of [`read_payoffs`].
pub fn read_capacities(
    input: impl Read,
    name: &str,
    game: &impl AsRef<SignedGame>,
    options: &ReadOptions,
) -> Found<Listed<Vec<usize>>> {
    let (game, bytes) = (game.as_ref(), bytes::read_all(input, 0).map_err(|error| error.in_file(name))?);
    let read = |skip_absent| {
        let (options, mut names) =
            (ReadOptions { skip_absent, ..options.clone() }, Cow::Borrowed(&game.names));
        let mut table = SideTable::open(&*bytes, name, &options)?;
        let mut values = table.values(&mut names, Kind::CAPACITIES, 0, capacity)?;
        if names.len() > game.names.len() {
            let others = listed(names.iter().skip(game.names.len()));
            table.notes.push(Note::Other(format!("skipped what nobody chose: {others}")));
        }
        values.truncate(game.names.len());
        Ok(Listed { values, notation: Notation::Whole, notes: table.notes })
    };
    // With a row for all that was chosen and for nobody who chooses, a further name is no misspelling.
    let has_just_the_chosen = |found: &Listed<Vec<Option<usize>>>| {
        let rows = found.values.iter().map(|row| if row.is_some() { Side::Right } else { Side::Left });
        game.wording.meaning == Meaning::Ranks
            && game.market().is_some_and(|sides| rows.eq(sides.iter().copied()))
    };
    let found =
        read(false).or_else(|fault: ReadError| read(true).ok().filter(has_just_the_chosen).ok_or(fault))?;
    Ok(found.map(|values| values.into_iter().map(|capacity| capacity.unwrap_or(1)).collect()))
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

/// They may be as long as exact answers are.
fn amounts(
    mut table: SideTable,
    names: &mut Cow<Names>,
    kind: Kind,
    required: usize,
) -> Found<Listed<Vec<Option<Amount>>>> {
    let mut notation = Notation::Whole;
    let values = table.values(names, kind, required, |numbers, row, column| {
        payoffs::check_length(row.get(column)).map_err(|error| row.blame(column, error))?;
        let (amount, written) = numbers
            .parse(row, column, kind.noun, |it| Ok((Amount::parse_unbounded(it)?, Notation::of(it))))?;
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
