//! The roles of a matrix's columns.

use hashbrown::HashSet;

use super::figures::Figures;
use super::hints::{self, Hint};
use super::sample::Sample;
use super::strangers::Axis;
use crate::io::ReadOptions;
use crate::io::formats::table::cell_kinds::{Mark, has_digits, is_number, is_text};
use crate::io::formats::table::layout::{Cells, Role};
use crate::io::formats::table::numbers::Numbers;
use crate::io::formats::table::vocabulary;
use crate::io::plumbing::grid::is_position;

/// Also gives the column of the rows' labels, if there is one.
pub(super) fn roles(
    sample: &Sample,
    options: &ReadOptions,
    notes: &mut Vec<String>,
) -> (Option<usize>, Vec<Role>) {
    let mut roles =
        vec![Role::Empty; sample.live.iter().chain(&sample.skipped).max().map_or(0, |last| last + 1)];
    let series = hints::common_series(
        sample
            .live
            .iter()
            .filter(|&&it| !sample.has_text(it))
            .map(|&it| sample.heading(it))
            .filter(|it| is_plain(it)),
    );
    let is_in_series = |column: usize| series.is_some() && hints::series(sample.heading(column)) == series;
    let (texts, mut values): (Vec<usize>, Vec<usize>) = sample.live.iter().partition(|&&column| {
        holds_words(sample, column) && (column == sample.live[0] || !is_in_series(column))
    });
    let labels = labels(
        sample,
        &texts,
        &values,
        series.is_some() && !sample.live.first().is_some_and(|&it| is_in_series(it)),
    );
    let last_filled = values.iter().copied().rfind(|&column| sample.values(column).next().is_some());
    let is_beyond_labels = |column: usize| {
        labels.is_some_and(|labels| {
            if last_filled.is_none_or(|last| last > labels) { column < labels } else { column > labels }
        })
    };
    let outside: Vec<_> = values.iter().copied().filter(|&column| is_beyond_labels(column)).collect();
    values.retain(|column| Some(*column) != labels && outside.binary_search(column).is_err());
    let chosen = |column: usize| sample.choices.of_column(column, sample.heading(column));
    let is_unhinted = |heading: &str| !heading.is_empty() && Hint::of(heading).is_none();
    let mut players: Vec<_> =
        values.iter().copied().filter(|&column| is_unhinted(sample.heading(column))).collect();
    if players.is_empty() {
        players.clone_from(&values);
    }
    for &column in &texts {
        roles[column] = chosen(column).unwrap_or_else(|| of_words(sample, column, &players));
    }
    for &column in &outside {
        let is_index = sample.is_key(column) || Hint::of(sample.heading(column)).is_some();
        roles[column] = chosen(column).unwrap_or(if is_index { Role::Index } else { Role::Doubtful });
    }
    if sample.header.is_none() {
        // Nothing but its place names such a column, so an empty one is a player too.
        let start = labels
            .filter(|&it| values.first() > Some(&it))
            .map_or(values.first().copied().unwrap_or(0), |it| it + 1);
        let end = values.last().map_or(0, |last| last + 1);
        roles
            .iter_mut()
            .take(end)
            .skip(start)
            .filter(|role| **role == Role::Empty)
            .for_each(|role| *role = Role::Data);
    }
    let headings: Vec<_> = values.iter().map(|&column| sample.heading(column)).collect();
    let all_rows = sample.rows.iter().chain(&sample.others);
    let across: HashSet<_> =
        labels.iter().flat_map(|&column| all_rows.clone().map(move |row| row.get(column))).collect();
    let numbers =
        Numbers::new(&sample.table, values.first().map_or(0, |&it| it)..roles.len(), options.decimal_mark);
    let axis = Axis {
        labels: sample.header.is_some().then_some(&headings[..]),
        chosen: &Vec::from_iter(values.iter().map(|&column| chosen(column))),
        across: &across,
        figures: &Figures::new(sample.rows.iter().collect(), &values, true, numbers),
    };
    values.iter().zip(axis.roles()).for_each(|(&column, role)| roles[column] = role);
    // A single column beyond an empty one stands beside the matrix.
    if let [.., _, before, last] = values[..]
        && sample.header.is_some()
        && (before + 1..last)
            .any(|column| roles[column] == Role::Empty && sample.skipped.binary_search(&column).is_err())
        && roles[last] == Role::Data
        && chosen(last).is_none()
        && !is_in_series(last)
    {
        roles[last] = Role::Doubtful;
    }
    sample.skipped.iter().for_each(|&column| roles[column] = Role::Skipped);
    labels.iter().for_each(|&column| roles[column] = Role::Labels);
    if let (None, None, [first, _, ..]) = (&sample.header, options.header, &sample.rows[..])
        && first.cells.len() > 1
        && is_position(first.texts())
    {
        notes.push(format!("read line {} as values; use --header yes if it numbers the columns", first.line));
    }
    (labels, roles)
}

