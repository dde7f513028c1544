//! Balancing under the budget.
//!
//! Let σ be the slacks of the balanced point that ignores the budget, and say that it pays out too little. Keep every
//! slack at least `min(λ, σ)`, so that an arc has `(σ − λ)⁺` to give. The most that can then be added to the payout is
//! the cost of the cheapest flow with those costs and with each node demanding its headcount. Sought is the greatest
//! λ at which that still meets the shortfall. There every arc that carries flow is held at λ, the budget follows from
//! the held arcs, and one more balancing settles the rest.
//!
//! Any flow's cost falls with λ and bounds the cheapest from above, so solving for the λ at which it equals the
//! shortfall is a Newton step towards the answer from above. Between two neighbouring σ, each step has less flow on the arcs
//! above λ than the last. That is a whole number of at most 2n², so there are O(m·n²) steps.
//!
//! The flows are first found on rounded costs, but λ is always exact. If the final point keeps every slack at least
//! `min(λ, σ)`, the flow was a cheapest one after all. If not, the search goes on with exact costs.

mod flows;
mod point;
mod settle;

use flows::{Carriers, Flows};
use mg_graph::internal::{Abs, Int, RBig};
use point::{Point, weighted_sum};

use super::balance::Potentials;
use super::slacks::Slacks;
use crate::common::evidence::Budget;
use crate::{Control, Error};

/// Nothing else bounds the steps on rounded costs. Games take fewer than twenty.
const MOST_ROUNDED_STEPS: usize = 100;

/// The balanced point that meets the budget, from the one that ignores it.
pub(super) fn meet<W: Int>(
    slacks: &Slacks<W>,
    free: Potentials,
    budget_x2: &W,
    control: &Control,
) -> Result<(Potentials, Budget), Error> {
    let headcounts = slacks.headcounts();
    let start = slacks.payoff_x2.iter().fold(W::ZERO, |total, payoff| total + payoff);
    // Headcounts count every player twice: once rising and once as its image falling.
    let shortfall = RBig::from((budget_x2.clone() - &start).twice().big()) - weighted_sum(&free, &headcounts);
    if shortfall.is_zero() {
        return Ok((free, Budget::default()));
    }
    let sign = if shortfall > RBig::ZERO { 1 } else { -1 };
    let (free, shortfall) = (Point::new(&slacks.digraph, free), shortfall.abs());
    let mut flows = Flows::new(&free, headcounts.map(|count| -sign * count), control);
    let (mut carriers, _) = flows.rounded(&RBig::ZERO)?;
    let mut level = level_of(&free, &carriers, &shortfall, &RBig::ZERO);
    for (cheapest, most_steps) in
        [Flows::rounded, Flows::exact].into_iter().zip([MOST_ROUNDED_STEPS, usize::MAX])
    {
        for _ in 0..most_steps {
            let (next, is_cheapest) = cheapest(&mut flows, &level)?;
            let lower = level_of(&free, &next, &shortfall, &level);
            if lower < level {
                (level, carriers) = (lower, next);
            } else if is_cheapest {
                break;
            }
        }
        if let Some(potentials) = settle::balanced(&free, &level, &carriers, control)? {
            let against = free.against(&level);
            let forced = carriers.iter().filter(|&&(arc, _)| against(arc).is_gt());
            let rows = forced.map(|&(arc, amount)| (slacks.rows[arc], amount.into())).collect();
            return Ok((potentials, Budget::new(rows, (-2 * sign).into())));
        }
    }
    unreachable!("exact costs give a cheapest flow")
}

/// The λ at which a flow costs exactly the shortfall.
///
/// Counting any set of carriers as above λ gives a λ that is too low if anything. From there the set only shrinks.
fn level_of<W: Int>(free: &Point<W>, carriers: &Carriers, shortfall: &RBig, guess: &RBig) -> RBig {
    let above = |level: &RBig| {
        let against = free.against(level);
        carriers.iter().copied().filter(|&(arc, _)| against(arc).is_gt()).collect::<Carriers>()
    };
    let mut counted =
        Some(above(guess)).filter(|counted| !counted.is_empty()).unwrap_or_else(|| carriers.clone());
    loop {
        let carried: i64 = counted.iter().map(|&(_, amount)| amount).sum();
        let level = (free.total_slack(&counted) - shortfall) / RBig::from(carried);
        let next = above(&level);
        if next == counted {
            return level;
        }
        counted = next;
    }
}
