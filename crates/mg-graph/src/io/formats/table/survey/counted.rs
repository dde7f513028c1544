//! The matrices without a header that only a count of their cells reveals.

use crate::io::formats::table::cell_kinds::{Mark, is_text, is_weight, is_zero};
use crate::io::formats::table::cursor::Table;
use crate::io::formats::table::layout::{Aside, Cells, Layout, Matrix, Placement, Role, Shape};
use crate::io::formats::table::row::Row;
use crate::io::plumbing::weight::is_digits;
use crate::io::{Format, ReadError};

/// How many rows must look like edges for the first line to be a count of players.
const SAMPLE_ROWS: usize = 100;

pub(super) fn matrix<'a>(table: &Table<'a>, format: Format, notes: &mut Vec<String>) -> Option<Layout<'a>> {
    table.delimiter()?;
    let layout = |table: &Table<'a>, size: [usize; 2], placement, asides, width| {
        let shape = Shape::Matrix(Matrix { labels: None, size, placement, cells: Cells::Weights });
        Layout { table: table.clone(), shape, header: None, columns: vec![Role::Data; width], asides }
    };
    // In an adjacency matrix with empty cells, a row of nothing but delimiters is a player too.
    let with_empty_rows = table.resplit(|splitter| splitter.keeps_empty_rows = true);
    if let Some(size) = square_with_empty_rows(&with_empty_rows) {
        return Some(layout(&with_empty_rows, [size; 2], Placement::Wrapped, Vec::new(), size));
    }
    if let Some((size, first, width)) =
        below_its_size(table, matches!(format, Format::Market | Format::Adjacency))
    {
        notes.push(format!(
            "took line {} as the size of the matrix; use --header no if it is data",
            first.line
        ));
        return Some(layout(table, size, Placement::Wrapped, vec![Aside::new(&first, Role::Heading)], width));
    }
    let is_title =
        |row: &Row| row.filled().all(|text| is_text(text) && Mark::of(text).is_none()) && !row.is_wide();
    let mut titles: Vec<_> =
        table.preview().take_while(is_title).map(|row| Aside::new(&row, Role::Title)).collect();
    titles.extend(count_above_triangle(table.preview().skip(titles.len())));
    let (height, is_upper, has_diagonal) = triangle(table.preview().skip(titles.len()))?;
    let has_diagonal = has_diagonal || format == Format::Market;
    if !has_diagonal {
        notes.push("read the rows as half of an adjacency matrix, without its diagonal".to_owned());
    }
    let placement = Placement::Triangle { is_upper, has_diagonal };
    Some(layout(table, [height + usize::from(!has_diagonal); 2], placement, titles, height))
}

/// PHYLIP gives the number of players on a line of its own, above a first row that is as short.
fn count_above_triangle<'a>(mut rows: impl Iterator<Item = Row<'a>>) -> Option<Aside> {
    let (first, second) = (rows.next()?, rows.next()?);
    (first.cells.len() == 1 && is_digits(first.get(0)) && second.cells.len() == 1)
        .then(|| Aside::new(&first, Role::Heading))
}

/// A lower half with labels, whose every row is one cell longer than the last.
pub(super) fn labelled_half<'a>(table: &Table<'a>) -> Option<Result<Layout<'a>, ReadError>> {
    let counted = count_above_triangle(table.preview());
    let above = usize::from(counted.is_some());
    let rows = || table.preview().skip(above);
    let count = |shortest: usize, name_at: fn(usize) -> usize| {
        let fits = |height: usize, row: Row| {
            let is_fitting =
                |(column, text)| if column == name_at(height) { is_text(text) } else { is_weight(text) };
            (row.cells.len() == height + shortest && row.texts().enumerate().all(is_fitting))
                .then_some(height + 1)
        };
        rows().try_fold(0, fits).filter(|&height| height > 2)
    };
    let refusal = |cause| Some(Err(rows().nth(1)?.blame(1, ReadError::invalid(cause))));
    if count(1, |height| height).is_some() {
        return refusal("the names stand on the diagonal; give them a first column and a first row instead");
    }
    let (size, has_diagonal) =
        count(1, |_| 0).map(|size| (size, false)).or_else(|| Some((count(2, |_| 0)?, true)))?;
    if has_diagonal && !rows().all(|row| is_zero(row.get(row.cells.len() - 1))) {
        // With its empty cells written out, it may be a market.
        rows().next().filter(|row| row.written == row.cells.len())?;
        return refusal(
            "this seems to be half a table without its first player; add a first line with that name",
        );
    }
    let placement = Placement::Triangle { is_upper: false, has_diagonal: true };
    let shape = Shape::Matrix(Matrix { labels: Some(0), size: [size; 2], placement, cells: Cells::Weights });
    let data = std::iter::repeat_n(Role::Data, size - usize::from(!has_diagonal));
    let columns = std::iter::once(Role::Labels).chain(data).collect();
    Some(Ok(Layout { table: table.clone(), shape, header: None, columns, asides: Vec::from_iter(counted) }))
}

