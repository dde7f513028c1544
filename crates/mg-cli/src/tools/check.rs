//! `check`.

use std::path::PathBuf;

use anyhow::Result;
use mg_results::internal::read_split;
use mg_solutions::{Analysis, Control};

use crate::Status;
use crate::printing::Printing;
use crate::side_file::SideFile;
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
        let options = &self.loading.reading.side_options();
        let read = || {
            let game = self.loading.game(&self.file)?;
            let (split, notation) =
                SideFile::from(self.allocation.as_os_str()).read(options, |it| read_split(&game, it))?;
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
