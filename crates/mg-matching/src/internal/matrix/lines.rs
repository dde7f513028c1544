//! Reading a matrix where it lies, a row of floats at a time.

use std::ops::Range;

use multiversion::multiversion;
use ndarray::{ArrayView2, Axis};

use super::scan::{Line, lesser};
use crate::cell::{Binary, Exact};
use crate::{Aim, Pattern};

/// A matrix of any type and layout. Through this, the solver is compiled only once.
pub(crate) trait Cells {
    fn shape(&self) -> (usize, usize);
    fn is_whole(&self) -> bool;
    /// Whether the cells of a row lie far apart.
    fn is_scattered(&self) -> bool;
    /// The matrix itself, if it is of `f64` and has whole rows.
    fn in_place(&self) -> Option<ArrayView2<'_, f64>>;
    fn copy(&self, rows: Range<usize>, floats: &mut [f64]);
    fn nearest(&self, row: usize, column: usize) -> f64;
    fn binary(&self, row: usize, column: usize) -> Binary;
    /// The greatest or the least cell, and whether no other has its float. There must be one.
    fn worst(&self, is_greatest: bool) -> (Binary, bool);
}

impl<C: Exact> Cells for ArrayView2<'_, C> {
    fn shape(&self) -> (usize, usize) {
        self.dim()
    }

    fn is_whole(&self) -> bool {
        C::IS_WHOLE
    }

    fn is_scattered(&self) -> bool {
        self.strides()[0].unsigned_abs() < self.strides()[1].unsigned_abs()
    }

    fn in_place(&self) -> Option<ArrayView2<'_, f64>> {
        C::as_floats(self.view()).filter(|all| all.strides()[1] == 1)
    }

    fn copy(&self, rows: Range<usize>, floats: &mut [f64]) {
        let width = self.ncols();
        if self.strides()[1] == 1 {
            for (row, floats) in rows.zip(floats.chunks_mut(width)) {
                convert(self.row(row).to_slice().expect("its cells are next to each other"), floats);
            }
            return;
        }
        // A column's cells are likely to be next to each other.
        for (at, column) in self.slice_axis(Axis(0), rows.into()).columns().into_iter().enumerate() {
            let floats = floats[at..].iter_mut().step_by(width);
            match column.to_slice() {
                Some(cells) => floats.zip(cells).for_each(|(float, cell)| *float = cell.nearest()),
                None => floats.zip(column).for_each(|(float, cell)| *float = cell.nearest()),
            }
        }
    }

    fn nearest(&self, row: usize, column: usize) -> f64 {
        self[[row, column]].nearest()
    }

    fn binary(&self, row: usize, column: usize) -> Binary {
        self[[row, column]].binary()
    }

    fn worst(&self, is_greatest: bool) -> (Binary, bool) {
        let worst =
            self.fold(self[[0, 0]], |worst, &it| if (it > worst) == is_greatest { it } else { worst });
        (worst.binary(), self.fold(true, |all, &it| all & (it == worst || it.nearest() != worst.nearest())))
    }
}

#[multiversion(targets("x86_64+avx2"))]
fn convert<C: Exact>(cells: &[C], floats: &mut [f64]) {
    floats.iter_mut().zip(cells).for_each(|(float, cell)| *float = cell.nearest());
}

/// Integers below this are floats.
pub(super) const EXACT_BELOW: f64 = (1u64 << 53) as f64;

/// A matrix of no more cells is converted whole.
const CELLS_AT_ONCE: usize = 1 << 16;

/// Scattered rows are fetched this many at a time, which reads each line of the cache once.
const SCATTERED_ROWS: usize = 16;

/// Rows that are fetched more often than this are kept, as searches would fetch them many times more.
const MOST_FETCHES: usize = 4;

/// The rows of a matrix, as costs.
pub(super) struct Lines<'a> {
    pub(super) cells: &'a dyn Cells,
    pub(super) pattern: Option<&'a Pattern>,
    in_place: Option<ArrayView2<'a, f64>>,
    pub(super) rows: usize,
    pub(super) columns: usize,
    /// A cell times this is its cost as a float, which is the true one over 2^`shrink_bits`.
    pub(super) factor: f64,
    pub(super) shrink_bits: i64,
    pub(super) ceiling: f64,
    /// The rows of one block, as a power of two.
    block_bits: u32,
    latest: (Option<usize>, Vec<f64>),
    /// For each block of scattered rows, how often it was fetched, and any copy.
    blocks: Vec<(usize, Vec<f64>)>,
}

