//! The third width: an integer of any size that needs no allocation up to 384 bits.
//!
//! Solvers mostly add, subtract and compare. On a big integer each of those allocates, which costs ten times the
//! arithmetic. Weights of up to about a hundred digits are spared that.

use std::cmp::Ordering;
use std::ops::{Add, AddAssign, Div, Mul, Neg, Sub, SubAssign};

use dashu_base::{BitTest, Sign};
use dashu_int::Word;

use super::{IBig, Int, UBig};

const BITS: usize = 384;
const LIMB_BITS: usize = Word::BITS as usize;
const LIMBS: usize = BITS / LIMB_BITS;

/// In two's complement, the lowest first.
type Limbs = [Word; LIMBS];

/// An integer of any size.
#[derive(Clone, Debug)]
pub struct Long(Form);

#[derive(Clone, Debug)]
enum Form {
    Flat(Limbs),
    Spilt(IBig),
}
use Form::{Flat, Spilt};

#[inline]
fn is_negative(limbs: &Limbs) -> bool {
    limbs[LIMBS - 1] >> (LIMB_BITS - 1) == 1
}

/// The sum or the difference, and whether it wrapped round.
#[inline]
fn combine<const SUBTRACTS: bool>(a: &Limbs, b: &Limbs) -> (Limbs, bool) {
    let (mut result, mut carry) = ([0; LIMBS], false);
    for at in 0..LIMBS {
        (result[at], carry) =
            if SUBTRACTS { a[at].borrowing_sub(b[at], carry) } else { a[at].carrying_add(b[at], carry) };
    }
    let signs = [is_negative(a), is_negative(b) != SUBTRACTS, is_negative(&result)];
    (result, (signs[0] == signs[1]) & (signs[0] != signs[2]))
}

#[inline]
fn negated(limbs: &Limbs) -> Limbs {
    combine::<true>(&[0; LIMBS], limbs).0
}

impl Long {
    #[inline(always)]
    fn combined<const SUBTRACTS: bool>(&self, other: &Self) -> Self {
        if let (Flat(a), Flat(b)) = (&self.0, &other.0)
            && let (result, false) = combine::<SUBTRACTS>(a, b)
        {
            return Self(Flat(result));
        }
        self.slowly(other, if SUBTRACTS { |a, b| (a - b).into() } else { |a, b| (a + b).into() })
    }

    #[cold]
    #[inline(never)]
    fn slowly<T>(&self, other: &Self, operation: fn(&IBig, &IBig) -> T) -> T {
        match (&self.0, &other.0) {
            (Spilt(a), Spilt(b)) => operation(a, b),
            (Spilt(a), _) => operation(a, &other.big()),
            (_, Spilt(b)) => operation(&self.big(), b),
            _ => operation(&self.big(), &other.big()),
        }
    }
}

impl From<i64> for Long {
    #[inline]
    fn from(word: i64) -> Self {
        Self(Flat(std::array::from_fn(|at| (word >> (at * LIMB_BITS).min(63)) as Word)))
    }
}

impl From<IBig> for Long {
    fn from(big: IBig) -> Self {
        if big.bit_len() < BITS { Self::narrow(&big) } else { Self(Spilt(big)) }
    }
}

impl From<Long> for IBig {
    fn from(long: Long) -> Self {
        match long.0 {
            Flat(limbs) if is_negative(&limbs) => -IBig::from(UBig::from_words(&negated(&limbs))),
            Flat(limbs) => UBig::from_words(&limbs).into(),
            Spilt(big) => big,
        }
    }
}

impl Int for Long {
    const ZERO: Self = Self(Flat([0; LIMBS]));
    const IS_MACHINE: bool = false;

    #[inline]
    fn half(&self) -> Self {
        let Flat(limbs) = &self.0 else { return self.big().half().into() };
        let above = |at: usize| limbs.get(at + 1).copied().unwrap_or(is_negative(limbs).into());
        Self(Flat(std::array::from_fn(|at| limbs[at] >> 1 | above(at) << (LIMB_BITS - 1))))
    }

    #[inline]
    fn is_odd(&self) -> bool {
        match &self.0 {
            Flat(limbs) => limbs[0] & 1 == 1,
            Spilt(big) => big.is_odd(),
        }
    }

    fn approximate(&self) -> f64 {
        let size = |limbs: &Limbs| {
            limbs.iter().rfold(0.0, |high, &limb| high * (Word::MAX as f64 + 1.0) + limb as f64)
        };
        match &self.0 {
            Flat(limbs) if is_negative(limbs) => -size(&negated(limbs)),
            Flat(limbs) => size(limbs),
            Spilt(big) => big.approximate(),
        }
    }

    fn from_big(big: &IBig) -> Option<Self> {
        if big.bit_len() >= BITS {
            return Some(Self(Spilt(big.clone())));
        }
        let (sign, words) = big.as_sign_words();
        let size = std::array::from_fn(|at| words.get(at).copied().unwrap_or(0));
        Some(Self(Flat(if sign == Sign::Negative { negated(&size) } else { size })))
    }
}

impl Ord for Long {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        let (Flat(a), Flat(b)) = (&self.0, &other.0) else { return self.slowly(other, IBig::cmp) };
        let (difference, has_wrapped) = combine::<true>(a, b);
        let is_less = is_negative(&difference) != has_wrapped;
        let differs = difference.iter().fold(0, |bits, limb| bits | limb) != 0;
        if is_less { Ordering::Less } else { differs.cmp(&false) }
    }
}

impl PartialOrd for Long {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Long {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Long {}

impl Neg for Long {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self::ZERO - &self
    }
}

macro_rules! operators {
    ($($name:ident $method:ident |$a:ident, $b:ident| $result:expr;)*) => {$(
        impl $name<&Long> for Long {
            type Output = Self;

            #[inline]
            fn $method(self, $b: &Self) -> Self {
                let $a = self;
                $result
            }
        }
    )*};
}

operators! {
    Add add |a, b| a.combined::<false>(b);
    Sub sub |a, b| a.combined::<true>(b);
    Mul mul |a, b| a.slowly(b, |a, b| (a * b).into());
    Div div |a, b| a.slowly(b, |a, b| (a / b).into());
}

impl AddAssign<&Long> for Long {
    #[inline]
    fn add_assign(&mut self, other: &Self) {
        *self = self.combined::<false>(other);
    }
}

impl SubAssign<&Long> for Long {
    #[inline]
    fn sub_assign(&mut self, other: &Self) {
        *self = self.combined::<true>(other);
    }
}
