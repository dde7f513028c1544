//! Writing an edge list, and keeping a spreadsheet from running a name as a formula.

use std::borrow::Cow;
use std::io::Write;

use super::name_spelling::whole_number;
use crate::io::WriteError;
use crate::io::plumbing::output;
use crate::io::plumbing::text::clean;
use crate::io::plumbing::weight::Weight;
use crate::{Game, Player};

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
#[doc(hidden)]
pub fn csv_cell(name: &str) -> Cow<'_, str> {
    let text = if needs_guard(name) { Cow::Owned(format!("'{name}")) } else { Cow::Borrowed(name) };
    let needs_quotes = text.contains([',', ';', '|', '"', '\t', '\n', '\r'])
        || text.starts_with(['#', '%', '/', '{', ' '])
        || whole_number(&text).is_some();
    if needs_quotes { Cow::Owned(format!("\"{}\"", text.replace('"', "\"\""))) } else { text }
}

/// A name that already has apostrophes before a formula gets one more, so that removing one is always right.
fn needs_guard(name: &str) -> bool {
    let rest = name.trim_start_matches('\'');
    let is_plain_number =
        || rest.len() <= 20 && !rest.contains(['e', 'E']) && Weight::short_decimal(rest).is_some();
    rest.trim_start().starts_with(['=', '+', '-', '@']) && !is_plain_number()
}

/// The name that a cell spells.
pub(super) fn name_in(cell: &str) -> Cow<'_, str> {
    clean(cell.strip_prefix('\'').filter(|rest| needs_guard(rest)).unwrap_or(cell))
}

/// A quick test that a trimmed cell spells itself.
#[inline]
pub(super) fn is_plain(cell: &str) -> bool {
    cell.is_ascii() && !cell.starts_with('\'')
}

/// A reader numbers the players as it meets them. So each edge is written with its later player, and a player
/// who would otherwise be met too late or never gets a row of its own.
pub(in crate::io) fn write(game: &Game, out: &mut dyn Write) -> Result<(), WriteError> {
    let cells: Vec<_> = game.players().map(|player| csv_cell(game.name(player))).collect();
    let mut edges: Vec<_> = game.edges().collect();
    edges.sort_by_key(|&edge| game.ends(edge)[1]);
    writeln!(out, "u,v,weight")?;
    let mut met = 0;
    for edge in edges {
        let [u, v] = game.ends(edge).map(Player::index);
        let first_named = if u >= met && u + 1 == v { u } else { v };
        for cell in cells.get(met..first_named).unwrap_or_default() {
            writeln!(out, "{cell},,")?;
        }
        met = v + 1;
        writeln!(out, "{},{},{}", cells[u], cells[v], output::weight(game, edge)?)?;
    }
    for cell in &cells[met..] {
        writeln!(out, "{cell},,")?;
    }
    Ok(())
}
