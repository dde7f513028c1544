//! The parameter θ, and quantities that are linear in it.

use std::cmp::Ordering;
use std::ops::{Neg, Sub};

use mg_graph::Amount;

/// A positive fraction.
#[derive(Clone, Copy, Debug)]
pub(super) struct Theta {
    pub(super) numerator: i64,
    pub(super) denominator: i64,
}

impl Ord for Theta {
    fn cmp(&self, other: &Self) -> Ordering {
        let cross = |a: &Self, b: &Self| i128::from(a.numerator) * i128::from(b.denominator);
        cross(self, other).cmp(&cross(other, self))
    }
}

impl PartialOrd for Theta {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Theta {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Theta {}

/// A quantity that is `(constant − rate·θ) / 2`, so that it grows at half its rate as θ falls.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Line {
    pub(super) constant: i64,
    pub(super) rate: i64,
}

impl Line {
    /// The flow that a cluster of this size needs.
    pub(super) fn degree(size: u32) -> Self {
        Self { constant: 2, rate: 2 * i64::from(size) }
    }

    pub(super) fn half(self) -> Self {
        Self { constant: self.constant / 2, rate: self.rate / 2 }
    }

    fn numerator_at(self, theta: Theta) -> i128 {
        i128::from(self.constant) * i128::from(theta.denominator)
            - i128::from(self.rate) * i128::from(theta.numerator)
    }

    pub(super) fn at(self, theta: Theta) -> Amount {
        Amount::from(self.numerator_at(theta)) / Amount::from(2 * theta.denominator)
    }

    pub(super) fn is_zero_at(self, theta: Theta) -> bool {
        self.numerator_at(theta) == 0
    }

    /// The line with `rate` added and the same value at θ. The flows of a basis have whole constants, so it divides.
    pub(super) fn turned(self, rate: i64, theta: Theta) -> Self {
        let (product, divisor) =
            (i128::from(rate) * i128::from(theta.numerator), i128::from(theta.denominator));
        debug_assert_eq!(product % divisor, 0);
        Self { constant: self.constant + (product / divisor) as i64, rate: self.rate + rate }
    }

    /// The θ below which it is negative.
    pub(super) fn runs_out(self) -> Option<Theta> {
        (self.rate < 0 && self.constant < 0)
            .then_some(Theta { numerator: -self.constant, denominator: -self.rate })
    }
}

impl Sub for Line {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self { constant: self.constant - other.constant, rate: self.rate - other.rate }
    }
}

impl Neg for Line {
    type Output = Self;

    fn neg(self) -> Self {
        Self::default() - self
    }
}
