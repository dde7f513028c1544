//! `matching`.

use anyhow::Result;
use mg_graph::Game;
use mg_matching::{MATCHING_ALGORITHMS, MatchingAlgorithm};
use mg_results::Solution;
use mg_results::internal::Answer;
use mg_solutions::Control;

use super::{Proof, algorithm_in, fields};
use crate::batch::{Games, Question};

/// Who should pair up to earn the most in all
#[derive(clap::Args)]
#[command(after_help = "Example:\n  mgame matching houses.csv --format csv")]
pub struct Matching {
    /// How to solve
    #[arg(long, value_name = "NAME", default_value = MATCHING_ALGORITHMS[0].name(), value_parser = algorithm_in!(MATCHING_ALGORITHMS))]
    algorithm: &'static dyn MatchingAlgorithm,
    #[command(flatten)]
    proof: Proof,
    #[command(flatten)]
    games: Games,
}

impl Question for Matching {
    fields!(proof);

    fn answer(&self, game: &Game, _: &Control, answer: &mut Answer) -> Result<()> {
        let matching = self.algorithm.solve(game)?;
        answer.solution(game, Solution::Matching(&matching), self.proof.certificate);
        Ok(())
    }
}
