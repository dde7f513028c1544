//! Judging an answer about points: a matching whose pairs were never listed, and what any answer says of the points.

use std::collections::HashMap;

use mg_graph::io::json::Json;
use mg_graph::{Amount, Player, SignedGame};
use mg_matching::{Objective, Proof, Selection};
use mg_solutions::verify;

use super::evidence;
use super::flaw::{Flaw, require};
use super::judge::{Proven, has_count};
use super::market::best_trade;
use super::statements::{Statements, distinct_members};
use crate::balance::Balance;
use crate::command::Command;
use crate::instance::Instance;
use crate::key::Key;

pub(super) fn judge(
    instance: &Instance,
    command: Command,
    objective: Objective,
    mut result: Statements,
    mut proof: Statements,
) -> Proven {
    let points = instance
        .points()
        .ok_or_else(|| Flaw::Unproven("the result is about points, and this game lists its pairs".into()))?;
    require(command == Command::of_objective(objective), &format!("{command} has no such proof"))?;
    require(result.optional(Key::Allocation).is_none(), "allocation must be null, as no split is proven")?;
    let (game, limits, has_units) = (instance.game(), &instance.limits(), instance.quantities.is_some());
    let pairs = pairs(game, result.required(Key::Pairs)?)?;
    let units = match has_units {
        true => evidence::units(result.required(Key::Units)?, pairs.len())?,
        false => vec![Amount::ONE; pairs.len()],
    };
    let (volume, mut stems) = (units.iter().sum::<Amount>(), Vec::new());
    let mut stem = |stored: Json| {
        stems.push(pair(game, stored)?);
        Ok(stems.len() - 1)
    };
    let has_stems = instance.true_capacities().is_some();
    let (duals, blossoms) = evidence::duals(game, Player::index, &mut proof, has_stems.then_some(&mut stem))?;
    let proof = Proof::new(duals, blossoms, proof.amount(Key::Multiplier)?, Vec::new());
    let mut left = limits.most().to_vec();
    pairs.iter().zip(&units).for_each(|(ends, units)| ends.iter().for_each(|&end| left[end] -= units));
    let of_options: Amount =
        game.outside_options().into_iter().flatten().zip(&left).map(|(each, left)| each * left).sum();
    let value = result.amount(Key::Value)? - of_options;
    let weights = pairs
        .iter()
        .zip(&units)
        .filter_map(|(&[u, v], units)| Some(Amount::from(points.weight(u, v)?) * units));
    let total = weights.sum::<Amount>() * points.unit();
    let selection =
        Selection::new(objective, pairs.into_iter().zip(units).collect(), total.clone(), proof, stems);
    verify::selection(points, instance.terms_of_source(limits), &selection)?;
    require(value == total, &format!("value is off by {}", &value - &total))?;
    has_count(objective, &volume)?;
    result.agree(Key::Perfect, &left.iter().all(Amount::is_zero))?;
    Ok(best_trade(if objective.wants_most_pairs() { objective } else { instance.aim() }, has_units)
        + ", among all pairs of the points")
}

/// The unit, the metric and the balance follow from the points and the pairs, whatever is proven of those.
pub(super) fn check_description(instance: &Instance, result: &mut Statements) -> Result<(), Flaw> {
    let Some(points) = instance.points() else { return Ok(()) };
    result.agree(Key::Metric, &points.rule().to_owned())?;
    result.agree(Key::Unit, points.unit())?;
    let Some(stated) = result.optional(Key::Balance) else { return Ok(()) };
    let listed = result.peek(Key::Pairs).ok_or_else(|| Flaw::Unproven("a balance needs pairs".into()))?;
    let pairs = pairs(instance.game(), listed)?;
    let units = result.peek(Key::Units).filter(|_| instance.quantities.is_some());
    let units = units.map(|list| evidence::units(list, pairs.len())).transpose()?;
    let with_units = |(at, ends): (usize, _)| (ends, units.as_ref().map(|all| all[at].to_f64()));
    let balances = Balance::of(points, pairs.into_iter().enumerate().map(with_units).collect());
    let stated = HashMap::<_, _>::from_iter(distinct_members(stated)?);
    require(stated.len() == balances.len(), "balance must have each covariate")?;
    for balance in &balances {
        let cause = &format!("the balance of {:?} is not that of these pairs", balance.covariate);
        let figures =
            stated.get(balance.covariate).map(|it| distinct_members(*it)).transpose()?.unwrap_or_default();
        require(figures.len() == Balance::FIGURES.len(), cause)?;
        for (name, figure) in figures {
            let figure = (figure.raw != "null").then(|| figure.amount()).transpose()?;
            require(
                Balance::FIGURES.into_iter().zip(balance.figures()).any(|it| it == (&name, figure.as_ref())),
                cause,
            )?;
        }
    }
    Ok(())
}

fn pair(game: &SignedGame, names: Json) -> Result<[usize; 2], Flaw> {
    let [u, v] = evidence::two(names)?;
    Ok([evidence::player(game, &u.text()?)?.index(), evidence::player(game, &v.text()?)?.index()])
}

fn pairs(game: &SignedGame, list: Json) -> Result<Vec<[usize; 2]>, Flaw> {
    list.array()?.into_iter().map(|names| pair(game, names)).collect()
}
