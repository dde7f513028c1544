//! A borrowed matrix of any type, dense or sparse.

use ndarray::{ArrayView1, ArrayView2, AsArray, Axis, Ix2};

use crate::internal::matrix::Cells;
use crate::{Cell, Error, Pattern};

/// A borrowed matrix for [`assign`](crate::assign). Its cells are read where they lie, in their own type.
pub struct Costs<'a> {
    shape: (usize, usize),
    /// Those of a sparse matrix are one row.
    pub(super) cells: Box<dyn Cells + Send + Sync + 'a>,
    pub(super) pattern: Option<Pattern>,
    /// The solver takes a dense one with no more rows than columns.
    pub(super) is_transposed: bool,
}

impl<'a> Costs<'a> {
    /// A matrix of any shape and memory layout.
    pub fn dense<C: Cell + 'a>(matrix: impl AsArray<'a, C, Ix2>) -> Self {
        let given: ArrayView2<C> = matrix.into();
        let is_transposed = given.nrows() > given.ncols() || given.is_square() && given.is_scattered();
        let cells = Box::new(if is_transposed { given.reversed_axes() } else { given });
        Self { shape: given.dim(), cells, pattern: None, is_transposed }
    }

    /// A number for each cell of a pattern, in its order. The cells that it lacks are forbidden, and it may repeat none.
    pub fn sparse<C: Cell>(pattern: Pattern, cells: &'a [C]) -> Result<Self, Error> {
        if cells.len() != pattern.columns.len() {
            return Err(Error::Pattern("it has not as many cells as there are numbers"));
        }
        let mut last_row = vec![usize::MAX; pattern.shape.1];
        let is_repeat =
            |&(row, column): &(usize, usize)| std::mem::replace(&mut last_row[column], row) == row;
        if let Some((row, column)) = pattern.places().find(is_repeat) {
            return Err(Error::Repeat { row, column });
        }
        let (shape, cells) = (pattern.shape, Box::new(ArrayView1::from(cells).insert_axis(Axis(0))));
        Ok(Self { shape, cells, pattern: Some(pattern), is_transposed: false })
    }

    /// Its rows and columns.
    pub fn shape(&self) -> (usize, usize) {
        self.shape
    }

    /// How many cells it stores.
    pub fn cell_count(&self) -> usize {
        self.cells.shape().0 * self.cells.shape().1
    }

    /// Each stored cell, row by row: its row and column, and where it is in `cells`.
    pub(crate) fn entries(&self) -> impl Iterator<Item = ((usize, usize), (usize, usize))> + Clone {
        let (rows, columns) = if self.pattern.is_none() { self.shape } else { (0, 0) };
        let all = (0..rows).flat_map(move |row| (0..columns).map(move |column| (row, column)));
        let listed = self.pattern.iter().flat_map(|pattern| pattern.places().zip((0..).map(|at| (0, at))));
        all.map(|place| (place, self.upright(place))).chain(listed)
    }

    pub(crate) fn cells(&self) -> &dyn Cells {
        &*self.cells
    }

    #[inline]
    pub(super) fn upright(&self, (row, column): (usize, usize)) -> (usize, usize) {
        if self.is_transposed { (column, row) } else { (row, column) }
    }
}

impl std::fmt::Debug for Costs<'_> {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        out.debug_struct("Costs").field("shape", &self.shape).finish_non_exhaustive()
    }
}
