//! `shapley` and `banzhaf`.

use anyhow::Result;
use mg_graph::Game;
use mg_results::internal::{Answer, Key, Names, Value};
use mg_solutions::{Contributions, Control, Error, Estimate, Sampling};

use crate::batch::{Games, Question};
use crate::groups::{Grouping, as_players};
use crate::sampling::SamplingFlags;

/// What each player adds, on average over all orders of arrival. Estimated in components of more than 25 players, and beyond 25 groups
#[derive(clap::Args)]
#[command(after_help = "Example:\n  mgame shapley pool.wmd --groups countries.csv")]
pub struct Shapley {
    #[command(flatten)]
    request: Request,
}

/// What each player adds, on average over all coalitions of the others. Estimated in components of more than 25 players, and beyond 25 groups
#[derive(clap::Args)]
#[command(after_help = "Example:\n  mgame banzhaf network.gml --samples 1000 --seed 7")]
pub struct Banzhaf {
    #[command(flatten)]
    request: Request,
}

#[derive(clap::Args)]
struct Request {
    #[command(flatten)]
    sampling: SamplingFlags,
    #[command(flatten)]
    grouping: Grouping,
    #[command(flatten)]
    games: Games,
}

struct Concept {
    name: &'static str,
    of_groups: fn(&Game, &[usize], &Sampling, &Control) -> Result<Contributions, Error>,
    of_game: fn(&Game, &Sampling, &Control) -> Result<Contributions, Error>,
}

macro_rules! question {
    ($command:ident, $concept:expr) => {
        impl Question for $command {
            fn games(&self) -> &Games {
                &self.request.games
            }

            fn groups(&self) -> Option<&std::path::PathBuf> {
                self.request.grouping.path()
            }

            fn answer(&self, game: &Game, control: &Control, answer: &mut Answer) -> Result<()> {
                self.request.answer(&$concept, game, control, answer)
            }
        }
    };
}
question!(
    Shapley,
    Concept {
        name: "Shapley value",
        of_groups: mg_solutions::shapley_of_groups,
        of_game: mg_solutions::shapley_with
    }
);
question!(
    Banzhaf,
    Concept {
        name: "Banzhaf value",
        of_groups: mg_solutions::banzhaf_of_groups,
        of_game: mg_solutions::banzhaf_with
    }
);

impl Request {
    fn answer(&self, concept: &Concept, game: &Game, control: &Control, answer: &mut Answer) -> Result<()> {
        let sampling = &self.sampling.sampling();
        match self.grouping.load(game, &self.games.loading)? {
            Some(groups) => {
                let found = (concept.of_groups)(game, &groups.owners, sampling, control)?;
                concept.describe(&as_players(&groups, game), &found, answer);
            }
            None => concept.describe(game, &(concept.of_game)(game, sampling, control)?, answer),
        }
        Ok(())
    }
}

impl Concept {
    fn describe<N: Names>(&self, names: &N, found: &Contributions, answer: &mut Answer) {
        let Contributions::Estimated(estimate) = found else {
            let total = names.worth(&found.allocation().total());
            answer.say(format!("The exact {} adds up to {}.", self.name, answer.show(&total)));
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
