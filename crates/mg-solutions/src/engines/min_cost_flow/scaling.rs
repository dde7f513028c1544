//! Cost scaling, after Goldberg and Tarjan: the flow is routed again and again, with slacks that may be wrong by an ever
//! smaller margin.
//!
//! The costs are first multiplied by more than the last margin times the number of nodes. The potentials' remainders by
//! that factor then leave a gap wider than the margin. Rounding them at that gap makes every slack right.

use std::collections::BinaryHeap;

use mg_graph::internal::{IBig, IndexVec, Int, Width};
use mg_graph::with_width;

use super::residual::Residual;
use super::router::Router;
use super::{Flow, Judge, Problem, larger_size};
use crate::engines::digraph::{Arc, ArcId, Digraph, Node};
use crate::{Control, Error};

/// How much smaller each margin is than the one before.
const REFINEMENT: i64 = 32;

/// The least that two ways can share.
const LAST_MARGIN: i64 = 2;

/// Finishes a flow whose potentials have no wide gaps, trying about `margin` first.
pub(super) fn finish<W: Int>(
    problem: &Problem<W>,
    flow: Flow<W>,
    margin: &W,
    patience: usize,
    are_enough: Judge<W>,
    control: &Control,
) -> Result<Flow<W>, Error> {
    let Digraph { node_count, ref arcs } = *problem.digraph;
    let margin = margin.clone().min(problem.greatest_cost()).max(W::from(1));
    let factor = LAST_MARGIN * (node_count as i64 + 1);
    let amounts = arcs.indices().filter_map(problem.capacity).chain(problem.supply.iter().cloned());
    let total = amounts.fold(W::ZERO, |total, amount| total + &larger_size(W::ZERO, amount));
    let largest = (problem.greatest_cost().big() * factor).max(total.big()).max(IBig::from(factor));
    with_width!(Width::for_sums(&largest, node_count), C => {
        let factor = C::from(factor);
        let fine = |cost: &W| C::narrow(&(cost.big() * factor.big()));
        let capacities = IndexVec::<ArcId, _>::from_fn(arcs.len(), |arc| (problem.capacity)(arc).as_ref().map(convert));
        let arcs = arcs.map(|arc| Arc { tail: arc.tail, head: arc.head, cost: fine(&arc.cost) });
        let finer = Problem {
            digraph: &Digraph { node_count, arcs },
            capacity: &|arc| Option::<C>::clone(&capacities[arc]),
            supply: &problem.supply.map(convert),
        };
        let start = Flow { carried: flow.carried.map(convert), potentials: flow.potentials.map(fine) };
        let coarse = |potentials: &IndexVec<Node, C>| rounded(potentials, &factor).map(convert);
        let mut offer = |potentials: &IndexVec<Node, C>| are_enough(&coarse(potentials));
        let flow = refine(&finer, start, fine(&margin), patience, &mut offer, control)?;
        Ok(Flow { carried: flow.carried.map(convert), potentials: coarse(&flow.potentials) })
    })
}

fn convert<V: Int, W: Int>(number: &V) -> W {
    W::narrow(&number.big())
}

/// The margin grows until the load gives way, and then shrinks.
fn refine<W: Int>(
    problem: &Problem<W>,
    mut flow: Flow<W>,
    margin: W,
    patience: usize,
    are_enough: Judge<W>,
    control: &Control,
) -> Result<Flow<W>, Error> {
    let (step, last) = (W::from(REFINEMENT), W::from(LAST_MARGIN));
    let widest = (problem.greatest_cost() / &step).max(last.clone());
    // The more arcs a node has, the farther its potential must yet move to get past them.
    let degree = W::from(problem.digraph.arcs.len().div_ceil(problem.digraph.node_count).max(1) as i64);
    let first = margin.half().min(widest.clone() / &degree) * &degree + &last;
    let (mut margin, mut may_grow) = (first.min(widest.clone()), true);
    loop {
        let mut router = Router::new(Residual::new(problem, flow, margin.clone()));
        let is_routed = router.route((may_grow && margin < widest).then_some(2 * patience), control)?;
        flow = router.into_flow();
        if !is_routed {
            margin = (margin * &step).min(widest.clone());
        } else if margin > last && !are_enough(&flow.potentials) {
            (margin, may_grow) = ((margin / &step).max(last.clone()), false);
        } else {
            return Ok(flow);
        }
    }
}

/// Divides the potentials by `factor`, and rounds those within the last margin of each other the same way.
fn rounded<W: Int>(potentials: &IndexVec<Node, W>, factor: &W) -> IndexVec<Node, W> {
    let remainder = |potential: &W| {
        let signed = potential.clone() - &(potential.clone() / factor * factor);
        if signed < W::ZERO { signed + factor } else { signed }
    };
    // The ground's remainder is 0, which comes round again as the factor.
    let remainders: BinaryHeap<W> = potentials.iter().map(remainder).chain([factor.clone()]).collect();
    let remainders = remainders.into_sorted_vec();
    let gap = remainders.windows(2).find(|pair| pair[1].clone() - &pair[0] > W::from(LAST_MARGIN));
    let cut = &gap.expect("there are too few nodes to fill every gap")[0];
    potentials.map(|potential| {
        let rest = remainder(potential);
        (potential.clone() - &rest) / factor + &W::from(i64::from(rest > *cut))
    })
}
