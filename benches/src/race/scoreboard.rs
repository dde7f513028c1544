//! Printing the results, holding them against each other, and keeping them as a baseline.

use std::collections::{BTreeMap, BTreeSet};

use anyhow::{Context, Result, ensure};

use super::hard_table::{self, Cell};
use super::instance::Source;
use super::measurement::{Measurement, Outcome};
use super::problems::Problem;
use super::suite::{Race, Target};

pub const LEMON: &str = "LEMON";

/// The most that the geometric mean of a problem's times may be, as a multiple of LEMON's.
const MEAN_TARGETS: [(Problem, f64); 2] = [(Problem::Matching, 0.5), (Problem::PerfectMatching, 0.25)];

/// One runner in one race. The default algorithm comes first, then the same on more threads, on fewer edges or
/// without a stage.
pub struct Entry {
    pub name: String,
    pub is_peer: bool,
    pub outcome: Outcome,
}

/// Seconds by race and runner, with a space between the two.
pub type Times = BTreeMap<String, f64>;

#[derive(Default)]
pub struct Scoreboard {
    pub baseline: Times,
    pub times: Times,
    /// Whether to say why an entrant does not apply.
    pub tells_all: bool,
    /// Against LEMON, in the races that must be no slower than it and on files.
    lemon_ratios: Vec<(Problem, f64)>,
    hard: Vec<Cell>,
    missed: Vec<String>,
    wrong: Vec<String>,
}

impl Entry {
    fn measurement(&self) -> Option<&Measurement> {
        if let Outcome::Measured(measurement) = &self.outcome { Some(measurement) } else { None }
    }
}

fn baseline_path(name: &str) -> std::path::PathBuf {
    super::store("baselines").join(format!("{name}.json"))
}

impl Scoreboard {
    pub fn new(baseline: Option<&str>) -> Result<Self> {
        let Some(name) = baseline else { return Ok(Self::default()) };
        let text = std::fs::read_to_string(baseline_path(name))
            .with_context(|| format!("no baseline {name}; make it with --save-baseline"))?;
        Ok(Self { baseline: serde_json::from_str(&text)?, ..Self::default() })
    }

    pub fn save(&self, name: &str) -> Result<()> {
        std::fs::create_dir_all(super::store("baselines"))?;
        Ok(std::fs::write(baseline_path(name), serde_json::to_string_pretty(&self.times)?)?)
    }

    pub fn record(&mut self, race: &Race, entries: Vec<Entry>) {
        println!("{race}");
        for (rank, entry) in entries.iter().enumerate() {
            let line = match &entry.outcome {
                Outcome::Measured(measurement) => self.describe(race, entry, measurement, &entries),
                Outcome::Declined(_) if rank > 0 && !self.tells_all => continue,
                Outcome::Declined(reason) => format!("does not apply: {reason}"),
                Outcome::Skipped(reason) => format!("skipped: {reason}"),
                Outcome::TimedOut(limit) => format!("stopped after {} s", limit.as_secs()),
                Outcome::Failed(reason) => {
                    self.wrong.push(format!("{race} {}", entry.name));
                    format!("FAILED: {reason}")
                }
            };
            println!("  {:<32}{line}", entry.name);
        }
        let measured = || entries.iter().filter_map(Entry::measurement);
        let values: BTreeSet<_> = measured().filter_map(|measurement| measurement.value.as_ref()).collect();
        let digests: BTreeSet<_> = measured().filter_map(|measurement| measurement.digest).collect();
        if values.len() > 1 || digests.len() > 1 {
            println!("  THE ANSWERS DIFFER");
            self.wrong.push(race.to_string());
        }
        self.hold_to_targets(race, &entries);
    }

    fn describe(
        &mut self,
        race: &Race,
        entry: &Entry,
        measurement: &Measurement,
        entries: &[Entry],
    ) -> String {
        let (key, seconds) = (format!("{race} {}", entry.name), measurement.seconds);
        let memory = measurement.megabytes.map_or("?".to_owned(), |megabytes| format!("{megabytes:.0}"));
        let mut parts = vec![format!("{seconds:>9.4} s {memory:>6} MB")];
        for peer in entries.iter().filter(|peer| peer.is_peer && !entry.is_peer) {
            let name = peer.name.split(',').next().unwrap_or_default();
            parts.extend(peer.measurement().map(|peer| format!("{:>6.3} x {name}", seconds / peer.seconds)));
        }
        parts.extend(
            self.baseline
                .get(&key)
                .map(|before| format!("{:+.0}% on the baseline", 100.0 * (seconds / before - 1.0))),
        );
        parts.extend(measurement.note.clone());
        self.times.insert(key, seconds);
        parts.join("  ")
    }

