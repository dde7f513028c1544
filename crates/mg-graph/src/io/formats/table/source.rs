//! Where a table's rows come from: delimited text, a list in brackets, or a worksheet.

use super::cursor::Table;
use super::row::Row;
use super::sheet::Worksheet;
use super::{brackets, dialect};
use crate::io::plumbing::text::quoted;
use crate::io::{ReadError, ReadOptions};

pub(super) enum Source<'t> {
    Text(&'t str),
    Brackets(brackets::Rows),
    Worksheet(&'t Worksheet),
}

/// The sheet that the options name, or else all visible ones. There is at least one.
pub(in crate::io) fn open_workbook(bytes: &[u8], options: &ReadOptions) -> Result<Vec<Worksheet>, ReadError> {
    #[cfg(feature = "xlsx")]
    return super::workbook::open(bytes, options.sheet.as_deref());
    #[cfg(not(feature = "xlsx"))]
    return Err(ReadError::compiled_out("xlsx"));
}

/// The first sheet that has a row of two cells, or else the first of all.
pub(super) fn first_filled(sheets: &[Worksheet]) -> &Worksheet {
    sheets
        .iter()
        .find(|sheet| Table::of_sheet(&sheet.cells).sample(50).iter().any(Row::is_wide))
        .unwrap_or(&sheets[0])
}

impl<'t> Source<'t> {
    pub(super) fn of_text(text: &'t str, options: &ReadOptions) -> Result<Self, ReadError> {
        let rows = if options.delimiter.is_none() { brackets::parse(text)? } else { None };
        Ok(rows.map_or(Self::Text(text), Self::Brackets))
    }

    pub(super) fn table(&self, options: &ReadOptions) -> Result<Table<'_>, ReadError> {
        let table = match self {
            Self::Text(text) => Table::of_text(dialect::detect(text, options)?),
            Self::Brackets(rows) => Table::of_sheet(&rows.cells),
            Self::Worksheet(sheet) => Table::of_sheet(&sheet.cells),
        };
        Ok(table.within(options.range.clone()))
    }

    /// Whether its rows stand in square brackets.
    pub(super) fn is_array(&self) -> bool {
        matches!(self, Self::Brackets(rows) if !rows.are_tuples)
    }

    /// That of a worksheet, or of the variable that the rows are assigned to.
    pub(super) fn name(&self) -> &str {
        match self {
            Self::Text(_) => "",
            Self::Brackets(rows) => rows.name.trim(),
            Self::Worksheet(sheet) => &sheet.name,
        }
    }

    /// The kind of file in words.
    pub(super) fn describe(&self, table: &Table) -> String {
        match (self, table.delimiter()) {
            (Self::Worksheet(sheet), _) => format!("{}, sheet {}", sheet.container, quoted(&sheet.name)),
            (_, Some(delimiter)) => dialect::describe(delimiter),
            (_, None) => "in brackets".to_owned(),
        }
    }

    /// Completes the place of an error.
    pub(super) fn locate(&self, error: ReadError) -> ReadError {
        match self {
            Self::Worksheet(sheet) if !sheet.name.is_empty() => error.in_sheet(&sheet.name),
            Self::Brackets(_) if error.column().is_some() => {
                error.with_hint("each row in brackets counts as a line")
            }
            _ => error,
        }
    }
}
