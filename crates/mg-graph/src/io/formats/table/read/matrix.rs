//! Reading a table as a matrix. An empty cell is no edge.

use hashbrown::HashSet;

use crate::io::formats::table::cell_kinds::Mark;
use crate::io::formats::table::layout::{Cells, Layout, Matrix, Placement};
use crate::io::formats::table::numbers::Numbers;
use crate::io::formats::table::picks::Picks;
use crate::io::formats::table::role::Role;
use crate::io::formats::table::row::{Row, name_in};
use crate::io::formats::table::veto::names;
use crate::io::plumbing::collector::{Collector, Reading};
use crate::io::plumbing::grid::{Axis, Entry, Grid};
use crate::io::plumbing::text::quoted;
use crate::io::plumbing::weight::Weight;
use crate::io::{CellRange, Format, Listing, ReadError, Setting};

/// So many rows mostly show that a matrix is a market. Its cells then need not be kept.
const TELLING_ROWS: usize = 8;

pub(super) fn read(
    layout: &Layout,
    matrix: &Matrix,
    picks: &Picks,
    collector: &mut Collector,
) -> Result<Reading, ReadError> {
    let labels = matrix.labels.map(|column| super::row_labels(layout, column, picks)).transpose()?;
    let mut headings = layout.header.as_ref().map(|header| headings(header, &matrix.columns)).transpose()?;
    if let (Some(labels), Some(headings), false) =
        (&labels, &mut headings, collector.options.format == Some(Format::Market))
    {
        remove_question(headings, labels);
    }
    let sides = [&labels, &headings].map(|names| Vec::from_iter(names.iter().flatten().map(String::as_str)));
    let sides = if sides[0] == sides[1] { &sides[..1] } else { &sides };
    collector.doubts.extend(names::doubts(sides, |_| false, |name| picks.keeps(name)));
    let [height, width] = matrix.size.expect("the rows were counted");
    let [rows, columns] = [(height, labels), (width, headings)].map(|(len, labels)| Axis { len, labels });
    let format = collect(layout, matrix, picks, Grid { rows, columns, entries: Vec::new() }, collector)?;
    Listing::ALL
        .into_iter()
        .try_for_each(|it| super::listings::read(it, layout, matrix, (format, picks), collector))?;
    Ok(Reading::new(format, format!("{height} by {width} {format} matrix"), Some("the cells")))
}

/// The distinct names that head these columns.
fn headings(header: &Row, columns: &[usize]) -> Result<Vec<String>, ReadError> {
    let mut seen = HashSet::new();
    let heading = |&column: &usize| match name_in(header.get(column)).into_owned() {
        name if name.is_empty() => {
            let skip = Setting::Skip(
                CellRange::of_columns(header.margin + column, header.margin + column).to_string(),
            );
            let error = ReadError::invalid(
                "this column has no heading; add one, or quote numbers that hold the delimiter",
            );
            Err(header.blame(column, error.cure([skip], "if it is no part of the game")))
        }
        name if !seen.insert(name.clone()) => {
            Err(header.refuse(column, format!("the heading {} is used twice; rename one", quoted(&name))))
        }
        name => Ok(name),
    };
    columns.iter().map(heading).collect()
}

/// A form heads a grid with `Question [Ann]`, and Ann may be among those who answer it.
fn remove_question(headings: &mut [String], labels: &[String]) {
    let inside = |heading: &String| Some(heading.strip_suffix(']')?.rsplit_once('[')?.1.trim().to_owned());
    let names: Vec<_> = headings.iter().map_while(inside).collect();
    let distinct: HashSet<_> = names.iter().collect();
    if distinct.len() == headings.len() && labels.iter().any(|label| distinct.contains(label)) {
        headings.clone_from_slice(&names);
    }
}

