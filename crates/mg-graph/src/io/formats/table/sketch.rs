//! A table's first rows with their roles, for people to see how it was read.

use super::cursor::Table;
use super::layout::Layout;
use super::role::Role;
use super::row::{Kind, Row};
use crate::io::inspection::{LeftOut, Place, Sketch, SketchedColumn, SketchedRow};
use crate::io::range::letters;

const ROWS: usize = 20;
const COLUMNS: usize = 12;

/// Without a layout, there are no roles.
pub(super) fn draw(table: &Table, layout: Option<&Layout>) -> Sketch {
    let table = table.with_comments();
    let role_of = |row: &Row| {
        let Some(layout) = layout else { return "" };
        match layout.asides.binary_search_by_key(&row.line, |aside| aside.line) {
            Ok(place) => layout.asides[place].role.name(),
            Err(_) if is_comment(row) => "comment",
            Err(_) => Role::Data.name(),
        }
    };
    let row = |row: Row| {
        // A header that lacks its corner is shown above the columns that it names.
        let header =
            layout.and_then(|layout| layout.header.as_ref()).filter(|header| header.line == row.line);
        let cells = header.unwrap_or(&row).texts().take(COLUMNS).map(str::to_owned).collect();
        SketchedRow { line: row.line, role: role_of(&row), cells }
    };
    let rows: Vec<_> = table.preview().take(ROWS).map(row).collect();
    let letter = |column| letters(table.margin() + column);
    let column = |column: usize| SketchedColumn {
        letter: letter(column),
        role: layout.and_then(|layout| layout.columns.get(column)).map_or("", |role| role.name()),
    };
    let columns = (0..rows.iter().map(|row| row.cells.len()).max().unwrap_or(0)).map(column).collect();
    let mut left_out = Vec::new();
    if let Some(layout) = layout {
        for (column, role) in layout.columns.iter().enumerate().filter(|(_, role)| role.is_left_out()) {
            let name = layout.heading(column).to_owned();
            left_out.push(LeftOut { place: Place::Column(table.margin() + column), role: role.name(), name });
        }
        let asides = layout.asides.iter().filter(|aside| aside.role.is_left_out());
        let asides = asides.map(|aside| (aside.line, aside.role.name(), aside.name.clone()));
        let comments =
            table.preview().filter(is_comment).map(|row| (row.line, "comment", row.get(0).to_owned()));
        let mut rows: Vec<_> = asides.chain(comments).collect();
        rows.sort();
        left_out.extend(rows.into_iter().map(|(line, role, name)| LeftOut {
            place: Place::Line(line),
            role,
            name,
        }));
    }
    let used = layout.map(|layout| layout.shape.columns());
    let (labels, used) =
        used.map(|(labels, values, _)| (labels.len(), [labels, values].concat())).unwrap_or_default();
    let has_choices = layout.is_some_and(|layout| layout.columns.contains(&Role::Choice));
    Sketch { columns, rows, left_out, used, labels, has_choices }
}

fn is_comment(row: &Row) -> bool {
    row.cells.first().is_some_and(|cell| cell.kind == Kind::Comment)
}
