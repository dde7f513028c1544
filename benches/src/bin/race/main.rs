//! The race: every registered algorithm and every installed peer, on the same instances, in one run.

mod hard_table;
mod instance;
mod measurement;
mod outsider;
mod peers;
mod plot;
mod problems;
mod process;
mod range_check;
mod rounds;
mod scoreboard;
mod suite;

use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use clap::Parser;
use instance::Source;
use measurement::Outcome;
use problems::Problem;
use scoreboard::{Entry, Scoreboard};
use suite::Race;

/// For a measurement on a hard family, with making the game and checking the answer.
const HARD_PATIENCE: Duration = Duration::from_secs(40);

/// Races every algorithm and peer, checks that they agree and that their certificates hold, and prints the times
#[derive(Parser)]
#[command(bin_name = "cargo xtask bench")]
struct Options {
    /// Run only the races whose problem/family/size contains one of these; "hard" selects the hard families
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

fn main() -> Result<()> {
    let options = Options::parse();
    if let Some(job) = &options.job {
        return process::work(job);
    }
    let races = options.races()?;
    if options.list {
        races.iter().for_each(|race| println!("{race}"));
        return Ok(());
    }
    let mut scoreboard = Scoreboard::new(options.baseline.as_deref())?;
    if let Some(path) = &options.plot_baseline {
        return plot::draw(&scoreboard.baseline, path);
    }
    let peers = peers::Peers::find(options.outsiders.clone());
    for race in &races {
        scoreboard.record(race, options.run(race, &peers)?);
    }
    scoreboard.summarise();
    options.save_baseline.iter().try_for_each(|name| scoreboard.save(name))?;
    options.plot.iter().try_for_each(|path| plot::draw(&scoreboard.times, path))?;
    scoreboard.verdict()?;
    if !options.no_criterion && !options.files_only { options.run_criterion() } else { Ok(()) }
}

/// Where peers and baselines are kept.
fn store(folder: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name("target").join(folder)
}

fn run_hard(race: &Race, quarter: &Source, peers: &peers::Peers) -> Result<Vec<Entry>> {
    let run = |source: &Source| {
        process::Job { problem: race.problem, source: source.clone(), algorithm: 0, threads: 1 }
            .run(HARD_PATIENCE)
    };
    let ours = |name: &str, outcome: Outcome| Entry { name: name.to_owned(), is_peer: false, outcome };
    Ok(vec![
        ours(race.problem.algorithms()[0], run(&race.source)?),
        ours("a quarter of the edges", run(quarter)?.without_answer()),
        peers.yardstick(HARD_PATIENCE)?,
    ])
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

    fn run(&self, race: &Race, peers: &peers::Peers) -> Result<Vec<Entry>> {
        if let Some(quarter) = &race.quarter {
            return run_hard(race, quarter, peers);
        }
        let patience = Duration::from_secs(if self.quick { 3 } else { 30 });
        let mut entries = Vec::new();
        for (rank, algorithm) in race.problem.algorithms().into_iter().enumerate() {
            let threads = if rank == 0 { race.threads } else { usize::from(!self.defaults_only) };
            for threads in 1..=threads {
                let job = process::Job {
                    problem: race.problem,
                    source: race.source.clone(),
                    algorithm: rank,
                    threads,
                };
                let name = if threads == 1 {
                    algorithm.to_owned()
                } else {
                    format!("{algorithm}, {threads} threads")
                };
                entries.push(Entry {
                    name,
                    is_peer: false,
                    outcome: job.run(if rank == 0 { 20 * patience } else { patience })?,
                });
            }
        }
        entries.extend(peers.run(race, 4 * patience)?);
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
