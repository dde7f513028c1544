//! Names that may be other spellings of one player, or no player at all.

use std::borrow::Cow;

use hashbrown::HashMap;
use unicode_normalization::UnicodeNormalization;

use crate::io::plumbing::text::{listed, quoted};
use crate::io::plumbing::vocabulary::names_summary;
use crate::io::plumbing::weight::{is_digits, is_placeholder};
use crate::io::plumbing::words::without_accents;
use crate::io::{ReadError, Setting};

/// Slips of the hand are looked for among this many names, since larger files are written by programs.
pub const MOST_CHECKED: usize = 10_000;
const MOST_TOLD: usize = 30;

/// The doubts on the names of each side, but for those that are settled.
pub fn doubts(
    sides: &[Vec<&str>],
    is_stranger: impl Fn(&str) -> bool,
    is_settled: impl Fn(&str) -> bool,
) -> Vec<ReadError> {
    let twins = sides.iter().flat_map(|side| twins(side.iter().copied()));
    let twins = Vec::from_iter(twins.filter(|twins| !twins.iter().any(|name| is_settled(name))));
    let strangers = sides.iter().flatten().copied().filter(|name| is_stranger(name) && !is_settled(name));
    let strangers = Vec::from_iter(strangers.take(MOST_TOLD));
    let each = |setting: fn(String) -> Setting| strangers.iter().map(move |&name| setting(name.to_owned()));
    let on_strangers = strangers.first().map(|_| {
        let cause = format!(
            "{} may stand for a total or a missing name, and be no player",
            listed(strangers.clone())
        );
        ReadError::ambiguous(cause).cure(each(Setting::Skip), "if so").cure(each(Setting::Keep), "if not")
    });
    doubt_on_twins(&twins, "player").into_iter().chain(on_strangers).collect()
}

pub fn doubt_on_twins(twins: &[[&str; 2]], noun: &str) -> Option<ReadError> {
    let [first, second] = twins.first()?.map(quoted);
    let more = if twins.len() > 1 { format!(", as do {} more", twins.len() - 1) } else { String::new() };
    let cause = format!(
        "{first} and {second} differ only in letter case, accents, spacing, punctuation or leading zeros{more}"
    );
    let kept = twins.iter().take(MOST_TOLD).map(|&[_, name]| Setting::Keep(name.to_owned()));
    Some(ReadError::ambiguous(format!("{cause}; spell each {noun} one way")).cure(kept, "if they are two"))
}

/// The names that differ only in letter case, spacing, punctuation or leading zeros from an earlier one, each after that
/// one; and those with accents, each after any that lacks them all.
pub fn twins<'n>(names: impl Iterator<Item = &'n str>) -> Vec<[&'n str; 2]> {
    let mut seen = HashMap::new();
    let names = Vec::from_iter(names.take(MOST_CHECKED));
    let twin = |&name| Some([*seen.entry(folded(name)?).or_insert(name), name]).filter(|it| it[0] != name);
    let mut twins = Vec::from_iter(names.iter().filter_map(twin));
    for &name in names.iter().filter(|name| !name.is_ascii()) {
        let key =
            folded(&without_accents(name)).filter(|key| key.is_ascii() && Some(key) != folded(name).as_ref());
        twins.extend(key.and_then(|key| seen.get(&key)).map(|&plain| [plain, name]));
    }
    twins
}

/// A name's letters and digits, unless that is one letter. Signs keep their place in a number.
fn folded(name: &str) -> Option<String> {
    let (mut folded, mut sign) = (String::with_capacity(name.len()), None);
    let plain = if name.is_ascii() { Cow::Borrowed(name) } else { name.nfkc().collect() };
    for c in plain.chars() {
        if !c.is_alphanumeric() && (c.is_ascii() || c.is_whitespace() || matches!(c, '\u{2000}'..='\u{206f}'))
        {
            sign = sign.or(Some(c));
            continue;
        }
        let is_in_number =
            c.is_numeric() && folded.chars().last().map_or(sign == Some('-'), char::is_numeric);
        folded.extend(sign.take().filter(|_| is_in_number).into_iter().chain(c.to_lowercase()));
    }
    // A spreadsheet turns 007 into 7.
    if !folded.is_empty() && is_digits(&folded) {
        return Some(folded.trim_start_matches('0').to_owned());
    }
    folded.chars().nth(1).is_some().then_some(folded)
}

/// Whether a name is what stands for a missing value, or for a total. Nan and Na are people, and `sum1` is one of a series.
pub fn is_no_player(name: &str) -> bool {
    !name.is_empty() && name != "+" && is_placeholder(name) && !matches!(name, "Nan" | "Na")
        || name.len() > 2 && (!name.ends_with(char::is_numeric) || name.contains(' ')) && names_summary(name)
}
