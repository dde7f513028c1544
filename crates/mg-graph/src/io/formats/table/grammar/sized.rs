//! A matrix below its size. The OR-Library gives `n`, and others `rows columns`, and then the cells with line ends anywhere.

use crate::io::formats::table::cell_kinds::{is_value, whole};
use crate::io::formats::table::cursor::Table;
use crate::io::formats::table::layout::{Layout, Placement};
use crate::io::formats::table::role::{Aside, Role};
use crate::io::formats::table::row::Row;
use crate::io::{Format, ReadError};

pub(super) fn layout<'a>(table: &Table<'a>, is_asked: bool) -> Result<Option<Layout<'a>>, ReadError> {
    let Some((first, size, [shortest, longest])) = measure(table) else { return Ok(None) };
    let is_edge = |row: Row| {
        let is_player = |text| whole(text).is_some_and(|end| end as usize <= size[0]);
        row.written <= 3 && row.texts().take(2).all(is_player)
    };
    if !is_asked && table.preview().skip(2).all(is_edge) {
        let doubt = ReadError::ambiguous("this may be the size of a matrix, or the count above an edge list");
        return Err(doubt
            .cures_as(&[Format::EdgeList, Format::MarketList, Format::Market])
            .on_line(first.line));
    }
    let placement = if [shortest, longest] == [size[1]; 2] { Placement::Plain } else { Placement::Wrapped };
    Ok(Some(Layout::of_counted(
        table,
        None,
        longest,
        size,
        placement,
        vec![Aside::new(&first, Role::Heading)],
    )))
}

/// The first row, the size that it gives, and the lengths of the other rows, if their cells fill that size.
fn measure<'a>(table: &Table<'a>) -> Option<(Row<'a>, [usize; 2], [usize; 2])> {
    table.delimiter()?;
    let (mut body, mut first, mut row) = (table.clone(), Row::default(), Row::default());
    body.advance(&mut first).ok()?;
    let count = |text: &str| text.parse::<usize>().ok().filter(|&count| count > 1 && first.written <= 2);
    let size = [count(first.get(0))?, count(first.texts().last()?)?];
    let (mut missing, mut lengths) = (size[0].checked_mul(size[1])?, [usize::MAX, 0]);
    while body.advance(&mut row).ok()? {
        // Two cells above rows of two are a row like the others.
        if first.written == 2 && row.written == 2 && lengths[1] == 0 || !row.filled().take(2).all(is_value) {
            return None;
        }
        missing = missing.checked_sub(row.written)?;
        lengths = [lengths[0].min(row.written), lengths[1].max(row.written)];
    }
    (missing == 0).then(|| (first.clone(), size, lengths))
}
