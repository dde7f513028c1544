//! Walking through the rows of a text or a worksheet.

use super::row::{Kind, Row};
use super::sheet::{Sheet, SheetRows};
use super::splitter::Splitter;
use crate::io::{CellRange, ReadError};

/// A cursor over rows. A clone reads on from the same place.
#[derive(Clone)]
pub(super) struct Table<'a> {
    rows: Rows<'a>,
    /// Nothing outside it is seen, and columns count from its left edge.
    range: Option<CellRange>,
    next_line: usize,
}

#[derive(Clone)]
enum Rows<'a> {
    Text(Splitter<'a>),
    Sheet(SheetRows<'a>),
}

impl<'a> Table<'a> {
    pub(super) fn of_text(splitter: Splitter<'a>) -> Self {
        Self { rows: Rows::Text(splitter), range: None, next_line: 1 }
    }

    pub(super) fn of_sheet(sheet: &'a Sheet) -> Self {
        Self { rows: Rows::Sheet(sheet.rows()), range: None, next_line: 1 }
    }

    pub(super) fn within(self, range: Option<CellRange>) -> Self {
        Self { range, ..self }
    }

    /// The same table, with a text split another way.
    pub(super) fn resplit(&self, change: impl FnOnce(&mut Splitter<'a>)) -> Self {
        let mut table = self.clone();
        if let Rows::Text(splitter) = &mut table.rows {
            change(splitter);
        }
        table
    }

    pub(super) fn with_comments(&self) -> Self {
        self.resplit(|splitter| splitter.keeps_comments = true)
    }

    /// Puts the next row into `row`, or gives false at the end.
    #[inline]
    pub(super) fn advance(&mut self, row: &mut Row<'a>) -> Result<bool, ReadError> {
        loop {
            let is_row = match &mut self.rows {
                Rows::Text(splitter) => splitter.advance(row)?,
                Rows::Sheet(rows) => rows.advance(row),
            };
            match &self.range {
                Some(range) if is_row && row.line >= range.lines.end => return Ok(false),
                Some(range) if is_row && !crop(row, range) => {}
                _ => {
                    row.gap = row.line.saturating_sub(self.next_line);
                    // A quoted cell may have several lines.
                    self.next_line =
                        if let Rows::Text(splitter) = &self.rows { splitter.line } else { row.line + 1 };
                    return Ok(is_row);
                }
            }
        }
    }

    /// The rows from here on. They end early at a fault, which whoever reads the rows in earnest reports.
    pub(super) fn preview(&self) -> impl Iterator<Item = Row<'a>> + use<'a> {
        let mut table = self.clone();
        std::iter::from_fn(move || {
            let mut row = Row::default();
            table.advance(&mut row).ok()?.then_some(row)
        })
    }

    /// Up to `most` rows from here on, and fewer if they are very wide.
    pub(super) fn sample(&self, most: usize) -> Vec<Row<'a>> {
        let mut cells = 0;
        let has_room = |(index, row): &(usize, Row)| {
            cells += row.written;
            *index < 8 || cells < 50 * most
        };
        self.preview().take(most).enumerate().take_while(has_room).map(|(_, row)| row).collect()
    }

    /// The last rows, with false line numbers, if they can be had without reading the others.
    pub(super) fn tail(&self) -> Option<Vec<Row<'a>>> {
        let rows = match &self.rows {
            Rows::Text(splitter) => Rows::Text(splitter.near_end()),
            Rows::Sheet(rows) => Rows::Sheet(rows.near_end()),
        };
        self.range.is_none().then(|| Self { rows, range: None, next_line: usize::MAX }.preview().collect())
    }

    /// From here on, the cells of a text after so many need not be split.
    pub(super) fn narrow(&mut self, width: usize) {
        *self = self.resplit(|splitter| splitter.most_cells = self.margin() + width);
    }

    /// The comments passed so far that may have been rows, each with its line and its first cell.
    pub(super) fn doubtful_comments(&self) -> &[(usize, &'a str)] {
        if let Rows::Text(splitter) = &self.rows { &splitter.doubtful_comments } else { &[] }
    }

    /// A quick test that no cell needs to be respelt to give a name.
    pub(super) fn is_plain(&self) -> bool {
        matches!(&self.rows, Rows::Text(splitter) if splitter.is_plain())
    }

    pub(super) fn delimiter(&self) -> Option<u8> {
        match &self.rows {
            Rows::Text(splitter) => Some(splitter.delimiter),
            Rows::Sheet(_) => None,
        }
    }

    /// How many columns lie to the left of the range.
    pub(super) fn margin(&self) -> usize {
        self.range.as_ref().map_or(0, |range| range.columns.start)
    }
}

/// Says whether any of the row lies in the range.
fn crop(row: &mut Row, CellRange { lines, columns }: &CellRange) -> bool {
    if row.cells.first().is_some_and(|cell| cell.kind != Kind::Comment) {
        row.cells.truncate(columns.end);
        row.cells.drain(..columns.start.min(row.cells.len()));
        row.drop_empty_end();
    }
    (row.written, row.margin) = (row.written.min(columns.end).saturating_sub(columns.start), columns.start);
    row.line >= lines.start && !row.cells.is_empty()
}

/// The most common of some widths and how often it occurs. A tie goes to the one that occurs last.
pub(super) fn usual_width(widths: impl Iterator<Item = usize>) -> (usize, usize) {
    let mut counts = hashbrown::HashMap::<usize, usize>::new();
    widths.fold((0, 0), |best, width| {
        let count = counts.entry(width).or_default();
        *count += 1;
        if *count >= best.1 { (width, *count) } else { best }
    })
}
