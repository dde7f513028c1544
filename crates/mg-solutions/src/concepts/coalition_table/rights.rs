//! The two ends between which the tau value lies, in O(2ⁿ).
//!
//! A player's *margin* b is what the others lose without it. Its *right* is the most that it keeps of a coalition's value
//! once all others there have their margins: the greatest v(S) − b(S), plus its own margin.

use mg_graph::Amount;
use mg_graph::internal::Int;

use super::{CoalitionTable, with_values};

impl CoalitionTable {
    pub(crate) fn rights_and_margins(&self) -> [Vec<Amount>; 2] {
        with_values!(self, values => {
            ends(values, self.player_count).map(|end| end.iter().map(|it| it.over(&self.denominator)).collect())
        })
    }
}

fn ends<V: Int>(values: &[V], count: usize) -> [Vec<V>; 2] {
    let everyone = values.len() - 1;
    let margins =
        Vec::from_iter((0..count).map(|player| values[everyone].clone() - &values[everyone - (1 << player)]));
    let mut rests = Vec::from_iter((0..count).map(|player| values[1 << player].clone() - &margins[player]));
    greatest_rest(values, &margins, V::ZERO, &mut rests);
    [rests.into_iter().zip(&margins).map(|(rest, margin)| rest + margin).collect(), margins]
}

/// The greatest v(S) − b(S) among `values`, where the later players have taken `paid`. It raises each member's rest to it.
fn greatest_rest<V: Int>(values: &[V], margins: &[V], paid: V, rests: &mut [V]) -> V {
    let Some((margin, earlier)) = margins.split_last() else { return values[0].clone() - &paid };
    let (without, with) = values.split_at(values.len() / 2);
    let best_with = greatest_rest(with, earlier, paid.clone() + margin, rests);
    rests[earlier.len()] = best_with.clone().max(rests[earlier.len()].clone());
    greatest_rest(without, earlier, paid, rests).max(best_with)
}
