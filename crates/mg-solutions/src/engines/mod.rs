//! How answers are found, on graphs of integers. Engines use each other, but no concept and no checker.

pub(crate) mod balance;
pub(crate) mod blocking_search;
mod budget;
mod candidates;
pub(crate) mod capacities;
pub(crate) mod centre;
pub(crate) mod core_shape;
pub(crate) mod digraph;
pub(crate) mod equal_weights;
pub(crate) mod fair_matching;
pub(crate) mod lp_sequence;
pub(crate) mod market;
pub(crate) mod matchings;
pub(crate) mod min_cost_flow;
pub(crate) mod moving_coalition;
pub(crate) mod parallel;
pub(crate) mod parametric_flow;
pub(crate) mod parts;
pub(crate) mod sampling;
pub(crate) mod slacks;
pub(crate) mod solymosi_raghavan;
pub(crate) mod sweep;
mod tangent_search;
pub(crate) mod transport;
