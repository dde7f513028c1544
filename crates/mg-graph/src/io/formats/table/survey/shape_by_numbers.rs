//! Telling a list from a matrix where there is nothing but numbers.

use super::ends::{self, Ends};
use super::sample::Sample;
use crate::io::ReadError;
use crate::io::formats::table::cell_kinds::{is_number, is_timestamp, is_zero};
use crate::io::formats::table::row::Row;
use crate::io::formats::table::source::Habit;
use crate::io::plumbing::weight_column::words;

const AS_LIST: &str = "read each row of numbers as an edge; use --input-format market if they form a matrix";
pub(super) const AS_MATRIX: &str =
    "read the numbers as a matrix; use --input-format edges if each row is an edge";

/// The most rows of a table that may well be a matrix typed by hand.
const SMALL: usize = 10;
/// The most columns of an edge list that has nothing but numbers and no known headings.
const WIDEST_LIST: usize = 6;

pub(super) fn is_matrix(
    sample: &Sample,
    columns: &[usize],
    habit: Habit,
    notes: &mut Vec<String>,
) -> Result<bool, ReadError> {
    let (height, width) = (sample.rows.len(), columns.len());
    let is_titled =
        sample.titles.iter().flat_map(Row::filled).any(|title| words(title).contains(&"matrix".to_owned()));
    let mut guesses = Vec::new();
    let guess = with_numbers_only(sample, columns, &mut guesses);
    let is_array = habit == Habit::Array || is_titled;
    let is_triangle =
        || Ends::of(sample, [columns[0], columns[1]]).is_some_and(|it| it.are_ordered && it.recurring > 0.5);
    match guess {
        Ok(true) | Err(_) if is_array => Ok(true),
        Ok(false) if is_array && height == width && (width == 2 || !is_triangle()) => Ok(true),
        Ok(false) if is_array && height <= SMALL => Err(undecided(sample)),
        Ok(true) | Err(_) if habit == Habit::Tuples && height == width && width == 3 => {
            Err(undecided(sample))
        }
        _ if habit == Habit::Tuples
            && width <= 3
            && Ends::of(sample, [columns[0], columns[1]]).is_some_and(|it| it.loops == 0) =>
        {
            notes.push(AS_LIST.to_owned());
            Ok(false)
        }
        _ => {
            notes.extend(guesses);
            guess
        }
    }
}

fn with_numbers_only(sample: &Sample, columns: &[usize], notes: &mut Vec<String>) -> Result<bool, ReadError> {
    let (height, width) = (sample.rows.len(), columns.len());
    let has_row_numbers = sample.header.is_some() && width < sample.live.len();
    let has_number_labels = has_row_numbers && is_number(sample.heading(columns[0]));
    let is_square = sample.is_whole && height == width;
    if let (None, &[first, u, v, ..]) = (&sample.header, columns)
        && width <= WIDEST_LIST
        && ends::first_as_no_player(sample, [first, u, v], false).is_some()
    {
        return Ok(false);
    }
    if width <= 3 && ends::counted_above(sample, [columns[0], columns[1]]).is_some() {
        return Ok(false);
    }
    let Some(ends) = Ends::of(sample, [columns[0], columns[1]]) else {
        let is_pair = has_row_numbers || is_square && sample.rows.iter().all(|row| row.written > 1);
        if width > 3 || height <= SMALL && (width == 3 || is_pair) {
            return Ok(true);
        }
        // Without decimals, this is an edge list with a bad row or with negative numbers as names.
        let has_decimals =
            columns[..2].iter().any(|&column| sample.values(column).any(|text| text.contains(['.', ','])));
        return if has_decimals { Err(undecided(sample)) } else { Ok(false) };
    };
    if width > WIDEST_LIST || is_square && is_adjacency(sample, columns) {
        return Ok(true);
    }
    if width > 3
        && sample.rows.iter().all(|row| is_timestamp(row.get(columns[3])))
        && !sample.values(columns[0]).any(is_timestamp)
    {
        return Ok(false);
    }
    let is_long = height > SMALL * (width - 2).max(1).pow(2);
    let verdict = match width {
        // A frame that pandas saves without names has these labels, whether it is a list or a matrix.
        _ if has_number_labels && !is_long => {
            let may_be_list =
                width <= 3 && sample.heading(columns[0]) == "0" && ends.is_typical() && height >= width;
            (!may_be_list).then_some(true)
        }
        2 | 3 if is_long || height == 1 => Some(false),
        2 | 3 => is_small_matrix(sample, &ends, columns, is_square),
        _ if is_long => Some(ends.loops * 5 >= height),
        _ => (!ends.is_typical() || height < width || is_square && !ends.are_ordered).then_some(true),
    };
    let is_matrix = verdict.ok_or_else(|| undecided(sample))?;
    let is_plainly_a_list =
        height == 1 || is_long && (!sample.is_whole || ends.fill_a_range && ends.loops == 0);
    if is_matrix && !has_number_labels {
        notes.push(AS_MATRIX.to_owned());
    } else if !is_matrix && (width > 3 || !is_plainly_a_list) {
        notes.push(AS_LIST.to_owned());
    }
    Ok(is_matrix)
}

