//! Finding broken rows by one pass over a table, exactly and in the table's own integers.
//!
//! A coalition's payoff is its column's plus its row's. Each of those is split into a whole number of small units and
//! a remainder. The whole numbers decide unless they fall one unit short, and then the remainders do. Likewise a
//! coalition is settled when its column's signature is the opposite of its row's, so signatures are just numbered.

use std::collections::HashMap;

use mg_graph::Player;
use mg_graph::internal::{IBig, IndexVec, Int};
use rayon::prelude::*;

use super::{Coalition, CoalitionTable, column_players, with_values};
use crate::engines::lp_sequence::{Claim, Separator, Trial, deepest};
use crate::{Control, Error};

/// Small units to one of the table's. Under an imputation no sum here exceeds 256 of the largest value, so this fits.
const UNITS: i64 = 32;

pub(super) struct Scan<'a> {
    table: &'a CoalitionTable,
    /// For the columns and for the rows: numbers that are equal exactly for a settled coalition.
    classes: [Vec<usize>; 2],
}

impl<'a> Scan<'a> {
    pub(super) fn new(table: &'a CoalitionTable) -> Self {
        Self { table, classes: Default::default() }
    }

    /// The worst broken coalition of each row.
    fn worst<V: Int>(&self, values: &[V], trial: &Trial) -> Vec<Coalition> {
        let [columns, rows] = half_sums(&trial.payoffs);
        let split = |paid: IBig| {
            let paid = paid * UNITS;
            let remainder = (&paid % &trial.factor + &trial.factor) % &trial.factor;
            (V::narrow(&((paid - &remainder) / &trial.factor)), remainder)
        };
        let (wholes, remainders): (Vec<V>, Vec<IBig>) = columns.into_iter().map(split).unzip();
        let (units, one) = (V::from(UNITS), V::from(1));
        let worst_in_row = |(row, (values, paid)): (usize, (&[V], IBig))| {
            let (whole, remainder) = split(paid - &trial.bar);
            let (carry_from, class) = (&trial.factor - remainder, self.classes[1][row]);
            let (mut least, mut worst) = (-whole.clone(), None);
            let barely = least.clone() - &one;
            for (column, (value, paid)) in values.iter().zip(&wholes).enumerate() {
                let room = paid.clone() - &(value.clone() * &units);
                if room < least
                    && self.classes[0][column] != class
                    && (room < barely || remainders[column] < carry_from)
                {
                    (least, worst) = (room, Some(column));
                }
            }
            Some((least + &whole, Coalition(row * values.len() + worst?)))
        };
        let grid = values.par_chunks(wholes.len()).zip(rows).enumerate().with_min_len(64);
        deepest(grid.filter_map(worst_in_row).collect(), self.table.player_count).collect()
    }
}

impl Separator for Scan<'_> {
    fn settle(&mut self, signatures: IndexVec<Player, IBig>) {
        let [columns, rows] = half_sums(&signatures);
        let mut numbers = HashMap::new();
        let mut number = |signature: IBig| {
            let next = numbers.len();
            *numbers.entry(signature).or_insert(next)
        };
        self.classes[0] = columns.into_iter().map(&mut number).collect();
        self.classes[1] = rows.into_iter().map(|signature| number(-signature)).collect();
    }

    fn broken(&mut self, trial: &Trial, _: &Control) -> Result<Vec<Claim>, Error> {
        let claim =
            |found: Coalition| Claim { members: found.players().collect(), value: self.table.scaled(found) };
        Ok(with_values!(self.table, values => self.worst(values, trial)).into_iter().map(claim).collect())
    }
}

/// The sum of the players' amounts for each column, and for each row.
fn half_sums(amounts: &[IBig]) -> [Vec<IBig>; 2] {
    let halves: [&[IBig]; 2] = amounts.split_at(column_players(amounts.len())).into();
    halves.map(|half| {
        half.iter().fold(vec![IBig::ZERO], |mut sums, amount| {
            (0..sums.len()).for_each(|without| sums.push(&sums[without] + amount));
            sums
        })
    })
}
