//! The third step: refusing what fits, but is probably meant otherwise. Words and statistics count here, and an option
//! overrules each of them.

mod columns;
mod figures;
mod margins;
pub(super) mod names;
pub(super) mod notes;
mod points;
mod ranks;

use std::collections::BTreeSet;

use super::frame::Frame;
use super::layout::{Layout, Shape, Weights};
use super::picks::{self, Picks, Suspect};
use super::role::Role;
use super::row::Kind;
use super::source::Source;
use crate::io::plumbing::collector::Collector;
use crate::io::plumbing::text::quoted;
use crate::io::{CellRange, ReadError, ReadOptions};

/// The doubts that would change the whole reading.
pub(super) fn before_reading(frame: &Frame, shape: &Shape, options: &ReadOptions) -> Option<ReadError> {
    match shape {
        Shape::List(list) => columns::of_list(frame, list, options),
        Shape::Matrix(matrix) => columns::of_matrix(frame, matrix, options),
        Shape::Choices(choices) => columns::of_choices(frame, choices),
        Shape::Points(roster) => points::of_roster(frame, roster, options),
    }
}

/// The doubts on single rows and columns, which are left out for now, and the evidence of costs.
pub(super) fn of_layout(
    layout: &mut Layout,
    source: &Source,
    picks: &Picks,
    collector: &mut Collector,
) -> Result<(), ReadError> {
    if let Some(first) = layout.rows_of(Role::Doubtful).next() {
        let suspects =
            layout.rows_of(Role::Doubtful).take(30).map(|row| Suspect::of_line(row.line, &row.name));
        collector
            .doubts
            .push(picks::doubt(&Vec::from_iter(suspects), "being unlike the other rows").on_line(first.line));
    }
    if let Source::Worksheet(sheet) = source {
        refuse_formulas(layout)?;
        collector.doubts.extend(withdrawn(layout, &sheet.hidden, picks, "being hidden"));
        collector.doubts.extend(withdrawn(
            layout,
            &struck(layout, &sheet.struck),
            picks,
            "being struck through, wholly or in part",
        ));
    }
    match &layout.shape {
        Shape::List(list) => {
            let (name, column) = match &list.weights {
                Weights::Column(column) => (layout.heading(*column), Some(*column)),
                Weights::Attributes(_, Some(key)) => (&**key, None),
                _ => ("", None),
            };
            collector.direction.hear_of_weights("their heading", name);
            if let Some(column) = column {
                ranks::of_list(layout, list.ends, column, collector);
                margins::leave_out_totals(layout, list.ends, column, picks, collector.options);
            }
        }
        Shape::Matrix(_) => {
            let mut figures = figures::Figures::of(layout, collector.options)?;
            collector.doubts.extend(margins::of_matrix(layout, &mut figures, picks));
            ranks::of_matrix(layout, &figures, picks, collector);
        }
        Shape::Choices(_) | Shape::Points(_) => {}
    }
    let start = layout.rows_of(Role::Title).last().map_or(0, |title| title.line);
    for title in layout.table.preview().take_while(|row| row.line <= start) {
        title.filled().for_each(|text| collector.direction.hear("a title", text));
    }
    Ok(())
}

/// Among weights, reading does this. But a name may be any text.
fn refuse_formulas(layout: &Layout) -> Result<(), ReadError> {
    let is_name = |column: usize| matches!(layout.columns.get(column), Some(Role::Labels | Role::Choice));
    for row in layout.header.iter().cloned().chain(layout.data().preview()) {
        let is_header = layout.header.as_ref().is_some_and(|header| header.line == row.line);
        if let Some(column) =
            (0..row.cells.len()).find(|&it| row.cells[it].kind == Kind::Formula && (is_header || is_name(it)))
        {
            let cause =
                "is a formula that was never calculated; recalculate and save the file in a spreadsheet";
            return Err(row.refuse(column, format!("the name {} {cause}", quoted(row.get(column)))));
        }
    }
    Ok(())
}

/// The columns of a matrix whose heading is struck through, after the rows with any other such cell that is read.
fn struck(layout: &Layout, cells: &[[usize; 2]]) -> [Vec<usize>; 2] {
    let role = |column: usize| layout.columns.get(column.checked_sub(layout.table.margin())?);
    let is_heading = |&&[row, column]: &&[usize; 2]| {
        layout.header.as_ref().is_some_and(|header| header.line == row + 1)
            && role(column) == Some(&Role::Data)
    };
    let columns = BTreeSet::from_iter(cells.iter().filter(is_heading).map(|it| it[1]));
    let is_read = |column| {
        matches!(
            role(column),
            Some(Role::Labels | Role::Data | Role::Weight | Role::Choice | Role::Side | Role::Stratum)
        )
    };
    let rows = cells.iter().filter(|it| is_read(it[1]) && !columns.contains(&it[1])).map(|it| it[0]);
    [BTreeSet::from_iter(rows), columns].map(Vec::from_iter)
}

/// A row or a column that is hidden or struck through may be meant to play, or not.
fn withdrawn(
    layout: &Layout,
    [rows, columns]: &[Vec<usize>; 2],
    picks: &Picks,
    reason: &str,
) -> Option<ReadError> {
    let margin = layout.table.margin();
    let is_player = |&it: &usize| {
        matches!(layout.shape, Shape::Matrix(_)) && columns.binary_search(&(margin + it)).is_ok()
    };
    let columns = layout
        .columns_of(Role::Data)
        .filter(is_player)
        .filter(|&it| picks.of_column(it, layout.heading(it)).is_none());
    let columns: Vec<_> = columns.map(|column| margin + column).collect();
    let data = layout
        .data()
        .preview()
        .take_while(|_| !rows.is_empty())
        .filter(|row| rows.binary_search(&(row.line - 1)).is_ok());
    let lines: Vec<_> =
        data.filter(|row| picks.of_row(row.line, row.first()).is_none()).map(|row| row.line).collect();
    let runs = |places: &[usize], range: fn(usize, usize) -> CellRange| {
        let runs = places.chunk_by(|a, b| a + 1 == *b).map(|run| range(run[0], run[run.len() - 1]));
        Vec::from_iter(runs.map(|place| Suspect { label: String::new(), place }))
    };
    let suspects = Vec::from_iter(
        [runs(&columns, CellRange::of_columns), runs(&lines, CellRange::of_lines)].into_iter().flatten(),
    );
    (!suspects.is_empty()).then(|| picks::doubt(&suspects, reason))
}
