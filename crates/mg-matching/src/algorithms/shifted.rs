//! The plain route to any objective: shift the weights, and find the heaviest matching.

use mg_graph::Network;

use crate::{Error, Objective, Pairing, PairingAlgorithm};

pub(super) struct ShiftedWeights;

impl PairingAlgorithm for ShiftedWeights {
    fn name(&self) -> &'static str {
        "shifted"
    }

    fn solve(&self, network: &Network, objective: Objective) -> Result<Pairing, Error> {
        Ok(crate::pairing::by_shifting(network, objective))
    }
}
