//! The limits on amounts that go with a game: proposed payoffs, and the numbers of a stored result.
//!
//! They may be far longer than weights, as exact answers are. But adding up fractions costs as much as writing them
//! over one denominator, so that must stay in proportion too.

use super::weight::refused;
use crate::internal::{BitTest, Gcd, UBig};
use crate::io::ReadError;
use crate::{Amount, limits};

/// Refuses a text that is too long to be parsed.
pub(in crate::io) fn check_length(text: &str) -> Result<(), ReadError> {
    if text.len() <= limits::PAYOFF_DIGITS {
        return Ok(());
    }
    Err(ReadError::limit(format!("the amount has more than {} digits; round it", limits::PAYOFF_DIGITS)))
}

/// Parses an amount whose decimal mark, if it has one, is a point.
pub(in crate::io) fn parse(text: &str) -> Result<Amount, ReadError> {
    check_length(text)?;
    Amount::parse_unbounded(text).map_err(|why| refused("amount", text, why))
}

/// Refuses amounts that cannot be added up within the limits.
pub(in crate::io) fn check_sum<'a>(
    amounts: impl ExactSizeIterator<Item = &'a Amount> + Clone,
) -> Result<(), ReadError> {
    let lengths = amounts.clone().map(|amount| amount.0.denominator().bit_len() as u64);
    let all_bits = (8 * limits::WEIGHT_BYTES).max(limits::EXPANSION_RATIO * lengths.clone().sum::<u64>());
    let most_bits = (all_bits / amounts.len().max(1) as u64)
        .min(lengths.max().unwrap_or(0) + limits::PAYOFF_DENOMINATOR_BITS);
    let (mut common, mut seen) = (UBig::ONE, hashbrown::HashSet::new());
    for denominator in amounts.map(|amount| amount.0.denominator()).filter(|&it| seen.insert(it)) {
        let rest = &common % denominator;
        if !rest.is_zero() {
            common *= denominator / rest.gcd(denominator);
        }
        if common.bit_len() as u64 > most_bits {
            return Err(ReadError::limit(
                "the amounts need too many digits over one denominator; round them to a few decimal places",
            ));
        }
    }
    Ok(())
}
