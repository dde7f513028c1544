//! `inspect`.

use std::path::PathBuf;

use anyhow::Result;
use mg_graph::io;
use mg_results::{Answer, Instance};

use crate::posing::Posing;
use crate::printing::Printing;
use crate::{Status, input, terminal};

/// Show how a file is read: the role of each row and column, the players, and what is left out
#[derive(clap::Args)]
#[command(after_help = "Example:\n  mgame inspect bids.xlsx --range B2:F9 --skip Budget")]
pub struct Inspect {
    /// The game, or - for standard input
    file: PathBuf,
    #[command(flatten)]
    printing: Printing,
}

impl Inspect {
    /// A table that is refused is shown all the same, since that is when people need to see it.
    pub fn run(self, posing: &Posing) -> Result<Status> {
        let (aim, mut refusal) = (posing.aim, None);
        let read = || {
            let (options, file) = (posing.read_options(aim)?, input::open(&self.file)?);
            let inspection = io::inspect(file, &input::label(&self.file), &options, aim.purpose);
            match &inspection.outcome {
                Ok(loaded) => {
                    let mut notes = Vec::new();
                    posing.flags.complete(
                        Instance::from(&loaded.game),
                        &loaded.listings,
                        &posing.reading,
                        &mut notes,
                    )?;
                    notes.iter().for_each(|note| terminal::note(note));
                }
                Err(error) => refusal = Some(error.clone()),
            }
            Ok(inspection)
        };
        self.printing.answer_once(
            posing.flags.files().chain([&self.file]),
            read,
            |inspection, format, style| Ok(Answer::of_inspection(inspection, format, style)),
        )?;
        refusal.map_or(Ok(Status::Answered), |error| Err(error.into()))
    }
}
