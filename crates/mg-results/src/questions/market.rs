//! `matching` and `stable` by one flow: under minimums or quantities, or for a given number of pairs under capacities.

use mg_graph::{Amount, Player, Side, SignedGame};
use mg_solutions::{Allocation, Limits, Trade};

use super::finding::{Outcome, found};
use super::{Asked, require_count};
use crate::answer::{Answer, Format, Names, Pair, Payees, Value, among, listed, pair_count};
use crate::certificate::Certificate;
use crate::command::Command;
use crate::instance::Instance;
use crate::key::Key;

pub(super) fn solve(Asked { instance, control, .. }: &mut Asked, command: Command) -> Outcome {
    let (game, limits) = (instance.game(), instance.limits());
    let best = if command == Command::Stable {
        mg_solutions::prices(instance.plain()?, &limits, control)?.0
    } else {
        mg_solutions::trade(game, &limits, instance.aim(), control)?
    };
    require_count(
        best.objective,
        &best.volume(),
        if instance.quantities.is_some() { "units" } else { "pairs" },
    )?;
    found(move |instance, answer| {
        describe(command, instance, &limits, &best, answer);
        answer.certify(|| Certificate::of_trade(command, instance, &best));
        Ok(())
    })
}

pub(super) fn describe(
    command: Command,
    instance: &Instance,
    limits: &Limits,
    best: &Trade,
    answer: &mut Answer,
) {
    let (game, has_units, has_prices) =
        (instance.game(), instance.quantities.is_some(), command == Command::Stable);
    let payees = &Payees::with_units(game, limits.most());
    let worth = payees.worth(&best.value(game));
    let per_unit = |player: Player| game.payoff(player, &best.duals[player.index()]);
    let pairs = || {
        best.units.iter().map(|(edge, units)| {
            let shares = has_prices.then(|| game.pair(*edge).map(|end| per_unit(end) * units).into());
            Pair { shares, units: has_units.then(|| units.clone().into()), ..Pair::new(game, *edge) }
        })
    };
    if has_prices {
        answer.key(Key::Stable, true);
    }
    if has_units {
        tell(game, limits, best, &worth, answer);
        answer.options_within(game, &worth, pairs());
    } else {
        let edges = Vec::from_iter(best.units.iter().map(|it| it.0));
        answer.best_within(best.objective, game, &edges, instance.capacities.as_deref(), worth);
    }
    if instance.minimums().is_some() {
        answer.say("Every minimum is met.");
    }
    if !has_prices {
        answer.key(Key::Perfect, best.volume() * Amount::from(2) == limits.most().iter().sum());
    }
    answer.pairs_with(game, pairs().collect(), [has_units, has_prices]);
    if has_prices {
        let totals: Allocation =
            best.duals.iter().zip(limits.most()).map(|(each, count)| each * count).collect();
        let players = || totals.iter().map(|it| it.0);
        answer.stability_verdict(true);
        answer.key_with(Key::Allocation, || Value::payoffs(payees, &totals));
        answer.key_with(Key::PerUnit, || {
            Value::object(players().map(|it| (game.name_of(it), per_unit(it).into())))
        });
        answer.keep_split(payees, &totals);
        // CSV has the pairs.
        if answer.format() != Format::Csv {
            let rows = totals
                .iter()
                .map(|(it, total)| [game.value(it), payees.payoff(it, total).into(), per_unit(it).into()]);
            answer.table(answer.paid_title(), ["player", "payoff", "per_unit"], rows);
        }
    }
}

/// Gives the value under quantities, and says who has units left.
fn tell(game: &SignedGame, limits: &Limits, best: &Trade, worth: &Amount, answer: &mut Answer) {
    answer.key(Key::Value, worth);
    let (value, volume) = (answer.show(worth), best.volume());
    let moved = format!(
        "{} unit{} in {}",
        answer.show(&volume),
        if volume == Amount::ONE { "" } else { "s" },
        pair_count(game, best.units.len())
    );
    let (earns, total) = (answer.either("earns", "costs"), answer.best_total());
    answer.say(format!(
        "The best trade {earns} {value}, {total}{} {moved}.",
        if best.objective.wants_most_pairs() { " for" } else { ", with" }
    ));
    let mut left = limits.most().to_vec();
    for (edge, units) in &best.units {
        game.network().ends(edge.index()).into_iter().for_each(|end| left[end] -= units);
    }
    if left.iter().all(Amount::is_zero) {
        answer.say("Every unit is traded.");
    }
    for side in [None, Some(Side::Left), Some(Side::Right)] {
        let is_listed = |&it: &usize| left[it].is_positive() && game.market().map(|sides| sides[it]) == side;
        let players = Vec::from_iter((0..left.len()).filter(is_listed).map(Player::new));
        if !players.is_empty() {
            let rest = answer.show(&players.iter().map(|it| &left[it.index()]).sum());
            let among = side.map_or_else(String::new, |side| format!(" {}", among(game, side)));
            answer.say(format!("With units left{among}, {rest} in all: {}.", listed(game, &players)));
        }
    }
}
