//! The numbers that the search runs on: floats first, and rationals where those were too coarse.

use std::ops::{Add, Sub};

use mg_graph::internal::{RBig, long_bytes};
use ordered_float::OrderedFloat;

use crate::engines::balance::piece::Piece;
use crate::engines::digraph::ArcId;

/// A float or a rational.
pub(in crate::engines::balance) trait Scalar:
    Clone + Ord + Default + for<'a> Add<&'a Self, Output = Self> + for<'a> Sub<&'a Self, Output = Self>
{
    /// The length of a turn, which is enough for ordinary inputs to finish in the first.
    const MOVES_PER_NODE: usize;

    fn cost(piece: &Piece, arc: ArcId) -> Self;
    fn times(&self, factor: i32) -> Self;
    fn over(self, divisor: i32) -> Self;
    fn long_bytes(&self) -> u64;
}

impl Scalar for OrderedFloat<f64> {
    const MOVES_PER_NODE: usize = 300;

    #[inline]
    fn cost(piece: &Piece, arc: ArcId) -> Self {
        Self(piece.arcs[arc].rough_cost)
    }

    #[inline]
    fn times(&self, factor: i32) -> Self {
        self * f64::from(factor)
    }

    #[inline]
    fn over(self, divisor: i32) -> Self {
        self / f64::from(divisor)
    }

    #[inline]
    fn long_bytes(&self) -> u64 {
        0
    }
}

impl Scalar for RBig {
    const MOVES_PER_NODE: usize = 60;

    fn cost(piece: &Piece, arc: ArcId) -> Self {
        piece.cost(arc)
    }

    fn times(&self, factor: i32) -> Self {
        self * RBig::from(factor)
    }

    fn over(self, divisor: i32) -> Self {
        self / RBig::from(divisor)
    }

    fn long_bytes(&self) -> u64 {
        long_bytes(self)
    }
}
