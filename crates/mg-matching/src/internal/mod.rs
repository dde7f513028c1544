//! The engines, on integer graphs. They are no part of the public API and may change in any version.

mod agenda;
pub mod bipartite;
pub mod blossom;
pub mod cardinality;
pub(crate) mod dense;
mod fractional;
pub mod growing;
mod integral;

pub use agenda::Agenda;
pub use fractional::Fractional;
pub use integral::{Integral, OddSet, OddSetId};
use mg_graph::internal::{Graph, Int};

/// The heaviest half-matching and the heaviest matching, by the fastest route.
pub fn solve<W: Int>(graph: Graph<W>) -> (Fractional<W>, Integral<W>) {
    let adjacency = graph.adjacency();
    let fractional = Fractional::solve(graph, &adjacency, bipartite::fastest);
    let integral = match common_weight(graph) {
        Some(weight) => cardinality::solve(graph, &adjacency, weight, &fractional.rounded(graph)),
        None => blossom::solve(graph, &adjacency, &fractional),
    };
    (fractional, integral)
}

/// The heaviest matching alone, by the fastest route.
pub fn heaviest<W: Int>(graph: Graph<W>) -> Integral<W> {
    match common_weight(graph) {
        Some(weight) => cardinality::solve_afresh(graph, weight),
        None => solve(graph).1,
    }
}

/// The weight of every edge that earns something, if they all have the same. It is 0 if there are none.
pub fn common_weight<W: Int>(graph: Graph<W>) -> Option<W> {
    let mut weights = graph.edges().map(|(.., weight)| weight);
    let Some(first) = weights.next() else { return Some(W::ZERO) };
    weights.all(|weight| weight == first).then(|| first.clone())
}
