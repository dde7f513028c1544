//! What people call the two ends of an edge, in a table's header or a record's keys.

use hashbrown::HashSet;

use super::text::quoted;
use super::weight::is_digits;
use super::weight_column::{among, words};
use crate::io::ReadError;

/// Words for the two ends of an edge, the surest first.
pub(in crate::io) const ENDS: [(&str, &str); 7] = [
    ("source src", "target dst dest destination tgt trg sink"),
    ("from von fromnodeid", "to nach tonodeid"),
    ("u", "v"),
    ("origin tail sender ego left", "destination dest head receiver recipient alter right"),
    (SIDES.0, SIDES.1),
    DONATIONS,
    ("i", "j"),
];

/// Words for the two ends of a transplant.
const DONATIONS: (&str, &str) = ("donor giver", "recipient patient receiver candidate");

/// Words for the two sides of a market.
pub(in crate::io) const SIDES: (&str, &str) = (
    "buyer bidder worker employee applicant student doctor agent user man men row",
    "seller item object house firm employer job task school hospital project woman women col column",
);

/// Words for a player that do not say which end it is.
pub(in crate::io) const PLAYERS: &str = "player node vertex name label person partner friend id agent member actor author character \
    team country pair user spieler knoten joueur";

/// A heading without the words that only say "this is an identifier".
pub(in crate::io) fn stem(heading: &str) -> Vec<String> {
    let mut words = words(heading);
    if words.len() > 1 {
        words.retain(|word| !among("id name label node vertex player pair", word));
    }
    words
}

/// The places of the headings that are among the first and the second of these words.
pub(in crate::io) fn find_pair<'a>(
    headings: impl Iterator<Item = &'a str> + Clone,
    (first, second): (&str, &str),
) -> Option<[usize; 2]> {
    let find = |list| {
        headings.clone().take(100).position(|text| matches!(&stem(text)[..], [word] if among(list, word)))
    };
    Some([find(first)?, find(second)?])
}

/// The places of the headings that mark the ends of an edge.
pub(in crate::io) fn named_ends<'a>(headings: impl Iterator<Item = &'a str> + Clone) -> Option<[usize; 2]> {
    ENDS.into_iter().find_map(|pair| find_pair(headings.clone(), pair)).or_else(|| numbered_pair(headings))
}

/// Two headings such as `node1` and `node2`, or `Player A` and `Player B`, where there is no third.
fn numbered_pair<'a>(headings: impl Iterator<Item = &'a str>) -> Option<[usize; 2]> {
    let headings: Vec<_> = headings.take(100).map(words).collect();
    let find = |stem: &str, suffix: &str| headings.iter().position(|words| *words == [stem, suffix]);
    headings.iter().filter_map(|words| words.first()).filter(|stem| among(PLAYERS, stem)).find_map(|stem| {
        [["1", "2", "3"], ["a", "b", "c"]].into_iter().find_map(|[first, second, third]| {
            Some([find(stem, first)?, find(stem, second)?]).filter(|_| find(stem, third).is_none())
        })
    })
}

/// Whether two headings are among these words, in either order.
pub(in crate::io) fn are_pair(headings: [&str; 2], words: (&str, &str)) -> bool {
    find_pair(headings.into_iter(), words).is_some()
}

/// Buyer 1 and seller 1 are probably two players, and a donation is only half an exchange, but a list does not say so.
/// This gives the first of its pairs that raises such a doubt, and the refusal.
pub(in crate::io) fn doubt_of_kind<'a>(
    headings: [&str; 2],
    mut pairs: impl Iterator<Item = [&'a str; 2]> + Clone,
) -> Option<(usize, ReadError)> {
    // In a kidney pool, a player is a pair.
    let is_donations = are_pair(headings, DONATIONS)
        || headings.iter().all(|it| words(it).iter().any(|word| word == "pair"));
    let cure = if is_donations {
        "--input-format donations if a pair needs a donation each way, or --input-format edges if each one is a pair"
    } else if are_pair(headings, SIDES) {
        "--input-format market-list if those are two players, or --input-format edges if they are one"
    } else {
        return None;
    };
    let is_telling = |name: &&str| is_digits(name) || is_donations && !name.is_empty();
    let left: HashSet<_> = pairs.clone().map(|[name, _]| name).filter(is_telling).collect();
    let (place, [_, shared]) = pairs.by_ref().enumerate().find(|(_, [_, name])| left.contains(name))?;
    let [name, first, second] = [shared, headings[0], headings[1]].map(quoted);
    Some((place, ReadError::ambiguous(format!("{name} appears under both {first} and {second}; use {cure}"))))
}
