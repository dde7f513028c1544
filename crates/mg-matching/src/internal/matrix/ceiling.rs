//! What a row costs alone: the limit, the worst cell, or so much that as many pairs as fit come first.
//!
//! Floats beside a huge number lose their digits. So where the ceiling is far above every cost below it, as when 10¹⁸ marks
//! the cells that should not pair, a lower one stands in for it. Both put the number of pairs first, so the pairs are the same.

use super::lines::Lines;
use super::scan::{self, greater};
use super::{BadCell, Start};
use crate::Aim;
use crate::cell::{Binary, Exact};

/// Costs beyond 2 to this power leave no room for sums, so all are then shrunk to below it.
const LARGEST_BITS: i32 = 940;
const SHRINK_BITS: i32 = 1_024 - LARGEST_BITS;

#[derive(Clone, Copy, Debug)]
pub(super) struct Ceiling {
    pub(super) own: Binary,
    /// The one that was solved under.
    pub(super) used: Binary,
}

impl Ceiling {
    pub(super) fn at(own: Binary) -> Self {
        Self { own, used: own }
    }
}

/// Sets it in `lines`. Where a matrix `fills_up`, all that is left may pair at its worst cell.
pub(super) fn choose(
    lines: &mut Lines,
    start: &mut Start,
    aim: Aim,
    fills_up: bool,
) -> Result<Ceiling, BadCell> {
    let given = match aim.limit {
        Some(limit) => Some((aim.cost(limit.float), aim.cost(limit.exact), !lines.is_rounded(limit.float))),
        None if !fills_up || lines.rows == 0 => None,
        None if lines.is_rounded(start.most) => {
            let (worst, is_told_apart) = lines.cells.worst(aim.minimizes);
            Some((start.most, aim.cost(worst), is_told_apart))
        }
        None => Some((start.most, start.most.binary(), true)),
    };
    if let Some((float, own, true)) = given
        && let Some(lower) = stand_in(lines, start, float)
    {
        lines.ceiling = lower;
        return Ok(Ceiling { own, used: lower.binary() });
    }
    if greater(start.size(), given.map_or(0.0, |it| it.0.abs())) > 2f64.powi(LARGEST_BITS) {
        lines.shrink(SHRINK_BITS);
        *start = Start::of(lines, aim)?;
    }
    lines.ceiling = given.map_or_else(|| beyond(start.size(), lines.rows), |it| it.0 * lines.factor.abs());
    Ok(Ceiling::at(given.map_or_else(|| lines.exact(lines.ceiling), |it| it.1)))
}

/// Whether the worst cell that is not forbidden would get a stand-in.
pub(super) fn is_worst_far_off(lines: &mut Lines, start: &Start) -> bool {
    stand_in(lines, start, start.most).is_some()
}

/// A power of two that is more than 2 · (`rows` + 1) times this size, and so more than any path can repay.
fn beyond(size: f64, rows: usize) -> f64 {
    let bits = size.binary().ceiling().unwrap_or(0) + i64::from((2 * rows + 1).ilog2()) + 1;
    f64::from_bits(((bits.clamp(-1_022, 1_024) + 1_023) as u64) << 52)
}

/// A ceiling below half of this one that is beyond all costs below it. Most matrices show that there is none in their first row.
fn stand_in(lines: &mut Lines, start: &Start, ceiling: f64) -> Option<f64> {
    let (rows, highest) = (lines.rows, scan::lesser(ceiling / 2.0, 2f64.powi(LARGEST_BITS)));
    let lower = |size: f64| Some(beyond(size, rows)).filter(|&it| it < highest);
    let mut size = greater(-start.least, 0.0);
    for row in 0..rows {
        lower(size)?;
        size = greater(scan::most_below(&lines.row(row), ceiling), size);
    }
    lower(size)
}
