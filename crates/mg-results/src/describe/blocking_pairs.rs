//! What `blocking-pairs` says.

use mg_graph::Game;
use mg_graph::internal::counted;
use mg_solutions::{AtMost, BlockingPairs};

use crate::answer::{Advice, Answer, Value};
use crate::key::Key;

impl Answer {
    /// Adds what a search for the fewest found.
    pub fn fewest_blocking_pairs(&mut self, game: &Game, found: &BlockingPairs) {
        self.best_split_found(game, found);
        if !found.is_optimal() {
            self.advise("The search was stopped", Advice::MoreTime);
        }
    }

    /// Adds whether some split has at most `most`.
    pub fn at_most(&mut self, game: &Game, most: usize, decision: &AtMost) {
        let (exists, opening, found) = match decision {
            AtMost::Yes(found) => (Some(true), "Yes: some split has", found),
            AtMost::No(found) => (Some(false), "No: no split has", found),
            AtMost::Undecided(found) => {
                (None, "Undecided: the search was stopped before it knew whether a split has", found)
            }
        };
        self.say(format!("{opening} at most {}.", counted(most, "blocking pair")));
        self.key(Key::AtMost, most);
        self.key(Key::Exists, exists);
        self.best_split_found(game, found);
    }

    fn best_split_found(&mut self, game: &Game, found: &BlockingPairs) {
        let pairs = counted(found.count(), "blocking pair");
        self.say(match found.count() {
            0 => "This split has no blocking pair: it is stable.".to_owned(),
            _ if found.is_optimal() => format!("This split has {pairs}, and none has fewer."),
            _ => {
                format!("The best split found has {pairs}. Every split has at least {}.", found.lower_bound())
            }
        });
        self.key(Key::Count, found.count());
        self.key(Key::LowerBound, found.lower_bound());
        self.key(Key::Optimal, found.is_optimal());
        self.key_with(Key::Pairs, || Value::pairs(game, found.shortfalls().iter().map(|&(edge, _)| edge)));
        self.blocking_pairs(game, found.shortfalls());
        self.allocation("The split", game, found.allocation());
    }
}
