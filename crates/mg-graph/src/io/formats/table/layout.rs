//! The plain value between deciding and reading: what every row and column of a table is.

use super::cell_kinds::{Mark, are_distinct};
use super::cursor::Table;
use super::frame::Frame;
use super::picks::Picks;
use super::role::{Aside, Role};
use super::row::Row;
use super::types::Type;
use crate::io::plumbing::headings::is_id;
use crate::io::plumbing::text::quoted;
use crate::io::plumbing::vocabulary::names_part_of_name;
use crate::io::range::letters;
use crate::io::{Format, Note, ReadError};

/// `S` says how the data is arranged.
pub(super) struct Layout<'a, S = Shape> {
    pub table: Table<'a>,
    pub shape: S,
    pub header: Option<Row<'a>>,
    pub columns: Vec<Role>,
    /// The rows that are not data, in order. The header is among them.
    pub asides: Vec<Aside>,
}

/// How a game's data is arranged.
pub(super) enum Shape {
    List(List),
    Matrix(Matrix),
    Choices(Choices),
    Points(Roster),
}

/// One pair in each row.
pub(super) struct List {
    /// An edge list, a market list or donations.
    pub kind: Format,
    pub ends: [usize; 2],
    /// Whether the headings, such as `job,worker`, have put the second column first among the ends.
    pub is_reversed: bool,
    pub weights: Weights,
    /// How many cells a row may have.
    pub width: usize,
}

pub(super) enum Weights {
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
    pub columns: Vec<usize>,
    /// The numbers of rows and columns, once they are counted.
    pub size: Option<[usize; 2]>,
    pub placement: Placement,
    pub cells: Cells,
}

/// Where in the matrix a cell of the table belongs.
#[derive(PartialEq)]
pub(super) enum Placement {
    /// Row by row, and column by column.
    Plain,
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

/// A name in each row, and those whom it chooses.
pub(super) struct Choices {
    pub chooser: usize,
    /// The first choice first.
    pub columns: Vec<usize>,
    /// Whether the user said that the choices are of another side.
    pub is_market: bool,
}

/// A point in each row.
pub(super) struct Roster {
    /// Without it the rows are numbered from 1.
    pub labels: Option<usize>,
    /// In the order of the axes.
    pub coordinates: Vec<usize>,
    pub side: Option<usize>,
    pub within: Vec<usize>,
}

/// One value for each player of a game.
pub(super) struct PerPlayer {
    pub player: usize,
    pub value: usize,
    /// The column of minimums beside capacities.
    pub minimum: Option<usize>,
    /// How many cells a row may have.
    pub width: usize,
}

impl Shape {
    /// The columns that name the players of a row; and those of the weights or the choices, with their role.
    pub(super) fn columns(&self) -> (Vec<usize>, Vec<usize>, Role) {
        match self {
            Self::List(List { ends, weights: Weights::Unit, .. }) => {
                (ends.to_vec(), Vec::new(), Role::Weight)
            }
            Self::List(List {
                ends,
                weights: Weights::Column(it) | Weights::Answers(it) | Weights::Attributes(it, _),
                ..
            }) => (ends.to_vec(), vec![*it], Role::Weight),
            Self::Matrix(matrix) => (Vec::from_iter(matrix.labels), matrix.columns.clone(), Role::Data),
            Self::Choices(choices) => (vec![choices.chooser], choices.columns.clone(), Role::Choice),
            Self::Points(roster) => (Vec::from_iter(roster.labels), roster.coordinates.clone(), Role::Data),
        }
    }
}

impl<'a> Layout<'a> {
    pub(super) fn new(mut frame: Frame<'a>, shape: Shape, picks: &Picks) -> Self {
        let (mut labels, values, role) = shape.columns();
        // Where a first name or a surname repeats, the other tells the rows apart.
        let is_part = |column: &usize| names_part_of_name(frame.heading(*column));
        if let [only] = labels[..]
            && is_part(&only)
            && !are_distinct(frame.cells(only))
        {
            labels.extend([only + 1, only.wrapping_sub(1)].into_iter().find(is_part));
        }
        frame.skip_named(&labels, picks);
        let spare = |column: usize| match frame.picks[column].and_then(|pick| pick.role()) {
            Some(role) => role,
            None if values.binary_search(&column).is_ok() || frame.types[column] == Type::Empty => {
                Role::Empty
            }
            None if frame.is_index(column) || is_id(frame.heading(column)) => Role::Index,
            None => Role::Remark,
        };
        let mut columns: Vec<_> = (0..frame.types.len()).map(spare).collect();
        values.into_iter().for_each(|column| columns[column] = role);
        if let Shape::Points(roster) = &shape {
            roster.within.iter().for_each(|&column| columns[column] = Role::Stratum);
            roster.side.iter().for_each(|&column| columns[column] = Role::Side);
        }
        labels.into_iter().for_each(|column| columns[column] = Role::Labels);
        Self { table: frame.table, shape, header: frame.header, columns, asides: frame.asides }
    }

    /// A matrix without a header, whose rows have at most `width` cells after any label.
    pub(super) fn of_counted(
        table: &Table<'a>,
        labels: Option<usize>,
        width: usize,
        size: [usize; 2],
        placement: Placement,
        asides: Vec<Aside>,
    ) -> Self {
        let roles: Vec<_> = labels.map(|_| Role::Labels).into_iter().chain(vec![Role::Data; width]).collect();
        let columns = (roles.len() - width..roles.len()).collect();
        let shape =
            Shape::Matrix(Matrix { labels, columns, size: Some(size), placement, cells: Cells::Weights });
        Self { table: table.clone(), shape, header: None, columns: roles, asides }
    }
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

    /// Says what was left out unasked. A list often has columns to spare.
    pub(super) fn note_left_out(&self, notes: &mut Vec<Note>) {
        let named = |place: String, name: &str| {
            if name.is_empty() { place } else { format!("{place} ({})", quoted(name)) }
        };
        let is_list = self.columns_of(Role::Labels).count() == 2
            && self.columns_of(Role::Data).chain(self.columns_of(Role::Choice)).count() == 0;
        for role in [Role::Title, Role::Index, Role::Summary, Role::Remark] {
            let rows = self.rows_of(role).map(|row| named(format!("line {}", row.line), &row.name));
            let columns = self.columns_of(role).filter(|_| !is_list);
            let columns = columns
                .map(|it| named(format!("column {}", letters(self.table.margin() + it)), self.heading(it)));
            let mut all = columns.chain(rows);
            let places: Vec<_> = all.by_ref().take(4).collect();
            if !places.is_empty() {
                notes.push(Note::LeftOut { role: role.name(), places, more: all.count() });
            }
        }
    }
}
