//! `check`.

use std::path::PathBuf;

use anyhow::Result;
use mg_results::{Question, ask, read_split};
use mg_solutions::Control;

use crate::Status;
use crate::posing::Posing;
use crate::printing::Printing;
use crate::side_file::SideFile;

#[derive(clap::Args)]
#[command(about = Question::Check.summary(), after_help = "Example:\n  mgame check tennis.csv offer.csv")]
pub struct Check {
    /// The game
    file: PathBuf,
    /// The split: a table with the columns player,payoff, or the JSON of another command
    allocation: SideFile,
    #[command(flatten)]
    printing: Printing,
}

impl Check {
    pub fn run(self, posing: &Posing, control: &Control) -> Result<Status> {
        let read = || {
            let (instance, mut request) = posing.read(&self.file, Question::Check)?;
            let options = &posing.reading.side_options();
            let split =
                self.allocation.read(|bytes, name| read_split(bytes, name, instance.game(), options))?;
            (request.split, request.notation) = (Some(split.values), split.notation);
            Ok((instance, request))
        };
        let files = [&self.file, &self.allocation.path].into_iter().chain(posing.flags.files());
        self.printing.answer_once(files, read, |(instance, request), format, style| {
            Ok(ask(instance, request, control)?.answer(format, style, control)?)
        })?;
        Ok(Status::Answered)
    }
}
