//! Tables, as delimited text, lists in brackets or worksheets: edge lists, matrices and the files that give each
//! player a value.
//!
//! A `Source` yields rows of cells. Then `survey` decides the role of every row and column, as a `Layout`, and refuses
//! a table that fits two. Last, `read` takes the cells that the layout calls data, and guesses at no role.

mod brackets;
mod cell_kinds;
mod cursor;
mod dialect;
mod dictionary;
mod kinds;
mod layout;
mod name_spelling;
mod numbers;
mod per_group;
mod per_player;
mod read;
mod remarks;
mod row;
mod sheet;
mod sketch;
mod source;
mod splitter;
mod survey;
mod terms;
mod vocabulary;
#[cfg(feature = "xlsx")]
mod workbook;
mod writer;

use layout::{Layout, Role, Shape};
pub use per_group::{read_credits, read_targets};
pub use per_player::{Groups, read_groups, read_groups_noting, read_payoffs, read_payoffs_noting};
use source::Source;
pub use survey::suggests_margin;
pub use terms::{read_capacities, read_capacities_noting, read_outside_options, read_outside_options_noting};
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
    read_source(&Source::of_text(text, collector.options)?, format, collector)
}

#[cfg(feature = "xlsx")]
pub(in crate::io) fn read_workbook(bytes: &[u8], collector: &mut Collector) -> Result<Reading, ReadError> {
    let source = Source::of_workbook(bytes, collector.options, &survey::rank_as_game, &mut collector.notes)?;
    let reading = read_source(&source, collector.options.format.unwrap_or(Format::Xlsx), collector)?;
    Ok(Reading { format: Format::Xlsx, ..reading })
}

/// KONECT's first line says whether the two columns number two sides separately.
fn konect_layout(text: &str) -> Option<Format> {
    match text.strip_prefix('%')?.split_whitespace().next()? {
        "bip" => Some(Format::MarketList),
        "sym" | "asym" => Some(Format::EdgeList),
        _ => None,
    }
}

fn read_source(source: &Source, format: Format, collector: &mut Collector) -> Result<Reading, ReadError> {
    let table = source.table(collector.options)?;
    let layout = survey::game(&table, format, source.habit(), collector.options, &mut collector.notes);
    if collector.options.wants_sketch {
        collector.sketch = Some(sketch::draw(&table, layout.as_ref().ok()));
    }
    let mut reading = layout.and_then(|it| read_by(&it, collector)).map_err(|error| source.locate(error))?;
    if let Source::Worksheet { name, .. } | Source::Brackets(brackets::Rows { name, .. }) = source {
        collector.weights_are_called(name);
    }
    reading.layout = format!("{} ({})", reading.layout, source.describe(&table));
    Ok(reading)
}

fn read_by(layout: &Layout, collector: &mut Collector) -> Result<Reading, ReadError> {
    survey::refuse_doubts(layout)?;
    // A list often has columns to spare.
    layout.note_left_out(matches!(layout.shape, Shape::Matrix(_)), &mut collector.notes);
    let reading = read::game(layout, collector)?;
    let first = match &layout.shape {
        Shape::List(list) => Some(list.ends[0]),
        Shape::Matrix(matrix) => matrix.labels,
    };
    collector.buyers_come_first =
        first.is_some_and(|column| vocabulary::names_buyers(layout.heading(column)));
    let titles =
        layout.table.preview().take_while(|row| layout.rows_of(Role::Title).any(|it| it.line >= row.line));
    titles.for_each(|row| row.filled().for_each(|title| collector.weights_are_called(title)));
    // A footnote may say what the figures are, too.
    layout.rows_of(Role::Remark).for_each(|remark| collector.weights_are_called(&remark.name));
    Ok(reading)
}
