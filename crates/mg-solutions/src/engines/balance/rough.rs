//! Floats that stand in for rationals.

use mg_graph::internal::{BitTest, RBig, UBig, UnsignedAbs};

/// A power of two by which a piece's numbers are divided, so that floats can hold them.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Scale(i64);

/// The bits of a greatest cost that leave room for sums along paths, times speeds.
const MOST_BITS: i64 = 900;

impl Scale {
    /// The scale that makes the greatest of these numbers as large as it may be.
    pub(super) fn fitting<'a>(numbers: impl Iterator<Item = &'a RBig>) -> Self {
        let bits =
            |number: &RBig| number.numerator().bit_len() as i64 - number.denominator().bit_len() as i64;
        Self(numbers.filter(|number| !number.is_zero()).map(bits).max().map_or(0, |most| most - MOST_BITS))
    }

    /// The same, unless it would magnify.
    pub(super) fn only_reducing(self) -> Self {
        Self(self.0.max(0))
    }

    /// A scaled number, to within four roundings or the least normal float.
    pub(super) fn rough(self, number: &RBig) -> f64 {
        let leading = |whole: &UBig| {
            let dropped = whole.bit_len().saturating_sub(64);
            let word = match u128::try_from(whole) {
                Ok(short) => (short >> dropped) as u64,
                Err(_) => u64::try_from(whole >> dropped).expect("64 bits are left"),
            };
            (word as f64, dropped as i64)
        };
        let (above, up) = leading(&number.numerator().unsigned_abs());
        let (below, down) = leading(number.denominator());
        let exponent = (up - down - self.0).clamp(-2_000, 2_000);
        let power = |exponent: i64| f64::from_bits(((1_023 + exponent) as u64) << 52);
        let size = above / below * power(exponent / 2) * power(exponent - exponent / 2);
        if number.sign() == RBig::ONE.sign() { size } else { -size }
    }
}
