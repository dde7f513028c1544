//! Between pieces and the plain values of a [`BalancingAlgorithm`], both ways.

use std::sync::atomic::AtomicUsize;

use mg_graph::Amount;
use mg_graph::internal::{amount, long_bytes, ratio};

use super::piece::Piece;
use super::watch::Watch;
use super::{MAGNIFICATIONS, Method, Potentials, mend};
use crate::common::problems::{Arc, BalancingProblem};
use crate::engines::digraph::Node;
use crate::{BalancingAlgorithm, Control, Error};

pub(super) fn by(
    algorithm: &dyn BalancingAlgorithm,
    piece: &Piece,
    watch: &Watch,
) -> Result<Potentials, Error> {
    let arcs = piece.arcs().map(|(tail, link)| Arc {
        ends: [tail.index(), link.other.index()],
        cost: amount((piece.exact_cost)(link.row)),
    });
    let problem = BalancingProblem { node_count: piece.node_count, arcs: arcs.collect() };
    let potentials = algorithm.solve(&problem, &watch.control.without_engines().metered())?;
    problem.check(&potentials).map_err(Error::blaming(algorithm.name()))?;
    let potentials: Potentials = potentials.iter().map(|it| ratio(it) - ratio(&potentials[0])).collect();
    watch.hold(potentials.iter().map(long_bytes).sum()).map(|()| potentials)
}

impl BalancingAlgorithm for Method {
    fn name(&self) -> &'static str {
        if *self == Self::Sides { "sides" } else { "tree" }
    }

    fn solve(&self, problem: &BalancingProblem, control: &Control) -> Result<Vec<Amount>, Error> {
        let ends = Vec::from_iter(problem.arcs.iter().map(|arc| arc.ends.map(Node::new)));
        let costs = problem.arcs.iter().map(|arc| ratio(&arc.cost).clone()).collect();
        let merged = AtomicUsize::new(0);
        let watch = &Watch::new(control, &merged, problem.node_count);
        let solve = |piece: &Piece| super::solve(piece, MAGNIFICATIONS, self.budget(), watch);
        let balanced = mend::balance_alone(problem.node_count, &ends, &costs, &solve)?;
        Ok(balanced.potentials.into_vec().into_iter().map(amount).collect())
    }
}
