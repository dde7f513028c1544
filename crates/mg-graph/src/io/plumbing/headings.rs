//! The few headings that are the format. They count as structure, and so may choose a reading.

use super::words::{among, is_one_of, words};

/// The two ends of an edge, among one set of players.
const ENDS: [[&str; 2]; 3] =
    [["source src", "target dst dest destination tgt trg"], ["from von", "to nach"], ["u", "v"]];

/// The same, where the two may well be of different kinds.
const ROLES: [[&str; 2]; 3] = [["buyer", "seller"], ["donor", "recipient"], ["i", "j"]];

/// Words for a player that a number or a letter makes one end, as in `node1` and `Player B`.
const PLAYERS: &str = "player node vertex name person partner id agent member actor author character team country \
    pair user spieler knoten joueur";

/// The places of the first headings that are among the first and the second of these words.
pub(in crate::io) fn find_pair<'a>(
    headings: impl Iterator<Item = &'a str>,
    lists: [&str; 2],
) -> Option<[usize; 2]> {
    let stem = |heading| {
        let mut words = words(heading);
        words.retain(|word| !among("id name label node vertex player pair", word));
        words.join(" ")
    };
    let stems: Vec<_> = headings.take(100).map(stem).collect();
    let [first, second] =
        lists.map(|list| stems.iter().position(|stem| !stem.is_empty() && among(list, stem)));
    Some([first?, second?])
}

/// The places of the headings that mark the ends of an edge among one set of players.
pub(in crate::io) fn plain_ends<'a>(headings: impl Iterator<Item = &'a str> + Clone) -> Option<[usize; 2]> {
    ENDS.into_iter().find_map(|pair| find_pair(headings.clone(), pair)).or_else(|| numbered_pair(headings))
}

/// The places of the headings that mark the ends of an edge.
pub(in crate::io) fn named_ends<'a>(headings: impl Iterator<Item = &'a str> + Clone) -> Option<[usize; 2]> {
    plain_ends(headings.clone())
        .or_else(|| ROLES.into_iter().find_map(|pair| find_pair(headings.clone(), pair)))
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

/// How surely a heading is that of the weight: 0 for `weight`, and 1 for what stands in its place.
pub(in crate::io) fn weight_rank(heading: &str) -> Option<usize> {
    ["weight weights edgeweight", "value score w"].iter().position(|list| is_one_of(heading, list))
}

/// Whether a heading is that of row numbers, such as `ID`, `#` or what pandas calls its index.
pub(in crate::io) fn is_index(heading: &str) -> bool {
    matches!(heading, "#" | "№")
        || is_one_of(heading, "id no nr code ref index idx edgeid rowid suid osmid unnamed0")
}

/// Like [`is_index`], or a heading such as `Student ID`.
pub(in crate::io) fn is_id(heading: &str) -> bool {
    is_index(heading)
        || heading.ends_with('#') && heading.len() > 2
        || words(heading).last().is_some_and(|last| among("id no nr number", last))
}

/// Whether a heading has a word for a choice.
pub(in crate::io) fn is_choice(heading: &str) -> bool {
    const WORDS: &str = "choice choices wish pick preference preferences pref wahl wunsch choix voeu voeux vœu vœux keuze scelta";
    let words = words(heading);
    words.iter().any(|word| among(WORDS, word))
        && !words.last().is_some_and(|last| among("comment comments reason", last))
}

/// The place in an order that a text such as `Choice 2`, `2nd choice` or `Second choice` names.
pub(in crate::io) fn ordinal(text: &str) -> Option<usize> {
    const SPELT: &str = "first second third fourth fifth sixth seventh eighth ninth tenth";
    let words = words(text);
    // A form repeats its question, numbers and all, before the part that differs.
    let spelt = words.iter().rev().find_map(|word| Some(SPELT.split(' ').position(|it| it == word)? + 1));
    let suffixed = words.windows(2).rev().find(|pair| among("st nd rd th", &pair[1]));
    let suffixed = suffixed.and_then(|pair| pair[0].parse().ok());
    match text.strip_suffix(']').and_then(|rest| rest.rsplit_once('[')) {
        Some((_, inside)) => ordinal(inside),
        None => suffixed.or(spelt).or_else(|| words.iter().rev().find_map(|word| word.parse().ok())),
    }
}

/// Whether two or more headings are like `Choice 1` and `Choice 2`.
pub(in crate::io) fn are_choices<'a>(headings: impl Iterator<Item = &'a str>) -> bool {
    headings.take(1_000).filter(|it| is_choice(it) && ordinal(it).is_some()).count() > 1
}

/// Whether a heading is that of a coordinate, such as `x` or `x1`.
pub(in crate::io) fn is_axis(heading: &str) -> bool {
    is_one_of(heading.trim_end_matches(|c: char| c.is_ascii_digit()), "x y z")
        || axis_of_sphere(heading).is_some()
}

/// 0 for the heading of a latitude, and 1 for that of a longitude.
pub(in crate::io) fn axis_of_sphere(heading: &str) -> Option<usize> {
    let words = words(heading);
    [
        "lat latitude latitud latitudine intptlat breite breitengrad",
        "lon long lng longitude longitud longitudine intptlon intptlong länge längengrad",
    ]
    .iter()
    .position(|list| words.iter().any(|word| among(list, word)))
}

/// Whether a column of points has this heading over their names, even if those are numbers.
pub(in crate::io) fn names_rows(heading: &str) -> bool {
    is_id(heading) || is_one_of(heading, "name label player point node")
}
