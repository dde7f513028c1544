//! What the notes below and beside a table say of costs.

use std::cell::LazyCell;

use crate::io::formats::table::cell_kinds::is_number;
use crate::io::formats::table::layout::Layout;
use crate::io::formats::table::role::Role;
use crate::io::formats::table::row::Row;
use crate::io::plumbing::direction::Direction;
use crate::io::plumbing::vocabulary::says_costs;
use crate::io::range::letters;

pub fn hear(layout: &Layout, direction: &mut Direction) {
    // A word for gains among stray notes is too weak to lift a refusal.
    let mut hear = |row: &Row, column: usize| {
        if says_costs(row.get(column)) == Some(true) {
            let place = format!("the note in {}{}", letters(layout.table.margin() + column), row.line);
            direction.hear(&place, row.get(column));
        }
    };
    // A note that had to be skipped still tells.
    let is_note = |role| matches!(role, Role::Remark | Role::Doubtful | Role::Skipped);
    let mut rows = layout.table.preview();
    for aside in layout.asides.iter().filter(|it| is_note(it.role) && (it.is_wide || it.role != Role::Remark))
    {
        let row = rows
            .find(|row| row.line == aside.line)
            .filter(|row| aside.role == Role::Remark || !row.filled().any(is_number));
        row.iter().for_each(|row| row.filled_columns().for_each(|column| hear(row, column)));
    }
    let rows = LazyCell::new(|| layout.table.sample(1_000));
    let top = layout.header.as_ref().map_or(0, |header| header.line);
    for (column, &role) in layout.columns.iter().enumerate() {
        let heading = layout.heading(column);
        // Beside a matrix's headings, a note looks like a last player without pairs.
        let is_last = role == Role::Data && column + 1 == layout.columns.len();
        if is_note(role) || (is_last || role == Role::Empty) && says_costs(heading) == Some(true) {
            let filled = || rows.iter().filter(|row| row.line >= top && !row.get(column).is_empty());
            // A heading above words in most rows is that of an attribute.
            let is_sparse = heading.is_empty() || 2 * filled().count() <= rows.len() + 2;
            if is_sparse && !filled().any(|row| is_number(row.get(column))) {
                filled().for_each(|row| hear(row, column));
            }
        }
    }
}
