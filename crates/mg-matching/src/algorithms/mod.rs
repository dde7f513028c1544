//! One trait and one registry per problem. Tests, `--algorithm` and the benchmarks all read the registries.

mod auction;
mod blossom;
mod dense;
mod fastest;
mod gabow;
mod hopcroft_karp;
mod hungarian;
mod shifted;

use mg_graph::{Game, Network};
use ndarray::ArrayRef2;

use crate::{Assignment, Error, HalfMatching, Matching, Objective, Pairing};

/// Every algorithm for the heaviest matching. The first is [`matching`](crate::matching).
pub static MATCHING_ALGORITHMS: &[&dyn MatchingAlgorithm] = &[
    &fastest::Fastest,
    &blossom::Blossom,
    &gabow::Gabow,
    &hungarian::Hungarian,
    &auction::Auction,
    &hopcroft_karp::HopcroftKarp,
];

/// Every algorithm for the best matching under any objective. The first is [`pairing`](crate::pairing).
pub static PAIRING_ALGORITHMS: &[&dyn PairingAlgorithm] = &[&fastest::Fastest, &shifted::ShiftedWeights];

/// Every algorithm for the heaviest half-matching. The first is [`half_matching`](crate::half_matching).
pub static HALF_MATCHING_ALGORITHMS: &[&dyn HalfMatchingAlgorithm] =
    &[&fastest::Fastest, &hungarian::Hungarian, &auction::Auction, &hopcroft_karp::HopcroftKarp];

/// Every algorithm for dense assignment. The first is [`assignment`](crate::assignment).
pub static ASSIGNMENT_ALGORITHMS: &[&dyn AssignmentAlgorithm] = &[&dense::Dense, &dense::ThroughGraph];

/// Every algorithm for assignment on floats. The first is [`best_assignment`](crate::best_assignment).
pub static FLOAT_ASSIGNMENT_ALGORITHMS: &[&dyn FloatAssignmentAlgorithm] = &[&dense::Dense];

/// A way to find a heaviest matching.
pub trait MatchingAlgorithm: Sync {
    /// The name that selects it.
    fn name(&self) -> &'static str;
    /// A heaviest matching with its duals, or why this algorithm does not apply.
    fn solve(&self, game: &Game) -> Result<Matching, Error>;
}

/// A way to find the best matching of a network under any objective.
pub trait PairingAlgorithm: Sync {
    /// The name that selects it.
    fn name(&self) -> &'static str;
    /// The best matching with its proof, or why this algorithm does not apply.
    fn solve(&self, network: &Network, objective: Objective) -> Result<Pairing, Error>;
}

/// A way to find a heaviest half-matching and a minimum cover.
pub trait HalfMatchingAlgorithm: Sync {
    /// The name that selects it.
    fn name(&self) -> &'static str;
    /// A heaviest half-matching with its cover, or why this algorithm does not apply.
    fn solve(&self, game: &Game) -> Result<HalfMatching, Error>;
}

/// A way to solve the assignment problem on a dense matrix.
pub trait AssignmentAlgorithm: Sync {
    /// The name that selects it.
    fn name(&self) -> &'static str;
    /// A heaviest assignment with its cover, or why this algorithm does not apply.
    fn solve(&self, matrix: &ArrayRef2<i64>) -> Result<Assignment, Error>;
}

/// A way to solve the assignment problem on a matrix of floats, under any objective.
pub trait FloatAssignmentAlgorithm: Sync {
    /// The name that selects it.
    fn name(&self) -> &'static str;
    /// The best assignment with its cover, or why this algorithm does not apply.
    fn solve(&self, matrix: &ArrayRef2<f64>, objective: Objective) -> Result<Assignment, Error>;
}

/// Makes a sparse assignment engine an algorithm for half-matchings, and for matchings of markets.
macro_rules! assignment_engine {
    ($algorithm:ident, $name:literal, |$graph:ident| $engine:expr) => {
        pub(super) struct $algorithm;

        impl $crate::MatchingAlgorithm for $algorithm {
            fn name(&self) -> &'static str {
                $name
            }

            fn solve(&self, game: &$crate::Game) -> Result<$crate::Matching, $crate::Error> {
                mg_graph::with_graph!(game, $graph => {
                    let solved = $crate::internal::Fractional::solve_bipartite($graph, &$graph.adjacency(), $engine);
                    let integral = solved.and_then(|solved| solved.as_integral());
                    Ok($crate::Matching::from_engine(game, &integral.ok_or($crate::Error::NotBipartite)?))
                })
            }
        }

        impl $crate::HalfMatchingAlgorithm for $algorithm {
            fn name(&self) -> &'static str {
                $name
            }

            fn solve(&self, game: &$crate::Game) -> Result<$crate::HalfMatching, $crate::Error> {
                mg_graph::with_graph!(game, $graph => {
                    let solved = $crate::internal::Fractional::solve($graph, &$graph.adjacency(), $engine);
                    Ok($crate::HalfMatching::from_engine(game, &solved))
                })
            }
        }
    };
}
use assignment_engine;
