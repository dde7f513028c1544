//! The flow for one `t`, from a row copy of each player to a column copy. A payoff is half the difference of their
//! potentials.

use mg_graph::internal::{Graph, IndexVec, Int, RBig};
use mg_graph::{Edge, Player};

use super::Optimum;
use crate::engines::digraph::{ArcId, Digraph, Node};
use crate::engines::min_cost_flow::{Flow, Problem};
use crate::engines::transport::{self, column, row};
use crate::{Control, Error};

/// Each row sends `t` and each column takes `t`, to and from the ground if need be.
pub(super) struct Network<W> {
    /// Two arcs for each of `edges`, and then the two at the ground for each player.
    digraph: Digraph<W>,
    edges: Vec<Edge>,
}

impl<W: Int> Network<W> {
    pub(super) fn of(graph: Graph<W>) -> Self {
        Self { digraph: transport::digraph(graph), edges: graph.edges().map(|(edge, ..)| edge).collect() }
    }

    /// Solves the flow for one `t`, with all amounts multiplied by its denominator, unless rough payoffs `are_enough`.
    pub(super) fn optimum(
        &self,
        t: &RBig,
        near: &Optimum<W>,
        are_enough: &mut dyn FnMut(IndexVec<Player, W>) -> bool,
        control: &Control,
    ) -> Result<Optimum<W>, Error> {
        let (degree, unit) = (W::narrow(t.numerator()), i64::narrow(&t.denominator().clone().into()));
        let mut supply = IndexVec::filled(W::ZERO, self.digraph.node_count);
        let mut start = Flow::none(&self.digraph);
        for (player, payoff_x2) in near.payoff_x2.entries() {
            (supply[row(player)], supply[column(player)]) = (degree.clone(), -degree.clone());
            // Rounding rows down and columns up keeps the sum of each pair that gets exactly its weight.
            start.potentials[row(player)] = payoff_x2.half();
            start.potentials[column(player)] = payoff_x2.half() - payoff_x2;
        }
        for (ways, &edge) in
            start.carried.chunks_mut(2).zip(&self.edges).filter(|(_, edge)| near.parts[**edge] > 0)
        {
            let both = (i128::from(near.parts[edge]) * i128::from(2 * unit) / i128::from(near.whole)) as i64;
            (ways[0], ways[1]) = (W::from(both / 2), W::from(both - both / 2));
        }
        let capacity = |arc: ArcId| (arc.index() < 2 * self.edges.len()).then(|| W::from(unit));
        let payoffs_x2 = |potentials: &IndexVec<Node, W>| {
            IndexVec::from_fn(near.payoff_x2.len(), |player| {
                potentials[row(player)].clone() - &potentials[column(player)]
            })
        };
        let flow = Problem { digraph: &self.digraph, capacity: &capacity, supply: &supply }.cheapest_unless(
            start,
            &mut |potentials| are_enough(payoffs_x2(potentials)),
            control,
        )?;

        let mut parts = IndexVec::filled(0, near.parts.len());
        for (ways, &edge) in flow.carried.chunks(2).zip(&self.edges) {
            parts[edge] = i64::narrow(&(ways[0].clone() + &ways[1]).big());
        }
        Ok(Optimum { payoff_x2: payoffs_x2(&flow.potentials), parts, whole: 2 * unit })
    }
}
