//! `blocking-pairs`.

use std::time::Duration;

use anyhow::Result;
use mg_graph::Game;
use mg_results::internal::Answer;
use mg_solutions::Control;

use super::fields;
use crate::batch::{Games, Question};
use crate::signals::interruptible;

/// The split with the fewest blocking pairs. At the time limit or on Ctrl-C it gives the best found and a lower bound
#[derive(clap::Args)]
#[command(after_help = "Example:\n  mgame blocking-pairs network.gml --time-limit 10")]
pub struct BlockingPairs {
    /// Stop searching after this long, or never with "inf"
    #[arg(long, value_name = "SECONDS", default_value = "30", value_parser = parse_seconds)]
    time_limit: Duration,
    /// Only decide whether some split has at most this many
    #[arg(long, value_name = "K")]
    at_most: Option<usize>,
    #[command(flatten)]
    games: Games,
}

fn parse_seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text
        .parse()
        .ok()
        .filter(|seconds: &f64| *seconds >= 0.0)
        .ok_or("give a number of seconds, or inf")?;
    Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
}

impl Question for BlockingPairs {
    fields!();

    fn answer(&self, game: &Game, control: &Control, answer: &mut Answer) -> Result<()> {
        interruptible(&control.clone().time_limit(self.time_limit), |control| match self.at_most {
            Some(most) => {
                answer.at_most(game, most, &mg_solutions::blocking_pairs_at_most(game, most, control))
            }
            None => answer.fewest_blocking_pairs(game, &mg_solutions::blocking_pairs(game, control)),
        });
        Ok(())
    }
}
