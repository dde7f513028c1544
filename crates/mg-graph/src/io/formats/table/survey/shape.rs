//! Telling an edge list from a matrix. Headings and names usually settle it; bare numbers leave only statistics.

use hashbrown::HashSet;

use super::ends::Ends;
use super::sample::Sample;
use super::shape_by_headings::{self, are_two_labels, without_remarks};
use super::shape_by_numbers::{self, AS_MATRIX, undecided};
use crate::io::ReadError;
use crate::io::formats::table::cell_kinds::{are_distinct, is_zero};
use crate::io::formats::table::dictionary::is_dictionary;
use crate::io::formats::table::source::Habit;
use crate::io::formats::table::vocabulary;
use crate::io::plumbing::grid::is_position;
use crate::io::plumbing::weight_column::{among, words};

pub(super) fn is_matrix(sample: &Sample, habit: Habit, notes: &mut Vec<String>) -> Result<bool, ReadError> {
    if sample.rows.is_empty() || sample.live.len() < 2 || sample.rows[0].texts().any(is_dictionary) {
        return Ok(false);
    }
    if let Some(header) = &sample.header
        && let Some(is_matrix) = shape_by_headings::is_matrix(sample, header)
    {
        return Ok(is_matrix);
    }
    let columns = without_remarks(sample, sample.data_columns());
    let is_names = |&column: &usize| {
        sample.is_mostly_text(column)
            || sample.has_text(column)
                && sample.header.is_none()
                && columns.len() <= 4
                && column == columns[1]
    };
    let names: Vec<_> = columns.iter().copied().filter(is_names).collect();
    match names[..] {
        // Two names and then many numbers, under no heading that names a weight.
        [first, second]
            if second == columns[1] && columns.len() > 4 && are_two_labels(sample, [first, second]) =>
        {
            Err(undecided(sample))
        }
        [label] if label == columns[1] && columns.len() > 3 && is_position(sample.values(columns[0])) => {
            with_row_labels(sample, &columns[1..], notes)
        }
        _ if names.iter().any(|&column| column != columns[0]) => Ok(false),
        _ if sample.has_text(columns[0]) => with_row_labels(sample, columns, notes),
        _ => shape_by_numbers::is_matrix(sample, columns, habit, notes),
    }
}

/// A column of names, then numbers: a market, unless the second column numbers the other players.
fn with_row_labels(sample: &Sample, columns: &[usize], notes: &mut Vec<String>) -> Result<bool, ReadError> {
    let names: HashSet<_> = sample.values(columns[0]).collect();
    if columns.len() == 2
        || !are_distinct(sample.values(columns[0]))
        || sample.values(columns[1]).any(|it| names.contains(it))
    {
        return Ok(false);
    }
    if columns.len() > 3
        || vocabulary::are_siblings([1, 2].map(|place| sample.heading(columns[place])))
        || sample.heading(columns[0]).contains(['/', '\\'])
        || Ends::of(sample, [columns[1]; 2]).is_none()
    {
        return Ok(true);
    }
    let numbers_players = words(sample.heading(columns[1])).iter().any(|word| among("id no nr number", word));
    if numbers_players || sample.rows.len() == 1 && sample.header.is_none() {
        return Ok(false);
    }
    // As a list, this would give each name a single edge, which is seldom a game worth asking about.
    if sample.header.is_none() && !sample.rows.iter().any(|row| is_zero(row.get(columns[2]))) {
        return Err(undecided(sample));
    }
    notes.push(AS_MATRIX.to_owned());
    Ok(true)
}
