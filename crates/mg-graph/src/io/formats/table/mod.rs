//! Tables, as delimited text, lists in brackets or worksheets: edge lists, matrices, choices, points, and the files that give
//! each player a value.
//!
//! Only structure and options may choose a reading. Words and statistics may only refuse one.
//!
//! 1. `frame` finds the one rectangle of a `Source`, and the type of each of its columns.
//! 2. `grammar` tries every layout on it, and takes the only one that fits.
//! 3. `veto` refuses what fits, but is probably meant otherwise.
//! 4. `read` takes the cells that the `Layout` calls data.

mod brackets;
mod cell_kinds;
mod cursor;
mod dialect;
mod dictionary;
mod frame;
mod grammar;
mod kinds;
mod layout;
mod listings;
mod numbers;
mod per_player;
mod picks;
mod read;
mod role;
mod row;
mod sheet;
mod sketch;
mod source;
mod splitter;
mod types;
mod veto;
#[cfg(feature = "xlsx")]
mod workbook;
mod writer;

use cursor::Table;
use frame::Frame;
use layout::Layout;
pub use per_player::{Groups, read_credits, read_groups, read_payoffs, read_targets};
use picks::Picks;
use role::Role;
pub(in crate::io) use sheet::Worksheet;
use source::Source;
pub(in crate::io) use source::open_workbook;
pub use writer::csv_cell;
pub(in crate::io) use writer::write;

use crate::io::plumbing::collector::{Collector, Reading};
use crate::io::plumbing::headings::are_choices;
use crate::io::plumbing::text::listed;
use crate::io::{Format, ReadError, Setting};

pub(in crate::io) fn read_text(
    text: &str,
    format: Format,
    collector: &mut Collector,
) -> Result<Reading, ReadError> {
    let format = konect_layout(text).filter(|_| collector.options.format.is_none()).unwrap_or(format);
    read_source(&Source::of_text(text, collector.options)?, format, collector)
}

/// Reads the only sheet that may hold a game, so that a cover page or a table of groups is passed over.
pub(in crate::io) fn read_sheets(
    sheets: &[Worksheet],
    collector: &mut Collector,
) -> Result<Reading, ReadError> {
    let may_be_game = |sheet: &&Worksheet| grammar::may_be_game(&Table::of_sheet(&sheet.cells));
    let chosen = sheets
        .iter()
        .find(|sheet| sheets.len() == 1 || Some(&sheet.name) == collector.options.sheet.as_ref());
    let sheet = match chosen.map_or_else(|| sheets.iter().filter(may_be_game).collect(), |sheet| vec![sheet])
        [..]
    {
        [] => source::first_filled(sheets),
        [only] => only,
        ref several => {
            let names = || several.iter().map(|sheet| &*sheet.name);
            let doubt =
                ReadError::ambiguous(format!("any of the sheets {} could hold the game", listed(names())));
            return Err(names().fold(doubt, |doubt, name| doubt.cure([Setting::Sheet(name.to_owned())], "")));
        }
    };
    let is_list =
        sheet.is_list && !Table::of_sheet(&sheet.cells).preview().take(1).any(|top| are_choices(top.texts()));
    let format = collector.options.format.unwrap_or(if is_list { Format::EdgeList } else { Format::Xlsx });
    collector.sheet = Some(sheet.name.clone()).filter(|name| !name.is_empty());
    let reading = read_source(&Source::Worksheet(sheet), format, collector)?;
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
    let picks = Picks::new(collector.options, &table);
    let layout = survey(source, &table, &picks, format, collector);
    if collector.wants_sketch {
        collector.sketch = Some(sketch::draw(&table, layout.as_ref().ok()));
    }
    let reading = layout.and_then(|layout| {
        layout.note_left_out(&mut collector.notes);
        let reading = read::game(&layout, &picks, collector);
        for remark in layout.rows_of(Role::Remark) {
            collector.direction.hear("a remark", &remark.name);
        }
        veto::notes::hear(&layout, &mut collector.direction);
        reading.and_then(|reading| picks.refuse_unused().map(|()| reading))
    });
    collector.direction.hear("the table's name", source.name());
    let reading = reading.map_err(|error| source.locate(error))?;
    Ok(Reading { layout: format!("{} ({})", reading.layout, source.describe(&table)), ..reading })
}

/// Gives every row and column its role. One that may be data or not is left out for now, and leaves a doubt.
fn survey<'a>(
    source: &Source,
    table: &Table<'a>,
    picks: &Picks,
    format: Format,
    collector: &mut Collector,
) -> Result<Layout<'a>, ReadError> {
    let mut layout = match grammar::counted(table, format, collector.options)? {
        Some(layout) => layout,
        None => {
            let frame = Frame::of(table, picks, collector.options)?;
            let shape = grammar::decide(&frame, source.is_array(), format, collector.options)?;
            veto::before_reading(&frame, &shape, collector.options).map_or(Ok(()), Err)?;
            Layout::new(frame, shape, picks)
        }
    };
    veto::of_layout(&mut layout, source, picks, collector)?;
    Ok(layout)
}
