//! The best choice in halves, by one flow.
//!
//! ```text
//! max Σ w_e x_e   x(δ(u)) ≤ b_u,  0 ≤ x ≤ 1        min Σ b_u y_u + Σ d_uv   y_u + y_v + d_uv ≥ w_uv,  y, d ≥ 0
//! ```
//!
//! Each row sends its capacity and each column takes it. An edge's x is the mean flow on its arcs, and a player's y the
//! mean size of its potentials.

use mg_graph::internal::{Graph, IndexVec, Int};
use mg_graph::{Edge, Player, Side};

use super::estimate;
use crate::engines::digraph::ArcId;
use crate::engines::min_cost_flow::{Flow, Problem};
use crate::engines::transport::{self, column, row};
use crate::{Control, Error};

pub(crate) struct Relaxation<W> {
    /// Twice x.
    pub(crate) halves: IndexVec<Edge, u8>,
    /// Twice y.
    pub(crate) dual_x2: IndexVec<Player, W>,
}

impl<W: Int> Relaxation<W> {
    /// A player without `room` has no edge, and the other way round.
    pub(super) fn solve(
        graph: Graph<W>,
        room: &IndexVec<Player, u32>,
        control: &Control,
    ) -> Result<Self, Error> {
        let sides = graph.sides();
        let is_on =
            |player, side| room[player] > 0 && sides.as_ref().is_none_or(|sides| sides[player] == side);
        let digraph = &transport::digraph(graph, sides.as_ref());
        let (mut supply, mut start) = (IndexVec::filled(W::ZERO, digraph.node_count), Flow::none(digraph));
        // Rounding rows down and columns up keeps a pair tight whose players have the same half.
        for (player, dual_x2) in estimate::duals_x2(graph, room, sides.as_ref()).entries() {
            let places = W::from(room[player].into());
            if is_on(player, Side::Left) {
                (supply[row(player)], start.potentials[row(player)]) = (places.clone(), dual_x2.half());
            }
            if is_on(player, Side::Right) {
                (supply[column(player)], start.potentials[column(player)]) =
                    (-places, dual_x2.half() - dual_x2);
            }
        }
        let arcs_per_edge = if sides.is_some() { 1 } else { 2 };
        let pair_count = arcs_per_edge * graph.edges().count();
        let capacity = &|arc: ArcId| (arc.index() < pair_count).then(|| W::from(1));
        let Flow { carried, potentials } =
            Problem { digraph, capacity, supply: &supply }.cheapest(start, control)?;

        let mut halves = IndexVec::filled(0, graph.ends.len());
        for ((edge, ..), arcs) in graph.edges().zip(carried.into_vec().chunks(arcs_per_edge)) {
            halves[edge] = (2 / arcs_per_edge * arcs.iter().filter(|&flow| *flow > W::ZERO).count()) as u8;
        }
        let dual_x2 = |player| match [Side::Left, Side::Right].map(|side| is_on(player, side)) {
            [true, true] => potentials[row(player)].clone() - &potentials[column(player)],
            [true, false] => potentials[row(player)].twice(),
            [false, true] => -potentials[column(player)].twice(),
            [false, false] => W::ZERO,
        };
        Ok(Self { halves, dual_x2: IndexVec::from_fn(graph.player_count, dual_x2) })
    }

    /// Twice what an edge gains beyond its players' duals.
    pub(crate) fn excess_x2(&self, graph: Graph<W>, edge: Edge) -> W {
        let [u, v] = graph.ends[edge];
        graph.weights[edge].twice() - &self.dual_x2[u] - &self.dual_x2[v]
    }
}
