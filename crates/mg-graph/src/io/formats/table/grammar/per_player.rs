//! A value for each player. Such a table goes with a game, whose names show where its rows start, and is never one itself.

use crate::io::formats::table::cell_kinds::is_number;
use crate::io::formats::table::cursor::Table;
use crate::io::formats::table::frame::Frame;
use crate::io::formats::table::kinds::{Holds, Kind};
use crate::io::formats::table::layout::{Layout, PerPlayer};
use crate::io::formats::table::role::{Aside, Role};
use crate::io::formats::table::row::Row;
use crate::io::formats::table::types::Type;
use crate::io::plumbing::headings::is_index;
use crate::io::plumbing::text::quoted;
use crate::io::plumbing::vocabulary::{
    announces_remark, attribute_in, names_remarks, names_role, names_summary, names_weight,
};
use crate::io::plumbing::words::is_one_of;
use crate::io::{Format, ReadError, ReadOptions};

/// How many rows are searched for the header.
const TOP: usize = 50;

/// Whether each row has a name of its own and one value, or the header says that the rows are players.
pub(super) fn fits(frame: &Frame) -> bool {
    let columns: Vec<_> = frame.live().into_iter().filter(|&column| !frame.is_index(column)).collect();
    let is_headed = |kind| {
        frame.header.as_ref().is_some_and(|it| Wanted { kind, is_player: &|_| false }.has_headings(it))
    };
    Kind::ALL.into_iter().any(is_headed)
        || matches!(columns[..], [name, value] if frame.is_key(name) && !frame.share_cells(name, value))
}

pub(super) fn refuse_as_game(frame: &Frame) -> Result<(), ReadError> {
    let Some(&value) = frame.live().last().filter(|&&it| frame.types[it] != Type::Names && fits(frame))
    else {
        return Ok(());
    };
    let cause = "this lists players with a value each, and not pairs; give each player of a pair a column";
    let formats = [Format::EdgeList, Format::Market]
        .into_iter()
        .filter(|_| attribute_in(frame.heading(value)).is_none());
    let formats = formats.filter(|&format| format == Format::Market || frame.is_whole(value));
    let formats = formats.chain((!names_weight(frame.heading(value))).then_some(Format::Points));
    Err(frame.blame(value, formats.fold(ReadError::invalid(cause), ReadError::cure_as)))
}

/// What such a table is to hold.
#[derive(Clone, Copy)]
pub(in crate::io) struct Wanted<'w> {
    pub kind: Kind,
    pub is_player: &'w dyn Fn(&str) -> bool,
}

