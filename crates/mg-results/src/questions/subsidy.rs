//! `subsidy`.

use mg_graph::Game;
use mg_solutions::Subsidy;

use super::Asked;
use super::finding::{Outcome, of_game};
use crate::answer::{Answer, Names, Value};
use crate::certificate::Certificate;
use crate::command::Command;
use crate::key::Key;

pub(super) fn solve(asked: &mut Asked) -> Outcome {
    let found = asked.instance.analysis()?.matched(asked.control)?.subsidy();
    of_game(move |game, answer| describe(game, &found, answer))
}

pub(super) fn describe(game: &Game, found: &Subsidy, answer: &mut Answer) {
    let (total, value) = (found.total(), &game.worth(found.matching().value()));
    let (beside, best) = (answer.either("on top of", "towards"), answer.best_total());
    answer.say(if total.is_zero() {
        format!("No subsidy is needed: this split of {best} is stable.")
    } else {
        let (total, value) = (answer.show(total), answer.show(value));
        format!(
            "A subsidy of {total}, {beside} {best} of {value}, removes all blocking pairs. No less will do."
        )
    });
    answer.key(Key::Value, value);
    answer.key(Key::Subsidy, total);
    answer.key_with(Key::Allocation, || Value::payoffs(game, found.allocation()));
    answer.key_with(Key::Subsidies, || Value::by_name(game, found.subsidies().payoffs()));
    let rows = found
        .allocation()
        .iter()
        .map(|(u, payoff)| [game.value(u), game.payoff(u, payoff).into(), (&found.subsidies()[u]).into()]);
    answer.table(
        answer.either("Payoffs and subsidies", "Payments before subsidies"),
        ["player", "payoff", "subsidy"],
        rows,
    );
    answer.keep_split(game, found.allocation());
    answer.certify(|| {
        Certificate::new(Command::Subsidy, game, found.matching()).half_matching(found.half_matching())
    });
}
