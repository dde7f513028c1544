//! Exact amounts of money.

use std::fmt;
use std::iter::Sum;
use std::ops::{Add, AddAssign, Div, Mul, Neg, Sub, SubAssign};
use std::str::FromStr;

use dashu_base::{Sign, UnsignedAbs};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use crate::{AmountError, limits, numeral};

/// An exact rational number of any size: a weight, a payoff or a value.
///
/// It prints in lowest terms (`3`, `-2/5`) and parses from integers, decimals, exponents and fractions. A
/// precision prints a rounded decimal instead. Dividing by zero panics, as it does for integers.
///
/// ```
/// use mg_graph::Amount;
///
/// let sum = "0.1".parse::<Amount>()? + "1/3".parse::<Amount>()?;
/// assert_eq!(format!("{sum} is about {sum:.3}"), "13/30 is about 0.433");
/// # Ok::<(), mg_graph::AmountError>(())
/// ```
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Amount(pub(crate) RBig);

impl Amount {
    /// Nothing.
    pub const ZERO: Self = Self(RBig::ZERO);
    /// One unit.
    pub const ONE: Self = Self(RBig::ONE);

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        self.0.is_zero()
    }

    /// Whether this is below 0.
    pub fn is_negative(&self) -> bool {
        self.0.sign() == Sign::Negative
    }

    /// Whether this is above 0.
    pub fn is_positive(&self) -> bool {
        !self.is_zero() && !self.is_negative()
    }

    /// Whether this is a whole number.
    pub fn is_integer(&self) -> bool {
        self.0.denominator().is_one()
    }

    /// The nearest float, or an infinity beyond the range of floats.
    pub fn to_f64(&self) -> f64 {
        self.0.to_f64().value()
    }

    /// This as an integer of a type such as `i64` or `i128`, if it is whole and fits.
    #[inline]
    pub fn to_integer<T: TryFrom<i128>>(&self) -> Option<T> {
        i128::try_from(self.0.numerator()).ok().filter(|_| self.is_integer())?.try_into().ok()
    }

    /// Parses like [`str::parse`], but takes any number of digits, as a stored answer may need.
    pub fn parse_unbounded(text: &str) -> Result<Self, AmountError> {
        numeral::parse(text, usize::MAX).map(Self)
    }

    /// This as a decimal, if that is exact.
    pub fn exact_decimal(&self) -> Option<String> {
        numeral::decimal_places(self.0.denominator()).map(|places| self.decimal(places))
    }

    /// Rounds half away from zero.
    fn decimal(&self, places: usize) -> String {
        let scaled = self.0.numerator().unsigned_abs() * UBig::from(10u8).pow(places);
        let denominator = self.0.denominator();
        let rounded = (scaled * 2u8 + denominator) / (denominator * 2u8);
        let sign = if self.is_negative() && !rounded.is_zero() { "-" } else { "" };
        let mut digits = rounded.to_string();
        digits.insert_str(0, &"0".repeat((places + 1).saturating_sub(digits.len())));
        if places > 0 {
            digits.insert(digits.len() - places, '.');
        }
        format!("{sign}{digits}")
    }
}

impl From<RBig> for Amount {
    fn from(ratio: RBig) -> Self {
        Self(ratio)
    }
}

impl AsRef<RBig> for Amount {
    fn as_ref(&self) -> &RBig {
        &self.0
    }
}

impl fmt::Display for Amount {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Answers print millions of short ones, which need no text of their own.
        if (f.precision(), f.width(), f.sign_plus()) == (None, None, false)
            && let (Ok(above), Ok(below)) =
                (i64::try_from(self.0.numerator()), u64::try_from(self.0.denominator()))
        {
            return if below == 1 { above.fmt(f) } else { write!(f, "{above}/{below}") };
        }
        let text = match f.precision() {
            Some(places) => self.decimal(places),
            None if self.is_integer() => self.0.numerator().to_string(),
            None => format!("{}/{}", self.0.numerator(), self.0.denominator()),
        };
        f.pad_integral(!text.starts_with('-'), "", text.trim_start_matches('-'))
    }
}

