//! The guide for a sparse matrix: the engine for markets, on costs that are rounded to fit a word.
//!
//! A ceiling beyond all paths would take half of that word. So it solves under a lower one, which is beyond the paths that
//! most matrices have, and lifts the high prices afterwards. Where that was too low, all cells remain contenders.

use mg_graph::Player;
use mg_graph::internal::Width;

use super::lines::Lines;
use super::paths::Holder;
use super::scan::lesser;
use super::{Start, exact};
use crate::cell::Exact;
use crate::internal::bipartite;

/// The lower ceiling is 2 to this power times the largest cost.
const PATH_BITS: i64 = 6;

pub(super) fn complete(lines: &mut Lines, start: &mut Start) {
    let (rows, count) = (lines.rows, lines.rows + lines.columns);
    let size = (-start.least).max(lesser(start.most, lines.ceiling)).max(f64::MIN_POSITIVE.sqrt());
    let bits = size.binary().ceiling().unwrap_or(0) + PATH_BITS;
    let [high, unit] = [bits, bits + 1 - Width::word_bits(count) as i64].map(|it| 2f64.powi(it as i32));
    let ceiling = lesser(lines.ceiling, high);
    let mut edges = Vec::with_capacity(lines.cells.shape().1);
    for row in 0..rows {
        let (column_at, line) = (lines.column_finder(row), lines.row(row));
        for (&cell, at) in line.cells.iter().zip(0..).filter(|it| line.cost(*it.0) < ceiling) {
            let weight = ((ceiling - line.cost(cell)) / unit) as i64;
            edges.push(([row, rows + column_at(at) as usize].map(Player::new), weight));
        }
    }
    let engine = if ceiling > 2.0 * size { bipartite::fullest } else { bipartite::fastest };
    let (chosen, prices) = exact::heaviest(rows, count, edges.into_iter(), engine);
    let paths = &mut start.paths;
    paths.prices = prices.into_iter().map(|price| price as f64 * unit).collect();
    for (row, column) in
        chosen.into_iter().enumerate().filter_map(|(row, column)| Some((row, column? as usize)))
    {
        (paths.holders[column], paths.costs[row]) =
            (Holder::new(row), lines.cost(row, lines.place(row, column)));
    }
    if ceiling < lines.ceiling {
        let mut steps =
            Vec::from_iter(paths.prices.iter().map(|&it| lesser(it, ceiling)).chain([0.0, ceiling]));
        steps.sort_unstable_by(f64::total_cmp);
        let widest =
            steps.windows(2).max_by(|a, b| (a[1] - a[0]).total_cmp(&(b[1] - b[0]))).map_or(0.0, |it| it[1]);
        paths
            .prices
            .iter_mut()
            .filter(|it| **it >= widest)
            .for_each(|price| *price += lines.ceiling - ceiling);
    }
}
