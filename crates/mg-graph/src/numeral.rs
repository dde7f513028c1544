//! The grammar of a written amount: `[sign] digits [. digits] [e exponent]`, or two of those around a slash.

use dashu_base::BitTest;
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use crate::{AmountError, limits};

/// How amounts were written. Several together have the last kind that any of them has.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Notation {
    /// Like `7`.
    #[default]
    Whole,
    /// Like `7.0` or `25e-2`.
    Decimal,
    /// Like `1/4`.
    Fraction,
}

impl Notation {
    /// The notation of a valid amount.
    pub fn of(text: &str) -> Self {
        if text.contains('/') {
            Self::Fraction
        } else if text.contains('.') || text.contains("e-") || text.contains("E-") {
            Self::Decimal
        } else {
            Self::Whole
        }
    }

    /// The plainest notation for amounts over this denominator.
    pub(crate) fn over(denominator: &UBig) -> Self {
        match decimal_places(denominator) {
            Some(0) => Self::Whole,
            Some(_) => Self::Decimal,
            None => Self::Fraction,
        }
    }
}

/// How many decimal places a fraction over this denominator takes, if it ends at all.
pub(crate) fn decimal_places(denominator: &UBig) -> Option<usize> {
    let twos = denominator.trailing_zeros()?;
    let odd = denominator >> twos;
    if !odd.is_one() && &odd % 5u8 != 0 {
        return None;
    }
    // The only power of 5 that can have as many bits as `odd`.
    let fives = ((odd.bit_len() - 1) as f64 / 5f64.log2()).ceil() as usize;
    (UBig::from(5u8).pow(fives) == odd).then_some(twos.max(fives))
}

pub(crate) fn parse(text: &str, most_digits: usize) -> Result<RBig, AmountError> {
    let Some((above, below)) = text.split_once('/') else {
        return decimal(text.trim(), most_digits);
    };
    let (above, below) = (decimal(above.trim(), most_digits)?, decimal(below.trim(), most_digits)?);
    if below.is_zero() { Err(AmountError::ZeroDenominator) } else { Ok(above / below) }
}

fn decimal(text: &str, most_digits: usize) -> Result<RBig, AmountError> {
    let (negative, unsigned) = split_sign(text);
    if ["inf", "infinity", "nan"].iter().any(|word| unsigned.eq_ignore_ascii_case(word)) {
        return Err(AmountError::NotFinite);
    }
    let (mantissa, exponent) = unsigned.split_once(['e', 'E']).unwrap_or((unsigned, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let (shrinks, exponent) = split_sign(exponent);
    let digit_count = whole.len() + fraction.len();
    if digit_count == 0 || exponent.is_empty() || ![whole, fraction, exponent].into_iter().all(is_digits) {
        return Err(AmountError::NotANumber);
    }
    if digit_count > most_digits {
        return Err(AmountError::TooManyDigits);
    }
    let exponent = match exponent.parse::<u32>() {
        Ok(exponent) if exponent <= limits::EXPONENT => exponent as usize,
        _ => return Err(AmountError::ExponentTooLarge),
    };
    let digits: IBig = [whole, fraction].concat().parse().map_err(|_| AmountError::NotANumber)?;
    let (up, down) = if shrinks { (0, fraction.len() + exponent) } else { (exponent, fraction.len()) };
    let ten = UBig::from(10u8);
    let size = if up == down { digits.into() } else { RBig::from_parts(digits * ten.pow(up), ten.pow(down)) };
    Ok(if negative { -size } else { size })
}

fn split_sign(text: &str) -> (bool, &str) {
    match text.strip_prefix('-') {
        Some(rest) => (true, rest),
        None => (false, text.strip_prefix('+').unwrap_or(text)),
    }
}

fn is_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}
