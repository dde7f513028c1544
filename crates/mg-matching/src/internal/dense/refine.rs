//! The exact assignment on floats of any range, by refining an answer for their leading digits.
//!
//! These are the levels of `bipartite::refinement`, which has the argument and names the margin T. Here the digits come
//! straight from the floats, since a big integer for each cell would cost more than all the rest.
//!
//! It ends when no cell that is still in has digits left. A level gains about 30 digits, and gaps between magnitudes
//! are skipped, so most matrices take two levels and none more than about 70. Only the settled duals are big numbers.

use mg_graph::Player;
use mg_graph::internal::{BitTest, IBig, OwnedGraph, Width};

use super::digits::{self, Extent};
use super::dormant::Dormant;
use super::scan::next_block;
use super::{Refined, Solved, pricing};
use crate::Objective;
use crate::cell::{Binary, Cell, Exact};
use crate::internal::bipartite;

/// A level is solved as a graph if at most one in this many cells is still in.
const SPARSE_SHARE: usize = 12;

/// A smaller matrix is solved before its graph would be built.
const LEAST_SPARSE_CELLS: usize = 400;

/// A cell that is still in.
#[derive(Clone, Copy)]
struct Candidate {
    row: u32,
    column: u32,
    /// What is left of its gain, in whole units.
    weight: i64,
}

struct Refinement<'a, C> {
    cells: &'a [C],
    objective: Objective,
    rows: usize,
    columns: usize,
    /// The bits that a weight may have.
    room: i64,
    /// T.
    margin: i64,
    unit: i64,
}

/// Solves a matrix with no more rows than columns, whose cells that are not finite are forbidden.
pub(super) fn solve<C: Cell>(
    cells: &[C],
    (rows, columns): (usize, usize),
    objective: Objective,
    extent: &Extent,
) -> Refined {
    let room = Width::word_bits(rows + columns) as i64;
    let margin = bipartite::margin(rows);
    let mut state = Refinement { cells, objective, rows, columns, room, margin, unit: 0 };
    let shift = state.choose_unit_and_shift(extent);
    // A shift puts every cell above the unit.
    let (first_unit, has_dormant) = (state.unit, shift == 0);
    let (mut level, mut candidates, mut weights) = if has_dormant && state.are_few_awake() {
        // Under a unit above all gains, every cell is dormant and no matrix of weights is needed.
        state.unit = extent.ceiling();
        (state.solve_level(&[], &mut Vec::new()), Vec::new(), Vec::new())
    } else {
        let weights = digits::leading(cells, objective, state.unit, shift, -2 * state.margin - 1);
        let level = state.solve_dense(&weights);
        let candidates = state.nearly_tight(&weights, &level, has_dormant);
        (level, candidates, weights)
    };
    let poor_rows = cells
        .chunks(columns.max(1))
        .enumerate()
        .filter(|&(row, _)| has_dormant && level.profit[row] <= state.margin);
    let mut dormant = Dormant::new(poor_rows, columns, objective, state.unit);
    let mut settled = vec![IBig::ZERO; rows + columns];
    // Ends, as each level reads further digits.
    while let Some(ceiling) = state.ceiling(&candidates).max(dormant.ceiling()) {
        state.descend(ceiling, &level, &mut settled, &mut candidates);
        dormant.descend(settled.split_at(rows), state.unit, |row, column| {
            let weight = digits::gain(cells[row * columns + column], objective).units(state.unit);
            candidates.push(Candidate { row: row as u32, column: column as u32, weight });
        });
        level = state.solve_level(&candidates, &mut weights);
    }
    let duals = level.profit.iter().chain(&level.price);
    settled.iter_mut().zip(duals).for_each(|(settled, &dual)| *settled += dual);
    let price = settled.split_off(rows);
    let mut solved = Solved { column: level.column, profit: settled, price };
    if objective.wants_most_pairs() && extent.are_all_finite {
        pair_the_rest(&mut solved.column, columns);
    }
    let shift = if shift == 0 { IBig::ZERO } else { IBig::from(shift) << (first_unit - state.unit) as usize };
    Refined { solved, shift, unit: state.unit }
}

/// Where no shifted gain is negative, the rows and columns that are left gain exactly 0 together.
fn pair_the_rest(column_of: &mut [Option<usize>], columns: usize) {
    let mut is_free = vec![true; columns];
    column_of.iter().flatten().for_each(|&column| is_free[column] = false);
    let free = (0..columns).filter(|&column| is_free[column]);
    column_of
        .iter_mut()
        .filter(|column| column.is_none())
        .zip(free)
        .for_each(|(own, free)| *own = Some(free));
}

