//! The tests of `mg-solutions`, as one program so that they link once.

mod analysis;
mod audit;
mod blocking_pairs;
mod blocking_value;
mod capacities;
mod checkers;
mod contributions;
mod engines;
mod fair_matching;
mod known;
mod markets;
mod nucleolus;
mod nucleolus_algorithms;
mod nucleon;
mod plain_sequence;
mod ranges;
mod selections;
mod stability;
mod support;
mod tables;
