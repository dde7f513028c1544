//! The default: whichever engine suits the game.

use mg_graph::{Game, Network};

use crate::{
    Error, HalfMatching, HalfMatchingAlgorithm, Matching, MatchingAlgorithm, Objective, Pairing,
    PairingAlgorithm,
};

pub(super) struct Fastest;

impl MatchingAlgorithm for Fastest {
    fn name(&self) -> &'static str {
        "auto"
    }

    fn solve(&self, game: &Game) -> Result<Matching, Error> {
        Ok(crate::matching(game))
    }
}

impl HalfMatchingAlgorithm for Fastest {
    fn name(&self) -> &'static str {
        "auto"
    }

    fn solve(&self, game: &Game) -> Result<HalfMatching, Error> {
        Ok(crate::half_matching(game))
    }
}

impl PairingAlgorithm for Fastest {
    fn name(&self) -> &'static str {
        "auto"
    }

    fn solve(&self, network: &Network, objective: Objective) -> Result<Pairing, Error> {
        Ok(crate::pairing(network, objective))
    }
}
