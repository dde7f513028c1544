//! Balancing under the budget.
//!
//! Let σ be the slacks of the balanced point that ignores the budget, and say that it pays out too little. Keep every
//! slack at least `min(λ, σ)`, so that an arc has `(σ − λ)⁺` to give. The most that can then be added to the payout is
//! the cost of the cheapest flow with those costs and with each node demanding its headcount. Sought is the greatest
//! λ at which that still meets the shortfall. There every arc that carries flow is held at λ, the budget follows from
//! the held arcs, and one more balancing settles the rest.
//!
//! Any flow's cost falls with λ and bounds the cheapest from above, so solving for the λ at which it equals the
//! shortfall is a Newton step towards the answer from above.
//!
//! The flows are first found on rounded costs, but λ is always exact. If the final point keeps every slack at least
//! `min(λ, σ)`, the flow was a cheapest one after all. If not, the search runs again on exact costs.

use mg_graph::internal::{
    Abs, IBig, IndexVec, Int, RBig, Width, common_denominator, long_bytes, numerator_over,
};
use mg_graph::with_width;

use super::balance::{Fixed, Potentials, balance};
use super::digraph::{Arc, ArcId, Digraph, Node, ROUNDING};
use super::min_cost_flow;
use super::slacks::Slacks;
use crate::common::evidence::Budget;
use crate::{Control, Error};

/// The arcs that carry flow, with the amounts.
type Carriers = Vec<(ArcId, i64)>;

/// The balanced point that meets the budget, from the one that ignores it.
pub(super) fn meet<W: Int>(
    slacks: &Slacks<W>,
    free: Potentials,
    budget_x2: &W,
    control: &Control,
) -> Result<(Potentials, Budget), Error> {
    let headcounts = slacks.headcounts();
    let start = slacks.payoff_x2.iter().fold(W::ZERO, |total, payoff| total + payoff);
    let counted = headcounts.iter().zip(free.iter()).filter(|(count, _)| **count != 0);
    // Headcounts count every player twice: once rising and once as its image falling.
    let moved = counted.fold(RBig::ZERO, |total, (&count, potential)| total + potential * RBig::from(count));
    let shortfall = RBig::from((budget_x2.clone() - &start).twice().big()) - moved;
    if shortfall.is_zero() {
        return Ok((free, Budget::default()));
    }
    let sign = if shortfall > RBig::ZERO { 1 } else { -1 };
    let supply = headcounts.map(|count| -sign * count);
    let search = Search {
        slacks,
        free: Point::new(&slacks.digraph, free),
        supply,
        shortfall: shortfall.abs(),
        control,
    };
    for exactly in [false, true] {
        let (level, carriers) = search.level(exactly)?;
        if let Some(potentials) = search.settle(&level, &carriers)? {
            let forced = carriers.iter().filter(|&&(arc, _)| search.free.slack(arc) > level);
            let rows = forced.map(|&(arc, amount)| (slacks.rows[arc], amount.into())).collect();
            return Ok((potentials, Budget::new(rows, (-2 * sign).into())));
        }
    }
    unreachable!("exact costs give a cheapest flow")
}

/// Potentials, with floats beside them to spare most exact comparisons.
struct Point<'a, W> {
    digraph: &'a Digraph<W>,
    exact: Potentials,
    rough: IndexVec<Node, f64>,
}

impl<'a, W: Int> Point<'a, W> {
    fn new(digraph: &'a Digraph<W>, exact: Potentials) -> Self {
        Self { digraph, rough: exact.map(|potential| potential.to_f64().value()), exact }
    }

    fn slack(&self, arc: ArcId) -> RBig {
        let Arc { tail, head, cost } = &self.digraph.arcs[arc];
        &self.exact[*tail] - &self.exact[*head] + cost.big()
    }

