//! What the writers share: exact numerals, and the check that names will read back.

use std::io::Write;

use super::text::{clean, quoted};
use crate::io::WriteError;
use crate::numeral::decimal_places;
use crate::{Amount, Edge, Game, limits};

/// What a written file calls its weights.
pub(in crate::io) const GAINS: &str = "weight";
pub(in crate::io) const COSTS: &str = "cost";

/// It takes one of those nouns.
pub(in crate::io) type Writer = fn(&Game, &str, &mut dyn Write) -> Result<(), WriteError>;

/// Refuses a name that a reader would change.
pub(in crate::io) fn check_names(game: &Game) -> Result<(), WriteError> {
    match game.players().map(|player| game.name(player)).find(|name| name.is_empty() || clean(name) != *name)
    {
        Some(name) => Err(WriteError::Unrepresentable(format!(
            "the name {} would not read back, as it is empty or has stray spaces or loose accents; rename the player",
            quoted(name)
        ))),
        None => Ok(()),
    }
}

/// An amount as a decimal if that is exact, and as a fraction otherwise.
pub(in crate::io) fn numeral(amount: &Amount) -> String {
    amount.exact_decimal().unwrap_or_else(|| amount.to_string())
}

/// An edge's weight as a text that reads back exactly.
pub(in crate::io) fn weight(game: &Game, edge: Edge) -> Result<String, WriteError> {
    let amount = game.weight(edge);
    let text = numeral(&amount);
    if text.len() <= limits::DIGITS {
        return Ok(text);
    }
    let short = text.split('/').map(with_exponent).collect::<Vec<_>>().join("/");
    [text, short]
        .into_iter()
        .find(|text| text.parse() == Ok(amount.clone()))
        .ok_or_else(|| unwritable(game, edge, &format!("has more than {} digits; round it", limits::DIGITS)))
}

/// Trades the zeros at either end of a decimal for an exponent.
fn with_exponent(decimal: &str) -> String {
    let most = limits::EXPONENT as usize;
    if let Some(fraction) = decimal.strip_prefix("0.") {
        let shift = (fraction.len() - fraction.trim_start_matches('0').len() + 1).min(most);
        let (first, rest) = fraction[shift - 1..].split_at(1);
        format!("{first}{}{rest}e-{shift}", if rest.is_empty() { "" } else { "." })
    } else {
        let zeros = (decimal.len() - decimal.trim_end_matches('0').len()).min(most);
        format!("{}e+{zeros}", &decimal[..decimal.len() - zeros])
    }
}

/// An edge whose weight has no exact decimal, such as 1/3.
pub(in crate::io) fn first_fraction(game: &Game) -> Option<Edge> {
    if decimal_places(game.denominator()).is_some() {
        return None;
    }
    game.edges().find(|&edge| decimal_places(game.weight(edge).0.denominator()).is_none())
}

/// Refuses fractions, for a format in which other programs would read `1/3` as 1.
pub(in crate::io) fn require_decimals(game: &Game, format: &str) -> Result<(), WriteError> {
    first_fraction(game).map_or(Ok(()), |edge| {
        let cause =
            format!("is a fraction that {format} cannot hold exactly; write csv, gml, graphml or json");
        Err(unwritable(game, edge, &cause))
    })
}

fn unwritable(game: &Game, edge: Edge, cause: &str) -> WriteError {
    let [u, v] = game.ends(edge).map(|end| quoted(game.name(end)));
    WriteError::Unrepresentable(format!("the weight of {u} and {v} {cause}"))
}