/// Says which kind of matrix it was.
fn collect(
    layout: &Layout,
    matrix: &Matrix,
    picks: &Picks,
    mut grid: Grid,
    collector: &mut Collector,
) -> Result<Format, ReadError> {
    let (mut rows, mut row, data, width) = (layout.data(), Row::default(), &matrix.columns, grid.columns.len);
    let span = data.first().map_or(0, |&first| first)..layout.columns.len();
    let numbers = Numbers::new(&layout.table, span.clone(), collector.options.decimal_mark);
    let mut cells = CellReader { numbers, cells: matrix.cells, first_cross: None };
    let empty: Vec<_> = layout.columns_of(Role::Empty).collect();
    let (mut index, mut passed, mut is_market, mut is_half) = (0, 0, false, false);
    while rows.advance(&mut row)? {
        let mut without_role =
            empty.iter().copied().chain(layout.columns.len()..).take_while(|&it| it < row.cells.len());
        if let Some(column) = without_role.find(|&column| !row.get(column).is_empty()) {
            let cause = "this cell has no heading; add one, or quote numbers that hold the delimiter";
            return Err(row.refuse(column, cause));
        }
        if matrix.placement == Placement::Plain {
            is_half |= index == 0 && layout.header.is_some() && row.written <= span.start + 1;
            refuse_short(&row, is_half.then_some(index), layout, data)?;
        }
        for (place, &column) in data.iter().enumerate().take_while(|(_, column)| **column < row.cells.len()) {
            if let Some(weight) = cells.weight(&row, column, collector)? {
                let [row_index, column] = match matrix.placement {
                    Placement::Plain => [index, place],
                    Placement::Wrapped => [(passed + place) / width, (passed + place) % width],
                    Placement::Triangle { is_upper: true, has_diagonal } => {
                        [index, index + place + usize::from(!has_diagonal)]
                    }
                    Placement::Triangle { has_diagonal, .. } => [index + usize::from(!has_diagonal), place],
                };
                grid.entries.push(Entry { row: row_index, column, weight, line: row.line });
            }
        }
        (index, passed) = (index + 1, passed + row.written);
        if index == TELLING_ROWS
            && matrix.placement == Placement::Plain
            && grid.is_surely_market(index, collector.options.format)
        {
            grid.add_market_players(collector)?;
            is_market = true;
        }
        if is_market {
            grid.move_market_cells(collector)?;
        }
    }
    super::doubt_cells(layout, &rows.table, &cells.numbers, picks, collector);
    if let Some(line) = cells.first_cross {
        let meaning = if matrix.cells == Cells::Ticks { "a pair" } else { "no pair" };
        collector.note(format!("read each cross as {meaning}, first on line {line}"));
    }
    match matrix.placement {
        _ if is_market => Ok(Format::Market),
        Placement::Triangle { .. } => grid.collect_half(collector),
        _ => grid.collect(collector),
    }
}

struct CellReader<'a> {
    numbers: Numbers<'a>,
    cells: Cells,
    /// The line of the first mark that could mean either.
    first_cross: Option<usize>,
}

impl CellReader<'_> {
    /// The weight in a cell, unless it stands for no edge.
    #[inline(always)]
    fn weight(
        &mut self,
        row: &Row,
        column: usize,
        collector: &Collector,
    ) -> Result<Option<Weight>, ReadError> {
        let text = row.get(column);
        if text.is_empty() {
            return Ok(None);
        }
        if let Some(mark) = Mark::of(text).filter(|&mark| mark != Mark::Yes || self.cells != Cells::Weights) {
            self.first_cross = self.first_cross.or((mark == Mark::Cross).then_some(row.line));
            return Ok(self.cells.is_pair(mark).then_some(Weight::ONE));
        }
        let weight = collector.weight(text, || self.numbers.weight(row, column))?;
        if self.cells != Cells::Weights && weight != Weight::ZERO && weight != Weight::ONE {
            let cause = format!(
                "{} is a weight among cells that only say yes or no; write them all one way",
                quoted(text)
            );
            return Err(row.refuse(column, cause));
        }
        // A rule for repeats combines a 0 with the weight across the diagonal.
        Ok((collector.keeps_cell(&weight) || collector.options.duplicates.is_some()).then_some(weight))
    }
}

/// Between spaces and commas, nothing shows which cell of a short row is the empty one, unless the row ends at the diagonal.
fn refuse_short(
    row: &Row,
    diagonal: Option<usize>,
    layout: &Layout,
    data: &[usize],
) -> Result<(), ReadError> {
    let found = data.partition_point(|&column| column < row.written);
    let is_in_triangle = diagonal.is_some_and(|index| (index..=index + 1).contains(&found));
    if found == data.len()
        || found == 0
        || is_in_triangle
        || !matches!(layout.table.delimiter(), Some(b' ' | b','))
    {
        return Ok(());
    }
    let cause = format!("this row has {found} of the matrix's {} cells; fill in the rest", data.len());
    Err(ReadError::invalid(cause).on_line(row.line))
}
