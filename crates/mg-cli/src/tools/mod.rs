//! The commands that take something besides games, or give something other than an answer.

mod check;
mod completions;
mod convert;
mod export;
mod generate;
mod inspect;
mod report;
mod verify;

use anyhow::Result;
use clap::{ArgMatches, Command, Subcommand};
pub use generate::Generate;
use mg_results::{Question, Term};
use mg_solutions::Control;

use crate::Status;
use crate::posing::Posing;

#[derive(Subcommand)]
pub enum Tool {
    Inspect(inspect::Inspect),
    Check(check::Check),
    Verify(verify::Verify),
    Report(report::Report),
    Export(export::Export),
    Generate(Generate),
    Convert(Box<convert::Convert>),
    Completions(completions::Completions),
}

impl Tool {
    /// The terms of a tool that reads a game under any. `convert` and `generate` write what they read, and have none.
    fn terms(name: &str) -> Option<&'static [Term]> {
        use Term::*;
        match name {
            "inspect" => Some(&[Objective, SharedCosts, OutsideOptions, Capacities, Quantities]),
            "verify" | "report" => {
                Some(&[Objective, Count, SharedCosts, OutsideOptions, Capacities, Quantities, Groups])
            }
            _ => Question::named(name).map(Question::terms),
        }
    }

    pub fn commands() -> Vec<Command> {
        let with_terms = |tool: &Command| {
            let tool = Self::terms(tool.get_name()).into_iter().fold(tool.clone(), Posing::add);
            if tool.get_name() == "verify" { tool.mut_args(verify::Verify::reworded) } else { tool }
        };
        Self::augment_subcommands(Command::new("")).get_subcommands().map(with_terms).collect()
    }

    pub fn run(self, name: &str, flags: &ArgMatches, control: &Control) -> Result<Status> {
        let posing = || Posing::of(flags, Self::terms(name).unwrap_or_default());
        match self {
            Self::Inspect(tool) => tool.run(&posing()?),
            Self::Check(tool) => tool.run(&posing()?, control),
            Self::Verify(tool) => tool.run(&posing()?),
            Self::Report(tool) => tool.run(&posing()?, control),
            Self::Export(tool) => tool.run(&posing()?, control),
            Self::Generate(tool) => tool.run(),
            Self::Convert(tool) => tool.run(),
            Self::Completions(tool) => tool.run(),
        }
    }
}
