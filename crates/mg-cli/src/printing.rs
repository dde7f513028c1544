//! The flags that say how to print an answer.

use std::path::PathBuf;

use anyhow::{Result, ensure};
use clap::builder::TypedValueParser;
use mg_graph::internal::Notation;
use mg_results::internal::{Answer, Format, Style};

use crate::destination::FileName;
use crate::input::choice;

pub fn format_parser() -> impl TypedValueParser<Value = Format> {
    choice([("text", Format::Text), ("json", Format::Json), ("csv", Format::Csv)])
}

/// The format that a file's name asks for.
pub fn format_of(name: &FileName) -> Option<Format> {
    match name.extension() {
        "json" | "jsonl" | "ndjson" => Some(Format::Json),
        "csv" => Some(Format::Csv),
        _ => None,
    }
}

#[derive(clap::Args)]
#[command(next_help_heading = "Output")]
pub struct Printing {
    /// The form of the answer [default: text, or what the --output name ends in]
    #[arg(long, short, value_parser = format_parser())]
    format: Option<Format>,

    /// Write the answer to this file. It is replaced only once the answer is whole
    #[arg(long, short, value_name = "PATH")]
    pub output: Option<PathBuf>,

    /// Round amounts to this many places; JSON then holds numbers, not exact strings
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(..=1000))]
    pub decimals: Option<u16>,

    /// In text, print every row and every digit
    #[arg(long)]
    all: bool,

    /// Report the seconds spent reading and solving
    #[arg(long)]
    pub timings: bool,
}

impl Printing {
    /// The format that the flag or the output's name asks for, if any.
    pub fn format(&self) -> Result<Option<Format>> {
        let name = FileName::of(self.output.as_deref());
        ensure!(!matches!(name.extension(), "html" | "svg"), "only `mgame report` writes pages and pictures");
        name.format(self.format, format_of(&name).as_slice())
    }

    /// An empty answer about a game whose amounts were written like this.
    pub fn answer(&self, format: Format, notation: Notation) -> Answer {
        let style = Style {
            decimals: self.decimals.map(usize::from),
            all: self.all,
            is_one_line: FileName::of(self.output.as_deref()).promises_json_lines(),
            ..Style::of(notation)
        };
        Answer::new(format, style)
    }
}

/// A table cannot hold a verdict, so in CSV that becomes a note.
pub fn note_verdict(file: Option<&str>, answer: &Answer) {
    if answer.format() == Format::Csv {
        let prefix = file.map_or_else(String::new, |file| format!("{file}: "));
        answer.verdict().iter().for_each(|sentence| crate::terminal::note(&format!("{prefix}{sentence}")));
    }
}
