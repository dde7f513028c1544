//! `matching`, under any objective and with or without capacities.

use mg_graph::{Amount, Edge, Game, SignedGame};
use mg_matching::{BMatching, MATCHING_ALGORITHMS, Matching, Objective, PAIRING_ALGORITHMS, Pairing};
use mg_solutions::Error;

use super::Asked;
use super::finding::{Outcome, found, of_game};
use crate::answer::{Answer, Format, Names, Payees, Room, pair_count, ranks_won};
use crate::certificate::Certificate;
use crate::command::Command;
use crate::key::Key;

pub(super) fn algorithms() -> Vec<&'static str> {
    MATCHING_ALGORITHMS
        .iter()
        .map(|it| it.name())
        .chain(PAIRING_ALGORITHMS.iter().map(|it| it.name()))
        .collect()
}

pub(super) fn solve(asked: &mut Asked) -> Outcome {
    let (instance, control) = (asked.instance, asked.control);
    let (network, objective) = (instance.game().network(), instance.objective());
    command_of(objective)?;
    if let Some(capacities) = &instance.capacities {
        asked.algorithm(&MATCHING_ALGORITHMS[..1], |it| it.name(), "under capacities")?;
        let best = mg_solutions::b_matching(network, capacities, objective, control)?;
        return found(move |instance, answer| describe_within(instance.game(), &best, answer));
    }
    let Ok(analysis) = instance.analysis() else {
        let chosen = asked.algorithm(PAIRING_ALGORITHMS, |it| it.name(), "to costs or the most pairs")?;
        let best = control.run(|| chosen.unwrap_or(PAIRING_ALGORITHMS[0]).solve(network, objective))??;
        return found(move |instance, answer| describe_pairing(instance.game(), &best, answer));
    };
    let best = match asked.algorithm(MATCHING_ALGORITHMS, |it| it.name(), "to the heaviest matching")? {
        Some(algorithm) => control.run(|| algorithm.solve(analysis.game()))??,
        // These are the pairs of every other answer too.
        None => analysis.matched(control)?.matching(),
    };
    of_game(move |game, answer| describe(game, &best, answer))
}

fn command_of(objective: Objective) -> Result<Command, Error> {
    let cause = "the lightest pairs have a stored form only among the most pairs; negate the weights";
    Command::of_objective(objective).ok_or_else(|| Error::Unsupported(cause.to_owned()))
}

pub(super) fn describe(game: &Game, best: &Matching, answer: &mut Answer) {
    answer.best_pairing(game, best);
    answer.key(Key::Perfect, 2 * best.pairs().len() == game.player_count());
    answer.pairs("Pairs", game, best.edges());
    answer.certify(|| Certificate::new(Command::Matching, game, best));
}

pub(super) fn describe_pairing(
    game: &SignedGame,
    pairing: &Pairing,
    answer: &mut Answer,
) -> Result<(), Error> {
    let command = command_of(pairing.objective())?;
    if command == Command::Matching {
        let cause = "only a pairing with the most pairs has a stored form; store the heaviest as a Solution";
        return Err(Error::Unsupported(cause.to_owned()));
    }
    let edges = Vec::from_iter(pairing.edges().iter().map(|&edge| Edge::new(edge)));
    tell(command, game, &edges, None, game.worth(pairing.value()), answer);
    answer.key(Key::Perfect, pairing.is_perfect());
    answer.pairs("Pairs", game, &edges);
    answer.certify(|| Certificate::of_pairing(command, game, pairing.proof()));
    Ok(())
}

/// Gives the value, and says who has room left.
fn tell(
    command: Command,
    game: &SignedGame,
    edges: &[Edge],
    capacities: Option<&[usize]>,
    worth: Amount,
    answer: &mut Answer,
) {
    answer.key(Key::Value, &worth);
    if answer.format() == Format::Json {
        return;
    }
    let (value, pairs, room) =
        (answer.show(&worth), pair_count(game, edges.len()), Room::of(game, edges, capacities));
    let ranks = (command == Command::Minimize).then(|| ranks_won(game, edges)).flatten();
    answer.say(match command {
        Command::Minimize if ranks.is_some() && game.options().is_none() => {
            format!("The ranks of the best pairing add up to {value}, the lowest total for {pairs}.")
        }
        Command::Minimize => format!("The cheapest pairing costs {value}, the lowest total for {pairs}."),
        Command::MostPairs => format!("The best pairing earns {value}, the highest total for {pairs}."),
        _ => format!("The best pairing within the capacities earns {value}, the highest total, in {pairs}."),
    });
    answer.verdict.extend(ranks);
    answer.verdict.extend(room.full_side().or(match capacities {
        None if room.is_full() => Some("Everyone is matched.".to_owned()),
        None => Some(format!("Not everyone can be matched: there is room for {pairs} at most.")),
        Some(_) if room.is_full() => Some(format!(
            "Every place{} is filled.",
            room.whose_places().map_or_else(String::new, |it| format!(" {it}"))
        )),
        Some(_) if command == Command::Matching => None,
        Some(_) => Some(format!("Within the capacities there is room for {pairs} at most.")),
    }));
    answer.options_within(game, &worth, edges);
    answer.verdict.extend(room.named());
}

pub(super) fn describe_within(game: &SignedGame, best: &BMatching, answer: &mut Answer) -> Result<(), Error> {
    let command = command_of(best.objective())?;
    let edges = describe_places(command, game, best, answer);
    answer.key(Key::Perfect, best.is_perfect());
    answer.pairs("Pairs", game, &edges);
    answer.certify(|| Certificate::of_b_matching(command, game, best));
    Ok(())
}

/// Gives the value, says who has places left, and returns the pairs.
pub(super) fn describe_places(
    command: Command,
    game: &SignedGame,
    best: &BMatching,
    answer: &mut Answer,
) -> Vec<Edge> {
    let worth = Payees::with_places(game, best.capacities()).worth(best.value());
    let edges = Vec::from_iter(best.edges().iter().map(|&edge| Edge::new(edge)));
    tell(command, game, &edges, Some(best.capacities()), worth, answer);
    edges
}
