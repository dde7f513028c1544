//! The heaviest matching of a given size, by Edmonds' algorithm in its first form.
//!
//! All players start single with one dual, and all trees grow at once. So the singles always share the least dual, and
//! each matching on the way is the heaviest of its size. Where all want the same few partners, that is slow.

use mg_graph::internal::{Graph, IndexVec, Int};

use super::state::Matcher;
use crate::internal::Integral;

/// How often the trees may read every link: about as long as the search for a price takes in their place.
const PASSES: usize = 64;

/// Stops at `count` pairs, which must be at most half the players, or else at the heaviest matching. It gives up if that proves
/// slow. `W` need only hold 256 times any weight.
pub(crate) fn solve_up_to<W: Int>(graph: Graph<W>, count: usize) -> Option<Integral<W>> {
    let adjacency = &graph.adjacency();
    let dual_x4 = graph.weights.iter().max().map_or(W::ZERO, Int::twice);
    let (mate, duals) =
        (IndexVec::filled(None, graph.player_count), IndexVec::filled(dual_x4, graph.player_count));
    let mut matcher = Matcher::from_start(graph, adjacency, &mate, &duals);
    let mut trees = Vec::from_iter(graph.players().map(|root| matcher.plant(root)));
    while matcher.live_trees > graph.player_count - 2 * count {
        if matcher.links_read > PASSES * adjacency.items().len() {
            return None;
        }
        matcher.step();
    }
    trees.retain(|&tree| matcher.is_alive(tree));
    matcher.dissolve(&trees);
    Some(matcher.finish())
}
