//! From pairs and prices that floats have found to the exact optimum.
//!
//! At any prices, let δ be what the rows could save by choosing freely, plus the prices of the columns that nobody has. That
//! is the duality gap, so δ = 0 proves the pairs optimal. Otherwise the Hungarian method could go on from here, and would move
//! no dual by more than δ. So all of a dual but a margin above δ is *settled*, and a cell can only be in an optimum if it gains
//! more than is settled on its row and its column. Every rounding below widens the doubt, and none narrows it.

use super::ceiling::Ceiling;
use super::lines::{EXACT_BELOW, Lines};
use super::paths::{Holder, Paths};
use super::scan::{self, Line, greater, lesser};
use super::solved::{Contender, Rest, Settled};
use super::{Solved, Start, residual, rivals};

/// Beyond this many contenders, and one in so many cells, their list would take much memory.
const MOST_LISTED: usize = 1 << 16;
const CELLS_PER_LISTED: usize = 32;

pub(super) struct Doubt {
    prices: Vec<f64>,
    holders: Vec<Holder>,
    rows: Vec<Row>,
    /// δ, or less by a few roundings of its own.
    gap: f64,
    /// How far the float of a cell that matters may be from the cell.
    blur: f64,
}

struct Row {
    /// With its cost, unless the row is single.
    column: Option<(u32, f64)>,
    /// Its cost and price, as an exact sum.
    paid: [f64; 2],
    least: f64,
    second: f64,
}

impl Doubt {
    /// Each cell may be off by the share `error`.
    pub(super) fn of(lines: &mut Lines, start: Start, error: f64) -> Self {
        let (Paths { prices, mut holders, costs, .. }, ceiling) = (start.paths, lines.ceiling);
        let single = |&[least, second]: &[f64; 2]| Row { column: None, paid: [ceiling, 0.0], least, second };
        let (mut rows, mut gap, mut highest) = (Vec::from_iter(start.bests.iter().map(single)), 0.0, 0.0);
        for (column, (holder, &price)) in holders.iter_mut().zip(&prices).enumerate() {
            match holder.row().filter(|&row| costs[row] < ceiling) {
                Some(row) => {
                    rows[row].column = Some((column as u32, costs[row]));
                    (rows[row].paid, highest) = (scan::two_sum(costs[row], price), greater(price, highest));
                }
                None if price > 0.0 => (*holder, gap) = (Holder::NOBODY, gap + price),
                None => *holder = Holder::NOBODY,
            }
        }
        let (mut most_paid, room) = (0.0, &mut Vec::new());
        for (at, &Row { column, paid, least, second }) in rows.iter().enumerate() {
            // No price is below 0, and a row that pays less than its second cost has the first.
            let is_content = paid <= [least, 0.0] || paid[0] < second && column.is_some();
            let mut elsewhere = 0.0;
            if !is_content {
                let prices = lines.prices_of(at, &prices, room);
                elsewhere = scan::saving(&lines.row(at), paid, prices);
            }
            gap += greater(elsewhere, scan::saved(paid, ceiling, 0.0));
            most_paid = greater(paid[0].abs(), most_paid);
        }
        // No cell that is nearly tight is much larger than this.
        let reach = most_paid + highest + gap;
        let blur = match lines.is_rounded(2.0 * reach) {
            true => 4.0 * f64::EPSILON * reach,
            _ if error > 0.0 => 4.0 * error * reach + f64::from(f32::MIN_POSITIVE),
            _ if lines.shrink_bits > 0 => f64::MIN_POSITIVE,
            _ => 0.0,
        };
        Self { prices, holders, gap: gap + 2.0 * blur * rows.len() as f64, rows, blur }
    }

