//! What the search hands to the replay.

use super::piece::Step;

/// Cycles to contract, in order, each as its arcs in order.
#[derive(Default)]
pub(super) struct Cycles {
    steps: Vec<Step>,
    ends: Vec<usize>,
}

impl Cycles {
    pub(super) fn push(&mut self, cycle: impl Iterator<Item = Step>) {
        self.steps.extend(cycle);
        self.ends.push(self.steps.len());
    }

    /// By how many they make the blobs fewer.
    pub(super) fn merged(&self) -> usize {
        self.steps.len() - self.ends.len()
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = &[Step]> {
        let starts = std::iter::once(&0).chain(&self.ends);
        starts.zip(&self.ends).map(|(&start, &end)| &self.steps[start..end])
    }
}
