//! Where a table ends: at its footnotes, or at another table below it.

use std::ops::Range;

use super::hints::Hint;
use crate::io::formats::table::cell_kinds::{are_distinct, is_text, is_weight, rise};
use crate::io::formats::table::row::Row;
use crate::io::formats::table::{remarks, vocabulary};
use crate::io::range::OPEN;
use crate::io::{CellRange, ReadError};

fn has_values(row: &Row) -> bool {
    row.is_wide() && row.filled().any(is_weight)
}

fn is_full(row: &Row) -> bool {
    row.filled_columns().next().is_some_and(|first| row.cells.len() > first + 2) && has_values(row)
}

/// Where the rows start that lie below the data and are unlike it. They get their roles later.
pub(super) fn footer(rows: &[Row], spacing: usize) -> usize {
    let is_said_aside = |row: &Row| {
        remarks::is_announced(row.first())
            || matches!(Hint::of(row.first()), Some(Hint::Summary | Hint::Remark))
    };
    let is_data = |row: &Row| has_values(row) && row.filled().count() > 2 && !is_said_aside(row);
    let Some(last) = rows.iter().rposition(is_data) else {
        let is_alone = |row: &Row| rows.iter().filter(|other| other.first() == row.first()).count() == 1;
        return rows
            .iter()
            .rposition(|row| !is_said_aside(row) || !is_alone(row))
            .filter(|&last| last > 0)
            .map_or(rows.len(), |last| last + 1);
    };
    // A sparse matrix may end in rows of a single value.
    let follows =
        |row: &&Row| row.gap <= spacing && !is_said_aside(row) && (has_values(row) || !row.is_wide());
    let end = last + 1 + rows[last + 1..].iter().take_while(follows).count();
    let wide = |rows: &[Row]| rows.iter().filter(|row| row.is_wide()).count();
    // Otherwise the "data" is a title, above a table of names.
    let is_table =
        rows.iter().filter(|row| is_data(row)).count() > 1 || wide(&rows[end..]) < wide(&rows[..end]);
    if is_table { end } else { rows.len() }
}

/// Refuses tables that stand one above the other.
pub(super) fn refuse_stacked(rows: &[Row], spacing: usize, is_whole: bool) -> Result<(), ReadError> {
    let (mut tables, mut start) = (Vec::new(), 0);
    // Of the table so far: its first and last rows of values, and how many are full.
    let (mut first, mut last, mut full) = (None, 0, 0);
    let widest = rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
    for (index, row) in rows.iter().enumerate().filter(|(_, row)| has_values(row)) {
        if let Some(top) = first
            && (full > 1 || full == 1 && rows[start..top].iter().any(vocabulary::is_sure_header))
            && starts_anew(&rows[start..=top], &rows[last + 1..=index], spacing, widest)
        {
            tables.push(start..last + 1);
            (start, first, full) = (last + 1, None, 0);
        }
        (first, last, full) =
            (first.or(is_full(row).then_some(index)), index, full + usize::from(is_full(row)));
    }
    // The last table may have only words, as one of groups has.
    let rest = rows.get(last + 1..).unwrap_or_default();
    let words =
        rest.iter().position(|row| row.gap > spacing && row.is_wide() && vocabulary::has_known_word(row));
    let words =
        words.filter(|&at| full > 1 && rest[at..].iter().take(3).filter(|row| row.is_wide()).count() == 3);
    if tables.is_empty() && words.is_none() {
        return Ok(());
    }
    tables.push(start..last + 1);
    tables.extend(words.map(|at| last + 1 + at..rows.len()));
    let mut ranges: Vec<_> = tables.into_iter().map(|table| around(&rows[table], 0..OPEN)).collect();
    if let (false, Some(last)) = (is_whole, ranges.last_mut()) {
        last.lines.end = OPEN;
    }
    Err(several(&ranges))
}

/// `top` is a table down to its first row of values, and `rows` lead from its last to another such row.
fn starts_anew<'r>(top: &'r [Row], rows: &'r [Row], spacing: usize, widest: usize) -> bool {
    let ([above @ .., first], [between @ .., row]) = (top, rows) else { return false };
    let is_apart = rows.iter().any(|row| row.gap > spacing);
    if !is_apart && between.is_empty() {
        return false;
    }
    let has_title = between.iter().any(|row| !row.is_wide());
    let repeats_labels = top.iter().any(|earlier| has_values(earlier) && labels(earlier).eq(labels(row)));
    let Some(header) = between.iter().rfind(|row| row.is_wide()) else {
        let repeats_headings = first.cells.len() > 3
            && are_distinct(first.filled())
            && row.texts().skip(1).eq(first.texts().skip(1));
        // Numbers that head the columns are repeated whole, above labels on the right.
        if row.texts().eq(first.texts()) && rise(row.filled()) && row.cells.len() < widest {
            return is_apart || has_title;
        }
        let is_matrix_row = row.filled().filter(|text| is_weight(text)).count() > 1;
        let is_list = above.iter().any(vocabulary::is_sure_header);
        return (is_apart || has_title)
            && is_matrix_row
            && !is_list
            && (repeats_labels && row.filled().any(is_text) || repeats_headings && !is_weight(row.get(0)));
    };
    if above.iter().any(|earlier| header.repeats(earlier)) {
        // Files that were joined end to end repeat their header too.
        let word = |row: &'r Row| row.filled().find(|text| is_text(text));
        let repeats_word = || word(row).is_some() && top.iter().any(|earlier| word(earlier) == word(row));
        return has_title
            || if vocabulary::is_sure_header(header) {
                repeats_labels && is_apart
            } else {
                repeats_labels || repeats_word()
            };
    }
    let headings =
        || header.texts().zip(row.texts()).filter(|&(above, below)| is_text(above) && is_weight(below));
    let count = headings().count();
    vocabulary::is_sure_header(header) && (is_apart || has_title || count > 0)
        || count > 1 && are_distinct(headings().map(|(heading, _)| heading))
        || count > 0 && (is_apart || has_title) && vocabulary::has_known_word(header)
}

/// What tells a row from others: its first words, or else its first two numbers.
fn labels<'r>(row: &'r Row) -> impl Iterator<Item = &'r str> {
    let has_words = row.filled().take(3).any(is_text);
    row.filled().take(if has_words { 3 } else { 2 }).filter(move |text| !has_words || is_text(text))
}

/// The range of these rows, within these columns.
pub(super) fn around(rows: &[Row], columns: Range<usize>) -> CellRange {
    let (top, bottom) = (&rows[0], &rows[rows.len() - 1]);
    let end = rows.iter().map(|row| row.cells.len()).max().unwrap_or(1).min(columns.end);
    CellRange { lines: top.line..bottom.line + 1, columns: top.margin + columns.start..top.margin + end }
}

/// The refusal of two or more tables, at the start of the second.
pub(super) fn several(ranges: &[CellRange]) -> ReadError {
    let flags: Vec<_> = ranges.iter().take(5).map(|range| format!("--range {range}")).collect();
    let cause = format!("there seem to be {} tables; choose one with {}", ranges.len(), flags.join(" or "));
    ReadError::ambiguous(cause).at(ranges[1].lines.start, ranges[1].columns.start + 1)
}
