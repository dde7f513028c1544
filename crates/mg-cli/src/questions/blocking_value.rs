//! `blocking-value`.

use anyhow::Result;
use mg_graph::Game;
use mg_results::Solution;
use mg_results::internal::Answer;
use mg_solutions::{BLOCKING_VALUE_ALGORITHMS, BlockingValueAlgorithm, Control};

use super::{Proof, algorithm_in, fields};
use crate::batch::{Games, Question};

/// The split under which the pairs that get less than their weight lack least in all
#[derive(clap::Args)]
#[command(after_help = "Example:\n  mgame blocking-value triangle.csv")]
pub struct BlockingValue {
    /// How to solve
    #[arg(long, value_name = "NAME", default_value = BLOCKING_VALUE_ALGORITHMS[0].name(), value_parser = algorithm_in!(BLOCKING_VALUE_ALGORITHMS))]
    algorithm: &'static dyn BlockingValueAlgorithm,
    #[command(flatten)]
    proof: Proof,
    #[command(flatten)]
    games: Games,
}

impl Question for BlockingValue {
    fields!(proof);

    fn answer(&self, game: &Game, control: &Control, answer: &mut Answer) -> Result<()> {
        let found = self.algorithm.solve(game, control)?;
        answer.solution(game, Solution::BlockingValue(&found), self.proof.certificate);
        Ok(())
    }
}
