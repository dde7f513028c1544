//! Reading a table as a matrix, with or without labels. An empty cell is no edge.

use hashbrown::HashSet;

use super::cell_kinds::is_text;
use super::headed_table::HeadedTable;
use super::numbers::Numbers;
use super::row::Row;
use super::{vocabulary, writer};
use crate::io::plumbing::collector::{Collector, Reading};
use crate::io::plumbing::grid::{Axis, Entry, Grid, is_position};
use crate::io::plumbing::text::quoted;
use crate::io::plumbing::weight::looks_numeric;
use crate::io::plumbing::weight_column::{among, names_costs};
use crate::io::{Format, ReadError};

pub(super) fn read(headed: &HeadedTable, collector: &mut Collector) -> Result<Reading, ReadError> {
    let first = headed.live.first().copied().unwrap_or(0);
    let label_column = has_row_labels(headed, first).then_some(first);
    let start = match label_column {
        Some(column) => column + 1,
        // Without labels, an empty first column of a text is a player without edges.
        None if headed.header.is_none() && headed.body.delimiter().is_some() => 0,
        None => first,
    };
    let mut end = headed.header.as_ref().map(|header| header.cells.len());
    let width = end;
    if let Some(end) =
        end.as_mut().filter(|end| **end > start + 1 && vocabulary::is_total(headed.heading(**end - 1)))
    {
        *end -= 1;
        collector.notes.push(format!("skipped column {} as a column of totals", *end + 1));
    }
    note_doubts(headed, end, collector);
    collector.weights_are_called(label_column.map_or("", |corner| headed.heading(corner)));
    let mut columns = Labels::default();
    if let (Some(header), Some(end)) = (&headed.header, end) {
        (start..end).try_for_each(|column| columns.add(header, column))?;
    }

    if columns.list.iter().all(|heading| names_costs(heading) == Some(true)) {
        collector.weights_are_called(columns.list.first().map_or("", String::as_str));
    }

    let (mut body, mut row) = (headed.body.clone(), Row::default());
    let mut numbers = Numbers::new(&body, start..usize::MAX, collector.options.decimal_mark);
    let (mut rows, mut entries, mut lengths) = (Labels::default(), Vec::new(), Vec::new());
    let mut first_dash = None;
    while body.advance(&mut row)? {
        if label_column.is_some_and(|column| vocabulary::is_total(row.get(column)))
            && body.preview().next().is_none()
        {
            collector.notes.push(format!("skipped line {} as a row of totals", row.line));
            break;
        }
        if let Some(width) = width.filter(|&width| row.cells.len() > width) {
            return Err(row.blame(
                width,
                ReadError::invalid(
                    "this cell has no heading; add one, or quote numbers that hold the delimiter",
                ),
            ));
        }
        label_column.map_or(Ok(()), |column| rows.add(&row, column))?;
        for column in
            (start..row.cells.len().min(end.unwrap_or(usize::MAX))).filter(|&it| !row.get(it).is_empty())
        {
            if matches!(row.get(column), "-" | "–" | "—") {
                first_dash.get_or_insert(row.line);
                continue;
            }
            if let Some(weight) = numbers.cell(&row, column, collector)? {
                entries.push(Entry { row: lengths.len(), column: column - start, weight, line: row.line });
            }
        }
        lengths.push(Length {
            line: row.line,
            filled: row.cells.len().saturating_sub(start),
            written: row.written.saturating_sub(start),
        });
    }

    body.note_comments(&mut collector.notes);
    collector.notes.extend(first_dash.map(|line| format!("read each dash as no edge, first on line {line}")));

    let filled = lengths.iter().map(|length| length.filled).max().unwrap_or(0);
    // The last column of a square matrix may be empty, but so is the one after a trailing separator.
    let is_square = lengths.len() > filled
        && lengths.iter().any(|length| length.written == lengths.len())
        && lengths.iter().any(|length| length.filled < filled);
    let len = end.map_or(if is_square { lengths.len() } else { filled }, |end| end.saturating_sub(start));
    check_lengths(&lengths, len, headed.body.delimiter(), &mut collector.notes)?;
    let mut grid = Grid {
        rows: Axis { len: lengths.len(), labels: label_column.map(|_| rows.list) },
        columns: Axis { len, labels: end.map(|_| columns.list) },
        entries,
    };
    if label_column.is_none() && collector.options.format != Some(Format::Market) {
        restore_empty_rows(&mut grid);
    }
    collect(grid, collector)
}

