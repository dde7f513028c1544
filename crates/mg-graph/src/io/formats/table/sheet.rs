//! The filled cells of a worksheet. Its size follows the file's, however far apart the cells are and however often a
//! text is shared.

use std::ops::Range;

use super::row::{Cell, Kind, Row};
use crate::io::plumbing::text::trim;

/// One sheet of a workbook.
pub(in crate::io) struct Worksheet {
    /// The kind of workbook, such as `xlsx`.
    pub(super) container: &'static str,
    pub(super) name: String,
    pub(super) cells: Sheet,
    /// The hidden rows and the hidden columns that have cells, in order and counting from 0.
    pub(super) hidden: [Vec<usize>; 2],
    /// The row and the column of each filled cell that is struck through, counting from 0.
    pub(super) struck: Vec<[usize; 2]>,
    /// Whether it is known to be no matrix.
    pub(super) is_list: bool,
}

impl Worksheet {
    /// Of each cell's line, column, text, and whether that is a number.
    pub(in crate::io) fn of<'t>(
        given: impl Iterator<Item = (usize, usize, &'t str, bool)>,
        is_list: bool,
    ) -> Self {
        let mut cells = Sheet::default();
        for (line, column, text, is_number) in given {
            let content = cells.keep(trim(text), if is_number { Kind::Number } else { Kind::Bare });
            cells.put(line, column, content);
        }
        cells.tidy();
        Self {
            container: "table",
            name: String::new(),
            cells,
            hidden: Default::default(),
            struck: Vec::new(),
            is_list,
        }
    }

    /// About what it would take as text.
    pub(in crate::io) fn size(&self) -> usize {
        self.cells.span() + self.cells.cells.iter().map(|cell| cell.content.len()).sum::<usize>()
    }
}

#[derive(Default)]
pub(super) struct Sheet {
    /// The texts, end to end.
    texts: String,
    /// In reading order, once tidied.
    cells: Vec<Placed>,
    width: usize,
}

pub(super) struct Placed {
    pub line: usize,
    pub column: usize,
    pub content: Content,
}

/// What a cell holds. Its text is in the sheet.
#[derive(Clone)]
pub(super) struct Content {
    text: Range<usize>,
    pub kind: Kind,
}

impl Content {
    pub(super) fn len(&self) -> usize {
        self.text.len()
    }

    pub(super) fn is_empty(&self) -> bool {
        self.text.is_empty()
    }

    pub(super) fn clear(&mut self) {
        self.text = 0..0;
    }
}

/// A cursor over a sheet's rows.
#[derive(Clone)]
pub(super) struct SheetRows<'a> {
    sheet: &'a Sheet,
    rest: &'a [Placed],
}

impl Sheet {
    /// Keeps a text for any number of cells.
    pub(super) fn keep(&mut self, text: &str, kind: Kind) -> Content {
        self.texts.push_str(text);
        Content { text: self.texts.len() - text.len()..self.texts.len(), kind }
    }

    pub(super) fn put(&mut self, line: usize, column: usize, content: Content) {
        self.cells.push(Placed { line, column, content });
    }

    /// Sorts the cells and drops the cleared ones. Must be called between the last change and any reading.
    pub(super) fn tidy(&mut self) {
        self.cells.retain(|cell| !cell.content.is_empty());
        self.cells.sort_by_key(|cell| (cell.line, cell.column));
        self.width = self.cells.iter().map(|cell| cell.column + 1).max().unwrap_or(0);
    }

    pub(super) fn cells(&self) -> &[Placed] {
        &self.cells
    }

    /// The cells of a line that lie in these columns.
    pub(super) fn within(&mut self, line: usize, columns: Range<usize>) -> &mut [Placed] {
        let before = |column| self.cells.partition_point(|cell| (cell.line, cell.column) < (line, column));
        let places = before(columns.start)..before(columns.end);
        &mut self.cells[places]
    }

    pub(super) fn text(&self, cell: &Placed) -> &str {
        &self.texts[cell.content.text.clone()]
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
    /// The last few lines.
    pub(super) fn near_end(&self) -> Self {
        let last = self.rest.last().map_or(0, |cell| cell.line);
        Self { rest: &self.rest[self.rest.partition_point(|cell| cell.line + 20 < last)..], ..*self }
    }

    pub(super) fn advance(&mut self, row: &mut Row<'a>) -> bool {
        let Some(cells) = self.rest.chunk_by(|a, b| a.line == b.line).next() else { return false };
        self.rest = &self.rest[cells.len()..];
        (row.line, row.written) = (cells[0].line, self.sheet.width);
        row.cells.clear();
        for cell in cells {
            row.cells.resize(cell.column, Cell::EMPTY);
            row.cells.push(Cell { text: self.sheet.text(cell).into(), kind: cell.content.kind });
        }
        true
    }
}
