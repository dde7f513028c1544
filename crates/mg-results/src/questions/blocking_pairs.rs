//! `blocking-pairs`.

use mg_graph::Game;
use mg_graph::text::counted;
use mg_solutions::{AtMost, BlockingPairs};

use super::Asked;
use super::finding::{Outcome, of_game};
use crate::answer::{Advice, Answer, Value};
use crate::key::Key;

pub(super) fn solve(asked: &mut Asked) -> Outcome {
    let analysis = asked.instance.analysis()?;
    let control =
        &asked.request.time_limit.into_iter().fold(asked.control.clone(), |it, limit| it.time_limit(limit));
    if let Some(most) = asked.request.at_most {
        let decision = analysis.blocking_pairs_at_most(most, control);
        return of_game(move |game, answer| describe_decision(game, most, &decision, answer));
    }
    let found = analysis.blocking_pairs(control);
    of_game(move |game, answer| {
        describe(game, &found, answer);
        if !found.is_optimal() {
            answer.advise("The search was stopped", Advice::MoreTime);
        }
    })
}

fn describe_decision(game: &Game, most: usize, decision: &AtMost, answer: &mut Answer) {
    let (exists, opening, found) = match decision {
        AtMost::Yes(found) => (Some(true), "Yes: some split has", found),
        AtMost::No(found) => (Some(false), "No: no split has", found),
        AtMost::Undecided(found) => {
            (None, "Undecided: the search was stopped before it knew whether a split has", found)
        }
    };
    answer.say(format!("{opening} at most {}.", counted(most, "blocking pair")));
    answer.key(Key::AtMost, most);
    answer.key(Key::Exists, exists);
    describe(game, found, answer);
}

fn describe(game: &Game, found: &BlockingPairs, answer: &mut Answer) {
    let pairs = counted(found.count(), "blocking pair");
    answer.say(match found.count() {
        0 => "This split has no blocking pair: it is stable.".to_owned(),
        _ if found.is_optimal() => format!("This split has {pairs}, and none has fewer."),
        _ => {
            format!("The best split found has {pairs}. Every split has at least {}.", found.lower_bound())
        }
    });
    answer.key(Key::Count, found.count());
    answer.key(Key::LowerBound, found.lower_bound());
    answer.key(Key::Optimal, found.is_optimal());
    answer.key_with(Key::Pairs, || Value::pairs(game, found.shortfalls().iter().map(|&(edge, _)| edge)));
    answer.blocking_pairs("Blocking pairs", game.as_ref(), found.shortfalls());
    answer.allocation("The split", game, found.allocation());
}
