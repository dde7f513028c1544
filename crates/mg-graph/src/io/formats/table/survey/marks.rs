//! Marks among the values, such as `NA`, `X` and `yes`. The same words can be names, so their column and row decide.
//!
//! In the survey's copy of the rows they become numbers, and no later stage need know of them.

use super::hints::Hint;
use crate::io::formats::table::cell_kinds::{Mark, are_distinct, is_text, is_weight, rise};
use crate::io::formats::table::layout::Cells;
use crate::io::formats::table::row::{Cell, Kind, Row};
use crate::io::plumbing::grid::is_position;

/// What a column holds in the rows that may be data.
#[derive(Clone, Copy, Default)]
struct Tally {
    /// Other than 0, which may stand for no pair among marks too.
    numbers: usize,
    zeros: usize,
    words: usize,
    yeses: usize,
    noes: usize,
    crosses: usize,
}

impl Tally {
    fn marks(&self) -> usize {
        self.yeses + self.noes + self.crosses
    }

    fn has_numbers(&self) -> bool {
        self.numbers > 0 && self.numbers + self.zeros + self.marks() >= self.words
    }

    fn has_only_marks(&self) -> bool {
        self.numbers == 0 && self.marks() > self.words
    }
}

/// Replaces a pair by 1 and no pair by `inf`, and says what the cells of a matrix would hold.
pub(super) fn replace(rows: &mut [Row]) -> Cells {
    let marks = candidates(rows);
    let is_marked = |index: usize| marks[index].iter().any(Option::is_some);
    let Some(first_marked) = (0..rows.len()).find(|&index| is_marked(index)) else { return Cells::Weights };
    let is_broad = |row: &Row| {
        row.is_wide() && row.filled_columns().next().is_some_and(|it| row.cells.len() > it.max(1) + 1)
    };
    let top = rows.iter().position(is_broad);
    let has_figures = |index: usize| {
        let numbers = || rows[index].filled().filter(|text| is_weight(text));
        let is_header =
            index < first_marked && Some(index) == top && numbers().count() > 1 && rise(numbers());
        rows[index].filled().nth(2).is_some() && numbers().next().is_some() && !is_header
    };
    let data = (0..rows.len()).filter(|&it| {
        (is_marked(it) || has_figures(it)) && Hint::of(rows[it].first()) != Some(Hint::Summary)
    });
    let (marked, unmarked): (Vec<_>, Vec<_>) = data.partition(|&index| is_marked(index));
    let tally = |indices: &[usize]| tally(indices.iter().map(|&index| (&rows[index], &marks[index][..])));
    // One row of figures among many of marks counts them, or says how many are needed.
    let is_outnumbered = unmarked.len() == 1
        && marked.len() > 2
        && tally(&marked).iter().filter(|it| it.has_only_marks()).count() > 1;
    let tallies = tally(&if is_outnumbered { marked } else { [marked, unmarked].concat() });
    let (cells, holds_values) = judge(&tallies);
    for (row, marks) in rows.iter_mut().zip(marks).filter(|(row, _)| !is_heading(row, &holds_values)) {
        for ((cell, mark), _) in
            row.cells.iter_mut().zip(marks).zip(&holds_values).filter(|(_, holds)| **holds)
        {
            if let Some(mark) = mark {
                *cell = Cell { text: if cells.is_pair(mark) { "1" } else { "inf" }.into(), kind: Kind::Mark };
            }
        }
    }
    cells
}

