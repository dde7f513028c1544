//! How amounts are shown to people.

use mg_graph::Amount;
use mg_graph::internal::{BitTest, Notation, RBig, UBig, amount, exact_decimal, ratio};

/// A longer amount is shown rounded.
const LONGEST_EXACT: usize = 32;

/// The same, for a label in a picture.
const LONGEST_LABEL: usize = 12;

/// What a reader can do to get more than an answer shows. Each front end words it for itself.
#[derive(Clone, Copy)]
pub enum Advice {
    AllRows,
    AllDigits,
    MoreSamples,
    MoreTime,
    OtherSellers,
}

impl Advice {
    fn for_command(self) -> &'static str {
        match self {
            Self::AllRows => "add --all or --format csv for the rest",
            Self::AllDigits => "add --all for its exact",
            Self::MoreSamples => "--samples takes more",
            Self::MoreTime => "a greater --time-limit may close the gap",
            Self::OtherSellers => "--sellers second says otherwise",
        }
    }
}

#[derive(Clone, Copy)]
pub struct Style {
    pub advice: fn(Advice) -> &'static str,
    /// The places that the user asked to round to.
    pub decimals: Option<usize>,
    /// Whether to show every row and digit.
    pub all: bool,
    /// Whether JSON takes a single line.
    pub is_one_line: bool,
    /// Whether the input was written in decimals.
    pub prefers_decimals: bool,
}

impl Style {
    /// The usual style for input that was written like this.
    pub fn of(notation: Notation) -> Self {
        Self {
            advice: Advice::for_command,
            decimals: None,
            all: false,
            is_one_line: false,
            prefers_decimals: notation == Notation::Decimal,
        }
    }

    /// A whole number, a decimal, a fraction with its decimal beside it, or `~` and the decimal of a very long one.
    pub fn amount(self, amount: &Amount) -> String {
        if let Some(places) = self.decimals {
            return format!("{amount:.places$}");
        }
        let exact = self.exact_decimal(amount).unwrap_or_else(|| amount.to_string());
        if exact.len() > LONGEST_EXACT && !self.all && !amount.is_integer() {
            format!("~{}", decimal(amount))
        } else if exact.contains('/') {
            format!("{exact} ({})", decimal(amount))
        } else {
            exact
        }
    }

    /// An amount where there is little room.
    pub fn label(self, amount: &Amount) -> String {
        self.exact_decimal(amount)
            .filter(|exact| exact.len() <= LONGEST_LABEL)
            .unwrap_or_else(|| decimal(amount))
    }

    fn exact_decimal(self, amount: &Amount) -> Option<String> {
        self.prefers_decimals.then(|| exact_decimal(amount))?
    }
}

/// Four places, or more for an amount so small that they would show fewer than four digits.
pub fn decimal(amount: &Amount) -> String {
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
