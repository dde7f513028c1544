//! Hidden rows and columns. They are read like any other, with a note.

use std::collections::BTreeMap;
use std::ops::Range;

use crate::io::formats::table::sheet::{Placed, Sheet};
use crate::io::plumbing::text::{counted, quoted};

/// Each is counted from 0. The ranges may overlap, and come in any order.
#[derive(Clone, Default)]
pub(super) struct Hidden {
    pub rows: Vec<Range<usize>>,
    pub columns: Vec<Range<usize>>,
}

impl Hidden {
    pub(super) fn notes(self, sheet: &Sheet) -> Vec<String> {
        let rows = note("row", self.rows, sheet, |cell| cell.line - 1);
        rows.into_iter().chain(note("column", self.columns, sheet, |cell| cell.column)).collect()
    }
}

fn note(
    noun: &str,
    mut hidden: Vec<Range<usize>>,
    sheet: &Sheet,
    place: fn(&Placed) -> usize,
) -> Option<String> {
    hidden.sort_unstable_by_key(|range| range.start);
    // Each range takes the furthest end so far, so that the last one to start before a place decides.
    let mut furthest = 0;
    for range in &mut hidden {
        furthest = furthest.max(range.end);
        range.end = furthest;
    }
    let mut first_cells = BTreeMap::new();
    for cell in sheet.cells() {
        let started = &hidden[..hidden.partition_point(|range| range.start <= place(cell))];
        if started.last().is_some_and(|range| place(cell) < range.end) {
            first_cells.entry(place(cell)).or_insert(cell);
        }
    }
    let (index, cell) = first_cells.first_key_value()?;
    Some(format!(
        "the sheet has {}, first {noun} {} ({}), and hiding leaves nothing out; --skip and --range do",
        counted(first_cells.len(), &format!("hidden {noun}")),
        index + 1,
        quoted(sheet.text(cell))
    ))
}
