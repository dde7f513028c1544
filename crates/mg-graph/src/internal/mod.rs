//! What the solver crates of this workspace share. It is no part of the public API and may change in any version.

mod ancestry;
mod graph;
mod index;
mod int;
mod lists;
mod long;
mod partition;
mod parts;
mod random;
mod scale;
mod sides;

pub use ancestry::Ancestry;
pub use dashu_base::{Abs, BitTest, Gcd, UnsignedAbs};
pub use dashu_int::{IBig, UBig};
pub use dashu_ratio::RBig;
pub use graph::{Adjacency, Graph, Link, OwnedGraph, Weights};
pub use index::{Index, IndexVec};
pub use int::{Int, Width};
pub use lists::Lists;
pub use long::Long;
pub use partition::Partition;
pub use parts::Parts;
pub use random::Random;
pub use scale::Scale;
pub use sides::sides;

use crate::Amount;

/// The amount equal to a big rational.
pub fn amount(ratio: RBig) -> Amount {
    Amount(ratio)
}

/// The big rational inside an amount.
pub fn ratio(amount: &Amount) -> &RBig {
    &amount.0
}

/// What a number takes beyond its fixed size. It is 0 for a number of ordinary length.
#[inline]
pub fn long_bytes(ratio: &RBig) -> u64 {
    const INLINE_BITS: usize = 128;
    let bytes = |bits: usize| if bits > INLINE_BITS { bits as u64 / 8 } else { 0 };
    bytes(ratio.numerator().bit_len()) + bytes(ratio.denominator().bit_len())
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
