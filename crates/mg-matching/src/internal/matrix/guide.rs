//! An assignment that is optimal but for rounding, with its prices.
//!
//! Searches are short if the prices start near where they will end. From 0 they do, unless many rows want the same columns.
//! Then half of the rows and columns are solved first, and what those rows pay sets the prices of all columns.

use mg_graph::internal::Random;

use super::lines::Lines;
use super::paths::{Holder, Paths, Searches};
use super::{Start, scan};
use crate::halt::checkpoint;
use crate::internal::Stage;

/// Searches from 0 are given up once they have read each row this often, if one in so many rows still waits.
const MOST_READS: usize = 8;
const WAITING_SHARE: usize = 10;

/// So few rows are not halved.
const FEWEST_ROWS: usize = 16;

/// How often each row raises the prices of a guess. More passes mend no more.
const MENDING_PASSES: usize = 2;

/// Prices and pairs that are nearly right.
pub(super) struct Guess {
    pub(super) prices: Vec<f64>,
    pub(super) columns: Vec<Option<u32>>,
}

impl Guess {
    /// Raises the prices of the columns that rows prefer to their own. Those rows that still prefer one are left waiting.
    fn mended(mut self, lines: &mut Lines) -> (Paths, Vec<u32>) {
        let (order, own) =
            (shuffled(lines.rows), |row: u32| Some((row as usize, self.columns[row as usize]? as usize)));
        for (row, column) in
            order.iter().cycle().take(MENDING_PASSES * lines.rows).filter_map(|&row| own(row))
        {
            let paid = lines.cost(row, column) + self.prices[column];
            scan::raise(&lines.row(row), paid, &mut self.prices);
        }
        let (mut paths, mut waiting) =
            (Paths::at(&self.prices, &shuffled(lines.columns), lines.rows, lines.rows), order);
        waiting.retain(|&row| {
            let Some((row, column)) = own(row).filter(|it| paths.holders[it.1] == Holder::NOBODY) else {
                return true;
            };
            let cost = lines.cost(row, column);
            let waits =
                scan::saving(&lines.row(row), [cost + paths.prices[column], 0.0], &paths.prices) > 0.0;
            if !waits {
                (paths.holders[column], paths.costs[row]) = (Holder::new(row), cost);
            }
            waits
        });
        (paths, waiting)
    }
}

/// Finds columns for the rows that are waiting, or for all from a guess at the prices.
pub(super) fn complete(lines: &mut Lines, start: &mut Start, guess: Option<Guess>) {
    let is_cut = !start.is_bounded || lines.ceiling < start.most;
    let (Start { paths, waiting, bests, .. }, rows) = (start, lines.rows);
    // A row that costs the ceiling everywhere needs no column.
    waiting.retain(|&row| bests[row as usize][0] < lines.ceiling);
    paths.costs.iter_mut().for_each(|cost| *cost = scan::lesser(*cost, lines.ceiling));
    let is_guessed = guess.is_some();
    if let Some(guess) = guess {
        (*paths, *waiting) = guess.mended(lines);
    } else if waiting.is_empty() {
        return;
    } else if rows > 2 * FEWEST_ROWS {
        // Sorted rows are the worst case of structured matrices.
        Random::new(0).shuffle(waiting);
    }
    // Where all columns will be taken, one that nobody wants most can be cheaper from the start. Shortlists gain more from
    // free columns at the price 0.
    let is_reduced =
        !is_guessed && rows == lines.columns && !is_cut && !lines.are_long() && Stage::Discounts.is_on();
    if is_reduced {
        paths.prices.fill(f64::NEG_INFINITY);
        (0..rows).for_each(|row| scan::raise(&lines.row(row), bests[row][0], &mut paths.prices));
        paths.level_prices();
    }
    let mut searches = Searches::new(lines, paths);
    while let Some(row) = waiting.pop() {
        checkpoint();
        searches.search(row as usize);
        let is_slow = searches.reads > MOST_READS * rows && waiting.len() > rows / WAITING_SHARE;
        if is_slow && rows > 2 * FEWEST_ROWS && Stage::Halves.is_on() {
            *paths = by_halves(lines, &shuffled(rows), &shuffled(lines.columns));
            return;
        }
    }
    if is_guessed || is_reduced {
        paths.level_prices();
    }
}

/// The same count gives the same order, so a half of a square matrix has the diagonal of the whole.
fn shuffled(count: usize) -> Vec<u32> {
    let mut all = Vec::from_iter(0..count as u32);
    Random::new(0).shuffle(&mut all);
    all
}

/// Solves these rows and columns.
fn by_halves(lines: &mut Lines, rows: &[u32], columns: &[u32]) -> Paths {
    let mut offers = vec![0.0; lines.columns];
    if rows.len() > FEWEST_ROWS {
        let half = by_halves(lines, &rows[..rows.len() / 2], &columns[..columns.len() / 2]);
        offers.fill(f64::NEG_INFINITY);
        for (row, price) in
            half.holders.iter().zip(&half.prices).filter_map(|(it, price)| Some((it.row()?, price)))
        {
            scan::raise(&lines.row(row), half.costs[row] + price, &mut offers);
        }
    }
    let mut paths = Paths::at(&offers, columns, rows.len(), lines.rows);
    let mut searches = Searches::new(lines, &mut paths);
    for &row in rows {
        checkpoint();
        searches.search(row as usize);
    }
    paths.level_prices();
    paths
}
