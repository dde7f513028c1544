//! Knowing beforehand whether long numbers will fit, since running out of memory ends the whole program.

use super::{BitTest, RBig};

/// Whether the system would grant this much more memory now. Nothing is written to it, so asking is cheap.
pub fn has_room_for(bytes: u64) -> bool {
    let mut trial = Vec::<u8>::new();
    let is_granted = usize::try_from(bytes).is_ok_and(|bytes| trial.try_reserve_exact(bytes).is_ok());
    std::hint::black_box(trial);
    is_granted
}

/// What a number takes beyond its fixed size. It is 0 for a number of ordinary length.
#[inline]
pub fn long_bytes(ratio: &RBig) -> u64 {
    const INLINE_BITS: usize = 128;
    let bytes = |bits: usize| if bits > INLINE_BITS { bits as u64 / 8 } else { 0 };
    bytes(ratio.numerator().bit_len()) + bytes(ratio.denominator().bit_len())
}
