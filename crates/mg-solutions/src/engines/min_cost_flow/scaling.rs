//! Cost scaling, after Goldberg and Tarjan: the flow is routed again and again, with slacks that may be wrong by an ever
//! smaller margin, and at last by none.
//!
//! An arc whose slack is far beyond the margin will hardly change again. Once most are, the rest go on alone, so the later
//! digits of long costs are decided on few arcs.

use mg_graph::internal::{IndexVec, Int};

use super::residual::Residual;
use super::router::Router;
use super::{Flow, Judge, Problem, larger_size};
use crate::engines::digraph::{Arc, ArcId, Digraph};
use crate::{Control, Error};

/// How much smaller each margin is than the one before.
const REFINEMENT: i64 = 32;
/// An arc is left behind once its slack is this many margins. The last, exact routing mends a wrong guess.
const REACH: i64 = 4;

/// Finishes a flow, trying about `margin` first. The margin grows until the load gives way.
pub(super) fn finish<W: Int>(
    problem: &Problem<W>,
    mut flow: Flow<W>,
    margin: &W,
    patience: usize,
    are_enough: Judge<W>,
    control: &Control,
) -> Result<Flow<W>, Error> {
    // Two ways cannot share a margin of 1.
    let (step, least) = (W::from(REFINEMENT), W::from(2));
    let widest = (problem.greatest_cost() / &step).max(least.clone());
    // The more arcs a node has, the farther its potential must yet move to get past them.
    let degree = W::from(problem.digraph.arcs.len().div_ceil(problem.digraph.node_count).max(1) as i64);
    let mut margin = (margin.half().min(widest.clone() / &degree) * &degree + &least).min(widest.clone());
    loop {
        let mut router = Router::new(Residual::new(problem, flow, margin.clone()));
        let is_routed = router.route((margin < widest).then_some(2 * patience), control)?;
        flow = router.into_flow();
        if is_routed {
            return Ok(refine(problem, flow, margin, are_enough, control)?.0);
        }
        margin = (margin * &step).min(widest.clone());
    }
}

/// From a flow that meets the supplies within this margin. Says whether it ended early, as its potentials were enough.
fn refine<W: Int>(
    problem: &Problem<W>,
    mut flow: Flow<W>,
    mut margin: W,
    are_enough: Judge<W>,
    control: &Control,
) -> Result<(Flow<W>, bool), Error> {
    let Digraph { node_count, ref arcs } = *problem.digraph;
    while margin > W::ZERO {
        if are_enough(&flow.potentials) {
            return Ok((flow, true));
        }
        let reach = margin.clone() * &W::from(REACH);
        let is_open = |&id: &ArcId| {
            let Arc { tail, head, cost } = &arcs[id];
            let slack = cost.clone() + &flow.potentials[*tail] - &flow.potentials[*head];
            larger_size(W::ZERO, slack) <= reach || (problem.capacity)(id).is_none()
        };
        let open = Vec::from_iter(arcs.indices().filter(is_open));
        if 2 * open.len() < arcs.len() {
            let digraph = &Digraph { node_count, arcs: open.iter().map(|&id| arcs[id].clone()).collect() };
            let carried: IndexVec<ArcId, W> = open.iter().map(|&id| flow.carried[id].clone()).collect();
            let mut supply = IndexVec::filled(W::ZERO, node_count);
            for (arc, amount) in digraph.arcs.iter().zip(carried.iter()) {
                supply[arc.tail] += amount;
                supply[arc.head] -= amount;
            }
            let rest =
                Problem { digraph, capacity: &|id| (problem.capacity)(open[id.index()]), supply: &supply };
            let (part, is_rough) = refine(&rest, Flow { carried, ..flow }, margin, are_enough, control)?;
            open.iter().zip(part.carried.into_vec()).for_each(|(&id, amount)| flow.carried[id] = amount);
            (flow.potentials, margin) = (part.potentials, W::ZERO);
            if is_rough {
                return Ok((flow, true));
            }
        }
        margin = (margin / &W::from(2 * REFINEMENT)).twice();
        let mut router = Router::new(Residual::new(problem, flow, margin.clone()));
        router.route(None, control)?;
        flow = router.into_flow();
    }
    Ok((flow, false))
}
