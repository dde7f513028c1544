//! Reading a table with one pair in each row. A row with a single name lists a player without edges.

use std::borrow::Cow;
use std::cell::LazyCell;

use hashbrown::HashSet;

use crate::io::formats::table::cell_kinds::{Mark, is_number, is_text, is_zero};
use crate::io::formats::table::dictionary;
use crate::io::formats::table::layout::{Layout, List, Weights};
use crate::io::formats::table::numbers::{Numbers, whole_number};
use crate::io::formats::table::picks::Picks;
use crate::io::formats::table::row::{Cell, Kind, Row, is_plain, name_in};
use crate::io::formats::table::veto::names::{self, MOST_CHECKED};
use crate::io::plumbing::collector::{Collector, Reading};
use crate::io::plumbing::sides::{refuse_shared, side_name, side_of};
use crate::io::plumbing::text::quoted;
use crate::io::plumbing::vocabulary::names_subtotal;
use crate::io::plumbing::weight::{Weight, is_digits, is_placeholder};
use crate::io::{Format, ReadError, Setting};
use crate::names::Names;
use crate::{Player, Side};

/// How many names are looked up together.
const BATCH: usize = 512;
/// A list of more players was written by a program.
const MOST_TYPED: usize = 500;

pub(super) fn read(
    layout: &Layout,
    list: &List,
    picks: &Picks,
    collector: &mut Collector,
) -> Result<Reading, ReadError> {
    let weights = match &list.weights {
        Weights::Column(column) | Weights::Answers(column) => {
            let (heading, number) = (layout.heading(*column), layout.table.margin() + column + 1);
            let named = if heading.is_empty() { String::new() } else { format!(" ({})", quoted(heading)) };
            Some(format!("column {number}{named}"))
        }
        Weights::Attributes(_, Some(key)) => Some(format!("the attribute {}", quoted(key))),
        _ => None,
    };
    let is_market = list.kind == Format::MarketList;
    let reader = Reader {
        layout,
        list,
        picks,
        is_market,
        has_float_names: false,
        is_plain: !is_market && layout.table.is_plain(),
    };
    let (doubts, mut seen) = (collector.doubts.len(), reader.collect(collector)?);
    if has_float_names(collector.names()) {
        collector.start_again();
        collector.doubts.truncate(doubts);
        seen = Reader { has_float_names: true, is_plain: false, ..reader }.collect(collector)?;
    }
    reader.judge_names(&seen, collector)?;
    let mut sides = match list.kind {
        Format::MarketList => Some(collector.names().iter().map(side_of).collect()),
        _ => seen.sides(collector.names().len()),
    };
    if list.is_reversed {
        sides.iter_mut().flatten().for_each(|side| *side = side.other());
    }
    collector.sides = sides;
    collector.wording.has_tagged_names = list.kind == Format::MarketList;
    let layout = match list.kind {
        Format::MarketList => "market list",
        Format::Donations => "list of donations",
        _ => {
            let are_numbered = layout.header.is_none() && collector.names().iter().take(BATCH).all(is_digits);
            collector.conflict_cures = match collector.edge_count() {
                _ if !are_numbered => &[],
                ..=100 => &[Format::MarketList, Format::Market],
                _ => &[Format::MarketList],
            };
            "edge list"
        }
    };
    Ok(Reading::new(list.kind, layout, weights))
}

/// pandas turns a column of whole numbers into floats once it has a gap, so that 7 and 7.0 are one player.
fn has_float_names(names: &Names) -> bool {
    !names.are_small_numbers()
        && !names.iter().all(is_digits)
        && names.iter().all(|name| is_digits(name) || whole_number(name).is_some())
}

struct Reader<'l, 'a> {
    layout: &'l Layout<'a>,
    list: &'l List,
    picks: &'l Picks,
    is_market: bool,
    has_float_names: bool,
    /// Whether every cell is its own name.
    is_plain: bool,
}

/// Where the players have stood.
#[derive(Default)]
struct Seen {
    /// For each column, a bit for each player. A million of them fit the processor's cache.
    bits: [Vec<u64>; 2],
    /// The first to stand in both within one row.
    looped: Option<Player>,
    /// Those that stood in the second column without a pair.
    lone_seconds: Vec<Player>,
}

impl Seen {
    /// For each player, whether it has stood in the first column and whether in the second.
    fn columns(&self) -> impl Iterator<Item = [bool; 2]> + Clone {
        (0..64 * self.bits[0].len())
            .map(|at| self.bits.each_ref().map(|bits| bits[at / 64] >> (at % 64) & 1 == 1))
    }