impl Wanted<'_> {
    fn heads_players(&self, heading: &str) -> bool {
        is_one_of(heading, "player players name node")
            || self.kind.owner == "group" && is_one_of(heading, "group country hospital centre center")
    }

    fn has_headings(&self, row: &Row) -> bool {
        row.texts().any(|it| it.eq_ignore_ascii_case(self.kind.owner))
            && row.texts().any(|it| self.kind.is_noun(it))
    }

    /// The columns of the players and the values, if a row names both.
    fn columns(&self, row: &Row) -> Option<[usize; 2]> {
        let value = row.texts().position(|text| self.kind.is_noun(text));
        let value = value.or_else(|| row.texts().position(|text| self.kind.is_synonym(text)))?;
        let roles = Vec::from_iter(row.filled_columns().filter(|&it| it != value && names_role(row.get(it))));
        let player =
            row.texts().position(|it| self.heads_players(it)).or((roles.len() == 1).then(|| roles[0]))?;
        Some([player, value])
    }

    /// Whether a row names a player, or has a number and so must not be passed over if it names none.
    fn is_data(&self, row: &Row) -> bool {
        let has_number = self.kind.holds != Holds::Names && row.filled().any(is_number);
        // pandas heads a series with ",0".
        let is_header = row.texts().any(|it| self.heads_players(it) && !(self.is_player)(it))
            || row.texts().eq(["", "0"]);
        row.is_wide() && !is_header && (row.filled().take(2).any(self.is_player) || has_number)
    }

    /// How well a worksheet fits, so that the table may share a workbook with the game: by its headings, by having two
    /// columns, or by the heading of its players.
    pub(in crate::io) fn rank(&self, table: &Table) -> [bool; 3] {
        let top = table.sample(TOP);
        let is_other =
            |row: &Row| row.filled().count() > 2 || row.texts().any(|it| self.kind.is_mixed_up(it));
        let has = |test: &dyn Fn(&str) -> bool| top.iter().any(|row| row.filled().any(test));
        let is_headed = top.iter().any(|row| self.columns(row).is_some());
        let is_narrow = has(self.is_player) && !top.iter().any(is_other);
        [is_headed, !is_headed && is_narrow, !is_headed && !is_narrow && has(&|it| self.heads_players(it))]
    }

    pub(in crate::io) fn layout<'a>(
        &self,
        table: &Table<'a>,
        options: &ReadOptions,
    ) -> Result<Layout<'a, PerPlayer>, ReadError> {
        let top = table.sample(TOP);
        let start = match (options.header, top.iter().position(|row| self.columns(row).is_some())) {
            (Some(false), _) => 0,
            (_, Some(header)) => header + 1,
            (Some(true), None) => {
                top.iter().position(|row| row.cells.len() > 1).map_or(0, |header| header + 1)
            }
            (None, None) => {
                top.iter().position(|row| self.is_data(row)).unwrap_or(usize::from(top.len() > 1))
            }
        };
        let header = start.checked_sub(1).and_then(|index| top.get(index)).filter(|row| row.cells.len() > 1);
        let rows: Vec<_> =
            top.iter().skip(start).filter(|row| row.is_wide() && row.filled().any(self.is_player)).collect();
        let named = header.and_then(|header| self.columns(header));
        let [player, value] = named.map_or_else(|| self.unnamed_columns(header, &rows), Ok)?;
        if let Some(header) = header.filter(|header| self.kind.is_mixed_up(header.get(value))) {
            let (heading, noun) = (quoted(header.get(value)), self.kind.noun);
            let cause = format!(
                "{heading} seems to belong to another table; give the right one, or head the column {noun}"
            );
            return Err(header.refuse(value, cause));
        }
        let minimum = header.and_then(|header| header.texts().position(|it| self.kind.heads_minimums(it)));
        if let Some(header) = header.filter(|_| minimum == Some(value)) {
            return Err(
                header.refuse(value, format!("these are minimums alone; add a column {}", self.kind.noun))
            );
        }
        if let Some(header) =
            header.filter(|header| self.kind == Kind::QUANTITIES && !self.kind.is_noun(header.get(value)))
            && let Some(other) = header
                .filled_columns()
                .find(|&it| it != value && it != player && self.kind.is_synonym(header.get(it)))
        {
            return Err(header.refuse(
                other,
                "two columns could hold the quantities; put them all into one, headed quantity",
            ));
        }
        let written = header
            .filter(|_| named.is_some())
            .map(|row| row.written)
            .or(rows.iter().map(|row| row.written).min());
        let aside = |(index, row): (usize, Row)| {
            let role = match header {
                Some(header) if header.line == row.line => Role::Heading,
                _ if index < start => Role::Title,
                _ if (self.is_player)(row.get(player)) => return None,
                Some(header) if row.repeats(header) => Role::Heading,
                _ if row.filled().take(2).any(names_summary) => Role::Summary,
                _ if announces_remark(row.first()) => Role::Remark,
                // A misspelt name has a value beside it, or after another delimiter, and must be reported.
                _ if row.get(value).is_empty() && !row.first().ends_with(char::is_numeric) => Role::Remark,
                _ if row.get(player).is_empty()
                    && self.kind.holds != Holds::Names
                    && !is_number(row.get(value)) =>
                {
                    Role::Remark
                }
                _ => return None,
            };
            Some(Aside::new(&row, role))
        };
        let asides = table.preview().enumerate().filter_map(aside).collect();
        let width = written.max(minimum.and(header).map(|row| row.written)).unwrap_or(value.max(player) + 1);
        let shape = PerPlayer { player, value, minimum, width };
        Ok(Layout { table: table.clone(), shape, header: header.cloned(), columns: Vec::new(), asides })
    }

    /// The only two columns that are neither an index nor remarks.
    fn unnamed_columns(&self, header: Option<&Row>, rows: &[&Row]) -> Result<[usize; 2], ReadError> {
        let width = rows.iter().map(|row| row.cells.len()).min().unwrap_or(0).max(2);
        let heading = |column| header.map_or("", |row| row.get(column));
        let names_players = |column| rows.iter().any(|row| (self.is_player)(row.get(column)));
        let mut columns: Vec<_> =
            (0..width).filter(|&it| rows.iter().any(|row| !row.get(it).is_empty())).collect();
        if columns.len() > 2 && header.is_some() {
            let first = columns[0];
            let is_index = heading(first).is_empty() || is_index(heading(first)) && !names_players(first);
            let is_aside = |heading| names_remarks(heading) || self.kind.heads_minimums(heading);
            columns.retain(|&column| !(is_aside(heading(column)) || column == first && is_index));
        }
        match columns[..] {
            [first, second]
                if self.heads_players(heading(second)) || self.kind.heads_values(heading(first)) =>
            {
                Ok([second, first])
            }
            [first, second] if names_players(first) => Ok([first, second]),
            // Where the players are numbers, so are the values.
            [first, second]
                if self.kind.holds != Holds::Names && rows.iter().all(|row| is_number(row.get(second))) =>
            {
                Ok([first, second])
            }
            [first, second] => Ok([second, first]),
            [_, _, third, ..] => {
                let Kind { owner, noun, .. } = self.kind;
                let cause = format!(
                    "any of several columns could hold the {noun}; head two of them {owner} and {noun}"
                );
                Err(rows[0].refuse(third, cause))
            }
            _ => Ok([0, 1]),
        }
    }
}
