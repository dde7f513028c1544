//! Meeting a budget by intersecting tangents.
//!
//! A concave, piecewise linear `g(t)` is the least of `cost + t·payout` over the points of some polyhedron. Sought is
//! the `t` at which its slope, the payout, passes a budget. Two tangents on either side of it cross at the next `t` to
//! try. If `g` reaches them there, both their points are optimal, and a mix of the two meets the budget. Otherwise the
//! new tangent replaces one of them, which can happen only finitely often.

use mg_graph::Amount;

use crate::{Allocation, Error};

/// A point of the polyhedron.
pub(crate) struct Tangent {
    pub(crate) payoffs: Allocation,
    pub(crate) payout: Amount,
    pub(crate) cost: Amount,
}

/// The cheapest point that pays out exactly the budget.
pub(crate) struct Crossing<E> {
    pub(crate) payoffs: Allocation,
    pub(crate) cost: Amount,
    /// What the last probe gave besides its tangent.
    pub(crate) evidence: E,
}

impl Tangent {
    pub(crate) fn new(payoffs: Allocation, cost: Amount) -> Self {
        Self { payout: payoffs.total(), payoffs, cost }
    }

    fn at(&self, t: &Amount) -> Amount {
        &self.cost + t * &self.payout
    }
}

/// `above` must pay out more than the budget and `below` no more. `probe` gives a tangent at any `t`.
pub(crate) fn cross<E>(
    mut above: Tangent,
    mut below: Tangent,
    budget: &Amount,
    mut probe: impl FnMut(&Amount) -> Result<(Tangent, E), Error>,
) -> Result<Crossing<E>, Error> {
    loop {
        let t = (&below.cost - &above.cost) / (&above.payout - &below.payout);
        let (tangent, evidence) = probe(&t)?;
        if tangent.at(&t) == above.at(&t) {
            let share = (budget - &below.payout) / (&above.payout - &below.payout);
            let mix = |(high, low): (&Amount, &Amount)| {
                if high == low { low.clone() } else { (high - low) * &share + low }
            };
            let payoffs = above.payoffs.payoffs().iter().zip(below.payoffs.payoffs()).map(mix).collect();
            return Ok(Crossing { payoffs, cost: mix((&above.cost, &below.cost)), evidence });
        }
        if tangent.payout > *budget { above = tangent } else { below = tangent }
    }
}
