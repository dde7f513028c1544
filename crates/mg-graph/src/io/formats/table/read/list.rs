//! Reading a table with one pair in each row. A row with a single name lists a player without edges.

use std::borrow::Cow;

use crate::Side;
use crate::io::formats::table::cell_kinds::{Mark, has_digits, is_number, is_text, is_zero};
use crate::io::formats::table::layout::{Layout, List, Source};
use crate::io::formats::table::numbers::Numbers;
use crate::io::formats::table::row::{Cell, Kind, Row};
use crate::io::formats::table::{dictionary, name_spelling, remarks, writer};
use crate::io::plumbing::collector::{Collector, Reading};
use crate::io::plumbing::grid::{COLUMN, ROW, side_name};
use crate::io::plumbing::text::quoted;
use crate::io::plumbing::weight::{Weight, is_digits};
use crate::io::{Format, ReadError};

/// How many names are looked up together.
const BATCH: usize = 512;

pub(super) fn read(layout: &Layout, list: &List, collector: &mut Collector) -> Result<Reading, ReadError> {
    let (name, weights) = match &list.weight {
        Source::Column(column) | Source::Answers(column) => {
            let (heading, number) = (layout.heading(*column), layout.table.margin() + column + 1);
            let named = if heading.is_empty() { String::new() } else { format!(" ({})", quoted(heading)) };
            (heading, Some(format!("column {number}{named}")))
        }
        Source::Attributes(_, Some(key)) => (&**key, Some(format!("the attribute {}", quoted(key)))),
        _ => ("", None),
    };
    let is_market = list.kind == Format::MarketList;
    let reader = Reader {
        layout,
        list,
        is_market,
        has_float_names: false,
        is_plain: !is_market && layout.table.is_plain(),
    };
    let notes = collector.notes.clone();
    reader.collect(collector)?;
    if name_spelling::has_float_names(collector.names()) {
        collector.start_again(notes);
        Reader { has_float_names: true, is_plain: false, ..reader }.collect(collector)?;
    }
    collector.weights_are_called(name);
    let doubts = name_spelling::doubts(collector.names().iter(), "player");
    collector.notes.extend(doubts);
    Ok(match list.kind {
        Format::MarketList => {
            let side = |name: &str| if name.starts_with(&ROW[..1]) { Side::Left } else { Side::Right };
            collector.sides = Some(collector.names().iter().map(side).collect());
            Reading::new(list.kind, "market list", weights)
        }
        Format::Donations => Reading::new(list.kind, "list of donations", weights),
        _ => {
            if layout.header.is_none() && collector.names().iter().take(BATCH).all(is_digits) {
                collector.conflict_cure =
                    ", or use --input-format market-list if each column numbers its own side";
            }
            Reading::new(list.kind, "edge list", weights)
        }
    })
}

struct Reader<'l, 'a> {
    layout: &'l Layout<'a>,
    list: &'l List,
    is_market: bool,
    has_float_names: bool,
    /// Whether every cell is its own name.
    is_plain: bool,
}

/// A row whose names wait to be looked up.
enum Pending {
    Edge(Option<Weight>, usize),
    Player,
}

