//! `blocking-value`.

use anyhow::Result;
use mg_graph::Game;
use mg_results::Command;
use mg_results::internal::Key;
use mg_solutions::{BLOCKING_VALUE_ALGORITHMS, BlockingValueAlgorithm, Control};

use super::{Proof, algorithm_in, fields};
use crate::answer::Answer;
use crate::batch::{Games, Question};
use crate::certificate::Certificate;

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
        answer.say(if found.total().is_zero() {
            "The least blocking value is 0: this split is stable.".to_owned()
        } else {
            format!(
                "The least blocking value is {}: the blocking pairs of this split lack that much in all.",
                answer.show(found.total())
            )
        });
        answer.key(Key::Value, found.matching().value());
        answer.key(Key::BlockingValue, found.total());
        answer.allocation("The split", game, found.allocation());
        if self.proof.certificate {
            Certificate::new(Command::BlockingValue, game, found.matching())
                .packing(game, found.packing())
                .attach(answer);
        }
        Ok(())
    }
}
