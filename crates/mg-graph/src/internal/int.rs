//! The integers that solvers run on, and the rule for choosing among them.

use std::any::Any;
use std::fmt::Debug;
use std::ops::{Add, AddAssign, Div, Mul, Neg, Sub, SubAssign};

use dashu_base::BitTest;

use super::{IBig, RBig, UBig};
use crate::Amount;

/// `i64`, `i128` or a big integer. A [`Width`] says which is safe.
pub trait Int:
    Clone
    + Debug
    + Ord
    + Send
    + Sync
    + 'static
    + From<i64>
    + Into<IBig>
    + Neg<Output = Self>
    + for<'a> Add<&'a Self, Output = Self>
    + for<'a> Sub<&'a Self, Output = Self>
    + for<'a> Mul<&'a Self, Output = Self>
    + for<'a> Div<&'a Self, Output = Self>
    + for<'a> AddAssign<&'a Self>
    + for<'a> SubAssign<&'a Self>
{
    /// The number 0.
    const ZERO: Self;

    /// Whether this is `i64` or `i128`.
    const IS_MACHINE: bool;

    /// Half, rounded down.
    fn half(&self) -> Self;

    /// Whether this is odd.
    fn is_odd(&self) -> bool;

    /// A float, within three roundings.
    fn approximate(&self) -> f64;

    /// The same number, if it fits.
    fn from_big(big: &IBig) -> Option<Self>;

    /// The same number, which must fit: the caller has chosen a [`Width`] that holds it.
    fn narrow(big: &IBig) -> Self {
        Self::from_big(big).expect("the width was chosen to hold it")
    }

    /// The same, from any width.
    #[inline]
    fn of<V: Int>(number: &V) -> Self {
        match (<dyn Any>::downcast_ref::<Self>(number), <dyn Any>::downcast_ref::<i64>(number)) {
            (Some(same), _) => same.clone(),
            (_, Some(&word)) => Self::from(word),
            _ => match <dyn Any>::downcast_ref::<i128>(number).and_then(|&wide| i64::try_from(wide).ok()) {
                Some(word) => Self::from(word),
                None => Self::narrow(&number.big()),
            },
        }
    }

    /// The same number as a big integer.
    fn big(&self) -> IBig {
        self.clone().into()
    }

    /// Twice this.
    #[inline]
    fn twice(&self) -> Self {
        self.clone() + self
    }

    /// The numerator of an amount, rounded down plus rounded up. Pairs of amounts keep any whole bounds on their sum.
    fn rounded_x2(amount: &Amount, denominator: &UBig) -> Self {
        let scaled = &amount.0 * denominator;
        Self::narrow(&(scaled.floor() + scaled.ceil()))
    }

    /// The amount that this is the numerator of.
    fn over(&self, denominator: &UBig) -> Amount {
        let numerator = self.big();
        Amount(if denominator.is_one() {
            numerator.into()
        } else {
            RBig::from_parts(numerator, denominator.clone())
        })
    }
}

macro_rules! machine_integers {
    ($($integer:ty)*) => {$(
        impl Int for $integer {
            const ZERO: Self = 0;
            const IS_MACHINE: bool = true;

            #[inline]
            fn half(&self) -> Self {
                self >> 1
            }

            #[inline]
            fn is_odd(&self) -> bool {
                self & 1 == 1
            }

            #[inline]
            fn approximate(&self) -> f64 {
                // The routine for 128 bits is slow.
                let wide = i128::from(*self);
                let halves = || { let size = wide.unsigned_abs(); ((size >> 64) as u64 as f64 * 2f64.powi(64) + size as u64 as f64) * wide.signum() as i64 as f64 };
                i64::try_from(wide).map_or_else(|_| halves(), |word| word as f64)
            }

            fn from_big(big: &IBig) -> Option<Self> {
                big.try_into().ok()
            }
        }
    )*};
}
machine_integers!(i64 i128);

impl Int for IBig {
    const ZERO: Self = IBig::ZERO;
    const IS_MACHINE: bool = false;

    fn half(&self) -> Self {
        self >> 1
    }

    fn is_odd(&self) -> bool {
        self.bit(0)
    }

    fn approximate(&self) -> f64 {
        self.to_f64().value()
    }

    fn from_big(big: &IBig) -> Option<Self> {
        Some(big.clone())
    }
}

/// Which [`Int`] a computation needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Width {
    /// `i64`.
    Word,
    /// `i128`.
    Wide,
    /// A [`Long`](super::Long).
    Big,
}

const HEADROOM_BITS: usize = 8;

impl Width {
    /// The narrowest width that holds 256 · `count` · `largest`.
    ///
    /// Solvers scale weights by at most 4, and add a few path lengths, each of at most 2 · `count` weights.
    pub fn for_sums(largest: &IBig, count: usize) -> Self {
        match largest.bit_len() + count.bit_len() + HEADROOM_BITS {
            ..=63 => Self::Word,
            64..=127 => Self::Wide,
            _ => Self::Big,
        }
    }

    /// The most bits that `largest` may have for [`for_sums`](Self::for_sums) to give a word.
    pub fn word_bits(count: usize) -> usize {
        63 - HEADROOM_BITS - count.bit_len()
    }
}

/// Runs `$body` with `$int` naming the [`Int`] of a [`Width`].
#[doc(hidden)]
#[macro_export]
macro_rules! with_width {
    ($width:expr, $int:ident => $body:expr) => {
        match $width {
            $crate::internal::Width::Word => {
                type $int = i64;
                $body
            }
            $crate::internal::Width::Wide => {
                type $int = i128;
                $body
            }
            $crate::internal::Width::Big => {
                type $int = $crate::internal::Long;
                $body
            }
        }
    };
}
