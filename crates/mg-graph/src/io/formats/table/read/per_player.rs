//! Reading one value for each player of a game.

use crate::io::ReadError;
use crate::io::formats::table::layout::{Layout, PerPlayer};
use crate::io::formats::table::row::Row;
use crate::io::formats::table::writer;
use crate::io::plumbing::text::{clean, counted, quoted};
use crate::{Player, SignedGame};

/// The values in the game's order, of which none may be missing. `noun` says what they are.
pub(in crate::io::formats::table) fn per_player<T>(
    layout: &Layout<PerPlayer>,
    game: &SignedGame,
    noun: &str,
    value: impl FnMut(&Row, usize) -> Result<T, ReadError>,
) -> Result<Vec<T>, ReadError> {
    let found = listed(layout, game, noun, value)?;
    let mut missing = (0..found.len()).filter(|&player| found[player].is_none());
    if let Some(first) = missing.next() {
        let others = match missing.count() {
            0 => String::new(),
            count => format!(" and {}", counted(count, "other player")),
        };
        let name = quoted(game.name(first));
        return Err(ReadError::invalid(format!(
            "there is no {noun} for {name}{others}; give every player a row"
        )));
    }
    Ok(found.into_iter().flatten().collect())
}

/// The value of each player that has a row.
pub(in crate::io::formats::table) fn listed<T>(
    layout: &Layout<PerPlayer>,
    game: &SignedGame,
    noun: &str,
    mut value: impl FnMut(&Row, usize) -> Result<T, ReadError>,
) -> Result<Vec<Option<T>>, ReadError> {
    let article = if noun.starts_with(['a', 'e', 'i', 'o', 'u']) { "an" } else { "a" };
    let shape = &layout.shape;
    let mut found: Vec<Option<(T, usize)>> = (0..game.network().player_count()).map(|_| None).collect();
    let (mut rows, mut row) = (layout.data(), Row::default());
    while rows.advance(&mut row)? {
        let name = row.get(shape.player);
        let fault =
            |cause: String| row.blame(shape.player, ReadError::invalid(format!("{} {cause}", quoted(name))));
        let player = find(game, name)
            .ok_or_else(|| fault("is not a player of the game; check its spelling".to_owned()))?;
        if let Some((_, line)) = found[player.index()] {
            return Err(fault(format!("already has {article} {noun} on line {line}; remove one")));
        }
        if row.cells.len() > shape.width {
            let cause = format!(
                "this row has more cells than the others; quote {article} {noun} that holds the delimiter"
            );
            return Err(row.blame(shape.width, ReadError::invalid(cause)));
        }
        found[player.index()] = Some((value(&row, shape.value)?, row.line));
    }
    Ok(found.into_iter().map(|found| found.map(|(value, _)| value)).collect())
}

/// The player whom a cell names.
pub(in crate::io::formats::table) fn find(game: &SignedGame, cell: &str) -> Option<Player> {
    let player = game.player(&writer::name_in(cell)).or_else(|| game.player(&clean(cell)));
    player.or_else(|| game.player(cell)).map(Player::new)
}
