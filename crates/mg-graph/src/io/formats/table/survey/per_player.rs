//! The layout of a table that gives one value for each player of a game. The game's names are the best evidence.

use super::hints::{self, Hint};
use crate::io::formats::table::cell_kinds::is_number;
use crate::io::formats::table::cursor::Table;
use crate::io::formats::table::kinds::{Holds, Kind};
use crate::io::formats::table::layout::{Aside, Layout, PerPlayer, Role};
use crate::io::formats::table::remarks;
use crate::io::formats::table::row::Row;
use crate::io::formats::table::sheet::SUREST;
use crate::io::formats::table::vocabulary::{self, MOST_TITLES};
use crate::io::plumbing::text::quoted;
use crate::io::plumbing::weight_column::{among, words};
use crate::io::{ReadError, ReadOptions};

/// What such a table is to hold.
#[derive(Clone, Copy)]
pub(in crate::io::formats::table) struct Wanted<'w> {
    pub kind: Kind,
    pub is_player: &'w dyn Fn(&str) -> bool,
}

impl Wanted<'_> {
    fn is_numeric(&self) -> bool {
        self.kind.holds != Holds::Names
    }

    /// Whether a row with a name that is unknown must be reported, and not be taken as a heading or a remark.
    fn insists_on(&self, row: &Row) -> bool {
        self.kind.holds == Holds::SomeNumbers
            && row.is_wide()
            && row.filled().any(is_number)
            && !row.texts().any(|it| self.heads_players(it))
    }

    fn heads_players(&self, heading: &str) -> bool {
        let heading = words(heading).concat();
        among("player players name node", &heading)
            || self.kind.owner == "group" && among("group country hospital centre center", &heading)
    }

    /// The columns of the players and the values, if a row names both.
    fn columns(&self, row: &Row) -> Option<[usize; 2]> {
        let value = row.texts().position(|text| self.kind.is_noun(text));
        let value = value.or_else(|| row.texts().position(|text| self.kind.is_synonym(text)))?;
        let only = || {
            Some(
                row.texts()
                    .enumerate()
                    .filter(|&(at, it)| at != value && vocabulary::names_partner(it))
                    .map(|it| it.0)
                    .collect::<Vec<_>>(),
            )
        };
        let player = row
            .texts()
            .position(|it| self.heads_players(it))
            .or_else(|| only().filter(|it| it.len() == 1).map(|it| it[0]))?;
        Some([player, value])
    }

    fn has_player(&self, row: &Row) -> bool {
        row.is_wide() && row.filled().take(2).any(self.is_player)
    }

    /// Whether a row shows a matrix, or a table of another kind, where that could pass for this one.
    fn is_unlike(&self, row: &Row) -> bool {
        self.kind.holds == Holds::SomeNumbers
            && (row.filled().filter(|it| is_number(it)).count() > 2
                || row.texts().any(|it| self.kind.is_mixed_up(it)))
    }

    /// How much a worksheet looks like this table, so that it may share a workbook with the game.
    pub(in crate::io::formats::table) fn rank(&self, table: Table) -> u8 {
        let top = || table.preview().take(MOST_TITLES);
        if top().any(|row| self.columns(&row).is_some()) {
            SUREST
        } else if top().any(|row| self.has_player(&row))
            && !top().any(|row| self.is_unlike(&row))
            && !top().any(|row| vocabulary::is_sure_header(&row))
        {
            2
        } else {
            u8::from(top().any(|row| row.is_wide()))
        }
    }

    pub(in crate::io::formats::table) fn layout<'a>(
        &self,
        table: &Table<'a>,
        options: &ReadOptions,
    ) -> Result<Layout<'a, PerPlayer>, ReadError> {
        let top = table.sample(MOST_TITLES);
        let start = self.first_data(&top, options.header);
        let header = start.checked_sub(1).and_then(|index| top.get(index)).filter(|row| row.cells.len() > 1);
        let rows: Vec<_> = top.iter().skip(start).filter(|row| self.has_player(row)).collect();
        let named = header.and_then(|header| self.columns(header));
        let [player, value] = named.map_or_else(|| self.unnamed_columns(header, &rows), Ok)?;
        if let Some(header) = header.filter(|header| self.kind.is_mixed_up(header.get(value))) {
            let (heading, noun) = (quoted(header.get(value)), self.kind.noun);
            let cause = format!(
                "{heading} seems to belong to another flag; give the right table, or head the column {noun}"
            );
            return Err(header.blame(value, ReadError::invalid(cause)));
        }
        let shortest = rows.iter().map(|row| row.written).min();
        let width = header
            .filter(|_| named.is_some())
            .map(|row| row.written)
            .or(shortest)
            .unwrap_or(value.max(player) + 1);
        let role = |(index, row): (usize, Row)| {
            let name = row.get(player);
            let role = match header {
                Some(header) if header.line == row.line => Role::Heading,
                _ if index < start => Role::Title,
                _ if (self.is_player)(name) => return None,
                Some(header) if row.repeats(header) => Role::Heading,
                _ if row.filled().take(2).any(hints::mentions_summary) => Role::Summary,
                _ if self.insists_on(&row) && is_number(row.get(value)) => return None,
                // So must a bare number, or a row with the wrong delimiter.
                _ if self.kind.holds == Holds::SomeNumbers
                    && name.ends_with(char::is_numeric)
                    && !remarks::is_announced(name)
                    && !remarks::is_marked(name) =>
                {
                    return None;
                }
                // A misspelt name has a value beside it, and must be reported.
                _ if row.get(value).is_empty() || remarks::is_marked(row.first()) => Role::Remark,
                _ if name.is_empty() && self.is_numeric() && !is_number(row.get(value)) => Role::Remark,
                _ if Hint::of(name) == Some(Hint::Remark) => Role::Remark,
                _ => return None,
            };
            Some(Aside::new(&row, role))
        };
        let asides = table.preview().enumerate().filter_map(role).collect();
        let role = |column| {
            if column == player {
                Role::Labels
            } else if column == value {
                Role::Data
            } else {
                Role::Remark
            }
        };
        let columns = (0..width.max(value + 1).max(player + 1)).map(role).collect();
        let shape = PerPlayer { player, value, width };
        Ok(Layout { table: table.clone(), shape, header: header.cloned(), columns, asides })
    }

    fn first_data(&self, top: &[Row], has_header: Option<bool>) -> usize {
        // With a number in every row there is no header, and a first name that is unknown must be reported.
        let is_all_values = self.is_numeric()
            && top.iter().all(|row| is_number(row.get(1)) && !self.heads_players(row.get(0)));
        let start = match (has_header, top.iter().position(|row| self.columns(row).is_some())) {
            (Some(false), _) => 0,
            (_, Some(header)) => header + 1,
            (Some(true), None) => {
                top.iter().position(|row| row.cells.len() > 1).map_or(0, |header| header + 1)
            }
            (None, None) => top
                .iter()
                .position(|row| is_all_values || self.has_player(row) || self.insists_on(row))
                .unwrap_or(usize::from(top.len() > 1)),
        };
        // pandas heads a series with ",0", which may look like the row of a player 0.
        start + usize::from(top.first().is_some_and(|row| start == 0 && row.texts().eq(["", "0"])))
    }

    /// The only two columns that are neither an index nor remarks.
    fn unnamed_columns(&self, header: Option<&Row>, rows: &[&Row]) -> Result<[usize; 2], ReadError> {
        let width = rows.iter().map(|row| row.cells.len()).min().unwrap_or(0).max(2);
        let heading = |column| header.map_or("", |row| row.get(column));
        let mut columns: Vec<_> =
            (0..width).filter(|&it| rows.iter().any(|row| !row.get(it).is_empty())).collect();
        if columns.len() > 2 && header.is_some() {
            columns.retain(|&column| Hint::of(heading(column)) != Some(Hint::Remark));
        }
        // pandas and R write an index under an empty heading.
        if let [first, _, _, ..] = columns[..]
            && header.is_some()
            && (heading(first).is_empty()
                || !rows.iter().any(|row| (self.is_player)(row.get(first)))
                    && Hint::of(heading(first)) == Some(Hint::Index))
        {
            columns.remove(0);
        }
        match columns[..] {
            [first, second]
                if self.heads_players(heading(second)) || self.kind.heads_values(heading(first)) =>
            {
                Ok([second, first])
            }
            // Where the players are numbers, so are the values.
            [first, second]
                if self.kind.holds == Holds::SomeNumbers
                    && rows.iter().all(|row| is_number(row.get(second))) =>
            {
                Ok([first, second])
            }
            [first, second] if !rows.iter().any(|row| (self.is_player)(row.get(first))) => {
                Ok([second, first])
            }
            [first, second] => Ok([first, second]),
            [_, _, third, ..] => {
                let Kind { owner, noun, .. } = self.kind;
                let cause = format!(
                    "any of several columns could hold the {noun}; head two of them {owner} and {noun}"
                );
                Err(rows[0].blame(third, ReadError::invalid(cause)))
            }
            _ => Ok([0, 1]),
        }
    }
}
