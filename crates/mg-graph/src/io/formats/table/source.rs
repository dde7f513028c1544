//! Where a table's rows come from: delimited text, a list in brackets, or a worksheet.

use super::cursor::Table;
use super::sheet::Sheet;
use super::{brackets, dialect};
use crate::io::plumbing::text::quoted;
use crate::io::{ReadError, ReadOptions};

pub(super) enum Source<'t> {
    Text(&'t str),
    Brackets(brackets::Rows),
    Worksheet { container: &'static str, name: String, cells: Sheet },
}

/// What a kind of file usually holds.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Habit {
    Unknown,
    /// Rows in square brackets are mostly a matrix.
    Array,
    /// Rows in round brackets are mostly edges.
    Tuples,
}

/// How much a sheet looks like the table that is wanted, from 0 for not at all to `SUREST`.
pub(super) type Rank<'r> = &'r dyn Fn(Table) -> u8;

impl<'t> Source<'t> {
    pub(super) fn of_text(text: &'t str, options: &ReadOptions) -> Result<Self, ReadError> {
        let rows = if options.delimiter.is_none() { brackets::parse(text)? } else { None };
        Ok(rows.map_or(Self::Text(text), Self::Brackets))
    }

    #[cfg(feature = "xlsx")]
    pub(super) fn of_workbook(
        bytes: &[u8],
        options: &ReadOptions,
        rank: Rank,
        notes: &mut Vec<String>,
    ) -> Result<Self, ReadError> {
        let rank = |sheet: &Sheet| rank(Table::of_sheet(sheet));
        let super::workbook::Worksheet { container, name, cells } =
            super::workbook::open(bytes, options.sheet.as_deref(), &rank, notes)?;
        Ok(Self::Worksheet { container, name, cells })
    }

    #[cfg(not(feature = "xlsx"))]
    pub(super) fn of_workbook(
        _: &[u8],
        _: &ReadOptions,
        _: Rank,
        _: &mut Vec<String>,
    ) -> Result<Self, ReadError> {
        Err(ReadError::compiled_out("xlsx"))
    }

    pub(super) fn table(&self, options: &ReadOptions) -> Result<Table<'_>, ReadError> {
        let table = match self {
            Self::Text(text) => Table::of_text(dialect::detect(text, options)?),
            Self::Brackets(rows) => Table::of_sheet(&rows.cells),
            Self::Worksheet { cells, .. } => Table::of_sheet(cells),
        };
        Ok(table.within(options.range.clone()))
    }

    pub(super) fn habit(&self) -> Habit {
        match self {
            Self::Brackets(rows) if rows.are_tuples => Habit::Tuples,
            Self::Brackets(_) => Habit::Array,
            _ => Habit::Unknown,
        }
    }

    /// The kind of file in words.
    pub(super) fn describe(&self, table: &Table) -> String {
        match (self, table.delimiter()) {
            (Self::Worksheet { container, name, .. }, _) => format!("{container}, sheet {}", quoted(name)),
            (_, Some(delimiter)) => dialect::describe(delimiter),
            (_, None) => "in brackets".to_owned(),
        }
    }

    /// Completes the place of an error.
    pub(super) fn locate(&self, error: ReadError) -> ReadError {
        match self {
            Self::Worksheet { name, .. } => error.in_sheet(name),
            Self::Brackets(_) if error.line().is_some() => {
                error.with_hint("each row in brackets counts as a line")
            }
            _ => error,
        }
    }
}
