//! The assignment problem on a matrix, exactly, for cells of any range.
//!
//! ```text
//! min Σ cost_ij over the pairs + ceiling · the rows left single
//! ```
//!
//! Floats do the work and prove nothing: [`guide`] or [`sparse`] finds pairs and prices that are optimal but for rounding.
//! [`doubt`] bounds what rounding may have cost, which settles most of each dual and rules out all cells but a few
//! *contenders*. Often they allow no other assignment. Otherwise [`exact`] solves them in integers.

mod ceiling;
mod cells;
mod doubt;
mod exact;
mod guide;
mod lines;
pub(crate) mod market;
mod paths;
mod residual;
mod rivals;
mod scan;
mod shortlist;
mod solved;
mod sparse;
mod start;

pub(crate) use cells::Cells;
use doubt::Doubt;
use guide::Guess;
use lines::Lines;
pub(crate) use solved::{Duals, Solved};
use start::Start;

use crate::{Aim, Pattern};

/// A cell is NaN or infinitely good.
pub(crate) struct BadCell;

/// Solves a matrix with no more rows than columns, or a sparse one, whose cells are one row. An infinite cost forbids its pair.
pub(crate) fn solve(cells: &dyn Cells, pattern: Option<&Pattern>, aim: Aim) -> Result<Solved, BadCell> {
    solve_from(cells, pattern, aim, None)
}

/// Only a [`residual`] has a guess at its prices.
fn solve_from(
    cells: &dyn Cells,
    pattern: Option<&Pattern>,
    aim: Aim,
    guess: Option<Guess>,
) -> Result<Solved, BadCell> {
    let mut lines = Lines::new(cells, pattern, aim);
    let start = Start::of(&mut lines, aim)?;
    let is_bounded = start.is_bounded;
    // A few forbidden cells among many that cost a huge number seldom keep the rest from pairing at that cost.
    if aim.limit.is_some()
        || pattern.is_some()
        || !is_bounded && !ceiling::is_worst_far_off(&mut lines, &start)
    {
        return solve_under(&mut lines, start, aim, false, guess);
    }
    let mut solved = solve_under(&mut lines, start, aim, true, guess)?;
    if solved.pair_the_rest(cells, is_bounded) {
        return Ok(solved);
    }
    let start = Start::of(&mut lines, aim)?;
    solve_under(&mut lines, start, aim, false, None)
}

/// Where it `fills_up`, a row that is left single costs the worst cell.
fn solve_under(
    lines: &mut Lines,
    mut start: Start,
    aim: Aim,
    fills_up: bool,
    guess: Option<Guess>,
) -> Result<Solved, BadCell> {
    let ceiling = ceiling::choose(lines, &mut start, aim, fills_up)?;
    let may_nest = lines.pattern.is_none() && guess.is_none();
    match lines.pattern {
        Some(_) => sparse::complete(lines, &mut start),
        None => guide::complete(lines, &mut start, guess),
    }
    Ok(Doubt::of(lines, start, 0.0).resolve(lines, ceiling, may_nest))
}

/// Cells that hold every optimum with the most pairs, even if each is off by this share of itself, or by the least float.
/// A worst cost that is far off is not among them: whoever is left pairs at that cost.
pub(crate) fn contenders(cells: &dyn Cells, aim: Aim, error: f64) -> Result<Vec<(usize, usize)>, BadCell> {
    let mut lines = Lines::new(cells, None, aim);
    let mut start = Start::of(&mut lines, aim)?;
    let fills_up = start.is_bounded && ceiling::is_worst_far_off(&mut lines, &start);
    ceiling::choose(&mut lines, &mut start, aim, fills_up)?;
    guide::complete(&mut lines, &mut start, None);
    let mut doubt = Doubt::of(&mut lines, start, error);
    let settled = doubt.settle(&lines);
    let listed = doubt.contenders(&mut lines, &settled, usize::MAX).unwrap_or_default();
    Ok(listed.iter().map(|it| (it.row as usize, it.column as usize)).collect())
}
