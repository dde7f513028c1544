//! Two layouts of a matrix without labels that only a count of the cells reveals.

use super::cursor::Table;
use super::numbers::Numbers;
use super::row::Row;
use crate::io::ReadError;
use crate::io::plumbing::collector::Collector;
use crate::io::plumbing::grid::{Axis, Entry, Grid};
use crate::io::plumbing::weight::looks_like_weight;

/// How many rows must look like edges for the first line to be a count of players.
const SAMPLE_ROWS: usize = 100;

pub(super) fn read(table: &Table, collector: &mut Collector) -> Result<Option<Grid>, ReadError> {
    let (body, [height, width]) = if let Some(found) = square_with_empty_rows(table) {
        found
    } else if let Some((body, size, line)) = below_its_size(table) {
        collector
            .notes
            .push(format!("took line {line} as the size of the matrix; use --header no if it is data"));
        (body, size)
    } else {
        return Ok(None);
    };
    let mut numbers = Numbers::new(&body, 0..usize::MAX, collector.options.decimal_mark);
    let (mut body, mut row, mut entries, mut start) = (body, Row::default(), Vec::new(), 0);
    while body.advance(&mut row)? {
        for column in row.filled_columns() {
            if let Some(weight) = numbers.cell(&row, column, collector)? {
                let place = start + column;
                entries.push(Entry { row: place / width, column: place % width, weight, line: row.line });
            }
        }
        start += row.written;
    }
    body.note_comments(&mut collector.notes);
    let [rows, columns] = [height, width].map(|len| Axis { len, labels: None });
    Ok(Some(Grid { rows, columns, entries }))
}

/// In an adjacency matrix with empty cells, a row of nothing but delimiters is a player too.
fn square_with_empty_rows<'a>(table: &Table<'a>) -> Option<(Table<'a>, [usize; 2])> {
    let Table::Text(mut splitter) = table.clone() else { return None };
    splitter.keeps_empty_rows = true;
    let body = Table::Text(splitter);
    let size = body.preview().next()?.written;
    let (mut height, mut empty) = (0, 0);
    for row in body.preview() {
        if row.written != size
            || height == size
            || !row.get(height).is_empty()
            || !row.filled().all(looks_like_weight)
        {
            return None;
        }
        (height, empty) = (height + 1, empty + usize::from(row.cells.is_empty()));
    }
    (height == size && (1..size).contains(&empty)).then_some((body, [size; 2]))
}

/// The OR-Library gives `n`, and others `rows columns`, and then the cells, with line ends anywhere.
fn below_its_size<'a>(table: &Table<'a>) -> Option<(Table<'a>, [usize; 2], usize)> {
    let (mut body, mut first) = (table.clone(), Row::default());
    body.advance(&mut first).ok()?;
    let count = |text: &str| text.parse::<usize>().ok().filter(|&count| count > 1);
    let size @ [height, width] = [count(first.get(0))?, count(first.texts().last()?)?];
    let is_edge = |row: &Row| {
        matches!(row.written, 2 | 3)
            && row.texts().take(2).all(|text| text.parse().is_ok_and(|end: usize| end <= height))
    };
    if first.written > 2
        || first.written == 2 && body.preview().next()?.written == 2
        || body.sample(SAMPLE_ROWS).iter().all(is_edge)
        || body.preview().next()?.texts().take(2).any(|text| !text.is_empty() && !looks_like_weight(text))
    {
        return None;
    }
    let missing =
        body.preview().try_fold(height.checked_mul(width)?, |left, row| left.checked_sub(row.written))?;
    (missing == 0).then_some((body, size, first.line))
}
