//! The flags that ask for another matching than the heaviest.

use clap::error::{ContextKind, ErrorKind};
use mg_results::Command;

#[derive(clap::Args)]
pub struct ObjectiveFlags {
    /// The weights are costs: the cheapest among the matchings with the most pairs
    #[arg(long, alias = "minimise")]
    minimize: bool,
    /// The heaviest among the matchings with the most pairs. With either flag, weights of 0 or less are pairs too
    #[arg(long)]
    most_pairs: bool,
}

impl ObjectiveFlags {
    /// Minimising implies the most pairs, so both flags together mean that.
    pub fn command(&self) -> Option<Command> {
        self.minimize.then_some(Command::Minimize).or(self.most_pairs.then_some(Command::MostPairs))
    }
}

/// Why a command does not take one of these flags, if that is the mistake.
pub fn refusal(mistake: &clap::Error) -> Option<String> {
    let flag = mistake.get(ContextKind::InvalidArg)?.to_string();
    let is_ours = ["--minimize", "--minimise", "--most-pairs"].contains(&flag.as_str());
    (is_ours && mistake.kind() == ErrorKind::UnknownArgument).then(|| {
        format!(
            "{flag} goes only after `matching`, `verify` or `inspect`. In a game, players share what their pairs earn and may \
             always stay single, so nobody bears a cost or must be paired; use `mgame matching {flag}`, or write what \
             each pair saves as its weight"
        )
    })
}
