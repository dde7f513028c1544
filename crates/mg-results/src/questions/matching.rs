//! `matching`, under any objective and with or without capacities.

use mg_graph::{Amount, Edge, Game, SignedGame};
use mg_matching::{BMatching, MATCHING_ALGORITHMS, Matching, Objective, PAIRING_ALGORITHMS, Pairing};
use mg_solutions::Error;

use super::finding::{Outcome, found, of_game};
use super::{Asked, market};
use crate::answer::{Answer, Format, Names, Pair, Payees, Room, pair_count, ranks_won};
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
    let (network, objective) = (instance.game().network(), instance.aim());
    if instance.capacities.is_some() || instance.quantities.is_some() {
        asked.algorithm(&MATCHING_ALGORITHMS[..1], |it| it.name(), "under capacities or quantities")?;
    }
    // In a market, one flow finds a given number of pairs.
    let is_counted_market =
        || instance.capacities.is_some() && objective.count().is_some() && instance.game().sides().is_some();
    if instance.quantities.is_some() || instance.minimums().is_some() || is_counted_market() {
        return market::solve(asked, Command::of_objective(objective));
    }
    if let Some(capacities) = &instance.capacities {
        let best = mg_solutions::b_matching(network, capacities, objective, control)?;
        require_count(objective, &best.edges().len().into(), "pairs")?;
        return found(move |instance, answer| describe_within(instance.game(), &best, answer));
    }
    let Ok(analysis) = instance.analysis() else {
        let chosen = asked.algorithm(PAIRING_ALGORITHMS, |it| it.name(), "to costs or the most pairs")?;
        let best = control.run(|| chosen.unwrap_or(PAIRING_ALGORITHMS[0]).solve(network, objective))??;
        require_count(objective, &best.edges().len().into(), "pairs")?;
        return found(move |instance, answer| describe_pairing(instance.game(), &best, answer));
    };
    let best = match asked.algorithm(MATCHING_ALGORITHMS, |it| it.name(), "to the heaviest matching")? {
        Some(algorithm) => control.run(|| algorithm.solve(analysis.game()))??,
        // These are the pairs of every other answer too.
        None => analysis.matched(control)?.matching(),
    };
    of_game(move |game, answer| describe(game, &best, answer))
}

/// Refuses an answer that has fewer pairs or units than were wanted, and so the most that fit.
pub(super) fn require_count(objective: Objective, most: &Amount, noun: &str) -> Result<(), Error> {
    match objective.count().filter(|&count| *most < count.into()) {
        Some(count) => {
            let most = most.exact_decimal().unwrap_or_else(|| most.to_string());
            Err(Error::Unsupported(format!(
                "too many {noun} are wanted: {count}, and at most {most} can form; ask for fewer"
            )))
        }
        None => Ok(()),
    }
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
    let (objective, command) = (pairing.objective(), Command::of_objective(pairing.objective()));
    if command == Command::Matching {
        let cause = "only a pairing with the most or a given number of pairs has a stored form; store the heaviest as a Solution";
        return Err(Error::Unsupported(cause.to_owned()));
    }
    let edges = Vec::from_iter(pairing.edges().iter().map(|&edge| Edge::new(edge)));
    tell(objective, game, &edges, None, game.worth(pairing.value()), answer);
    answer.key(Key::Perfect, pairing.is_perfect());
    answer.pairs("Pairs", game, &edges);
    answer.certify(|| Certificate::of_pairing(command, game, pairing));
    Ok(())
}

/// Gives the value, and says who has room left.
pub(super) fn tell(
    objective: Objective,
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
    let (is_counted, earns, best) =
        (objective.wants_most_pairs(), answer.either("earns", "costs"), answer.best_total());
    let ranks = objective.minimizes().then(|| ranks_won(game, edges)).flatten();
    answer.say(match is_counted {
        true if ranks.is_some() && game.options().is_none() => {
            format!("The ranks of the best pairing add up to {value}, {best} for {pairs}.")
        }
        true => {
            format!("The {} pairing {earns} {value}, {best} for {pairs}.", answer.either("best", "cheapest"))
        }
        false => format!("The best pairing within the capacities {earns} {value}, {best}, in {pairs}."),
    });
    answer.verdict.extend(ranks);
    answer.verdict.extend(room.full_side().or(match capacities {
        None if room.is_full() => Some("Everyone is matched.".to_owned()),
        None if objective.count().is_some() => None,
        None => Some(format!("Not everyone can be matched: there is room for {pairs} at most.")),
        Some(_) if room.is_full() => Some(format!(
            "Every place{} is filled.",
            room.whose_places().map_or_else(String::new, |it| format!(" {it}"))
        )),
        Some(_) if !is_counted || objective.count().is_some() => None,
        Some(_) => Some(format!("Within the capacities there is room for {pairs} at most.")),
    }));
    answer.options_within(game, &worth, edges.iter().map(|&edge| Pair::new(game, edge)));
    answer.verdict.extend(room.named());
}

pub(super) fn describe_within(game: &SignedGame, best: &BMatching, answer: &mut Answer) -> Result<(), Error> {
    if best.objective() == Objective::Lightest {
        let cause = "the lightest pairs have a stored form as savings; ask an instance under that objective";
        return Err(Error::Unsupported(cause.to_owned()));
    }
    let (command, edges) = (Command::of_objective(best.objective()), describe_places(game, best, answer));
    answer.key(Key::Perfect, best.is_perfect());
    answer.pairs("Pairs", game, &edges);
    answer.certify(|| Certificate::of_b_matching(command, game, best));
    Ok(())
}

/// Gives the value, says who has places left, and returns the pairs.
pub(super) fn describe_places(game: &SignedGame, best: &BMatching, answer: &mut Answer) -> Vec<Edge> {
    let worth = Payees::with_places(game, best.capacities()).worth(best.value());
    let edges = Vec::from_iter(best.edges().iter().map(|&edge| Edge::new(edge)));
    tell(best.objective(), game, &edges, Some(best.capacities()), worth, answer);
    edges
}
