//! What the answers without a stored proof say. Those with one are in `store`.

mod audit;
mod blocking_pairs;
mod contributions;
mod grouped;
mod ranges;

pub use contributions::Concept;
pub use grouped::GroupSplit;
use mg_graph::Game;
use mg_solutions::Allocation;
pub use ranges::{Extremes, Sides};

use crate::answer::Answer;
use crate::key::Key;

impl Answer {
    /// Adds what `nucleon` says.
    pub fn nucleon(&mut self, game: &Game, allocation: &Allocation) {
        self.say(format!("The nucleon splits {}, the highest total.", self.show(&allocation.total())));
        self.key(Key::Value, allocation.total());
        self.allocation("The nucleon", game, allocation);
    }
}
