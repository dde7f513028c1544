//! A matrix: each cell is a pair. Its columns of values are one side, and a column of labels may name the other.
//!
//! IDs before the values are an index, and words beside them are remarks.

use crate::io::formats::table::cell_kinds::{Mark, are_distinct, counts_up, is_number, is_weight, is_zero};
use crate::io::formats::table::frame::Frame;
use crate::io::formats::table::layout::{Cells, Matrix, Placement};
use crate::io::formats::table::picks::Pick;
use crate::io::formats::table::row::Row;
use crate::io::formats::table::types::Type;
use crate::io::plumbing::headings::is_id;
use crate::io::plumbing::vocabulary::names_remarks;
use crate::io::{ReadError, ReadOptions, Setting};

pub(super) fn fits(frame: &Frame) -> bool {
    let (labels, names) = (labels(frame), frame.columns_of(&[Type::Names]));
    let is_labelled = match labels {
        Some(labels) => {
            frame.is_key(labels)
                && !names.iter().take(5).any(|&it| it != labels && frame.share_cells(it, labels))
        }
        None => names.is_empty() && !matches!(frame.live()[..], [u, v] | [u, v, _] if frame.is_graph(u, v)),
    };
    is_labelled && is_nearest(frame) && !values(frame, labels).is_empty()
}

/// Whether it has the columns of a matrix, whatever is wrong with its labels.
pub(super) fn is_nearest(frame: &Frame) -> bool {
    let labels = labels(frame);
    let values = values(frame, labels);
    let has_corner = frame.header.is_some()
        && labels.is_some_and(|it| frame.heading(it).is_empty() && !frame.is_index(it));
    let is_list = frame.named_ends.is_some()
        || frame.types.contains(&Type::Attributes)
        || values.len() < 3 && values.iter().any(|&column| frame.is_weight(column));
    let filled = values.iter().filter(|&&column| frame.types[column] != Type::Empty).count();
    !is_list
        && (filled > 0 && values.len() + usize::from(has_corner) > 1 || has_corner && frame.live().len() > 2)
}

/// Names or times to the left of the values, or else numbers that are marked as labels, or else names to the right.
fn labels(frame: &Frame) -> Option<usize> {
    let live = frame.live();
    let is_value =
        |&it: &usize| matches!(frame.types[it], Type::Numbers | Type::Marks) && !is_id(frame.heading(it));
    let last_value = live.iter().copied().rfind(is_value).unwrap_or(usize::MAX);
    let (left, right): (Vec<_>, Vec<_>) =
        frame.columns_of(&[Type::Names]).into_iter().partition(|&it| it < last_value);
    let first = *live.first()?;
    let is_marked = frame.header.as_ref().is_some_and(|header| {
        let (corner, headings) = (header.get(first), || {
            header.filled_columns().filter(|&it| it != first).map(|it| header.get(it))
        });
        corner.is_empty()
            || is_id(corner)
            || frame.rows.len() > 2 && counts_up(frame.cells(first)).is_some_and(|start| start < 2)
            || !is_weight(corner) && headings().all(is_weight)
    });
    let is_first = frame.types[first] == Type::Times
        || is_marked
        || frame.types[first] == Type::Marks && frame.is_key(first) && frame.rows.len() > 2;
    frame
        .best_labels(&left)
        .or(is_first.then_some(first))
        .or_else(|| frame.best_labels(&right).filter(|&it| frame.is_key(it)))
}

/// From the first column of values to the last. Nothing but its place names a column without a heading.
fn values(frame: &Frame, labels: Option<usize>) -> Vec<usize> {
    let is_value = |&column: &usize| match frame.types[column] {
        _ if Some(column) == labels || matches!(frame.picks[column], Some(Pick::Skip | Pick::Listing(_))) => {
            false
        }
        Type::Empty => !frame.heading(column).is_empty() && !names_remarks(frame.heading(column)),
        kind => matches!(kind, Type::Numbers | Type::Marks) || frame.picks[column] == Some(Pick::Keep),
    };
    let is_index = |&column: &usize| {
        let is_identifier =
            is_id(frame.heading(column)) && frame.is_whole(column) && are_distinct(frame.cells(column));
        frame.is_index(column) || is_identifier && frame.picks[column].is_none()
    };
    let mut values: Vec<_> = (0..frame.types.len()).filter(is_value).skip_while(is_index).collect();
    if let (None, Some(&first), Some(&last)) = (&frame.header, values.first(), values.last()) {
        let first = labels.filter(|&it| it < first).map_or(first, |it| it + 1);
        values = (first..=last)
            .filter(|it| is_value(it) || frame.types[*it] == Type::Empty && frame.picks[*it].is_none())
            .collect();
    }
    values
}

pub(super) fn shape(frame: &Frame, options: &ReadOptions) -> Result<Matrix, ReadError> {
    let labels = frame.find(&options.source_column, Setting::SourceColumn)?.or_else(|| labels(frame));
    let mut columns = values(frame, labels);
    if columns.is_empty() {
        // Reading then shows the first cell that is no weight.
        columns = frame.live().into_iter().filter(|&column| Some(column) != labels).collect();
    }
    if columns.is_empty() {
        return Err(frame.blame(0, ReadError::invalid("the matrix has no column of weights; add one")));
    }
    let cells = || columns.iter().flat_map(|&column| frame.cells(column));
    let has = |mark| cells().any(|text| Mark::of(text) == Some(mark));
    let numbers = || cells().filter(|text| is_number(text));
    let has_amount = |row: &&Row| columns.iter().any(|&it| is_number(row.get(it)) && !is_zero(row.get(it)));
    let cells = match (has(Mark::Yes), has(Mark::Cross)) {
        (true, _) if numbers().all(|text| is_zero(text) || text == "1") => Cells::Answers,
        // One row of numbers among many of crosses is the stray one.
        (false, true)
            if frame.rows.iter().filter(has_amount).count() <= usize::from(frame.rows.len() > 3) =>
        {
            Cells::Ticks
        }
        _ => Cells::Weights,
    };
    Ok(Matrix { labels, columns, placement: Placement::Plain, cells, size: None })
}
