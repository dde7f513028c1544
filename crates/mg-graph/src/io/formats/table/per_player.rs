//! Tables that give a value for each player of a game: its payoff or its group. Other such tables open the same way.

use std::io::Read;

use super::cursor::Table;
use super::grammar::per_player::Wanted;
use super::kinds::Kind;
use super::layout::{Layout, PerPlayer};
use super::numbers::Numbers;
use super::read;
use super::read::Roster;
use super::row::{Row, name_in};
use super::sheet::Worksheet;
use super::source::{self, Source};
use super::veto::names;
use crate::internal::Notation;
use crate::io::plumbing::text::listed;
use crate::io::plumbing::{bytes, decode, payoffs};
use crate::io::{Note, ReadError, ReadOptions};
use crate::{Amount, Game};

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
    notes: &mut Vec<Note>,
) -> Result<(Vec<Amount>, Notation), ReadError> {
    let roster = &Roster::of(game.as_ref());
    let read = |layout: &Layout<PerPlayer>| {
        let (amounts, notation) = long_amounts(layout, roster, Kind::PAYOFFS, options)?;
        read::refuse_missing(&amounts, roster, Kind::PAYOFFS)?;
        Ok((amounts.into_iter().flatten().collect(), notation))
    };
    with_layout(input, roster, Kind::PAYOFFS, options, notes, read).map_err(|error| error.in_file(name))
}

/// Amounts that may be as long as exact answers are, and how they were written.
pub(super) fn long_amounts(
    layout: &Layout<PerPlayer>,
    roster: &Roster,
    kind: Kind,
    options: &ReadOptions,
) -> Result<(Vec<Option<Amount>>, Notation), ReadError> {
    let (mut numbers, mut notation) = (numbers(layout, options), Notation::Whole);
    let amounts = read::listed(layout, roster, kind, |row, column| {
        payoffs::check_length(row.get(column)).map_err(|error| row.blame(column, error))?;
        let parse = |plain: &str| Ok((Amount::parse_unbounded(plain)?, Notation::of(plain)));
        let (amount, written) = numbers.parse(row, column, kind.noun, parse)?;
        notation = notation.max(written);
        Ok(amount)
    })?;
    numbers.doubt_on_units().map_or(Ok(()), Err)?;
    payoffs::check_sum(Vec::from_iter(amounts.iter().flatten()).into_iter())?;
    Ok((amounts, notation))
}

pub(super) fn numbers<'a>(layout: &Layout<'a, PerPlayer>, options: &ReadOptions) -> Numbers<'a> {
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

impl Groups {
    #[doc(hidden)]
    pub fn new(names: Vec<String>, owners: Vec<usize>) -> Self {
        Self { names, owners }
    }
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
    notes: &mut Vec<Note>,
) -> Result<Groups, ReadError> {
    let (mut names, mut places) = (Vec::new(), std::collections::HashMap::new());
    let group = |row: &Row, column| match row.get(column) {
        "" => Err(row.blame(column, ReadError::invalid("the group is missing; fill it in"))),
        group => Ok(name_in(group).into_owned()),
    };
    let roster = &Roster::of(game.as_ref());
    let groups = with_layout(input, roster, Kind::GROUPS, options, notes, |layout| {
        let all = options.skip_absent.then(|| roster.extended(layout)).transpose()?;
        let mut groups = read::listed(
            layout,
            all.as_ref().map(Roster::new).as_ref().unwrap_or(roster),
            Kind::GROUPS,
            group,
        )?;
        groups.truncate(roster.count());
        read::refuse_missing(&groups, roster, Kind::GROUPS).map(|()| groups)
    });
    let place = |group: String| {
        *places.entry(group).or_insert_with_key(|group| {
            names.push(group.clone());
            names.len() - 1
        })
    };
    let owners = groups.map_err(|error| error.in_file(name))?.into_iter().flatten().map(place).collect();
    let twins = Vec::from_iter(
        names::twins(names.iter().map(String::as_str)).into_iter().map(|it| it.map(str::to_owned)),
    );
    match names::doubt_on_twins(&twins, "group") {
        Some(doubt) => Err(doubt.with_cures(|_| false).in_file(name)),
        None => Ok(Groups { names, owners }),
    }
}

/// Opens and surveys a table, and has `read` take its values.
pub(super) fn with_layout<T>(
    input: impl Read,
    roster: &Roster,
    kind: Kind,
    options: &ReadOptions,
    notes: &mut Vec<Note>,
    read: impl FnOnce(&Layout<PerPlayer>) -> Result<T, ReadError>,
) -> Result<T, ReadError> {
    let (wanted, Kind { owner, noun, .. }) =
        (Wanted { kind, is_player: &|cell| roster.find(cell).is_some() }, kind);
    let (bytes, mut options) = (bytes::read_all(input, 0)?, options.clone());
    let (sheets, text);
    let source = if bytes::is_workbook(&bytes) {
        sheets = source::open_workbook(&bytes, &options)?;
        Source::Worksheet(fitting_sheet(&sheets, &wanted)?)
    } else {
        let cure = format!("give a table {owner},{noun}, with one row for each {owner}");
        text = decode::text(bytes, &cure, options.encoding.as_deref())?;
        // The header of a written result shows its delimiter, whatever the names below it hold.
        options.delimiter = options.delimiter.or(text.starts_with(&format!("{owner},{noun}")).then_some(','));
        Source::of_text(&text, &options)?
    };
    let has_hashtags = (0..roster.count()).any(|at| roster.name(at).starts_with(['#', '%']));
    let table = source.table(&options)?.resplit(|splitter| splitter.has_hashtags = has_hashtags);
    let values = wanted.layout(&table, &options).and_then(|layout| {
        layout.note_left_out(notes);
        read(&layout)
    });
    values.map_err(|error| source.locate(error))
}

/// The only sheet that fits best.
fn fitting_sheet<'s>(sheets: &'s [Worksheet], wanted: &Wanted) -> Result<&'s Worksheet, ReadError> {
    let ranks: Vec<_> = sheets.iter().map(|sheet| wanted.rank(&Table::of_sheet(&sheet.cells))).collect();
    let best = ranks.iter().copied().max().filter(|best| best.contains(&true));
    match Vec::from_iter(sheets.iter().zip(ranks).filter(|it| Some(it.1) == best).map(|it| it.0))[..] {
        [] => Ok(source::first_filled(sheets)),
        [only] => Ok(only),
        ref several => {
            let (names, Kind { owner, noun, .. }) =
                (listed(several.iter().map(|sheet| &*sheet.name)), wanted.kind);
            Err(ReadError::invalid(format!(
                "any of the sheets {names} could hold the table; head only one {owner},{noun}"
            )))
        }
    }
}
