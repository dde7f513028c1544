//! A row of cells, whether it comes from text or from a worksheet.

use std::borrow::Cow;

use super::cell_kinds::is_text;
use crate::io::ReadError;
use crate::io::plumbing::text::clean;
use crate::io::plumbing::weight::Weight;

#[derive(Clone, Copy, PartialEq)]
pub(in crate::io) enum Kind {
    Bare,
    Quoted,
    /// A number that a worksheet stores as such, and that so has no locale.
    Number,
    /// A worksheet's formula without a result to trust.
    Formula,
    /// A whole line of comment, where those were asked for.
    Comment,
}

#[derive(Clone)]
pub(in crate::io) struct Cell<'a> {
    /// Trimmed, and without its quotes.
    pub text: Cow<'a, str>,
    pub kind: Kind,
}

impl Cell<'_> {
    pub(super) const EMPTY: Self = Self { text: Cow::Borrowed(""), kind: Kind::Bare };
}

/// A row with something in it.
#[derive(Clone, Default)]
pub(in crate::io) struct Row<'a> {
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

    /// Whether a cell is to be taken as it stands. Under our own header, we put a name in quotes if it could raise a doubt.
    pub(super) fn is_verbatim(&self, column: usize, header: Option<&Row>) -> bool {
        let is_ours =
            |header: &Row| header.texts().eq(["u", "v", header.get(2)]) && header.cells[0].kind == Kind::Bare;
        self.cells.get(column).is_some_and(|cell| cell.kind == Kind::Quoted) && header.is_some_and(is_ours)
    }

    /// The error of a cell.
    pub(super) fn refuse(&self, column: usize, cause: impl std::fmt::Display) -> ReadError {
        self.blame(column, ReadError::invalid(cause))
    }

    pub(super) fn blame(&self, column: usize, error: ReadError) -> ReadError {
        error.at(self.line, self.margin + column + 1)
    }
}

/// Whether a spreadsheet would run a name as a formula, so that it is written after an apostrophe.
///
/// A name that already has apostrophes before a formula gets one more, so that removing one is always right.
pub(super) fn needs_guard(name: &str) -> bool {
    let rest = name.trim_start_matches('\'');
    let is_plain_number =
        || rest.len() <= 20 && !rest.contains(['e', 'E']) && Weight::short_decimal(rest).is_some();
    rest.trim_start().starts_with(['=', '+', '-', '@']) && !is_plain_number()
}

/// The name that a cell spells.
pub(super) fn name_in(cell: &str) -> Cow<'_, str> {
    clean(cell.strip_prefix('\'').filter(|rest| needs_guard(rest)).unwrap_or(cell))
}

/// A quick test that a trimmed cell spells itself.
#[inline]
pub(super) fn is_plain(cell: &str) -> bool {
    cell.is_ascii() && !cell.starts_with('\'')
}
