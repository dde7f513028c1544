//! Tables, as delimited text or worksheets: edge lists, matrices and the files that give each player a value.
//!
//! Reading takes four steps. `dialect` finds how the text splits into cells, `header_search` finds the header
//! below any titles, `shape` tells a list from a matrix, and `edge_list` or `matrix` reads the rows.

mod bare_matrix;
mod cell_kinds;
mod columns;
mod cursor;
mod dialect;
mod dictionary;
mod edge_list;
mod headed_table;
mod header_search;
mod matrix;
mod name_spelling;
mod numbers;
mod per_player;
mod row;
mod shape;
mod sheet;
mod splitter;
mod vocabulary;
#[cfg(feature = "xlsx")]
mod workbook;
mod writer;

use cursor::Table;
use headed_table::HeadedTable;
pub use per_player::{Groups, read_groups, read_payoffs, read_payoffs_as_written};
pub use writer::csv_cell;
pub(in crate::io) use writer::write;

use crate::io::plumbing::collector::{Collector, Reading};
use crate::io::{Format, ReadError};

pub(in crate::io) fn read_text(
    text: &str,
    format: Format,
    collector: &mut Collector,
) -> Result<Reading, ReadError> {
    let format = konect_layout(text).filter(|_| collector.options.format.is_none()).unwrap_or(format);
    let splitter = dialect::detect(text, collector.options)?;
    let container = dialect::describe(splitter.delimiter);
    let mut reading = read(Table::Text(splitter), format, collector)?;
    reading.layout = format!("{} ({container})", reading.layout);
    Ok(reading)
}

#[cfg(feature = "xlsx")]
pub(in crate::io) fn read_workbook(bytes: &[u8], collector: &mut Collector) -> Result<Reading, ReadError> {
    use crate::io::plumbing::{text::quoted, weight::looks_numeric};
    let rank = |sheet: &sheet::Sheet| {
        let top = || Table::Sheet(sheet.rows()).preview().take(vocabulary::MOST_TITLES);
        if top().any(|row| vocabulary::is_sure_header(&row)) {
            workbook::SUREST
        } else if top().any(|row| row.filled().count() > 2 && row.filled().any(looks_numeric)) {
            2
        } else {
            u8::from(top().any(|row| row.is_wide()))
        }
    };
    let workbook::Worksheet { container, name, cells } =
        workbook::open(bytes, collector.options.sheet.as_deref(), &rank, &mut collector.notes)?;
    let format = collector.options.format.unwrap_or(Format::Xlsx);
    let reading =
        read(Table::Sheet(cells.rows()), format, collector).map_err(|error| error.in_sheet(&name))?;
    collector.weights_are_called(&name);
    let layout = format!("{} ({container}, sheet {})", reading.layout, quoted(&name));
    Ok(Reading { format: Format::Xlsx, layout, ..reading })
}

/// KONECT's first line says whether the two columns number two sides separately.
fn konect_layout(text: &str) -> Option<Format> {
    match text.strip_prefix('%')?.split_whitespace().next()? {
        "bip" => Some(Format::MarketList),
        "sym" | "asym" => Some(Format::EdgeList),
        _ => None,
    }
}

fn read(table: Table, format: Format, collector: &mut Collector) -> Result<Reading, ReadError> {
    let options = collector.options;
    let names_columns =
        options.source_column.is_some() || options.target_column.is_some() || options.weight_column.is_some();
    let is_matrix = match format {
        Format::Market | Format::Adjacency => Some(true),
        Format::EdgeList | Format::MarketList => Some(false),
        _ => names_columns.then_some(false),
    };
    if is_matrix != Some(false)
        && options.header.is_none()
        && let Some(grid) = bare_matrix::read(&table, collector)?
    {
        return matrix::collect(grid, collector);
    }
    let headed = HeadedTable::find(table, options.header, &mut collector.notes)?;
    let is_matrix = is_matrix.map_or_else(|| shape::is_matrix(&headed, &mut collector.notes), Ok)?;
    let reading = if is_matrix {
        matrix::read(&headed, collector)
    } else {
        edge_list::read(&headed, format, collector)
    };
    headed.titles.iter().flat_map(|row| row.filled()).for_each(|title| collector.weights_are_called(title));
    reading
}
