//! The flags that say how to print an answer.

use std::path::PathBuf;
use std::time::Instant;

use anyhow::Result;
use clap::builder::TypedValueParser;
use mg_results::{Advice, Answer, Format, Style};

use crate::destination::{Destination, FileName};
use crate::input::choice;
use crate::{progress, terminal, workers};

pub fn format_parser() -> impl TypedValueParser<Value = Format> {
    choice([("text", Format::Text), ("json", Format::Json), ("csv", Format::Csv)])
}

#[derive(clap::Args)]
#[command(next_help_heading = "Output")]
pub struct Printing {
    /// The form of the answer [default: text, or what the --output name ends in]
    #[arg(long, short, value_parser = format_parser())]
    format: Option<Format>,

    /// Write the answer to this file, which may be a workbook, NAME.xlsx. It is replaced only once the answer is whole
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
    timings: bool,
}

impl Printing {
    /// The format that the flag or the output's name asks for, if any.
    pub fn format(&self) -> Result<Option<Format>> {
        FileName::of(self.output.as_deref()).answer_format(self.format)
    }

    pub fn style(&self) -> Style {
        let mut style = Style::default();
        style.advice = Some(advice);
        style.all = self.all;
        style.decimals = self.decimals.map(usize::from);
        style.is_one_line = FileName::of(self.output.as_deref()).promises_json_lines();
        style
    }

    /// Reads, then solves, and reports the time of each if asked to.
    pub fn timed<T>(
        &self,
        format: Format,
        read: impl FnOnce() -> Result<T>,
        solve: impl FnOnce(&T, Style) -> Result<Answer>,
    ) -> Result<Answer> {
        let start = Instant::now();
        let input = workers::contained(read)?;
        let read_in = start.elapsed();
        progress::show("solving");
        let mut answer = solve(&input, self.style())?;
        let [read, solve] = [read_in, start.elapsed() - read_in].map(|time| time.as_secs_f64());
        if self.timings && format == Format::Json {
            answer.timed(read, solve);
        } else if self.timings {
            terminal::line(&format!("read in {read:.3} s, solved in {solve:.3} s"));
        }
        Ok(answer)
    }

    /// Prints the answer about one game and the files that go with it.
    pub fn answer_once<'a, T>(
        &self,
        files: impl Iterator<Item = &'a PathBuf>,
        read: impl FnOnce() -> Result<T>,
        solve: impl FnOnce(&T, Format, Style) -> Result<Answer>,
    ) -> Result<()> {
        let format = self.format()?.unwrap_or(Format::Text);
        let destination = Destination::new(self.output.as_deref(), files)?;
        print(self.timed(format, read, |input, style| solve(input, format, style))?, &destination)
    }
}

fn advice(advice: Advice) -> &'static str {
    match advice {
        Advice::AllRows => "add --all or --format csv for the rest",
        Advice::AllDigits => "add --all for its exact value",
        Advice::MoreSamples => "--samples takes more",
        Advice::MoreTime => "a greater --time-limit may close the gap",
        Advice::MostPairs => "--most-pairs forms them",
        Advice::Sellers => "--sellers first or second says who sells",
    }
}

/// Prints an answer on its own.
pub fn print(answer: Answer, destination: &Destination) -> Result<()> {
    answer.notes().iter().for_each(|note| terminal::note(note));
    destination.write(|output| Ok(answer.write(output)?))
}