impl<'a> Reader<'_, 'a> {
    fn collect(&self, collector: &mut Collector) -> Result<(), ReadError> {
        let (mut rows, mut row) = (self.layout.data(), Row::default());
        let weights = if let Source::Column(column) = self.list.weight { column } else { 0 };
        let mut numbers =
            Numbers::new(&self.layout.table, weights..weights + 1, collector.options.decimal_mark);
        let (mut names, mut pending) = (Vec::with_capacity(BATCH + 1), Vec::with_capacity(BATCH));
        let ends = self.list.ends;
        while rows.advance(&mut row)? {
            if names.len() >= BATCH {
                flush(&mut names, &mut pending, collector)?;
            }
            if row.cells.len() > self.list.width {
                return Err(self.too_wide(&row));
            }
            if row.get(ends[0]).is_empty() || row.get(ends[1]).is_empty() {
                names.push(self.name(&row, self.lone_side(&row)?));
                pending.push(Pending::Player);
                continue;
            }
            let weight = match &self.list.weight {
                &Source::Column(column) => match numbers.weight(&row, column) {
                    Ok(weight) => Some(weight),
                    Err(_) if self.repeats_header(&row) => continue,
                    Err(error) => {
                        collector.weight(row.get(column), || Err(self.explain(&row, column, error)))?
                    }
                },
                _ if self.repeats_header(&row) => continue,
                &Source::Answers(column) if !says_yes(&row, column)? => {
                    names.extend((0..2).map(|side| self.name(&row, side)));
                    pending.extend([Pending::Player, Pending::Player]);
                    continue;
                }
                Source::Answers(_) => Some(Weight::ONE),
                Source::Attributes(column, key) => {
                    dictionary::weight(row.get(*column), key.as_deref(), collector)
                        .map_err(|error| row.blame(*column, error))?
                }
                Source::Unit => None,
            };
            names.extend((0..2).map(|side| self.name(&row, side)));
            pending.extend(std::iter::once_with(|| Pending::Edge(weight, row.line)));
        }
        rows.table.note_comments(&mut collector.notes);
        flush(&mut names, &mut pending, collector)
    }

    #[inline(always)]
    fn name(&self, row: &Row<'a>, side: usize) -> Cow<'a, str> {
        let cell = &row.cells[self.list.ends[side]];
        match cell.text {
            Cow::Borrowed(text)
                if self.is_plain || writer::is_plain(text) && !self.has_float_names && !self.is_market =>
            {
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

    /// The header has its role wherever it stands, and the survey may not have seen all of a long list.
    fn repeats_header(&self, row: &Row) -> bool {
        self.layout.header.as_ref().is_some_and(|header| row.repeats(header))
    }

    /// A word where the first weight should be may be a heading.
    #[cold]
    fn explain(&self, row: &Row, column: usize, error: ReadError) -> ReadError {
        let text = row.get(column);
        let is_first = self.layout.header.is_none()
            && self.layout.data().preview().next().is_some_and(|it| it.line == row.line);
        let is_word = is_text(text) && !has_digits(text);
        let is_alone = || self.layout.data().preview().nth(1).is_none_or(|next| is_number(next.get(column)));
        match is_first && is_word {
            true if is_alone() => error.with_hint("if this row names the columns, use --header yes"),
            true => error.with_hint("if the pairs have no weights, use --unweighted"),
            false => error,
        }
    }

    fn too_wide(&self, row: &Row) -> ReadError {
        let (found, expected) = (row.cells.len(), self.list.width);
        let cause = format!(
            "this row has {found} cells where the table has {expected}; give each pair a row, and quote any name or \
             number that holds the delimiter"
        );
        row.blame(expected, ReadError::invalid(cause))
    }

    /// Which end a row with fewer than two names gives.
    fn lone_side(&self, row: &Row) -> Result<usize, ReadError> {
        let ends = self.list.ends;
        let side = ends.iter().position(|&end| !row.get(end).is_empty());
        let has_weight = matches!(self.list.weight, Source::Column(column) if !is_zero(row.get(column)));
        let Some(side) = side.filter(|_| !has_weight) else {
            let cause =
                "a player's name is missing; fill it in, or clear the weight to list a player without edges";
            return Err(row.blame(ends[usize::from(side == Some(0))], ReadError::invalid(cause)));
        };
        let name = row.get(ends[side]);
        let is_one_bare_cell =
            row.written == 1 && row.cells[0].kind == Kind::Bare && self.layout.table.delimiter().is_some();
        if is_one_bare_cell && remarks::is_unsplit_row(name) {
            let cause =
                "this row is not separated like the others; use one delimiter, or quote it if it is a name";
            return Err(ReadError::invalid(cause).on_line(row.line));
        }
        Ok(side)
    }
}

fn says_yes(row: &Row, column: usize) -> Result<bool, ReadError> {
    match Mark::of(row.get(column)) {
        Some(Mark::Yes) => Ok(true),
        Some(Mark::No) => Ok(false),
        _ => {
            let cause = format!(
                "expected yes or no like the rest of the column, but found {}",
                quoted(row.get(column))
            );
            Err(row.blame(column, ReadError::invalid(cause)))
        }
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