fn is_plain(heading: &str) -> bool {
    !heading.is_empty() && Hint::of(heading).is_none() && !vocabulary::is_corner(heading)
}

/// A column that has numbers too has mistyped cells.
fn holds_words(sample: &Sample, column: usize) -> bool {
    let [texts, others] = sample.counts(column);
    let (heading, is_first) = (sample.heading(column), column == sample.live[0]);
    let is_said = matches!(Hint::of(heading), Some(Hint::Remark | Hint::Index))
        || vocabulary::is_corner(heading) && (is_first || texts > others);
    if is_first {
        texts > others
            || texts > 0 && sample.header.is_some() && (is_said || heading.is_empty() || texts == others)
    } else if texts + others == 0 {
        Hint::of(heading) == Some(Hint::Remark)
    } else {
        texts > 0 && (is_said || !sample.values(column).any(is_number))
    }
}

/// A column of words that is not the labels. Under an unknown heading, they may be a player's mistyped cells.
fn of_words(sample: &Sample, column: usize, players: &[usize]) -> Role {
    let (heading, has_header) = (sample.heading(column), sample.header.is_some());
    let has_marks =
        sample.cells != Cells::Weights && sample.values(column).any(|text| Mark::of(text).is_some());
    let is_full = sample.values(column).count() == sample.rows.len();
    let (is_left, is_right) = (players.first() > Some(&column), players.last() < Some(&column));
    let has_figures = has_header && sample.values(column).all(has_digits);
    match Hint::of(heading) {
        Some(Hint::Index) => Role::Index,
        Some(hint) if hint < Hint::Faint => Role::Remark,
        _ if has_header && heading.is_empty() => Role::Remark,
        _ if players.is_empty() || has_marks || !is_left && !is_right => Role::Data,
        _ if has_figures && !is_full => Role::Data,
        _ if has_figures
            && is_left
            && sample.values(column).all(|it| it.starts_with(char::is_alphabetic)) =>
        {
            Role::Remark
        }
        _ if has_figures || is_right && sample.cells != Cells::Weights && is_plain(heading) => Role::Doubtful,
        _ => Role::Remark,
    }
}

/// Words on the left, or else numbers under a corner, or else words on the right.
fn labels(sample: &Sample, texts: &[usize], values: &[usize], is_first_odd: bool) -> Option<usize> {
    let headings: HashSet<_> = values.iter().map(|&column| sample.heading(column)).collect();
    let middle = values.get(values.len() / 2).copied().unwrap_or(usize::MAX);
    let merit = |&column: &usize| {
        let heading = sample.heading(column);
        let repeats_headings = sample.values(column).any(|label| headings.contains(label));
        let is_name = vocabulary::names_side(heading) || vocabulary::names_partner(heading);
        let is_full = sample.values(column).count() == sample.rows.len();
        (
            sample.is_key(column),
            is_full,
            repeats_headings,
            Hint::of(heading).is_none(),
            is_name,
            std::cmp::Reverse(column),
        )
    };
    let (left, right): (Vec<usize>, Vec<usize>) =
        texts.iter().take(100).partition(|&&column| column < middle);
    let first = *sample.live.first()?;
    let on_left = left.into_iter().max_by_key(merit);
    let is_numbered = values.first() == Some(&first) && has_numbers_as_labels(sample, first, is_first_odd);
    let on_right = right.into_iter().max_by_key(merit).filter(|&column| {
        let is_full =
            sample.values(column).count() + usize::from(sample.header.is_none()) >= sample.rows.len();
        is_full && sample.is_key(column) && Hint::of(sample.heading(column)).is_none()
    });
    let is_numbered_side =
        |column| vocabulary::names_traders(sample.heading(column)) && sample.is_key(column);
    match on_left {
        Some(column) if sample.is_key(column) || !is_numbered => on_left,
        _ if is_numbered
            && sample.heading(first).is_empty()
            && values.len() > 3
            && is_numbered_side(values[1]) =>
        {
            Some(values[1])
        }
        _ if is_numbered => on_right.filter(|column| merit(column).4).or(Some(first)),
        _ => on_right,
    }
}

/// `is_odd` says that the other headings are of one series, and this one is not.
fn has_numbers_as_labels(sample: &Sample, first: usize, is_odd: bool) -> bool {
    let Some(header) = &sample.header else { return false };
    let (corner, headings) = (header.get(first), || header.texts().skip(first + 1));
    let labels = || sample.values(first).filter(|text| !is_text(text));
    corner.is_empty()
        || vocabulary::is_corner(corner)
        || Hint::of(corner) == Some(Hint::Index)
            && sample.is_key(first)
            && (is_odd || hints::series(corner) != hints::series(header.get(first + 1)))
        || !is_number(corner) && headings().all(is_number)
        || labels().eq(headings())
        || is_odd && is_position(labels())
}
