//! Bare numbers, with no heading and no name. Nothing tells a list from a matrix here, so a convention does.

use crate::io::formats::table::cell_kinds::{is_zero, whole};
use crate::io::formats::table::frame::Frame;
use crate::io::formats::table::types::Type;

const WIDEST_LIST: usize = 4;
/// A narrow table of more rows is a list.
const TALLEST_MATRIX: usize = 100;

pub(super) fn is_bare(frame: &Frame) -> bool {
    let (live, are_lettered) =
        (frame.live(), frame.types.starts_with(&[Type::Marks, Type::Marks, Type::Numbers]));
    frame.header.is_none() && live == frame.columns_of(&[Type::Numbers, Type::Marks]) && !are_lettered
}

/// It is narrow and starts with whole numbers, and either is long or numbers a graph without gaps. In square brackets,
/// that graph must have edges enough to be connected.
pub(super) fn is_list(frame: &Frame, is_array: bool) -> bool {
    let [u, v, ..] = frame.live()[..] else { return false };
    let is_dense = || frame.distinct(u).union(&frame.distinct(v)).count() <= frame.rows.len() + 1;
    frame.live().len() <= WIDEST_LIST
        && starts_whole(frame)
        && (frame.rows.len() > TALLEST_MATRIX || frame.is_graph(u, v) && (!is_array || is_dense()))
}

/// It is wide, in square brackets, not whole in its first two columns, or symmetric about a diagonal of zeros.
pub(super) fn is_matrix(frame: &Frame, is_array: bool) -> bool {
    let live = frame.live();
    live.len() > WIDEST_LIST
        || is_array
        || live.len() > 1 && (!starts_whole(frame) || is_adjacency(frame, &live))
}

fn starts_whole(frame: &Frame) -> bool {
    let [u, v, ..] = frame.live()[..] else { return false };
    let is_name = |text: &str| whole(text).is_some_and(|number| number >= 0);
    frame.rows.iter().all(|row| is_name(row.get(u)) && (is_name(row.get(v)) || !row.is_wide()))
}

fn is_adjacency(frame: &Frame, columns: &[usize]) -> bool {
    let cell = |row: usize, column: usize| frame.rows[row].get(columns[column]);
    let is_mirrored =
        |row| is_zero(cell(row, row)) && (0..row).all(|column| cell(row, column) == cell(column, row));
    frame.rows.len() == columns.len() && (0..columns.len()).all(is_mirrored)
}
