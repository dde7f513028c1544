//! Reading one value for each player of a game.

use crate::io::ReadError;
use crate::io::formats::table::layout::{Layout, PerPlayer};
use crate::io::formats::table::row::Row;
use crate::io::formats::table::writer;
use crate::io::plumbing::text::{clean, counted, quoted};
use crate::{Game, Player};

/// The values in the game's order. `noun` says what they are.
pub(in crate::io::formats::table) fn per_player<T>(
    layout: &Layout<PerPlayer>,
    game: &Game,
    noun: &str,
    mut value: impl FnMut(&Row, usize) -> Result<T, ReadError>,
) -> Result<Vec<T>, ReadError> {
    let shape = &layout.shape;
    let mut found: Vec<Option<(T, usize)>> = game.players().map(|_| None).collect();
    let (mut rows, mut row) = (layout.data(), Row::default());
    while rows.advance(&mut row)? {
        let name = row.get(shape.player);
        let fault =
            |cause: String| row.blame(shape.player, ReadError::invalid(format!("{} {cause}", quoted(name))));
        let player = find(game, name)
            .ok_or_else(|| fault("is not a player of the game; check its spelling".to_owned()))?;
        if let Some((_, line)) = found[player.index()] {
            return Err(fault(format!("already has a {noun} on line {line}; remove one")));
        }
        if row.cells.len() > shape.width {
            let cause =
                format!("this row has more cells than the others; quote a {noun} that holds the delimiter");
            return Err(row.blame(shape.width, ReadError::invalid(cause)));
        }
        found[player.index()] = Some((value(&row, shape.value)?, row.line));
    }
    let mut missing = game.players().filter(|player| found[player.index()].is_none());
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
    Ok(found.into_iter().flatten().map(|(value, _)| value).collect())
}

/// The player whom a cell names.
pub(in crate::io::formats::table) fn find(game: &Game, cell: &str) -> Option<Player> {
    game.player(&writer::name_in(cell)).or_else(|| game.player(&clean(cell))).or_else(|| game.player(cell))
}
