//! `solve`, `core`, `least-core` and `nucleolus` when groups play.

use anyhow::Result;
use mg_graph::internal::counted;
use mg_graph::io::Groups;
use mg_graph::{Game, Player};
use mg_results::Command;
use mg_results::internal::{Answer, Key, Value};
use mg_solutions::{CoalitionTable, Control};

use crate::groups::as_players;

pub(super) fn answer(
    command: Command,
    game: &Game,
    groups: &Groups,
    control: &Control,
    answer: &mut Answer,
) -> Result<()> {
    let (table, best) =
        (CoalitionTable::from_groups(game, &groups.owners, control)?, mg_matching::matching(game));
    let groups = &as_players(groups, game);
    answer.say(format!("The game is played by {}.", counted(table.player_count(), "group")));
    answer.key_with(Key::Groups, || Value::players(groups, (0..table.player_count()).map(Player::new)));
    answer.best_pairing(game, &best);
    let least = match command {
        Command::Core | Command::LeastCore => table.least_core(control)?,
        _ => table.least_core_at_nucleolus(control)?,
    };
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
    Ok(())
}
