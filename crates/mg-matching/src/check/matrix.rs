//! The checker for matrices.

use mg_graph::Amount;
use mg_graph::internal::{IBig, common_denominator, numerator_over, ratio};
use ndarray::ArrayRef2;

use super::check_gap;
use crate::cell::{Binary, sum};
use crate::{Assignment, Cell, Costs, Fault};

fn row_name(row: usize) -> String {
    format!("r{}", row + 1)
}

fn column_name(column: usize) -> String {
    format!("c{}", column + 1)
}

/// Each stored cell with its row and column: its number, or else its infinity or NaN.
fn cells_of(costs: &Costs) -> impl Iterator<Item = ((usize, usize), Result<Binary, f64>)> {
    costs.entries().map(|(place, (row, column))| {
        let nearest = costs.cells().nearest(row, column);
        (place, if nearest.is_finite() { Ok(costs.cells().binary(row, column)) } else { Err(nearest) })
    })
}

impl Assignment {
    /// Proves that this is the best assignment of `matrix`, or names the condition that fails.
    pub fn check<C: Cell>(&self, matrix: &ArrayRef2<C>) -> Result<(), Fault> {
        self.check_against(&Costs::dense(matrix.view()))
    }

    /// The same for a dense or sparse matrix.
    pub fn check_against(&self, costs: &Costs) -> Result<(), Fault> {
        let (rows, columns) = (self.row_cover(), self.column_cover());
        if costs.shape() != (rows.len(), columns.len()) || self.columns().len() != rows.len() {
            return Err(Fault::OtherGame);
        }
        let pair_count = Amount::from(self.check_use(costs)?);
        let negative_row = rows.iter().position(Amount::is_negative).map(row_name);
        if let Some(name) = negative_row.or(columns.iter().position(Amount::is_negative).map(column_name)) {
            return Err(Fault::NegativeDual(format!("{name:?}")));
        }
        self.check_multiplier(costs, &pair_count)?;
        self.check_cover(costs)?;
        let bound = rows.iter().chain(columns).sum::<Amount>() + self.multiplier() * pair_count;
        check_gap(bound, &self.objective().gain(self.value().clone()))
    }

    /// Gives the number of pairs.
    fn check_use(&self, costs: &Costs) -> Result<usize, Fault> {
        let (mut taken, mut chosen) = (vec![false; costs.shape().1], vec![None; costs.shape().0]);
        for ((i, _), cell) in cells_of(costs).filter(|&((i, j), _)| self.columns()[i] == Some(j)) {
            chosen[i] = cell.ok();
        }
        for (i, j) in self.columns().iter().enumerate().filter_map(|(i, j)| Some((i, (*j)?))) {
            if std::mem::replace(taken.get_mut(j).ok_or(Fault::OtherGame)?, true) {
                return Err(Fault::Overmatched(column_name(j)));
            } else if chosen[i].is_none() {
                return Err(Fault::Forbidden(row_name(i), column_name(j)));
            }
        }
        let chosen = chosen.iter().flatten().copied();
        if sum(chosen.clone()) == *self.value() { Ok(chosen.count()) } else { Err(Fault::OtherGame) }
    }

    /// By the cover, a matching with one more pair gains at most the multiplier more. So there is none if even the
    /// worst cells would gain more than that.
    fn check_multiplier(&self, costs: &Costs, pair_count: &Amount) -> Result<(), Fault> {
        let objective = self.objective();
        let beyond_limit = self.multiplier() - objective.gain(self.limit());
        if !objective.must_be_largest(pair_count, &beyond_limit)? || self.is_full() {
            return Ok(());
        }
        let gains = cells_of(costs).filter_map(|(_, cell)| Some(objective.gain(cell.ok()?).amount()));
        let best_with_more = objective.gain(self.value().clone()) + self.multiplier();
        match gains.min() {
            Some(least) if &least * (pair_count + Amount::ONE) <= best_with_more => Err(Fault::NotLargest),
            _ => Ok(()),
        }
    }

    /// Compares whole numbers, since fractions would spend their time on common divisors.
    fn check_cover(&self, costs: &Costs) -> Result<(), Fault> {
        let amounts = self.row_cover().iter().chain(self.column_cover()).chain([self.multiplier()]);
        let common = common_denominator(amounts.map(ratio));
        let whole = |amount: &Amount| numerator_over(ratio(amount), &common);
        let rows: Vec<IBig> =
            self.row_cover().iter().map(|row| whole(row) + whole(self.multiplier())).collect();
        let columns: Vec<IBig> = self.column_cover().iter().map(whole).collect();
        let is_covered = |(i, j): (usize, usize), cell| match cell {
            Err(infinity) => self.objective().forbids(infinity),
            Ok(Binary { mantissa, exponent }) => {
                let gain = IBig::from(self.objective().gain(mantissa)) * &common;
                (&rows[i] + &columns[j]) << (-exponent).max(0) as usize >= gain << exponent.max(0) as usize
            }
        };
        match cells_of(costs).find(|&(place, cell)| !is_covered(place, cell)) {
            Some(((i, j), _)) => Err(Fault::Uncovered(row_name(i), column_name(j))),
            None => Ok(()),
        }
    }
}
