//! How amounts are shown to people.

use mg_graph::internal::{BitTest, RBig, UBig, amount, ratio};
use mg_graph::{Amount, Notation};

/// A longer amount is shown rounded.
const LONGEST_EXACT: usize = 32;

/// The same for the digits of a decimal, of which a float has 17 and a sum of floats more.
const MOST_DIGITS: usize = 12;

/// The same, for a label in a picture.
const LONGEST_LABEL: usize = 12;

/// What a reader can do to get more than an answer shows. Each front end words it for itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Advice {
    /// See the rows of a table that was cut.
    AllRows,
    /// See an amount that was rounded.
    AllDigits,
    /// Make an estimate closer.
    MoreSamples,
    /// Let a search go on.
    MoreTime,
    /// Say which side sells.
    Sellers,
    /// Form as many pairs as possible.
    MostPairs,
}

/// How to show an answer.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Style {
    /// The front end's words for a piece of advice. Without them none is given.
    pub advice: Option<fn(Advice) -> &'static str>,
    /// The places to round to.
    pub decimals: Option<usize>,
    /// Whether text shows every row and digit.
    pub all: bool,
    /// Whether JSON takes a single line.
    pub is_one_line: bool,
}

impl Style {
    /// A fact, and then what to do about it.
    pub(crate) fn advised(self, fact: &str, advice: Advice) -> String {
        self.advice.map_or_else(|| fact.to_owned(), |words| format!("{fact}; {}", words(advice)))
    }

    /// A whole number, a decimal, a fraction with its decimal beside it, or `~` and the decimal of a very long one.
    pub(crate) fn amount(self, amount: &Amount, notation: Notation) -> String {
        if let Some(places) = self.decimals {
            return format!("{amount:.places$}");
        }
        let exact = exact_decimal(amount, notation).unwrap_or_else(|| amount.to_string());
        let digits = || exact.trim_start_matches(['-', '0', '.']).bytes().filter(u8::is_ascii_digit).count();
        let is_long = exact.len() > LONGEST_EXACT && !amount.is_integer()
            || notation == Notation::Decimal && digits() > MOST_DIGITS;
        if is_long
            && !self.all
            && let rounded = rounded(amount)
            && rounded != exact
        {
            format!("~{rounded}")
        } else if exact.contains('/') {
            format!("{exact} ({})", decimal(amount))
        } else {
            exact
        }
    }

    /// An amount where there is little room.
    pub(crate) fn label(amount: &Amount, notation: Notation) -> String {
        exact_decimal(amount, notation)
            .filter(|exact| exact.len() <= LONGEST_LABEL)
            .unwrap_or_else(|| rounded(amount))
    }
}

/// Like [`decimal`], but with an exponent for an amount of more digits than a float holds.
fn rounded(large: &Amount) -> String {
    let digits = format!("{large:.0}").trim_start_matches('-').len();
    if digits <= f64::DIGITS as usize {
        return decimal(large);
    }
    format!("{:.4}e{}", large / amount(RBig::from(UBig::from(10u8).pow(digits - 1))), digits - 1)
}

/// Only for those who wrote decimals themselves.
fn exact_decimal(amount: &Amount, notation: Notation) -> Option<String> {
    (notation == Notation::Decimal).then(|| amount.exact_decimal())?
}

/// Four places, or more for an amount so small that they would show fewer than four digits.
pub(crate) fn decimal(amount: &Amount) -> String {
    const MOST_ZEROS: usize = 8;
    let (leading, zeros) = without_zeros(amount);
    if zeros > MOST_ZEROS {
        return format!("{leading:.3}e-{}", zeros + 1);
    }
    format!("{amount:.0$}", 4 + zeros).trim_end_matches('0').trim_end_matches('.').to_owned()
}

/// A small amount with its first digit moved before the point, and how many zeros followed the point.
fn without_zeros(small: &Amount) -> (Amount, usize) {
    if small.is_zero() {
        return (Amount::ZERO, 0);
    }
    // The lengths in bits give all but the last few zeros at once.
    let bits = ratio(small).denominator().bit_len().saturating_sub(ratio(small).numerator().bit_len() + 1);
    let mut zeros = ((bits as f64 * std::f64::consts::LOG10_2) as usize).saturating_sub(1);
    let mut leading = small * amount(RBig::from(UBig::from(10u8).pow(zeros + 1)));
    while -Amount::ONE < leading && leading < Amount::ONE {
        (leading, zeros) = (leading * Amount::from(10), zeros + 1);
    }
    (leading, zeros)
}
