//! The best pairs, and the exact duals that follow from what the solver leaves.

use mg_graph::internal::IBig;
use ndarray::Array2;

use super::Cells;
use super::ceiling::Ceiling;
use crate::Aim;
use crate::cell::{Binary, Exact};

#[derive(Clone, Debug)]
pub(crate) struct Solved {
    /// Each row's column, and the cost there.
    pub(crate) pairs: Vec<Option<(u32, Binary)>>,
    pub(super) ceiling: Ceiling,
    pub(super) settled: Settled,
    pub(super) rest: Rest,
}

/// What is known of the duals, in floats that stand for 2^`shrink_bits` times as much.
#[derive(Clone, Debug)]
pub(super) struct Settled {
    /// No price is lower.
    pub(super) prices: Vec<f64>,
    /// No row pays more for a cell and its column. Where this is missing or infinite, the ceiling is all that is known.
    pub(super) outlays: Vec<f64>,
    pub(super) shrink_bits: i64,
}

impl Settled {
    #[inline]
    pub(super) fn exact(&self, float: f64) -> Binary {
        float.binary().doubled(self.shrink_bits)
    }
}

/// A cell that may be in an optimum.
#[derive(Clone, Copy, Debug)]
pub(super) struct Contender {
    pub(super) row: u32,
    pub(super) column: u32,
    /// Its place among the cells that its row stores.
    pub(super) at: u32,
    pub(super) cost: f64,
}

/// What the prices have beyond what is settled.
#[derive(Clone, Debug)]
pub(super) enum Rest {
    /// It follows from these cells, whose costs are exact, and nobody has asked for it yet.
    Open(Vec<Contender>),
    /// In units of 2 to this power. Columns that are missing have none.
    Known(Vec<IBig>, i64),
}

impl Default for Rest {
    fn default() -> Self {
        Self::Known(Vec::new(), 0)
    }
}

/// In units of 2^`unit`. None is below 0, and a profit and a price reach what their cell saves below the ceiling.
pub(crate) struct Duals {
    pub(crate) profits: Vec<IBig>,
    pub(crate) prices: Vec<IBig>,
    pub(crate) unit: i64,
}

impl Duals {
    /// Whole ones, for a matrix and a ceiling that are whole. Rounding prices down and profits up keeps every whole bound.
    pub(crate) fn whole(self) -> Self {
        let floor = |dual: IBig| (dual << self.unit.max(0) as usize) >> (-self.unit).max(0) as usize;
        let profits = self.profits.into_iter().map(|profit| -floor(-profit)).collect();
        Self { profits, prices: self.prices.into_iter().map(floor).collect(), unit: 0 }
    }
}

impl Solved {
    /// What a row costs alone.
    pub(crate) fn ceiling(&self) -> Binary {
        self.ceiling.own
    }

    /// Under the ceiling of the worst cell, the rows and columns that are left cost just that together. It fails if too many
    /// of their cells are forbidden, and none is if it `is_bounded`.
    pub(super) fn pair_the_rest(&mut self, cells: &dyn Cells, is_bounded: bool) -> bool {
        let rows = Vec::from_iter((0..self.pairs.len()).filter(|&row| self.pairs[row].is_none()));
        if rows.is_empty() {
            return true;
        }
        let mut is_free = vec![true; self.settled.prices.len()];
        self.pairs.iter().flatten().for_each(|&(column, _)| is_free[column as usize] = false);
        let mut columns = Vec::from_iter((0..is_free.len()).filter(|&column| is_free[column]));
        let is_forbidden = |row: usize, column: usize| cells.nearest(row, column).is_infinite();
        if !is_bounded {
            let faults = Array2::from_shape_fn((rows.len(), columns.len()), |(i, j)| {
                u8::from(is_forbidden(rows[i], columns[j]))
            });
            let Ok(fewest) = super::solve(&faults.view(), None, Aim::LOWEST) else { return false };
            columns = fewest.pairs.iter().flatten().map(|pair| columns[pair.0 as usize]).collect();
        }
        rows.into_iter().zip(columns).all(|(row, column)| {
            self.pairs[row] = Some((column as u32, self.ceiling.own));
            !is_forbidden(row, column)
        })
    }

    pub(crate) fn duals(&self) -> Duals {
        let (rest, rest_unit) = match &self.rest {
            Rest::Known(rest, unit) => (rest, *unit),
            Rest::Open(cells) => {
                let mut decided = self.clone();
                decided.decide(cells.iter().map(|it| (it.row, it.column, self.settled.exact(it.cost))));
                return Self { pairs: self.pairs.clone(), ..decided }.duals();
            }
        };
        let settled = self.settled.prices.iter().map(|&price| self.settled.exact(price));
        let costs =
            self.pairs.iter().flatten().map(|pair| pair.1).chain([self.ceiling.own, self.ceiling.used]);
        let unit = settled.clone().chain(costs).filter_map(Binary::last_digit).fold(rest_unit, i64::min);
        let mut prices = Vec::from_iter(settled.map(|price| price.big_units(unit)));
        prices.iter_mut().zip(rest).for_each(|(price, rest)| *price += rest << (rest_unit - unit) as usize);
        let [own, used] = [self.ceiling.own, self.ceiling.used].map(|it| it.big_units(unit));
        if own != used {
            lift(&mut prices, &used, &own);
        }
        let profit = |(column, cost): (u32, Binary)| &own - cost.big_units(unit) - &prices[column as usize];
        Duals {
            profits: self.pairs.iter().map(|pair| pair.map_or(IBig::ZERO, profit)).collect(),
            prices,
            unit,
        }
    }
}

/// Raises the ceiling from one that is beyond all paths. The widest gap between prices is then more than two costs, so no
/// row with a column above it has a cell below it. The prices above it rise with the ceiling, and so do the other rows' profits.
fn lift(prices: &mut [IBig], used: &IBig, own: &IBig) {
    let mut steps = Vec::from_iter(prices.iter().filter(|&it| it < used && !it.is_zero()).cloned());
    steps.extend([IBig::ZERO, used.clone()]);
    steps.sort_unstable();
    let widest =
        steps.windows(2).max_by_key(|ends| &ends[1] - &ends[0]).expect("there are two ends")[1].clone();
    prices.iter_mut().filter(|price| **price >= widest).for_each(|price| *price += own - used);
}
