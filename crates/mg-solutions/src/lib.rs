#![doc = include_str!("../README.md")]
//!
//! A coalition is worth the heaviest matching among its players. Nothing here lists coalitions unless it says so.
//!
//! Each function matches the game afresh. To ask several questions of one game, or to watch and stop the work, use an
//! [`Analysis`]. To swap the algorithm of one step, give its [`Control`] an [`Engine`].

mod common;
mod concepts;
mod engines;
pub mod verify;

pub use common::allocation::Allocation;
pub use common::control::engine::{BalancingAlgorithm, Engine, FlowAlgorithm, SweepAlgorithm};
pub use common::control::{Control, Progress};
pub use common::error::Error;
pub use common::market::{Limits, PriceRange, Terms, Trade};
pub use common::problems::{Arc, BalancingProblem, Flow, FlowProblem};
pub use concepts::analysis::Analysis;
pub use concepts::audit::{Audit, audit};
pub use concepts::blocking_pairs::{AtMost, BlockingPairs, blocking_pairs, blocking_pairs_at_most};
pub use concepts::blocking_value::{
    BLOCKING_VALUE_ALGORITHMS, BlockingValue, BlockingValueAlgorithm, blocking_value,
};
pub use concepts::capacities::{Fixtures, b_matching, stable_fixtures};
pub use concepts::coalition_table::{Coalition, CoalitionOrder, CoalitionTable, TableLeastCore};
pub use concepts::contributions::{Contributions, Estimate, Sampling, banzhaf, shapley, shapley_with};
pub use concepts::engine_registry::{BALANCING_ALGORITHMS, FLOW_ALGORITHMS, SWEEP_ALGORITHMS};
pub use concepts::fair_matching::{FairMatching, fair_matching};
pub use concepts::fair_shares::{Rule, fair_shares};
pub use concepts::least_core::{LeastCore, least_core};
pub use concepts::market::{prices, trade};
pub use concepts::nucleolus::{NUCLEOLUS_ALGORITHMS, Nucleolus, NucleolusAlgorithm, nucleolus};
pub use concepts::nucleon::nucleon;
pub use concepts::ranges::{Ranges, core_vertices, ranges};
pub use concepts::selection::selection;
pub use concepts::stability::{Core, Stable, Subsidy, Witness, core, stable, subsidy};
#[doc(no_inline)]
pub use mg_graph::{Amount, Edge, Game, Player, Side};
#[doc(no_inline)]
pub use mg_matching::{BMatching, HalfMatching, Matching, Objective, PairSource, Selection};
