//! The second step: reading the cells that a layout calls data. A cell that does not fit its role is an error.

mod list;
mod matrix;
mod options;
mod per_player;

pub(super) use per_player::{Roster, listed, refuse_missing};

use super::layout::{Layout, Shape};
use crate::io::ReadError;
use crate::io::plumbing::collector::{Collector, Reading};

pub(super) fn game(layout: &Layout, collector: &mut Collector) -> Result<Reading, ReadError> {
    match &layout.shape {
        Shape::List(list) => list::read(layout, list, collector),
        Shape::Matrix(matrix) => matrix::read(layout, matrix, collector),
    }
}
