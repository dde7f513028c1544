//! Reading a table as a matrix. An empty cell is no edge.

use std::borrow::Borrow;

use hashbrown::HashSet;

use crate::io::formats::table::cell_kinds::Mark;
use crate::io::formats::table::layout::{Cells, Layout, Matrix, Placement, Role};
use crate::io::formats::table::numbers::Numbers;
use crate::io::formats::table::row::Row;
use crate::io::formats::table::writer;
use crate::io::plumbing::collector::{Collector, Reading};
use crate::io::plumbing::grid::{Axis, Entry, Grid};
use crate::io::plumbing::text::quoted;
use crate::io::plumbing::weight::Weight;
use crate::io::plumbing::weight_column::names_costs;
use crate::io::{Format, ReadError};

/// So many rows mostly show that a matrix is a market. Its cells then need not be kept.
const TELLING_ROWS: usize = 8;

pub(super) fn read(
    layout: &Layout,
    matrix: &Matrix,
    collector: &mut Collector,
) -> Result<Reading, ReadError> {
    let data: Vec<_> = layout.columns_of(Role::Data).collect();
    let headings = layout
        .header
        .as_ref()
        .map(|header| labels(data.iter().map(|&column| (header, column))))
        .transpose()?;
    let row_labels =
        matrix.labels.map(|column| labels(layout.data().preview().map(|row| (row, column)))).transpose()?;
    collector.weights_are_called(matrix.labels.map_or("", |corner| layout.heading(corner)));
    if let Some([first, rest @ ..]) = headings.as_deref()
        && names_costs(first) == Some(true)
        && rest.iter().all(|heading| names_costs(heading) == Some(true))
    {
        collector.weights_are_called(first);
    }
    let [height, width] = matrix.size;
    let [rows, columns] = [(height, row_labels), (width, headings)].map(|(len, labels)| Axis { len, labels });
    let format = collect(layout, matrix, &data, Grid { rows, columns, entries: Vec::new() }, collector)?;
    super::options::read(layout, matrix, format, collector)?;
    Ok(Reading::new(format, format!("{height} by {width} {format} matrix"), Some("the cells")))
}

/// Says which kind of matrix it was.
fn collect(
    layout: &Layout,
    matrix: &Matrix,
    data: &[usize],
    mut grid: Grid,
    collector: &mut Collector,
) -> Result<Format, ReadError> {
    let (mut rows, mut row) = (layout.data(), Row::default());
    let span = data.first().map_or(0, |&first| first)..layout.columns.len();
    let numbers = Numbers::new(&layout.table, span, collector.options.decimal_mark);
    let mut cells = CellReader { numbers, cells: matrix.cells, first_mark: None };
    let empty: Vec<_> = layout.columns_of(Role::Empty).collect();
    let (mut index, mut passed, mut is_market) = (0, 0, false);
    while rows.advance(&mut row)? {
        let mut without_role =
            empty.iter().copied().chain(layout.columns.len()..).take_while(|&it| it < row.cells.len());
        if let Some(column) = without_role.find(|&column| !row.get(column).is_empty()) {
            let cause = "this cell has no heading; add one, or quote numbers that hold the delimiter";
            return Err(row.blame(column, ReadError::invalid(cause)));
        }
        for (place, &column) in data.iter().enumerate().take_while(|(_, column)| **column < row.cells.len()) {
            if let Some(weight) = cells.weight(&row, column, collector)? {
                let [row_index, column] = match matrix.placement {
                    Placement::Plain => [index, place],
                    Placement::Spread(ref places) => [places[index], place],
                    Placement::Wrapped => {
                        [(passed + place) / matrix.size[1], (passed + place) % matrix.size[1]]
                    }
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
    rows.table.note_comments(&mut collector.notes);
    collector.notes.extend(cells.first_mark);
    match matrix.placement {
        _ if is_market => Ok(Format::Market),
        Placement::Triangle { .. } => grid.collect_half(collector),
        _ => grid.collect(collector),
    }
}

struct CellReader<'a> {
    numbers: Numbers<'a>,
    cells: Cells,
    /// The note on marks, once there has been one.
    first_mark: Option<String>,
}

impl CellReader<'_> {
    /// The weight in a cell, unless it stands for no edge.
    #[inline(always)]
    fn weight(
        &mut self,
        row: &Row,
        column: usize,
        collector: &mut Collector,
    ) -> Result<Option<Weight>, ReadError> {
        let text = row.get(column);
        if text.is_empty() {
            return Ok(None);
        }
        if let Some(mark) = Mark::of(text).filter(|&mark| mark != Mark::Yes || self.cells != Cells::Weights) {
            let is_pair = self.cells.is_pair(mark);
            if self.first_mark.is_none() && matches!(mark, Mark::Cross | Mark::Nothing) {
                let meaning = if is_pair { "a pair" } else { "no pair" };
                self.first_mark = Some(format!(
                    "read each mark such as {} as {meaning}, first on line {}",
                    quoted(text),
                    row.line
                ));
            }
            return Ok(is_pair.then_some(Weight::ONE));
        }
        let weight = collector.weight(text, || self.numbers.weight(row, column))?;
        if self.cells != Cells::Weights && weight != Weight::ZERO && weight != Weight::ONE {
            let cause = format!(
                "{} is a weight among cells that only say yes or no; write them all one way",
                quoted(text)
            );
            return Err(row.blame(column, ReadError::invalid(cause)));
        }
        Ok(collector.keeps_cell(&weight).then_some(weight))
    }
}

/// The distinct names in these cells.
fn labels<'a>(cells: impl Iterator<Item = (impl Borrow<Row<'a>>, usize)>) -> Result<Vec<String>, ReadError> {
    let mut seen = HashSet::new();
    let mut label = |row: &Row, column| {
        let label = writer::name_in(row.get(column)).into_owned();
        let cause = match seen.insert(label.clone()) {
            _ if label.is_empty() => "this label of the matrix is missing; fill it in".to_owned(),
            false => format!("the label {} is used twice; rename one", quoted(&label)),
            true => return Ok(label),
        };
        Err(row.blame(column, ReadError::invalid(cause)))
    };
    cells.map(|(row, column)| label(row.borrow(), column)).collect()
}