impl fmt::Debug for Amount {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl FromStr for Amount {
    type Err = AmountError;

    fn from_str(text: &str) -> Result<Self, AmountError> {
        numeral::parse(text, limits::DIGITS).map(Self)
    }
}

/// Anything that names an exact amount: an integer, a text, or a float, which means its shortest decimal.
pub trait IntoAmount {
    /// The amount that this names.
    fn into_amount(self) -> Result<Amount, AmountError>;
}

impl IntoAmount for Amount {
    fn into_amount(self) -> Result<Amount, AmountError> {
        Ok(self)
    }
}

impl IntoAmount for &str {
    fn into_amount(self) -> Result<Amount, AmountError> {
        self.parse()
    }
}

impl IntoAmount for String {
    fn into_amount(self) -> Result<Amount, AmountError> {
        self.parse()
    }
}

impl<T: IntoAmount + Clone> IntoAmount for &T {
    fn into_amount(self) -> Result<Amount, AmountError> {
        self.clone().into_amount()
    }
}

macro_rules! from_integers {
    ($($integer:ty)*) => {$(
        impl From<$integer> for Amount {
            fn from(value: $integer) -> Self {
                Self(RBig::from(IBig::from(value)))
            }
        }

        impl IntoAmount for $integer {
            fn into_amount(self) -> Result<Amount, AmountError> {
                Ok(self.into())
            }
        }
    )*};
}
from_integers!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

macro_rules! from_floats {
    ($($float:ty)*) => {$(
        impl TryFrom<$float> for Amount {
            type Error = AmountError;

            fn try_from(value: $float) -> Result<Self, AmountError> {
                // Rust prints the shortest decimal that reads back as the same float.
                format!("{value:e}").parse()
            }
        }

        impl IntoAmount for $float {
            fn into_amount(self) -> Result<Amount, AmountError> {
                self.try_into()
            }
        }
    )*};
}
from_floats!(f32 f64);

macro_rules! operators {
    ($($name:ident $method:ident),*) => {$(
        impl $name<Amount> for Amount {
            type Output = Amount;
            fn $method(self, other: Amount) -> Amount {
                Amount(self.0.$method(other.0))
            }
        }
        impl $name<&Amount> for Amount {
            type Output = Amount;
            fn $method(self, other: &Amount) -> Amount {
                Amount(self.0.$method(&other.0))
            }
        }
        impl $name<Amount> for &Amount {
            type Output = Amount;
            fn $method(self, other: Amount) -> Amount {
                Amount((&self.0).$method(other.0))
            }
        }
        impl $name<&Amount> for &Amount {
            type Output = Amount;
            fn $method(self, other: &Amount) -> Amount {
                Amount((&self.0).$method(&other.0))
            }
        }
    )*};
}
operators!(Add add, Sub sub, Mul mul, Div div);

macro_rules! accumulators {
    ($($other:ty),*) => {$(
        impl AddAssign<$other> for Amount {
            fn add_assign(&mut self, other: $other) {
                self.0 += &other.0;
            }
        }
        impl SubAssign<$other> for Amount {
            fn sub_assign(&mut self, other: $other) {
                self.0 -= &other.0;
            }
        }
        impl Neg for $other {
            type Output = Amount;
            fn neg(self) -> Amount {
                Amount(-&self.0)
            }
        }
    )*};
}
accumulators!(Amount, &Amount);

impl Sum for Amount {
    fn sum<I: Iterator<Item = Self>>(amounts: I) -> Self {
        amounts.fold(Self::ZERO, |total, amount| total + amount)
    }
}

impl<'a> Sum<&'a Amount> for Amount {
    fn sum<I: Iterator<Item = &'a Self>>(amounts: I) -> Self {
        amounts.fold(Self::ZERO, |total, amount| total + amount)
    }
}
