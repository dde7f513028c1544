//! `matching`, under any objective and with or without capacities.

use mg_graph::{Edge, Game, SignedGame};
use mg_matching::{BMatching, MATCHING_ALGORITHMS, Matching, Objective, PAIRING_ALGORITHMS, Pairing};
use mg_solutions::Error;

use super::finding::{Outcome, found, of_game};
use super::{Asked, market, points, require_count};
use crate::answer::{Answer, Names, Payees};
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
    if let Some(best) = asked.selection.take() {
        return points::outcome(instance, best);
    }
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
        let mut best =
            control.run(|| chosen.unwrap_or(PAIRING_ALGORITHMS[0]).solve(network, objective))??;
        if let Some(pairs) = &asked.request.known_pairs {
            // The proof of one optimum holds for all.
            let edges = pairs.iter().filter_map(|&[u, v]| instance.game().edge(u, v)).map(Edge::index);
            let known = Pairing::new(network, objective, edges.collect(), best.proof().clone());
            assert_eq!((known.edges().len(), known.value()), (best.edges().len(), best.value()));
            best = known;
        }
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
    answer.best_within(objective, game, &edges, None, game.worth(pairing.value()));
    answer.key(Key::Perfect, pairing.is_perfect());
    answer.pairs("Pairs", game, &edges);
    answer.certify(|| Certificate::of_pairing(command, game, pairing));
    Ok(())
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
    answer.best_within(best.objective(), game, &edges, Some(best.capacities()), worth);
    edges
}
