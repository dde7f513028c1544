//! Reading a table with one edge in each row. A row with a single name lists a player without edges.

use std::borrow::Cow;

use super::cell_kinds::is_text;
use super::columns::{Columns, Source};
use super::headed_table::HeadedTable;
use super::numbers::Numbers;
use super::row::{Cell, Kind, Row};
use super::{dictionary, name_spelling, vocabulary, writer};

use crate::Side;
use crate::io::plumbing::collector::{Collector, Reading};
use crate::io::plumbing::grid::{COLUMN, ROW, side_name};
use crate::io::plumbing::text::quoted;
use crate::io::plumbing::weight::{Weight, is_digits, looks_numeric};
use crate::io::{Format, ReadError, ReadErrorKind};

/// How many names are looked up together.
const BATCH: usize = 512;
/// Past this many notes, single rows get none.
const MOST_NOTES: usize = 10;

pub(super) fn read(
    headed: &HeadedTable,
    format: Format,
    collector: &mut Collector,
) -> Result<Reading, ReadError> {
    let columns = Columns::choose(headed, collector.options, &mut collector.notes)?;
    let key = match columns.weight {
        Source::Attributes(column) => {
            dictionary::weight_key(&headed.body, column, collector.options, &mut collector.notes)?
        }
        _ => None,
    };
    let is_market = format == Format::MarketList;
    if format != Format::EdgeList && !is_market {
        check_sides(headed, columns.ends)?;
    }
    let weights = match columns.weight {
        Source::Column(column) if headed.heading(column).is_empty() => Some(format!("column {}", column + 1)),
        Source::Column(column) => Some(format!("column {} ({})", column + 1, quoted(headed.heading(column)))),
        _ => key.as_ref().map(|key| format!("the attribute {}", quoted(key))),
    };
    let heading = if let Source::Column(column) = columns.weight { headed.heading(column) } else { "" };
    let weight_name = key.clone().unwrap_or_else(|| heading.to_owned());
    let list = List { headed, columns, key, is_market, has_float_names: false };
    if !is_market && headed.header.is_none() && !headed.has_text(list.columns.ends[0]) {
        collector.conflict_cure = ", or use --input-format market-list if each column numbers its own side";
    }
    let notes = collector.notes.clone();
    list.collect(collector).map_err(|error| {
        let may_be_header =
            headed.header.is_none() && headed.sample.first().map(|row| row.line) == error.line();
        if may_be_header && error.kind() == ReadErrorKind::Invalid {
            error.with_hint("if this row names the columns, use --header yes")
        } else {
            error
        }
    })?;
    if name_spelling::has_float_names(collector.names()) {
        *collector = Collector::new(collector.options);
        collector.notes = notes;
        List { has_float_names: true, ..list }.collect(collector)?;
    }
    collector.weights_are_called(&weight_name);
    if is_market {
        let side = |name: &str| if name.starts_with(&ROW[..1]) { Side::Left } else { Side::Right };
        collector.sides = Some(collector.names().iter().map(side).collect());
    }
    let doubts = name_spelling::doubts(collector.names());
    collector.notes.extend(doubts);
    let (format, layout) = if is_market { (format, "market list") } else { (Format::EdgeList, "edge list") };
    Ok(Reading::new(format, layout, weights))
}

/// Buyer 1 and seller 1 are probably two players, but the file does not say so.
fn check_sides(headed: &HeadedTable, ends: [usize; 2]) -> Result<(), ReadError> {
    let Some(header) = headed.header.as_ref().filter(|header| vocabulary::are_sides(header, ends)) else {
        return Ok(());
    };
    let left: hashbrown::HashSet<_> = headed.values(ends[0]).filter(|name| is_digits(name)).collect();
    let Some(row) = headed.sample.iter().find(|row| left.contains(row.get(ends[1]))) else { return Ok(()) };
    let [first, second] = ends.map(|end| quoted(header.get(end)));
    let cause = format!(
        "{} appears under both {first} and {second}; use --input-format market-list if those are two players, \
         or --input-format edges if they are one",
        quoted(row.get(ends[1]))
    );
    Err(row.blame(ends[1], ReadError::ambiguous(cause)))
}

struct List<'h, 'a> {
    headed: &'h HeadedTable<'a>,
    columns: Columns,
    /// The key of the weight in a column of dictionaries.
    key: Option<String>,
    is_market: bool,
    has_float_names: bool,
}

/// A row whose names wait to be looked up.
enum Pending {
    Edge(Option<Weight>, usize),
    Player,
}

