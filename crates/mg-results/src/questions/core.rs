//! `core`.

use mg_graph::text::counted;
use mg_graph::{Amount, Game};
use mg_matching::HalfMatching;
use mg_solutions::{Core, Witness};

use super::finding::{Outcome, of_game};
use super::{Asked, among_groups};
use crate::answer::{Answer, Names, Value};
use crate::certificate::Certificate;
use crate::command::Command;
use crate::key::Key;

pub(super) fn solve(asked: &mut Asked) -> Outcome {
    if asked.instance.groups.is_some() {
        return among_groups::solve(asked);
    }
    let core = asked.instance.analysis()?.matched(asked.control)?.core();
    of_game(move |game, answer| describe(game, &core, answer))
}

pub(super) fn describe(game: &Game, core: &Core, answer: &mut Answer) {
    answer.best_pairing(game, core.matching());
    answer.core_verdict(core.is_empty());
    answer.key(Key::FractionalValue, game.worth(core.fractional_value()));
    answer.key(Key::CoreEmpty, core.is_empty());
    match core {
        Core::NonEmpty(stable) => answer.allocation("One stable split", game, stable.allocation()),
        Core::Empty(witness) => {
            explain(game, witness, answer);
            answer.no_allocation();
            answer.key_with(Key::Witness, || witness_value(game, witness.half_matching(), witness.gap()));
        }
    }
    answer.certify(|| Certificate::of_core(Command::Core, game, core));
}

pub(super) fn explain(game: &Game, witness: &Witness, answer: &mut Answer) {
    let (half, cycles) = (witness.half_matching(), witness.half_matching().odd_cycles(game));
    let (needed, gap) = (answer.show(&game.worth(half.value())), answer.show(&witness.gap()));
    answer.say(answer.either(
        format!("Paying every pair its weight takes {needed}, which is {gap} more than that total."),
        format!("Charging no pair more than its cost raises at most {needed}, which is {gap} less than that total."),
    ));
    let others = match half.whole_edges().len() {
        0 => String::new(),
        count => format!(", and {} all the time", counted(count, "other pair")),
    };
    let cycle_count = counted(cycles.len(), "odd cycle");
    let that = answer.either("That much is earned", "That is the cost");
    answer.say(format!("{that} if each pair on {cycle_count} meets half the time{others}."));
    answer.odd_cycles(game, &cycles);
}

pub(super) fn witness_value(game: &Game, half: &HalfMatching, gap: Amount) -> Value {
    Value::record([
        (Key::Gap, gap.into()),
        (Key::Pairs, Value::pairs(game, half.whole_edges().iter().copied())),
        (Key::HalfPairs, Value::pairs(game, half.half_edges().iter().copied())),
    ])
}