impl<'a> Lines<'a> {
    pub(super) fn new(cells: &'a dyn Cells, pattern: Option<&'a Pattern>, aim: Aim) -> Self {
        let (rows, columns) = pattern.map_or_else(|| cells.shape(), |it| it.shape);
        let (height, blocks) = match rows * columns {
            _ if pattern.is_some() => (1, Vec::new()),
            ..=CELLS_AT_ONCE => (rows.next_power_of_two(), Vec::new()),
            _ if cells.is_scattered() => {
                (SCATTERED_ROWS, vec![(0, Vec::new()); rows.div_ceil(SCATTERED_ROWS)])
            }
            _ => (1, Vec::new()),
        };
        let (factor, ceiling, latest) = (aim.cost(1.0), f64::INFINITY, (None, Vec::new()));
        Self {
            cells,
            pattern,
            in_place: cells.in_place().filter(|_| pattern.is_none()),
            rows,
            columns,
            factor,
            shrink_bits: 0,
            ceiling,
            block_bits: height.ilog2(),
            latest,
            blocks,
        }
    }

    pub(super) fn shrink(&mut self, bits: i32) {
        (self.factor, self.shrink_bits) = (self.factor / 2f64.powi(bits), bits.into());
    }

    /// The number that a float stands for.
    #[inline]
    pub(super) fn exact(&self, float: f64) -> Binary {
        float.binary().doubled(self.shrink_bits)
    }

    /// A cell's cost, in full.
    pub(super) fn exact_cost(&self, row: usize, column: usize) -> Binary {
        let (row, column) = self.place(row, column);
        self.exact_at(row, column)
    }

    /// Where a cell is in `cells`.
    fn place(&self, row: usize, column: usize) -> (usize, usize) {
        let Some(pattern) = self.pattern else { return (row, column) };
        (0, pattern.span(row).find(|&at| pattern.columns[at] as usize == column).expect("the cell is stored"))
    }

    /// The same for the cell at this place of its [`row`](Self::row).
    pub(super) fn exact_within(&self, row: usize, at: usize) -> Binary {
        self.pattern
            .map_or_else(|| self.exact_at(row, at), |pattern| self.exact_at(0, pattern.span(row).start + at))
    }

    fn exact_at(&self, row: usize, column: usize) -> Binary {
        let cell = self.cells.binary(row, column);
        if self.factor < 0.0 { -cell } else { cell }
    }

    #[inline]
    pub(super) fn row(&mut self, row: usize) -> Line<'_> {
        let (factor, ceiling, columns) = (self.factor, self.ceiling, self.columns);
        let within = row & ((1 << self.block_bits) - 1);
        let cells = match self.in_place.as_ref().and_then(|all| all.index_axis_move(Axis(0), row).to_slice())
        {
            Some(cells) => cells,
            None if self.pattern.is_some() => self.stored(row).0.cells,
            None => &self.block(row >> self.block_bits)[within * columns..][..columns],
        };
        Line { cells, factor, ceiling }
    }

    /// The cells that a row of a sparse matrix stores, and their columns.
    pub(super) fn stored(&mut self, row: usize) -> (Line<'_>, &'a [u32]) {
        let (span, columns) =
            self.pattern.map_or((0..0, &[][..]), |it| (it.span(row), &it.columns[it.span(row)]));
        self.latest.1.clear();
        self.latest.1.extend(span.map(|at| self.cells.nearest(0, at)));
        (Line { cells: &self.latest.1, factor: self.factor, ceiling: self.ceiling }, columns)
    }

    /// The prices of the cells of a [`row`](Self::row). Those of a sparse one are put into `room`.
    #[inline]
    pub(super) fn prices_of<'p>(&self, row: usize, prices: &'p [f64], room: &'p mut Vec<f64>) -> &'p [f64] {
        let Some(pattern) = self.pattern else { return prices };
        room.clear();
        room.extend(pattern.columns[pattern.span(row)].iter().map(|&column| prices[column as usize]));
        room
    }

    fn block(&mut self, block: usize) -> &[f64] {
        if self.blocks.get(block).is_some_and(|it| it.0 > MOST_FETCHES) {
            return &self.blocks[block].1;
        } else if self.latest.0.replace(block) != Some(block) {
            let rows = block << self.block_bits..self.rows.min((block + 1) << self.block_bits);
            self.latest.1.resize(rows.len() * self.columns, 0.0);
            self.cells.copy(rows, &mut self.latest.1);
            if let Some((fetches, copy)) = self.blocks.get_mut(block) {
                *fetches += 1;
                if *fetches > MOST_FETCHES {
                    copy.clone_from(&self.latest.1);
                }
            }
        }
        &self.latest.1
    }

    /// The same number as in its [`row`](Self::row).
    #[inline]
    pub(super) fn cost(&self, row: usize, column: usize) -> f64 {
        let cell = match &self.in_place {
            Some(all) => all[[row, column]],
            None => {
                let (row, column) = self.place(row, column);
                self.cells.nearest(row, column)
            }
        };
        lesser(cell * self.factor, self.ceiling)
    }
}
