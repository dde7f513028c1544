//! `shapley` and `banzhaf`.

use anyhow::Result;
use mg_graph::Game;
use mg_graph::internal::counted;
use mg_results::internal::{Answer, Key, Names, Value};
use mg_solutions::{Allocation, CoalitionTable, Contributions, Control, Error, Estimate, Sampling};

use crate::batch::{Games, Question};
use crate::groups::Grouping;

/// What each player adds, on average over all orders of arrival. Estimated in components of more than 25 players
#[derive(clap::Args)]
#[command(after_help = "Example:\n  mgame shapley pool.wmd --groups countries.csv")]
pub struct Shapley {
    #[command(flatten)]
    request: Request,
}

/// What each player adds, on average over all coalitions of the others. Estimated in components of more than 25 players
#[derive(clap::Args)]
#[command(after_help = "Example:\n  mgame banzhaf network.gml --samples 1000 --seed 7")]
pub struct Banzhaf {
    #[command(flatten)]
    request: Request,
}

#[derive(clap::Args)]
struct Request {
    /// How many samples an estimate takes [default: 10,000, or fewer for a large game]
    #[arg(long, value_name = "N", conflicts_with = "groups")]
    samples: Option<usize>,
    /// Which samples to draw
    #[arg(long, default_value_t = 0, conflicts_with = "groups")]
    seed: u64,
    /// Sample even where the exact value is in reach
    #[arg(long, conflicts_with = "groups")]
    estimate: bool,
    #[command(flatten)]
    grouping: Grouping,
    #[command(flatten)]
    games: Games,
}

struct Concept {
    name: &'static str,
    of_table: fn(&CoalitionTable) -> Allocation,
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
    Concept { name: "Shapley value", of_table: CoalitionTable::shapley, of_game: mg_solutions::shapley_with }
);
question!(
    Banzhaf,
    Concept { name: "Banzhaf value", of_table: CoalitionTable::banzhaf, of_game: mg_solutions::banzhaf_with }
);

impl Request {
    fn answer(&self, concept: &Concept, game: &Game, control: &Control, answer: &mut Answer) -> Result<()> {
        if let Some(groups) = self.grouping.load(game, &self.games.loading, control)? {
            concept.exact(&groups, &(concept.of_table)(&groups.table), answer);
            return Ok(());
        }
        let sampling = Sampling::default().seed(self.seed).forced(self.estimate);
        let sampling = self.samples.into_iter().fold(sampling, Sampling::samples);
        match (concept.of_game)(game, &sampling, control)? {
            Contributions::Exact(allocation) => concept.exact(game, &allocation, answer),
            Contributions::Estimated(estimate) => concept.estimated(game, &estimate, answer),
        }
        Ok(())
    }
}

impl Concept {
    fn exact(&self, names: &impl Names, allocation: &Allocation, answer: &mut Answer) {
        answer.say(format!(
            "The exact {} adds up to {}.",
            self.name,
            answer.show(&names.worth(&allocation.total()))
        ));
        answer.key(Key::Exact, true);
        answer.allocation(&format!("The {}", self.name), names, allocation);
    }

    fn estimated(&self, game: &Game, estimate: &Estimate, answer: &mut Answer) {
        let (samples, seed, percent) = (estimate.samples(), estimate.seed(), 100.0 * Estimate::CONFIDENCE);
        let drawn = counted(samples, "sample");
        answer.say(format!(
            "This is an ESTIMATE of the {}, from {drawn} with seed {seed}; --samples takes more.",
            self.name
        ));
        answer.say(format!(
            "About {percent:.0}% of the intervals hold the true value. A payoff without one is exact."
        ));
        answer.key(Key::Exact, false);
        answer.key(Key::Samples, samples);
        answer.key(Key::Seed, Value::Count(seed as usize));
        answer.key(Key::Confidence, Value::Float(Estimate::CONFIDENCE));
        answer.key_with(Key::Allocation, || Value::payoffs(game, estimate.allocation()));
        let interval = |player| {
            estimate
                .interval(player)
                .map(|ends| Value::List(ends.iter().map(|end| game.payoff(player, end).into()).collect()))
        };
        answer.key_with(Key::Intervals, || {
            Value::object(game.players().filter_map(|u| Some((game.name(u), interval(u)?))))
        });
        let rows = estimate.allocation().iter().map(|(player, payoff)| {
            let [low, high] = [0, 1].map(|end| {
                estimate.interval(player).map(|ends| Value::Rough(game.payoff(player, &ends[end]))).into()
            });
            [game.value(player), Value::Rough(game.payoff(player, payoff)), low, high]
        });
        answer.table(format!("The {}, estimated", self.name), ["player", "estimate", "low", "high"], rows);
    }
}
