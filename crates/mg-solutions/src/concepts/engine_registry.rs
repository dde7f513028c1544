//! The registries of the engines. Tests, `--algorithm` and the race all read them.

use mg_graph::{Game, with_graph};
use mg_matching::{HALF_MATCHING_ALGORITHMS, HalfMatching, MATCHING_ALGORITHMS, Matching};

use crate::engines::matchings::Matchings;
use crate::engines::{balance, min_cost_flow, sweep};
use crate::verify::Tightness;
use crate::{Allocation, BalancingAlgorithm, Control, Engine, Error, FlowAlgorithm, SweepAlgorithm};

/// Every algorithm for the least core of an empty core. The first is the default.
pub static SWEEP_ALGORITHMS: &[&dyn SweepAlgorithm] = &[&Sweep];

/// Every algorithm for balancing. The first is the default.
pub static BALANCING_ALGORITHMS: &[&dyn BalancingAlgorithm] =
    &[&balance::Method::Sides, &balance::Method::Tree];

/// Every algorithm for minimum-cost flow. The first is the default.
pub static FLOW_ALGORITHMS: &[&dyn FlowAlgorithm] = &[&min_cost_flow::Loads];

impl Engine {
    /// Every registered engine but the defaults.
    pub fn all() -> impl Iterator<Item = Self> {
        (MATCHING_ALGORITHMS[1..].iter().copied().map(Self::Matching))
            .chain(HALF_MATCHING_ALGORITHMS[1..].iter().copied().map(Self::HalfMatching))
            .chain(SWEEP_ALGORITHMS[1..].iter().copied().map(Self::Sweep))
            .chain(BALANCING_ALGORITHMS[1..].iter().copied().map(Self::Balancing))
            .chain(FLOW_ALGORITHMS[1..].iter().copied().map(Self::Flow))
    }
}

struct Sweep;

impl SweepAlgorithm for Sweep {
    fn name(&self) -> &'static str {
        "sweep"
    }

    fn solve(
        &self,
        game: &Game,
        (matching, half_matching): (&Matching, &HalfMatching),
        control: &Control,
    ) -> Result<(Allocation, Tightness), Error> {
        let halves = game.denominator() * 2u8;
        with_graph!(game, graph => {
            let matchings = Matchings::given(graph, game.denominator(), Some(matching.clone()), half_matching);
            let optimum = sweep::run(graph, &matchings, &halves, control)?;
            let optimum = optimum.ok_or_else(|| Error::Unsupported("the sweep needs an empty core".to_owned()))?;
            Ok((optimum.member(&halves), optimum.tightness))
        })
    }
}
