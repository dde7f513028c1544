//! `subsidy`.

use anyhow::Result;
use mg_graph::Game;
use mg_results::Solution;
use mg_results::internal::Answer;
use mg_solutions::Control;

use super::{Proof, fields};
use crate::batch::{Games, Question};

/// The least outside money that leaves no pair wanting to walk away
#[derive(clap::Args)]
#[command(after_help = "Example:\n  mgame subsidy triangle.csv")]
pub struct Subsidy {
    #[command(flatten)]
    proof: Proof,
    #[command(flatten)]
    games: Games,
}

impl Question for Subsidy {
    fields!(proof);

    fn answer(&self, game: &Game, _: &Control, answer: &mut Answer) -> Result<()> {
        answer.solution(game, Solution::Subsidy(&mg_solutions::subsidy(game)), self.proof.certificate);
        Ok(())
    }
}
