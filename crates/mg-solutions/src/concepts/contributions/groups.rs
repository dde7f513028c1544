//! The Shapley and Banzhaf values of groups that own the players.

use mg_graph::internal::{Graph, Int, UBig};
use mg_graph::{Game, with_graph};

use super::{Contributions, Sampling};
use crate::common::weighting::Weighting;
use crate::concepts::grouping::{group_count, members};
use crate::{CoalitionTable, Control, Error};

/// The [`shapley`](crate::shapley) value of the groups of [`CoalitionTable::from_groups`]. It is exact where that takes
/// them, and estimated for any greater number.
pub fn shapley_of_groups(
    game: &Game,
    groups: &[usize],
    sampling: &Sampling,
    control: &Control,
) -> Result<Contributions, Error> {
    of_game(game, groups, Weighting::Shapley, sampling, control)
}

/// Like [`shapley_of_groups`], for the raw [`banzhaf`](crate::banzhaf) value.
pub fn banzhaf_of_groups(
    game: &Game,
    groups: &[usize],
    sampling: &Sampling,
    control: &Control,
) -> Result<Contributions, Error> {
    of_game(game, groups, Weighting::Banzhaf, sampling, control)
}

fn of_game(
    game: &Game,
    groups: &[usize],
    weighting: Weighting,
    sampling: &Sampling,
    control: &Control,
) -> Result<Contributions, Error> {
    let count = group_count(game, groups)?;
    with_graph!(game, graph => among_groups(graph, game.denominator(), groups, count, weighting, sampling, control))
}

pub(crate) fn among_groups<W: Int>(
    graph: Graph<W>,
    denominator: &UBig,
    groups: &[usize],
    count: usize,
    weighting: Weighting,
    sampling: &Sampling,
    control: &Control,
) -> Result<Contributions, Error> {
    sampling.validate()?;
    if sampling.forced || !CoalitionTable::holds(graph, count) {
        let estimate = sampling.estimate(graph, denominator, &members(groups, count)?, weighting, control)?;
        return Ok(Contributions::Estimated(estimate));
    }
    let table = CoalitionTable::from_grouped_graph(graph, denominator, groups, count, control)?;
    Ok(Contributions::Exact(table.mean_contributions(weighting)))
}
