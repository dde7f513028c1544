//! `convert`, and the writing of games that `generate` shares.

use std::path::{Path, PathBuf};

use anyhow::Result;
use mg_graph::SignedGame;
use mg_graph::io::{self, Format, Purpose};
use mg_matching::Objective;

use crate::Status;
use crate::destination::{Destination, FileName};
use crate::flags::{Costs, MostPairs};
use crate::input::{Aim, Reading, game_formats};

/// Write a game in another format
#[derive(clap::Args)]
#[command(after_help = "Example:\n  mgame convert network.gml --output network.csv")]
pub struct Convert {
    /// The game, or - for standard input
    file: PathBuf,
    #[command(flatten, next_help_heading = "Read as matching does with this flag")]
    costs: Costs,
    #[command(flatten)]
    most: MostPairs,
    #[command(flatten)]
    writing: Writing,
    #[command(flatten)]
    reading: Reading,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Output")]
pub struct Writing {
    /// The format to write [default: csv, or what the --output name ends in]
    #[arg(long, short, alias = "to", global = true, value_name = "NAME", ignore_case = true, value_parser = game_formats(Format::is_writable))]
    format: Option<Format>,

    /// Write the game to this file; a name that ends in .gz gets gzip
    #[arg(long, short, global = true, value_name = "PATH")]
    output: Option<PathBuf>,
}

impl Convert {
    pub fn run(self) -> Result<Status> {
        let aim = match (
            self.costs.minimize || self.reading.has_distances(),
            self.most.most_pairs || self.reading.maximize,
        ) {
            (true, _) => Aim::of(Objective::LightestOfMostPairs),
            // Who had to give a direction may later take the other, in which a matrix's 0 is a pair.
            (false, true) => Aim::of(Objective::HeaviestOfMostPairs),
            (false, false) => Aim { purpose: Purpose::Copy, ..Aim::GAME },
        };
        self.writing.write(Some(&self.file), || {
            self.reading.load(&self.file, aim).map(|it| (it.game, it.holds_costs))
        })
    }
}

impl Writing {
    /// `game` also says whether its weights are costs.
    pub fn write(
        &self,
        input: Option<&PathBuf>,
        game: impl FnOnce() -> Result<(SignedGame, bool)>,
    ) -> Result<Status> {
        let format = FileName::of(self.output.as_deref()).game_format(self.format)?;
        let destination = Destination::new(self.output.as_deref(), input)?;
        let (game, holds_costs) = game()?;
        destination.write(|output| Ok(io::write_signed(game, holds_costs, format, output)?))?;
        Ok(Status::Answered)
    }

    /// Whether this names the output too, which may not exist yet.
    pub fn goes_to(&self, other: &Path) -> bool {
        let place = |path: &Path| {
            let whole = std::path::absolute(path).ok()?;
            whole
                .canonicalize()
                .ok()
                .or_else(|| Some(whole.parent()?.canonicalize().ok()?.join(whole.file_name()?)))
        };
        place(self.output.as_deref().unwrap_or(Path::new("-"))).is_some_and(|own| Some(own) == place(other))
    }
}
