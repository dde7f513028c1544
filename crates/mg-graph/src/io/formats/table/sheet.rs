//! The filled cells of a worksheet. Its size follows the file's, however far apart the cells are and however often a
//! text is shared.

use std::ops::Range;

use super::row::{Cell, Kind, Row};

#[derive(Default)]
pub(super) struct Sheet {
    /// The texts, end to end.
    texts: String,
    /// In reading order, once sorted.
    cells: Vec<Placed>,
    width: usize,
}

struct Placed {
    line: usize,
    column: usize,
    text: Range<usize>,
    kind: Kind,
}

/// A cursor over a sheet's rows.
#[derive(Clone)]
pub(super) struct SheetRows<'a> {
    sheet: &'a Sheet,
    rest: &'a [Placed],
}

impl Sheet {
    /// Keeps a text for any number of cells.
    pub(super) fn keep(&mut self, text: &str) -> Range<usize> {
        self.texts.push_str(text);
        self.texts.len() - text.len()..self.texts.len()
    }

    pub(super) fn put(&mut self, line: usize, column: usize, text: Range<usize>, kind: Kind) {
        self.width = self.width.max(column + 1);
        self.cells.push(Placed { line, column, text, kind });
    }

    /// Must be called between the last `put` and any reading.
    pub(super) fn sort(&mut self) {
        self.cells.sort_by_key(|cell| (cell.line, cell.column));
    }

    /// How many cells the rows have, counting the empty ones to the left of a filled one.
    pub(super) fn span(&self) -> usize {
        self.cells.chunk_by(|a, b| a.line == b.line).map(|row| row[row.len() - 1].column + 1).sum()
    }

    pub(super) fn rows(&self) -> SheetRows<'_> {
        SheetRows { sheet: self, rest: &self.cells }
    }
}

impl<'a> SheetRows<'a> {
    pub(super) fn advance(&mut self, row: &mut Row<'a>) -> bool {
        let Some(cells) = self.rest.chunk_by(|a, b| a.line == b.line).next() else { return false };
        self.rest = &self.rest[cells.len()..];
        (row.line, row.written) = (cells[0].line, self.sheet.width);
        row.cells.clear();
        for cell in cells {
            row.cells.resize(cell.column, Cell::EMPTY);
            row.cells.push(Cell { text: self.sheet.texts[cell.text.clone()].into(), kind: cell.kind });
        }
        true
    }
}
