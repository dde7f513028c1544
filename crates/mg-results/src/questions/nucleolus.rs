//! `solve`, `nucleolus` and `least-core`, each of which gives a member of the least core.

use mg_graph::{Amount, Game};
use mg_matching::Matching;
use mg_solutions::{Allocation, LeastCore, NUCLEOLUS_ALGORITHMS, Nucleolus};

use super::finding::{Outcome, of_game};
use super::{Asked, Question, among_groups};
use crate::answer::{Answer, Names};
use crate::certificate::Certificate;
use crate::command::Command;
use crate::key::Key;

pub(super) fn algorithms() -> Vec<&'static str> {
    NUCLEOLUS_ALGORITHMS.iter().map(|algorithm| algorithm.name()).collect()
}

pub(super) fn solve(asked: &mut Asked) -> Outcome {
    if asked.instance.groups.is_some() {
        return among_groups::solve(asked);
    }
    let (analysis, control) = (asked.instance.analysis()?, asked.control);
    let command = match asked.request.question {
        Question::Solve => Command::Solve,
        Question::LeastCore => Command::LeastCore,
        _ => Command::Nucleolus,
    };
    if let Some(algorithm) = asked.algorithm(NUCLEOLUS_ALGORITHMS, |it| it.name(), "here")? {
        // It gives only the payoffs. The default's evidence fits them, as the nucleolus is unique.
        let allocation = algorithm.solve(analysis.game(), control)?;
        let (epsilon, matching) = (analysis.audit(&allocation, control)?.worst_excess, analysis.matching());
        let proven = asked.request.certificate.then(|| analysis.nucleolus(control)).transpose()?;
        of_game(move |game, answer| {
            describe_split(command, game, &matching, &allocation, &epsilon, answer);
            if let Some(fair) = &proven {
                answer.certify(|| Certificate::of_nucleolus(command, game, fair));
            }
        })
    } else if command == Command::LeastCore {
        let least = analysis.least_core(control)?;
        of_game(move |game, answer| describe_least_core(game, &least, answer))
    } else {
        let fair = analysis.nucleolus(control)?;
        of_game(move |game, answer| describe(command, game, &fair, answer))
    }
}

pub(super) fn describe(command: Command, game: &Game, fair: &Nucleolus, answer: &mut Answer) {
    describe_split(command, game, fair.matching(), fair.allocation(), fair.epsilon(), answer);
    answer.certify(|| Certificate::of_nucleolus(command, game, fair));
}

pub(super) fn describe_least_core(game: &Game, least: &LeastCore, answer: &mut Answer) {
    describe_split(Command::LeastCore, game, least.matching(), least.allocation(), least.epsilon(), answer);
    answer.certify(|| {
        Certificate::new(Command::LeastCore, game, least.matching()).tightness(least.tightness())
    });
}

fn describe_split(
    command: Command,
    game: &Game,
    matching: &Matching,
    allocation: &Allocation,
    epsilon: &Amount,
    answer: &mut Answer,
) {
    let (value, best) = (&game.worth(matching.value()), answer.best_total());
    let title = match command {
        Command::Solve => {
            answer.key(Key::Players, game.player_count());
            answer.key(Key::Edges, game.edge_count());
            answer.best_pairing(game, matching);
            answer.pairs("Who pairs up", game, matching.edges());
            answer.has_ranges = !epsilon.is_negative();
            // Every market has a stable split.
            if game.as_ref().market().is_some() {
                answer.excess_keys(epsilon);
            } else {
                answer.core_verdict(epsilon.is_negative());
                answer.least_excess("the fairest split", epsilon);
            }
            "The fairest split (the nucleolus)"
        }
        Command::LeastCore => {
            answer.key(Key::Value, value);
            answer.say(format!(
                "The least-core value is {}, in splitting {}, {best}.",
                answer.show(epsilon),
                answer.show(value)
            ));
            answer.least_excess("this split", epsilon);
            "A split in the least core"
        }
        _ => {
            answer.key(Key::Value, value);
            answer.say(format!("The nucleolus splits {}, {best}.", answer.show(value)));
            answer.least_excess("it", epsilon);
            "The nucleolus"
        }
    };
    answer.allocation(title, game, allocation);
}
