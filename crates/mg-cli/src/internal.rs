//! What the program and the Python package call. It is no part of the public API and may change in any version.

use std::ffi::OsString;

use anyhow::{Result, anyhow, bail};
use clap::{Args, FromArgMatches};
use mg_graph::Game;
use mg_graph::io::ReadOptions;
use mg_matching::Objective;

use crate::input::Reading;
use crate::{Status, destination, terminal, tools};

/// Runs the command, whose name comes first, and gives its exit code. It may end the process.
pub fn run(arguments: Vec<OsString>) -> u8 {
    let status = crate::run(crate::parse(&arguments)).unwrap_or_else(|error| {
        if destination::is_closed_pipe(&error) {
            return Status::Answered;
        }
        terminal::error(&format!("{error:#}"));
        Status::BadInput
    });
    status as u8
}

/// What these flags for reading a game mean under an objective.
pub fn read_options(flags: &[String], objective: Objective) -> Result<ReadOptions> {
    Ok(parsed::<Reading>(flags)?.options(objective.into()))
}

/// The game of `mgame generate` with these words.
pub fn generate(words: &[String]) -> Result<Game> {
    let command = tools::Generate::augment_args(clap::Command::new("mgame"));
    if let Some(family) = words.first().filter(|word| command.find_subcommand(word).is_none()) {
        let families = Vec::from_iter(command.get_subcommands().map(clap::Command::get_name));
        bail!("there is no family {family:?}; give one of {}", families.join(", "));
    }
    parsed::<tools::Generate>(words)?.game()
}

/// Keeps of a mistake what is wrong, without the usage of a command line.
fn parsed<T: Args + FromArgMatches>(words: &[String]) -> Result<T> {
    let command = T::augment_args(clap::Command::new("mgame")).no_binary_name(true).disable_help_flag(true);
    command.try_get_matches_from(words).and_then(|matches| T::from_arg_matches(&matches)).map_err(|mistake| {
        let text = mistake.to_string();
        let cause = text.trim_start_matches("error: ").split("\n\nUsage").next().unwrap_or_default();
        anyhow!(Vec::from_iter(cause.split_whitespace()).join(" "))
    })
}
