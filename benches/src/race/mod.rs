//! The race: every registered algorithm and every installed peer, on the same instances, in one run.

mod entrant;
mod hard_table;
mod instance;
mod measurement;
mod outsider;
mod peers;
mod plot;
mod points;
mod problems;
mod process;
mod range_check;
mod rounds;
mod scoreboard;
mod stages;
mod suite;
mod terms;

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use clap::Parser;
use clap::builder::PossibleValuesParser;
pub use entrant::Entrant;
use instance::Source;
use measurement::Outcome;
use problems::Problem;
use process::Job;
use scoreboard::{Entry, Scoreboard};
use suite::Race;

/// For a measurement on a hard family or of a stage, with making the game and checking the answer.
const HARD_PATIENCE: Duration = Duration::from_secs(40);

/// Races every algorithm and peer, checks that they agree and that their certificates hold, and prints the times
#[derive(Parser)]
#[command(bin_name = "cargo xtask bench")]
struct Options {
    /// Run only the races whose problem/family/size contains one of these; "hard" selects the hard families, and
    /// "stage" what each optional stage gains
    filters: Vec<String>,
    /// Use small instances, to finish in a minute or two
    #[arg(long)]
    quick: bool,
    /// Race on this game file too
    #[arg(long = "file", value_name = "PATH")]
    files: Vec<PathBuf>,
    /// The problems to race on those files
    #[arg(long = "problem", value_name = "NAME", default_values = ["read", "matching", "nucleolus"])]
    problems: Vec<Problem>,
    /// Race only on those files
    #[arg(long, requires = "files")]
    files_only: bool,
    /// Race only each problem's default algorithm against the peers
    #[arg(long)]
    defaults_only: bool,
    /// Race only this beside the default, and also under the answers that are built on it
    #[arg(long = "algorithm", value_name = "NAME", conflicts_with = "defaults_only")]
    algorithms: Vec<String>,
    /// Race the default without this stage too
    #[arg(long, value_name = "STAGE", value_parser = PossibleValuesParser::new(stages::names()))]
    without: Vec<String>,
    /// Race this program on perfect matchings too. It gets a file of "n m" and then "u v cost" lines, counting from 0,
    /// as its last argument. The first two numbers that it prints are the least cost and its time in seconds
    #[arg(long = "peer", value_name = "COMMAND")]
    outsiders: Vec<outsider::Outsider>,
    /// Keep the times under this name
    #[arg(long, value_name = "NAME")]
    save_baseline: Option<String>,
    /// Compare with the times kept under this name
    #[arg(long, value_name = "NAME")]
    baseline: Option<String>,
    /// Plot time against size, as SVG
    #[arg(long, value_name = "PATH")]
    plot: Option<PathBuf>,
    /// Plot the times of --baseline, and stop
    #[arg(long, value_name = "PATH", requires = "baseline")]
    plot_baseline: Option<PathBuf>,
    /// Skip the criterion benchmarks
    #[arg(long)]
    no_criterion: bool,
    /// List the races and stop
    #[arg(long)]
    list: bool,
    /// Make one measurement, described in JSON
    #[arg(long, hide = true)]
    job: Option<String>,
}

/// The whole program, with the arguments of the process and these entrants beside the registered ones.
///
/// It starts itself again for each measurement, so call it first thing in `main`.
pub fn main(guests: &[Entrant]) -> Result<()> {
    let (options, entrants) =
        (Options::parse(), Vec::from_iter(Entrant::registered().chain(guests.iter().copied())));
    if let Some(job) = &options.job {
        return process::work(job, &entrants);
    }
    let known = BTreeSet::from_iter(entrants.iter().map(|entrant| entrant.name()));
    for name in &options.algorithms {
        ensure!(known.contains(name.as_str()), "no algorithm is called {name}; choose from {known:?}");
    }
    let races = options.races()?;
    if options.list {
        races.iter().for_each(|race| println!("{race}"));
        return Ok(());
    }
    let mut scoreboard = Scoreboard::new(options.baseline.as_deref())?;
    scoreboard.tells_all = !options.algorithms.is_empty();
    if let Some(path) = &options.plot_baseline {
        return plot::draw(&scoreboard.baseline, path);
    }
    let peers = peers::Peers::find(options.outsiders.clone());
    for race in &races {
        scoreboard.record(race, options.run(race, &entrants, &peers)?);
    }
    scoreboard.summarise();
    options.save_baseline.iter().try_for_each(|name| scoreboard.save(name))?;
    options.plot.iter().try_for_each(|path| plot::draw(&scoreboard.times, path))?;
    scoreboard.verdict()?;
    if !options.no_criterion && !options.files_only && guests.is_empty() {
        options.run_criterion()
    } else {
        Ok(())
    }
}

