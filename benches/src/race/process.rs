//! Each measurement runs in a process of its own, which gives it a clean peak of memory and lets it be stopped.

use std::io::{Read, Seek};
use std::process::Command;
use std::time::Duration;

use anyhow::Result;
use mg_matching::internal::Stage;
use serde::{Deserialize, Serialize};
use wait_timeout::ChildExt;

use super::entrant::Entrant;
use super::instance::Source;
use super::measurement::Outcome;
use super::problems::Problem;
use super::stages;

#[derive(Serialize, Deserialize)]
pub struct Job {
    pub problem: Problem,
    pub source: Source,
    /// Its place among all entrants, unless the default runs.
    pub entrant: Option<usize>,
    /// The name of a stage to leave out.
    pub without: Option<String>,
    pub threads: usize,
}

impl Job {
    /// The default, on one thread.
    pub fn new(problem: Problem, source: &Source) -> Self {
        Self { problem, source: source.clone(), entrant: None, without: None, threads: 1 }
    }

    pub fn run(&self, limit: Duration) -> Result<Outcome> {
        run(Command::new(std::env::current_exe()?).arg("--job").arg(serde_json::to_string(self)?), limit)
    }
}

/// The other end of [`Job::run`].
pub fn work(job: &str, entrants: &[Entrant]) -> Result<()> {
    let Job { problem, source, entrant, without, threads } = serde_json::from_str(job)?;
    without.as_deref().and_then(stages::named).into_iter().for_each(Stage::leave_out);
    rayon::ThreadPoolBuilder::new().num_threads(threads).use_current_thread().build_global()?;
    println!("{}", serde_json::to_string(&problem.measure(entrant.map(|at| entrants[at]), &source)?)?);
    Ok(())
}

/// Runs a program that prints an [`Outcome`].
pub fn run(command: &mut Command, limit: Duration) -> Result<Outcome> {
    run_with(command, limit, |text| Ok(serde_json::from_str(text)?))
}

/// Runs a program whose output `parse` makes sense of.
pub fn run_with(
    command: &mut Command,
    limit: Duration,
    parse: fn(&str) -> Result<Outcome>,
) -> Result<Outcome> {
    let (mut stdout, mut stderr) = (tempfile::tempfile()?, tempfile::tempfile()?);
    let mut child = command.stdout(stdout.try_clone()?).stderr(stderr.try_clone()?).spawn()?;
    let Some(status) = child.wait_timeout(limit)? else {
        child.kill()?;
        child.wait()?;
        return Ok(Outcome::TimedOut(limit));
    };
    let (file, mut text) = (if status.success() { &mut stdout } else { &mut stderr }, String::new());
    file.rewind()?;
    file.read_to_string(&mut text)?;
    Ok(if status.success() { parse(&text)? } else { Outcome::Failed(format!("{status}: {}", text.trim())) })
}
