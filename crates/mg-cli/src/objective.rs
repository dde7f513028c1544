//! The flags that ask for another matching than the heaviest.

use mg_matching::Objective;
use mg_results::Command;

#[derive(clap::Args)]
pub struct ObjectiveFlags {
    /// The weights are costs: the cheapest among the matchings with the most pairs
    #[arg(long, alias = "minimise", conflicts_with = "maximize")]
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

    pub fn objective(&self) -> Objective {
        self.command().and_then(Command::objective).unwrap_or(Objective::Heaviest)
    }
}
