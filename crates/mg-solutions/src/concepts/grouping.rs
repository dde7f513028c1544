//! Groups that own the players. A group is numbered as the player of the game among groups that it is.

use mg_graph::internal::Lists;
use mg_graph::{Game, Player, limits};

use crate::Error;

/// How many groups there are, if each player has one.
pub(super) fn group_count(game: &Game, groups: &[usize]) -> Result<usize, Error> {
    if groups.len() != game.player_count() {
        return Err(Error::WrongLength { expected: game.player_count(), found: groups.len() });
    }
    Ok(groups.iter().max().map_or(0, |last| last.saturating_add(1)))
}

/// Each group's players.
pub(super) fn members(groups: &[usize], count: usize) -> Result<Lists<Player, Player>, Error> {
    Error::limit("the groups", count, limits::PLAYERS, "number them from 0")?;
    Ok(Lists::group(
        count,
        groups.iter().zip(0..).map(|(&group, player)| (Player::new(group), Player::new(player))),
    ))
}
