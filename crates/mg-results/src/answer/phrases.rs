//! What the answers of several commands say alike.

use std::cmp::Ordering;
use std::fmt::Write;

use mg_graph::text::counted;
use mg_graph::{Amount, Edge, Player, SignedGame};
use mg_solutions::{Allocation, Estimate};

use super::{Advice, Answer, Names, Value, pair_cells};
use crate::key::Key;

impl Answer {
    /// Adds payoffs as the key `allocation` and as a table.
    pub(crate) fn allocation(&mut self, title: &str, names: &impl Names, allocation: &Allocation) {
        self.key_with(Key::Allocation, || Value::payoffs(names, allocation));
        let rows = allocation
            .iter()
            .map(|(player, payoff)| [names.value(player), names.payoff(player, payoff).into()]);
        self.table(title, [names.kind(), "payoff"], rows);
        self.keep_split(names, allocation);
    }

    /// Keeps the payoffs of players, if a picture or another table will need them.
    pub(crate) fn keep_split(&mut self, names: &impl Names, allocation: &Allocation) {
        if self.keeps_split && names.kind() == "player" {
            self.split = Some(allocation.iter().map(|(it, payoff)| names.payoff(it, payoff)).collect());
        }
    }

    /// Says that there are no payoffs.
    pub(crate) fn no_allocation(&mut self) {
        self.key(Key::Allocation, Value::Null);
        self.table("", ["player", "payoff"], std::iter::empty());
    }

    /// Adds a table of pairs with what they lack, worst first.
    pub(crate) fn blocking_pairs(&mut self, title: &str, game: &SignedGame, pairs: &[(Edge, Amount)]) {
        let mut worst_first: Vec<_> = pairs.iter().collect();
        worst_first.sort_by(|a, b| b.1.cmp(&a.1));
        let rows = worst_first.into_iter().map(|(edge, lack)| {
            let [u, v, weight] = pair_cells(game, *edge);
            [u, v, weight, lack.into()]
        });
        self.table(title, ["u", "v", "weight", "shortfall"], rows);
    }

    pub(crate) fn odd_cycles(&mut self, names: &impl Names, cycles: &[Vec<Player>]) {
        let rows = cycles.iter().map(|cycle| [cycle.len().into(), Value::Text(listed(names, cycle))]);
        self.table("Odd cycles", ["length", "players"], rows);
    }

    /// Says that payoffs are sampled, and how.
    pub(crate) fn sampling(&mut self, what: &str, estimate: &Estimate) {
        let (drawn, seed) = (counted(estimate.samples(), "sample"), estimate.seed());
        self.advise(
            &format!("This is an ESTIMATE of the {what}, from {drawn} with seed {seed}"),
            Advice::MoreSamples,
        );
        self.key(Key::Exact, false);
        self.key(Key::Samples, estimate.samples());
        self.key(Key::Seed, Value::Count(seed as usize));
        self.key(Key::Confidence, Value::Float(Estimate::CONFIDENCE));
    }

    /// Adds the intervals of the payoffs that are sampled.
    pub(crate) fn intervals(&mut self, names: &impl Names, estimate: &Estimate) {
        let interval = |(it, _)| {
            let ends = names.span(it, estimate.interval(it)?.each_ref().map(Some));
            Some((names.name_of(it), Value::List(ends.map(Value::from).into())))
        };
        self.key_with(Key::Intervals, || Value::object(estimate.allocation().iter().filter_map(interval)));
    }

    /// Says whether a stable split exists.
    pub(crate) fn core_verdict(&mut self, is_empty: bool) {
        let do_better = self.either("earn more", "pay less");
        self.say(match is_empty {
            true => format!("No split is stable: the core is empty, so some players could always {do_better} on their own."),
            false => "A stable split exists: the core is not empty.".to_owned(),
        });
    }

    /// What heads a stable split under capacities or quantities.
    pub(crate) fn paid_title(&self) -> &'static str {
        self.either("Payoffs that no two players would leave", "Payments that no two players would leave")
    }

    pub(crate) fn stability_verdict(&mut self, is_stable: bool) {
        self.say(if is_stable {
            self.either(
                "These pairs and payoffs are stable: no two players would earn more together.",
                "These pairs and payments are stable: no two players would pay less together.",
            )
        } else {
            "No pairing is stable, whatever the payments: some two players would always rather pair up."
        });
    }

    pub(crate) fn excess_keys(&mut self, epsilon: &Amount) {
        self.key(Key::CoreEmpty, epsilon.is_negative());
        self.key(Key::Epsilon, epsilon);
    }

    /// Gives the least excess of the `split` named, and says what it means.
    pub(crate) fn least_excess(&mut self, split: &str, epsilon: &Amount) {
        self.excess_keys(epsilon);
        let size = self.show(&epsilon.clone().max(-epsilon));
        let outcome = match epsilon.cmp(&Amount::ZERO) {
            Ordering::Less => {
                let fares_worse = self.either("is short", "overpays");
                format!("no coalition {fares_worse} by more than {size}, and no split does better")
            }
            Ordering::Equal => self
                .either(
                    "every coalition gets at least what it could earn on its own",
                    "no coalition pays more than it would on its own",
                )
                .to_owned(),
            Ordering::Greater => self.either(
                format!("every coalition gets at least {size} more than it could earn on its own"),
                format!("every coalition pays at least {size} less than it would on its own"),
            ),
        };
        self.say(format!("Under {split} {outcome}."));
    }
}

/// Names in a sentence, cut short if there are many.
pub(crate) fn listed(names: &impl Names, players: &[Player]) -> String {
    first_few(players.iter().map(|&player| names.name_of(player).to_owned()))
}

pub(super) fn first_few(names: impl ExactSizeIterator<Item = String>) -> String {
    const MOST: usize = 12;
    let count = names.len();
    let mut text = Vec::from_iter(names.take(MOST)).join(", ");
    if count > MOST {
        _ = write!(text, " and {} more", count - MOST);
    }
    text
}
