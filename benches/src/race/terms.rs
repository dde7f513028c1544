//! The races of a given number of pairs, of minimums and of quantities.

use anyhow::{Context, Result};
use mg_graph::internal::Random;
use mg_graph::ndarray::Array2;
use mg_graph::{Amount, Game, IntoAmount};
use mg_matching::{Objective, pairing};
use mg_solutions::{Control, Limits, trade, verify};

use super::instance::Source;
use super::measurement::{Outcome, timed};
use crate::families;
use crate::networks::fraction;

/// The cheapest matching with 98% of the most pairs.
pub fn some_pairs(source: &Source) -> Result<Outcome> {
    let network = &source.network()?;
    let count = pairing(network, Objective::LightestOfMostPairs).pairs().len() * 98 / 100;
    timed(|| anyhow::Ok(pairing(network, Objective::LightestOf(count))), |found, _| Ok(found.check(network)?))
}

/// The least cost of the most pairs, where each of the second side takes up to three of the first, and at least `least`.
pub fn places(source: &Source, least: usize, control: &Control) -> Result<Outcome> {
    let game = &source.game()?;
    let sides = game.as_ref().market().context("the game is no market")?;
    let [minimums, capacities] = [[0, least], [1, 3]]
        .map(|of_sides| Vec::from_iter(sides.iter().map(|&side| of_sides[usize::from(side != sides[0])])));
    cheapest(game, &Limits::capacities(&capacities).at_least(&minimums), control)
}

/// A matrix of costs, and random masses for its rows and then its columns. Each side's add up to 1, as floats do.
pub fn masses_and_costs(source: &Source) -> Result<(Vec<f64>, Array2<f64>)> {
    let (costs, random) = (source.matrix(families::costs)?, &mut Random::new(2));
    let masses = [costs.nrows(), costs.ncols()].map(|count| {
        let drawn = Vec::from_iter((0..count).map(|_| fraction(random)));
        let total: f64 = drawn.iter().sum();
        Vec::from_iter(drawn.iter().map(|mass| mass / total))
    });
    Ok((masses.concat(), costs))
}

pub fn quantities(source: &Source, control: &Control) -> Result<Outcome> {
    let (masses, costs) = masses_and_costs(source)?;
    let masses = masses.into_iter().map(IntoAmount::into_amount).collect::<Result<Vec<Amount>, _>>()?;
    cheapest(&Game::from_market(&costs)?, &Limits::quantities(masses), control)
}

fn cheapest(game: &Game, limits: &Limits, control: &Control) -> Result<Outcome> {
    timed(
        || trade(game.as_ref(), limits, Objective::LightestOfMostPairs, control),
        |found, measurement| {
            measurement.note = Some(format!("costs {:.9}", found.value(game.as_ref()).to_f64()));
            Ok(verify::trade(game.as_ref(), limits, &found)?)
        },
    )
}