    fn hold_to_targets(&mut self, race: &Race, entries: &[Entry]) {
        let peers = entries.iter().filter(|entry| entry.is_peer).filter_map(Entry::measurement);
        let fastest_peer = peers.map(|peer| peer.seconds).reduce(f64::min);
        let ours = entries[0].measurement();
        let seconds = ours.map_or(f64::INFINITY, |ours| ours.seconds);
        let ratio = fastest_peer.map(|peer| seconds / peer);
        if matches!((&race.source, &race.targets[..]), (Source::File(_), _) | (_, [Target::Ratio(1.0)])) {
            let lemon = entries.iter().find(|entry| entry.name == LEMON).and_then(Entry::measurement);
            self.lemon_ratios.extend(lemon.map(|lemon| (race.problem, seconds / lemon.seconds)));
        }
        let times_the_second =
            entries.get(1).and_then(Entry::measurement).map(|second| seconds / second.seconds);
        if let (Source::Family(family, _), Some(_)) = (&race.source, &race.quarter) {
            self.hard.push(Cell {
                family: family.clone(),
                problem: race.problem,
                ratio,
                growth: times_the_second,
            });
        }
        for &target in &race.targets {
            let (wording, is_met) = match target {
                Target::Ratio(most) => {
                    (format!("at most {most} x the fastest peer"), ratio.map(|ratio| ratio <= most))
                }
                Target::Seconds(most) => (format!("at most {most} s"), Some(seconds <= most)),
                Target::Megabytes(most) => {
                    (format!("under {most} MB"), ours.and_then(|ours| Some(ours.megabytes? < most)))
                }
                Target::Growth(most) => {
                    let growth = times_the_second.unwrap_or(f64::INFINITY);
                    (
                        format!("at most {most} x the time for a quarter; it is {growth:.1}"),
                        Some(growth <= most),
                    )
                }
                Target::Gain(least) => match &entries[1].outcome {
                    Outcome::TimedOut(_) => (format!("a gain of at least {least}"), ours.map(|_| true)),
                    _ => {
                        let gain = times_the_second.map_or(0.0, f64::recip);
                        (format!("a gain of at least {least}; it is {gain:.2}"), Some(gain >= least))
                    }
                },
                Target::Speedup(least) => {
                    let speedup = times_the_second.unwrap_or(0.0);
                    (
                        format!("at least {least} x as fast on two threads; it is {speedup:.2}"),
                        Some(speedup >= least),
                    )
                }
            };
            println!(
                "  target {}: {wording}",
                is_met.map_or("not measured", |is_met| if is_met { "met" } else { "MISSED" })
            );
            if is_met == Some(false) {
                self.missed.push(race.to_string());
                self.missed.dedup();
            }
        }
    }

    pub fn summarise(&self) {
        for (problem, most) in MEAN_TARGETS {
            let ratios = self.lemon_ratios.iter().filter(|(of, _)| *of == problem);
            let logarithms: Vec<f64> = ratios.map(|(_, ratio)| ratio.ln()).collect();
            if let count @ 1.. = logarithms.len() {
                let mean = (logarithms.iter().sum::<f64>() / count as f64).exp();
                println!(
                    "{problem} against LEMON, geometric mean of {count}: {mean:.3} (target: at most {most})"
                );
            }
        }
        if !self.hard.is_empty() {
            hard_table::print(&self.hard);
        }
        if !self.missed.is_empty() {
            println!("targets missed: {}", self.missed.join(", "));
        }
    }

    /// A wrong answer is an error. A missed target is only news, since times depend on the machine.
    pub fn verdict(&self) -> Result<()> {
        ensure!(self.wrong.is_empty(), "wrong or differing answers in: {}", self.wrong.join(", "));
        println!("all answers agree and all certificates hold");
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn verdict_on(outcomes: [Outcome; 2]) -> Result<()> {
        let mut scoreboard = Scoreboard::default();
        let entries = outcomes.map(|outcome| Entry { name: "runner".to_owned(), is_peer: false, outcome });
        scoreboard
            .record(&Race::new(Problem::Matching, Source::Family("sparse".to_owned(), 9)), entries.into());
        scoreboard.verdict()
    }

    #[test]
    fn a_failed_check_or_a_disagreement_fails_the_run() {
        let answer = |value: &str, digest| {
            Outcome::Measured(Measurement { value: Some(value.to_owned()), digest, ..Measurement::default() })
        };
        assert!(verdict_on([answer("7", Some(1)), answer("7", None)]).is_ok());
        assert!(verdict_on([answer("7", None), Outcome::Skipped("absent".into())]).is_ok());
        assert!(verdict_on([answer("7", None), answer("8", None)]).is_err());
        assert!(verdict_on([answer("7", Some(1)), answer("7", Some(2))]).is_err());
        assert!(verdict_on([answer("7", None), Outcome::Failed("gap".to_owned())]).is_err());
    }
}
