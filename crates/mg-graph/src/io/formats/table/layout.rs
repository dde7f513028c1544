//! The plain value between the two steps: what every row and column of a table is.

use super::cell_kinds::Mark;
use super::cursor::Table;
use super::row::Row;
use crate::io::plumbing::text::{counted, quoted};
use crate::io::range::letters;
use crate::io::{Format, ReadError};

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(super) enum Role {
    Title,
    Heading,
    /// A column that names players.
    Labels,
    Data,
    /// It numbers or identifies the rows, and plays no part.
    Index,
    /// Totals, means and the like.
    Summary,
    Remark,
    Empty,
    /// The user said so.
    Skipped,
    /// The user said that it holds outside options.
    Options,
    /// It may be data or not, and the user must say which.
    Doubtful,
}

impl Role {
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Title => "title",
            Self::Heading => "heading",
            Self::Labels => "labels",
            Self::Data => "data",
            Self::Index => "index",
            Self::Summary => "summary",
            Self::Remark => "remark",
            Self::Empty => "",
            Self::Skipped => "skipped",
            Self::Options => "options",
            Self::Doubtful => "doubtful",
        }
    }

    pub(super) fn is_left_out(self) -> bool {
        !matches!(self, Self::Heading | Self::Labels | Self::Data | Self::Options | Self::Empty)
    }
}

/// `S` says how the data is arranged.
pub(super) struct Layout<'a, S = Shape> {
    pub table: Table<'a>,
    pub shape: S,
    pub header: Option<Row<'a>>,
    pub columns: Vec<Role>,
    /// The rows that are not data, in order. The header is among them.
    pub asides: Vec<Aside>,
}

pub(super) struct Aside {
    pub line: usize,
    pub role: Role,
    /// Its label, or else its first cell, and where that stands.
    pub name: String,
    pub column: usize,
}

impl Aside {
    pub(super) fn new(row: &Row, role: Role) -> Self {
        Self::labelled(row, row.filled_columns().next().unwrap_or(0), role)
    }

    pub(super) fn labelled(row: &Row, column: usize, role: Role) -> Self {
        Self { line: row.line, role, name: row.get(column).to_owned(), column }
    }
}

/// How a game's data is arranged.
pub(super) enum Shape {
    List(List),
    Matrix(Matrix),
}

/// One pair in each row.
pub(super) struct List {
    /// An edge list, a market list or donations.
    pub kind: Format,
    pub ends: [usize; 2],
    pub weight: Source,
    /// How many cells a row may have.
    pub width: usize,
}

pub(super) enum Source {
    Unit,
    Column(usize),
    /// A column of yes and no.
    Answers(usize),
    /// A column of Python dictionaries, and the weight's key.
    Attributes(usize, Option<String>),
}

/// One pair in each cell of the data columns.
pub(super) struct Matrix {
    pub labels: Option<usize>,
    /// The numbers of rows and columns.
    pub size: [usize; 2],
    pub placement: Placement,
    pub cells: Cells,
}

/// Where in the matrix a cell of the table belongs.
#[derive(PartialEq)]
pub(super) enum Placement {
    /// Row by row, and column by column.
    Plain,
    /// The rows go to these places, since the others are empty.
    Spread(Vec<usize>),
    /// In reading order, with line ends anywhere.
    Wrapped,
    /// Half of an adjacency matrix, with each row pushed to the left.
    Triangle { is_upper: bool, has_diagonal: bool },
}

/// What the cells of a matrix hold.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Cells {
    Weights,
    /// Yes and no.
    Answers,
    /// An `X` for each pair.
    Ticks,
}

impl Cells {
    pub(super) fn is_pair(self, mark: Mark) -> bool {
        mark == Mark::Yes || mark == Mark::Cross && self == Self::Ticks
    }
}

/// One value for each player of a game.
pub(super) struct PerPlayer {
    pub player: usize,
    pub value: usize,
    /// How many cells a row may have.
    pub width: usize,
}

/// A cursor over the rows of data.
pub(super) struct DataRows<'l, 'a> {
    pub table: Table<'a>,
    asides: &'l [Aside],
}

impl<'a> DataRows<'_, 'a> {
    #[inline]
    pub(super) fn advance(&mut self, row: &mut Row<'a>) -> Result<bool, ReadError> {
        while self.table.advance(row)? {
            match self.asides {
                [next, rest @ ..] if next.line == row.line => self.asides = rest,
                _ => return Ok(true),
            }
        }
        Ok(false)
    }

    /// The rows from here on. They end early at a fault.
    pub(super) fn preview(mut self) -> impl Iterator<Item = Row<'a>> {
        std::iter::from_fn(move || {
            let mut row = Row::default();
            self.advance(&mut row).ok()?.then_some(row)
        })
    }
}

impl<'a, S> Layout<'a, S> {
    pub(super) fn data(&self) -> DataRows<'_, 'a> {
        DataRows { table: self.table.clone(), asides: &self.asides }
    }

    pub(super) fn heading(&self, column: usize) -> &str {
        self.header.as_ref().map_or("", |header| header.get(column))
    }

    pub(super) fn rows_of(&self, role: Role) -> impl Iterator<Item = &Aside> + Clone {
        self.asides.iter().filter(move |aside| aside.role == role)
    }

    pub(super) fn columns_of(&self, role: Role) -> impl Iterator<Item = usize> + Clone {
        (0..self.columns.len()).filter(move |&column| self.columns[column] == role)
    }

    /// Says what the survey left out of its own accord.
    pub(super) fn note_left_out(&self, with_columns: bool, notes: &mut Vec<String>) {
        if let Some(Aside { name, line, .. }) = self.rows_of(Role::Title).next() {
            let count = counted(self.rows_of(Role::Title).count(), "title line");
            notes.push(format!(
                "skipped {count} above the table, starting with {} on line {line}",
                quoted(name)
            ));
        }
        if let Some(repeat) = self.rows_of(Role::Heading).nth(1) {
            notes.push(format!("skipped each repeat of the header, first on line {}", repeat.line));
        }
        for (role, as_what) in
            [(Role::Index, "an index"), (Role::Summary, "a summary"), (Role::Remark, "a remark")]
        {
            let rows = self.rows_of(role).map(|row| named(format!("line {}", row.line), &row.name));
            let columns = self.columns_of(role).filter(|_| with_columns).map(|column| {
                named(format!("column {}", letters(self.table.margin() + column)), self.heading(column))
            });
            let mut all = columns.chain(rows);
            let mut shown: Vec<_> = all.by_ref().take(4).collect();
            shown.extend(Some(all.count()).filter(|&more| more > 0).map(|more| format!("{more} more")));
            if !shown.is_empty() {
                notes.push(format!("skipped {} as {as_what}", shown.join(", ")));
            }
        }
    }
}

fn named(place: String, name: &str) -> String {
    if name.is_empty() { place } else { format!("{place} ({})", quoted(name)) }
}
