//! `shapley` and `banzhaf`.

use anyhow::Result;
use mg_graph::Game;
use mg_results::internal::{Answer, Concept};
use mg_solutions::Control;

use crate::batch::{Games, Question};
use crate::groups::Grouping;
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
question!(Shapley, Concept::SHAPLEY);
question!(Banzhaf, Concept::BANZHAF);

impl Request {
    fn answer(&self, concept: &Concept, game: &Game, control: &Control, answer: &mut Answer) -> Result<()> {
        let groups = self.grouping.load(game, &self.games.loading)?;
        let found = concept.solve(game, groups.as_ref(), &self.sampling.sampling(), control)?;
        concept.describe(game, groups.as_ref(), &found, answer);
        Ok(())
    }
}
