//! What users ask: one module for each solution concept, with its answer and the calls that give it.
//!
//! A concept has engines find its answer, and checkers prove it.

pub(crate) mod analysis;
pub(crate) mod audit;
pub(crate) mod blocking_pairs;
pub(crate) mod blocking_value;
pub(crate) mod capacities;
pub(crate) mod coalition_table;
pub(crate) mod contributions;
pub(crate) mod engine_registry;
pub(crate) mod fair_matching;
pub(crate) mod fair_shares;
mod grouping;
pub(crate) mod least_core;
pub(crate) mod market;
pub(crate) mod nucleolus;
pub(crate) mod nucleon;
pub(crate) mod ranges;
pub(crate) mod selection;
pub(crate) mod stability;
