//! The tests of `mg-results`, as one program so that they link once.

mod brute_force;
mod capacities;
mod forger;
mod pairings;
mod round_trips;
mod soundness;
