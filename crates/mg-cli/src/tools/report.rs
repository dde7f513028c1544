//! `report`.

use std::path::PathBuf;

use anyhow::Result;
use mg_results::ReportFormat;
use mg_solutions::{Analysis, Control};

use crate::destination::{Destination, FileName};
use crate::input;
use crate::terms::Loading;
use crate::{Status, progress};

/// Draw the answer: one web page that needs no network, or a picture for a paper
#[derive(clap::Args)]
#[command(after_help = "Example:\n  mgame report tennis.csv --output tennis.html")]
pub struct Report {
    /// The game, or - for standard input
    file: PathBuf,
    /// What to write [default: html, or what the --output name ends in]
    #[arg(long, short, help_heading = "Output")]
    format: Option<Format>,
    /// Write to this file
    #[arg(long, short, value_name = "PATH", help_heading = "Output")]
    output: Option<PathBuf>,
    #[command(flatten)]
    loading: Loading,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Format {
    /// A page with the verdict, the picture and a table of players
    #[value(alias = "htm")]
    Html,
    /// The picture alone
    Svg,
    /// The picture as Graphviz source
    #[value(alias = "gv", alias = "graphviz")]
    Dot,
}

impl Report {
    pub fn run(self, control: &Control) -> Result<Status> {
        let name = FileName::of(self.output.as_deref());
        let format =
            name.format(self.format, clap::ValueEnum::from_str(name.extension(), true).ok().as_slice())?;
        let inputs = || std::iter::once(&self.file).chain(self.loading.side_file());
        input::ensure_one_stdin(inputs())?;
        let destination = Destination::new(self.output.as_deref(), inputs())?;
        let (game, control) = (self.loading.game(&self.file)?, progress::shown(control));
        let format = match format.unwrap_or(Format::Html) {
            Format::Html => ReportFormat::Html,
            Format::Svg => ReportFormat::Svg,
            Format::Dot => ReportFormat::Dot,
        };
        let title = input::label(self.file.file_name().map_or(self.file.as_path(), AsRef::as_ref));
        progress::show("matching");
        destination.write_text(&mg_results::report(&Analysis::new(&game), format, &title, &control)?)?;
        Ok(Status::Answered)
    }
}
