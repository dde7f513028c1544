//! The engines, on integer graphs. They are no part of the public API and may change in any version.

mod agenda;
pub mod bipartite;
pub mod blossom;
pub mod cardinality;
mod count;
mod duals;
mod fractional;
pub mod growing;
mod integral;
pub(crate) mod matrix;
pub mod pricing;
mod shifted;
mod stage;

use std::any::Any;

pub use agenda::Agenda;
pub use count::by_prices;
pub use duals::exact_duals;
pub use fractional::Fractional;
pub use integral::{Integral, OddSet, OddSetId};
use mg_graph::internal::{Adjacency, Graph, IndexVec, Int, Long};
use mg_graph::{Edge, Player};
pub use shifted::Shifted;
pub use stage::Stage;

type Solve<W> = fn(Graph<W>) -> (Fractional<W>, Integral<W>);
type Heaviest<W> = fn(Graph<W>) -> Integral<W>;
type Complete<W> = fn(Graph<W>, &IndexVec<Player, Option<Edge>>, &IndexVec<Player, W>) -> Integral<W>;

/// The entry points at each width. Called through these, the engines are compiled here alone, and not again in
/// every crate that uses them.
static ENTRIES: [&(dyn Any + Sync); 3] = [&entries::<i64>(), &entries::<i128>(), &entries::<Long>()];

const fn entries<W: Int>() -> (Solve<W>, Heaviest<W>, Complete<W>) {
    (solve_both, solve_integral, complete_start)
}

fn entries_at<W: Int>() -> (Solve<W>, Heaviest<W>, Complete<W>) {
    *ENTRIES.iter().find_map(|&entries| <dyn Any>::downcast_ref(entries)).expect("there are three widths")
}

/// The heaviest half-matching and the heaviest matching, by the fastest route.
pub fn solve<W: Int>(graph: Graph<W>) -> (Fractional<W>, Integral<W>) {
    entries_at().0(graph)
}

/// The heaviest matching alone, by the fastest route.
pub fn heaviest<W: Int>(graph: Graph<W>) -> Integral<W> {
    entries_at().1(graph)
}

/// The heaviest matching, from one whose edges are tight under even, feasible duals. `W` need only hold 256 times any
/// weight or dual.
pub fn complete<W: Int>(
    graph: Graph<W>,
    mate: &IndexVec<Player, Option<Edge>>,
    dual_x4: &IndexVec<Player, W>,
) -> Integral<W> {
    entries_at().2(graph, mate, dual_x4)
}

/// The heaviest half-matching, and the links unless it is a dense market, which needs none.
pub(crate) fn solve_half<W: Int>(graph: Graph<W>) -> (Fractional<W>, Option<Adjacency<W>>) {
    // Big integers are refined on the links. The dense engine is not even compiled for them.
    if W::IS_MACHINE
        && let Some(fractional) = matrix::market::solve_in_place(graph)
    {
        return (fractional, None);
    }
    let side = graph.sides();
    if W::IS_MACHINE
        && let Some(side) = &side
        && let Some(fractional) = matrix::market::solve_as_copy(graph, side)
    {
        return (fractional, None);
    }
    let adjacency = graph.adjacency();
    (Fractional::solve_with_sides(graph, &adjacency, side.as_ref(), bipartite::fastest), Some(adjacency))
}

fn solve_both<W: Int>(graph: Graph<W>) -> (Fractional<W>, Integral<W>) {
    let (fractional, adjacency) = solve_half(graph);
    let Some(adjacency) = adjacency else {
        let integral = fractional.as_integral().expect("a market has no odd cycles");
        return (fractional, integral);
    };
    let integral = match common_weight(graph) {
        Some(weight) => cardinality::solve(graph, &adjacency, weight, &fractional.rounded(graph)),
        None => blossom::solve(graph, &adjacency, &fractional),
    };
    (fractional, integral)
}

fn solve_integral<W: Int>(graph: Graph<W>) -> Integral<W> {
    match common_weight(graph) {
        Some(weight) => cardinality::solve_afresh(graph, weight),
        None => solve_both(graph).1,
    }
}

fn complete_start<W: Int>(
    graph: Graph<W>,
    mate: &IndexVec<Player, Option<Edge>>,
    dual_x4: &IndexVec<Player, W>,
) -> Integral<W> {
    let roots =
        graph.players().filter(|&player| mate[player].is_none() && dual_x4[player] > W::ZERO).collect();
    blossom::complete(graph, &graph.adjacency(), mate, dual_x4, roots)
}

/// The weight of every edge that earns something, if they all have the same. It is 0 if there are none.
pub fn common_weight<W: Int>(graph: Graph<W>) -> Option<W> {
    let mut weights = graph.edges().map(|(.., weight)| weight);
    let Some(first) = weights.next() else { return Some(W::ZERO) };
    weights.all(|weight| weight == first).then(|| first.clone())
}
