//! `solve`, `core`, `least-core` and `nucleolus` when groups play.

use mg_graph::internal::counted;
use mg_graph::{Game, Player, io};
use mg_matching::Matching;
use mg_solutions::{CoalitionTable, Control, Error, TableLeastCore};

use crate::answer::{Answer, Groups, Value};
use crate::command::Command;
use crate::key::Key;

/// The split that one of those commands gives to the groups.
pub struct GroupSplit {
    command: Command,
    groups: io::Groups,
    least: TableLeastCore,
}

impl GroupSplit {
    /// Lists the coalitions of the groups, and solves their table.
    pub fn solve(
        command: Command,
        game: &Game,
        groups: io::Groups,
        control: &Control,
    ) -> Result<Self, Error> {
        let table = CoalitionTable::from_groups(game, &groups.owners, control)?;
        let least = match command {
            Command::Core | Command::LeastCore => table.least_core(control)?,
            _ => table.least_core_at_nucleolus(control)?,
        };
        Ok(Self { command, groups, least })
    }

    /// Adds it to an answer, with a heaviest matching of the players.
    pub fn describe(&self, game: &Game, best: &Matching, answer: &mut Answer) {
        let (command, least, groups) = (self.command, &self.least, &Groups::of(&self.groups, game));
        answer.key_with(Key::Groups, || Value::players(groups, (0..groups.names.len()).map(Player::new)));
        answer.best_pairing(game, best);
        answer.say(format!("The game is played by {}.", counted(groups.names.len(), "group")));
        let is_empty = least.epsilon().is_negative();
        answer.core_verdict(is_empty);
        match command {
            Command::Core => {
                answer.key(Key::CoreEmpty, is_empty);
                if is_empty {
                    answer.say(format!(
                        "Under any split some coalition of groups is short by {} or more.",
                        answer.show(&-least.epsilon())
                    ));
                    answer.no_allocation();
                    answer.key(Key::Witness, Value::record([(Key::Epsilon, least.epsilon().into())]));
                } else {
                    answer.allocation("One stable split", groups, least.allocation());
                }
            }
            Command::LeastCore => {
                answer.least_excess("this split", least.epsilon());
                answer.allocation("A split in the least core", groups, least.allocation());
            }
            _ => {
                answer.least_excess("the fairest split", least.epsilon());
                if command == Command::Solve {
                    answer.pairs("Who pairs up", game, best.edges());
                }
                answer.allocation("The fairest split (the nucleolus)", groups, least.allocation());
            }
        }
    }
}
