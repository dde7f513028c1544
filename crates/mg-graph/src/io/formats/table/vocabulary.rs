//! What people call the columns of an edge list.

use super::cell_kinds::{is_number, is_text};
use super::row::Row;
use crate::io::plumbing::headings::{self, ENDS, PLAYERS, SIDES, find_pair, stem};
use crate::io::plumbing::weight_column::{among, rank, words};

/// How many rows of titles may stand above a header.
pub(super) const MOST_TITLES: usize = 50;

/// The columns whose names mark them as the ends of an edge.
pub(super) fn named_ends(row: &Row) -> Option<[usize; 2]> {
    headings::named_ends(row.texts())
}

/// Whether these columns are called like the two sides of a market.
pub(super) fn are_sides(row: &Row, ends: [usize; 2]) -> bool {
    headings::are_pair(ends.map(|end| row.get(end)), SIDES)
}

fn is_one_of(heading: &str, lists: &[&str]) -> bool {
    let is_known = |word: &str| lists.iter().any(|list| among(list, word));
    matches!(&stem(heading)[..], [word] if is_known(word) || is_known(word.trim_end_matches('s')))
}

/// Whether a heading is a word for players in general.
pub(super) fn names_players(heading: &str) -> bool {
    is_one_of(heading, &[PLAYERS, SIDES.0, SIDES.1])
}

/// Whether a heading is a word for a player who could be either end of an edge, and not for a property of one.
pub(super) fn names_partner(heading: &str) -> bool {
    is_one_of(heading, &[PLAYERS, SIDES.0, SIDES.1]) && !is_one_of(heading, &["id label team country"])
}

pub(super) fn names_buyers(heading: &str) -> bool {
    is_one_of(heading, &["buyer bidder customer purchaser tenant käufer"])
}

/// Whether a heading is a word for either side of a market.
pub(super) fn names_side(heading: &str) -> bool {
    is_one_of(
        heading,
        &[
            SIDES.0,
            SIDES.1,
            "name lot machine room tutor nurse shift driver crew teacher customer supplier plant site slot",
        ],
    ) && !is_one_of(heading, &["row"])
}

/// Whether a heading is one that programs give a column without a name, such as `V1`, `col2` or `a`.
pub(super) fn is_unnamed(heading: &str) -> bool {
    let words = words(heading);
    let is_generic = |stem| among("v x n p col column var field node vertex id", stem);
    words.len() == 1 || words.first().is_some_and(|stem| is_generic(stem))
}

/// Whether a heading is a word for the rows of a market.
pub(super) fn names_rows(heading: &str) -> bool {
    is_one_of(heading, &[PLAYERS]) || names_traders(heading)
}

/// Whether a heading suits the corner of a matrix, like `buyer` or `from/to`.
pub(super) fn is_corner(heading: &str) -> bool {
    heading.contains('\\')
        || heading.contains('/') && is_text(heading)
        || names_rows(heading)
        || names_side(heading)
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
        similarity time timestamp hours minutes km rank points bid quantity qty prize earnings revenue income payment money fee salary wage eur usd gbp";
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
    if row.filled().count() < 2 || row.filled().any(is_number) {
        return false;
    }
    let names_weight = row.texts().take(100).filter_map(rank).min();
    match named_ends(row) {
        Some(ends) => {
            names_weight.is_some() || ENDS[..2].iter().any(|&pair| find_pair(row.texts(), pair) == Some(ends))
        }
        None => row.filled().count() > 2 && names_weight == Some(0),
    }
}
