//! Lists whose two columns may be two sides of a market, and the names that tell those apart.

use super::headings::plain_ends;
use super::text::quoted;
use super::vocabulary::are_donations;
use super::weight::is_digits;
use super::words::words;
use crate::Side;
use crate::io::{Format, ReadError};

/// A name that tells one side of a market from the other: `r7`, or `row ann`.
pub(in crate::io) fn side_name(side: Side, label: &str) -> String {
    let side = if side == Side::Left { "row" } else { "column" };
    if is_digits(label) { format!("{}{label}", &side[..1]) } else { format!("{side} {label}") }
}

/// The side of a name from [`side_name`].
pub(in crate::io) fn side_of(name: &str) -> Side {
    if name.starts_with('r') { Side::Left } else { Side::Right }
}

/// Mentor 1 is probably not mentee 1, and a donation is only half an exchange, but a list does not say so.
///
/// `shared` are the names that stand in both columns, and `looped` is one that does so in a single row.
pub(in crate::io) fn refuse_shared<'a>(
    headings: [&str; 2],
    mut shared: impl Iterator<Item = &'a str>,
    looped: Option<&'a str>,
) -> Result<(), ReadError> {
    let [one, other] = headings.map(words);
    let is_one_letter = |words: &[String]| words.concat().chars().count() < 2;
    let are_siblings = is_one_letter(&one) && is_one_letter(&other)
        || one.len() > 1 && one.len() == other.len() && one[..one.len() - 1] == other[..other.len() - 1];
    let (name, format) = match headings {
        _ if are_donations(headings) => (shared.next(), Format::Donations),
        _ if plain_ends(headings.into_iter()).is_some() => return Ok(()),
        _ if are_siblings => (looped, Format::MarketList),
        _ => (looped.or_else(|| shared.find(|name| is_digits(name))), Format::MarketList),
    };
    let Some(name) = name else { return Ok(()) };
    let [name, first, second] = [name, headings[0], headings[1]].map(quoted);
    let doubt = ReadError::ambiguous(format!("{name} appears under both {first} and {second}"));
    Err(doubt.cure_as(format).cure_as(Format::EdgeList))
}
