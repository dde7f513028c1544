//! What one piece tells the [`Control`]: how far it is, and how much memory its numbers take.

use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering};

use crate::{Control, Error, Progress};

/// How many times a payoff's bytes are held at the peak, which comes when the answer is printed.
pub(crate) const COPIES_OF_A_PAYOFF: u64 = 6;

pub(super) struct Watch<'a> {
    pub(super) control: &'a Control,
    /// How many nodes all pieces have contracted, and how many they will.
    merged: (&'a AtomicUsize, usize),
    /// The most bytes that this piece's long numbers have taken.
    peak: AtomicU64,
}

impl<'a> Watch<'a> {
    pub(super) fn new(control: &'a Control, merged: &'a AtomicUsize, total: usize) -> Self {
        Self { control, merged: (merged, total), peak: AtomicU64::new(0) }
    }

    /// Reports that so many more nodes have been contracted.
    pub(super) fn advance(&self, more: usize) -> Result<(), Error> {
        let (merged, total) = self.merged;
        let done = merged.fetch_add(more, Ordering::Relaxed) + more;
        self.control.report(Progress::counting("balancing", done.min(total), Some(total)))
    }

    /// Reports that the potentials now take this many bytes. A node and its mirror image give two payoffs.
    #[inline]
    pub(super) fn hold(&self, bytes: u64) -> Result<(), Error> {
        if bytes <= self.peak.load(Ordering::Relaxed) {
            return Ok(());
        }
        let more = bytes.saturating_sub(self.peak.fetch_max(bytes, Ordering::Relaxed));
        self.control.charge(2 * COPIES_OF_A_PAYOFF * more)
    }
}
