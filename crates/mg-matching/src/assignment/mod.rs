//! The assignment problem on a dense matrix.

#[cfg(test)]
mod tests;

use mg_graph::Amount;
use mg_graph::internal::{Int, UBig, Width};
use ndarray::{ArrayRef2, ArrayView2, CowArray, Ix2};

use crate::cell::{self, Cell};
use crate::internal::dense::{self, Refined, Solved};
use crate::{Error, Objective};

/// The heaviest assignment of rows to columns, with a minimum cover. The matrix may have any shape.
///
/// A cell of 0 or less is a pair that never forms, and any row or column may stay single. For floats and for other
/// objectives, use [`best_assignment`].
///
/// ```
/// use mg_matching::{assignment, ndarray::array};
///
/// let best = assignment(&array![[0, 50], [50, 0], [20, 30]]);
/// assert_eq!(best.columns(), [Some(1), Some(0), None]);
/// assert_eq!(best.value().to_string(), "100");
/// ```
pub fn assignment(matrix: &ArrayRef2<i64>) -> Assignment {
    // A bound within a factor of two is enough, and unlike a maximum it vectorises on every processor.
    let largest = matrix.fold(0, |bits, &cell| bits | cell.unsigned_abs());
    let upright = Upright::of(matrix.view());
    match Width::for_sums(&largest.into(), matrix.nrows() + matrix.ncols()) {
        Width::Word => upright.heaviest(largest as i64),
        // A matrix that fits in memory has too few rows and columns to need more.
        Width::Wide | Width::Big => upright.heaviest(i128::from(largest)),
    }
}

/// The best assignment of rows to columns, for a matrix of any shape and memory layout.
///
/// It is exactly optimal for the numbers that the [cells](Cell) stand for, however far apart their magnitudes are. An
/// objective with the most pairs assigns all of the shorter side, unless forbidden cells prevent that; then
/// [`is_full`](Assignment::is_full) is false.
///
/// A pair is forbidden by an infinite loss: `INFINITY` where the lightest is wanted, and `NEG_INFINITY` where the
/// heaviest is. The other infinity is an error, and so is NaN.
///
/// ```
/// use mg_matching::{Objective, best_assignment, ndarray::array};
///
/// let costs = array![[0.5, f64::INFINITY, 2.0], [1e-300, 1.5, 4.0]];
/// let best = best_assignment(&costs, Objective::LightestOfMostPairs)?;
/// // Both ways cost 2.0 in floats, but the other one costs 1e-300 more.
/// assert_eq!(best.columns(), [Some(0), Some(1)]);
/// best.check(&costs)?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn best_assignment<C: Cell>(matrix: &ArrayRef2<C>, objective: Objective) -> Result<Assignment, Error> {
    let upright = Upright::of(matrix.view());
    let Refined { solved, shift, unit } = upright.refine(objective)?;
    let best = upright.answer(solved, |dual| cell::dyadic(dual, unit));
    Ok(best.under(objective, cell::dyadic(-shift, unit)))
}

/// The columns of [`best_assignment`] alone. On a small matrix, the amounts of its cover cost more than solving.
pub fn best_columns<C: Cell>(
    matrix: &ArrayRef2<C>,
    objective: Objective,
) -> Result<Vec<Option<usize>>, Error> {
    let upright = Upright::of(matrix.view());
    Ok(upright.given_columns(upright.refine(objective)?.solved.column))
}

/// A matrix as the engines take it: row after row, with no more rows than columns.
struct Upright<'a, C> {
    given: ArrayView2<'a, C>,
    matrix: CowArray<'a, C, Ix2>,
    is_transposed: bool,
}

impl<'a, C: Cell> Upright<'a, C> {
    fn of(given: ArrayView2<'a, C>) -> Self {
        let is_transposed = given.nrows() > given.ncols() || given.is_square() && !given.is_standard_layout();
        let view = if is_transposed { given.reversed_axes() } else { given };
        let matrix = if view.is_standard_layout() {
            view.into()
        } else {
            view.as_standard_layout().into_owned().into()
        };
        Self { given, matrix, is_transposed }
    }

    fn cells(&self) -> &[C] {
        self.matrix.as_slice().expect("the standard layout is one slice")
    }

