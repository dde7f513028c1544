//! What `solve`, `nucleolus` and `least-core` say.

use mg_graph::{Amount, Game};
use mg_matching::Matching;
use mg_solutions::{Allocation, LeastCore, Nucleolus};

use crate::answer::{Answer, Names};
use crate::command::Command;
use crate::key::Key;

/// A member of the least core, whichever algorithm found it.
#[allow(missing_docs)]
pub struct FairSplit<'a> {
    pub matching: &'a Matching,
    pub allocation: &'a Allocation,
    pub epsilon: &'a Amount,
}

impl<'a> FairSplit<'a> {
    pub(super) fn of_nucleolus(fair: &'a Nucleolus) -> Self {
        Self { matching: fair.matching(), allocation: fair.allocation(), epsilon: fair.epsilon() }
    }

    pub(super) fn of_least_core(least: &'a LeastCore) -> Self {
        Self { matching: least.matching(), allocation: least.allocation(), epsilon: least.epsilon() }
    }

    /// Adds it to the answer of one of the three commands.
    pub fn describe(&self, command: Command, game: &Game, answer: &mut Answer) {
        let value = &game.worth(self.matching.value());
        let title = match command {
            Command::Solve => {
                answer.key(Key::Players, game.player_count());
                answer.key(Key::Edges, game.edge_count());
                answer.best_pairing(game, self.matching);
                answer.core_verdict(self.epsilon.is_negative());
                answer.least_excess("the fairest split", self.epsilon);
                answer.pairs("Who pairs up", game, self.matching.edges());
                "The fairest split (the nucleolus)"
            }
            Command::LeastCore => {
                answer.key(Key::Value, value);
                answer.say(format!(
                    "The least-core value is {}, in splitting {}, the highest total.",
                    answer.show(self.epsilon),
                    answer.show(value)
                ));
                answer.least_excess("this split", self.epsilon);
                "A split in the least core"
            }
            _ => {
                answer.key(Key::Value, value);
                answer.say(format!("The nucleolus splits {}, the highest total.", answer.show(value)));
                answer.least_excess("it", self.epsilon);
                "The nucleolus"
            }
        };
        answer.allocation(title, game, self.allocation);
    }
}
