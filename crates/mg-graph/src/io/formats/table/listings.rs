//! Tables of outside options, capacities and quantities, and the entry that a cell holds.

use std::borrow::Cow;
use std::io::Read;

use super::cell_kinds::{Mark, is_text};
use super::kinds::Kind;
use super::layout::PerPlayer;
use super::numbers::Numbers;
use super::per_player::amount;
use super::read::SideTable;
use super::row::Row;
use crate::io::listing::ends;
use crate::io::plumbing::text::{listed, quoted};
use crate::io::plumbing::{bytes, payoffs};
use crate::io::{Entries, Entry, Listed, Listing, Note, ReadError, ReadOptions};
use crate::{Meaning, Notation, Side, SignedGame};

impl Listing {
    /// Reads a table `player,amount`, `player,capacity` or `player,quantity`, which need not list everyone. Capacities may
    /// have a column `minimum`, and for ranks a table of all that was chosen may also list what nobody chose. Otherwise the
    /// rules are those of [`read_payoffs`](crate::io::read_payoffs).
    pub fn read_table(
        self,
        input: impl Read,
        name: &str,
        game: &impl AsRef<SignedGame>,
        options: &ReadOptions,
    ) -> Result<Entries, ReadError> {
        let (game, bytes) = (game.as_ref(), bytes::read_all(input, 0).map_err(|error| error.in_file(name))?);
        let read = |skip_absent| {
            let (options, mut names) =
                (ReadOptions { skip_absent, ..options.clone() }, Cow::Borrowed(&game.names));
            let (mut table, mut notation) = (SideTable::open(&*bytes, name, &options)?, Notation::Whole);
            let kind = [Kind::OPTIONS, Kind::CAPACITIES, Kind::QUANTITIES][self as usize];
            let mut values = table.values(&mut names, kind, 0, |numbers, row, shape: &PerPlayer| {
                self.read_cell(numbers, row, (shape.minimum, shape.value), &mut notation)
            })?;
            let mut unchosen = names.iter().zip(&values).skip(game.names.len());
            let unmet = unchosen
                .find(|it| it.1.as_ref().is_some_and(|entry| entry.minimum > 0))
                .map(|it| quoted(it.0));
            if names.len() > game.names.len() {
                let others = listed(names.iter().skip(game.names.len()));
                table.notes.push(Note::Other(format!("skipped what nobody chose: {others}")));
            }
            values.truncate(game.names.len());
            let amounts = Vec::from_iter(values.iter().flatten().map(|entry| &entry.amount));
            payoffs::check_sum(amounts.into_iter()).map_err(|error| error.in_file(name))?;
            Ok((Listed { values, notation, notes: table.notes }, unmet))
        };
        // With a row for all that was chosen and for nobody who chooses, a further name is no misspelling.
        let has_just_the_chosen = |(found, _): &(Entries, _)| {
            let rows = found.values.iter().map(|row| if row.is_some() { Side::Right } else { Side::Left });
            game.wording.meaning == Meaning::Ranks
                && game.market().is_some_and(|sides| rows.eq(sides.iter().copied()))
        };
        let (found, unmet) = read(false)
            .or_else(|fault: ReadError| read(true).ok().filter(has_just_the_chosen).ok_or(fault))?;
        let Some(unchosen) = unmet else { return Ok(found) };
        let cause =
            format!("the minimum of {unchosen} cannot be met, since nobody chose it; lower that to 0");
        Err(ReadError::invalid(cause).in_file(name))
    }

    /// The entry in a column, with any column of minimums.
    pub(super) fn read_cell(
        self,
        numbers: &mut Numbers,
        row: &Row,
        (minimums, column): (Option<usize>, usize),
        notation: &mut Notation,
    ) -> Result<Entry, ReadError> {
        let (text, is_capacity) = (row.get(column), self == Self::Capacities);
        let noun = if self == Self::OutsideOptions { "amount" } else { self.noun() };
        let (mut least, most) = match text.contains("..").then(|| ends(text)).flatten() {
            Some(range) => range,
            None => match amount(numbers, row, column, noun) {
                Ok((most, written)) => {
                    *notation = if is_capacity { *notation } else { written.max(*notation) };
                    (None, most)
                }
                Err(_) if is_capacity && is_text(text) => {
                    let cure = "write how many partners the player may have, such as 0, 1 or 50";
                    return Err(
                        row.refuse(column, format!("the capacity {} is not a number; {cure}", quoted(text)))
                    );
                }
                Err(error) => return Err(error),
            },
        };
        if let Some(own) = minimums.filter(|&own| !is_blank(row.get(own)))
            && least.replace(amount(numbers, row, own, "minimum")?.0).is_some()
        {
            return Err(row.refuse(own, "the capacity has a minimum already; remove one"));
        }
        self.entry(least, most).map_err(|cause| row.refuse(column, cause))
    }
}

pub(super) fn is_blank(text: &str) -> bool {
    text.is_empty() || Mark::of(text) == Some(Mark::Nothing)
}