pub(super) fn collect(grid: Grid, collector: &mut Collector) -> Result<Reading, ReadError> {
    let size = format!("{} by {}", grid.rows.len, grid.columns.len);
    let format = grid.collect(collector)?;
    Ok(Reading::new(format, format!("{size} {format} matrix"), Some("the cells")))
}

/// Notes a first row that may be a header, and a last column that may be no player.
fn note_doubts(headed: &HeadedTable, end: Option<usize>, collector: &mut Collector) {
    if let (None, None, [first, _, ..]) = (&headed.header, collector.options.header, &headed.sample[..])
        && first.cells.len() > 1
        && is_position(first.texts())
    {
        let line = first.line;
        collector
            .notes
            .push(format!("read line {line} as values; use --header yes if it numbers the columns"));
    }
    let last = end.and_then(|end| end.checked_sub(1)).map_or("", |column| headed.heading(column));
    if among("supply demand capacity", &last.to_lowercase()) {
        collector
            .notes
            .push(format!("read {} as a player; remove its column if it is not one", quoted(last)));
    }
}

fn has_row_labels(headed: &HeadedTable, first: usize) -> bool {
    let texts = headed.values(first).filter(|text| is_text(text)).count();
    let Some(header) = &headed.header else { return 2 * texts > headed.values(first).count() };
    let (corner, headings) = (header.get(first), || header.texts().skip(first + 1));
    texts > 0
        || corner.is_empty()
        || vocabulary::is_corner(corner)
        || vocabulary::names_index(corner) && corner.len() > 1
        || is_text(corner) && headings().all(looks_numeric)
        || headed.values(first).eq(headings())
}

#[derive(Default)]
struct Labels {
    list: Vec<String>,
    seen: HashSet<String>,
}

impl Labels {
    fn add(&mut self, row: &Row, column: usize) -> Result<(), ReadError> {
        let label = writer::name_in(row.get(column)).into_owned();
        let cause = if label.is_empty() {
            "this label of the matrix is missing; fill it in".to_owned()
        } else if !self.seen.insert(label.clone()) {
            format!("the label {} is used twice; rename one, or use --input-format edges", quoted(&label))
        } else {
            self.list.push(label);
            return Ok(());
        };
        Err(row.blame(column, ReadError::invalid(cause)))
    }
}

/// How many cells a row has after its label.
struct Length {
    line: usize,
    filled: usize,
    written: usize,
}

/// Between spaces, nothing shows which cell of a short row is the empty one, unless the rows form a triangle.
fn check_lengths(
    lengths: &[Length],
    len: usize,
    delimiter: Option<u8>,
    notes: &mut Vec<String>,
) -> Result<(), ReadError> {
    let is_triangle =
        lengths.windows(2).all(|pair| pair[1].written == pair[0].written + 1) && lengths.len() > 1;
    let Some(short) =
        lengths.iter().find(|length| length.written < len).filter(|_| delimiter.is_some() && !is_triangle)
    else {
        return Ok(());
    };
    let cause = format!("has {} of the matrix's {len} cells", short.written);
    if delimiter == Some(b' ') || delimiter == Some(b',') && short.written > 0 {
        let cure = "fill in the rest, or use --input-format edges if this is an edge list";
        return Err(ReadError::invalid(format!("this row {cause}; {cure}")).on_line(short.line));
    }
    notes.push(format!("line {} {cause}; the rest were taken as empty", short.line));
    Ok(())
}

/// A player without edges leaves an empty row in an adjacency matrix, and empty rows are skipped. This puts them
/// back if that makes the matrix symmetric.
fn restore_empty_rows(grid: &mut Grid) {
    let mut used: Vec<_> = grid.entries.iter().map(|entry| entry.column).collect();
    used.sort_unstable();
    used.dedup();
    if used.len() != grid.rows.len || used.len() == grid.columns.len {
        return;
    }
    let rows: Vec<_> = grid.entries.iter().map(|entry| entry.row).collect();
    grid.entries.iter_mut().for_each(|entry| entry.row = used[entry.row]);
    if grid.is_hollow_and_symmetric() {
        grid.rows.len = grid.columns.len;
    } else {
        grid.entries.iter_mut().zip(rows).for_each(|(entry, row)| entry.row = row);
    }
}
