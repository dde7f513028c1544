//! The search for the imputation with the fewest blocking pairs.
//!
//! An imputation covers every edge that does not block it. So a set of edges can hold all the blocking pairs exactly
//! when dropping it *saves* the gap: the least cover of the other edges weighs no more than the heaviest matching.
//!
//! [`greedy`] looks for small sets that save enough, and [`proof`] shows that smaller ones cannot. They take turns
//! by counted work, never by the clock, until the [`record`] of both bounds closes.
//!
//! All amounts in this module are doubled, which makes them whole numbers.

mod branch;
mod cover;
mod greedy;
mod knapsack;
mod meter;
mod proof;
mod record;
mod regions;
#[cfg(test)]
mod tests;
mod trim;

use mg_graph::internal::{Graph, IndexVec, Int};
use mg_graph::{Edge, Player};

use self::cover::Cover;
use self::greedy::Greedy;
use self::record::Record;
use super::matchings::Matchings;
use crate::Control;

/// The best imputation that was found.
pub(crate) struct Found<W> {
    pub(crate) payoffs_x2: IndexVec<Player, W>,
    /// Its blocking pairs, with what they lack.
    pub(crate) lacks_x2: Vec<(Edge, W)>,
    /// No imputation has fewer.
    pub(crate) lower_bound: usize,
}

/// Searches until the bounds meet, or either tells whether `most` can be reached, or `control` stops it.
pub(crate) fn run<W: Int>(
    graph: Graph<W>,
    matchings: &Matchings<W>,
    most: Option<usize>,
    control: &Control,
) -> Found<W> {
    let budget = matchings.integral.value(graph).twice();
    let gap = matchings.fractional.value_x2() - &budget;
    let adjacency = graph.adjacency();
    let whole = Cover::of_game(graph, &adjacency, &matchings.fractional);
    let mut record = Record::new(&whole, budget, most, control);
    let least = branch::fewest_to_lose(&whole.support(), gap.clone()).expect("the value is not negative");
    if record.raise(least).is_ok() {
        let Err(meter::Halt) = proof::run(&whole, &mut Greedy::new(whole.clone(), gap, &mut record));
    }
    let (payoffs_x2, lower_bound) = record.finish();
    Found { lacks_x2: trim::blocking(graph, &payoffs_x2).collect(), payoffs_x2, lower_bound }
}
