//! What people call the two ends of an edge, in a table's header or a record's keys.

use super::weight_column::{among, words};

/// Words for the two ends of an edge, the surest first.
pub(in crate::io) const ENDS: [(&str, &str); 6] = [
    ("source src", "target dst dest destination tgt trg sink"),
    ("from von fromnodeid", "to nach tonodeid"),
    ("u", "v"),
    ("origin tail sender ego left", "destination dest head receiver recipient alter right"),
    (SIDES.0, SIDES.1),
    ("i", "j"),
];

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
        words.retain(|word| !among("id name label node vertex player", word));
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

/// Whether the headings in these places are called like the two sides of a market.
pub(in crate::io) fn are_sides<'a>(
    headings: impl Iterator<Item = &'a str> + Clone,
    ends: [usize; 2],
) -> bool {
    find_pair(headings, SIDES)
        .is_some_and(|[first, second]| ends == [first, second] || ends == [second, first])
}
