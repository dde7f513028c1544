//! Weights while they are collected, each in one machine word.

#[cfg_attr(not(feature = "io"), expect(dead_code, reason = "only the readers make decimals"))]
mod decimal;
mod sharing;

use std::num::NonZeroU64;

pub(crate) use decimal::Decimal;
use hashbrown::HashMap;

use crate::internal::RBig;

/// A numerator in the high bits, over the denominator that the low byte is the code of. With the code `WIDE` or
/// `LONG`, the high bits are a place in the list of that name.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Stored(i64);

const WHOLE: u8 = 0;
/// A code below this is a number of decimal places.
const FIRST_FRACTION: u8 = 20;
const WIDE: u8 = u8::MAX - 1;
const LONG: u8 = u8::MAX;

impl Stored {
    fn new(high: i64, code: u8) -> Self {
        Self(high << 8 | i64::from(code))
    }

    #[inline(always)]
    fn short(numerator: i64, code: u8) -> Option<Self> {
        Some(Self::new(numerator, code)).filter(|stored| stored.high() == numerator)
    }

    fn high(self) -> i64 {
        self.0 >> 8
    }

    fn code(self) -> u8 {
        self.0 as u8
    }
}

/// What gives each [`Stored`] its meaning.
#[derive(Clone, Default)]
pub(crate) struct Store {
    /// The denominators with the codes from `FIRST_FRACTION` on.
    denominators: Vec<u64>,
    codes: HashMap<u64, u8>,
    wide: Vec<Decimal>,
    long: Vec<RBig>,
}

impl Store {
    pub(crate) fn put(&mut self, weight: RBig) -> Stored {
        let denominator = u64::try_from(weight.denominator()).ok().and_then(NonZeroU64::new);
        match (i64::try_from(weight.numerator()), denominator) {
            (Ok(numerator), Some(denominator)) => self.put_fraction(numerator, denominator),
            _ => self.put_long(weight),
        }
    }

    #[inline]
    pub(crate) fn put_fraction(&mut self, numerator: i64, denominator: NonZeroU64) -> Stored {
        let code = if denominator == NonZeroU64::MIN { Some(WHOLE) } else { self.code(denominator.get()) };
        code.and_then(|code| Stored::short(numerator, code))
            .unwrap_or_else(|| self.put_long(RBig::from_parts(numerator.into(), denominator.get().into())))
    }

    #[cfg(feature = "io")]
    #[inline(always)]
    pub(crate) fn put_decimal(&mut self, weight: Decimal) -> Stored {
        if let Ok(places @ ..FIRST_FRACTION) = u8::try_from(-weight.exponent)
            && let Some(stored) = weight.signed_digits().and_then(|digits| Stored::short(digits, places))
        {
            return stored;
        }
        self.wide.push(weight);
        Stored::new(self.wide.len() as i64 - 1, WIDE)
    }

    fn put_long(&mut self, weight: RBig) -> Stored {
        self.long.push(weight);
        Stored::new(self.long.len() as i64 - 1, LONG)
    }

    /// A denominator's code, until the codes have run out.
    fn code(&mut self, denominator: u64) -> Option<u8> {
        let next = FIRST_FRACTION + self.denominators.len() as u8;
        self.codes.get(&denominator).copied().or_else(|| {
            (next < WIDE).then(|| {
                self.denominators.push(denominator);
                self.codes.insert(denominator, next);
                next
            })
        })
    }

    fn denominator(&self, code: u8) -> u64 {
        match code.checked_sub(FIRST_FRACTION) {
            Some(place) => self.denominators[usize::from(place)],
            None => 10u64.pow(code.into()),
        }
    }

    pub(crate) fn get(&self, weight: Stored) -> RBig {
        match weight.code() {
            LONG => self.long[weight.high() as usize].clone(),
            WIDE => self.wide[weight.high() as usize].ratio(),
            code => RBig::from_parts(weight.high().into(), self.denominator(code).into()),
        }
    }

    #[inline]
    pub(crate) fn is_negative(&self, weight: Stored) -> bool {
        match weight.code() {
            LONG => self.long[weight.high() as usize] < RBig::ZERO,
            WIDE => self.wide[weight.high() as usize].is_negative,
            _ => weight.high() < 0,
        }
    }

    /// A quick test that two weights are equal. Those that fail it may be equal too.
    pub(crate) fn are_alike(&self, one: Stored, other: Stored) -> bool {
        let wide = |weight: Stored| (weight.code() == WIDE).then(|| self.wide[weight.high() as usize]);
        one == other || wide(one).is_some() && wide(one) == wide(other)
    }
}
