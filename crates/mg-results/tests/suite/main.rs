//! The tests of `mg-results`, as one program so that they link once.

mod brute_force;
mod capacities;
mod forger;
mod pairings;
mod questions;
mod round_trips;
mod soundness;
mod terms;
