//! `mgame`, the command line of the matching-games solver. It only turns flags into a request, and prints the finding.
//!
//! It is a library so that another front end, such as the Python package, can bring the command along, take the same flags
//! for reading, and write files in the same way.

mod allocator;
mod batch;
mod destination;
mod flags;
mod help;
mod input;
mod keywords;
mod posing;
mod printing;
mod progress;
mod refusal;
mod side_file;
mod signals;
mod terminal;
mod tools;
mod workers;

use std::ffi::OsString;
use std::num::NonZeroUsize;
use std::sync::OnceLock;

pub use allocator::Allocator;
use anyhow::{Context, Result};
use batch::Batch;
use clap::{ArgMatches, CommandFactory, FromArgMatches, Parser, Subcommand};
pub use destination::{Destination, FileName};
pub use keywords::{generate, read_options};
use mg_graph::text::{is_unsafe, visible};
use mg_results::Question;
use mg_solutions::Control;
use tools::Tool;

#[cfg(doctest)]
#[doc = include_str!("../tests/release/examples.md")]
struct LastRelease;

/// Who should pair up, can the money be split so that nobody walks away, and what is the fairest split?
///
/// A game is a file of pairs and what each pair can earn. The plainest is a CSV with the header u,v,weight. Matrices,
/// workbooks, GML, GraphML, GEXF, Pajek, Matrix Market, DIMACS, TSPLIB, JSON and kidney pools are recognised too.
#[derive(Parser)]
#[command(
    name = "mgame",
    version,
    max_term_width = HELP_WIDTH,
    args_override_self = true,
    subcommand_required = true,
    arg_required_else_help = true,
    after_help = "Examples:\n  mgame solve pairs.csv\n  mgame solve choices.xlsx --capacities places.csv --output answer.xlsx\n  mgame help solve"
)]
struct Cli {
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

/// A command for each question that no tool asks, and then the tools.
fn program() -> clap::Command {
    let questions = Question::ALL.iter().filter(|question| !Tool::has_subcommand(question.name()));
    Cli::command().subcommands(questions.copied().map(Batch::command)).subcommands(Tool::commands())
}

/// How a command that ran to its end went.
#[derive(Clone, Copy)]
enum Status {
    Answered = 0,
    FaultFound = 1,
    BadInput = 2,
}

/// It is unset while this is only a library in another program.
static IS_QUIET: OnceLock<bool> = OnceLock::new();

fn is_the_command() -> bool {
    IS_QUIET.get().is_some()
}

fn is_talkative() -> bool {
    IS_QUIET.get() == Some(&false)
}

const HELP_WIDTH: usize = 110;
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

/// Runs the command, whose name comes first, and gives its exit code.
///
/// It sets signal handlers and may end the process, so it is for a process of its own.
pub fn run(arguments: &[OsString]) -> u8 {
    let status = obey(&parse(arguments)).unwrap_or_else(|error| {
        if destination::is_closed_pipe(&error) {
            return Status::Answered;
        }
        terminal::error(&terminal::worded(&error));
        Status::BadInput
    });
    status as u8
}

/// clap repeats what it was given, so a mistake is worded from arguments that are safe to print.
fn parse(arguments: &[OsString]) -> ArgMatches {
    program().try_get_matches_from(arguments).unwrap_or_else(|mistake| {
        // Only now is the help worth laying out.
        let mistake = help::grouped(program()).try_get_matches_from(arguments).err().unwrap_or(mistake);
        if let Some(refusal) = refusal::of(&mistake, &program(), arguments) {
            terminal::error(&refusal);
            std::process::exit(Status::BadInput as i32)
        }
        let given: Vec<_> =
            arguments.iter().map(|argument| argument.to_string_lossy().into_owned()).collect();
        if !given.concat().contains(is_unsafe) {
            mistake.exit()
        }
        let safe =
            program().try_get_matches_from(given.iter().map(|argument| visible(argument).into_owned()));
        safe.err().unwrap_or_else(|| clap::Error::new(mistake.kind())).exit()
    })
}

fn obey(matches: &ArgMatches) -> Result<Status> {
    let cli = Cli::from_arg_matches(matches)?;
    _ = IS_QUIET.set(cli.quiet);
    let pool = rayon::ThreadPoolBuilder::new().num_threads(cli.threads.map_or(0, NonZeroUsize::get));
    pool.build_global().context("cannot start the threads; try a lower --threads")?;
    let control = &Control::default().memory_limit((cli.memory_limit * GIGABYTE) as u64);
    let (name, flags) = matches.subcommand().expect("clap requires a command");
    match Question::named(name).filter(|_| !Tool::has_subcommand(name)) {
        Some(question) => Batch::of(question, flags)?.run(control),
        None => Tool::from_arg_matches(matches)?.run(name, flags, control),
    }
}
