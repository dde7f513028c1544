//! Proofs of optimality by weak duality: the answer is feasible, the duals are feasible, and their values meet.

mod capacities;
mod graph;
mod matrix;
mod nest;
mod source;
mod uncovered;

use mg_graph::Amount;
pub use source::Trial;

use crate::{Fault, Objective};

fn check_gap(bound: Amount, gain: &Amount) -> Result<(), Fault> {
    if bound == *gain { Ok(()) } else { Err(Fault::Gap(bound - gain)) }
}

impl Objective {
    /// Whether an answer with this many pairs, or units, has yet to prove that no more fit.
    #[doc(hidden)]
    pub fn must_be_largest(self, size: &Amount, multiplier: &Amount) -> Result<bool, Fault> {
        match self.count() {
            Some(count) if *size > Amount::from(count) => Err(Fault::TooMany(count)),
            Some(count) => Ok(*size < Amount::from(count)),
            None if !self.wants_most_pairs() && !multiplier.is_zero() => Err(Fault::Multiplier),
            None => Ok(self.wants_most_pairs()),
        }
    }
}
