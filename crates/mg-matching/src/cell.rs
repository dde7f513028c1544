//! What a matrix may hold, and the exact number that each cell stands for.

use mg_graph::Amount;
use mg_graph::internal::{IBig, Int, UBig};

/// `f64`, `f32`, or an integer of 8 to 64 bits.
///
/// A float stands for the binary fraction that it holds, so `0.1` is 3602879701896397/2⁵⁵, a little more than a tenth.
pub trait Cell: Copy + PartialOrd + Send + Sync + sealed::Exact {}

pub(crate) use sealed::{Binary, Exact};

mod sealed {
    /// The number `mantissa` · 2^`exponent`.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
    pub struct Binary {
        pub mantissa: i128,
        pub exponent: i64,
    }

    pub trait Exact: Copy + PartialOrd {
        const IS_WHOLE: bool;
        /// The nearest `f64`, or for `i128` one within three roundings.
        fn nearest(self) -> f64;
        /// The number itself, if it is finite.
        fn binary(self) -> Binary;
        /// The cells themselves, if they are `f64`.
        fn as_floats(_: &[Self]) -> Option<&[f64]> {
            None
        }
    }
}

impl Cell for f64 {}

impl Exact for f64 {
    const IS_WHOLE: bool = false;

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
        let size = (bits - ((field - 1) << FRACTION_BITS)) as i64;
        Binary { mantissa: if self < 0.0 { -size } else { size }.into(), exponent: field as i64 - BIAS }
    }

    #[inline]
    fn as_floats(cells: &[Self]) -> Option<&[f64]> {
        Some(cells)
    }
}

impl Cell for f32 {}

impl Exact for f32 {
    const IS_WHOLE: bool = false;

    #[inline]
    fn nearest(self) -> f64 {
        self.into()
    }

    #[inline]
    fn binary(self) -> Binary {
        f64::from(self).binary()
    }
}

macro_rules! whole {
    ($($integer:ty)*, $nearest:expr) => {$(
        impl Exact for $integer {
            const IS_WHOLE: bool = true;

            #[inline]
            fn nearest(self) -> f64 {
                $nearest(self)
            }

            #[inline]
            fn binary(self) -> Binary {
                Binary { mantissa: self.into(), exponent: 0 }
            }
        }
    )*};
}
whole!(i8 u8 i16 u16 i32 u32, f64::from);
whole!(u64, |word| word as f64);
whole!(i64, nearest_to_word);
whole!(i128, |wide: i128| {
    let low = wide as i64;
    nearest_to_word(((wide - i128::from(low)) >> 64) as i64) * 2f64.powi(64) + nearest_to_word(low)
});

impl Cell for i64 {}
impl Cell for u64 {}
impl Cell for i32 {}
impl Cell for u32 {}
impl Cell for i16 {}
impl Cell for u16 {}
impl Cell for i8 {}
impl Cell for u8 {}

/// The same as `as f64`, which has no vector form before AVX-512. Each half is written into the fraction of a float.
#[inline]
fn nearest_to_word(word: i64) -> f64 {
    let [high, low, sign] = [84, 52, 63].map(|exponent| 2f64.powi(exponent));
    let upper = f64::from_bits(high.to_bits() | (word as u64 ^ 1 << 63) >> 32) - (high + sign + low);
    upper + f64::from_bits(low.to_bits() | u64::from(word as u32))
}

impl Binary {
    /// The least power of two above its size, as an exponent. There is none for 0.
    #[inline]
    pub(crate) fn ceiling(self) -> Option<i64> {
        self.mantissa.unsigned_abs().checked_ilog2().map(|log| self.exponent + i64::from(log) + 1)
    }

    /// The exponent of its last digit that is not 0.
    #[inline]
    pub(crate) fn last_digit(self) -> Option<i64> {
        (self.mantissa != 0).then(|| self.exponent + i64::from(self.mantissa.trailing_zeros()))
    }

    /// How many units of 2^`unit` it holds, modulo 2¹²⁸. It must have no digit below them.
    #[inline]
    pub(crate) fn units(self, unit: i64) -> i128 {
        let (up, down) = ((self.exponent - unit).max(0), (unit - self.exponent).max(0));
        self.mantissa.unbounded_shl(up as u32).unbounded_shr(down as u32)
    }

    /// The same, in full.
    pub(crate) fn big_units(self, unit: i64) -> IBig {
        IBig::from(self.units(unit.max(self.exponent))) << (self.exponent - unit).max(0) as usize
    }

    /// Times 2 to this power.
    #[inline]
    pub(crate) fn doubled(self, times: i64) -> Self {
        Self { exponent: self.exponent + times, ..self }
    }

    pub(crate) fn amount(self) -> Amount {
        dyadic(self.mantissa.into(), self.exponent)
    }
}

impl std::ops::Neg for Binary {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self { mantissa: -self.mantissa, ..self }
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

pub(crate) fn sum(terms: impl Iterator<Item = Binary> + Clone) -> Amount {
    let unit = terms.clone().filter_map(Binary::last_digit).min().unwrap_or(0);
    dyadic(terms.map(|term| term.big_units(unit)).sum(), unit)
}

/// The exact sum of the cells that are finite.
pub(crate) fn total<C: Cell>(cells: impl Iterator<Item = C> + Clone) -> Amount {
    sum(cells.filter(|cell| cell.nearest().is_finite()).map(C::binary))
}
