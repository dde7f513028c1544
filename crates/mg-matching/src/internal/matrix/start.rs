//! One look at each row, which takes a cheapest column if one is free.

use super::BadCell;
use super::lines::Lines;
use super::paths::{Holder, Paths};
use super::scan::{self, greater, lesser, zeros};
use crate::Aim;

/// Beyond so many tied columns that are taken, a search finds a free one sooner.
const TIES_TRIED: usize = 4;

pub(super) struct Start {
    pub(super) paths: Paths,
    /// The rows that found their columns taken.
    pub(super) waiting: Vec<u32>,
    /// Each row's two least costs.
    pub(super) bests: Vec<[f64; 2]>,
    pub(super) least: f64,
    /// The greatest cost that is finite.
    pub(super) most: f64,
    /// Whether no cell is forbidden.
    pub(super) is_bounded: bool,
}

impl Start {
    pub(super) fn of(lines: &mut Lines, aim: Aim) -> Result<Self, BadCell> {
        let (rows, limit) = (lines.rows, aim.limit.map_or(f64::INFINITY, |limit| limit.float * lines.factor));
        let mut start = Self {
            paths: Paths::new(rows, zeros(lines.columns)),
            waiting: Vec::with_capacity(rows),
            bests: Vec::with_capacity(rows),
            least: f64::INFINITY,
            most: f64::NEG_INFINITY,
            is_bounded: true,
        };
        let is_sparse = lines.pattern.is_some();
        for row in 0..rows {
            let line = &lines.row(row);
            let found = scan::survey(line);
            if found.least == f64::NEG_INFINITY || found.may_have_nan && scan::has_nan(line.cells) {
                return Err(BadCell);
            }
            let most =
                if found.most < f64::INFINITY { found.most } else { scan::most_below(line, found.most) };
            (start.least, start.most) = (lesser(found.least, start.least), greater(most, start.most));
            start.is_bounded &= most == found.most;
            start.bests.push([found.least, found.second]);
            if found.least >= limit || is_sparse {
                continue;
            }
            let Paths { holders, costs, .. } = &mut start.paths;
            // Ties are tried from the diagonal on, which spreads the rows.
            let (mut column, tries) = if found.second == found.least { (row, TIES_TRIED) } else { (0, 1) };
            let free = (0..tries).find_map(|_| {
                column = scan::position(line, found.least, column)? + 1;
                (holders[column - 1] == Holder::NOBODY).then_some(column - 1)
            });
            match free {
                Some(column) => (holders[column], costs[row]) = (Holder::new(row), found.least),
                None => start.waiting.push(row as u32),
            }
        }
        Ok(start)
    }

    /// That of the largest finite cost.
    pub(super) fn size(&self) -> f64 {
        greater(greater(-self.least, self.most), 0.0)
    }
}
