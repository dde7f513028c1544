//! The new public items of `mg_matching`.

use ::petgraph::visit::{IntoEdgeReferences, IntoNodeIdentifiers, NodeIndexable};
use mg_matching::*;

use crate::listing::*;

// PairingAlgorithm
impl PairingAlgorithm for Outsider {
    fn name(&self) -> &'static str {
        unreachable!()
    }
    fn solve(&self, _: &Network, _: Objective) -> Result<Pairing, Error> {
        unreachable!()
    }
}
implements!(&dyn PairingAlgorithm: Sync);

// Assignment, whose `new` and `check` now take any cell
functions! {
    Assignment::new[C: Cell](matrix: &ArrayRef2<C>, columns: Vec<Option<usize>>, row_cover: Vec<Amount>,
        column_cover: Vec<Amount>) -> Assignment;
    Assignment::check[C: Cell](it: &Assignment, matrix: &ArrayRef2<C>) -> Result<(), Fault>;
    Assignment::with_objective(it: Assignment, objective: Objective, multiplier: Amount) -> Assignment;
    Assignment::objective(it: &Assignment) -> Objective;
    Assignment::is_full(it: &Assignment) -> bool;
    Assignment::multiplier(it: &Assignment) -> &Amount;
}

// BMatching
implements!(BMatching: Plain + Clone + Debug + PartialEq + Eq);
functions! {
    BMatching::new(network: &Network, capacities: &[usize], objective: Objective, edges: Vec<usize>,
        proof: Proof) -> BMatching;
    BMatching::objective(it: &BMatching) -> Objective;
    BMatching::capacities(it: &BMatching) -> &[usize];
    BMatching::value(it: &BMatching) -> &Amount;
    BMatching::edges(it: &BMatching) -> &[usize];
    BMatching::pairs(it: &BMatching) -> &[[usize; 2]];
    BMatching::is_perfect(it: &BMatching) -> bool;
    BMatching::proof(it: &BMatching) -> &Proof;
    BMatching::check(it: &BMatching, network: &Network) -> Result<(), Fault>;
}

// Cell, and the traits that it implies
implemented_by!(Cell: f64, f32, i64);
functions! {
    std::convert::identity[C: Cell](cell: C) -> impl Copy + PartialOrd;
}

// Error
variants!(Error {
    Cell { row: usize, column: usize, .. },
    ..
});

// Fault
variants!(Fault {
    OverCapacity(a: String),
    Stem(a: usize),
    NotLargest,
    Forbidden(a: String, b: String),
    Multiplier,
    ..
});

// Blossom
fields!(Blossom { stem: Option<Edge>, .. });

// Objective
variants!(Objective { Heaviest, Lightest, HeaviestOfMostPairs, LightestOfMostPairs, .. });
implements!(Objective: Plain + Clone + Copy + Debug + PartialEq + Eq + Hash);

// NoPerfectMatching
implements!(NoPerfectMatching: Plain + Clone + Debug + PartialEq + Eq + std::error::Error + Display);
functions! {
    NoPerfectMatching::into_largest(it: NoPerfectMatching) -> Pairing;
}

// Pairing
implements!(Pairing: Plain + Clone + Debug + PartialEq + Eq);
functions! {
    Pairing::new(network: &Network, objective: Objective, edges: Vec<usize>, proof: Proof) -> Pairing;
    Pairing::objective(it: &Pairing) -> Objective;
    Pairing::value(it: &Pairing) -> &Amount;
    Pairing::edges(it: &Pairing) -> &[usize];
    Pairing::pairs(it: &Pairing) -> &[[usize; 2]];
    Pairing::mate(it: &Pairing, player: usize) -> Option<usize>;
    Pairing::is_perfect(it: &Pairing) -> bool;
    Pairing::proof(it: &Pairing) -> &Proof;
    Pairing::check(it: &Pairing, network: &Network) -> Result<(), Fault>;
}

// Proof
fields!(Proof { duals: Vec<Amount>, blossoms: Vec<Blossom>, multiplier: Amount, barrier: Vec<usize>, .. });
implements!(Proof: Plain + Clone + Debug + PartialEq + Eq);
functions! {
    Proof::new(duals: Vec<Amount>, blossoms: Vec<Blossom>, multiplier: Amount, barrier: Vec<usize>) -> Proof;
}

functions! {
    best_assignment[C: Cell](matrix: &ArrayRef2<C>, objective: Objective) -> Result<Assignment, Error>;
    pairing(network: &Network, objective: Objective) -> Pairing;
    perfect_matching(network: &Network) -> Result<Pairing, NoPerfectMatching>;
}

constants! {
    Objective::ALL: &[Objective];
    PAIRING_ALGORITHMS: &[&dyn PairingAlgorithm];
}

// The feature `petgraph`
implements!(petgraph::GraphPairing<u32, u64>: Plain + Clone + Debug);
functions! {
    petgraph::GraphPairing::edges[N, E](it: &petgraph::GraphPairing<N, E>) -> &[E];
    petgraph::GraphPairing::pairs[N, E](it: &petgraph::GraphPairing<N, E>) -> &[[N; 2]];
    petgraph::GraphPairing::numbered[N, E](it: &petgraph::GraphPairing<N, E>) -> &Pairing;
    petgraph::GraphPairing::network[N, E](it: &petgraph::GraphPairing<N, E>) -> &Network;
    petgraph::pairing[G: IntoEdgeReferences + IntoNodeIdentifiers + NodeIndexable, W: mg_graph::IntoAmount](
        graph: G, weight: impl FnMut(G::EdgeRef) -> W, objective: Objective)
        -> Result<petgraph::GraphPairing<G::NodeId, G::EdgeId>, mg_graph::Error>;
}

// Re-exports
const _: fn(mg_matching::Network) -> mg_graph::Network = |same| same;
