//! What a matrix may hold, and the exact number that each cell stands for.

use mg_graph::Amount;
use mg_graph::internal::{IBig, Int, UBig};

/// `f64`, `f32` or `i64`.
///
/// A float stands for the binary fraction that it holds, so `0.1` is 3602879701896397/2⁵⁵, a little more than a tenth.
pub trait Cell: Copy + PartialOrd + Sync + sealed::Exact {}

impl Cell for f64 {}
impl Cell for f32 {}
impl Cell for i64 {}

pub(crate) use sealed::{Binary, Exact};

mod sealed {
    /// The number ± `size` · 2^`exponent`.
    #[derive(Clone, Copy)]
    pub struct Binary {
        pub is_negative: bool,
        pub size: u64,
        pub exponent: i64,
    }

    pub trait Exact {
        /// The nearest `f64`.
        fn nearest(self) -> f64;
        /// The number itself, if it is finite.
        fn binary(self) -> Binary;
    }

    impl Exact for f64 {
        #[inline]
        fn nearest(self) -> f64 {
            self
        }

        #[inline]
        fn binary(self) -> Binary {
            const FRACTION_BITS: u32 = 52;
            const BIAS: i64 = 1_075;
            let bits = self.abs().to_bits();
            // A subnormal number has the exponent of the least normal ones, and lacks their leading 1.
            let field = (bits >> FRACTION_BITS).max(1);
            let size = bits - ((field - 1) << FRACTION_BITS);
            Binary { is_negative: self.is_sign_negative(), size, exponent: field as i64 - BIAS }
        }
    }

    impl Exact for f32 {
        #[inline]
        fn nearest(self) -> f64 {
            self.into()
        }

        #[inline]
        fn binary(self) -> Binary {
            f64::from(self).binary()
        }
    }

    impl Exact for i64 {
        #[inline]
        fn nearest(self) -> f64 {
            self as f64
        }

        #[inline]
        fn binary(self) -> Binary {
            Binary { is_negative: self < 0, size: self.unsigned_abs(), exponent: 0 }
        }
    }
}

impl Binary {
    pub(crate) fn mantissa(self) -> IBig {
        if self.is_negative { -IBig::from(self.size) } else { self.size.into() }
    }
}

/// `mantissa` · 2^`exponent`.
pub(crate) fn dyadic(mantissa: IBig, exponent: i64) -> Amount {
    let Some(zeros) = mantissa.trailing_zeros() else { return Amount::ZERO };
    match (mantissa >> zeros, exponent + zeros as i64) {
        (odd, exponent @ 0..) => (odd << exponent as usize).over(&UBig::ONE),
        (odd, exponent) => odd.over(&(UBig::ONE << exponent.unsigned_abs() as usize)),
    }
}

/// The exact sum of the cells that are finite.
pub(crate) fn total<C: Cell>(cells: impl Iterator<Item = C> + Clone) -> Amount {
    let terms = cells.filter(|cell| cell.nearest().is_finite()).map(C::binary).filter(|term| term.size > 0);
    let unit = terms.clone().map(|term| term.exponent).min().unwrap_or(0);
    dyadic(terms.map(|term| term.mantissa() << (term.exponent - unit) as usize).sum(), unit)
}
