//! Asking one question of one game or of many.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use mg_graph::Game;
use mg_graph::internal::Notation;
use mg_results::internal::{Answer, Format, Key, Value, write_joined_csv};
use mg_solutions::Control;

use crate::destination::{Destination, is_closed_pipe};
use crate::input::{self, Aim, Input};
use crate::printing::{Printing, note_verdict};
use crate::terms::Loading;
use crate::{Status, progress, terminal, workers};

#[derive(clap::Args)]
pub struct Games {
    /// The game, or - for standard input. Several are solved in parallel, and each gives one line of JSON
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,

    #[command(flatten)]
    printing: Printing,

    #[command(flatten)]
    pub loading: Loading,
}

/// A command that answers for each game on its own.
pub trait Question<G = Game>: Sync {
    fn games(&self) -> &Games;

    fn answer(&self, game: &G, control: &Control, answer: &mut Answer) -> Result<()>;

    fn aim(&self) -> Aim {
        Aim::GAME
    }

    fn wants_certificate(&self) -> bool {
        false
    }

    /// The file of `--groups`, if they are to play the game.
    fn groups(&self) -> Option<&PathBuf> {
        None
    }

    /// The files that it reads for each game, other than of outside options. Unlike `groups`, they allow a certificate.
    fn side_files(&self) -> Vec<&PathBuf> {
        Vec::new()
    }
}

pub fn ask<G: Input>(question: &dyn Question<G>, control: &Control) -> Result<Status> {
    let Games { files, printing, loading } = question.games();
    let is_for_programs = files.len() > 1 || question.wants_certificate();
    let format = printing.format()?.unwrap_or(if is_for_programs { Format::Json } else { Format::Text });
    if question.wants_certificate() {
        ensure!(question.groups().is_none(), "there is no certificate for --groups; leave one of them out");
        ensure!(format == Format::Json, "a certificate comes only in JSON; use --format json");
        ensure!(printing.decimals.is_none(), "a certificate needs exact amounts; leave out --decimals");
    }
    let inputs =
        || files.iter().chain(question.groups()).chain(question.side_files()).chain(loading.side_file());
    input::ensure_one_stdin(inputs())?;
    let destination = Destination::new(printing.output.as_deref(), inputs())?;
    if let [file] = files.as_slice() {
        print(answer_one(question, file, format, &progress::shown(control))?, &destination)?;
        return Ok(Status::Answered);
    }
    let mut failures = 0;
    let written = destination.write_if(|output| {
        answer_many(question, format, control, output, &mut failures)?;
        Ok(failures < files.len())
    });
    written.or_else(ignore_closed_pipe)?;
    Ok(if failures == 0 { Status::Answered } else { Status::BadInput })
}

/// Prints an answer on its own.
pub fn print(answer: Answer, destination: &Destination) -> Result<()> {
    note_verdict(None, &answer);
    destination.write(|output| Ok(answer.write(output)?))
}

/// A fault must show in the exit code even if nobody reads the output.
pub fn ignore_closed_pipe(error: anyhow::Error) -> Result<()> {
    if is_closed_pipe(&error) { Ok(()) } else { Err(error) }
}

fn answer_one<G: Input>(
    question: &dyn Question<G>,
    file: &Path,
    format: Format,
    control: &Control,
) -> Result<Answer> {
    let Games { printing, loading, .. } = question.games();
    let read = || loading.game_for(file, question.aim()).map(|game: G| (game.as_ref().notation(), game));
    timed(printing, format, read, |game, answer| {
        workers::contained(|| question.answer(game, control, answer)).with_context(|| input::label(file))
    })
}

/// Reads, then solves, and reports the time of each if asked to.
pub fn timed<T>(
    printing: &Printing,
    format: Format,
    read: impl FnOnce() -> Result<(Notation, T)>,
    solve: impl FnOnce(&T, &mut Answer) -> Result<()>,
) -> Result<Answer> {
    let start = Instant::now();
    let (notation, input) = workers::contained(read)?;
    let read_in = start.elapsed();
    progress::show("solving");
    let mut answer = printing.answer(format, notation);
    solve(&input, &mut answer)?;
    let [read, solve] = [read_in, start.elapsed() - read_in].map(|time| time.as_secs_f64());
    if printing.timings && format == Format::Json {
        answer.key(
            Key::Seconds,
            Value::record([(Key::Read, Value::Float(read)), (Key::Solve, Value::Float(solve))]),
        );
    } else if printing.timings {
        terminal::line(&format!("read in {read:.3} s, solved in {solve:.3} s"));
    }
    Ok(answer)
}

/// Prints each answer as soon as all before it are out.
fn answer_many<G: Input>(
    question: &dyn Question<G>,
    format: Format,
    control: &Control,
    output: &mut dyn Write,
    failures: &mut usize,
) -> Result<()> {
    let Games { files, printing, loading } = question.games();
    // Once nobody reads the answers, the files are only read, so that the exit code still tells of a bad one.
    let is_unread = AtomicBool::new(false);
    let job = |at: usize| match is_unread.load(Ordering::Relaxed) {
        true => {
            workers::contained(|| input::load(&files[at], &loading.options(question.aim())?, question.aim()))
                .map(|_| None)
        }
        false => answer_one(question, &files[at], format, control).map(Some),
    };
    // The columns of CSV are known only once all answers are.
    let (mut tables, mut is_first) = (Vec::new(), true);
    let waiting = |done| progress::show(format_args!("{done} of {} files solved", files.len()));
    workers::in_order(files.len(), job, waiting, |at, outcome| {
        let answer = outcome.unwrap_or_else(|error| {
            let message = terminal::worded(&error);
            terminal::error(&message);
            *failures += 1;
            let mut failure = printing.answer(format, Notation::Whole);
            failure.key(Key::Error, message.as_str());
            (format == Format::Json).then_some(failure)
        });
        let (Some(answer), file) = (answer, files[at].to_string_lossy()) else { return Ok(()) };
        if format == Format::Csv {
            tables.push((Some(file.into_owned()), answer));
            return Ok(());
        }
        let written =
            answer.write_among(&file, std::mem::take(&mut is_first), output).and_then(|()| output.flush());
        written.or_else(|error| {
            is_unread.store(true, Ordering::Relaxed);
            ignore_closed_pipe(error.into())
        })
    })?;
    if !tables.is_empty() {
        tables.iter().for_each(|(file, answer)| note_verdict(file.as_deref(), answer));
        write_joined_csv(&tables, output)?;
    }
    Ok(())
}
