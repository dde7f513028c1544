//! The races that run by default, with their targets.

use std::fmt;

use crate::hard;

use super::instance::Source;
use super::problems::Problem::{self, *};
use super::stages::{LEAST_GAIN, STAGES};

pub struct Race {
    pub problem: Problem,
    pub source: Source,
    /// The default algorithm runs on every number of threads up to this.
    pub threads: usize,
    pub targets: Vec<Target>,
    /// A hard family's game with a quarter of the edges. Only the default algorithm runs on such a family, and its peer is
    /// the yardstick.
    pub quarter: Option<Source>,
    /// The stage that this race justifies. Only the default runs in it, with that stage and without.
    pub stage: Option<&'static str>,
}

/// What the default algorithm should achieve.
#[derive(Clone, Copy)]
pub enum Target {
    /// At most this many times the fastest peer's time.
    Ratio(f64),
    Seconds(f64),
    Megabytes(f64),
    /// At least this many times faster on two threads.
    Speedup(f64),
    /// At most this many times the time for a quarter of the edges.
    Growth(f64),
    /// At least this many times faster than without the stage.
    Gain(f64),
}

use Target::*;

/// Problem, family, size, size in quick mode (0 to leave it out), and targets.
const SUITE: &[(Problem, &str, usize, usize, &[Target])] = &[
    (Matching, "sparse", 1_000, 1_000, &[]),
    (Matching, "sparse", 10_000, 3_000, &[]),
    (Matching, "sparse", 100_000, 20_000, &[Ratio(1.0)]),
    (Matching, "sparse", 1_000_000, 0, &[Ratio(0.25)]),
    (Matching, "geometric", 100_000, 20_000, &[Ratio(1.0)]),
    (Matching, "unit", 100_000, 20_000, &[Ratio(1.0)]),
    (Matching, "weights-8", 100_000, 20_000, &[Ratio(1.0)]),
    (Matching, "triangles", 100_000, 20_000, &[Ratio(1.0)]),
    (Matching, "euclidean", 1_000, 200, &[Ratio(0.5)]),
    (Matching, "weights-3", 100_000, 0, &[]),
    (Matching, "node-weighted", 100_000, 3_000, &[]),
    (Matching, "market", 100_000, 20_000, &[]),
    (Matching, "product-market", 2_000, 200, &[]),
    (MarketMatching, "uniform", 1_500, 300, &[Ratio(1.0)]),
    (PerfectMatching, "random", 100_000, 20_000, &[Ratio(1.0)]),
    (PerfectMatching, "delaunay", 100_000, 20_000, &[Ratio(1.0)]),
    (PerfectMatching, "delaunay-ties", 100_000, 20_000, &[Ratio(1.0)]),
    (PerfectMatching, "planar-cut", 100_000, 20_000, &[Ratio(1.0)]),
    (PerfectMatching, "planar-cut-ties", 100_000, 20_000, &[Ratio(1.0)]),
    (SomePairs, "neighbours", 50_000, 5_000, &[Ratio(3.0)]),
    (SomePairs, "random", 100_000, 0, &[]),
    (SomePairs, "delaunay-ties", 100_000, 0, &[]),
    (SomePairs, "node-weighted", 100_000, 0, &[]),
    (Minimums, "controls", 100_000, 5_000, &[Ratio(2.0)]),
    (Minimums, "scarce-controls", 100_000, 0, &[Ratio(2.0)]),
    (Quantities, "distances", 1_000, 200, &[Ratio(1.0)]),
    (Quantities, "uniform", 1_000, 0, &[]),
    (Points, "uniform", 100_000, 10_000, &[Ratio(1.0), Megabytes(200.0)]),
    (Points, "clustered", 100_000, 10_000, &[Ratio(1.0), Megabytes(200.0)]),
    (Points, "towns", 100_000, 0, &[Ratio(1.0), Megabytes(200.0)]),
    (Points, "islands", 100_000, 0, &[]),
    (Points, "uniform", 1_000_000, 0, &[Ratio(15.0), Megabytes(2_000.0)]),
    (Points, "covariates", 50_000, 0, &[Ratio(10.0), Megabytes(500.0)]),
    (Points, "study", 45_000, 0, &[Ratio(10.0), Megabytes(500.0)]),
    (Points, "score", 45_000, 0, &[]),
    (Points, "depots", 5_000, 1_000, &[Ratio(1.0)]),
    (Points, "centres", 10_000, 0, &[Ratio(1.0)]),
    (Points, "shifted", 4_000, 500, &[Ratio(1.0)]),
    (PointsAsMatrix, "depots", 5_000, 1_000, &[Ratio(1.0)]),
    (PointsAsMatrix, "centres", 10_000, 0, &[Ratio(1.0)]),
    (PointsAsMatrix, "shifted", 4_000, 0, &[]),
    (HalfMatching, "sparse", 100_000, 20_000, &[]),
    (HalfMatching, "unit", 100_000, 20_000, &[]),
    (Assignment, "uniform", 2_000, 500, &[Ratio(1.0)]),
    (Assignment, "ties", 2_000, 500, &[Ratio(1.0)]),
    (Assignment, "product", 2_000, 300, &[Ratio(1.0)]),
    (Assignment, "wide", 20_000, 2_000, &[Ratio(1.0)]),
    (FloatAssignment, "uniform", 2_000, 500, &[Ratio(1.0)]),
    (FloatAssignment, "distances", 2_000, 300, &[Ratio(1.0)]),
    (FloatAssignment, "kernel", 2_000, 300, &[Ratio(1.0)]),
    (FloatAssignment, "products", 2_000, 200, &[Ratio(1.0)]),
    (FloatAssignment, "narrow-kernel", 2_000, 0, &[]),
    (FloatAssignment, "least-kernel", 2_000, 0, &[]),
    (Flow, "random", 100_000, 5_000, &[Ratio(1.0)]),
    (Flow, "grid", 50_000, 2_500, &[Ratio(1.0)]),
    (Flow, "b-matching", 100_000, 5_000, &[Ratio(1.0)]),
    (Flow, "blocking-dense", 1_001, 151, &[Ratio(1.0)]),
    (Flow, "blocking-chain", 50_001, 2_501, &[Ratio(1.0)]),
    (Flow, "blocking-cubic", 50_001, 2_501, &[Ratio(1.0)]),
    (Lp, "cover", 5_000, 300, &[]),
    (Lp, "general", 600, 0, &[]),
    (Fixtures, "firms", 100_000, 10_000, &[Ratio(1.0)]),
    (Fixtures, "sparse", 100_000, 10_000, &[Ratio(5.0)]),
    (Fixtures, "geometric", 100_000, 10_000, &[]),
    (Fixtures, "unit", 100_000, 0, &[]),
    (Nucleolus, "market", 1_000, 1_000, &[]),
    (Nucleolus, "market", 10_000, 3_000, &[]),
    (Nucleolus, "market", 100_000, 20_000, &[Ratio(4.0), Megabytes(1_000.0)]),
    (Nucleolus, "market", 1_000_000, 0, &[Ratio(0.4), Speedup(1.4), Megabytes(6_000.0)]),
    (Nucleolus, "planted", 100_000, 20_000, &[Ratio(4.0), Megabytes(1_000.0)]),
    (Nucleolus, "planted", 1_000_000, 0, &[Ratio(0.6), Speedup(1.4), Megabytes(6_000.0)]),
    (Nucleolus, "dense-market", 2_000, 400, &[Ratio(4.0)]),
    (Nucleolus, "lopsided-market", 100_000, 10_000, &[]),
    (Nucleolus, "components", 200_000, 20_000, &[Speedup(1.6)]),
    (Nucleolus, "geometric", 1_000, 1_000, &[]),
    (Nucleolus, "geometric", 10_000, 3_000, &[]),
    (Nucleolus, "geometric", 100_000, 10_000, &[Ratio(30.0)]),
    (Nucleolus, "geometric", 1_000_000, 0, &[Ratio(0.8), Megabytes(1_000.0)]),
    (Nucleolus, "empty", 5_001, 1_001, &[Seconds(10.0)]),
    (Nucleolus, "empty-unit", 5_001, 1_001, &[Seconds(10.0)]),
    (Nucleolus, "empty-weights-5", 5_001, 1_001, &[Seconds(10.0)]),
    (Nucleolus, "empty-node-weighted", 5_001, 1_001, &[]),
    (Nucleolus, "empty", 100_001, 0, &[]),
    (Nucleolus, "empty-weights-5", 100_001, 0, &[]),
    (Nucleolus, "empty-unit", 100_001, 0, &[]),
    (Nucleolus, "geometric-unit", 100_000, 0, &[]),
    (Nucleolus, "planted", 60, 16, &[]),
    (Nucleolus, "empty", 19, 13, &[]),
    (BlockingValue, "geometric", 1_000, 300, &[]),
    (BlockingValue, "geometric", 100_000, 20_000, &[Ratio(10.0)]),
    (BlockingValue, "dense-unit", 20_001, 1_001, &[]),
    (Ranges, "market", 100_000, 3_000, &[]),
    (Ranges, "planted", 100_000, 3_000, &[]),
    (BlockingPairs, "geometric", 100_000, 0, &[]),
    (BlockingPairs, "geometric", 1_000, 60, &[]),
    (Nucleon, "empty", 60, 21, &[Seconds(60.0)]),
    (Groups15, "pool", 2_000, 100, &[Seconds(60.0)]),
    (Targets15, "kidney", 2_000, 500, &[Ratio(3.0)]),
    (Targets15, "pool", 2_001, 0, &[Ratio(3.0)]),
    (Targets15, "scored-kidney", 2_000, 500, &[]),
    (Targets15, "sparse", 100_001, 0, &[]),
    (Targets1000, "scored-thin", 100_000, 0, &[]),
    (Targets1000, "thin", 100_000, 10_000, &[Seconds(10.0)]),
    (Targets1000, "uneven-market", 100_000, 0, &[Seconds(10.0)]),
    (Round20, "kidney", 512, 0, &[Seconds(5.0)]),
    (Study, "kidney", 2_000, 0, &[Seconds(10.0)]),
    (Read, "sparse", 100_000, 20_000, &[]),
    (Read, "sparse", 1_000_000, 0, &[]),
];

