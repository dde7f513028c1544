//! The best choice in halves, by one flow.
//!
//! ```text
//! max Σ w_e x_e   x(δ(u)) ≤ b_u,  0 ≤ x ≤ 1        min Σ b_u y_u + Σ d_uv   y_u + y_v + d_uv ≥ w_uv,  y, d ≥ 0
//! ```
//!
//! An edge's x is the mean flow on its arcs.

use mg_graph::internal::{Graph, IndexVec, Int};
use mg_graph::{Edge, Player};

use crate::engines::transport::{Plan, Transport};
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
        let (sides, most) = (graph.sides(), &room.map(|&places| W::from(places.into())));
        let transport =
            Transport { graph, sides: sides.as_ref(), most, least: None, is_once: true, total: None };
        let (Plan { carried, dual_x2, .. }, mut halves) =
            (transport.solve(control)?, IndexVec::filled(0, graph.ends.len()));
        carried.into_iter().for_each(|(edge, _)| halves[edge] += 1 + u8::from(sides.is_some()));
        Ok(Self { halves, dual_x2 })
    }

    /// Twice what an edge gains beyond its players' duals.
    pub(crate) fn excess_x2(&self, graph: Graph<W>, edge: Edge) -> W {
        let [u, v] = graph.ends[edge];
        graph.weights[edge].twice() - &self.dual_x2[u] - &self.dual_x2[v]
    }
}