fn is_value(text: &str) -> bool {
    is_weight(text) || Mark::of(text).is_some()
}

fn square_with_empty_rows(table: &Table) -> Option<usize> {
    let size = table.preview().next()?.written;
    let (mut height, mut empty) = (0, 0);
    for row in table.preview() {
        if row.written != size
            || height == size
            || !row.get(height).is_empty()
            || !row.filled().all(is_weight)
        {
            return None;
        }
        (height, empty) = (height + 1, empty + usize::from(row.cells.is_empty()));
    }
    (height == size && (1..size).contains(&empty)).then_some(size)
}

/// The OR-Library gives `n`, and others `rows columns`, and then the cells, with line ends anywhere. This gives the
/// size, its row, and the most cells in any other.
fn below_its_size<'a>(table: &Table<'a>, is_matrix: bool) -> Option<([usize; 2], Row<'a>, usize)> {
    let (mut body, mut first) = (table.clone(), Row::default());
    body.advance(&mut first).ok()?;
    let count = |text: &str| text.parse::<usize>().ok().filter(|&count| count > 1);
    let size @ [height, width] = [count(first.get(0))?, count(first.texts().last()?)?];
    let is_edge = |row: &Row| {
        matches!(row.written, 2 | 3)
            && row.texts().take(2).all(|text| text.parse().is_ok_and(|end: usize| end <= height))
    };
    if first.written > 2 {
        return None;
    }
    let top = body.sample(SAMPLE_ROWS);
    // The number of edges may have a line of its own.
    let edges = &top[usize::from(top.first()?.written == 1 && top.len() > 1)..];
    if first.written == 2 && top[0].written == 2
        || !is_matrix && edges.iter().all(is_edge)
        || top[0].texts().take(2).any(|text| !text.is_empty() && !is_value(text))
    {
        return None;
    }
    let (mut missing, mut most) = (height.checked_mul(width)?, 0);
    for row in body.preview() {
        (missing, most) = (missing.checked_sub(row.written)?, most.max(row.written));
    }
    (missing == 0).then_some((size, first, most))
}

/// Rows of 1, 2, 3, … cells, or the reverse. This gives their number, whether they shrink, and whether they include
/// the diagonal, whose cells are all alike.
fn triangle<'a>(rows: impl Iterator<Item = Row<'a>>) -> Option<(usize, bool, bool)> {
    let mut rows = rows.peekable();
    let top = rows.peek()?.clone();
    let is_upper = top.written > 1;
    let (mut height, mut is_constant) = (0, true);
    for row in rows {
        let length = if is_upper { top.written.checked_sub(height)? } else { height + 1 };
        if row.written != length || !row.filled().all(is_value) {
            return None;
        }
        is_constant &= row.get(if is_upper { 0 } else { height }) == top.get(0);
        height += 1;
    }
    let is_diagonal =
        is_zero(top.get(0)) || !is_weight(top.get(0)) || matches!(top.get(0), "1" | "1.0" | "1.00" | "inf");
    (height > 2 && (!is_upper || height == top.written)).then_some((
        height,
        is_upper,
        is_constant && is_diagonal,
    ))
}
