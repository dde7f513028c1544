//! Why a command does not take a flag that others do.

use clap::error::{ContextKind, ErrorKind};

/// The reason, if that is the mistake.
pub fn of(mistake: &clap::Error) -> Option<String> {
    let flag =
        mistake.get(ContextKind::InvalidArg).filter(|_| mistake.kind() == ErrorKind::UnknownArgument)?;
    Some(match &*flag.to_string() {
        "--minimize" | "--minimise" | "--most-pairs" => format!(
            "{flag} goes only after `matching`, `verify`, `inspect` or `convert`. In a game, players share what their pairs earn and may \
             always stay single, so nobody bears a cost or must be paired; use `mgame matching {flag}`, or write what \
             each pair saves as its weight"
        ),
        "--capacities" => format!(
            "{flag} goes only after `stable`, `matching` or `verify`. With several partners, coalitions of any size can \
             block, so even testing whether a split is in the core is NP-hard, and so is the nucleolus; use `mgame stable \
             {flag}` for payments that no two players would leave"
        ),
        _ => return None,
    })
}
