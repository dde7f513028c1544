//! The words of a heading or a name.

use unicode_normalization::UnicodeNormalization;

pub(in crate::io) fn without_accents(name: &str) -> String {
    name.nfd().filter(|c| !matches!(c, '\u{300}'..='\u{36f}')).collect()
}

/// The words of a name in lower case: `Edge weight (kg)` and `edgeWeight_kg` both have three.
pub(in crate::io) fn words(name: &str) -> Vec<String> {
    let mut words: Vec<String> = Vec::new();
    let mut previous = ' ';
    for c in name.chars().take(200) {
        let continues = previous.is_alphanumeric()
            && previous.is_numeric() == c.is_numeric()
            && !(previous.is_lowercase() && c.is_uppercase());
        match words.last_mut() {
            _ if !c.is_alphanumeric() => {}
            Some(word) if continues => word.extend(c.to_lowercase()),
            _ => words.push(c.to_lowercase().collect()),
        }
        previous = c;
    }
    words
}

/// Whether a list of words, separated by spaces, has this one.
pub(in crate::io) fn among(list: &str, word: &str) -> bool {
    let is_whole = |(start, _): (usize, &str)| {
        let is_border = |byte: Option<&u8>| byte.is_none_or(|&byte| byte == b' ');
        is_border(list.as_bytes()[..start].last()) && is_border(list.as_bytes().get(start + word.len()))
    };
    !word.contains(' ') && list.contains(word) && list.match_indices(word).any(is_whole)
}

/// Whether a name has any word of a list, perhaps in the plural.
pub(in crate::io) fn mentions(name: &str, list: &str) -> bool {
    let is_listed = |word: &str| !word.is_empty() && among(list, word);
    words(name)
        .iter()
        .any(|word| is_listed(word) || word.len() > 3 && word.strip_suffix('s').is_some_and(is_listed))
}

/// Whether a name is one of a list, but for its case, spaces and punctuation.
pub(in crate::io) fn is_one_of(name: &str, list: &str) -> bool {
    name.len() < 30 && Some(words(name).concat()).is_some_and(|word| !word.is_empty() && among(list, &word))
}

/// Whether a name is the one that the user typed.
pub(in crate::io) fn same_name(name: &str, typed: &str) -> bool {
    name.trim().to_lowercase() == typed.trim().to_lowercase()
}

/// What the labels of one series share: `Lot 1` and `Lot 2`, `A` and `B`, or `Job A` and `Job B`.
pub(in crate::io) fn series(label: &str) -> Option<String> {
    let mut words = words(label);
    let last = words.pop()?;
    let kind =
        if last.starts_with(char::is_numeric) { "1" } else { (last.chars().count() == 1).then_some("a")? };
    Some(words.join(" ") + " " + kind)
}
