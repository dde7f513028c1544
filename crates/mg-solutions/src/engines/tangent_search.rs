//! Meeting a budget by intersecting tangents.
//!
//! A concave, piecewise linear `g(t)` is the least of `cost + t·payout` over the points of some polyhedron. Sought is
//! the `t` at which its slope, the payout, passes a budget. Two tangents on either side of it meet somewhere. If one of
//! them touches `g` there, both their points are optimal, and a mix of the two meets the budget. Otherwise a new tangent
//! from between them replaces one.
//!
//! Trying the meeting point itself ends after finitely many steps, but may creep. [`Aim`] chooses with more care.

use std::cmp::Ordering;

use mg_graph::internal::{IBig, RBig, UBig};

/// A point of the polyhedron.
pub(crate) struct Tangent<P> {
    /// Where it is known to be optimal.
    pub(crate) t: Option<RBig>,
    pub(crate) payout: IBig,
    pub(crate) cost: IBig,
    pub(crate) point: P,
}

impl<P> Tangent<P> {
    /// A bound on `g(t) − t·budget`, which is greatest at the `t` that is sought.
    pub(crate) fn gain(&self, t: &RBig, budget: &IBig) -> RBig {
        t * (&self.payout - budget) + &self.cost
    }
}

/// `above` pays out more than the budget, and `below` no more.
pub(crate) struct Bracket<P> {
    pub(crate) above: Tangent<P>,
    pub(crate) below: Tangent<P>,
}

impl<P> Bracket<P> {
    pub(crate) fn meeting(&self) -> RBig {
        RBig::from(&self.below.cost - &self.above.cost) / (&self.above.payout - &self.below.payout)
    }

    /// The tangent that is optimal where the two meet, if one is known to be.
    pub(crate) fn touching(&self) -> Option<&Tangent<P>> {
        let meeting = Some(self.meeting());
        [&self.below, &self.above].into_iter().find(|tangent| tangent.t == meeting)
    }

    /// Says how the new tangent's payout compares with the budget.
    pub(crate) fn narrow(&mut self, tangent: Tangent<P>, budget: &IBig) -> Ordering {
        let side = tangent.payout.cmp(budget);
        *if side.is_gt() { &mut self.above } else { &mut self.below } = tangent;
        side
    }
}

/// Chooses each `t` to try, where `t` is at least 1 and the slope falls most at the simplest fractions.
///
/// Those also keep the capacities small, so it takes the simplest fraction near the meeting point. When one end of the
/// bracket stays, it aims ever closer to that end, which may be the answer.
pub(crate) struct Aim {
    /// No breakpoint has a greater denominator.
    order: UBig,
    /// The side of the last tangents, and how many in a row were on it.
    streak: (Ordering, usize),
}

impl Aim {
    pub(crate) fn new(order: usize) -> Self {
        Self { order: order.into(), streak: (Ordering::Equal, 0) }
    }

    pub(crate) fn hear(&mut self, side: Ordering) {
        self.streak = (side, if side == self.streak.0 { self.streak.1 + 1 } else { 1 });
    }

    /// If not, `t` is the last to be tried, and needs a true tangent.
    pub(crate) fn may_break_at(&self, t: &RBig) -> bool {
        *t.denominator() <= self.order
    }

    /// A fraction strictly between the ends, which must be whole at first. Its denominator is at most twice the order,
    /// and exceeds the order only where no breakpoint is left between them. So the search ends.
    pub(crate) fn next(&mut self, [low, high]: [&RBig; 2], meeting: RBig) -> RBig {
        let simplest = RBig::simplest_in(low.clone(), high.clone());
        if *simplest.denominator() > self.order {
            return simplest;
        }
        if simplest.is_int() && meeting > low * low + RBig::ONE {
            // The answer is usually small, and a flow costs more as `t` grows.
            self.streak.1 = 0;
            return (low * low).max(simplest);
        }
        let (side, count) = self.streak;
        let staying = (count >= 2).then_some(if side.is_gt() { high } else { low });
        if simplest.is_int() {
            let target =
                staying.map_or(meeting.clone(), |end| end + (meeting - end) / (UBig::ONE << (count - 1)));
            return RBig::from(target.round()).clamp(simplest, high - RBig::ONE);
        }
        if let Some(end) = staying.filter(|end| end.denominator() * 2u8 <= self.order) {
            return self.neighbour(end, high);
        }
        // Near one end, this closes in by steps, and each flow is a good start for the next.
        let towards = |end: &RBig| &meeting + (end - &meeting) / RBig::from(4);
        let near = RBig::simplest_in(towards(low), towards(high));
        let choice = [&meeting, &near].into_iter().find(|t| *t.denominator() <= self.order);
        choice.cloned().unwrap_or_else(|| self.neighbour(&meeting, high))
    }

    /// The next possible breakpoint after `t`, or if that is not below `high` the one before.
    fn neighbour(&self, t: &RBig, high: &RBig) -> RBig {
        Some(t.next_up(&self.order)).filter(|next| next < high).unwrap_or_else(|| t.next_down(&self.order))
    }
}