impl<C: Cell> Refinement<'_, C> {
    /// Gives the shift, in the unit chosen.
    fn choose_unit_and_shift(&mut self, extent: &Extent) -> i64 {
        let ceiling = extent.ceiling();
        if self.objective.wants_most_pairs() && !extent.are_all_finite {
            // One more pair must outweigh any change of the others.
            self.unit = ceiling + self.margin.bit_len() as i64 + 1 - self.room;
            return 1 << (self.room - 1);
        }
        self.unit = ceiling + 2 - self.room;
        let has_to_lose = self.objective.wants_most_pairs() && extent.largest_loss > 0.0;
        // One unit rounds up, and another covers the rounding of a large integer to a float.
        if has_to_lose { extent.largest_loss.binary().units(self.unit) + 2 } else { 0 }
    }

    /// Whether, by a sample, the first level would be a sparse one with room to spare.
    fn are_few_awake(&self) -> bool {
        const STRIDE: usize = 97;
        let sample = self.cells.iter().step_by(STRIDE).filter(|cell| cell.nearest().is_finite());
        let awake = sample.filter(|&&cell| digits::gain(cell, self.objective).units(self.unit) > 0);
        awake.count() * STRIDE <= self.cells.len() / (2 * SPARSE_SHARE)
    }

    /// The digits of a cell's gain that are still unread.
    #[inline]
    fn rest(&self, Candidate { row, column, .. }: Candidate) -> Binary {
        digits::gain(self.cells[row as usize * self.columns + column as usize], self.objective)
            .below(self.unit)
    }

    /// An exponent above all unread digits of these cells, unless there are none.
    fn ceiling(&self, candidates: &[Candidate]) -> Option<i64> {
        candidates.iter().filter_map(|&candidate| self.rest(candidate).ceiling()).max()
    }

    /// Whether a cell may yet gain something, with this weight.
    #[inline]
    fn stays_in(&self, candidate: Candidate, weight: i64) -> bool {
        weight > 0
            || weight == 0 && matches!(self.rest(candidate), Binary { is_negative: false, size: 1.., .. })
    }

    /// The cells of the first level that can stay in, other than dormant ones.
    fn nearly_tight(&self, weights: &[i64], level: &Solved<i64>, has_dormant: bool) -> Vec<Candidate> {
        let settled = |dual: &i64| (dual - self.margin).max(0);
        let settled_prices: Vec<i64> = level.price.iter().map(settled).collect();
        let least_awake: Vec<i64> =
            settled_prices.iter().map(|&price| price.max(has_dormant.into())).collect();
        let mut candidates = Vec::new();
        for (row, weights) in weights.chunks(self.columns.max(1)).enumerate() {
            let (settled_profit, mut next) = (settled(&level.profit[row]), 0);
            let least = if settled_profit == 0 { &least_awake } else { &settled_prices };
            while let Some(block) = next_block(weights, least, &settled_profit, next) {
                next = block.end;
                for column in block.filter(|&column| weights[column] - least[column] >= settled_profit) {
                    let candidate =
                        Candidate { row: row as u32, column: column as u32, weight: weights[column] };
                    if self.stays_in(candidate, candidate.weight - settled_profit - settled_prices[column]) {
                        candidates.push(candidate);
                    }
                }
            }
        }
        candidates
    }

    /// Settles what it can of a level's duals, and reads the next digits, which are all below 2^`ceiling`.
    fn descend(
        &mut self,
        ceiling: i64,
        level: &Solved<i64>,
        settled: &mut [IBig],
        candidates: &mut Vec<Candidate>,
    ) {
        // No digit stands between the unit and the ceiling, so the level's answer holds in that finer unit too.
        let (gap, step) = (self.unit - ceiling, self.room - (2 * self.margin + 1).bit_len() as i64);
        let beyond = 2 * self.margin + 1;
        let across_gap = |units: i64| units.min(beyond) << gap.min(beyond.bit_len() as i64);
        let mut open = Vec::with_capacity(settled.len());
        for (settled, &dual) in settled.iter_mut().zip(level.profit.iter().chain(&level.price)) {
            let kept = across_gap(dual).min(self.margin);
            open.push(kept);
            *settled += dual;
            *settled <<= (gap + step) as usize;
            *settled -= kept << step;
        }
        let unit = ceiling - step;
        candidates.retain_mut(|candidate| {
            let (row, column) = (candidate.row as usize, candidate.column as usize);
            let slack = level.profit[row] + level.price[column] - candidate.weight;
            let left = open[row] + open[self.rows + column] - across_gap(slack);
            let stays_in = self.stays_in(*candidate, left);
            if stays_in {
                candidate.weight = (left << step) + self.rest(*candidate).units(unit);
            }
            stays_in
        });
        self.unit = unit;
    }

    /// `matrix` is only kept for its room.
    fn solve_level(&self, candidates: &[Candidate], matrix: &mut Vec<i64>) -> Solved<i64> {
        let earning = || candidates.iter().filter(|candidate| candidate.weight > 0);
        if self.cells.len() < LEAST_SPARSE_CELLS || earning().count() > self.cells.len() / SPARSE_SHARE {
            matrix.clear();
            matrix.resize(self.cells.len(), 0);
            earning().for_each(|it| matrix[it.row as usize * self.columns + it.column as usize] = it.weight);
            return self.solve_dense(matrix);
        }
        let edge =
            |it: &Candidate| ([it.row as usize, self.rows + it.column as usize].map(Player::new), it.weight);
        let rows: Vec<Player> = (0..self.rows).map(Player::new).collect();
        pricing::solve_sparse(
            &OwnedGraph::new(self.rows + self.columns, earning().map(edge)),
            &rows,
            bipartite::fastest,
        )
    }

    fn solve_dense(&self, weights: &[i64]) -> Solved<i64> {
        super::solve(weights, (self.rows, self.columns), (1 << self.room) - 1)
    }
}
