//! What `subsidy` and `blocking-value` say: two measures of how far a game is from stable.

use mg_graph::Game;
use mg_solutions::{BlockingValue, Subsidy};

use crate::answer::{Answer, Names, Value};
use crate::key::Key;

pub(super) fn describe_subsidy(game: &Game, found: &Subsidy, answer: &mut Answer) {
    let (total, value) = (found.total(), &game.worth(found.matching().value()));
    answer.say(if total.is_zero() {
        "No subsidy is needed: this split of the highest total is stable.".to_owned()
    } else {
        let (total, value) = (answer.show(total), answer.show(value));
        format!(
            "A subsidy of {total}, on top of the highest total of {value}, removes all blocking pairs. No less will do."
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
    answer.table("Payoffs and subsidies", ["player", "payoff", "subsidy"], rows);
}

pub(super) fn describe_blocking_value(game: &Game, found: &BlockingValue, answer: &mut Answer) {
    answer.say(if found.total().is_zero() {
        "The least blocking value is 0: this split of the highest total is stable.".to_owned()
    } else {
        format!(
            "The least blocking value is {}: the blocking pairs of this split of the highest total lack that much in all.",
            answer.show(found.total())
        )
    });
    answer.key(Key::Value, game.worth(found.matching().value()));
    answer.key(Key::BlockingValue, found.total());
    answer.allocation("The split", game, found.allocation());
}
