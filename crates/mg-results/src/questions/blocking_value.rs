//! `blocking-value`.

use mg_graph::Game;
use mg_solutions::{BLOCKING_VALUE_ALGORITHMS, BlockingValue};

use super::Asked;
use super::finding::{Outcome, of_game};
use crate::answer::{Answer, Names};
use crate::certificate::Certificate;
use crate::command::Command;
use crate::key::Key;

pub(super) fn algorithms() -> Vec<&'static str> {
    BLOCKING_VALUE_ALGORITHMS.iter().map(|algorithm| algorithm.name()).collect()
}

pub(super) fn solve(asked: &mut Asked) -> Outcome {
    let analysis = asked.instance.analysis()?;
    let found = match asked.algorithm(BLOCKING_VALUE_ALGORITHMS, |it| it.name(), "here")? {
        Some(algorithm) => algorithm.solve(analysis.game(), asked.control)?,
        None => analysis.blocking_value(asked.control)?,
    };
    of_game(move |game, answer| describe(game, &found, answer))
}

pub(super) fn describe(game: &Game, found: &BlockingValue, answer: &mut Answer) {
    let (lack, best) = (answer.either("lack", "overpay"), answer.best_total());
    answer.say(if found.total().is_zero() {
        format!("The least blocking value is 0: this split of {best} is stable.")
    } else {
        format!(
            "The least blocking value is {}: the blocking pairs of this split of {best} {lack} that much in all.",
            answer.show(found.total())
        )
    });
    answer.key(Key::Value, game.worth(found.matching().value()));
    answer.key(Key::BlockingValue, found.total());
    answer.allocation("The split", game, found.allocation());
    answer.certify(|| {
        Certificate::new(Command::BlockingValue, game, found.matching()).packing(found.packing())
    });
}
