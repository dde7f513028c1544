//! Names that may be other spellings of one player, or no player at all.

use hashbrown::HashMap;
use unicode_normalization::UnicodeNormalization;

use crate::io::plumbing::text::{listed, quoted};
use crate::io::plumbing::vocabulary::names_summary;
use crate::io::plumbing::weight::is_placeholder;
use crate::io::{ReadError, Setting};

/// Slips of the hand are looked for among this many names, since larger files are written by programs.
pub(in crate::io::formats::table) const MOST_CHECKED: usize = 10_000;
const MOST_TOLD: usize = 30;

/// The names that differ only in letter case, spacing or punctuation from an earlier one, each after that one.
pub(in crate::io::formats::table) fn twins<'n>(names: impl Iterator<Item = &'n str>) -> Vec<[&'n str; 2]> {
    let mut seen = HashMap::new();
    let twin =
        |name| Some([*seen.entry(folded(name)?).or_insert(name), name]).filter(|[first, _]| *first != name);
    names.take(MOST_CHECKED).filter_map(twin).collect()
}

/// A name's letters and digits, unless it has only one. Signs keep their place in a number.
fn folded(name: &str) -> Option<String> {
    let (mut folded, mut sign) = (String::with_capacity(name.len()), None);
    let add = |c: char| {
        let is_in_number =
            |sign: &char| c.is_numeric() && folded.chars().last().map_or(*sign == '-', char::is_numeric);
        match c.is_alphanumeric()
            || !c.is_ascii() && !c.is_whitespace() && !matches!(c, '\u{2000}'..='\u{206f}')
        {
            true => {
                let kept = sign.take().filter(is_in_number);
                folded.extend(kept.into_iter().chain(c.to_lowercase()));
            }
            false => sign = sign.or(Some(c)),
        }
    };
    if name.is_ascii() {
        name.chars().for_each(add)
    } else {
        name.nfkc().for_each(add)
    }
    (folded.chars().nth(1).is_some()).then_some(folded)
}

/// Whether a name is what stands for a missing value, or for a total.
pub(in crate::io::formats::table) fn is_no_player(name: &str) -> bool {
    name.len() > 1 && is_placeholder(name)
        || name.len() > 2 && !name.ends_with(char::is_numeric) && names_summary(name)
}

pub(in crate::io::formats::table) fn doubt_on_twins(twins: &[[String; 2]], noun: &str) -> Option<ReadError> {
    let [first, second] = twins.first()?.each_ref().map(|name| quoted(name));
    let more = if twins.len() > 1 { format!(", as do {} more", twins.len() - 1) } else { String::new() };
    let cause = format!(
        "{first} and {second} differ only in letter case, spacing or punctuation{more}; spell each {noun} one way"
    );
    let kept = twins.iter().take(MOST_TOLD).map(|[_, name]| Setting::Keep(name.clone()));
    Some(ReadError::ambiguous(cause).cure(kept, "if they are two"))
}

pub(in crate::io::formats::table) fn doubt_on_strangers(names: &[String]) -> Option<ReadError> {
    let each = |setting: fn(String) -> Setting| names.iter().take(MOST_TOLD).cloned().map(setting);
    let cause = format!(
        "{} may stand for a total or a missing name, and be no player",
        listed(names.iter().map(String::as_str))
    );
    names.first().map(|_| {
        ReadError::ambiguous(cause).cure(each(Setting::Skip), "if so").cure(each(Setting::Keep), "if not")
    })
}
