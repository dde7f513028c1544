//! What people call the columns of an edge list.

use super::row::Row;
use crate::io::plumbing::weight::looks_numeric;
use crate::io::plumbing::weight_column::{among, rank, words};

/// How many rows of titles may stand above a header.
pub(super) const MOST_TITLES: usize = 50;

/// Words for the two ends of an edge, the surest first.
const ENDS: [(&str, &str); 6] = [
    ("source src", "target dst dest destination tgt trg sink"),
    ("from von fromnodeid", "to nach tonodeid"),
    ("u", "v"),
    ("origin tail sender ego left", "destination dest head receiver recipient alter right"),
    (SIDES.0, SIDES.1),
    ("i", "j"),
];

/// Words for the two sides of a market.
const SIDES: (&str, &str) = (
    "buyer bidder worker employee applicant student doctor agent user man men row",
    "seller item object house firm employer job task school hospital project woman women col column",
);

/// Words for a player that do not say which end it is.
const PLAYERS: &str = "player node vertex name label person partner friend id agent member actor author character \
    team country pair user spieler knoten joueur";

/// A heading without the words that only say "this is an identifier".
fn stem(heading: &str) -> Vec<String> {
    let mut words = words(heading);
    if words.len() > 1 {
        words.retain(|word| !among("id name label node vertex player", word));
    }
    words
}

fn find_pair(row: &Row, (first, second): (&str, &str)) -> Option<[usize; 2]> {
    let find =
        |list| row.texts().take(100).position(|text| matches!(&stem(text)[..], [word] if among(list, word)));
    Some([find(first)?, find(second)?])
}

/// The columns whose names mark them as the ends of an edge.
pub(super) fn named_ends(row: &Row) -> Option<[usize; 2]> {
    ENDS.into_iter().find_map(|pair| find_pair(row, pair)).or_else(|| numbered_pair(row))
}

/// Two columns such as `node1` and `node2`, or `Player A` and `Player B`, where there is no third.
fn numbered_pair(row: &Row) -> Option<[usize; 2]> {
    let headings: Vec<_> = row.texts().take(100).map(words).collect();
    let find = |stem: &str, suffix: &str| headings.iter().position(|words| *words == [stem, suffix]);
    headings.iter().filter_map(|words| words.first()).filter(|stem| among(PLAYERS, stem)).find_map(|stem| {
        [["1", "2", "3"], ["a", "b", "c"]].into_iter().find_map(|[first, second, third]| {
            Some([find(stem, first)?, find(stem, second)?]).filter(|_| find(stem, third).is_none())
        })
    })
}

/// Whether these columns are called like the two sides of a market.
pub(super) fn are_sides(row: &Row, ends: [usize; 2]) -> bool {
    find_pair(row, SIDES).is_some_and(|[first, second]| ends == [first, second] || ends == [second, first])
}

fn is_one_of(heading: &str, lists: &[&str]) -> bool {
    let is_known = |word: &str| lists.iter().any(|list| among(list, word));
    matches!(&stem(heading)[..], [word] if is_known(word) || is_known(word.trim_end_matches('s')))
}

/// Whether a heading is a word for players in general.
pub(super) fn names_players(heading: &str) -> bool {
    is_one_of(heading, &[PLAYERS, SIDES.0, SIDES.1])
}

/// Whether a heading is a word for the rows of a market.
pub(super) fn names_rows(heading: &str) -> bool {
    is_one_of(heading, &[PLAYERS]) || names_traders(heading)
}

/// Whether a heading suits the corner of a matrix, like `buyer` or `from/to`.
pub(super) fn is_corner(heading: &str) -> bool {
    heading.contains(['/', '\\']) || names_rows(heading)
}

/// Whether a heading is a word for one side of a market, such as its buyers.
pub(super) fn names_traders(heading: &str) -> bool {
    is_one_of(heading, &[SIDES.0, "seller firm"])
}

/// Whether two headings are of one series, such as `V1` and `V2`, or `p` and `q`.
pub(super) fn are_siblings(headings: [&str; 2]) -> bool {
    let [one, other] = headings.map(words);
    one.len() > 1 && one.first() == other.first() || one.concat().len() == 1 && other.concat().len() == 1
}

/// Whether any word of a row is one that headers have.
pub(super) fn has_known_word(row: &Row) -> bool {
    let is_known = |heading| names_players(heading) || names_quantity(heading) || rank(heading).is_some();
    named_ends(row).is_some() || row.filled().take(100).any(is_known)
}

/// Whether a heading is a word for a number, which no column of a matrix would be called.
pub(super) fn names_quantity(heading: &str) -> bool {
    const WORDS: &str = "amount count cost price rating strength distance length capacity frequency freq volume flow \
        similarity time timestamp hours minutes km rank points bid quantity qty";
    rank(heading).is_some_and(|rank| rank < 3)
        || words(heading).iter().any(|word| among(WORDS, word)) && !heading.ends_with(char::is_numeric)
}

/// Whether a heading is one that a column of row numbers has.
pub(super) fn names_index(heading: &str) -> bool {
    among(" index idx id no nr row rowid edge edgeid unnamed0 x", &words(heading).concat())
}

/// Whether a row can only be a header: it has no number, and it names the players' columns or the weight.
///
/// Players may well be called `u` and `v`, or `Player 1` and `Player 2`, so such names alone are not enough.
pub(super) fn is_sure_header(row: &Row) -> bool {
    if row.filled().count() < 2 || row.filled().any(looks_numeric) {
        return false;
    }
    let names_weight = row.texts().take(100).filter_map(rank).min();
    match named_ends(row) {
        Some(ends) => {
            names_weight.is_some() || ENDS[..2].iter().any(|&pair| find_pair(row, pair) == Some(ends))
        }
        None => row.filled().count() > 2 && names_weight == Some(0),
    }
}

/// Whether a label marks a row or a column of totals.
pub(super) fn is_total(label: &str) -> bool {
    among("total totals sum grandtotal summe gesamt", &words(label).concat())
}