    /// The columns as sides, if there are pairs and no player has some in both.
    fn sides(&self, player_count: usize) -> Option<Vec<Side>> {
        let are_mixed = self.bits[0].iter().zip(&self.bits[1]).any(|(first, second)| first & second != 0);
        if are_mixed || self.bits[0].iter().all(|&bits| bits == 0) {
            return None;
        }
        let mut sides = vec![Side::Left; player_count];
        self.lone_seconds.iter().for_each(|player| sides[player.index()] = Side::Right);
        for (side, columns) in sides.iter_mut().zip(self.columns()) {
            match columns {
                [true, _] => *side = Side::Left,
                [_, true] => *side = Side::Right,
                _ => {}
            }
        }
        Some(sides)
    }
}

/// A row whose names wait to be looked up.
enum Pending {
    Edge(Option<Weight>, usize),
    /// With which of the two ends it is.
    Player(usize),
}

impl<'a> Reader<'_, 'a> {
    fn collect(&self, collector: &mut Collector) -> Result<Seen, ReadError> {
        let (mut rows, mut row) = (self.layout.data(), Row::default());
        let weights = if let Weights::Column(column) = self.list.weights { column } else { 0 };
        let mut numbers =
            Numbers::new(&self.layout.table, weights..weights + 1, collector.options.decimal_mark);
        let (mut names, mut pending) = (Vec::with_capacity(BATCH + 1), Vec::with_capacity(BATCH));
        let (ends, mut seen) = (self.list.ends, Seen::default());
        while rows.advance(&mut row)? {
            if names.len() >= BATCH {
                flush(&mut names, &mut pending, &mut seen, collector)?;
            }
            if row.cells.len() > self.list.width {
                return Err(self.too_wide(&row));
            }
            if row.get(ends[0]).is_empty() || row.get(ends[1]).is_empty() {
                let side = self.lone_side(&row)?;
                names.push(self.name(&row, side));
                pending.push(Pending::Player(side));
                continue;
            }
            let weight = match &self.list.weights {
                &Weights::Column(column) => match numbers.weight(&row, column) {
                    Ok(weight) => Some(weight),
                    Err(_) if self.repeats_header(&row) => continue,
                    Err(error) => {
                        collector.weight(row.get(column), || Err(self.explain(&row, column, error)))?
                    }
                },
                _ if self.repeats_header(&row) => continue,
                &Weights::Answers(column) if !says_yes(&row, column)? => {
                    names.extend((0..2).map(|side| self.name(&row, side)));
                    pending.extend([0, 1].map(Pending::Player));
                    continue;
                }
                Weights::Answers(_) => Some(Weight::ONE),
                Weights::Attributes(column, key) => {
                    dictionary::weight(row.get(*column), key.as_deref(), collector)
                        .map_err(|error| row.blame(*column, error))?
                }
                Weights::Unit => None,
            };
            names.extend((0..2).map(|side| self.name(&row, side)));
            pending.extend(std::iter::once_with(|| Pending::Edge(weight, row.line)));
        }
        super::doubt_cells(self.layout, &rows.table, &numbers, self.picks, collector);
        flush(&mut names, &mut pending, &mut seen, collector).map(|()| seen)
    }

    fn judge_names(&self, seen: &Seen, collector: &mut Collector) -> Result<(), ReadError> {
        let (Self { layout, list, picks, .. }, format) = (self, collector.options.format);
        let all = collector.names();
        let mut in_both =
            all.iter().zip(seen.columns()).filter(|it| it.1 == [true; 2]).map(|it| it.0).peekable();
        let (is_market, mut sides) = (in_both.peek().is_none(), [Vec::new(), Vec::new()]);
        for (name, columns) in
            all.iter().zip(seen.columns()).take(if all.are_small_numbers() { 0 } else { MOST_CHECKED })
        {
            let own = name.split_once(' ').filter(|_| self.is_market).map_or(name, |it| it.1);
            sides[usize::from(is_market && columns == [false, true])].push(own);
        }
        let is_kept = list.ends.iter().any(|&end| picks.of_column(end, layout.heading(end)).is_some());
        // In a large network, any word may be somebody's name.
        let is_stranger = |name: &str| {
            (all.len() < MOST_TYPED || is_placeholder(name) || names_subtotal(name))
                && names::is_no_player(name)
        };
        let verbatim = LazyCell::new(|| self.verbatim_names());
        let doubts =
            names::doubts(&sides, is_stranger, |it| picks.keeps(it) || is_kept || verbatim.contains(it));
        let is_open = list.kind == Format::EdgeList && format != Some(list.kind) && layout.header.is_some();
        let shared = refuse_shared(
            list.ends.map(|end| layout.heading(end)),
            in_both,
            seen.looped.map(|it| all.get(it)),
        );
        collector.doubts.extend(doubts);
        if is_open { shared } else { Ok(()) }
    }

    fn verbatim_names(&self) -> HashSet<String> {
        let is_verbatim = |(row, end): &(Row, usize)| row.is_verbatim(*end, self.layout.header.as_ref());
        let cells = self.layout.data().preview().flat_map(|row| self.list.ends.map(|end| (row.clone(), end)));
        cells.filter(is_verbatim).map(|(row, end)| name_in(row.get(end)).into_owned()).collect()
    }

    #[inline(always)]
    fn name(&self, row: &Row<'a>, side: usize) -> Cow<'a, str> {
        let cell = &row.cells[self.list.ends[side]];
        match cell.text {
            Cow::Borrowed(text)
                if self.is_plain || is_plain(text) && !self.has_float_names && !self.is_market =>
            {
                Cow::Borrowed(text)
            }
            _ => Cow::Owned(self.respelled(cell, side)),
        }
    }

    fn respelled(&self, cell: &Cell, side: usize) -> String {
        let mut name = name_in(&cell.text).into_owned();
        if self.has_float_names
            && cell.kind != Kind::Quoted
            && let Some(number) = whole_number(&name)
        {
            name = number;
        }
        if self.is_market { side_name([Side::Left, Side::Right][side], &name) } else { name }
    }

    /// The header has its role wherever it stands, and the frame may not have seen all of a long list.
    fn repeats_header(&self, row: &Row) -> bool {
        self.layout.header.as_ref().is_some_and(|header| row.repeats(header))
    }

    /// A word where the first weight should be may be a heading.
    #[cold]
    fn explain(&self, row: &Row, column: usize, error: ReadError) -> ReadError {
        let is_first = || self.layout.data().preview().next().is_some_and(|it| it.line == row.line);
        match self.layout.header.is_none() && is_text(row.get(column)) && is_first() {
            true => error.cure([Setting::Header(true)], "if this row heads the columns"),
            false => error,
        }
    }

    fn too_wide(&self, row: &Row) -> ReadError {
        let (found, expected) = (row.cells.len(), self.list.width);
        let cause = format!(
            "this row has {found} cells where the table has {expected}; give each pair a row, and quote any name or \
             number that holds the delimiter"
        );
        row.refuse(expected, cause)
    }

    /// Which end a row with fewer than two names gives.
    fn lone_side(&self, row: &Row) -> Result<usize, ReadError> {
        let ends = self.list.ends;
        let side = ends.iter().position(|&end| !row.get(end).is_empty());
        let has_weight = matches!(self.list.weights, Weights::Column(column) if !is_zero(row.get(column)));
        let Some(side) = side.filter(|_| !has_weight) else {
            let cause =
                "a player's name is missing; fill it in, or clear the weight to list a player without edges";
            return Err(row.blame(
                ends[usize::from(side == Some(0))],
                super::no_data(ReadError::invalid(cause), row.line),
            ));
        };
        let name = row.get(ends[side]);
        let is_one_bare_cell =
            row.written == 1 && row.cells[0].kind == Kind::Bare && self.layout.table.delimiter().is_some();
        if is_one_bare_cell && is_unsplit_row(name) {
            let cause =
                "this row is not separated like the others; use one delimiter, or quote it if it is a name";
            return Err(ReadError::invalid(cause).on_line(row.line));
        }
        Ok(side)
    }
}