    fn rough_slack(&self, arc: ArcId) -> f64 {
        let Arc { tail, head, cost } = &self.digraph.arcs[arc];
        self.rough[*tail] - self.rough[*head] + cost.approximate()
    }

    /// Compares slacks with a level exactly, in floats where their error cannot matter.
    fn against(&self, level: &RBig) -> impl Fn(ArcId) -> std::cmp::Ordering {
        let rough_level = level.to_f64().value();
        move |id| {
            let Arc { tail, head, cost } = &self.digraph.arcs[id];
            let size = self.rough[*tail].abs() + self.rough[*head].abs() + cost.approximate() + rough_level;
            let difference = self.rough_slack(id) - rough_level;
            let is_clear = difference.abs() > ROUNDING * size + f64::MIN_POSITIVE;
            if is_clear { difference.total_cmp(&0.0) } else { self.slack(id).cmp(level) }
        }
    }
}

struct Search<'a, W> {
    slacks: &'a Slacks<W>,
    free: Point<'a, W>,
    supply: IndexVec<Node, i64>,
    shortfall: RBig,
    control: &'a Control,
}

impl<W: Int> Search<'_, W> {
    /// Newton's method. It ends because λ falls at each step and there are finitely many flows.
    fn level(&self, exactly: bool) -> Result<(RBig, Carriers), Error> {
        let cheapest = |level: &RBig| if exactly { self.exact_flow(level) } else { self.rounded_flow(level) };
        let mut carriers = cheapest(&RBig::ZERO)?;
        let mut level = self.level_of(&carriers);
        loop {
            let next = cheapest(&level)?;
            let lower = self.level_of(&next);
            if lower >= level {
                return Ok((level, carriers));
            }
            (level, carriers) = (lower, next);
        }
    }

    /// The λ at which this flow costs exactly the shortfall.
    fn level_of(&self, carriers: &Carriers) -> RBig {
        let mut loads: Vec<_> =
            carriers.iter().map(|&(arc, amount)| (self.free.slack(arc), amount)).collect();
        loads.sort_unstable();
        let (mut cost, mut carried) = (-&self.shortfall, 0);
        for (slack, amount) in loads.into_iter().rev() {
            if carried > 0 && cost >= &slack * RBig::from(carried) {
                break;
            }
            cost += slack * RBig::from(amount);
            carried += amount;
        }
        cost / RBig::from(carried)
    }

    fn rounded_flow(&self, level: &RBig) -> Result<Carriers, Error> {
        let arcs = &self.slacks.digraph.arcs;
        let rough_level = level.to_f64().value();
        let spare =
            IndexVec::<ArcId, f64>::from_fn(arcs.len(), |arc| self.free.rough_slack(arc) - rough_level);
        let most = spare.iter().fold(f64::MIN_POSITIVE, |most, &spare| most.max(spare));
        // Coarser than the floats' own noise, so that true ties mostly stay ties.
        let steps = (1i64 << 44) as f64;
        let cost = |arc: ArcId| ((spare[arc] / most * steps).round() as i64).clamp(0, steps as i64);
        // A potential adds up costs along a simple path.
        if self.slacks.digraph.node_count < 1 << 16 {
            self.flow(cost)
        } else {
            self.flow(|arc| i128::from(cost(arc)))
        }
    }

    fn exact_flow(&self, level: &RBig) -> Result<Carriers, Error> {
        let common = common_denominator(self.free.exact.iter().chain([level]));
        // The flow holds each cost four times.
        let bytes = 4 * self.slacks.digraph.arcs.len() as u64 * long_bytes(&common.clone().into());
        self.control.metered().charge(bytes)?;
        let spare = |arc| numerator_over(&(self.free.slack(arc) - level), &common).max(IBig::ZERO);
        let costs = IndexVec::<ArcId, IBig>::from_fn(self.slacks.digraph.arcs.len(), spare);
        let width =
            Width::for_sums(costs.iter().max().unwrap_or(&IBig::ZERO), self.slacks.digraph.node_count);
        with_width!(width, C => self.flow(|arc| C::narrow(&costs[arc])))
    }

    fn flow<C: Int>(&self, cost: impl Fn(ArcId) -> C) -> Result<Carriers, Error> {
        let Digraph { node_count, ref arcs } = self.slacks.digraph;
        let arcs =
            arcs.entries().map(|(id, arc)| Arc { tail: arc.tail, head: arc.head, cost: cost(id) }).collect();
        carriers(&Digraph { node_count, arcs }, &self.supply, self.control)
    }

    /// Holds the low arcs as they are and the carriers at the level, and balances the rest. Gives nothing if that
    /// shows the flow not to be a cheapest one.
    fn settle(&self, level: &RBig, carriers: &Carriers) -> Result<Option<Potentials>, Error> {
        let (digraph, before) = (&self.slacks.digraph, self.free.against(level));
        let is_low = IndexVec::<ArcId, bool>::from_fn(digraph.arcs.len(), |arc| before(arc).is_le());
        let with_images = carriers.iter().flat_map(|&(arc, _)| [arc, ArcId::new(arc.index() ^ 1)]);
        let forced: Vec<ArcId> = with_images.filter(|&arc| !is_low[arc]).collect();
        let low = is_low.indices().filter(|&arc| is_low[arc]);
        let held_slack = |arc| if is_low[arc] { self.free.slack(arc) } else { level.clone() };
        let fixed = hold(digraph, low.chain(forced.iter().copied()), held_slack);
        let point = Point::new(digraph, balance(digraph, Some(fixed), self.control)?);
        let after = point.against(level);
        let keeps =
            |arc| if is_low[arc] { point.slack(arc) == self.free.slack(arc) } else { after(arc).is_ge() };
        let is_proven = is_low.indices().all(keeps) && forced.iter().all(|&arc| after(arc).is_eq());
        drop(after);
        Ok(is_proven.then_some(point.exact))
    }
}

