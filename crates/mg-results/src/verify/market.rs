//! Judging what one flow found: a trade within limits, its prices, and their ranges.

use std::borrow::Cow;

use mg_graph::io::json::Json;
use mg_graph::{Amount, Edge, Game, Player, Side, SignedGame};
use mg_matching::Objective;
use mg_solutions::{Limits, PriceRange, Trade, verify};

use super::evidence;
use super::flaw::{Flaw, require};
use super::judge::{Proven, best_at, has_count};
use super::statements::{Statements, distinct_members};
use crate::answer::{Names, Payees};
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
    let (game, limits, has_units) = (instance.game(), &instance.limits(), instance.quantities.is_some());
    match (command, instance.plain()) {
        (Command::Ranges, Ok(game)) if has_units || instance.capacities.is_some() => {
            let units = units(game.as_ref(), proof.required(Key::Pairs)?, Some(proof.required(Key::Units)?))?;
            return ranges(
                game,
                limits,
                &Trade::new(objective, units, Vec::new(), Amount::ZERO, Vec::new()),
                result,
            );
        }
        (Command::Stable, Ok(_)) if has_units => {}
        _ if command == Command::of_objective(objective) => {}
        _ => return Err(Flaw::Unproven(format!("{command} has no such proof under these terms"))),
    }
    let pairs = result.required(Key::Pairs)?;
    let units = units(game, pairs, has_units.then(|| result.required(Key::Units)).transpose()?)?;
    let duals = evidence::allocation(game, proof.required(Key::Duals)?)?.into();
    let barrier = evidence::players(game, proof.required(Key::Barrier)?)?;
    let trade = Trade::new(objective, units, duals, proof.amount(Key::Multiplier)?, barrier);
    verify::trade(game, limits, &trade)?;
    has_count(objective, &trade.volume())?;
    result.demand(Key::Value, &Payees::with_units(game, limits.most()).worth(&trade.value(game)))?;
    result.agree(Key::Perfect, &(trade.volume() * Amount::from(2) == limits.most().iter().sum()))?;
    if command == Command::Stable {
        return prices(game, limits, &trade, pairs, result);
    }
    Ok(best_trade(objective, has_units))
}

pub(super) fn best_trade(objective: Objective, has_units: bool) -> Cow<'static, str> {
    let of_pairs = best_at(objective);
    if has_units { of_pairs.replace("matching", "trade").replace("pairs", "units").into() } else { of_pairs }
}

/// Without a list, each pair has one.
fn units(game: &SignedGame, pairs: Json, list: Option<Json>) -> Result<Vec<(Edge, Amount)>, Flaw> {
    let edges = evidence::edges(game, pairs)?;
    let Some(list) = list else { return Ok(edges.into_iter().map(|edge| (edge, Amount::ONE)).collect()) };
    let units = evidence::units(list, edges.len())?;
    Ok(edges.into_iter().zip(units).collect())
}

/// The trade has passed, so its duals leave no pair wanting a unit.
fn prices(game: &SignedGame, limits: &Limits, trade: &Trade, pairs: Json, mut result: Statements) -> Proven {
    require(
        !trade.duals.iter().any(Amount::is_negative),
        "no unit may be worth less than its outside option",
    )?;
    result.agree(Key::Stable, &true)?;
    let per_unit = evidence::allocation(game, result.required(Key::PerUnit)?)?;
    require(
        per_unit.iter().all(|(it, each)| *each == game.payoff(it, &trade.duals[it.index()])),
        "per_unit must be the duals",
    )?;
    let totals = evidence::allocation(game, result.required(Key::Allocation)?)?;
    let is_total = |(it, total): (Player, &Amount)| *total == &per_unit[it] * &limits.most()[it.index()];
    require(totals.iter().all(is_total), "allocation must be per_unit times the quantity")?;
    if let Some(payments) = result.optional(Key::Payments) {
        let (cause, payments) = ("payments must be per_unit times the units of each pair", payments.array()?);
        require(payments.len() == trade.units.len(), cause)?;
        for ((pair, shares), (_, units)) in pairs.array()?.into_iter().zip(payments).zip(&trade.units) {
            for (name, share) in evidence::two(pair)?.into_iter().zip(evidence::two(shares)?) {
                require(share.amount()? == &per_unit[evidence::player(game, &name.text()?)?] * units, cause)?;
            }
        }
    }
    Ok("the trade is the best, and at these prices no pair would trade otherwise".into())
}

fn ranges(game: &Game, limits: &Limits, trade: &Trade, mut result: Statements) -> Proven {
    let (signed, stated) = (game.as_ref(), result.required(Key::Ranges)?);
    let spans = by_player(signed, stated, |ends| {
        evidence::two(ends)?.map(bound).into_iter().collect::<Result<Vec<_>, _>>()
    })?;
    stated.check_sum(Vec::from_iter(spans.iter().flatten().flatten()).into_iter())?;
    let range = |(player, span): (Player, &Vec<Option<Amount>>)| -> Option<PriceRange> {
        let end = |at: usize| {
            let end = span[at ^ usize::from(signed.is_savings())].as_ref();
            end.map(|end| signed.without_option(end, &game.option(player)))
        };
        Some((end(0)?, end(1)))
    };
    let ranges: Option<Vec<_>> = game.players().zip(&spans).map(range).collect();
    let ranges = ranges.ok_or_else(|| Flaw::Unproven("a range is open at the wrong end".to_owned()))?;
    verify::prices(game, limits, trade, &ranges)?;
    result.agree(Key::CoreEmpty, &false)?;
    if let Some(buyers) = result.optional(Key::Buyers) {
        let mut buys = vec![false; game.player_count()];
        evidence::players(signed, buyers)?.into_iter().for_each(|buyer| buys[buyer.index()] = true);
        let joins =
            |edge| game.ends(edge).map(|end| buys[end.index()]).into_iter().filter(|&it| it).count() == 1;
        let is_side = |sides: &[Side]| {
            sides.iter().zip(&buys).all(|(side, it)| (*side == sides[0]) == (*it == buys[0]))
        };
        require(
            game.edges().all(joins) && signed.market().is_none_or(is_side),
            "buyers must be one side of the market",
        )?;
        for (key, favoured) in [(Key::BuyerOptimal, true), (Key::SellerOptimal, false)] {
            let Some(stated) = result.optional(key) else { continue };
            let end = |at: usize| &spans[at][usize::from((buys[at] == favoured) != signed.is_savings())];
            let agrees =
                by_player(signed, stated, bound)?.iter().enumerate().all(|(at, stated)| stated == end(at));
            require(agrees, &format!("{} must be the ends of the ranges", key.name()))?;
        }
    }
    Ok("these are the least and the greatest prices at which the market clears".into())
}

fn bound(end: Json) -> Result<Option<Amount>, Flaw> {
    Ok((end.raw != "null").then(|| end.amount()).transpose()?)
}

fn by_player<T: Clone>(
    game: &SignedGame,
    object: Json,
    read: impl Fn(Json) -> Result<T, Flaw>,
) -> Result<Vec<T>, Flaw> {
    let entry = |(name, value): (String, Json)| Ok((evidence::player(game, &name)?, read(value)?));
    evidence::for_all(game, distinct_members(object)?.into_iter().map(entry).collect::<Result<_, Flaw>>()?)
}
