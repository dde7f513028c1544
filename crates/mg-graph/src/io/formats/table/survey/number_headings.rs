//! Telling a header of numbers, such as years or the 0, 1, 2 of pandas, from a row of data.

use super::hints::Hint;
use crate::io::formats::table::cell_kinds::{are_distinct, is_number, is_text, is_weight, is_zero, rise};
use crate::io::formats::table::row::Row;
use crate::io::formats::table::vocabulary;
use crate::io::plumbing::grid::is_position;
use crate::io::plumbing::weight::is_digits;

/// `first` is the table's first column.
pub(super) fn is_header(row: &Row, below: &[Row], first: usize) -> bool {
    // Several columns of labels, or an index beside them, leave several corners empty.
    let first = row.filled_columns().next().map_or(first, |start| start.saturating_sub(1).max(first));
    let (corner, headings) = (row.get(first), || row.texts().skip(first + 1));
    let labels =
        || below.iter().filter(|row| row.is_wide() || is_number(row.get(first))).map(|row| row.get(first));
    let numbers = |row: &Row| row.cells.iter().rposition(|cell| is_weight(&cell.text));
    if below.is_empty() {
        return false;
    }
    if below.iter().any(|other| numbers(other) >= Some(row.cells.len())) {
        // A frame that pandas prints has no corner.
        let is_framed =
            below.iter().all(|other| other.cells.len() == row.cells.len() + 1) && below[0].get(0) == "0";
        return is_framed
            && row.cells.len() > 2
            && corner == "0"
            && is_position(row.texts())
            && is_position(labels());
    }
    let has_text_labels = labels().next().is_some() && labels().all(is_text);
    let corner_recurs =
        below.iter().any(|other| other.texts().skip(first).take(2).any(|text| text == corner));
    let is_cornered = corner.is_empty() || vocabulary::is_corner(corner) && !corner_recurs;
    let are_labels = headings().count() > 1
        && are_distinct(headings())
        && are_distinct(labels())
        && (!corner.is_empty() || has_text_labels);
    let names_both = || vocabulary::is_corner(row.get(first + 1)) && row.get(first + 2) == "0";
    if is_cornered && (are_labels && headings().all(is_number) || !corner.is_empty() && names_both()) {
        return true;
    }
    if !headings().all(is_digits) || row.cells.len() < below[0].cells.len() && is_digits(corner) {
        return has_telling_words(row, below);
    }
    let repeats = labels().eq(headings());
    if headings().count() < 2 {
        false
    } else if corner.is_empty() {
        // Without labels, a symmetric matrix with an empty diagonal also starts like this.
        let are_ids = match repeats {
            true => !has_diagonal_of(str::is_empty, below, first + 1) || is_position(headings()),
            false => labels().next().is_some() && rise(headings()) && rise(labels()),
        };
        has_text_labels || are_ids
    } else if is_position(row.filled()) {
        let count = row.filled().count();
        let is_hollow = below.len() == count && has_diagonal_of(is_zero, below, first);
        let are_floats = below.iter().flat_map(Row::filled).all(|text| text.contains('.'));
        let are_wide = count > 3 && below.len() + 1 != count;
        let is_apart = || {
            below.len() > 2 && below.iter().flat_map(Row::filled).all(|it| !row.texts().any(|own| own == it))
        };
        let cell = |row: usize, column: usize| below[row].get(first + column);
        let is_symmetric = || (0..count).all(|i| (0..i).all(|j| cell(i, j) == cell(j, i)));
        is_hollow && (count > 3 || is_symmetric())
            || corner == "0" && (has_text_labels || are_floats || are_wide || is_apart())
    } else {
        let is_corner =
            vocabulary::is_corner(corner) || Hint::of(corner).is_some_and(|hint| hint < Hint::Faint);
        let are_ids = is_corner && rise(headings()) || headings().count() > 3 && is_position(headings());
        !is_weight(corner) && !corner_recurs && (repeats || are_ids)
    }
}

/// Whether rising numbers stand beside words that head their columns, as in `ID,Name,1,2,3,Total`, or beside an
/// empty cell above the labels.
fn has_telling_words(row: &Row, below: &[Row]) -> bool {
    let numbers = || row.filled().filter(|text| is_weight(text));
    let tells = |(column, text): (usize, &str)| {
        let is_known = vocabulary::is_corner(text) || Hint::of(text).is_some_and(|hint| hint < Hint::Faint);
        is_known && below.iter().all(|other| other.get(column) != text)
    };
    let is_above_labels = |column: usize| {
        let labels = || below.iter().filter(|other| other.is_wide()).map(|other| other.get(column));
        labels().next().is_some() && labels().all(is_text) && are_distinct(labels())
    };
    numbers().count() > 1
        && rise(numbers())
        && (row.texts().enumerate().filter(|it| is_text(it.1)).take(10).any(tells)
            || (0..=row.cells.len())
                .filter(|&column| row.get(column).is_empty())
                .take(5)
                .any(is_above_labels))
}

/// Whether a row that is labelled like the others goes up in equal steps, as hours and room numbers do, and they do not.
pub(super) fn may_be_header(row: &Row, below: &[Row], first: usize) -> bool {
    let has_steps = |row: &Row| {
        let numbers: Option<Vec<f64>> = row.texts().skip(first + 1).map(|text| text.parse().ok()).collect();
        numbers.is_some_and(|it| {
            it.len() > 2 && it[0] < it[1] && it.windows(3).all(|it| it[0] + it[2] == 2.0 * it[1])
        })
    };
    is_text(row.get(first)) && below.len() > 2 && has_steps(row) && !below.iter().any(has_steps)
}

/// Whether such a header has no corner that marks it as one.
pub(super) fn may_be_values(row: &Row, below: &[Row], first: usize) -> bool {
    match row.get(first) {
        "" => {
            has_diagonal_of(str::is_empty, below, first + 1)
                && !below.iter().any(|row| is_text(row.get(first)))
        }
        corner => !vocabulary::is_corner(corner),
    }
}

fn has_diagonal_of(test: fn(&str) -> bool, rows: &[Row], first: usize) -> bool {
    rows.iter().zip(first..).all(|(row, column)| test(row.get(column)))
}
