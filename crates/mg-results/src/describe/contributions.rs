//! What `shapley` and `banzhaf` say.

use mg_graph::{Game, io};
use mg_solutions::{Contributions, Control, Error, Estimate, Sampling};

use crate::answer::{Answer, Groups, Names, Value};
use crate::key::Key;

/// A mean of what players or groups add.
pub struct Concept {
    name: &'static str,
    /// Whether it shares out what the best pairing earns.
    is_split: bool,
    of_groups: fn(&Game, &[usize], &Sampling, &Control) -> Result<Contributions, Error>,
    of_game: fn(&Game, &Sampling, &Control) -> Result<Contributions, Error>,
}

impl Concept {
    /// Over all orders of arrival.
    pub const SHAPLEY: Self = Self {
        name: "Shapley value",
        is_split: true,
        of_groups: mg_solutions::shapley_of_groups,
        of_game: mg_solutions::shapley_with,
    };
    /// Over all coalitions of the others.
    pub const BANZHAF: Self = Self {
        name: "Banzhaf value",
        is_split: false,
        of_groups: mg_solutions::banzhaf_of_groups,
        of_game: mg_solutions::banzhaf_with,
    };

    /// The value of each group, or without any of each player.
    pub fn solve(
        &self,
        game: &Game,
        groups: Option<&io::Groups>,
        sampling: &Sampling,
        control: &Control,
    ) -> Result<Contributions, Error> {
        match groups {
            Some(groups) => (self.of_groups)(game, &groups.owners, sampling, control),
            None => (self.of_game)(game, sampling, control),
        }
    }

    /// Adds what [`solve`](Self::solve) found.
    pub fn describe(
        &self,
        game: &Game,
        groups: Option<&io::Groups>,
        found: &Contributions,
        answer: &mut Answer,
    ) {
        match groups {
            Some(groups) => self.describe_for(&Groups::of(groups, game), found, answer),
            None => self.describe_for(game, found, answer),
        }
    }

    fn describe_for<N: Names>(&self, names: &N, found: &Contributions, answer: &mut Answer) {
        let Contributions::Estimated(estimate) = found else {
            let total = names.worth(&found.allocation().total());
            let which = if self.is_split { ", the highest total" } else { "" };
            answer.say(format!("The exact {} adds up to {}{which}.", self.name, answer.show(&total)));
            answer.key(Key::Exact, true);
            return answer.allocation(&format!("The {}", self.name), names, found.allocation());
        };
        answer.sampling(self.name, estimate);
        let percent = 100.0 * Estimate::CONFIDENCE;
        answer.say(format!(
            "About {percent:.0}% of the intervals hold the true value. A payoff without one is exact."
        ));
        answer.key_with(Key::Allocation, || Value::payoffs(names, estimate.allocation()));
        answer.intervals(names, estimate);
        let rows = estimate.allocation().iter().map(|(it, payoff)| {
            let [low, high] = [0, 1].map(|end| {
                estimate.interval(it).map(|ends| Value::Rough(names.payoff(it, &ends[end]))).into()
            });
            [names.value(it), Value::Rough(names.payoff(it, payoff)), low, high]
        });
        answer.table(format!("The {}, estimated", self.name), [N::KIND, "estimate", "low", "high"], rows);
    }
}
