//! `check`.

use std::path::PathBuf;

use anyhow::Result;
use mg_results::internal::read_split;
use mg_solutions::{Analysis, Control};

use crate::Status;
use crate::input;
use crate::printing::Printing;
use crate::terms::Loading;

/// Audit a split that you propose: who would walk away, and how much they would gain
#[derive(clap::Args)]
#[command(after_help = "Example:\n  mgame check tennis.csv offer.csv")]
pub struct Check {
    /// The game
    file: PathBuf,
    /// The split: a table with the columns player,payoff, or the JSON of another command
    allocation: PathBuf,
    #[command(flatten)]
    printing: Printing,
    #[command(flatten)]
    loading: Loading,
}

impl Check {
    pub fn run(self, control: &Control) -> Result<Status> {
        let (name, options) = (input::label(&self.allocation), self.loading.reading.side_options());
        let read = || {
            let game = self.loading.game(&self.file)?;
            let (bytes, mut notes) = (input::bytes(&self.allocation)?, Vec::new());
            let (split, notation) = read_split(&game, &bytes, &name, &options, &mut notes)?;
            input::note_all(&self.allocation, &notes);
            Ok((notation.max(game.notation()), (split.less_options(&game), game)))
        };
        let files = [&self.file, &self.allocation].into_iter().chain(self.loading.side_file());
        super::answer_with(files, &self.printing, read, |(split, game), answer| {
            answer.audit(game, split, &Analysis::new(game).audit(split, control)?);
            Ok(())
        })?;
        Ok(Status::Answered)
    }
}
