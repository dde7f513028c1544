//! How a file was understood, for people to see and correct.

use super::plumbing::vocabulary::{are_reversed, buying_side};
use super::{Loaded, ReadError};
use crate::{Side, SignedGame};

/// What [`inspect`](super::inspect) found.
#[non_exhaustive]
pub struct Inspection {
    /// For a table, even one that is refused.
    pub sketch: Option<Sketch>,
    /// The game, or the refusal.
    pub outcome: Result<Loaded<SignedGame>, ReadError>,
}

/// The top left of a table. Its roles are empty if none could be given.
#[non_exhaustive]
pub struct Sketch {
    /// The first columns.
    pub columns: Vec<SketchedColumn>,
    /// The first rows.
    pub rows: Vec<SketchedRow>,
    /// From the whole table.
    pub left_out: Vec<LeftOut>,
    /// The columns of a list's two players or of those who choose, and then those of the weights or the choices.
    pub used: Vec<usize>,
    /// How many of those name players.
    pub labels: usize,
    /// Whether it is a list of choices.
    pub has_choices: bool,
}

/// Whether the players under the second of a list's two headings are numbered first, and which side buys.
pub fn order_of_sides(headings: [&str; 2]) -> (bool, Option<Side>) {
    (are_reversed(headings), buying_side(&headings))
}

/// A column of a [`Sketch`].
pub struct SketchedColumn {
    /// As in a spreadsheet.
    pub letter: String,
    /// What it is taken for.
    pub role: &'static str,
}

/// A row of a [`Sketch`].
pub struct SketchedRow {
    /// Counting from 1.
    pub line: usize,
    /// What it is taken for.
    pub role: &'static str,
    /// Its first cells.
    pub cells: Vec<String>,
}

/// A row or a column that has no part in the game.
pub struct LeftOut {
    /// Which one.
    pub place: Place,
    /// What it is taken for.
    pub role: &'static str,
    /// Its heading or its label.
    pub name: String,
}

/// A row or a column.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Place {
    /// Counting from 0.
    Column(usize),
    /// Counting from 1.
    Line(usize),
}

impl std::fmt::Display for Place {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match *self {
            Self::Column(column) => write!(f, "column {}", super::range::letters(column)),
            Self::Line(line) => write!(f, "row {line}"),
        }
    }
}