/// Judges a few rows of two or three whole numbers, where it can be done.
fn is_small_matrix(sample: &Sample, ends: &Ends, columns: &[usize], is_square: bool) -> Option<bool> {
    let third = columns.get(2).copied();
    let weights = || third.into_iter().flat_map(|column| sample.values(column));
    // The cells of a matrix are of one kind, while weights need not be the size of the players' numbers.
    let is_unlike_ends = |text: &str| {
        is_timestamp(text)
            || text.parse().is_ok_and(|weight: f64| weight < ends.least as f64 || weight.fract() > 0.0)
    };
    let stand_apart = third.is_some() && weights().all(is_unlike_ends) && ends.loops == 0;
    let is_scattered = ends.are_disjoint && !ends.fill_a_range && ends.recurring < 1.0;
    let is_like_values = ends.are_sparse && ends.recurring < 0.5 && third.is_some() && sample.rows.len() > 2;
    if (is_scattered || is_like_values) && !ends.are_ordered && !stand_apart {
        return (third.is_none() || is_square || is_like_values).then_some(true);
    }
    let is_list = if is_square {
        // Nine small numbers fill a range by chance, so an edge list must show some order too.
        let is_orderly = ends.rise || ends.recurring > 0.8 && ends.loops == 0 || stand_apart;
        ends.is_typical()
            && (third.is_none() || is_orderly && (ends.fill_a_range || ends.are_few || ends.recurring > 0.8))
    } else {
        ends.fill_a_range || ends.recurring > 0.0 && !weights().any(is_zero)
    };
    if is_square && !is_list && is_symmetric(sample, columns) {
        return None;
    }
    (is_list || ends.are_ordered && stand_apart || !ends.are_disjoint && (ends.are_ordered || stand_apart))
        .then_some(false)
}

/// Whether the cells are symmetric about an empty or zero diagonal.
fn is_adjacency(sample: &Sample, columns: &[usize]) -> bool {
    let cell = |row: usize, column: usize| sample.rows[row].get(columns[column]);
    let all_below =
        |test: &dyn Fn(usize, usize) -> bool| (0..columns.len()).all(|i| (0..i).all(|j| test(i, j)));
    (0..columns.len()).all(|i| is_zero(cell(i, i)))
        && (is_symmetric(sample, columns)
            || all_below(&|i, j| is_zero(cell(i, j)))
            || all_below(&|i, j| is_zero(cell(j, i))))
}

fn is_symmetric(sample: &Sample, columns: &[usize]) -> bool {
    let cell = |row: usize, column: usize| sample.rows[row].get(columns[column]);
    (0..columns.len()).all(|i| (0..i).all(|j| cell(i, j) == cell(j, i)))
}

pub(super) fn undecided(sample: &Sample) -> ReadError {
    let is_square = sample.rows.len() == sample.live.len();
    ReadError::ambiguous(format!(
        "this table may be an edge list or a matrix; use --input-format edges if each row is a pair, or \
         --input-format market if each cell is{}",
        if is_square {
            ", or --input-format adjacency if the rows and columns are also the same players"
        } else {
            ""
        }
    ))
    .on_line(sample.rows[0].line)
}
