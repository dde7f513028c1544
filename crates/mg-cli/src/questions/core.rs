//! `core` and `stable`.

use anyhow::Result;
use mg_graph::Game;
use mg_results::internal::Answer;
use mg_results::{Command, Solution};
use mg_solutions::Control;

use super::{Proof, fields};
use crate::batch::{Games, Question};
use crate::groups::Grouping;
use crate::terms::Capacities;

/// A split that no coalition would leave, or the reason why there is none
#[derive(clap::Args)]
#[command(after_help = "Example:\n  mgame core triangle.csv")]
pub struct Core {
    #[command(flatten)]
    grouping: Grouping,
    #[command(flatten)]
    proof: Proof,
    #[command(flatten)]
    games: Games,
}

/// Pairs and payments that no two players would leave (stable roommates with payments)
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  mgame stable tennis.csv\n  mgame stable jobs.csv --capacities vacancies.csv"
)]
pub struct Stable {
    #[command(flatten)]
    capacities: Capacities,
    #[command(flatten)]
    proof: Proof,
    #[command(flatten)]
    games: Games,
}

impl Question for Core {
    fields!(proof, grouping);

    fn answer(&self, game: &Game, control: &Control, answer: &mut Answer) -> Result<()> {
        if self.grouping.answer(Command::Core, game, &self.games.loading, control, answer)? {
            return Ok(());
        }
        answer.solution(game, Solution::Core(&mg_solutions::core(game)), self.proof.certificate);
        Ok(())
    }
}

impl Question for Stable {
    fields!(proof);

    fn side_files(&self) -> Vec<&std::path::PathBuf> {
        Vec::from_iter(self.capacities.path())
    }

    fn answer(&self, game: &Game, control: &Control, answer: &mut Answer) -> Result<()> {
        let solution = match self.capacities.load(game, &self.games.loading)? {
            Some(capacities) => {
                Solution::Fixtures(&mg_solutions::stable_fixtures(game, &capacities, control)?)
            }
            None => Solution::Stable(&mg_solutions::core(game)),
        };
        answer.solution(game, solution, self.proof.certificate);
        Ok(())
    }
}
