//! What a column holds.

use super::cell_kinds::{Mark, is_time, is_weight, rank_in};
use super::dictionary::is_dictionary;
use super::row::Row;

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(super) enum Type {
    Empty,
    /// Most of its cells are numbers or marks, and some are numbers.
    Numbers,
    /// Yes, no, `NA` and the like.
    Marks,
    Times,
    /// Most of its cells are words.
    Names,
    /// Python's dictionaries, as networkx writes them.
    Attributes,
}

impl Type {
    pub(super) fn is_value(self) -> bool {
        matches!(self, Self::Numbers | Self::Marks)
    }

    pub(super) fn of(cell: &str) -> Self {
        match cell {
            "" => Self::Empty,
            _ if is_weight(cell) || rank_in(cell).is_some() => Self::Numbers,
            _ if Mark::of(cell).is_some() => Self::Marks,
            _ if is_time(cell) => Self::Times,
            _ if is_dictionary(cell) => Self::Attributes,
            _ => Self::Names,
        }
    }

    /// One for each column that has a cell, and at least `width`.
    pub(super) fn of_columns<'r>(rows: impl Iterator<Item = &'r Row<'r>>, width: usize) -> Vec<Self> {
        let mut counts = vec![[0usize; 6]; width];
        for row in rows {
            counts.resize(counts.len().max(row.cells.len()), [0; 6]);
            row.texts().zip(&mut counts).for_each(|(cell, counts)| counts[Self::of(cell) as usize] += 1);
        }
        let by_most = |[_, numbers, marks, times, names, attributes]: [usize; 6]| match numbers + marks {
            _ if attributes > 0 => Self::Attributes,
            0 if times + names == 0 => Self::Empty,
            values if values >= times + names && numbers > 0 => Self::Numbers,
            // A column of comments may say "none" in most rows.
            _ if numbers + times + names == 0 || marks > 4 * (times + names) => Self::Marks,
            _ if times > names => Self::Times,
            _ => Self::Names,
        };
        // The first two columns hold names, whatever those look like.
        counts.iter_mut().take(2).for_each(|[.., names, attributes]| *names += std::mem::take(attributes));
        counts.into_iter().map(by_most).collect()
    }
}
