//! `report`.

use std::path::PathBuf;

use anyhow::Result;
use mg_results::ReportFormat;
use mg_solutions::Control;

use crate::destination::{Destination, FileName, REPORT_FORMATS};
use crate::input::{self, choice};
use crate::posing::Posing;
use crate::{Status, progress};

/// The answer of solve as one web page that needs no network, or as a picture for a paper
#[derive(clap::Args)]
#[command(after_help = "Example:\n  mgame report tennis.csv --output tennis.html")]
pub struct Report {
    /// The game, or - for standard input
    file: PathBuf,
    /// A page, the picture alone, or that as Graphviz source [default: html, or what the --output name ends in]
    #[arg(long, short, help_heading = "Output", value_parser = choice(REPORT_FORMATS))]
    format: Option<ReportFormat>,
    /// Write to this file
    #[arg(long, short, value_name = "PATH", help_heading = "Output")]
    output: Option<PathBuf>,
}

impl Report {
    pub fn run(self, posing: &Posing, control: &Control) -> Result<Status> {
        let format = FileName::of(self.output.as_deref()).report_format(self.format)?;
        let destination = Destination::new(self.output.as_deref(), posing.flags.files().chain([&self.file]))?;
        let (instance, control) = (posing.instance(&self.file)?, progress::shown(control));
        destination.write_text(&mg_results::report(
            instance,
            format,
            &input::bare_name(&self.file),
            &control,
        )?)?;
        Ok(Status::Answered)
    }
}
