//! Names in a table that may be other spellings of one player, or no player at all.

use hashbrown::HashMap;

use crate::io::plumbing::text::quoted;
use crate::io::plumbing::weight::{Weight, is_digits, is_placeholder};
use crate::names::Names;

/// Slips of the hand are looked for among this many players, since larger files are written by programs.
const MOST_CHECKED: usize = 10_000;

/// The whole number that a name spells as a float, such as `7.0` or `7e+00`, or in full-width digits.
pub(super) fn whole_number(name: &str) -> Option<String> {
    if !name.contains(|c| matches!(c, '.' | '+' | '０'..='９')) {
        return None;
    }
    let number = Weight::from_plain(&super::numbers::bare(name)).ok()?.whole()?;
    (!name.starts_with('+')).then(|| number.to_string())
}

/// pandas turns a column of whole numbers into floats once it has a gap, so that 7 and 7.0 are one player.
pub(super) fn has_float_names(names: &Names) -> bool {
    !names.are_small_numbers()
        && !names.iter().all(is_digits)
        && names.iter().all(|name| is_digits(name) || whole_number(name).is_some())
}

/// Notes on names that are probably mistakes.
pub(super) fn doubts<'n>(names: impl Iterator<Item = &'n str>, noun: &str) -> Vec<String> {
    let names: Vec<_> = names.take(MOST_CHECKED).collect();
    let mut seen = HashMap::new();
    let twins = names.iter().copied().filter(|name| name.len() > 1).find_map(|name| {
        let [first, second] = [seen.insert(name.to_lowercase(), name)?, name].map(quoted);
        Some(format!("{first} and {second} differ only in letter case, and were read as two {noun}s"))
    });
    let missing = names.iter().copied().find(|name| is_placeholder(name));
    let missing =
        missing.map(|name| format!("{} looks like a missing value, and was read as a {noun}", quoted(name)));
    twins.into_iter().chain(missing).collect()
}
