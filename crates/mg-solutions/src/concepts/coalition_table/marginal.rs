//! The Shapley and Banzhaf values of a table, in O(2ⁿ).
//!
//! Both pay player `u` the sum of `p(|S|) · (v(S + u) − v(S))` over the coalitions `S` without it. For Shapley
//! `p(k) = k!·(n − 1 − k)!/n!`, and for Banzhaf `p(k) = 1/2ⁿ⁻¹`. With the table as a grid, a player belongs to whole
//! rows or to whole columns. So it is enough to add up each row and each column, by size of coalition.

use mg_graph::internal::{IBig, Int, UBig};

use super::{CoalitionTable, column_players, with_values};
use crate::Allocation;
use crate::common::weighting::Weighting;
use crate::engines::parallel;

// The values' width allows sums of 2¹³ terms, and so of a row.
const _: () = assert!(CoalitionTable::MAX_PLAYERS.div_ceil(2) <= 13);

impl Weighting {
    /// `p(0)` to `p(n − 1)`, over a common denominator.
    fn chances(self, player_count: usize) -> (Vec<UBig>, UBig) {
        let factorial = |number: usize| (1..=number).map(UBig::from).product::<UBig>();
        match self {
            Self::Shapley => {
                let orders = |size| factorial(size) * factorial(player_count - 1 - size);
                ((0..player_count).map(orders).collect(), factorial(player_count))
            }
            Self::Banzhaf => (vec![UBig::ONE; player_count], UBig::ONE << player_count.saturating_sub(1)),
        }
    }
}

impl CoalitionTable {
    /// What each player adds to those before it, on average over all orders of arrival.
    pub fn shapley(&self) -> Allocation {
        self.mean_contributions(Weighting::Shapley)
    }

    /// What each player adds to a coalition of the others, on average. These need not add up to the total.
    pub fn banzhaf(&self) -> Allocation {
        self.mean_contributions(Weighting::Banzhaf)
    }

    pub(crate) fn mean_contributions(&self, weighting: Weighting) -> Allocation {
        let (chances, common) = weighting.chances(self.player_count);
        let denominator = common * &self.denominator;
        let sums = with_values!(self, values => weighted_sums(values, &chances));
        sums.iter().map(|sum| sum.over(&denominator)).collect()
    }
}

fn weighted_sums<V: Int>(values: &[V], chances: &[UBig]) -> Vec<IBig> {
    let low = column_players(chances.len());
    let (high, width) = (chances.len() - low, 1 << low);
    let size = |bits: usize| bits.count_ones() as usize;
    let column_sums = |row_size| {
        let mut sums = vec![V::ZERO; width];
        for (_, row) in values.chunks(width).enumerate().filter(|&(row, _)| size(row) == row_size) {
            sums.iter_mut().zip(row).for_each(|(sum, value)| *sum += value);
        }
        sums
    };
    let row_sums = |row: &[V]| {
        let mut sums = vec![V::ZERO; low + 1];
        row.iter().enumerate().for_each(|(column, value)| sums[size(column)] += value);
        sums
    };
    let columns: Vec<_> = parallel::map(high + 1, column_sums);
    let rows: Vec<_> = parallel::map(1 << high, |row| row_sums(&values[row * width..][..width]));
    let mut sums = share_out(low, chances, |column, row_size| columns[row_size][column].big());
    sums.extend(share_out(high, chances, |row, column_size| rows[row][column_size].big()));
    sums
}

/// The weighted sums of the `count` players of one half. `sum(part, k)` adds up the coalitions that consist of `part`
/// and `k` players of the other half.
fn share_out(count: usize, chances: &[UBig], sum: impl Fn(usize, usize) -> IBig) -> Vec<IBig> {
    let mut shares = vec![IBig::ZERO; count];
    for part in 0..1usize << count {
        let (mut as_member, mut as_outsider) = (IBig::ZERO, IBig::ZERO);
        for others in 0..=chances.len() - count {
            let (size, sum) = (part.count_ones() as usize + others, sum(part, others));
            as_member += size.checked_sub(1).map_or(IBig::ZERO, |before| &sum * &chances[before]);
            as_outsider -= chances.get(size).map_or(IBig::ZERO, |chance| &sum * chance);
        }
        for (player, share) in shares.iter_mut().enumerate() {
            *share += if part >> player & 1 == 1 { &as_member } else { &as_outsider };
        }
    }
    shares
}
