//! A small matrix of floats, with all its digits read at once.
//!
//! On a hundred cells, the bookkeeping of [`refine`](super::refine) costs several times as much as the searches.

use mg_graph::internal::{BitTest, Int};

use super::digits::{self, Extent};
use super::paths::{self, Paths};
use super::{Refined, Solved};
use crate::Objective;
use crate::cell::{Binary, Cell};
use crate::internal::{Stage, bipartite};

/// Beyond this, two levels on vectors of words beat one on wide integers.
const MOST_CELLS: usize = 2_500;

/// Takes what [`refine::solve`](super::refine::solve) does, unless it is large or its digits span more than a wide integer.
pub(super) fn solve<C: Cell>(
    cells: &[C],
    shape: (usize, usize),
    objective: Objective,
    extent: &Extent,
) -> Option<Refined> {
    if cells.len() > MOST_CELLS || !Stage::Small.is_on() {
        return None;
    }
    let finite = cells.iter().filter(|cell| cell.nearest().is_finite()).map(|cell| cell.binary());
    let last_digit = |it: Binary| it.exponent + i64::from(it.size.trailing_zeros());
    let unit = finite.filter(|it| it.size > 0).map(last_digit).min().unwrap_or(0);
    let span = extent.ceiling() - unit;
    // The shift makes every gain positive. Where some pairs are forbidden, one more must also outweigh any change of the others.
    let shift_bit = objective.wants_most_pairs().then(|| match extent.are_all_finite {
        true => span,
        false => span + bipartite::margin(shape.0).bit_len() as i64,
    });
    let bits = shift_bit.map_or(span, |bit| bit + 1);
    let scale = Scale { objective, unit, shift_bit, bits };
    match bits + paths::HEADROOM_BITS {
        ..=63 => Some(scale.solve(cells, shape, |units| units as i64)),
        64..=127 => Some(scale.solve(cells, shape, |units| units)),
        _ => None,
    }
}

/// A cell weighs its gain in units of 2^`unit`, plus any 2^`shift_bit`. That is below 2^`bits`.
struct Scale {
    objective: Objective,
    unit: i64,
    shift_bit: Option<i64>,
    bits: i64,
}

impl Scale {
    fn solve<C: Cell, W: Int>(
        &self,
        cells: &[C],
        (rows, columns): (usize, usize),
        narrow: impl Fn(i128) -> W,
    ) -> Refined {
        let shift: i128 = self.shift_bit.map_or(0, |bit| 1 << bit);
        let weight = |&cell: &C| {
            let Binary { is_negative, size, exponent } = digits::gain(cell, self.objective);
            // Only zeros are shifted out, and only a size of 0 or a forbidden one is shifted far.
            let (up, down) = ((exponent - self.unit).max(0), (self.unit - exponent).max(0));
            let units = i128::from(size.wrapping_shr(down as u32)).wrapping_shl(up as u32);
            let shifted = if is_negative { shift.wrapping_sub(units) } else { shift.wrapping_add(units) };
            narrow(if cell.nearest().is_finite() { shifted } else { -1 })
        };
        let weights: Vec<W> = cells.iter().map(weight).collect();
        let mut paths = Paths::new(&weights, rows, columns, narrow(1 << self.bits));
        (0..rows).for_each(|row| _ = paths.search(row));
        let Solved { column, profit, price } = paths.solved;
        let [profit, price] = [profit, price].map(|duals| duals.iter().map(W::big).collect());
        Refined { solved: Solved { column, profit, price }, shift: shift.into(), unit: self.unit }
    }
}
