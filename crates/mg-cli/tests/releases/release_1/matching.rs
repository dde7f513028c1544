//! The public items of `mg_matching`.

use mg_matching::*;

use crate::listing::*;

// AssignmentAlgorithm
impl AssignmentAlgorithm for Outsider {
    fn name(&self) -> &'static str {
        unreachable!()
    }
    fn solve(&self, _: &ArrayRef2<i64>) -> Result<Assignment, Error> {
        unreachable!()
    }
}

// HalfMatchingAlgorithm
impl HalfMatchingAlgorithm for Outsider {
    fn name(&self) -> &'static str {
        unreachable!()
    }
    fn solve(&self, _: &Game) -> Result<HalfMatching, Error> {
        unreachable!()
    }
}

// MatchingAlgorithm
impl MatchingAlgorithm for Outsider {
    fn name(&self) -> &'static str {
        unreachable!()
    }
    fn solve(&self, _: &Game) -> Result<Matching, Error> {
        unreachable!()
    }
}

// Assignment
implements!(Assignment: Plain + Clone + Debug + PartialEq + Eq);
functions! {
    Assignment::new(matrix: &ArrayRef2<i64>, columns: Vec<Option<usize>>, row_cover: Vec<Amount>,
        column_cover: Vec<Amount>) -> Assignment;
    Assignment::value(it: &Assignment) -> &Amount;
    Assignment::columns(it: &Assignment) -> &[Option<usize>];
    Assignment::row_cover(it: &Assignment) -> &[Amount];
    Assignment::column_cover(it: &Assignment) -> &[Amount];
    Assignment::check(it: &Assignment, matrix: &ArrayRef2<i64>) -> Result<(), Fault>;
}

// Error
variants!(Error {
    NotBipartite,
    UnequalWeights,
    Unsupported(a: String),
    ..
});
implements!(Error: Plain + Clone + Debug + PartialEq + Eq + std::error::Error + Display);

// Fault
variants!(Fault {
    OtherGame,
    Overmatched(a: String),
    NegativeDual(a: String),
    NotNested,
    Uncovered(a: String, b: String),
    Gap(a: Amount),
    ..
});
implements!(Fault: Plain + Clone + Debug + PartialEq + Eq + std::error::Error + Display);

// HalfMatching
implements!(HalfMatching: Plain + Clone + Debug + PartialEq + Eq);
functions! {
    HalfMatching::check(it: &HalfMatching, game: &Game) -> Result<(), Fault>;
    HalfMatching::new(game: &Game, whole_edges: Vec<Edge>, half_edges: Vec<Edge>, cover: Vec<Amount>)
        -> HalfMatching;
    HalfMatching::value(it: &HalfMatching) -> &Amount;
    HalfMatching::whole_edges(it: &HalfMatching) -> &[Edge];
    HalfMatching::half_edges(it: &HalfMatching) -> &[Edge];
    HalfMatching::odd_cycles(it: &HalfMatching, game: &Game) -> Vec<Vec<Player>>;
    HalfMatching::cover(it: &HalfMatching) -> &[Amount];
}

// Blossom
fields!(Blossom { players: Vec<Player>, parent: Option<usize>, dual: Amount, .. });
implements!(Blossom: Plain + Clone + Debug + PartialEq + Eq);
functions! {
    Blossom::new(players: Vec<Player>, parent: Option<usize>, dual: Amount) -> Blossom;
}

// Matching
implements!(Matching: Plain + Clone + Debug + PartialEq + Eq);
functions! {
    Matching::check(it: &Matching, game: &Game) -> Result<(), Fault>;
    Matching::new(game: &Game, edges: Vec<Edge>, duals: Vec<Amount>, blossoms: Vec<Blossom>) -> Matching;
    Matching::value(it: &Matching) -> &Amount;
    Matching::edges(it: &Matching) -> &[Edge];
    Matching::pairs(it: &Matching) -> &[[Player; 2]];
    Matching::mate(it: &Matching, player: Player) -> Option<Player>;
    Matching::duals(it: &Matching) -> &[Amount];
    Matching::blossoms(it: &Matching) -> &[Blossom];
}

functions! {
    assignment(matrix: &ArrayRef2<i64>) -> Assignment;
    half_matching(game: &Game) -> HalfMatching;
    matching(game: &Game) -> Matching;
}

constants! {
    ASSIGNMENT_ALGORITHMS: &[&dyn AssignmentAlgorithm];
    HALF_MATCHING_ALGORITHMS: &[&dyn HalfMatchingAlgorithm];
    MATCHING_ALGORITHMS: &[&dyn MatchingAlgorithm];
}

// Re-exports
const _: fn(mg_matching::Amount) -> mg_graph::Amount = |same| same;
const _: fn(mg_matching::Edge) -> mg_graph::Edge = |same| same;
const _: fn(mg_matching::Game) -> mg_graph::Game = |same| same;
const _: fn(mg_matching::Player) -> mg_graph::Player = |same| same;
const _: fn(mg_matching::ndarray::Array2<i64>) -> ::ndarray::Array2<i64> = |same| same;
