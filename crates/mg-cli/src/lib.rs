//! `mgame`, the command line of the matching-games solver. It only parses, calls the libraries and prints.
//!
//! It is a library so that the Python package can bring the command along. It has no public API.

mod batch;
mod destination;
mod groups;
mod input;
#[doc(hidden)]
pub mod internal;
mod objective;
mod printing;
mod progress;
mod questions;
mod refusal;
mod sampling;
mod side_file;
mod signals;
mod terminal;
mod terms;
mod tools;
mod workers;

use std::ffi::OsString;
use std::num::NonZeroUsize;

use anyhow::{Context, Result};
use clap::{Parser, Subcommand};
use mg_graph::internal::{is_unsafe, visible};
use mg_solutions::Control;

/// Who should pair up, can the money be split so that nobody walks away, and what is the fairest split?
///
/// A game is a file of pairs and what each pair can earn. The plainest is a CSV with the header u,v,weight. Matrices,
/// workbooks, GML, GraphML, GEXF, Pajek, Matrix Market, DIMACS, TSPLIB, JSON and kidney pools are recognised too.
#[derive(Parser)]
#[command(
    name = "mgame",
    version,
    max_term_width = 110,
    args_override_self = true,
    after_help = "Example:\n  mgame solve pairs.csv"
)]
struct Cli {
    #[command(subcommand)]
    command: Command,

    /// Use this many threads [default: one per core]. The answer is the same for any number
    #[arg(long, global = true, value_name = "N", help_heading = "Running", value_parser = parse_threads)]
    threads: Option<NonZeroUsize>,

    /// Refuse an exact answer whose fractions are so long that they need more memory than this, or never with "inf"
    #[arg(long, global = true, value_name = "GB", help_heading = "Running", value_parser = parse_gigabytes,
        default_value_t = Control::DEFAULT_MEMORY_LIMIT as f64 / GIGABYTE)]
    memory_limit: f64,

    /// Print no notes and no progress
    #[arg(long, short, global = true, help_heading = "Running")]
    quiet: bool,
}

#[derive(Subcommand)]
enum Command {
    Solve(questions::Solve),
    Matching(questions::Matching),
    Core(questions::Core),
    Stable(questions::Stable),
    Nucleolus(questions::Nucleolus),
    LeastCore(questions::LeastCore),
    Subsidy(questions::Subsidy),
    BlockingValue(questions::BlockingValue),
    BlockingPairs(questions::BlockingPairs),
    Ranges(questions::Ranges),
    Shapley(questions::Shapley),
    Banzhaf(questions::Banzhaf),
    Nucleon(questions::Nucleon),
    FairMatching(questions::FairMatching),
    Inspect(tools::Inspect),
    Check(tools::Check),
    Verify(tools::Verify),
    Report(tools::Report),
    Export(tools::Export),
    Generate(tools::Generate),
    Convert(tools::Convert),
    Completions(tools::Completions),
}

/// How a command that ran to its end went.
#[derive(Clone, Copy)]
enum Status {
    Answered = 0,
    FaultFound = 1,
    BadInput = 2,
}

const MOST_THREADS: usize = 1024;
const GIGABYTE: f64 = 1e9;

fn parse_threads(text: &str) -> Result<NonZeroUsize, String> {
    let count = text.parse().ok().filter(|count: &NonZeroUsize| count.get() <= MOST_THREADS);
    count.ok_or_else(|| format!("give a whole number from 1 to {MOST_THREADS}"))
}

fn parse_gigabytes(text: &str) -> Result<f64, &'static str> {
    let number = text.trim_end_matches(['B', 'b']).strip_suffix(['G', 'g']).unwrap_or(text).trim();
    number.parse().ok().filter(|gigabytes| *gigabytes > 0.0).ok_or("give a number of gigabytes, or inf")
}

/// clap repeats what it was given, so a mistake is worded from arguments that are safe to print.
fn parse(arguments: &[OsString]) -> Cli {
    Cli::try_parse_from(arguments).unwrap_or_else(|mistake| {
        if let Some(refusal) = refusal::of(&mistake) {
            terminal::error(&refusal);
            std::process::exit(Status::BadInput as i32)
        }
        let given: Vec<_> =
            arguments.iter().map(|argument| argument.to_string_lossy().into_owned()).collect();
        if !given.concat().contains(is_unsafe) {
            mistake.exit()
        }
        let safe = Cli::try_parse_from(given.iter().map(|argument| visible(argument).into_owned()));
        safe.err().unwrap_or_else(|| clap::Error::new(mistake.kind())).exit()
    })
}

fn run(cli: Cli) -> Result<Status> {
    terminal::set_quiet(cli.quiet);
    progress::set_wanted(!cli.quiet);
    let pool = rayon::ThreadPoolBuilder::new().num_threads(cli.threads.map_or(0, NonZeroUsize::get));
    pool.build_global().context("cannot start the threads; try a lower --threads")?;
    let control = &Control::default().memory_limit((cli.memory_limit * GIGABYTE) as u64);
    match cli.command {
        Command::Solve(question) => batch::ask(&question, control),
        Command::Matching(question) => question.ask(control),
        Command::Core(question) => batch::ask(&question, control),
        Command::Stable(question) => batch::ask(&question, control),
        Command::Nucleolus(question) => batch::ask(&question, control),
        Command::LeastCore(question) => batch::ask(&question, control),
        Command::Subsidy(question) => batch::ask(&question, control),
        Command::BlockingValue(question) => batch::ask(&question, control),
        Command::BlockingPairs(question) => batch::ask(&question, control),
        Command::Ranges(question) => batch::ask(&question, control),
        Command::Shapley(question) => batch::ask(&question, control),
        Command::Banzhaf(question) => batch::ask(&question, control),
        Command::Nucleon(question) => batch::ask(&question, control),
        Command::FairMatching(question) => batch::ask(&question, control),
        Command::Report(tool) => tool.run(control),
        Command::Export(tool) => tool.run(control),
        Command::Inspect(tool) => tool.run(),
        Command::Check(tool) => tool.run(control),
        Command::Verify(tool) => tool.run(),
        Command::Generate(tool) => tool.run(),
        Command::Convert(tool) => tool.run(),
        Command::Completions(tool) => tool.run(),
    }
}
