//! `solve`, `nucleolus` and `least-core`.

use anyhow::Result;
use mg_graph::Game;
use mg_results::internal::{Answer, FairSplit};
use mg_results::{Command, Solution};
use mg_solutions::{Analysis, Control, NUCLEOLUS_ALGORITHMS, NucleolusAlgorithm};

use super::{Proof, algorithm_in};
use crate::batch::{Games, Question};
use crate::groups::Grouping;

/// Who pairs up, whether a stable split exists, and the fairest split. Start here
#[derive(clap::Args)]
#[command(after_help = "Example:\n  mgame solve tennis.csv")]
pub struct Solve {
    #[command(flatten)]
    request: Request,
}

/// The fairest split: it helps the worst-off coalition most, then the next, and so on
#[derive(clap::Args)]
#[command(after_help = "Example:\n  mgame nucleolus network.gml --format json --output fair.json")]
pub struct Nucleolus {
    #[command(flatten)]
    request: Request,
}

/// How well off the worst-off coalition can be made, and a split that does it
#[derive(clap::Args)]
#[command(after_help = "Example:\n  mgame least-core triangle.csv")]
pub struct LeastCore {
    #[command(flatten)]
    request: Request,
}

#[derive(clap::Args)]
struct Request {
    /// How to solve. The default takes any game; the others cross-check it
    #[arg(long, value_name = "NAME", conflicts_with = "groups", default_value = NUCLEOLUS_ALGORITHMS[0].name(), value_parser = algorithm_in!(NUCLEOLUS_ALGORITHMS))]
    algorithm: &'static dyn NucleolusAlgorithm,
    #[command(flatten)]
    grouping: Grouping,
    #[command(flatten)]
    proof: Proof,
    #[command(flatten)]
    games: Games,
}

macro_rules! question {
    ($($command:ident),*) => {$(
        impl Question for $command {
            fn games(&self) -> &Games {
                &self.request.games
            }

            fn wants_certificate(&self) -> bool {
                self.request.proof.certificate
            }

            fn groups(&self) -> Option<&std::path::PathBuf> {
                self.request.grouping.path()
            }

            fn answer(&self, game: &Game, control: &Control, answer: &mut Answer) -> Result<()> {
                self.request.answer(Command::$command, game, control, answer)
            }
        }
    )*};
}
question!(Solve, Nucleolus, LeastCore);

impl Request {
    fn answer(&self, command: Command, game: &Game, control: &Control, answer: &mut Answer) -> Result<()> {
        if self.grouping.answer(command, game, &self.games.loading, control, answer)? {
            return Ok(());
        }
        if self.algorithm.name() != NUCLEOLUS_ALGORITHMS[0].name() {
            return self.cross_check(command, game, control, answer);
        }
        let solution = match command {
            Command::LeastCore => Solution::LeastCore(&mg_solutions::least_core_with(game, control)?),
            Command::Solve => Solution::Solve(&mg_solutions::nucleolus_with(game, control)?),
            _ => Solution::Nucleolus(&mg_solutions::nucleolus_with(game, control)?),
        };
        answer.solution(game, solution, self.proof.certificate);
        Ok(())
    }

    /// The other algorithms give only the payoffs, so all else comes from the default one.
    fn cross_check(
        &self,
        command: Command,
        game: &Game,
        control: &Control,
        answer: &mut Answer,
    ) -> Result<()> {
        let (allocation, analysis) = (&self.algorithm.solve(game, control)?, Analysis::new(game));
        let epsilon = &analysis.audit(allocation, control)?.worst_excess;
        FairSplit { matching: &mg_matching::matching(game), allocation, epsilon }
            .describe(command, game, answer);
        if self.proof.certificate {
            answer.certificate_of_nucleolus(command, game, &analysis.nucleolus(control)?);
        }
        Ok(())
    }
}
