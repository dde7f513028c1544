//! The assignment problem on a matrix.

mod answer;
mod costs;
#[cfg(test)]
mod tests;

pub use answer::Assignment;
pub use costs::Costs;
use ndarray::ArrayRef2;
use rayon::prelude::*;

use crate::halt::Obeyed;
use crate::internal::{bipartite, matrix};
use crate::{Aim, Cell, Error, Objective, Pattern};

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
    best_assignment(matrix, Objective::Heaviest).expect("integers are finite")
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
    if objective.count().is_some() {
        return Err(Error::Unsupported(
            "a matrix takes no number of pairs; give a network to pairing".into(),
        ));
    }
    let aim = if objective.minimizes() { Aim::LOWEST } else { Aim::HIGHEST };
    assign(&Costs::dense(matrix.view()), if objective.wants_most_pairs() { aim } else { aim.limit(0.0) })
}

/// The best assignment of a dense or sparse matrix, with as many pairs as fit or under a [limit](Aim::limit).
///
/// It is as exact as [`best_assignment`], and forbids and refuses the same cells.
///
/// ```
/// use mg_matching::{Aim, Costs, Pattern, assign, ndarray::array};
///
/// let overlaps = array![[0.125f32, 0.25], [0.25, 0.875]];
/// assert_eq!(assign(&Costs::dense(&overlaps), Aim::LOWEST)?.columns(), [Some(1), Some(0)]);
/// assert_eq!(assign(&Costs::dense(&overlaps), Aim::LOWEST.limit(0.3))?.columns(), [Some(0), None]);
///
/// let sparse = Costs::sparse(Pattern::from_rows((3, 2), &[0, 2, 3, 3], &[0, 1, 0])?, &[1, 5, 2])?;
/// let best = assign(&sparse, Aim::LOWEST)?;
/// assert_eq!((best.columns(), best.value().to_string()), (&[Some(1), Some(0), None][..], "7".into()));
/// best.check_against(&sparse)?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn assign(costs: &Costs, aim: Aim) -> Result<Assignment, Error> {
    let aim = match aim.limit {
        Some(limit) if aim.objective().forbids(limit.float) => Aim { limit: None, ..aim },
        Some(limit) if !limit.float.is_finite() => return Err(Error::Limit),
        _ => aim,
    };
    let solved = matrix::solve(costs.cells(), costs.pattern.as_ref(), aim);
    solved.map(|solved| Assignment::of(solved, costs, aim)).map_err(|matrix::BadCell| bad_cell(costs, aim))
}

fn bad_cell(costs: &Costs, aim: Aim) -> Error {
    let is_refused = |cell: f64| !cell.is_finite() && !aim.objective().forbids(cell);
    let first = costs.entries().find(|&(_, (row, column))| is_refused(costs.cells.nearest(row, column)));
    // Only a program that changes the matrix meanwhile leaves none to find.
    let (row, column) = first.unwrap_or_default().0;
    Error::Cell { row, column }
}

/// The cells of a dense matrix that hold every cheapest assignment, even if each is off by the share `error`, above 0.
/// Where a huge cost marks cells, it leaves those out, and whoever is left over may take any of them.
#[doc(hidden)]
pub fn contenders(costs: &Costs, error: f64) -> Result<Vec<(usize, usize)>, Error> {
    let found =
        matrix::contenders(costs.cells(), Aim::LOWEST, error).map_err(|_| bad_cell(costs, Aim::LOWEST))?;
    Ok(found.into_iter().map(|place| costs.upright(place)).collect())
}

/// The same for many matrices, on rayon's current pool.
pub fn assign_all(matrices: &[Costs], aim: Aim) -> Vec<Result<Assignment, Error>> {
    Obeyed::share(|obeyed| matrices.par_iter().map(|costs| obeyed.run(|| assign(costs, aim))).collect())
}

/// A column for as many rows as can have one, whatever the cells hold.
///
/// ```
/// use mg_matching::{Pattern, largest_assignment};
///
/// let pattern = Pattern::from_rows((2, 2), &[0, 2, 3], &[0, 1, 0])?;
/// assert_eq!(largest_assignment(&pattern), [Some(1), Some(0)]);
/// # Ok::<(), mg_matching::Error>(())
/// ```
pub fn largest_assignment(pattern: &Pattern) -> Vec<Option<usize>> {
    let chosen = bipartite::largest(pattern.shape, |row| &pattern.columns[pattern.span(row.index())]);
    chosen.iter().map(|column| column.map(|it| it as usize)).collect()
}
