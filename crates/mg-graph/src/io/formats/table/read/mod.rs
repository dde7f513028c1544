//! The last step: reading the cells that a layout calls data. A cell that does not fit its role is an error.

mod choices;
mod list;
mod listings;
mod matrix;
mod per_player;
mod points;
mod wording;

use hashbrown::HashMap;
pub(super) use per_player::SideTable;

use super::cell_kinds::{is_value, is_word};
use super::cursor::Table;
use super::layout::{Layout, Shape};
use super::numbers::Numbers;
use super::picks::{self, Picks, Suspect};
use super::role::Role;
use super::row::{Row, name_in};
use crate::io::plumbing::collector::{Collector, Reading};
use crate::io::plumbing::text::quoted;
use crate::io::plumbing::vocabulary::buying_side;
use crate::io::{CellRange, ReadError, Setting};

pub(super) fn game(layout: &Layout, picks: &Picks, collector: &mut Collector) -> Result<Reading, ReadError> {
    let mut headings = Vec::from_iter(layout.shape.columns().0.iter().map(|&it| layout.heading(it)));
    if matches!(&layout.shape, Shape::List(list) if list.is_reversed) {
        headings.reverse();
    } else if let Shape::Matrix(_) = layout.shape {
        headings.truncate(1);
    }
    collector.buyers = buying_side(&headings);
    let reading = match &layout.shape {
        Shape::List(list) => list::read(layout, list, picks, collector),
        Shape::Matrix(matrix) => matrix::read(layout, matrix, picks, collector),
        Shape::Choices(choices) => choices::read(layout, choices, picks, collector),
        Shape::Points(roster) => points::read(layout, roster, picks, collector),
    };
    wording::take(layout, &headings, collector);
    // A row of words that does not fit may be a title or a remark that nothing marks as one.
    reading.map_err(|error| {
        let mut rows = layout.data().preview().take_while(|_| error.cures().is_empty());
        let is_wordy = |row: &Row| {
            row.filled().filter(|it| is_word(it)).count() > row.filled().filter(|it| is_value(it)).count() + 2
        };
        match rows.find(|row| Some(row.line) == error.line()).filter(|row| is_wordy(row)) {
            Some(row) => no_data(error, row.line),
            None => error,
        }
    })
}

/// The names of the rows, which must all differ.
fn row_labels(layout: &Layout, column: usize, picks: &Picks) -> Result<Vec<String>, ReadError> {
    let (mut rows, mut row, mut lines) = (layout.data(), Row::default(), HashMap::<_, Vec<_>>::new());
    let (parts, mut labels) = (Vec::from_iter(layout.columns_of(Role::Labels)), Vec::new());
    rows.table.narrow(parts[parts.len() - 1] + 1);
    while rows.advance(&mut row)? {
        let label = Vec::from_iter(parts.iter().map(|&it| name_in(row.get(it)))).join(" ").trim().to_owned();
        if label.is_empty() {
            return Err(row.blame(
                column,
                no_data(ReadError::invalid("the name of this row is missing; fill it in"), row.line),
            ));
        }
        let is_another = lines.contains_key(&label) && picks.keeps(&label);
        labels.push(if is_another { format!("{label} (row {})", row.line) } else { label });
        lines.entry(labels[labels.len() - 1].clone()).or_default().push(row.line);
    }
    let mut repeats = Vec::from_iter(lines.iter().filter(|(_, lines)| lines.len() > 1));
    repeats.sort_unstable_by_key(|(_, lines)| lines[1]);
    let Some((name, first)) = repeats.first() else { return Ok(labels) };
    let skip = |kept: fn(&[usize]) -> Option<&usize>| {
        let others = repeats
            .iter()
            .flat_map(move |(_, lines)| lines.iter().filter(move |&it| Some(it) != kept(lines)));
        others.map(|&line| Setting::Skip(CellRange::of_lines(line, line).to_string()))
    };
    let error = ReadError::invalid(format!(
        "{} names two rows, this and line {}; rename or remove one",
        quoted(name),
        first[0]
    ))
    .cure(skip(<[_]>::last), "if the last one counts")
    .cure(skip(<[_]>::first), "if the first does")
    .cure(repeats.iter().map(|it| Setting::Keep(it.0.clone())), "if they are two players");
    // Few send a form again, or share a name.
    let are_few = labels.len() - lines.len() <= 30.min(labels.len() / 2);
    Err(error.with_cures(|_| are_few).at(first[1], layout.table.margin() + column + 1))
}

/// The error of a row that may be no part of the game.
fn no_data(error: ReadError, line: usize) -> ReadError {
    error.cure(
        [Setting::Skip(CellRange::of_lines(line, line).to_string())],
        "if the row is no part of the game",
    )
}

/// Leaves a doubt on mixed units, and on comments that may be rows, once `table` has been read through.
fn doubt_cells(layout: &Layout, table: &Table, numbers: &Numbers, picks: &Picks, collector: &mut Collector) {
    let columns = layout.shape.columns().1;
    let is_kept = |&column: &usize| picks.of_column(column, layout.heading(column)).is_some();
    if let Some(doubt) = numbers.doubt_on_units().filter(|_| !columns.iter().all(is_kept)) {
        let [first, last] = [columns[0], columns[columns.len() - 1]].map(|column| table.margin() + column);
        let kept = Setting::Keep(CellRange::of_columns(first, last).to_string());
        collector.doubts.push(doubt.cure([kept], "to add them up as they are"));
    }
    doubt_comments(table, collector);
}

fn doubt_comments(table: &Table, collector: &mut Collector) {
    let comments =
        Vec::from_iter(table.doubtful_comments().iter().map(|&(line, name)| Suspect::of_line(line, name)));
    if let Some(&(line, _)) = table.doubtful_comments().first() {
        collector.doubts.push(picks::doubt(&comments, "starting like a comment").on_line(line));
    }
}