/// The arcs that a cheapest flow uses.
fn carriers<C: Int>(
    digraph: &Digraph<C>,
    supply: &IndexVec<Node, i64>,
    control: &Control,
) -> Result<Carriers, Error> {
    let (supply, start) =
        (supply.map(|&supply| C::from(supply)), IndexVec::filled(C::ZERO, digraph.node_count));
    let flow = min_cost_flow::cheapest(digraph, min_cost_flow::unlimited, supply, start, control)?;
    let carrying = flow.carried.entries().filter(|(_, amount)| **amount > C::ZERO);
    Ok(carrying
        .map(|(arc, amount)| (arc, i64::from_big(&amount.big()).expect("at most the supplies")))
        .collect())
}

/// Gives a spanning forest of these arcs the slacks asked for.
fn hold<W: Int>(
    digraph: &Digraph<W>,
    held: impl Iterator<Item = ArcId> + Clone,
    slack: impl Fn(ArcId) -> RBig,
) -> Fixed {
    let ends = held.flat_map(|id| [(digraph.arcs[id].tail, id), (digraph.arcs[id].head, id)]);
    let touching = mg_graph::internal::Lists::group(digraph.node_count, ends);
    let mut fixed = Fixed::nothing(digraph.node_count);
    let mut queue = std::collections::VecDeque::new();
    for leader in digraph.nodes() {
        queue.extend((fixed.leader[leader] == leader).then_some(leader));
        while let Some(node) = queue.pop_front() {
            for &id in &touching[node] {
                let Arc { tail, head, ref cost } = digraph.arcs[id];
                let other = if tail == node { head } else { tail };
                if fixed.leader[other] != leader {
                    let rise = RBig::from(cost.big()) - slack(id);
                    fixed.offset[other] = if tail == node { rise } else { -rise } + &fixed.offset[node];
                    fixed.leader[other] = leader;
                    queue.push_back(other);
                }
            }
        }
    }
    fixed
}
