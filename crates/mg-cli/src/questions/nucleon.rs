//! `nucleon`.

use anyhow::Result;
use mg_graph::Game;
use mg_results::internal::Answer;
use mg_solutions::Control;

use super::fields;
use crate::batch::{Games, Question};

/// Like the nucleolus, but a coalition is judged by the share of its own value that it gets
#[derive(clap::Args)]
#[command(after_help = "Example:\n  mgame nucleon triangle.csv")]
pub struct Nucleon {
    #[command(flatten)]
    games: Games,
}

impl Question for Nucleon {
    fields!();

    fn answer(&self, game: &Game, control: &Control, answer: &mut Answer) -> Result<()> {
        answer.nucleon(game, &mg_solutions::nucleon_with(game, control)?);
        Ok(())
    }
}