    /// Unless it `may_nest`, it lists the contenders however many they are.
    pub(super) fn resolve(mut self, lines: &mut Lines, ceiling: Ceiling, may_nest: bool) -> Solved {
        let is_exact = self.blur == 0.0;
        let exact_cost = |lines: &Lines, row: usize, at: usize, cost: f64| match is_exact {
            true => lines.exact(cost),
            false => lines.exact_cost(row, at),
        };
        let pair = |(row, it): (usize, &Row)| {
            let (column, cost) = it.column?;
            Some((column, exact_cost(lines, row, lines.place(row, column as usize), cost)))
        };
        let pairs = self.rows.iter().enumerate().map(pair).collect();
        let mut solved = Solved { pairs, ceiling, settled: self.settle(lines), rest: Rest::default() };
        if self.gap == 0.0 {
            return solved;
        }
        let most = MOST_LISTED.max(lines.rows * lines.columns / CELLS_PER_LISTED);
        let mut listed =
            self.contenders(lines, &solved.settled, if may_nest && is_exact { most } else { usize::MAX });
        if listed.is_none() && !residual::solve(lines, &mut solved, &self.prices) {
            listed = self.contenders(lines, &solved.settled, usize::MAX);
        }
        match listed {
            Some(cells) if is_exact && rivals::are_none(&solved, &self.holders, &cells) => {
                solved.rest = Rest::Open(cells)
            }
            Some(cells) => {
                let cost = |it: &Contender| exact_cost(lines, it.row as usize, it.at as usize, it.cost);
                solved.decide(cells.iter().map(|it| (it.row, it.column, cost(it))));
            }
            None => {}
        }
        solved
    }

    pub(super) fn settle(&mut self, lines: &Lines) -> Settled {
        let shrink_bits = lines.shrink_bits;
        if self.gap == 0.0 {
            return Settled { prices: std::mem::take(&mut self.prices), outlays: Vec::new(), shrink_bits };
        }
        // A power of two above twice the gap.
        let margin = f64::from_bits(((self.gap.to_bits() >> 52) + 2) << 52);
        let prices = self.prices.iter().map(|price| greater(-above(-price, margin), 0.0)).collect();
        let outlays = self.rows.iter().map(|row| above(row.paid[0].next_up(), margin));
        let outlays =
            outlays.map(|it| if it + self.blur < lines.ceiling { it } else { f64::INFINITY }).collect();
        Settled { prices, outlays, shrink_bits }
    }

    /// The cells that may gain more than is settled, row by row, unless they are more than `most`.
    pub(super) fn contenders(
        &self,
        lines: &mut Lines,
        settled: &Settled,
        most: usize,
    ) -> Option<Vec<Contender>> {
        let (mut contenders, ceiling) = (Vec::with_capacity(3 * self.rows.len()), lines.ceiling + self.blur);
        let (mut places, room, pattern) = (Vec::with_capacity(16), &mut Vec::new(), lines.pattern);
        for ((it, &outlay), row) in self.rows.iter().zip(&settled.outlays).zip(0..) {
            let highest = lesser(outlay, ceiling) + self.blur;
            match it.column {
                Some((column, cost)) if it.second > highest && pattern.is_none() => {
                    contenders.push(Contender { row, column, at: column, cost })
                }
                _ if it.least > highest || it.least >= ceiling => {}
                _ => {
                    let prices = lines.prices_of(row as usize, &settled.prices, room);
                    let column_at = lines.column_finder(row as usize);
                    let line = Line { ceiling, ..lines.row(row as usize) };
                    scan::within(&line, highest, prices, &mut places);
                    contenders.extend(places.drain(..).map(|at| {
                        let column = column_at(at);
                        Contender { row, column, at, cost: line.cost(line.cells[at as usize]) }
                    }));
                }
            }
            if contenders.len() > most {
                return None;
            }
        }
        Some(contenders)
    }
}

/// At least `margin`, a power of two, above a number. Where it can be, it is a multiple of that, and so has few digits.
#[inline]
fn above(number: f64, margin: f64) -> f64 {
    let rounder = 0.75 * EXACT_BELOW * margin;
    if number.abs() < rounder / 4.0 {
        // A sum with this has no digit below the margin.
        (number + rounder) - (rounder - 2.0 * margin)
    } else {
        (number + margin).next_up()
    }
}
