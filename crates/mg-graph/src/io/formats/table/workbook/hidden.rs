//! Hidden rows and columns.

use std::collections::BTreeSet;
use std::ops::Range;

use crate::io::formats::table::sheet::Sheet;

/// Each is counted from 0. The ranges may overlap, and come in any order.
#[derive(Clone, Default)]
pub(super) struct Hidden {
    pub rows: Vec<Range<usize>>,
    pub columns: Vec<Range<usize>>,
}

impl Hidden {
    /// The rows and the columns among them that have cells, in order.
    pub(super) fn with_cells(self, sheet: &Sheet) -> [Vec<usize>; 2] {
        let cells = || sheet.cells().iter();
        [
            within(self.rows, cells().map(|cell| cell.line - 1)),
            within(self.columns, cells().map(|cell| cell.column)),
        ]
    }
}

fn within(mut ranges: Vec<Range<usize>>, places: impl Iterator<Item = usize>) -> Vec<usize> {
    ranges.sort_unstable_by_key(|range| range.start);
    // Each range takes the furthest end so far, so that the last one to start before a place decides.
    let mut furthest = 0;
    for range in &mut ranges {
        furthest = furthest.max(range.end);
        range.end = furthest;
    }
    let is_within = |place: &usize| {
        ranges[..ranges.partition_point(|it| it.start <= *place)].last().is_some_and(|it| *place < it.end)
    };
    Vec::from_iter(BTreeSet::from_iter(places.filter(is_within)))
}
