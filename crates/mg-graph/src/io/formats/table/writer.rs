//! Writing an edge list, and keeping a spreadsheet from running a name as a formula.

use std::borrow::Cow;
use std::io::Write;

use hashbrown::HashSet;

use super::numbers::whole_number;
use super::row::needs_guard;
use super::veto::names;
use crate::io::WriteError;
use crate::io::plumbing::output;
use crate::io::plumbing::vocabulary::announces_remark;
use crate::{Game, Player, Side};

/// A name as one cell of a CSV file, in quotes where it needs them.
///
/// A name that a spreadsheet would take for a formula gets an apostrophe in front, which the readers here remove.
///
/// ```
/// use mg_graph::io::csv_cell;
///
/// assert_eq!(csv_cell("=1+1"), "'=1+1");
/// assert_eq!(csv_cell("Lee, Ann"), "\"Lee, Ann\"");
/// assert_eq!(csv_cell("-7"), "-7");
/// ```
pub fn csv_cell(name: &str) -> Cow<'_, str> {
    let text = if needs_guard(name) { Cow::Owned(format!("'{name}")) } else { Cow::Borrowed(name) };
    let needs_quotes = text.contains([',', ';', '|', '"', '\t', '\n', '\r'])
        || text.starts_with(['#', '%', '/', '{', ' '])
        || whole_number(&text).is_some();
    if needs_quotes { Cow::Owned(format!("\"{}\"", text.replace('"', "\"\""))) } else { text }
}

/// The players' cells. Reading takes a name in quotes as it stands, so those are put on any that it would doubt.
fn cells(game: &Game) -> Vec<Cow<'_, str>> {
    let all = || game.players().map(|player| game.name(player));
    let twins: HashSet<_> = names::twins(all()).into_iter().flatten().collect();
    let mut is_paired = vec![false; game.player_count()];
    game.edges().flat_map(|edge| game.ends(edge)).for_each(|end| is_paired[end.index()] = true);
    let cell = |(at, name): (usize, _)| {
        let is_checked = at < names::MOST_CHECKED || at + 100 > is_paired.len();
        let is_doubtful = announces_remark(name)
            || !is_paired[at] && name.contains(' ')
            || is_checked && (twins.contains(name) || names::is_no_player(name));
        match csv_cell(name) {
            cell if is_doubtful && !cell.starts_with('"') => Cow::Owned(format!("\"{cell}\"")),
            cell => cell,
        }
    };
    all().enumerate().map(cell).collect()
}

/// A reader numbers the players as it meets them. So each edge is written with its later player, and a player
/// who would otherwise be met too late or never gets a row of its own.
pub(in crate::io) fn write(game: &Game, noun: &str, out: &mut dyn Write) -> Result<(), WriteError> {
    let cells = cells(game);
    let mut edges: Vec<_> = game.edges().collect();
    edges.sort_by_key(|&edge| game.ends(edge)[1]);
    writeln!(out, "u,v,{noun}")?;
    let alone = |player: usize, out: &mut dyn Write| match game.signed.market().map(|sides| sides[player]) {
        Some(Side::Right) => writeln!(out, ",{},", cells[player]),
        _ => writeln!(out, "{},,", cells[player]),
    };
    let mut met = 0;
    for edge in edges {
        let [u, v] = game.signed.pair(edge).map(Player::index);
        let first_named = if u >= met && u + 1 == v { u } else { u.max(v) };
        (met..first_named).try_for_each(|player| alone(player, out))?;
        met = u.max(v) + 1;
        writeln!(out, "{},{},{}", cells[u], cells[v], output::weight(game, edge)?)?;
    }
    Ok((met..cells.len()).try_for_each(|player| alone(player, out))?)
}
