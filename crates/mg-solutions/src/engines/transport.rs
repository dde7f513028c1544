//! A graph as a transport problem: each pair is an arc from one player's row to the other's column, at minus its weight.

use mg_graph::internal::{Graph, IndexVec, Int};
use mg_graph::{Player, Side};

use super::digraph::{Arc, Digraph, GROUND, Node};

pub(super) fn row(player: Player) -> Node {
    Node::new(1 + 2 * player.index())
}

pub(super) fn column(player: Player) -> Node {
    Node::new(2 + 2 * player.index())
}

/// The two arcs of each edge that earns something, and then free arcs from each row to the ground and from there to each
/// column. With `sides`, the left is only rows and the right only columns, so an edge has one arc.
pub(super) fn digraph<W: Int>(graph: Graph<W>, sides: Option<&IndexVec<Player, Side>>) -> Digraph<W> {
    let is_on = |player: Player, side| sides.is_none_or(|sides| sides[player] == side);
    let mut arcs =
        Vec::with_capacity((graph.ends.len() + graph.player_count) << usize::from(sides.is_none()));
    for (_, [u, v], weight) in graph.edges() {
        for (from, to) in [(u, v), (v, u)].into_iter().filter(|&(from, _)| is_on(from, Side::Left)) {
            arcs.push(Arc { tail: row(from), head: column(to), cost: -weight.clone() });
        }
    }
    for player in graph.players() {
        for (side, tail, head) in [(Side::Left, row(player), GROUND), (Side::Right, GROUND, column(player))] {
            arcs.extend(is_on(player, side).then_some(Arc { tail, head, cost: W::ZERO }));
        }
    }
    Digraph { node_count: 1 + 2 * graph.player_count, arcs: arcs.into() }
}
