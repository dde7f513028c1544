//! What `check` says.

use mg_graph::Game;
use mg_graph::internal::counted;
use mg_solutions::{Allocation, Audit};

use crate::answer::{Answer, Names, Value, listed};
use crate::key::Key;

impl Answer {
    /// Adds the audit of a split of the surplus.
    pub fn audit(&mut self, game: &Game, split: &Allocation, audit: &Audit) {
        let [total, value] = [&split.total(), &audit.value].map(|surplus| game.worth(surplus));
        self.say(match split.iter().find(|(_, payoff)| payoff.is_negative()) {
            _ if audit.is_in_core => "The split is stable: it is in the core.".to_owned(),
            _ if audit.is_imputation => "The split is an imputation, but it is not stable.".to_owned(),
            Some((player, payoff)) => format!(
                "The split is no imputation: {} gets {}, which is below {}{}.",
                game.name(player),
                self.show(&game.payoff(player, payoff)),
                if game.options().is_some() { "its outside option of " } else { "" },
                self.show(&game.option(player))
            ),
            None => format!(
                "The split is no imputation: it pays out {}, and the players earn {}.",
                self.show(&total),
                self.show(&value)
            ),
        });
        self.say(match audit.blocking_pairs.len() {
            0 => "No pair blocks it.".to_owned(),
            count => format!(
                "It is blocked by {}, short by {} in all.",
                counted(count, "pair"),
                self.show(&audit.blocking_value)
            ),
        });
        if !audit.worst_coalition.is_empty() {
            let (members, excess) = (listed(game, &audit.worst_coalition), &audit.worst_excess);
            let outcome = match excess.is_negative() {
                true => format!("{} less than", self.show(&-excess)),
                false if excess.is_zero() => "just what".to_owned(),
                false => format!("{} more than", self.show(excess)),
            };
            self.say(format!("The worst-off coalition ({members}) gets {outcome} it could earn on its own."));
        }
        self.key(Key::Value, value);
        self.key(Key::Total, total);
        self.key(Key::Imputation, audit.is_imputation);
        self.key(Key::InCore, audit.is_in_core);
        self.key_with(Key::BlockingPairs, || {
            Value::pairs(game, audit.blocking_pairs.iter().map(|&(edge, _)| edge))
        });
        self.key_with(Key::Shortfalls, || {
            Value::List(audit.blocking_pairs.iter().map(|(_, lack)| lack.into()).collect())
        });
        self.key(Key::BlockingValue, &audit.blocking_value);
        self.key_with(Key::WorstCoalition, || Value::players(game, audit.worst_coalition.iter().copied()));
        self.key(Key::WorstExcess, &audit.worst_excess);
        self.blocking_pairs(game, &audit.blocking_pairs);
    }
}
