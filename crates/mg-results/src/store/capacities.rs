//! What `matching` and `stable` say under capacities.

use std::io;

use mg_graph::internal::counted;
use mg_graph::{Amount, Edge, Game, Player, SignedGame};
use mg_matching::{BMatching, HalfMatching};
use mg_solutions::Fixtures;

use super::certificate::Certificate;
use super::stability::{stability_verdict, witness_value};
use crate::answer::{Answer, Names, Value, listed};
use crate::command::Command;
use crate::key::Key;
use crate::places::Places;

impl Answer {
    /// Adds all that the pairs say, and their certificate if asked to. It fails if no command has their objective.
    pub fn b_matching(
        &mut self,
        game: &SignedGame,
        best: &BMatching,
        with_certificate: bool,
    ) -> io::Result<()> {
        let command = Command::of_objective(best.objective()).ok_or_else(|| {
            let cause = "the lightest pairs have a stored form only among the most pairs; negate the weights";
            io::Error::new(io::ErrorKind::InvalidInput, cause)
        })?;
        let edges = describe_pairs(command, game, best, self);
        self.key(Key::Perfect, best.is_perfect());
        self.pairs("Pairs", game, &edges);
        if with_certificate {
            Certificate::of_b_matching(command, game, best).attach(self);
        }
        Ok(())
    }
}

pub(super) fn describe_fixtures(game: &Game, found: &Fixtures, answer: &mut Answer) {
    let places = &Places::of(game.as_ref(), found.b_matching().capacities());
    answer.key(Key::Stable, found.payments().is_some());
    let edges = describe_pairs(Command::Matching, game.as_ref(), found.b_matching(), answer);
    stability_verdict(found.payments().is_some(), answer);
    if let Some(halves) = found.halves() {
        answer.pairs("The best pairing", game, &edges);
        return explain(game, places, halves, halves.value() - found.b_matching().value(), answer);
    }
    answer.key_with(Key::Pairs, || Value::pairs(game, edges.iter().copied()));
    found.allocation().into_iter().for_each(|totals| answer.allocation("Payoffs", places, totals));
    let shares = edges.iter().zip(found.payments().unwrap_or_default()).map(|(&edge, payment)| {
        let share = |end: usize| game.payoff(game.ends(edge)[end], &payment[end]).into();
        (edge, [share(0), share(1)])
    });
    answer
        .key_with(Key::Payments, || Value::List(shares.clone().map(|it| Value::List(it.1.into())).collect()));
    let rows = shares.map(|(edge, [of_u, of_v])| {
        let [u, v] = game.ends(edge).map(|end| game.value(end));
        [u, v, game.as_ref().given().weight(edge.index()).into(), of_u, of_v]
    });
    answer.table("Pairs and their shares", ["u", "v", "weight", "share_u", "share_v"], rows);
}

/// Gives the value, says who has places left, and returns the pairs.
fn describe_pairs(command: Command, game: &SignedGame, best: &BMatching, answer: &mut Answer) -> Vec<Edge> {
    let (worth, pairs) =
        (Places::of(game, best.capacities()).worth(best.value()), counted(best.edges().len(), "pair"));
    let edges = Vec::from_iter(best.edges().iter().map(|&edge| Edge::new(edge)));
    if command == Command::Matching {
        answer.say(format!(
            "The best pairing within the capacities earns {}, the highest total, in {pairs}.",
            answer.show(&worth)
        ));
    } else {
        answer.best_of_most(command, &worth, &pairs);
        answer.say(format!("Within the capacities there is room for {pairs} at most."));
    }
    answer.options_within(game, &worth, &edges);
    let mut left = best.capacities().to_vec();
    best.pairs().iter().flatten().for_each(|&end| left[end] -= 1);
    let with_room: Vec<_> = (0..left.len()).filter(|&player| left[player] > 0).map(Player::new).collect();
    answer.say(match with_room.len() {
        0 => "Every place is filled.".to_owned(),
        _ => format!("With places left: {}.", listed(game, &with_room)),
    });
    answer.key(Key::Value, worth);
    edges
}

fn explain(game: &Game, places: &Places, halves: &HalfMatching, gap: Amount, answer: &mut Answer) {
    let (worth, halved) = (places.worth(halves.value()), counted(halves.half_edges().len(), "pair"));
    answer.say(format!(
        "Stable payments would add up to {} or more, which is {} too much: that is earned if {halved} meet half the time.",
        answer.show(&worth),
        answer.show(&gap)
    ));
    let mut used: Vec<_> = halves.half_edges().iter().map(|&edge| (edge, "half")).collect();
    used.extend(halves.whole_edges().iter().map(|&edge| (edge, "all")));
    let rows = used.into_iter().map(|(edge, time)| {
        let [u, v] = game.ends(edge).map(|end| game.value(end));
        [u, v, game.as_ref().given().weight(edge.index()).into(), time.into()]
    });
    answer.table("The heavier choice", ["u", "v", "weight", "time"], rows);
    answer.key(Key::Allocation, Value::Null);
    answer.key(Key::Payments, Value::Null);
    answer.key(Key::FractionalValue, worth);
    answer.key_with(Key::Witness, || witness_value(game, halves, gap));
    answer.table("", ["u", "v", "weight", "share_u", "share_v"], std::iter::empty());
}
