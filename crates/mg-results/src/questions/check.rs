//! `check`.

use mg_graph::Game;
use mg_graph::text::counted;
use mg_solutions::{Allocation, Audit, Error};

use super::Asked;
use super::finding::{Outcome, of_game};
use crate::answer::{Answer, Names, Value, listed};
use crate::key::Key;

pub(super) fn solve(asked: &mut Asked) -> Outcome {
    let analysis = asked.instance.analysis()?;
    let payoffs = asked.request.split.clone().filter(|it| it.len() == analysis.game().player_count());
    let payoffs = payoffs.ok_or_else(|| Error::Unsupported("check needs a payoff for each player".into()))?;
    let split = Allocation::from(payoffs).less_options(analysis.game());
    let audit = analysis.audit(&split, asked.control)?;
    of_game(move |game, answer| describe(game, &split, &audit, answer))
}

/// `split` is of the surplus.
fn describe(game: &Game, split: &Allocation, audit: &Audit, answer: &mut Answer) {
    let [total, value] = [&split.total(), &audit.value].map(|surplus| game.worth(surplus));
    let [gets, below, pays_out, earn] =
        answer.either(["gets", "below", "pays out", "earn"], ["pays", "above", "collects", "must pay"]);
    answer.say(match split.iter().find(|(_, payoff)| payoff.is_negative()) {
        _ if audit.is_in_core => "The split is stable: it is in the core.".to_owned(),
        _ if audit.is_imputation => "The split is an imputation, but it is not stable.".to_owned(),
        Some((player, payoff)) => format!(
            "The split is no imputation: {} {gets} {}, which is {below} {}{}.",
            game.name(player),
            answer.show(&game.payoff(player, payoff)),
            if game.options().is_some() { "its outside option of " } else { "" },
            answer.show(&game.option(player))
        ),
        None => format!(
            "The split is no imputation: it {pays_out} {}, and the players {earn} {}.",
            answer.show(&total),
            answer.show(&value)
        ),
    });
    answer.say(match audit.blocking_pairs.len() {
        0 => "No pair blocks it.".to_owned(),
        count => format!(
            "It is blocked by {}, {} by {} in all.",
            counted(count, "pair"),
            answer.either("short", "overcharged"),
            answer.show(&audit.blocking_value)
        ),
    });
    if !audit.worst_coalition.is_empty() {
        let (members, excess) = (listed(game, &audit.worst_coalition), &audit.worst_excess);
        let [worse, better, could] =
            answer.either(["less", "more", "could earn"], ["more", "less", "would pay"]);
        let outcome = match excess.is_negative() {
            true => format!("{} {worse} than", answer.show(&-excess)),
            false if excess.is_zero() => "just what".to_owned(),
            false => format!("{} {better} than", answer.show(excess)),
        };
        answer.say(format!("The worst-off coalition ({members}) {gets} {outcome} it {could} on its own."));
    }
    answer.key(Key::Value, value);
    answer.key(Key::Total, total);
    answer.key(Key::Imputation, audit.is_imputation);
    answer.key(Key::InCore, audit.is_in_core);
    answer.key_with(Key::BlockingPairs, || {
        Value::pairs(game, audit.blocking_pairs.iter().map(|&(edge, _)| edge))
    });
    answer.key_with(Key::Shortfalls, || {
        Value::List(audit.blocking_pairs.iter().map(|(_, lack)| lack.into()).collect())
    });
    answer.key(Key::BlockingValue, &audit.blocking_value);
    answer.key_with(Key::WorstCoalition, || Value::players(game, audit.worst_coalition.iter().copied()));
    answer.key(Key::WorstExcess, &audit.worst_excess);
    answer.blocking_pairs("Blocking pairs", game.as_ref(), &audit.blocking_pairs);
}
