//! The numbers that the search runs on: floats first, and rationals where those were too coarse.

use std::ops::{Add, Sub};

use mg_graph::internal::{RBig, long_bytes};
use ordered_float::OrderedFloat;

use crate::engines::balance::piece::{Link, Piece};
use crate::engines::digraph::ROUNDING;

/// A float or a rational.
pub(in crate::engines::balance) trait Scalar:
    Clone + Ord + Default + for<'a> Add<&'a Self, Output = Self> + for<'a> Sub<&'a Self, Output = Self>
{
    fn cost(piece: &Piece, link: Link) -> Self;
    fn times(&self, factor: i32) -> Self;
    fn over(self, divisor: i64) -> Self;
    /// About how far rounding may have moved a sum of these.
    fn noise(terms: [&Self; 3]) -> Self;
    fn long_bytes(&self) -> u64;
}

impl Scalar for OrderedFloat<f64> {
    #[inline]
    fn cost(_: &Piece, link: Link) -> Self {
        Self(link.rough_cost)
    }

    #[inline]
    fn times(&self, factor: i32) -> Self {
        self * f64::from(factor)
    }

    #[inline]
    fn over(self, divisor: i64) -> Self {
        self / divisor as f64
    }

    #[inline]
    fn noise(terms: [&Self; 3]) -> Self {
        Self(ROUNDING * terms.iter().map(|term| term.abs()).sum::<f64>())
    }

    #[inline]
    fn long_bytes(&self) -> u64 {
        0
    }
}

impl Scalar for RBig {
    fn cost(piece: &Piece, link: Link) -> Self {
        (piece.exact_cost)(link.row)
    }

    fn times(&self, factor: i32) -> Self {
        self * RBig::from(factor)
    }

    fn over(self, divisor: i64) -> Self {
        self / RBig::from(divisor)
    }

    fn noise(_: [&Self; 3]) -> Self {
        Self::ZERO
    }

    fn long_bytes(&self) -> u64 {
        long_bytes(self)
    }
}
