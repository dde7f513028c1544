//! Each row's few best cells, which spare a search most of its reading.
//!
//! Prices only rise, so a cell that was not among the best stays above the bound that it missed.

use super::lines::Lines;
use super::scan;

/// A row with more cells below its bound has ties, and a list would not help it.
const LONGEST: usize = 64;

#[derive(Clone, Default)]
pub(super) struct Shortlist {
    /// Columns and their costs.
    pub(super) cells: Vec<(u32, f64)>,
    /// No other cost and price add up to less. There is none without a list.
    bound: Option<f64>,
    /// How many searches have used the list, and how many have gone without since one repaid.
    uses: u32,
    misses: u32,
}

impl Shortlist {
    /// The bound, if the list is to be used. One that does not last is renewed ever more rarely.
    pub(super) fn consult(
        &mut self,
        lines: &mut Lines,
        row: usize,
        prices: &[f64],
        room: &mut Vec<u32>,
    ) -> Option<f64> {
        if self.bound.is_none() {
            self.misses = if self.uses > 2 { 1 } else { self.misses + 1 };
            self.uses = 0;
            if self.misses.is_power_of_two() {
                self.renew(lines.row(row), prices, room);
            }
        }
        self.uses += 1;
        self.bound
    }

    fn renew(&mut self, line: scan::Line, prices: &[f64], columns: &mut Vec<u32>) {
        let bound = scan::lesser(scan::low_sum(&line, prices), line.ceiling);
        columns.clear();
        scan::within(&line, bound.next_down(), prices, columns);
        if columns.len() <= LONGEST {
            self.cells.clear();
            self.cells.extend(columns.iter().map(|&column| (column, line.cost(line.cells[column as usize]))));
            self.bound = Some(bound);
        }
    }

    /// A search has reached the bound.
    pub(super) fn expire(&mut self) {
        self.bound = None;
    }
}
