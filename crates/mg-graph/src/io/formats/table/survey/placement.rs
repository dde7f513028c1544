//! The size of a matrix, and where in it each cell of the table belongs.

use super::blocks;
use super::sample::Sample;
use crate::io::formats::table::layout::{Placement, Role};
use crate::io::formats::table::row::Row;
use crate::io::{CellRange, Format, ReadError, ReadOptions};

/// The extent of a row.
#[derive(Clone, Copy)]
pub(super) struct Span {
    pub line: usize,
    /// Whether an empty line lies between it and the previous row of values.
    pub is_apart: bool,
    /// How many cells it has up to the last filled one, and in all.
    pub filled: usize,
    pub written: usize,
}

/// `rows` are those of data. Without a header, they may add `columns`.
pub(super) fn decide(
    sample: &Sample,
    rows: &[Span],
    labels: Option<usize>,
    columns: &mut Vec<Role>,
    options: &ReadOptions,
) -> Result<([usize; 2], Placement), ReadError> {
    let mut placement = Placement::Plain;
    if sample.header.is_none() && labels < columns.iter().position(|&role| role == Role::Data) {
        widen(sample, rows, labels.is_some(), columns);
    }
    let mut size = [rows.len(), columns.iter().filter(|&&role| role == Role::Data).count()];
    if labels.is_none() {
        match rows_of_hollow_square(sample, columns, rows).filter(|_| options.format != Some(Format::Market))
        {
            Some(places) => (placement, size) = (Placement::Spread(places), [size[1]; 2]),
            None if options.range.is_none() && size[0] != size[1] => {
                refuse_stacked(sample, rows, columns.len())?
            }
            None => {}
        }
    }
    refuse_short_rows(sample, rows, columns, labels.is_none() && sample.header.is_none())?;
    Ok((size, placement))
}

/// Gives a matrix without a header as many columns as its rows fill, or makes it square if empty ones allow that.
fn widen(sample: &Sample, rows: &[Span], has_labels: bool, columns: &mut Vec<Role>) {
    let filled = rows.iter().map(|line| line.filled).max().unwrap_or(0);
    let Some(start) = columns.iter().position(|&role| role == Role::Data) else { return };
    columns.resize(columns.len().max(filled), Role::Data);
    let width = columns.iter().filter(|&&role| role == Role::Data).count();
    // An empty first column is a player too, unless empty rows above show it to be a margin.
    if start > 0
        && columns[0] == Role::Empty
        && !has_labels
        && sample.table.delimiter().is_some()
        && rows.first().is_some_and(|row| row.line == 1)
    {
        columns[..start].iter_mut().filter(|role| **role == Role::Empty).for_each(|role| *role = Role::Data);
        return widen(sample, rows, has_labels, columns);
    }
    let missing = rows.len().saturating_sub(width);
    if missing == 0 || columns.last() != Some(&Role::Data) {
        return;
    }
    // The last columns of a square may be empty, but so is the one after a trailing separator.
    let is_text = sample.table.delimiter().is_some();
    let is_lower = rows.iter().zip(start..).all(|(line, diagonal)| line.filled <= diagonal);
    let has_room = rows.iter().any(|line| line.written == filled + missing)
        && rows.iter().any(|line| line.filled < filled);
    if missing == 1 && is_lower && has_labels || has_room && is_text {
        columns.resize(columns.len() + missing, Role::Data);
    } else if missing == 1 && start == 1 && columns[0] == Role::Empty && is_text {
        columns[0] = Role::Data;
    }
}

/// A player without edges leaves an empty row in an adjacency matrix, and empty rows are passed over. If putting the
/// others in the places of the columns with cells makes the matrix symmetric, this gives those places.
fn rows_of_hollow_square(sample: &Sample, columns: &[Role], rows: &[Span]) -> Option<Vec<usize>> {
    let data: Vec<_> = (0..columns.len()).filter(|&column| columns[column] == Role::Data).collect();
    let is_data = |row: &Row| rows.binary_search_by_key(&row.line, |span| span.line).is_ok();
    if rows.len() >= data.len() || sample.rows.iter().all(|row| row.filled().count() >= data.len()) {
        return None;
    }
    let mut is_used = vec![false; data.len()];
    for row in sample.table.preview().filter(is_data) {
        row.filled_columns()
            .filter_map(|column| data.binary_search(&column).ok())
            .for_each(|it| is_used[it] = true);
    }
    let places: Vec<_> = (0..data.len()).filter(|&place| is_used[place]).collect();
    let top: Vec<_> = sample.table.preview().filter(is_data).take(sample.rows.len().max(8)).collect();
    let cell = |row: usize, column: usize| top[row].get(data[places[column]]);
    let is_mirrored =
        |row| cell(row, row).is_empty() && (0..row).all(|other| cell(row, other) == cell(other, row));
    (places.len() == rows.len() && (0..top.len()).all(is_mirrored)).then_some(places)
}

/// Without labels, only an empty line shows where one matrix ends and another begins.
fn refuse_stacked(sample: &Sample, rows: &[Span], width: usize) -> Result<(), ReadError> {
    let blocks: Vec<_> = rows.chunk_by(|_, next| !next.is_apart).collect();
    if blocks.len() < 2
        || blocks.iter().any(|block| block.len() < 2)
        || blocks[0].len() != blocks[1].len() && blocks[0].len() != width
    {
        return Ok(());
    }
    let columns = sample.table.margin()..sample.table.margin() + width;
    let range = |(index, rows): (usize, &[Span])| {
        let header = sample.header.as_ref().filter(|_| index == 0).map(|header| header.line);
        let lines = header.unwrap_or(rows[0].line)..rows[rows.len() - 1].line + 1;
        CellRange { lines, columns: columns.clone() }
    };
    let error = blocks::several(&Vec::from_iter(blocks.into_iter().enumerate().map(range)));
    Err(error.with_hint(&format!("if they are one, use --range {}", range((0, rows)))))
}

/// Between spaces, nothing shows which cell of a short row is the empty one, unless the rows form a triangle.
fn refuse_short_rows(
    sample: &Sample,
    rows: &[Span],
    columns: &[Role],
    is_bare: bool,
) -> Result<(), ReadError> {
    let start = columns.iter().position(|&role| role == Role::Data).unwrap_or(0);
    let end = columns.iter().rposition(|&role| role == Role::Data).map_or(0, |last| last + 1);
    let is_triangle = rows.windows(2).all(|pair| pair[1].written == pair[0].written + 1) && rows.len() > 1;
    let least = if sample.table.delimiter() == Some(b' ') { 0 } else { start + 1 };
    let is_strict = matches!(sample.table.delimiter(), Some(b' ' | b',')) && !is_triangle;
    let Some(short) = rows.iter().find(|line| is_strict && (least..end).contains(&line.written)) else {
        return Ok(());
    };
    let cure = if is_bare { ", or use --input-format edges if this is an edge list" } else { "" };
    let (found, wanted) = (short.written.saturating_sub(start), end - start);
    let cause = format!("this row has {found} of the matrix's {wanted} cells; fill in the rest{cure}");
    Err(ReadError::invalid(cause).on_line(short.line))
}