pub fn races(quick: bool) -> Vec<Race> {
    let race = |&(problem, family, full, small, targets): &(Problem, &str, usize, usize, &[Target])| {
        let size = if quick { small } else { full };
        (size > 0).then(|| Race {
            threads: if targets.iter().any(|target| matches!(target, Speedup(_))) { 2 } else { 1 },
            targets: if quick { Vec::new() } else { targets.to_vec() },
            ..Race::new(problem, Source::Family(family.to_owned(), size))
        })
    };
    let hard = hard::FAMILIES.iter().filter(|_| !quick).flat_map(hard_races);
    let stages = STAGES.iter().map(|&(name, _, problem, family, full, small)| Race {
        stage: Some(name),
        targets: if quick { Vec::new() } else { vec![Gain(LEAST_GAIN)] },
        ..Race::new(problem, Source::Family(family.to_owned(), if quick { small } else { full }))
    });
    SUITE.iter().filter_map(race).chain(stages).chain(hard).collect()
}

fn hard_races(family: &hard::Family) -> impl Iterator<Item = Race> {
    let is_applied = hard::APPLIED.iter().any(|applied| applied.name == family.name);
    let problems = [Matching, Nucleolus, BlockingValue, Ranges].into_iter();
    problems.chain(is_applied.then_some(Fixtures)).map(|problem| {
        let [full, quarter] = family.sizes.map(|size| Source::Family(family.name.to_owned(), size));
        Race { targets: vec![Ratio(2.0), Growth(8.0)], quarter: Some(quarter), ..Race::new(problem, full) }
    })
}

/// LEMON's time for matching this game is the unit for the hard families.
pub fn yardstick() -> Source {
    Source::Family("sparse".to_owned(), 100_000)
}

impl Race {
    pub fn new(problem: Problem, source: Source) -> Self {
        Self { problem, source, threads: 1, targets: Vec::new(), quarter: None, stage: None }
    }
}

impl fmt::Display for Race {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.stage.map_or(Ok(()), |stage| write!(f, "stage/{stage}/"))?;
        write!(f, "{}{}/{}", if self.quarter.is_some() { "hard/" } else { "" }, self.problem, self.source)
    }
}
