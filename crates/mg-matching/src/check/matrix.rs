//! The checker for matrices.

use mg_graph::Amount;
use mg_graph::internal::{IBig, common_denominator, numerator_over, ratio};
use ndarray::ArrayRef2;

use super::check_gap;
use crate::cell::{Cell, total};
use crate::{Assignment, Fault};

fn row_name(row: usize) -> String {
    format!("r{}", row + 1)
}

fn column_name(column: usize) -> String {
    format!("c{}", column + 1)
}

impl Assignment {
    /// Proves that this is the best assignment of `matrix`, or names the condition that fails.
    pub fn check<C: Cell>(&self, matrix: &ArrayRef2<C>) -> Result<(), Fault> {
        let (rows, columns) = (self.row_cover(), self.column_cover());
        if matrix.dim() != (rows.len(), columns.len()) || self.columns().len() != rows.len() {
            return Err(Fault::OtherGame);
        }
        let pair_count = Amount::from(self.check_use(matrix)?);
        let negative_row = rows.iter().position(Amount::is_negative).map(row_name);
        if let Some(name) = negative_row.or(columns.iter().position(Amount::is_negative).map(column_name)) {
            return Err(Fault::NegativeDual(format!("{name:?}")));
        }
        self.check_multiplier(matrix, &pair_count)?;
        self.check_cover(matrix)?;
        let bound = rows.iter().chain(columns).sum::<Amount>() + self.multiplier() * pair_count;
        check_gap(bound, &self.objective().gain(self.value().clone()))
    }

    /// Gives the number of pairs.
    fn check_use<C: Cell>(&self, matrix: &ArrayRef2<C>) -> Result<usize, Fault> {
        let (mut taken, mut chosen) = (vec![false; matrix.ncols()], Vec::new());
        for (i, j) in self.columns().iter().enumerate().filter_map(|(i, j)| Some((i, (*j)?))) {
            chosen.push(*matrix.get([i, j]).ok_or(Fault::OtherGame)?);
            if std::mem::replace(&mut taken[j], true) {
                return Err(Fault::Overmatched(column_name(j)));
            } else if !matrix[[i, j]].nearest().is_finite() {
                return Err(Fault::Forbidden(row_name(i), column_name(j)));
            }
        }
        if total(chosen.iter().copied()) == *self.value() { Ok(chosen.len()) } else { Err(Fault::OtherGame) }
    }

    /// By the cover, a matching with one more pair gains at most the multiplier more. So there is none if even the
    /// worst cells would gain more than that.
    fn check_multiplier<C: Cell>(&self, matrix: &ArrayRef2<C>, pair_count: &Amount) -> Result<(), Fault> {
        if !self.objective().must_be_largest(pair_count, self.multiplier())? {
            return Ok(());
        }
        let finite = matrix.iter().copied().filter(|cell| cell.nearest().is_finite());
        let least_gain = finite.reduce(|a, b| if (a < b) == self.objective().minimizes() { b } else { a });
        let Some(least) = least_gain.filter(|_| !self.is_full()) else { return Ok(()) };
        let [least, own] =
            [total([least].into_iter()), self.value().clone()].map(|it| self.objective().gain(it));
        if least * (pair_count + Amount::ONE) > own + self.multiplier() {
            Ok(())
        } else {
            Err(Fault::NotLargest)
        }
    }

    /// Compares whole numbers, since fractions would spend their time on common divisors.
    fn check_cover<C: Cell>(&self, matrix: &ArrayRef2<C>) -> Result<(), Fault> {
        let amounts = self.row_cover().iter().chain(self.column_cover()).chain([self.multiplier()]);
        let common = common_denominator(amounts.map(ratio));
        let whole = |amount: &Amount| numerator_over(ratio(amount), &common);
        let rows: Vec<IBig> =
            self.row_cover().iter().map(|row| whole(row) + whole(self.multiplier())).collect();
        let columns: Vec<IBig> = self.column_cover().iter().map(whole).collect();
        let is_covered = |(i, j): (usize, usize), cell: C| {
            if !cell.nearest().is_finite() {
                return self.objective().forbids(cell.nearest());
            }
            let (cover, exponent) = (&rows[i] + &columns[j], cell.binary().exponent);
            let gain = self.objective().gain(cell.binary().mantissa()) * &common;
            cover << (-exponent).max(0) as usize >= gain << exponent.max(0) as usize
        };
        match matrix.indexed_iter().find(|&(place, &cell)| !is_covered(place, cell)) {
            Some(((i, j), _)) => Err(Fault::Uncovered(row_name(i), column_name(j))),
            None => Ok(()),
        }
    }
}
