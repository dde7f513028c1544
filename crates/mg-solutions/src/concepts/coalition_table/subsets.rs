//! The value of every coalition of a matching game, in O(2ⁿ·n).
//!
//! A coalition's last player `u` stays single or takes a partner `p`: `v(S) = max(v(S − u), w_up + v(S − u − p))`.

use mg_graph::internal::{Graph, Int};
use rayon::prelude::*;

use super::Coalition;
use crate::{Control, Error, Progress};

/// Tables below this size are done in no time, and on one thread.
const BLOCK: usize = 1 << 12;

pub(super) fn values<V: Int>(graph: Graph<V>, control: &Control) -> Result<Vec<V>, Error> {
    let mut values = vec![V::ZERO; 1 << graph.player_count];
    let (adjacency, size) = (graph.adjacency(), values.len());
    for last in graph.players() {
        let (without, with) = values[..2 << last.index()].split_at_mut(1 << last.index());
        if size > BLOCK {
            control.report(Progress::counting("valuing coalitions", without.len(), Some(size)))?;
        }
        let (mut partners, mut weights) = (0, vec![V::ZERO; graph.player_count]);
        for link in &adjacency[last] {
            partners |= 1 << link.to.index();
            weights[link.to.index()] = link.weight.clone();
        }
        with.par_iter_mut().enumerate().with_min_len(BLOCK).for_each(|(others, value)| {
            let paired = |partner: usize| without[others ^ 1 << partner].clone() + &weights[partner];
            let choices = Coalition(others & partners).players().map(|partner| paired(partner.index()));
            *value = choices.fold(without[others].clone(), V::max);
        });
    }
    Ok(values)
}
