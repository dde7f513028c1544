//! What every way of solving a program offers.

use crate::program::{Answer, Program};

/// A way to an exact answer.
pub trait Method {
    /// Solves a program whose variables all have room between their bounds, or gives up.
    ///
    /// `hint` lists constraints that are likely to be tight at an optimum, likeliest first. A method may
    /// start from it, and may leave a better one for the next method.
    fn solve(&mut self, program: &Program, hint: &mut Vec<usize>) -> Option<Answer>;
}