/// For each cell, the mark that it may be. A letter is a name in a header, in a corner and among other names.
fn candidates(rows: &[Row]) -> Vec<Vec<Option<Mark>>> {
    let wide = || rows.iter().filter(|row| row.is_wide());
    let first = wide().filter_map(|row| row.filled_columns().next()).min().unwrap_or(0);
    let is_word = |text: &str| is_text(text) && Mark::of(text).is_none();
    let top = wide().next().map(|row| row.line);
    let broad = || wide().filter(|row| row.cells.len() > first + 2 && Some(row.line) != top);
    let firsts = || broad().map(|row| row.get(first));
    let are_labels = 2 * firsts().filter(|text| is_word(text)).count()
        > firsts().filter(|it| !it.is_empty()).count()
        || firsts().all(is_text) && are_distinct(firsts()) && firsts().count() != 1;
    let of_row = |row: &Row| {
        if !row.is_wide() || !row.filled().any(|text| Mark::of(text).is_some()) {
            return Vec::new();
        }
        let is_top = Some(row.line) == top;
        let has = |letter| row.texts().any(|text| text.eq_ignore_ascii_case(letter));
        let is_header = is_top && row.filled().all(is_text) && are_distinct(row.filled());
        if is_header && !wide().skip(1).flat_map(Row::filled).any(|text| Mark::of(text).is_some()) {
            return Vec::new();
        }
        let is_lone_corner =
            is_top && wide().flat_map(Row::filled).filter(|&text| text == row.get(first)).count() == 1;
        let (is_lettered, has_words) = (is_header || has("x") && has("y"), row.filled().skip(1).any(is_word));
        let mark = |(column, text): (usize, &str)| {
            let is_letter = text.len() == 1 && is_text(text);
            let is_name = match column == first {
                true if is_letter => is_lettered || are_labels || is_lone_corner,
                true => is_header && has_words || is_lone_corner && is_position(row.texts().skip(first + 1)),
                false => is_letter && is_lettered || is_header && has_words,
            };
            Mark::of(text).filter(|_| !is_name)
        };
        row.texts().enumerate().map(mark).collect()
    };
    rows.iter().map(of_row).collect()
}

fn tally<'r>(rows: impl Iterator<Item = (&'r Row<'r>, &'r [Option<Mark>])>) -> Vec<Tally> {
    let mut tallies = Vec::new();
    for (row, marks) in rows {
        tallies.resize(tallies.len().max(row.cells.len()), Tally::default());
        for (column, (text, tally)) in row.texts().zip(&mut tallies).enumerate() {
            match marks.get(column).copied().flatten() {
                Some(Mark::Nothing) => {}
                Some(Mark::Cross) => tally.crosses += 1,
                Some(Mark::Yes) => tally.yeses += 1,
                Some(Mark::No) => tally.noes += 1,
                None if text == "0" => tally.zeros += 1,
                None if is_weight(text) => tally.numbers += 1,
                None => tally.words += usize::from(is_text(text)),
            }
        }
    }
    tallies
}

/// Also says which columns hold values.
fn judge(tallies: &[Tally]) -> (Cells, Vec<bool>) {
    let count = |test: fn(&Tally) -> bool| tallies.iter().filter(|tally| test(tally)).count();
    let numeric = count(Tally::has_numbers);
    // Two columns of letters and one of weights are a list.
    let is_list = tallies.len() == 3 && tallies[0].has_only_marks() && numeric > 0;
    let are_marks = count(Tally::has_only_marks) >= numeric.max(2) && !is_list;
    let are_ticks = count(|it| it.crosses > 0) > 0 && count(|it| it.crosses > 0 && it.numbers > 0) == 0;
    let cells = match are_marks {
        true if count(|it| it.yeses > 0) > 0 => Cells::Answers,
        true if are_ticks => Cells::Ticks,
        _ => Cells::Weights,
    };
    // A column that only strikes pairs out is a player without any.
    let is_struck =
        |it: &Tally| it.words + it.yeses + it.noes == 0 && (numeric > 1 || are_marks || it.zeros > 0);
    let holds_values = |it: &Tally| it.has_numbers() || are_marks && it.has_only_marks() || is_struck(it);
    (cells, tallies.iter().map(holds_values).collect())
}

fn is_heading(row: &Row, holds_values: &[bool]) -> bool {
    let values = || row.texts().zip(holds_values).filter(|(_, holds)| **holds).map(|(text, _)| text);
    let words = values().filter(|text| is_text(text) && Mark::of(text).is_none()).count();
    words > values().filter(|text| is_weight(text)).count()
}
