//! The best pairs where players may have several partners.

use mg_graph::{Amount, Network};

use crate::{Objective, Proof};

/// Edges of a [`Network`], of which each player has at most its capacity, with the proof that they are the best.
///
/// In the [`Proof`], a player's dual counts once for each unit of its capacity. A blossom also covers the chosen edges that
/// leave it, but for its [`stem`](crate::Blossom::stem), or else that stem too if it is not chosen. There is no barrier:
/// the multiplier is so low that it rules out a further pair.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BMatching {
    objective: Objective,
    capacities: Vec<usize>,
    edges: Vec<usize>,
    pairs: Vec<[usize; 2]>,
    value: Amount,
    proof: Proof,
}

impl BMatching {
    /// An answer from elsewhere, which is only a claim until it passes [`check`](Self::check).
    /// Panics if it names an edge that the network does not have.
    pub fn new(
        network: &Network,
        capacities: &[usize],
        objective: Objective,
        mut edges: Vec<usize>,
        proof: Proof,
    ) -> Self {
        edges.sort_unstable();
        let pairs = edges.iter().map(|&edge| network.ends(edge)).collect();
        let value = edges.iter().map(|&edge| network.weight(edge)).sum();
        Self { objective, capacities: capacities.to_vec(), edges, pairs, value, proof }
    }

    /// What it is the best at.
    pub fn objective(&self) -> Objective {
        self.objective
    }

    /// How many partners each player may have.
    pub fn capacities(&self) -> &[usize] {
        &self.capacities
    }

    /// The total weight of the pairs.
    pub fn value(&self) -> &Amount {
        &self.value
    }

    /// The numbers of the chosen edges, in order.
    pub fn edges(&self) -> &[usize] {
        &self.edges
    }

    /// The players of each of [`edges`](Self::edges).
    pub fn pairs(&self) -> &[[usize; 2]] {
        &self.pairs
    }

    /// Whether everyone has as many partners as it may.
    pub fn is_perfect(&self) -> bool {
        self.capacities.iter().map(|&room| room as u128).sum::<u128>() == 2 * self.pairs.len() as u128
    }

    /// The evidence that [`check`](Self::check) goes by.
    pub fn proof(&self) -> &Proof {
        &self.proof
    }
}
