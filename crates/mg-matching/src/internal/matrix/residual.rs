//! Contenders that are too many to list, as where scores along a line tie but for their last digits.
//!
//! What a cell gains beyond the settled duals has lost its leading digits, so it is usually a float exactly. Those floats are
//! a matrix again, which is worked out as it is read.

use std::ops::Range;

use multiversion::multiversion;

use super::guide::Guess;
use super::lines::Lines;
use super::scan::two_sum;
use super::solved::Rest;
use super::{Cells, Solved};
use crate::Aim;
use crate::cell::{Binary, Exact};

struct Residual<'a> {
    cells: &'a dyn Cells,
    factor: f64,
    /// Each row's outlay as a sum of leading digits, from which a price can be taken exactly, and the others.
    outlays: Vec<[f64; 2]>,
    prices: &'a [f64],
}

/// Decides the pairs and the rest of the prices, unless some gain is no float. The cells must be floats exactly, and
/// `prices` are those that the guide found.
pub(super) fn solve(lines: &mut Lines, solved: &mut Solved, prices: &[f64]) -> bool {
    let settled = &solved.settled;
    let highest = settled.prices.iter().copied().fold(0.0, f64::max);
    let split = |outlay: &f64| {
        let outlay = outlay.min(lines.ceiling);
        let leading = (outlay + 4.0 * highest) - 4.0 * highest;
        [leading, outlay - leading]
    };
    let outlays = settled.outlays.iter().map(split).collect();
    let residual = Residual { cells: lines.cells, factor: lines.factor, outlays, prices: &settled.prices };
    for (row, &outlay) in residual.outlays.iter().enumerate() {
        let is_whole_outlay = two_sum(outlay[0], outlay[1]) == [settled.outlays[row].min(lines.ceiling), 0.0];
        if !is_whole_outlay || !are_exact(lines.row(row).cells, residual.factor, outlay, residual.prices) {
            return false;
        }
    }
    let guess = Guess {
        prices: prices.iter().zip(&settled.prices).map(|(price, settled)| price - settled).collect(),
        columns: solved.pairs.iter().map(|pair| pair.map(|it| it.0)).collect(),
    };
    let Ok(inner) = super::solve_from(&residual, None, Aim::HIGHEST.limit(0.0), Some(guess)) else {
        return false;
    };
    let duals = inner.duals();
    let pair = |(row, pair): (usize, &Option<(u32, _)>)| {
        pair.map(|(it, _)| (it, lines.exact_cost(row, it as usize)))
    };
    solved.pairs = inner.pairs.iter().enumerate().map(pair).collect();
    solved.rest = Rest::Known(duals.prices, duals.unit);
    true
}

#[inline(always)]
fn gain(cost: f64, outlay: [f64; 2], price: f64) -> f64 {
    outlay[0] - price - cost + outlay[1]
}

/// Whether each gain is exact, or plainly below 0.
#[multiversion(targets("x86_64+avx2"))]
fn are_exact(cells: &[f64], factor: f64, outlay: [f64; 2], prices: &[f64]) -> bool {
    cells.iter().zip(prices).fold(true, |all, (&cell, &price)| {
        let [left, first] = two_sum(outlay[0], -price);
        let [left, second] = two_sum(left, -cell * factor);
        let errors = first.abs() + second.abs() + two_sum(left, outlay[1])[1].abs();
        all & ((errors == 0.0) | (left < -2.0 * (first.abs() + outlay[1].abs())))
    })
}

#[multiversion(targets("x86_64+avx2"))]
fn write_gains(cells: Option<&[f64]>, factor: f64, outlay: [f64; 2], prices: &[f64], gains: &mut [f64]) {
    let gains = gains.iter_mut().zip(prices);
    match cells {
        Some(cells) => {
            gains.zip(cells).for_each(|((it, &price), cell)| *it = gain(cell * factor, outlay, price))
        }
        None => gains.for_each(|(it, &price)| *it = gain(*it * factor, outlay, price)),
    }
}

impl Cells for Residual<'_> {
    fn shape(&self) -> (usize, usize) {
        self.cells.shape()
    }

    fn is_whole(&self) -> bool {
        false
    }

    fn is_scattered(&self) -> bool {
        self.cells.is_scattered()
    }

    fn in_place(&self) -> Option<&[f64]> {
        None
    }

    fn copy(&self, rows: Range<usize>, floats: &mut [f64]) {
        let in_place = self.cells.in_place();
        if in_place.is_none() {
            self.cells.copy(rows.clone(), floats);
        }
        for (row, gains) in rows.zip(floats.chunks_mut(self.prices.len())) {
            let cells = in_place.map(|all| &all[row * gains.len()..]);
            write_gains(cells, self.factor, self.outlays[row], self.prices, gains);
        }
    }

    fn nearest(&self, row: usize, column: usize) -> f64 {
        gain(self.cells.nearest(row, column) * self.factor, self.outlays[row], self.prices[column])
    }

    fn binary(&self, row: usize, column: usize) -> Binary {
        self.nearest(row, column).binary()
    }

    fn worst(&self, _: bool) -> (Binary, bool) {
        unreachable!("it is only asked of integers")
    }
}
