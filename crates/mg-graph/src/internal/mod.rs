//! What the solver crates of this workspace share. It is no part of the public API and may change in any version.

mod ancestry;
mod graph;
mod halt;
mod index;
mod int;
mod lists;
mod memory;
mod partition;
mod parts;
mod random;
mod sides;
mod wording;

pub use ancestry::Ancestry;
pub use dashu_base::{Abs, BitTest, Gcd, UnsignedAbs};
pub use dashu_int::{IBig, UBig};
pub use dashu_ratio::RBig;
pub use graph::{Adjacency, Graph, Link, OwnedGraph, Weights};
pub use halt::{Halt, checkpoint};
pub use index::{Index, IndexVec};
pub use int::{Int, Width};
pub use lists::Lists;
pub use memory::{has_room_for, long_bytes};
pub use partition::Partition;
pub use parts::Parts;
pub use random::Random;
pub use sides::sides;
pub use wording::{counted, escaped, is_unsafe, visible};

pub use crate::numeral::Notation;

use crate::Amount;

/// The amount equal to a big rational.
pub fn amount(ratio: RBig) -> Amount {
    Amount(ratio)
}

/// The big rational inside an amount.
pub fn ratio(amount: &Amount) -> &RBig {
    &amount.0
}

/// An amount as a decimal, if that is exact.
pub fn exact_decimal(amount: &Amount) -> Option<String> {
    amount.exact_decimal()
}

/// The least common multiple of the denominators.
pub fn common_denominator<'a>(ratios: impl IntoIterator<Item = &'a RBig>) -> UBig {
    ratios.into_iter().map(RBig::denominator).fold(UBig::ONE, |common, denominator| {
        if (&common % denominator).is_zero() {
            common
        } else {
            denominator / (&common).gcd(denominator) * common
        }
    })
}

/// `ratio` times `common`, which its denominator must divide.
pub fn numerator_over(ratio: &RBig, common: &UBig) -> IBig {
    ratio.numerator() * (common / ratio.denominator())
}
