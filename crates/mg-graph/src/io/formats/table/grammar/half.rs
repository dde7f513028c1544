//! An adjacency matrix that is no full rectangle: rows of 1, 2, 3, … cells or the reverse, with or without labels, or a
//! square whose empty rows would otherwise be passed over.

use crate::io::formats::table::cell_kinds::{is_text, is_value, is_weight, is_zero};
use crate::io::formats::table::cursor::Table;
use crate::io::formats::table::layout::{Layout, Placement};
use crate::io::formats::table::role::{Aside, Role};
use crate::io::formats::table::row::Row;
use crate::io::plumbing::weight::is_digits;
use crate::io::{Format, ReadError};

pub(super) fn layout<'a>(table: &Table<'a>, format: Format) -> Result<Option<Layout<'a>>, ReadError> {
    Ok(labelled(table)?.or_else(|| bare(table, format)).or_else(|| hollow_square(table)))
}

/// PHYLIP gives the number of players on a line of its own, above a first row that is as short.
fn count_above<'a>(mut rows: impl Iterator<Item = Row<'a>>) -> Option<Aside> {
    let (first, second) = (rows.next()?, rows.next()?);
    (first.cells.len() == 1 && is_digits(first.get(0)) && second.cells.len() == 1)
        .then(|| Aside::new(&first, Role::Heading))
}

/// A lower half whose every row has a label, and is one cell longer than the last.
fn labelled<'a>(table: &Table<'a>) -> Result<Option<Layout<'a>>, ReadError> {
    let count = count_above(table.preview());
    let rows = || table.preview().skip(usize::from(count.is_some()));
    let shortest = rows().next().map_or(0, |row| row.cells.len());
    let fits = |height: usize, row: Row| {
        let is_labelled = is_text(row.get(0)) && row.texts().skip(1).all(is_weight);
        (is_labelled && row.cells.len() == height + shortest).then_some(height + 1)
    };
    let Some(size) = rows().try_fold(0, fits).filter(|&size| size > 2 && shortest <= 2) else {
        return Ok(None);
    };
    if shortest == 2 && !rows().all(|row| is_zero(row.get(row.cells.len() - 1))) {
        // With its empty cells written out, it may be a market.
        let cause = "this seems to be half a table without its first player; add a first line with that name";
        return rows()
            .next()
            .filter(|row| row.written == 2)
            .map_or(Ok(None), |row| Err(row.refuse(0, cause)));
    }
    let placement = Placement::Triangle { is_upper: false, has_diagonal: true };
    Ok(Some(Layout::of_counted(
        table,
        Some(0),
        size + shortest - 2,
        [size; 2],
        placement,
        Vec::from_iter(count),
    )))
}

/// The rows include the diagonal if that is all 0, all 1 or all one mark.
fn bare<'a>(table: &Table<'a>, format: Format) -> Option<Layout<'a>> {
    let is_title = |row: &Row| !row.is_wide() && !is_value(row.first());
    let mut above: Vec<_> =
        table.preview().take_while(is_title).map(|row| Aside::new(&row, Role::Title)).collect();
    above.extend(count_above(table.preview().skip(above.len())));
    let top = table.preview().nth(above.len())?;
    let (is_upper, mut height, mut is_constant) = (top.written > 1, 0, true);
    for row in table.preview().skip(above.len()) {
        let length = if is_upper { top.written.checked_sub(height)? } else { height + 1 };
        if row.written != length || !row.filled().all(is_value) {
            return None;
        }
        is_constant &= row.get(if is_upper { 0 } else { height }) == top.get(0);
        height += 1;
    }
    let is_filler =
        is_zero(top.get(0)) || !is_weight(top.get(0)) || matches!(top.get(0), "1" | "1.0" | "1.00" | "inf");
    let has_diagonal = is_constant && is_filler || format == Format::Market;
    let (size, placement) =
        (height + usize::from(!has_diagonal), Placement::Triangle { is_upper, has_diagonal });
    (height > 2 && (!is_upper || height == top.written))
        .then(|| Layout::of_counted(table, None, height, [size; 2], placement, above))
}

/// With an empty diagonal, a row of nothing but delimiters is a player too.
fn hollow_square<'a>(table: &Table<'a>) -> Option<Layout<'a>> {
    table.delimiter()?;
    let table = table.resplit(|splitter| splitter.keeps_empty_rows = true);
    let (size, mut height, mut empty) = (table.preview().next()?.written, 0, 0);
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
    (height == size && (1..size).contains(&empty))
        .then(|| Layout::of_counted(&table, None, size, [size; 2], Placement::Wrapped, Vec::new()))
}
