//! Amounts that a command takes from a table, or from another command's result.

use mg_graph::internal::Notation;
use mg_graph::io::json::{Document, Json};
use mg_graph::io::{self, ReadError, SideTable};
use mg_graph::{Amount, Game};
use mg_solutions::Allocation;

use super::flaw::Flaw;
use super::statements::distinct_members;
use super::{CURE, evidence};
use crate::key::Key;

/// Reads a split and says how it was written. It is a table `player,payoff`, or the JSON of any command that gives one.
pub fn read_split(game: &Game, table: &mut SideTable) -> Result<(Allocation, Notation), ReadError> {
    let lack = "it holds no split; the key \"allocation\" must map each player to an amount";
    stored(table, Key::Allocation, lack, |split| evidence::allocation(game, split))
        .unwrap_or_else(|| table.payoffs(game).map(|(payoffs, notation)| (payoffs.into(), notation)))
}

/// The same for credits, which may name other groups than these: a table `group,amount`, or the JSON of the last round.
pub fn read_credits(
    groups: &[String],
    table: &mut SideTable,
) -> Result<(Vec<(String, Amount)>, Notation), ReadError> {
    let lack = "it holds no credits; give the JSON of the last fair-matching, or a table group,amount";
    stored(table, Key::Credits, lack, evidence::named_amounts).unwrap_or_else(|| table.credits(groups))
}

/// What `read` finds under a key, if the bytes are JSON.
fn stored<T>(
    &SideTable { bytes, name, .. }: &SideTable,
    key: Key,
    lack: &str,
    read: impl FnOnce(Json) -> Result<T, Flaw>,
) -> Option<Result<(T, Notation), ReadError>> {
    let text = io::decode_text(bytes, CURE).ok().filter(|text| text.trim_start().starts_with('{'))?;
    let find = || {
        let document = Document::new(&text)?;
        let members = distinct_members(document.root()?)?;
        let found = members.iter().find(|(name, amounts)| name == key.name() && amounts.is_object());
        let &(_, amounts) = found.ok_or_else(|| ReadError::invalid(lack))?;
        // We store every fraction as one, so that says nothing about the user's habits.
        let has_decimals =
            amounts.object()?.members.iter().any(|(_, it)| Notation::of(it.raw) == Notation::Decimal);
        Ok((read(amounts)?, if has_decimals { Notation::Decimal } else { Notation::Whole }))
    };
    Some(find().map_err(|flaw| match flaw {
        Flaw::Unreadable(error) => error.in_file(name),
        Flaw::Unproven(cause) => ReadError::invalid(cause).in_file(name),
    }))
}
