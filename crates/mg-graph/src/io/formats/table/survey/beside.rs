//! Tables that stand side by side, with an empty column between them.

use hashbrown::HashSet;

use super::blocks::{around, several};
use crate::io::formats::table::cell_kinds::is_text;
use crate::io::formats::table::row::Row;
use crate::io::formats::table::vocabulary;
use crate::io::range::OPEN;
use crate::io::{ReadError, ReadOptions};

/// How many rows may be the header.
const TOP: usize = 4;
const MOST_PARTS: usize = 20;

/// `skipped` columns are empty, but divide nothing.
pub(super) fn refuse(
    rows: &[Row],
    skipped: &[usize],
    is_whole: bool,
    options: &ReadOptions,
) -> Result<(), ReadError> {
    let full: Vec<_> = rows.iter().filter(|row| row.filled().nth(2).is_some()).collect();
    let width = full.iter().map(|row| row.cells.len()).max().unwrap_or(0);
    let mut is_used = vec![false; width];
    full.iter().flat_map(|row| row.filled_columns()).for_each(|column| is_used[column] = true);
    let used: Vec<_> =
        (0..width).filter(|column| is_used[*column] || skipped.binary_search(column).is_ok()).collect();
    let parts = used.chunk_by(|a, b| a + 1 == *b).filter(|columns| columns.len() > 1).take(MOST_PARTS);
    let mut parts = parts.map(|columns| Part { rows: &full, columns });
    let Some(left) = parts.next() else { return Ok(()) };
    let is_table = |part: &Part| match left.is_list() {
        true => part.is_list(),
        false => {
            part.repeats_headings(&left)
                || part.is_labelled() && (left.is_labelled() || left.is_bare())
                || options.range.is_none()
                    && part.columns.len() == left.columns.len()
                    && left.is_bare()
                    && part.is_bare()
        }
    };
    let others: Vec<_> = parts.filter(is_table).collect();
    if others.is_empty() || options.source_column.is_some() || options.target_column.is_some() {
        return Ok(());
    }
    let range = |Part { columns, .. }: Part| {
        let mut range = around(rows, columns[0]..columns[columns.len() - 1] + 1);
        range.lines.end = if is_whole { range.lines.end } else { OPEN };
        range
    };
    Err(several(&Vec::from_iter(std::iter::once(left).chain(others).map(range))))
}

struct Part<'p, 'a> {
    rows: &'p [&'p Row<'a>],
    columns: &'p [usize],
}

impl Part<'_, '_> {
    fn cells(&self, index: usize) -> impl Iterator<Item = &str> {
        self.columns.iter().map(move |&column| self.rows[index].get(column)).filter(|text| !text.is_empty())
    }

    fn top(&self) -> std::ops::Range<usize> {
        0..self.rows.len().min(TOP)
    }

    fn is_list(&self) -> bool {
        self.top().any(|index| {
            let cells = self
                .columns
                .iter()
                .filter_map(|&column| self.rows[index].cells.get(column).cloned())
                .collect();
            let row = Row { cells, ..Row::default() };
            vocabulary::is_sure_header(&row) && vocabulary::named_ends(&row).is_some()
        })
    }

    fn repeats_headings(&self, other: &Self) -> bool {
        let [own, others] = [self, other].map(|part| part.cells(0).collect::<HashSet<_>>());
        own.intersection(&others).filter(|text| is_text(text)).count() > 1 || own.len() > 2 && own == others
    }

    /// Whether a column of words has one of numbers to its right, below the first row.
    fn is_labelled(&self) -> bool {
        let count = |column: usize, is_word| {
            self.rows[1..]
                .iter()
                .map(|row| row.get(column))
                .filter(|it| !it.is_empty() && is_text(it) == is_word)
                .count()
        };
        let mut after_labels = self.columns.iter().skip_while(|&&it| count(it, true) <= count(it, false));
        after_labels.any(|&column| count(column, false) > count(column, true))
    }

    fn is_bare(&self) -> bool {
        (0..self.rows.len())
            .all(|index| self.cells(index).filter(|text| !is_text(text)).count() == self.columns.len())
    }
}