    fn refine(&self, objective: Objective) -> Result<Refined, Error> {
        if objective.count().is_some() {
            return Err(Error::Unsupported(
                "a matrix takes no number of pairs; give a network to pairing".into(),
            ));
        }
        let extent = dense::extent(self.cells(), objective);
        let is_refused = |cell: &C| !cell.nearest().is_finite() && !objective.forbids(cell.nearest());
        if !extent.are_all_finite
            && self.cells().iter().any(is_refused)
            && let Some(((row, column), _)) = self.given.indexed_iter().find(|(_, cell)| is_refused(cell))
        {
            return Err(Error::Cell { row, column });
        }
        Ok(dense::solve_exactly(self.cells(), self.matrix.dim(), objective, &extent))
    }

    /// The column of each row of the matrix as it was given.
    fn given_columns(&self, upright: Vec<Option<usize>>) -> Vec<Option<usize>> {
        if !self.is_transposed {
            return upright;
        }
        let mut columns = vec![None; self.given.nrows()];
        for (column, row) in upright.into_iter().enumerate() {
            if let Some(row) = row {
                columns[row] = Some(column);
            }
        }
        columns
    }

    fn answer<W>(&self, solved: Solved<W>, amount: impl Fn(W) -> Amount) -> Assignment {
        let [profits, prices] =
            [solved.profit, solved.price].map(|duals| duals.into_iter().map(&amount).collect());
        let (row_cover, column_cover) =
            if self.is_transposed { (prices, profits) } else { (profits, prices) };
        Assignment::new(&self.given, self.given_columns(solved.column), row_cover, column_cover)
    }
}

impl Upright<'_, i64> {
    fn heaviest<W: Int>(&self, largest: W) -> Assignment {
        self.answer(dense::solve(self.cells(), self.matrix.dim(), largest), |dual| dual.over(&UBig::ONE))
    }
}

/// A column for some of the rows, with a cover that proves it the best.
///
/// No amount of the cover is negative. Those of a cell's row and column, plus the multiplier, reach the cell's
/// [gain](Objective), and the whole cover, plus the multiplier for each pair, is what the assignment gains.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Assignment {
    objective: Objective,
    columns: Vec<Option<usize>>,
    value: Amount,
    row_cover: Vec<Amount>,
    column_cover: Vec<Amount>,
    multiplier: Amount,
}

impl Assignment {
    /// A heaviest assignment from elsewhere, which is only a claim until it passes [`check`](Self::check).
    /// Panics if it names a cell outside the matrix.
    pub fn new<C: Cell>(
        matrix: &ArrayRef2<C>,
        columns: Vec<Option<usize>>,
        row_cover: Vec<Amount>,
        column_cover: Vec<Amount>,
    ) -> Self {
        let value = cell::total(
            columns.iter().enumerate().filter_map(|(row, column)| Some(matrix[[row, (*column)?]])),
        );
        Self {
            objective: Objective::Heaviest,
            columns,
            value,
            row_cover,
            column_cover,
            multiplier: Amount::ZERO,
        }
    }

    /// The same claim under another objective, with the dual of the number of pairs.
    #[must_use]
    pub fn under(self, objective: Objective, multiplier: Amount) -> Self {
        Self { objective, multiplier, ..self }
    }

    /// What it is the best at.
    pub fn objective(&self) -> Objective {
        self.objective
    }

    /// Whether all of the shorter side is assigned.
    pub fn is_full(&self) -> bool {
        self.columns.iter().flatten().count() == self.row_cover.len().min(self.column_cover.len())
    }

    /// The dual of the number of pairs. It is 0 unless the most pairs are wanted.
    pub fn multiplier(&self) -> &Amount {
        &self.multiplier
    }

    /// The total of the chosen cells.
    pub fn value(&self) -> &Amount {
        &self.value
    }

    /// The column of each row.
    pub fn columns(&self) -> &[Option<usize>] {
        &self.columns
    }

    /// Each row's amount in the cover.
    pub fn row_cover(&self) -> &[Amount] {
        &self.row_cover
    }

    /// Each column's amount in the cover.
    pub fn column_cover(&self) -> &[Amount] {
        &self.column_cover
    }
}
