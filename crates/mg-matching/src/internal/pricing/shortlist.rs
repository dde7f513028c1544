//! The few offers of least slack.

use std::collections::BinaryHeap;

/// The least of the offers so far.
#[derive(Clone, Debug)]
pub struct Shortlist<T> {
    offers: BinaryHeap<T>,
    share: usize,
}

impl<T: Ord> Shortlist<T> {
    /// One that keeps so many, and at least one.
    pub fn new(share: usize) -> Self {
        Self { offers: BinaryHeap::new(), share: share.max(1) }
    }

    /// Takes it in, and gives the offer that any further one must beat, once there is no room.
    #[inline]
    pub fn offer(&mut self, offer: T) -> Option<&T> {
        if self.offers.len() < self.share {
            self.offers.push(offer);
        } else if let Some(mut worst) = self.offers.peek_mut().filter(|worst| offer < **worst) {
            *worst = offer;
        }
        self.offers.peek().filter(|_| self.offers.len() == self.share)
    }

    /// Empties it.
    pub fn drain(&mut self) -> impl Iterator<Item = T> {
        self.offers.drain()
    }
}