impl<'a> List<'_, 'a> {
    fn collect(&self, collector: &mut Collector) -> Result<(), ReadError> {
        let (mut body, mut row) = (self.headed.body.clone(), Row::default());
        let weight_column = if let Source::Column(column) = self.columns.weight { column } else { 0 };
        let mut numbers =
            Numbers::new(&body, weight_column..weight_column + 1, collector.options.decimal_mark);
        let (mut names, mut pending) = (Vec::with_capacity(BATCH + 1), Vec::with_capacity(BATCH));
        let (ends, mut repeated_header) = (self.columns.ends, None);
        let mut skips = |row: &Row| {
            let is_repeat = self.repeats_header(row);
            repeated_header = repeated_header.or(is_repeat.then_some(row.line));
            is_repeat
        };
        while body.advance(&mut row)? {
            if row.cells.len() > self.columns.width {
                return Err(self.too_wide(&row));
            }
            if row.get(ends[0]).is_empty() || row.get(ends[1]).is_empty() {
                if let Some(side) = self.lone_side(&row, &mut collector.notes)? {
                    names.push(self.name(&row, side));
                    pending.push(Pending::Player);
                }
            } else {
                let weight = match self.columns.weight {
                    Source::Column(column) => match numbers.weight(&row, column) {
                        Ok(weight) => Some(weight),
                        Err(_) if skips(&row) => continue,
                        Err(error) => collector.weight(row.get(column), || Err(error))?,
                    },
                    Source::Attributes(column) => {
                        dictionary::weight(row.get(column), self.key.as_deref(), collector)
                            .map_err(|error| row.blame(column, error))?
                    }
                    Source::Unit if skips(&row) => continue,
                    Source::Unit => None,
                };
                names.extend((0..2).map(|side| self.name(&row, side)));
                pending.extend(std::iter::once_with(|| Pending::Edge(weight, row.line)));
            }
            if names.len() >= BATCH {
                flush(&mut names, &mut pending, collector)?;
            }
        }
        body.note_comments(&mut collector.notes);
        if let Some(line) = repeated_header {
            collector.notes.push(format!("skipped each repeat of the header, first on line {line}"));
        }
        flush(&mut names, &mut pending, collector)
    }

    #[inline(always)]
    fn name(&self, row: &Row<'a>, side: usize) -> Cow<'a, str> {
        let cell = &row.cells[self.columns.ends[side]];
        match cell.text {
            Cow::Borrowed(text) if writer::is_plain(text) && !self.has_float_names && !self.is_market => {
                Cow::Borrowed(text)
            }
            _ => Cow::Owned(self.respelled(cell, side)),
        }
    }

    fn respelled(&self, cell: &Cell, side: usize) -> String {
        let mut name = writer::name_in(&cell.text).into_owned();
        if self.has_float_names
            && cell.kind != Kind::Quoted
            && let Some(number) = name_spelling::whole_number(&name)
        {
            name = number;
        }
        if self.is_market { side_name([ROW, COLUMN][side], &name) } else { name }
    }

    /// Files that were joined end to end repeat their header.
    fn repeats_header(&self, row: &Row) -> bool {
        self.headed
            .header
            .as_ref()
            .is_some_and(|header| header.texts().eq(row.texts()) && is_text(header.get(self.columns.ends[0])))
    }

    fn too_wide(&self, row: &Row) -> ReadError {
        let (found, expected) = (row.cells.len(), self.columns.width);
        let cause = format!(
            "this row has {found} cells where the table has {expected}; quote any name or number that holds the \
             delimiter, or set --delimiter"
        );
        row.blame(expected, ReadError::invalid(cause))
    }

    /// Which end a row with fewer than two names gives, or none if it is a row of totals or units.
    fn lone_side(&self, row: &Row, notes: &mut Vec<String>) -> Result<Option<usize>, ReadError> {
        let ends = self.columns.ends;
        let side = ends.iter().position(|&end| !row.get(end).is_empty());
        let weight = if let Source::Column(column) = self.columns.weight { row.get(column) } else { "" };
        let is_total = (!weight.is_empty() || side.is_none()) && row.filled().any(vocabulary::is_total);
        let is_units = side.is_none() && row.line == self.headed.sample[0].line && !looks_numeric(weight);
        if is_total || is_units {
            if notes.len() < MOST_NOTES {
                notes.push(format!(
                    "skipped line {} as a row of {}",
                    row.line,
                    if is_total { "totals" } else { "units" }
                ));
            }
            return Ok(None);
        }
        let has_weight =
            !weight.is_empty() && !Weight::parse(weight).is_ok_and(|weight| weight == Weight::ZERO);
        let Some(side) = side.filter(|_| !has_weight) else {
            let cause =
                "a player's name is missing; fill it in, or clear the weight to list a player without edges";
            return Err(row.blame(ends[usize::from(side == Some(0))], ReadError::invalid(cause)));
        };
        let name = row.get(ends[side]);
        let words: Vec<_> = name.split(' ').take(4).collect();
        let is_one_bare_cell =
            row.written == 1 && row.cells[0].kind == Kind::Bare && self.headed.body.delimiter().is_some();
        if is_one_bare_cell
            && (name.contains([',', ';', '\t']) || matches!(words[..], [_, _, last] if looks_numeric(last)))
        {
            let cause =
                "this row is not separated like the others; use one delimiter, or quote it if it is a name";
            return Err(ReadError::invalid(cause).on_line(row.line));
        }
        // It may be a footnote.
        if (words.len() > 2 || name.contains(": ")) && notes.len() < MOST_NOTES {
            notes.push(format!("read line {} as a player without edges, {}", row.line, quoted(name)));
        }
        Ok(Some(side))
    }
}

fn flush(
    names: &mut Vec<Cow<str>>,
    pending: &mut Vec<Pending>,
    collector: &mut Collector,
) -> Result<(), ReadError> {
    let players = collector.names().find_or_add_all(names)?;
    names.clear();
    let mut next = 0;
    for row in pending.drain(..) {
        if let Pending::Edge(weight, line) = row {
            collector.add_edge([players[next], players[next + 1]], weight, line)?;
            next += 1;
        }
        next += 1;
    }
    Ok(())
}
