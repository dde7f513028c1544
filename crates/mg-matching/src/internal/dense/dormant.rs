//! The cells whose whole gain is still below the unit.
//!
//! In a narrow kernel that is nearly all of them, level after level, so they are in no list. Such a cell is out as soon
//! as anything is settled on its row or its column, and otherwise wakes when the unit comes down to it.

use mg_graph::internal::IBig;

use crate::Objective;
use crate::cell::{Cell, Exact};

pub(super) struct Dormant<'a, C> {
    objective: Objective,
    /// Those on which nothing is settled, and that may have a dormant cell.
    rows: Vec<Row<'a, C>>,
    /// Those on which nothing is settled.
    columns: Vec<usize>,
    /// The unit. A gain is dormant if it lies strictly between 0 and this.
    unit: f64,
}

struct Row<'a, C> {
    index: usize,
    cells: &'a [C],
    /// No dormant gain of the row is greater.
    most: f64,
}

impl<'a, C: Cell> Dormant<'a, C> {
    /// The cells of these numbered rows that are below 2^`unit`.
    pub(super) fn new(
        rows: impl Iterator<Item = (usize, &'a [C])>,
        columns: usize,
        objective: Objective,
        unit: i64,
    ) -> Self {
        let unit = power_of_two(unit);
        let rows = rows.map(|(index, cells)| Row { index, cells, most: unit.next_down() });
        Self {
            objective,
            rows: rows.filter(|row| row.most > 0.0).collect(),
            columns: (0..columns).collect(),
            unit,
        }
    }

    /// An exponent above that of every dormant gain, unless none is left.
    pub(super) fn ceiling(&self) -> Option<i64> {
        self.rows.iter().filter_map(|row| row.most.binary().ceiling()).max()
    }

    /// Drops the rows and columns on which something is settled, and lowers the unit. `wake` gets a row and a column.
    pub(super) fn descend(
        &mut self,
        (settled_profit, settled_price): (&[IBig], &[IBig]),
        unit: i64,
        mut wake: impl FnMut(usize, usize),
    ) {
        let (awake, unit) = (self.unit, power_of_two(unit));
        self.unit = unit;
        self.columns.retain(|&column| settled_price[column].is_zero());
        self.rows.retain(|row| settled_profit[row.index].is_zero());
        for row in self.rows.iter_mut().filter(|row| row.most >= unit) {
            let mut most = 0.0;
            for &column in &self.columns {
                let gain = self.objective.gain(row.cells[column].nearest());
                if gain >= unit {
                    if gain < awake {
                        wake(row.index, column);
                    }
                } else if gain > most {
                    most = gain;
                }
            }
            row.most = most;
        }
        self.rows.retain(|row| row.most > 0.0);
    }
}

/// 2^`exponent`, or the least float above 0 if that is greater.
fn power_of_two(exponent: i64) -> f64 {
    f64::from_bits(match exponent {
        -1_022.. => ((exponent + 1_023) as u64) << 52,
        _ => 1 << (exponent + 1_074).max(0),
    })
}
