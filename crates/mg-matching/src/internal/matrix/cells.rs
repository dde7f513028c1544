//! A matrix of any type and layout, behind one interface, so that the solver is compiled only once.

use std::ops::Range;

use multiversion::multiversion;
use ndarray::{ArrayView2, Axis};

use crate::cell::{Binary, Exact};

pub(crate) trait Cells {
    fn shape(&self) -> (usize, usize);
    fn is_whole(&self) -> bool;
    /// Whether the cells of a row lie far apart.
    fn is_scattered(&self) -> bool;
    /// The matrix itself, if it is of `f64` and lies row after row.
    fn in_place(&self) -> Option<&[f64]>;
    /// Writes the nearest floats of some rows, one row after the other.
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

    fn in_place(&self) -> Option<&[f64]> {
        C::as_floats(self.as_slice()?)
    }

    fn copy(&self, rows: Range<usize>, floats: &mut [f64]) {
        let width = self.ncols();
        if let Some(cells) = self.as_slice() {
            return convert(&cells[rows.start * width..], floats);
        } else if self.strides()[1] == 1 {
            for (row, floats) in rows.zip(floats.chunks_mut(width)) {
                convert(self.row(row).to_slice().expect("its cells are next to each other"), floats);
            }
            return;
        }
        if rows.len() == self.nrows()
            && let Some(cells) = self.t().to_slice()
        {
            for (row, floats) in floats.chunks_mut(width).enumerate() {
                let cells = cells.chunks_exact(self.nrows()).map(|column| column[row].nearest());
                floats.iter_mut().zip(cells).for_each(|(float, cell)| *float = cell);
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
