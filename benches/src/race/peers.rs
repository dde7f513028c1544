//! Other people's solvers: LEMON and any outside programs for graphs, and lap, SciPy and POT for matrices.

use std::cell::OnceCell;
use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use crate::clouds::{self, Cloud};
use crate::{families, flows};
use anyhow::Result;
use mg_graph::Network;
use mg_graph::internal::{Int, Weights};
use mg_graph::ndarray::Array2;
use tempfile::NamedTempFile;

use super::measurement::{Measurement, Outcome};
use super::outsider::Outsider;
use super::problems::Problem;
use super::process;
use super::scoreboard::{Entry, LEMON};
use super::suite::{self, Race};
use super::{points, terms};

const MISSING: &str = "not installed; run `cargo xtask peers`";

/// lap pads a wide matrix to a square, which beyond this takes gigabytes.
const MOST_LAP_COLUMNS: usize = 10_000;

pub struct Peers {
    /// The compiled harness.
    lemon: Option<PathBuf>,
    /// The one for flows, compiled when it is first needed.
    lemon_flow: OnceCell<Option<PathBuf>>,
    /// For lap and for SciPy, a Python that has it.
    pythons: [(&'static str, Option<PathBuf>); 2],
    /// The same for POT.
    pot: Option<PathBuf>,
    outsiders: Vec<Outsider>,
    yardstick: OnceCell<Outcome>,
}

fn script(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("peers").join(name)
}

fn succeeds(command: &mut Command) -> bool {
    command.output().is_ok_and(|output| output.status.success())
}

/// A harness for LEMON, if it compiles.
fn compiled(name: &str) -> Option<PathBuf> {
    let folder = super::store("peers");
    let harness = folder.join(name);
    let mut compile = Command::new("c++");
    compile
        .args(["-std=c++17", "-O3", "-DNDEBUG", "-o"])
        .args([&harness, &script(&format!("{name}.cpp"))])
        .arg("-llemon");
    (std::fs::create_dir_all(&folder).is_ok() && succeeds(&mut compile)).then_some(harness)
}

impl Peers {
    pub fn find(outsiders: Vec<Outsider>) -> Self {
        let folder = super::store("peers");
        let python_with = |module| {
            let has_it =
                |python: &PathBuf| succeeds(Command::new(python).args(["-c", &format!("import {module}")]));
            (module, [folder.join("python/bin/python"), "python3".into()].into_iter().find(has_it))
        };
        Self {
            lemon: compiled("lemon"),
            lemon_flow: OnceCell::new(),
            pythons: ["lap", "scipy"].map(python_with),
            pot: python_with("ot").1,
            outsiders,
            yardstick: OnceCell::new(),
        }
    }

    /// LEMON on [`suite::yardstick`], measured once.
    pub fn yardstick(&self, limit: Duration) -> Result<Entry> {
        let outcome = match self.yardstick.get() {
            Some(outcome) => outcome.clone(),
            None => self.lemon(suite::yardstick().game()?.network(), false, limit)?.without_answer(),
        };
        Ok(entry("yardstick", self.yardstick.get_or_init(|| outcome).clone()))
    }

    /// LEMON finds only the matching, which is the yardstick for whatever builds on one.
    pub fn run(&self, race: &Race, limit: Duration) -> Result<Vec<Entry>> {
        let heaviest = |name| Ok(vec![entry(name, self.lemon(race.source.game()?.network(), false, limit)?)]);
        let own = |name, problem| {
            Ok(vec![entry(name, process::Job::new(problem, &race.source).run(limit)?.without_answer())])
        };
        match race.problem {
            Problem::Matching => heaviest(LEMON),
            Problem::Nucleolus | Problem::BlockingValue | Problem::Ranges => {
                heaviest("LEMON, matching alone")
            }
            Problem::PerfectMatching => {
                let network = race.source.network()?;
                let mut entries = vec![entry(LEMON, self.lemon(&network, true, limit)?)];
                for outsider in &self.outsiders {
                    let run = |edges: Vec<_>| outsider.run(network.player_count(), &edges, limit);
                    entries.push(entry(&outsider.name(), in_integers(&network, 1, run)?));
                }
                Ok(entries)
            }
            Problem::Assignment | Problem::MarketMatching => {
                self.assign(&race.source.matrix(families::matrix)?, "weights", limit)
            }
            Problem::FloatAssignment => self.assign(
                &race.source.matrix(families::costs)?.mapv(|cost| cost.to_bits() as i64),
                "costs",
                limit,
            ),
            Problem::Flow => self.route(&race.source.flow()?, limit / 4),
            Problem::Fixtures => {
                let game = race.source.game()?;
                match flows::of_market(&game, &race.source.capacities(&game)) {
                    Some(flow) => self.route(&flow, limit / 4),
                    None => Ok(vec![entry(
                        "LEMON, plain matching",
                        self.lemon(game.network(), false, limit)?.without_answer(),
                    )]),
                }
            }
            Problem::Targets15 | Problem::Targets1000 => own("plain matching", Problem::Matching),
            Problem::SomePairs => own("all pairs", Problem::PerfectMatching),
            Problem::Minimums => own("no minimums", Problem::Places),
            Problem::Quantities => {
                let (masses, costs) = terms::masses_and_costs(&race.source)?;
                self.transport(&masses, &costs, limit)
            }
            Problem::Points | Problem::PointsAsMatrix => self.beside_points(&race.source.cloud()?, limit),
            _ => Ok(Vec::new()),
        }
    }

    /// POT gets a market in the plane. LEMON gets only the triangulation of the points, or if those are very many or not in
    /// the plane, that of the uniform ones.
    fn beside_points(&self, cloud: &Cloud, limit: Duration) -> Result<Vec<Entry>> {
        const MOST_POINTS: usize = 100_000;
        let (count, axes) = cloud.coordinates.dim();
        if axes == 2
            && let Some((costs, masses)) = cloud.matrix().zip(cloud.by_side(1.0, |ends| ends[1] as f64))
        {
            return self.transport(&masses, &costs, limit);
        }
        let (name, network) = match axes == 2 && count <= MOST_POINTS {
            true => ("LEMON, triangulation alone", points::triangulated(cloud)?),
            false => ("yardstick of points", points::triangulated(&clouds::cloud("uniform", MOST_POINTS)?)?),
        };
        Ok(vec![entry(name, self.lemon(&network, true, limit)?.without_answer())])
    }

    /// The masses are those of the rows, and then those of the columns.
    fn transport(&self, masses: &[f64], costs: &Array2<f64>, limit: Duration) -> Result<Vec<Entry>> {
        let size = [costs.nrows(), costs.ncols()].map(|it| it as i64);
        let file =
            integers(size.into_iter().chain(costs.iter().chain(masses).map(|it| it.to_bits() as i64)))?;
        Ok(vec![entry("POT", run_python(&self.pot, ["ot", "costs"], &file, limit)?)])
    }

    fn route(
        &self,
        flows::Instance { supply, pipes }: &flows::Instance,
        limit: Duration,
    ) -> Result<Vec<Entry>> {
        let arcs = pipes.iter().flat_map(|pipe| {
            [pipe.ends[0] as i64, pipe.ends[1] as i64, pipe.cost, pipe.capacity.unwrap_or(0)]
        });
        let file =
            integers([supply.len() as i64, pipes.len() as i64].iter().chain(supply).copied().chain(arcs))?;
        let run = |solver| match self.lemon_flow.get_or_init(|| compiled("lemon_flow")) {
            Some(harness) => process::run(Command::new(harness).arg(file.path()).arg(solver), limit),
            None => Ok(Outcome::Skipped(MISSING.into())),
        };
        ["NetworkSimplex", "CostScaling"].into_iter().map(|solver| Ok(entry(solver, run(solver)?))).collect()
    }

    fn assign(&self, matrix: &Array2<i64>, kind: &str, limit: Duration) -> Result<Vec<Entry>> {
        let file = integers(
            [matrix.nrows() as i64, matrix.ncols() as i64].into_iter().chain(matrix.iter().copied()),
        )?;
        let run = |(peer, python): &(&str, Option<PathBuf>)| match python {
            Some(_) if *peer == "lap" && matrix.ncols() > MOST_LAP_COLUMNS => {
                Ok(Outcome::Skipped("it pads to a square".into()))
            }
            _ => run_python(python, [peer, kind], &file, limit),
        };
        self.pythons.iter().map(|peer| Ok(entry(peer.0, run(peer)?))).collect()
    }

    /// LEMON only maximises, so it gets the costs of a perfect matching negated.
    fn lemon(&self, network: &Network, is_perfect: bool, limit: Duration) -> Result<Outcome> {
        let Some(harness) = &self.lemon else { return Ok(Outcome::Skipped(MISSING.into())) };
        in_integers(network, if is_perfect { -1 } else { 1 }, |edges| {
            let size = [network.player_count(), network.edge_count()].map(|count| count as i64);
            let file = integers(size.into_iter().chain(edges.into_flattened()))?;
            process::run(Command::new(harness).arg(file.path()).args(is_perfect.then_some("perfect")), limit)
        })
    }
}

fn run_python(
    python: &Option<PathBuf>,
    words: [&str; 2],
    file: &NamedTempFile,
    limit: Duration,
) -> Result<Outcome> {
    let Some(python) = python else { return Ok(Outcome::Skipped(MISSING.into())) };
    process::run(Command::new(python).arg(script("assignment.py")).args(words).arg(file.path()), limit)
}

fn entry(name: &str, outcome: Outcome) -> Entry {
    Entry { name: name.to_owned(), is_peer: true, outcome }
}

/// Runs a peer on the edges with whole weights, each times `sign`, and brings its value back to the network's scale.
fn in_integers(
    network: &Network,
    sign: i64,
    run: impl FnOnce(Vec<[i64; 3]>) -> Result<Outcome>,
) -> Result<Outcome> {
    let Weights::Word(weights) = network.scaled_weights() else {
        return Ok(Outcome::Skipped("the weights need more than 64 bits".into()));
    };
    let edge = |(edge, weight)| [network.ends(edge)[0] as i64, network.ends(edge)[1] as i64, sign * weight];
    let mut outcome = run(weights.iter().copied().enumerate().map(edge).collect())?;
    if let Outcome::Measured(Measurement { value: Some(value), .. }) = &mut outcome {
        *value = (sign * value.parse::<i64>()?).over(network.denominator()).to_string();
    }
    Ok(outcome)
}

fn integers(numbers: impl IntoIterator<Item = i64>) -> Result<NamedTempFile> {
    let mut file = BufWriter::new(NamedTempFile::new()?);
    numbers.into_iter().try_for_each(|number| file.write_all(&number.to_ne_bytes()))?;
    Ok(file.into_inner()?)
}
