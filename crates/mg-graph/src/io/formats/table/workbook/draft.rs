//! A sheet while it is read, and the filling of its merged cells.

use std::ops::Range;

use super::hidden::Hidden;
use super::value::{self, Value};
use crate::io::ReadError;
use crate::io::formats::table::row::Kind;
use crate::io::formats::table::sheet::{Content, Placed, Sheet};
use crate::io::plumbing::bytes::Allowance;
use crate::io::plumbing::text::trim;
use crate::limits;

/// Rows and columns, each counted from 0.
#[derive(Clone)]
pub(super) struct Area {
    pub rows: Range<usize>,
    pub columns: Range<usize>,
}

impl Area {
    pub(super) fn at(row: usize, column: usize, [height, width]: [usize; 2]) -> Self {
        Self { rows: row..row.saturating_add(height), columns: column..column.saturating_add(width) }
    }

    /// From the row and column of its first cell to those of its last.
    pub(super) fn between(first: [usize; 2], last: [usize; 2]) -> Self {
        let [rows, columns] = [0, 1].map(|axis| first[axis]..last[axis].saturating_add(1));
        Self { rows, columns }
    }
}

pub(super) struct Draft<'a> {
    sheet: Sheet,
    merged: Vec<Area>,
    /// pandas gives merged cells no width and too great a height, so each of them ends above the next filled cell.
    pub has_loose_merges: bool,
    pub hidden: Hidden,
    pub struck: Vec<[usize; 2]>,
    copies: &'a mut Allowance,
}

impl<'a> Draft<'a> {
    pub(super) fn new(copies: &'a mut Allowance) -> Self {
        Self {
            sheet: Sheet::default(),
            merged: Vec::new(),
            has_loose_merges: false,
            hidden: Hidden::default(),
            struck: Vec::new(),
            copies,
        }
    }

    /// Keeps a text for any number of cells.
    pub(super) fn keep(&mut self, text: &str, kind: Kind) -> Content {
        self.sheet.keep(trim(text), kind)
    }

    pub(super) fn keep_value(&mut self, value: &Value) -> Content {
        let (text, kind) = value::spell(value);
        self.keep(&text, kind)
    }

    pub(super) fn put(&mut self, row: usize, column: usize, content: Content) -> Result<(), ReadError> {
        if content.is_empty() {
            return Ok(());
        }
        let cause = if column >= limits::COLUMNS {
            format!("a cell lies beyond column {}; delete it", limits::COLUMNS)
        } else if self.sheet.cells().len() == limits::SHEET_CELLS {
            too_many_cells()
        } else {
            self.sheet.put(row + 1, column, content);
            return Ok(());
        };
        Err(ReadError::limit(cause).on_line(row + 1))
    }

    /// Puts one content into each cell of an area.
    pub(super) fn fill(&mut self, area: &Area, content: &Content) -> Result<(), ReadError> {
        if content.is_empty() {
            return Ok(());
        }
        let copies = area.rows.len().saturating_mul(area.columns.len()).saturating_sub(1);
        self.charge(area, copies, size_of::<Placed>() + content.len())?;
        for row in area.rows.clone() {
            area.columns.clone().try_for_each(|column| self.put(row, column, content.clone()))?;
        }
        Ok(())
    }

    pub(super) fn merge(&mut self, area: Area) -> Result<(), ReadError> {
        self.charge(&area, 1, size_of::<Area>())?;
        self.merged.extend((!area.rows.is_empty() && !area.columns.is_empty()).then_some(area));
        Ok(())
    }

    /// Counts work that a few bytes of the file asked for as expansion.
    pub(super) fn charge(&mut self, area: &Area, count: usize, bytes: usize) -> Result<(), ReadError> {
        self.copies.charge(count.saturating_mul(bytes) as u64).map_err(|error| {
            let (line, column) = (area.rows.start.saturating_add(1), area.columns.start.saturating_add(1));
            error.with_hint("cells are merged or repeated too often").at(line, column)
        })
    }

    /// The sheet, and its hidden rows and columns.
    pub(super) fn finish(mut self) -> Result<(Sheet, [Vec<usize>; 2]), ReadError> {
        self.sheet.tidy();
        self.spread_merged()?;
        if self.sheet.span() > limits::SHEET_CELLS {
            return Err(ReadError::limit(too_many_cells()));
        }
        let hidden = self.hidden.with_cells(&self.sheet);
        Ok((self.sheet, hidden))
    }

    /// A merged cell stands in each place that it covers, and hides what was there. But a text across columns is a
    /// title or the heading of a group, and stands only in its first place.
    fn spread_merged(&mut self) -> Result<(), ReadError> {
        let mut spread = Vec::new();
        for mut area in std::mem::take(&mut self.merged) {
            let (row, column) = (area.rows.start, area.columns.start);
            if self.has_loose_merges {
                let end = area.rows.end.min(self.sheet.cells().last().map_or(0, |cell| cell.line));
                let is_filled = |row: &usize| !self.sheet.within(row + 1, column..column + 1).is_empty();
                area.rows.end = (row + 1..end).find(is_filled).unwrap_or(end);
                self.charge(&area, area.rows.len(), size_of::<usize>())?;
            }
            let first = self.sheet.within(row + 1, column..column + 1).last();
            let Some(content) = first.map(|cell| cell.content.clone()) else { continue };
            for line in area.rows.clone().map(|row| row + 1) {
                let covered = self.sheet.within(line, area.columns.clone());
                covered.iter_mut().for_each(|cell| cell.content.clear());
                let count = covered.len() + 1;
                self.charge(&area, count, size_of::<usize>())?;
            }
            let is_title = content.kind != Kind::Number && area.columns.len() > 1;
            spread.push((if is_title { Area::at(row, column, [1, 1]) } else { area }, content));
        }
        if !spread.is_empty() {
            spread.iter().try_for_each(|(area, content)| self.fill(area, content))?;
            self.sheet.tidy();
        }
        Ok(())
    }
}

fn too_many_cells() -> String {
    format!("the sheet spans more than {} cells; save the table as CSV", limits::SHEET_CELLS)
}
