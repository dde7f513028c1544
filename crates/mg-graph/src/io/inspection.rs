//! How a file was understood, for people to see and correct.

use super::{Loaded, ReadError};
use crate::{Side, SignedGame};

pub struct Inspection {
    /// For a table, even one that is refused.
    pub sketch: Option<Sketch>,
    pub outcome: Result<Loaded<Inspected>, ReadError>,
}

pub struct Inspected {
    pub game: SignedGame,
    /// Each player's side, as the file tells or else as the edges allow.
    pub sides: Option<Vec<Side>>,
}

/// The top left of a table. Its roles are empty if none could be given.
pub struct Sketch {
    pub columns: Vec<SketchedColumn>,
    pub rows: Vec<SketchedRow>,
    /// From the whole table.
    pub left_out: Vec<LeftOut>,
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
    pub place: String,
    pub role: &'static str,
    /// Its heading or its label.
    pub name: String,
}
