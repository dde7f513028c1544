//! Weights while they are collected, each in one machine word, and their conversion to a common denominator.

use std::num::NonZeroU64;

use dashu_base::{BitTest, Gcd};
use hashbrown::HashMap;

use crate::internal::{IBig, RBig, UBig, Weights, has_room_for, numerator_over};
use crate::{Error, limits};

/// A numerator in the high bits, over the denominator that the low byte is the code of, in lowest terms. With the
/// code `LONG`, the high bits are a place in the list of long weights.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Stored(i64);

const WHOLE: u8 = 0;
const LONG: u8 = u8::MAX;

impl Stored {
    fn new(high: i64, code: u8) -> Self {
        Self(high << 8 | i64::from(code))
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
    /// The denominators with the codes 1, 2, ….
    denominators: Vec<u64>,
    codes: HashMap<u64, u8>,
    long: Vec<RBig>,
}

impl Store {
    pub(crate) fn put(&mut self, weight: RBig) -> Stored {
        let denominator = u64::try_from(weight.denominator()).ok().and_then(NonZeroU64::new);
        match (i64::try_from(weight.numerator()), denominator) {
            (Ok(numerator), Some(denominator)) => self.put_short(numerator, denominator),
            _ => self.put_long(weight),
        }
    }

    /// The fraction must be in lowest terms.
    #[inline(always)]
    pub(crate) fn put_short(&mut self, numerator: i64, denominator: NonZeroU64) -> Stored {
        let code = if denominator == NonZeroU64::MIN { WHOLE } else { self.code(denominator.get()) };
        let stored = Stored::new(numerator, code);
        if code != LONG && stored.high() == numerator {
            stored
        } else {
            self.put_long(RBig::from_parts(numerator.into(), denominator.get().into()))
        }
    }

    fn put_long(&mut self, weight: RBig) -> Stored {
        self.long.push(weight);
        Stored::new(self.long.len() as i64 - 1, LONG)
    }

    /// A denominator's code, or `LONG` once the codes have run out.
    fn code(&mut self, denominator: u64) -> u8 {
        let next = self.denominators.len() as u8 + 1;
        self.codes.get(&denominator).copied().unwrap_or_else(|| {
            if next != LONG {
                self.denominators.push(denominator);
                self.codes.insert(denominator, next);
            }
            next
        })
    }

    fn denominator(&self, code: u8) -> u64 {
        if code == WHOLE { 1 } else { self.denominators[usize::from(code) - 1] }
    }

    pub(crate) fn get(&self, weight: Stored) -> RBig {
        match weight.code() {
            LONG => self.long[weight.high() as usize].clone(),
            code => RBig::from_parts(weight.high().into(), self.denominator(code).into()),
        }
    }

    #[inline]
    pub(crate) fn is_negative(&self, weight: Stored) -> bool {
        if weight.code() == LONG { self.long[weight.high() as usize] < RBig::ZERO } else { weight.high() < 0 }
    }

    /// The weights as integers over their least common denominator.
    pub(crate) fn share_denominator(
        &self,
        weights: Vec<Stored>,
        player_count: usize,
    ) -> Result<(Weights, UBig), Error> {
        let common = self.common_denominator(&weights)?;
        if let Ok(short) = i64::try_from(&common) {
            let factors: Vec<_> = (0..=self.denominators.len())
                .map(|code| short as u64 / self.denominator(code as u8))
                .collect();
            let scale =
                |weight: Stored| weight.high().checked_mul(*factors.get(usize::from(weight.code()))? as i64);
            if weights.iter().all(|&weight| scale(weight).is_some()) {
                let numerators = weights.into_iter().filter_map(scale).collect();
                return Ok((Weights::narrowest(numerators, player_count), common));
            }
        }
        let bytes = weights.iter().map(|&weight| self.scaled_bits(weight, &common) as u64 / 8).sum();
        if bytes > limits::WEIGHT_BYTES || !has_room_for(bytes) {
            return Err(Error::WeightsTooLong);
        }
        let scale = |weight| -> IBig { numerator_over(&self.get(weight), &common) };
        Ok((Weights::narrowest(weights.into_iter().map(scale).collect(), player_count), common))
    }

    /// The length of a weight's numerator over `common`, to within a bit or two.
    fn scaled_bits(&self, weight: Stored, common: &UBig) -> usize {
        let [above, below] = match weight.code() {
            LONG => {
                let long = &self.long[weight.high() as usize];
                [long.numerator().bit_len(), long.denominator().bit_len()]
            }
            code => [weight.high().bit_len(), self.denominator(code).bit_len()],
        };
        if above == 0 { 0 } else { above + common.bit_len() - below }
    }

    fn common_denominator(&self, weights: &[Stored]) -> Result<UBig, Error> {
        let (mut common, mut is_included) = (UBig::ONE, [false; 256]);
        for &weight in weights {
            if is_included[usize::from(weight.code())] {
                continue;
            }
            is_included[usize::from(weight.code())] = weight.code() != LONG;
            let (_, denominator) = self.get(weight).into_parts();
            if !(&common % &denominator).is_zero() {
                common *= &denominator / (&common).gcd(&denominator);
            }
            if common.bit_len() > limits::DENOMINATOR_BITS {
                return Err(Error::WeightsTooLong);
            }
        }
        Ok(common)
    }
}
