//! The assignment problem on a dense matrix with no more rows than columns.
//!
//! Wide or heavily tied matrices need only a look or two at each row, so [`paths`] goes first. If its searches grow
//! long, [`pricing`] tries the few best cells of each row. If that does not settle quickly, the searches go on, and
//! if they grow very long the whole matrix goes to auction. [`refine`] and [`small`] bring floats to these, which take
//! integers, and [`market`] brings graphs.

mod digits;
mod dormant;
pub(crate) mod market;
mod paths;
mod pricing;
mod refine;
mod scan;
mod small;

use digits::Extent;
pub(crate) use digits::extent;
use mg_graph::internal::{IBig, Int, Random};

use super::Stage;
use crate::Objective;
use crate::cell::Cell;
use crate::halt::checkpoint;

/// How often the searches may read each row, on average, before the other methods are tried.
const PRICING_AFTER: usize = 2;
const AUCTION_AFTER: usize = 48;

/// Those cost much for each row however short it is, so a shorter row is read as often as would make up this length.
const LEAST_COUNTED_COLUMNS: usize = 2_000;

/// The auction takes six times the matrix's memory, which beyond this is too much.
const MOST_AUCTION_CELLS: usize = 40_000_000;

/// Each row's column and dual, and each column's dual.
pub(crate) struct Solved<W> {
    pub(crate) column: Vec<Option<usize>>,
    pub(crate) profit: Vec<W>,
    pub(crate) price: Vec<W>,
}

/// An optimum whose duals are in units of 2^`unit`, and cover the gains plus `shift` such units.
pub(crate) struct Refined {
    pub(crate) solved: Solved<IBig>,
    pub(crate) shift: IBig,
    pub(crate) unit: i64,
}

/// Solves a matrix of any cells. Those that are not finite are forbidden.
pub(crate) fn solve_exactly<C: Cell>(
    cells: &[C],
    shape: (usize, usize),
    objective: Objective,
    extent: &Extent,
) -> Refined {
    small::solve(cells, shape, objective, extent)
        .unwrap_or_else(|| refine::solve(cells, shape, objective, extent))
}

/// `largest` bounds the size of every cell, and `W` must be wide enough for sums of it over all rows and columns.
pub(crate) fn solve<C: Clone, W: Int + From<C>>(
    cells: &[C],
    (rows, columns): (usize, usize),
    largest: W,
) -> Solved<W> {
    let mut paths = paths::Paths::new(cells, rows, columns, largest);
    // Sorted rows are the worst case of structured matrices.
    let mut order: Vec<usize> = (0..rows).collect();
    Random::new(0).shuffle(&mut order);
    let (mut rows_read, mut limits) = (0, [PRICING_AFTER, AUCTION_AFTER].into_iter().peekable());
    for row in order {
        checkpoint();
        rows_read += paths.search(row);
        let solved = match limits
            .next_if(|limit| rows_read * columns > limit * rows * columns.max(LEAST_COUNTED_COLUMNS))
        {
            Some(PRICING_AFTER) => Stage::Pricing.is_on().then(|| pricing::attempt(cells, columns)).flatten(),
            Some(_) if cells.len() <= MOST_AUCTION_CELLS && Stage::Auction.is_on() => {
                Some(pricing::auction(cells, columns))
            }
            _ => None,
        };
        if let Some(solved) = solved {
            return solved;
        }
    }
    paths.solved
}
