//! How a file was understood, for people to see and correct.

use super::plumbing::vocabulary::{are_reversed, names_buyers};
use super::{Collected, Loaded, ReadError};

pub struct Inspection {
    /// For a table, even one that is refused.
    pub sketch: Option<Sketch>,
    pub outcome: Result<Loaded<Collected>, ReadError>,
}

/// The top left of a table. Its roles are empty if none could be given.
pub struct Sketch {
    pub columns: Vec<SketchedColumn>,
    pub rows: Vec<SketchedRow>,
    /// From the whole table.
    pub left_out: Vec<LeftOut>,
    /// The columns of a list's two players or of those who choose, and then those of the weights or the choices.
    pub used: Vec<usize>,
    pub has_choices: bool,
}

/// Whether the headings of a list's two columns name a market's second side first, and whether its first side buys.
pub fn order_of_sides(headings: [&str; 2]) -> (bool, bool) {
    let is_reversed = are_reversed(headings);
    (is_reversed, names_buyers(headings[usize::from(is_reversed)]))
}

pub struct SketchedColumn {
    pub letter: String,
    pub role: &'static str,
}

pub struct SketchedRow {
    pub line: usize,
    pub role: &'static str,
    pub cells: Vec<String>,
}

/// A row or a column that has no part in the game.
pub struct LeftOut {
    pub place: Place,
    pub role: &'static str,
    /// Its heading or its label.
    pub name: String,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Place {
    /// Counting from 0.
    Column(usize),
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
