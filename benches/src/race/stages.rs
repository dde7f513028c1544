//! The optional stages of the engines, each with the race that justifies it.

use mg_matching::internal::Stage;

use super::problems::Problem::{self, *};

/// A stage stays only if it makes some race this many times as fast.
pub const LEAST_GAIN: f64 = 1.5;

/// Name, stage, problem, family, size, and size in quick mode.
pub const STAGES: &[(&str, Stage, Problem, &str, usize, usize)] = &[
    ("skills", Stage::Skills, Matching, "noisy-sums", 100_001, 2_001),
    ("auction", Stage::Auction, Matching, "better-of-two", 25_001, 2_001),
    ("shortlists", Stage::Shortlists, Assignment, "uniform", 2_000, 600),
    ("discounts", Stage::Discounts, FloatAssignment, "uniform", 500, 200),
    ("halves", Stage::Halves, FloatAssignment, "products", 2_000, 200),
    ("shortages", Stage::Shortages, SparseAssignment, "three-a-row", 100_000, 2_000),
    ("sample", Stage::Sample, Points, "shifted", 4_000, 300),
    ("path", Stage::Path, Points, "repeats", 50_000, 2_000),
    ("triangles", Stage::Triangles, Points, "islands", 100_000, 2_000),
    ("rounds", Stage::Rounds, PerfectMatching, "planar-cut", 100_000, 2_000),
    ("trees", Stage::Trees, SomePairs, "neighbours", 50_000, 2_000),
    ("equal-growth", Stage::EqualGrowth, Groups15, "pool", 2_000, 100),
    ("spread", Stage::Spread, BlockingValue, "wheel", 25_001, 2_001),
    ("simplex", Stage::Simplex, Quantities, "distances", 1_000, 200),
    ("rests", Stage::Rests, Nucleolus, "falling-triangles", 25_001, 2_001),
];

pub fn names() -> impl Iterator<Item = &'static str> {
    STAGES.iter().map(|row| row.0)
}

pub fn named(name: &str) -> Option<Stage> {
    STAGES.iter().find(|row| row.0 == name).map(|row| row.1)
}
