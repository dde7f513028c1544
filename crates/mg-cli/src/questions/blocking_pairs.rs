//! `blocking-pairs`.

use std::time::Duration;

use anyhow::Result;
use mg_graph::Game;
use mg_graph::internal::counted;
use mg_results::internal::{Answer, Key, Value};
use mg_solutions::{AtMost, Control};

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
        let found =
            interruptible(&control.clone().time_limit(self.time_limit), |control| match self.at_most {
                Some(most) => decide(mg_solutions::blocking_pairs_at_most(game, most, control), most, answer),
                None => mg_solutions::blocking_pairs(game, control),
            });
        let pairs = counted(found.count(), "blocking pair");
        answer.say(match found.count() {
            0 => "This split has no blocking pair: it is stable.".to_owned(),
            _ if found.is_optimal() => format!("This split has {pairs}, and none has fewer."),
            _ => {
                format!("The best split found has {pairs}. Every split has at least {}.", found.lower_bound())
            }
        });
        if !found.is_optimal() && self.at_most.is_none() {
            answer.say("The search was stopped; a greater --time-limit may close the gap.");
        }
        answer.key(Key::Count, found.count());
        answer.key(Key::LowerBound, found.lower_bound());
        answer.key(Key::Optimal, found.is_optimal());
        answer.key_with(Key::Pairs, || Value::pairs(game, found.shortfalls().iter().map(|&(edge, _)| edge)));
        answer.blocking_pairs(game, found.shortfalls());
        answer.allocation("The split", game, found.allocation());
        Ok(())
    }
}

fn decide(decision: AtMost, most: usize, answer: &mut Answer) -> mg_solutions::BlockingPairs {
    let (exists, opening, found) = match decision {
        AtMost::Yes(found) => (Some(true), "Yes: some split has", found),
        AtMost::No(found) => (Some(false), "No: no split has", found),
        AtMost::Undecided(found) => {
            (None, "Undecided: the search was stopped before it knew whether a split has", found)
        }
    };
    answer.say(format!("{opening} at most {}.", counted(most, "blocking pair")));
    answer.key(Key::AtMost, most);
    answer.key(Key::Exists, exists);
    found
}
