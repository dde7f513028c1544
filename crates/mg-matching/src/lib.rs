#![doc = include_str!("../README.md")]
//!
//! | problem | function | answer | swappable through |
//! | --- | --- | --- | --- |
//! | heaviest or lightest matching, if wanted with the most pairs or a given number | [`pairing()`] | [`Pairing`] | [`PairingAlgorithm`] |
//! | least-cost perfect matching | [`perfect_matching`] | [`Pairing`], or [`NoPerfectMatching`] | |
//! | the same among points, or any [`PairSource`] that lists no pairs | [`selection()`] | [`Selection`] | |
//! | assignment on a matrix of floats or integers, under any [`Objective`] | [`best_assignment`] | [`Assignment`] | [`FloatAssignmentAlgorithm`] |
//! | the same on dense or sparse [`Costs`], under a limit, or many at once | [`assign`], [`assign_all`] | [`Assignment`] | |
//! | most pairs in a sparse matrix | [`largest_assignment`] | a column for each row | |
//! | heaviest assignment on a matrix of integers | [`assignment()`] | [`Assignment`] | [`AssignmentAlgorithm`] |
//! | heaviest matching of a game | [`matching()`] | [`Matching`] | [`MatchingAlgorithm`] |
//! | heaviest half-matching and minimum cover | [`half_matching()`] | [`HalfMatching`] | [`HalfMatchingAlgorithm`] |
//!
//! The first two take a [`Network`] of plain `(usize, usize, weight)` edges, and the last two a [`Game`], whose players
//! have names. The feature `petgraph` adds a module for that crate's graphs, and `serde` stores amounts, games and
//! networks. The examples `swiss_round` and `tracking` are whole programs.
//!
//! A [`BMatching`], in which players have several partners, needs a flow and so comes from `mg-solutions`.
//!
//! Every answer has a `check` method, which proves it optimal from its duals and shares no code with the solvers. A
//! [`Halt`] stops any of them early.

mod algorithms;
mod assignment;
mod b_matching;
mod blossom;
mod cell;
mod check;
mod error;
mod half_matching;
mod halt;
#[doc(hidden)]
pub mod internal;
mod matching;
mod objective;
mod pairing;
mod pattern;
#[cfg(feature = "petgraph")]
pub mod petgraph;
mod selection;
mod source;

pub use algorithms::{
    ASSIGNMENT_ALGORITHMS, AssignmentAlgorithm, FLOAT_ASSIGNMENT_ALGORITHMS, FloatAssignmentAlgorithm,
    HALF_MATCHING_ALGORITHMS, HalfMatchingAlgorithm, MATCHING_ALGORITHMS, MatchingAlgorithm,
    PAIRING_ALGORITHMS, PairingAlgorithm,
};
#[doc(hidden)]
pub use assignment::contenders;
pub use assignment::{
    Assignment, Costs, assign, assign_all, assignment, best_assignment, largest_assignment,
};
pub use b_matching::BMatching;
pub use blossom::Blossom;
pub use cell::Cell;
#[doc(hidden)]
pub use check::Trial;
pub use error::{Error, Fault};
pub use half_matching::{HalfMatching, half_matching};
pub use halt::{Halt, Stopped};
pub use matching::{Matching, matching};
#[doc(no_inline)]
pub use mg_graph::points::{Geometry, Metric};
#[doc(no_inline)]
pub use mg_graph::{Amount, Edge, Game, Network, Player, Points, Side, ndarray};
pub use objective::{Aim, Objective};
pub use pairing::{NoPerfectMatching, Pairing, Proof, pairing, perfect_matching};
pub use pattern::Pattern;
pub use selection::{Selection, selection};
pub use source::{Matrix, PairSource};
