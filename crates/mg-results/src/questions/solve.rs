//! `solve`: the pairs under any terms, with as much of a split as those allow.

use super::finding::{Outcome, found, of_game};
use super::{Asked, among_groups, matching, nucleolus, stable};
use crate::answer::Value;
use crate::key::Key;

pub(super) fn solve(asked: &mut Asked) -> Outcome {
    let instance = asked.instance;
    let (pairs, why_no_fairest) = match (instance.analysis(), instance.true_capacities()) {
        _ if instance.groups.is_some() => return among_groups::solve(asked),
        (Ok(_), _) if instance.quantities.is_some() => (
            stable::solve(asked)?,
            Some("under quantities, even testing whether a split is in the core is NP-hard"),
        ),
        (Ok(_), None) => (nucleolus::solve(asked)?, None),
        (Ok(analysis), Some(capacities)) => {
            let paid = analysis.stable_fixtures(capacities, asked.control)?;
            // Every market has stable payments.
            let is_news = instance.game().market().is_none();
            let pairs = of_game(move |game, answer| stable::describe_fixtures(game, &paid, is_news, answer))?;
            (pairs, Some("under capacities, finding one is NP-hard"))
        }
        _ if instance.has_costs() && instance.game().outside_options().is_none() => {
            (matching::solve(asked)?, Some("the weights are costs, so nothing is earned"))
        }
        _ => (matching::solve(asked)?, Some("players who must pair up cannot walk away")),
    };
    found(move |instance, answer| {
        let game = instance.game();
        if why_no_fairest.is_some() {
            answer.key(Key::Players, game.network().player_count());
            answer.key(Key::Edges, instance.pair_count());
        }
        if instance.analysis().is_err() {
            answer.key(Key::Allocation, Value::Null);
        }
        answer.as_one_table(instance, |answer| pairs.describe(instance, answer))?;
        answer.verdict.extend(why_no_fairest.map(|why| format!("There is no fairest split: {why}.")));
        Ok(())
    })
}
