//! What the search hands to the replay.

use crate::engines::digraph::ArcId;

/// The cycles to contract, in order, each as its arcs in order.
#[derive(Default)]
pub(super) struct Cycles {
    arcs: Vec<ArcId>,
    ends: Vec<usize>,
}

impl Cycles {
    pub(super) fn push(&mut self, cycle: impl Iterator<Item = ArcId>) {
        self.arcs.extend(cycle);
        self.ends.push(self.arcs.len());
    }

    /// The same cycles in the digraph with every arc turned round.
    pub(super) fn reversed(mut self) -> Self {
        let mut start = 0;
        for &end in &self.ends {
            self.arcs[std::mem::replace(&mut start, end)..end].reverse();
        }
        self
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = &[ArcId]> {
        let starts = std::iter::once(&0).chain(&self.ends);
        starts.zip(&self.ends).map(|(&start, &end)| &self.arcs[start..end])
    }
}
