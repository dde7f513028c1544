//! Other people's solvers: LEMON for games, and lap and SciPy for matrices.

use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use anyhow::Result;
use mg_graph::Game;
use mg_graph::internal::{Int, Weights};
use tempfile::NamedTempFile;

use crate::measurement::{Measurement, Outcome};
use crate::problems::Problem;
use crate::process;
use crate::scoreboard::Entry;
use crate::suite::Race;

const MISSING: &str = "not installed; run `cargo xtask peers`";

/// lap pads a wide matrix to a square, which beyond this takes gigabytes.
const MOST_LAP_COLUMNS: usize = 10_000;

pub struct Peers {
    /// The compiled harness.
    lemon: Option<PathBuf>,
    /// For lap and for SciPy, a Python that has it.
    pythons: [(&'static str, Option<PathBuf>); 2],
}

fn script(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("peers").join(name)
}

fn succeeds(command: &mut Command) -> bool {
    command.output().is_ok_and(|output| output.status.success())
}

impl Peers {
    pub fn find() -> Self {
        let (folder, harness) = (crate::store("peers"), crate::store("peers/lemon"));
        let mut compile = Command::new("c++");
        compile
            .args(["-std=c++17", "-O3", "-DNDEBUG", "-o"])
            .args([&harness, &script("lemon.cpp")])
            .arg("-llemon");
        let lemon = (std::fs::create_dir_all(&folder).is_ok() && succeeds(&mut compile)).then_some(harness);
        let python_with = |module| {
            let has_it =
                |python: &PathBuf| succeeds(Command::new(python).args(["-c", &format!("import {module}")]));
            (module, [folder.join("python/bin/python"), "python3".into()].into_iter().find(has_it))
        };
        Self { lemon, pythons: ["lap", "scipy"].map(python_with) }
    }

    /// LEMON finds only the matching, which is the yardstick for whatever builds on one.
    pub fn run(&self, race: &Race, limit: Duration) -> Result<Vec<Entry>> {
        let entry = |name: &str, outcome| Entry { name: name.to_owned(), is_peer: true, outcome };
        match race.problem {
            Problem::Matching => Ok(vec![entry("LEMON", self.lemon(race, limit)?)]),
            Problem::Nucleolus | Problem::BlockingValue => {
                Ok(vec![entry("LEMON, matching alone", self.lemon(race, limit)?)])
            }
            Problem::Assignment => {
                let matrix = race.source.matrix()?;
                let file = integers(
                    [matrix.nrows() as i64, matrix.ncols() as i64].into_iter().chain(matrix.iter().copied()),
                )?;
                let run = |(peer, python): &(&str, Option<PathBuf>)| match python {
                    None => Ok(Outcome::Skipped(MISSING.into())),
                    Some(_) if *peer == "lap" && matrix.ncols() > MOST_LAP_COLUMNS => {
                        Ok(Outcome::Skipped("it pads to a square".into()))
                    }
                    Some(python) => process::run(
                        Command::new(python).arg(script("assignment.py")).arg(peer).arg(file.path()),
                        limit,
                    ),
                };
                self.pythons.iter().map(|peer| Ok(entry(peer.0, run(peer)?))).collect()
            }
            _ => Ok(Vec::new()),
        }
    }

    fn lemon(&self, race: &Race, limit: Duration) -> Result<Outcome> {
        let Some(harness) = &self.lemon else { return Ok(Outcome::Skipped(MISSING.into())) };
        let game: Game = race.source.game()?;
        let Weights::Word(weights) = game.scaled_weights() else {
            return Ok(Outcome::Skipped("the weights need more than 64 bits".into()));
        };
        let edges = game.edges().flat_map(|edge| {
            [game.ends(edge)[0].index() as i64, game.ends(edge)[1].index() as i64, weights[edge]]
        });
        let file = integers([game.player_count() as i64, game.edge_count() as i64].into_iter().chain(edges))?;
        let mut outcome = process::run(Command::new(harness).arg(file.path()), limit)?;
        if let Outcome::Measured(Measurement { value: Some(value), .. }) = &mut outcome {
            *value = value.parse::<i64>()?.over(game.denominator()).to_string();
        }
        Ok(outcome)
    }
}

fn integers(numbers: impl IntoIterator<Item = i64>) -> Result<NamedTempFile> {
    let mut file = BufWriter::new(NamedTempFile::new()?);
    numbers.into_iter().try_for_each(|number| file.write_all(&number.to_ne_bytes()))?;
    Ok(file.into_inner()?)
}
