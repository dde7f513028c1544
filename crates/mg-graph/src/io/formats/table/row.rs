//! A row of cells, whether it comes from text or from a worksheet.

use std::borrow::Cow;

use super::cell_kinds::is_text;
use crate::io::ReadError;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Bare,
    Quoted,
    /// A number that a worksheet stores as such, and that so has no locale.
    Number,
    /// A yes, a dash or the like, which the survey has replaced with a number.
    Mark,
    /// A whole line of comment, where those were asked for.
    Comment,
}

#[derive(Clone)]
pub(super) struct Cell<'a> {
    /// Trimmed, and without its quotes.
    pub text: Cow<'a, str>,
    pub kind: Kind,
}

impl Cell<'_> {
    pub(super) const EMPTY: Self = Self { text: Cow::Borrowed(""), kind: Kind::Bare };
}

/// A row with something in it.
#[derive(Clone, Default)]
pub(super) struct Row<'a> {
    pub line: usize,
    /// The cells up to the last that is not empty.
    pub cells: Vec<Cell<'a>>,
    /// How many cells the row had, with the empty ones at its end.
    pub written: usize,
    /// How many columns lie to the left of the first cell, outside the range that is read.
    pub margin: usize,
    /// How many lines lie between the previous row and this one.
    pub gap: usize,
}

impl Row<'_> {
    /// The text in a column, which is empty past the end of the row.
    #[inline]
    pub(super) fn get(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| &cell.text)
    }

    pub(super) fn texts(&self) -> impl Iterator<Item = &str> + Clone {
        self.cells.iter().map(|cell| &*cell.text)
    }

    pub(super) fn filled(&self) -> impl Iterator<Item = &str> + Clone {
        self.texts().filter(|text| !text.is_empty())
    }

    pub(super) fn filled_columns(&self) -> impl Iterator<Item = usize> {
        (0..self.cells.len()).filter(|&column| !self.get(column).is_empty())
    }

    #[inline]
    pub(super) fn drop_empty_end(&mut self) {
        while self.cells.pop_if(|cell| cell.text.is_empty()).is_some() {}
    }

    /// The first text that is not empty.
    pub(super) fn first(&self) -> &str {
        self.filled().next().unwrap_or_default()
    }

    /// Whether this is a header of words once more.
    pub(super) fn repeats(&self, header: &Row) -> bool {
        self.cells.len() + 1 >= header.cells.len()
            && self.filled().eq(header.filled())
            && header.filled().any(is_text)
    }

    /// Whether at least two cells are filled.
    pub(super) fn is_wide(&self) -> bool {
        self.filled().nth(1).is_some()
    }

    pub(super) fn blame(&self, column: usize, error: ReadError) -> ReadError {
        error.at(self.line, self.margin + column + 1)
    }
}
