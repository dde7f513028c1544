//! `solve`, `core`, `least-core` and `nucleolus` when groups play.

use anyhow::Result;
use mg_graph::{Game, Player};
use mg_results::Command;
use mg_results::internal::Key;
use mg_solutions::Control;

use super::{core, fair, matching};
use crate::answer::{Answer, Value, counted};
use crate::groups::Groups;

pub(super) fn answer(
    command: Command,
    game: &Game,
    groups: &Groups,
    control: &Control,
    answer: &mut Answer,
) -> Result<()> {
    let (table, best) = (&groups.table, mg_matching::matching(game));
    answer.say(format!("The game is played by {}.", counted(table.player_count(), "group")));
    answer.key_with(Key::Groups, || Value::players(groups, (0..table.player_count()).map(Player::new)));
    matching::describe(game, &best, answer);
    let least = table.least_core(control)?;
    let is_empty = least.epsilon().is_negative();
    answer.say(core::verdict(is_empty));
    match command {
        Command::Core => {
            answer.key(Key::CoreEmpty, is_empty);
            if is_empty {
                answer.say(format!(
                    "Under any split some coalition of groups is short by {} or more.",
                    answer.show(&-least.epsilon())
                ));
                answer.no_allocation();
                answer.key(Key::Witness, Value::object([(Key::Epsilon.name(), least.epsilon().into())]));
            } else {
                answer.allocation("One stable split", groups, least.allocation());
            }
        }
        Command::LeastCore => {
            fair::describe_excess("this split", least.epsilon(), answer);
            answer.allocation("A split in the least core", groups, least.allocation());
        }
        _ => {
            fair::describe_excess("the fairest split", least.epsilon(), answer);
            if command == Command::Solve {
                answer.pairs("Who pairs up", game, best.edges());
            }
            answer.allocation("The fairest split (the nucleolus)", groups, &table.nucleolus(control)?);
        }
    }
    Ok(())
}
