//! The point of the core or least core whose sorted slacks are lexicographically greatest.
//!
//! That is a minimum balancing of the digraph of [`slacks`](super::slacks). The least core adds one equation, which
//! [`budget`] turns into held rows.

use mg_graph::Amount;
use mg_graph::internal::{Graph, Int, UBig, long_bytes};
use mg_matching::internal::{Fractional, Integral};

use super::balance::{COPIES_OF_A_PAYOFF, balance};
use super::matchings::{Matchings, Solved};
use super::slacks::Face;
use super::{budget, parallel};
use crate::common::evidence::Budget;
use crate::{Allocation, Control, Error};

/// With a core that is not empty, unconnected parts share nothing.
pub(crate) fn of_core<W: Int>(
    graph: Graph<W>,
    denominator: &UBig,
    matchings: &Matchings<W>,
    control: &Control,
) -> Result<Allocation, Error> {
    let solve = |graph: Graph<W>, fractional: &Fractional<W>, integral: &Integral<W>| {
        let face = Face::core(&integral.mate, fractional.cover_x2.clone());
        of_face(graph, denominator, face, None, control).map(|(allocation, _)| allocation)
    };
    if matchings.parts.is_empty() {
        return solve(graph, &matchings.fractional, &matchings.integral);
    }
    let allocations = parallel::try_map(matchings.parts.len(), |at| {
        let Solved { part, fractional, integral } = &matchings.parts[at];
        solve(part.owned.graph(), fractional, integral)
    })?;
    let mut payoffs = vec![Amount::ZERO; graph.player_count];
    for (solved, allocation) in matchings.parts.iter().zip(allocations) {
        for (player, payoff) in solved.part.players.iter().zip(Vec::from(allocation)) {
            payoffs[player.index()] = payoff;
        }
    }
    Ok(payoffs.into())
}

/// The point of a face with the greatest sorted slacks, among those whose doubled payoffs add up to `budget_x2`.
pub(crate) fn of_face<W: Int>(
    graph: Graph<W>,
    denominator: &UBig,
    face: Face<W>,
    budget_x2: Option<W>,
    control: &Control,
) -> Result<(Allocation, Budget), Error> {
    let slacks = face.into_slacks(graph);
    let free = balance(&slacks.digraph, None, control)?;
    let (potentials, budget) = match budget_x2 {
        Some(budget_x2) => budget::meet(&slacks, free, &budget_x2, control)?,
        None => (free, Budget::default()),
    };
    // Balancing has charged for one payoff at each node, but many players may share a node.
    let of_players: u64 = slacks.plus.iter().map(|&node| long_bytes(&potentials[node])).sum();
    control
        .charge(COPIES_OF_A_PAYOFF * of_players.saturating_sub(potentials.iter().map(long_bytes).sum()))?;
    let allocation = slacks.allocation(&potentials, denominator);
    Ok((allocation, budget))
}