/// Whether a text may be a whole row, under another delimiter than the table's.
fn is_unsplit_row(text: &str) -> bool {
    let words: Vec<_> = text.split(' ').take(4).collect();
    text.contains([',', ';', '\t']) || matches!(words[..], [_, _, last] if is_number(last))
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
            Err(row.refuse(column, cause))
        }
    }
}

fn flush(
    names: &mut Vec<Cow<str>>,
    pending: &mut Vec<Pending>,
    seen: &mut Seen,
    collector: &mut Collector,
) -> Result<(), ReadError> {
    let players = collector.names().find_or_add_all(names)?;
    names.clear();
    seen.bits.iter_mut().for_each(|bits| bits.resize(collector.names().len().div_ceil(64), 0));
    let mut next = 0;
    for row in pending.drain(..) {
        if let Pending::Edge(weight, line) = row {
            let [u, v] = [players[next], players[next + 1]];
            for (bits, at) in seen.bits.iter_mut().zip([u.index(), v.index()]) {
                bits[at / 64] |= 1 << (at % 64);
            }
            if u == v && weight != Some(Weight::ZERO) {
                seen.looped.get_or_insert(u);
            }
            collector.add_edge([u, v], weight, line)?;
            next += 1;
        } else if let Pending::Player(1) = row {
            seen.lone_seconds.push(players[next]);
        }
        next += 1;
    }
    Ok(())
}