/// Where peers and baselines are kept.
fn store(folder: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name("target").join(folder)
}

impl Options {
    fn races(&self) -> Result<Vec<Race>> {
        let mut races = if self.files_only { Vec::new() } else { suite::races(self.quick) };
        races.retain(|race| {
            self.filters.is_empty() || self.filters.iter().any(|filter| race.to_string().contains(filter))
        });
        for file in &self.files {
            ensure!(file.is_file(), "there is no file {}", file.display());
            races.extend(self.problems.iter().map(|&problem| Race::new(problem, Source::File(file.clone()))));
        }
        ensure!(!races.is_empty(), "no race matches; --list shows them all");
        Ok(races)
    }

    fn run(&self, race: &Race, entrants: &[Entrant], peers: &peers::Peers) -> Result<Vec<Entry>> {
        let is_special = race.quarter.is_some() || race.stage.is_some();
        let patience =
            if is_special { HARD_PATIENCE } else { Duration::from_secs(if self.quick { 3 } else { 30 }) };
        let job = || Job::new(race.problem, &race.source);
        let ours = |name: String, outcome: Outcome| Entry { name, is_peer: false, outcome };
        let mut entries = Vec::new();
        for threads in 1..=race.threads {
            let name =
                if threads == 1 { "default".to_owned() } else { format!("default, {threads} threads") };
            entries.push(ours(
                name,
                Job { threads, ..job() }.run(if is_special { patience } else { 20 * patience })?,
            ));
        }
        if let Some(quarter) = &race.quarter {
            let outcome = Job::new(race.problem, quarter).run(patience)?.without_answer();
            entries.push(ours("a quarter of the edges".to_owned(), outcome));
        }
        for stage in race.stage.into_iter().chain(self.without.iter().map(String::as_str)) {
            let outcome = Job { without: Some(stage.to_owned()), ..job() }.run(patience)?;
            entries.push(ours(format!("without {stage}"), outcome));
        }
        for (at, entrant) in entrants.iter().enumerate() {
            let takes_part = match &self.algorithms[..] {
                [] => entrant.problems()[0] == race.problem && !is_special && !self.defaults_only,
                names => {
                    entrant.problems().contains(&race.problem) && names.iter().any(|it| it == entrant.name())
                }
            };
            if takes_part {
                entries.push(ours(
                    entrant.label(race.problem),
                    Job { entrant: Some(at), ..job() }.run(patience)?,
                ));
            }
        }
        if race.quarter.is_some() {
            entries.push(peers.yardstick(patience)?);
        } else if race.stage.is_none() {
            entries.extend(peers.run(race, 4 * patience)?);
        }
        Ok(entries)
    }

    fn run_criterion(&self) -> Result<()> {
        let mut bench = Command::new(std::env::var_os("CARGO").unwrap_or("cargo".into()));
        bench
            .args(["bench", "--package", "mg-benches", "--bench", "engines", "--"])
            .env("RAYON_NUM_THREADS", "1");
        bench
            .args(self.quick.then_some("--quick"))
            .args((!self.filters.is_empty()).then(|| self.filters.join("|")));
        ensure!(bench.status().context("cannot start cargo")?.success(), "criterion failed");
        Ok(())
    }
}
