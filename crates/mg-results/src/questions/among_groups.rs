//! `solve`, `core`, `least-core` and `nucleolus` when groups play.

use mg_graph::Player;
use mg_graph::text::counted;
use mg_solutions::TableLeastCore;

use super::finding::{Outcome, found};
use super::{Asked, Question};
use crate::answer::{Answer, Payees, Value};
use crate::key::Key;

/// Lists the coalitions of the groups, and solves their table.
pub(super) fn solve(Asked { instance, request, control, .. }: &mut Asked) -> Outcome {
    let (analysis, question) = (instance.analysis()?, request.question);
    let table = analysis.coalitions(instance.owners(), control)?;
    let least = match question {
        Question::Core | Question::LeastCore => table.least_core(control)?,
        _ => table.least_core_at_nucleolus(control)?,
    };
    let best = analysis.matched(control)?.matching();
    found(move |instance, answer| {
        let (game, groups) = (instance.plain()?, &Payees::of(instance.game(), instance.groups.as_deref()));
        answer.key_with(Key::Groups, || Value::players(groups, (0..groups.count()).map(Player::new)));
        answer.best_pairing(game, &best);
        if question == Question::Solve {
            answer.pairs("Who pairs up", game, best.edges());
            answer.add_owners(groups, instance.owners().unwrap_or_default());
        }
        describe(question, groups, &least, answer);
        Ok(())
    })
}

fn describe(question: Question, groups: &Payees, least: &TableLeastCore, answer: &mut Answer) {
    answer.say(format!("The game is played by {}.", counted(groups.count(), "group")));
    let is_empty = least.epsilon().is_negative();
    answer.core_verdict(is_empty);
    match question {
        Question::Core => {
            answer.key(Key::CoreEmpty, is_empty);
            if is_empty {
                answer.say(format!(
                    "Under any split some coalition of groups {} by {} or more.",
                    answer.either("is short", "overpays"),
                    answer.show(&-least.epsilon())
                ));
                answer.no_allocation();
                answer.key(Key::Witness, Value::record([(Key::Epsilon, least.epsilon().into())]));
            } else {
                answer.allocation("One stable split", groups, least.allocation());
            }
        }
        Question::LeastCore => {
            answer.least_excess("this split", least.epsilon());
            answer.allocation("A split in the least core", groups, least.allocation());
        }
        _ => {
            answer.least_excess("the fairest split", least.epsilon());
            answer.allocation("The fairest split (the nucleolus)", groups, least.allocation());
        }
    }
}
