//! What a table's headings and numbers say of costs and ranks.

use hashbrown::HashMap;

use super::figures::{Figures, Line};
use crate::io::formats::table::cell_kinds::{rank_in, starts_with_digit};
use crate::io::formats::table::layout::{Layout, Shape};
use crate::io::formats::table::picks::Picks;
use crate::io::plumbing::collector::Collector;
use crate::io::plumbing::headings::weight_rank;
use crate::io::plumbing::vocabulary::{names_role, says_costs};
use crate::io::{CellRange, ReadError, Setting};
use crate::{Amount, Meaning};

fn suspect_ranks(collector: &mut Collector) {
    collector.direction.suspect("each player's weights count 1, 2, 3");
    collector.wording.meaning = Meaning::Ranks;
}

pub(super) fn of_list(layout: &Layout, ends: [usize; 2], weights: usize, collector: &mut Collector) {
    let are_ranks_of = |end: usize| {
        let mut by_player = HashMap::<String, Vec<f64>>::new();
        for row in layout.data().preview().take(1_000) {
            by_player.entry_ref(row.get(end)).or_default().extend(row.get(weights).parse::<f64>());
        }
        are_ranks(by_player.into_values())
    };
    // The heading that we write says that these are weights.
    if weight_rank(layout.heading(weights)) != Some(0) && ends.into_iter().any(are_ranks_of) {
        suspect_ranks(collector);
    }
}

pub(super) fn of_matrix(
    layout: &Layout,
    Figures { rows, columns }: &Figures,
    picks: &Picks,
    collector: &mut Collector,
) {
    let Shape::Matrix(matrix) = &layout.shape else { return };
    let corner = matrix.labels.map_or("", |corner| layout.heading(corner));
    // `Time` may also head the slots of a timetable.
    match names_role(corner)
        || rows.first().is_some_and(|row| row.label.contains(':') || starts_with_digit(&row.label))
    {
        true => collector.direction.hear("the corner", corner),
        false => collector.direction.hear_of_weights("the corner", corner),
    }
    if let Some(first) =
        columns.first().filter(|_| columns.iter().all(|it| says_costs(&it.label) == Some(true)))
    {
        collector.direction.hear("each heading, like the first,", &first.label);
    }
    let [by_rows, by_columns] = [columns, rows].map(|lines| crossing(lines));
    let ranked = [by_rows, by_columns].into_iter().find(|lines| are_ranks(lines.iter().cloned()));
    let is_spelt =
        layout.data().preview().take(3).any(|row| row.filled().any(|text| rank_in(text).is_some()));
    if ranked.is_some() || is_spelt {
        suspect_ranks(collector);
    } else if has_huge_number(rows, columns) {
        collector.direction.suspect("one huge number fills many cells");
    }
    // Among ranks, a 0 would be the best of all. An adjacency matrix has one in each row.
    let zeros = |line: &Vec<f64>| line.iter().filter(|&&it| it == 0.0).count();
    let diagonal =
        usize::from(rows.len() == columns.len() && rows.iter().zip(columns).all(|(a, b)| a.label == b.label));
    let is_kept = columns.iter().all(|column| picks.of_column(column.place, &column.label).is_some());
    if collector.options.minimize
        && collector.keeps_zeros()
        && !is_kept
        && ranked.iter().flatten().any(|it| zeros(it) > diagonal)
    {
        let [first, last] =
            [&columns[0], &columns[columns.len() - 1]].map(|it| layout.table.margin() + it.place);
        let doubt =
            ReadError::ambiguous("among these ranks, 0 may be the best, or stand for what was not ranked")
                .cure([Setting::NoPair(Amount::ZERO)], "if it is no pair")
                .cure([Setting::Keep(CellRange::of_columns(first, last).to_string())], "if it is the best");
        collector.doubts.push(doubt);
    }
}

/// The first lines across these, each with all its numbers.
fn crossing(lines: &[Line]) -> Vec<Vec<f64>> {
    let probes = 0..lines.first().map_or(0, |line| line.numbers.len());
    probes.map(|probe| lines.iter().filter_map(|line| *line.numbers.get(probe)?).collect()).collect()
}

/// Whether, but for zeros, two in three lines each hold 1 to k, in more cells than chance would fill so.
fn are_ranks(lines: impl Iterator<Item = Vec<f64>>) -> bool {
    let (mut ranked, mut others) = (0, 0);
    for mut numbers in lines {
        numbers.retain(|&it| it != 0.0);
        numbers.sort_by(f64::total_cmp);
        let count = numbers.len();
        // One number may fill in for all that was not ranked.
        if let [.., before, last] = numbers[..]
            && (before == last || last > 3.0 * count as f64)
        {
            numbers.retain(|&it| it < last);
        }
        match numbers.iter().zip(1..).all(|(&number, rank)| number == f64::from(rank)) {
            true if numbers.len() > 1 => ranked += numbers.len(),
            true if count < 2 => {}
            _ => others += count,
        }
    }
    ranked >= 6 && ranked >= 2 * others
}

/// Whether the greatest number dwarfs the others, and fills a line or is one such as 9999 that recurs.
fn has_huge_number(rows: &[Line], columns: &[Line]) -> bool {
    let numbers = || rows.iter().flat_map(Line::filled);
    let huge = numbers().fold(0.0, f64::max);
    let next = numbers().filter(|&it| it < huge).fold(0.0, f64::max);
    let fills = |line: &Line| line.filled().count() > 1 && line.filled().all(|it| it == huge);
    let is_round =
        huge >= 999.0 && [huge, huge + 1.0].iter().any(|it| it.log10().fract() == 0.0) && huge != 1000.0;
    let recurs = numbers().filter(|&it| it == huge).count() > 1;
    next > 0.0
        && huge >= 99.0
        && huge >= 10.0 * next
        && (rows.iter().chain(columns).any(fills) || is_round && recurs)
}
