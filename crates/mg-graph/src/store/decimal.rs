//! Decimals whose digits fit one machine word, as those of any float do.

use dashu_base::UnsignedAbs;
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use crate::limits;
use crate::numeral::{Notation, decimal_places};

/// `digits` times ten to the `exponent`.
///
/// Each number has one form, so `==` compares values: the exponent is as near 0 as it can be, and 0 has no sign.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Decimal {
    pub digits: u64,
    pub exponent: i16,
    pub is_negative: bool,
}

impl Decimal {
    pub(crate) const fn natural(digits: u64) -> Self {
        Self { digits, exponent: 0, is_negative: false }
    }

    #[inline(always)]
    fn new(mut digits: u64, mut exponent: i16, is_negative: bool) -> Self {
        if digits == 0 {
            return Self::natural(0);
        }
        while exponent <= -4 && digits.is_multiple_of(10_000) {
            (digits, exponent) = (digits / 10_000, exponent + 4);
        }
        while exponent < 0 && digits.is_multiple_of(10) {
            (digits, exponent) = (digits / 10, exponent + 1);
        }
        while exponent > 0 && digits <= u64::MAX / 10 {
            (digits, exponent) = (digits * 10, exponent - 1);
        }
        Self { digits, exponent, is_negative }
    }

    /// Parses `[-] digits [. digits] [e exponent]`. Whatever this takes, `numeral::parse` takes as the same number.
    #[inline(always)]
    pub(crate) fn parse(text: &str) -> Option<(Self, Notation)> {
        /// This bounds the leading zeros, and so the exponent.
        const LONGEST: usize = 64;
        let unsigned = text.strip_prefix('-').unwrap_or(text).as_bytes();
        if !matches!(unsigned.len(), 1..=LONGEST) {
            return None;
        }
        let is_negative = unsigned.len() < text.len();
        let (digits, places, rest, notation) = match append_digits(0, unsigned)? {
            (digits, []) => return Some((Self::new(digits, 0, is_negative), Notation::Whole)),
            (digits, [b'.', fraction @ ..]) => {
                let (digits, rest) = append_many_digits(digits, fraction)?;
                let has_digit = unsigned.len() - rest.len() > 1;
                has_digit.then_some((digits, fraction.len() - rest.len(), rest, Notation::Decimal))?
            }
            (digits, rest) => (rest.len() < unsigned.len()).then_some((digits, 0, rest, Notation::Whole))?,
        };
        let (exponent, notation) = match rest {
            [] => (0, notation),
            [b'e' | b'E', b'-', size @ ..] => (-exponent_size(size)?, Notation::Decimal),
            [b'e' | b'E', b'+', size @ ..] | [b'e' | b'E', size @ ..] => (exponent_size(size)?, notation),
            _ => return None,
        };
        Some((Self::new(digits, exponent - places as i16, is_negative), notation))
    }

    /// The same number, if it has such a form.
    pub(crate) fn of(ratio: &RBig) -> Option<Self> {
        let (mut digits, denominator) = (ratio.numerator().unsigned_abs(), ratio.denominator());
        let exponent = if denominator.is_one() {
            i16::try_from(digits.remove_word(10).unwrap_or(0)).ok()?
        } else {
            u64::try_from(&digits).ok()?;
            let places = decimal_places(denominator)?;
            digits *= UBig::from(10u8).pow(places) / denominator;
            -i16::try_from(places).ok()?
        };
        Some(Self::new(digits.try_into().ok()?, exponent, *ratio < RBig::ZERO))
    }

    /// The digits with their sign, if they fit.
    #[inline]
    pub(crate) fn signed_digits(self) -> Option<i64> {
        if self.is_negative { 0i64.checked_sub_unsigned(self.digits) } else { self.digits.try_into().ok() }
    }

    pub(crate) fn ratio(self) -> RBig {
        let digits = if self.is_negative { -IBig::from(self.digits) } else { self.digits.into() };
        let power = UBig::from(10u8).pow(self.exponent.unsigned_abs().into());
        if self.exponent < 0 { RBig::from_parts(digits, power) } else { (digits * power).into() }
    }
}

/// Appends the digits at the start of a text to a number, unless that overflows, and gives the rest of the text.
#[inline(always)]
fn append_digits(mut number: u64, mut text: &[u8]) -> Option<(u64, &[u8])> {
    while let [digit @ b'0'..=b'9', rest @ ..] = text {
        (number, text) = (number.checked_mul(10)?.checked_add(u64::from(digit - b'0'))?, rest);
    }
    Some((number, text))
}

/// Like [`append_digits`], but eight at a time while there are so many.
#[inline(always)]
fn append_many_digits(mut number: u64, mut text: &[u8]) -> Option<(u64, &[u8])> {
    const EACH_BYTE: u64 = u64::MAX / 0xff;
    while let Some((&eight, rest)) = text.split_first_chunk() {
        let singles = u64::from_le_bytes(eight) ^ (u64::from(b'0') * EACH_BYTE);
        // A byte is below 10 if it is below 16 both before and after adding 6.
        if (singles | singles.wrapping_add(6 * EACH_BYTE)) & (0xf0 * EACH_BYTE) != 0 {
            break;
        }
        let pairs = (singles * 10 + (singles >> 8)) & 0x00ff_00ff_00ff_00ff;
        let fours = (pairs * 100 + (pairs >> 16)) & 0x0000_ffff_0000_ffff;
        let all = (fours & 0xffff) * 10_000 + (fours >> 32);
        (number, text) = (number.checked_mul(100_000_000)?.checked_add(all)?, rest);
    }
    append_digits(number, text)
}

#[inline(always)]
fn exponent_size(text: &[u8]) -> Option<i16> {
    let (size, rest) = append_digits(0, text)?;
    (rest.is_empty() && !text.is_empty() && size <= limits::EXPONENT.into()).then_some(size as i16)
}
