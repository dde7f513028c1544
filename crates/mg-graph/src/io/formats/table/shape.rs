//! Telling an edge list from a matrix.
//!
//! Headings and names usually settle it. In a table of bare numbers the evidence is statistical: the first two
//! columns of an edge list are whole numbers that differ in each row, and that recur or fill a range.

use hashbrown::{HashMap, HashSet};

use super::cell_kinds::{are_distinct, is_text, is_timestamp, is_zero};
use super::dictionary::is_dictionary;
use super::headed_table::HeadedTable;
use super::row::Row;
use super::vocabulary;
use crate::io::ReadError;
use crate::io::plumbing::weight::{Weight, looks_numeric};
use crate::io::plumbing::weight_column::{among, words};

pub(super) fn is_matrix(headed: &HeadedTable, notes: &mut Vec<String>) -> Result<bool, ReadError> {
    let columns = headed.data_columns();
    if headed.sample.is_empty() || headed.live.len() < 2 || headed.sample[0].texts().any(is_dictionary) {
        return Ok(false);
    }
    if let Some(is_matrix) = headed.header.as_ref().and_then(|header| by_headings(headed, header)) {
        return Ok(is_matrix);
    }
    let is_names = |&column: &usize| {
        let texts = headed.values(column).filter(|text| is_text(text)).count();
        texts > 0
            && (headed.header.is_none() && columns.len() <= 4 && column == columns[1]
                || 2 * texts > headed.values(column).count())
    };
    if columns[1..].iter().any(is_names) {
        Ok(false)
    } else if headed.has_text(columns[0]) {
        with_row_labels(headed, columns, notes)
    } else {
        with_numbers_only(headed, columns, notes)
    }
}

fn by_headings(headed: &HeadedTable, header: &Row) -> Option<bool> {
    let (first, rest) = (headed.live[0], &headed.live[1..]);
    let is_numbers = |&column: &usize| {
        2 * headed.values(column).filter(|text| is_text(text)).count() <= headed.values(column).count()
    };
    let labels: HashSet<_> = header.texts().skip(first + 1).collect();
    let repeats_headings = labels.len() > 1
        && (headed.sample.len() == labels.len() || !headed.is_whole)
        && are_distinct(headed.values(first))
        && headed.values(first).all(|label| labels.contains(label));
    let has_blank_corner = header.get(first).is_empty() && headed.has_text(first);
    // "Bid on A, bid on B" leaves no column for the other player of an edge.
    let quantities = rest.iter().filter(|&&column| vocabulary::names_quantity(header.get(column))).count();
    let names_weight =
        quantities > 0 && (quantities < rest.len() || quantities == 1 || !headed.has_text(first));
    let is_list = vocabulary::is_sure_header(header);
    let has_letters = labels.iter().all(|heading| heading.len() == 1);
    let has_traders =
        vocabulary::names_traders(header.get(first)) && headed.has_text(first) && rest.len() > 2;
    let is_cornered = has_blank_corner && !is_list || (has_blank_corner || has_traders) && has_letters;
    if (repeats_headings || is_cornered) && rest.iter().all(is_numbers) {
        return Some(true);
    }
    if vocabulary::names_rows(header.get(first))
        && rest.len() > 1
        && rest.iter().all(|&column| looks_numeric(header.get(column)))
    {
        return Some(true);
    }
    // "Buyer, house, flat" heads a market, although its first two words could head a list.
    let has_named_ends = vocabulary::named_ends(header).is_some_and(|ends| {
        let is_list_of_sides =
            rest.len() == 1 || ends.iter().any(|&end| end != first && headed.has_text(end));
        !headed.has_text(first)
            || is_list_of_sides
            || ends.contains(&first) && !vocabulary::are_sides(header, ends)
    });
    (is_list || has_named_ends || names_weight && !has_blank_corner).then_some(false)
}

/// A column of names, then numbers: a market, unless the second column numbers the other players.
fn with_row_labels(
    headed: &HeadedTable,
    columns: &[usize],
    notes: &mut Vec<String>,
) -> Result<bool, ReadError> {
    let names: HashSet<_> = headed.values(columns[0]).collect();
    if columns.len() == 2
        || !are_distinct(headed.values(columns[0]))
        || headed.values(columns[1]).any(|it| names.contains(it))
    {
        return Ok(false);
    }
    if columns.len() > 3
        || vocabulary::are_siblings([1, 2].map(|place| headed.heading(columns[place])))
        || headed.heading(columns[0]).contains(['/', '\\'])
        || Ends::of(headed, [columns[1]; 2]).is_none()
    {
        return Ok(true);
    }
    let numbers_players = words(headed.heading(columns[1])).iter().any(|word| among("id no nr number", word));
    if numbers_players || headed.sample.len() == 1 && headed.header.is_none() {
        return Ok(false);
    }
    // As a list, this would give each name a single edge, which is seldom a game worth asking about.
    if headed.header.is_none() && !headed.sample.iter().any(|row| is_zero(row.get(columns[2]))) {
        return Err(undecided(headed));
    }
    notes.push(AS_MATRIX.to_owned());
    Ok(true)
}

fn with_numbers_only(
    headed: &HeadedTable,
    columns: &[usize],
    notes: &mut Vec<String>,
) -> Result<bool, ReadError> {
    let (height, width) = (headed.sample.len(), columns.len());
    let has_row_numbers = headed.header.is_some() && width < headed.live.len();
    let has_number_labels = has_row_numbers && looks_numeric(headed.heading(columns[0]));
    let is_square = headed.is_whole && height == width;
    let Some(ends) = Ends::of(headed, [columns[0], columns[1]]) else {
        let is_pair = has_row_numbers || is_square && headed.sample.iter().all(|row| row.written > 1);
        if width > 3 || height <= SMALL && (width == 3 || is_pair) {
            return Ok(true);
        }
        // Without decimals, this is an edge list with a bad row or with negative numbers as names.
        let has_decimals =
            columns[..2].iter().any(|&column| headed.values(column).any(|text| text.contains(['.', ','])));
        return if has_decimals { Err(undecided(headed)) } else { Ok(false) };
    };
    if width > WIDEST_LIST || is_square && is_adjacency(headed, columns) {
        return Ok(true);
    }
    if width > 3
        && headed.sample.iter().all(|row| is_timestamp(row.get(columns[3])))
        && !headed.values(columns[0]).any(is_timestamp)
    {
        return Ok(false);
    }
    let is_long = height > SMALL * (width - 2).max(1).pow(2);
    let verdict = match width {
        // A frame that pandas saves without names has these labels, whether it is a list or a matrix.
        _ if has_number_labels && !is_long => {
            let may_be_list =
                width <= 3 && headed.heading(columns[0]) == "0" && ends.is_typical() && height >= width;
            (!may_be_list).then_some(true)
        }
        2 | 3 if is_long || height == 1 => Some(false),
        2 | 3 => is_small_matrix(headed, &ends, columns.get(2).copied(), is_square),
        _ if is_long => Some(ends.loops * 5 >= height),
        _ => (!ends.is_typical() || height < width || is_square && !ends.are_ordered).then_some(true),
    };
    let is_matrix = verdict.ok_or_else(|| undecided(headed))?;
    let is_plainly_a_list =
        height == 1 || is_long && (!headed.is_whole || ends.fill_a_range && ends.loops == 0);
    if is_matrix && !has_number_labels {
        notes.push(AS_MATRIX.to_owned());
    } else if !is_matrix && (width > 3 || !is_plainly_a_list) {
        notes.push(AS_LIST.to_owned());
    }
    Ok(is_matrix)
}

/// Judges a few rows of two or three whole numbers, where it can be done.
fn is_small_matrix(headed: &HeadedTable, ends: &Ends, third: Option<usize>, is_square: bool) -> Option<bool> {
    let weights = || third.into_iter().flat_map(|column| headed.values(column));
    // The cells of a matrix are of one kind, while weights need not be the size of the players' numbers.
    let is_unlike_ends = |text: &str| {
        is_timestamp(text)
            || text.parse().is_ok_and(|weight: f64| weight < ends.least as f64 || weight.fract() > 0.0)
    };
    let stand_apart = third.is_some() && weights().all(is_unlike_ends) && ends.loops == 0;
    let is_scattered = ends.are_disjoint && !ends.fill_a_range && ends.recurring < 1.0;
    let is_like_values =
        ends.are_sparse && ends.recurring < 0.5 && third.is_some() && headed.sample.len() > 2;
    if (is_scattered || is_like_values) && !ends.are_ordered && !stand_apart {
        return (third.is_none() || is_square || is_like_values).then_some(true);
    }
    let is_list = if is_square {
        ends.is_typical() && (ends.fill_a_range || ends.are_few || ends.recurring > 0.8 || third.is_none())
    } else {
        ends.fill_a_range || ends.recurring > 0.0 && !weights().any(is_zero)
    };
    (is_list || ends.are_ordered && stand_apart || !ends.are_disjoint && (ends.are_ordered || stand_apart))
        .then_some(false)
}

const AS_LIST: &str = "read each row of numbers as an edge; use --input-format market if they form a matrix";
const AS_MATRIX: &str = "read the numbers as a matrix; use --input-format edges if each row is an edge";

/// The most rows of a table that may well be a matrix typed by hand.
const SMALL: usize = 10;
/// The most columns of an edge list that has nothing but numbers and no known headings.
const WIDEST_LIST: usize = 6;

fn undecided(headed: &HeadedTable) -> ReadError {
    ReadError::ambiguous(
        "this table may be an edge list or a matrix; add the header u,v,weight, or choose with --input-format \
         edges, market or adjacency",
    )
    .on_line(headed.sample[0].line)
}

/// Whether the cells are symmetric about an empty or zero diagonal.
fn is_adjacency(headed: &HeadedTable, columns: &[usize]) -> bool {
    let cell = |row: usize, column: usize| headed.sample[row].get(columns[column]);
    let all_below =
        |test: &dyn Fn(usize, usize) -> bool| (0..columns.len()).all(|i| (0..i).all(|j| test(i, j)));
    (0..columns.len()).all(|i| is_zero(cell(i, i)))
        && (all_below(&|i, j| cell(i, j) == cell(j, i))
            || all_below(&|i, j| is_zero(cell(i, j)))
            || all_below(&|i, j| is_zero(cell(j, i))))
}

/// What two columns look like as the ends of edges.
struct Ends {
    loops: usize,
    /// Whether the numbers are consecutive.
    fill_a_range: bool,
    /// The share of the mentions that are of a number mentioned more than once.
    recurring: f64,
    least: i64,
    /// Whether the numbers take up less than a third of their range.
    are_sparse: bool,
    /// Whether no number is greater than the count of all mentions.
    are_few: bool,
    /// Whether no number has two different partners.
    are_disjoint: bool,
    /// Whether the rows are sorted, and each has its smaller number first.
    are_ordered: bool,
}

impl Ends {
    fn is_typical(&self) -> bool {
        self.fill_a_range && self.loops <= usize::from(self.recurring > 0.8)
            || self.loops == 0 && self.recurring >= 0.5
    }

    /// Gives nothing if a cell cannot be a player's number.
    fn of(headed: &HeadedTable, columns: [usize; 2]) -> Option<Self> {
        let mut mentions = HashMap::<i64, usize>::new();
        let mut pairs = Vec::new();
        let number = |text: &str| Weight::from_plain(text).ok()?.whole().filter(|&number| number >= 0);
        for row in &headed.sample {
            let is_lone_player = row.cells.len() == columns[0] + 1
                && looks_numeric(row.get(columns[0]))
                && columns[0] != columns[1];
            let first = number(row.get(columns[0]))?;
            *mentions.entry(first).or_default() += 1;
            if !is_lone_player {
                let second = number(row.get(columns[1]))?;
                *mentions.entry(second).or_default() += 1;
                pairs.push([first, second]);
            }
        }
        let least = *mentions.keys().min()?;
        let span = mentions.keys().max()? - least;
        let mut partners = HashMap::new();
        let mut arcs = pairs.iter().flat_map(|&[u, v]| [(u, v), (v, u)]);
        let recurring: usize = mentions.values().filter(|&&count| count > 1).sum();
        Some(Self {
            loops: pairs.iter().filter(|[u, v]| u == v).count(),
            least,
            are_few: (least + span) as usize <= 2 * pairs.len(),
            are_sparse: span as usize >= 3 * mentions.len(),
            are_disjoint: arcs.all(|(u, v)| *partners.entry(u).or_insert(v) == v),
            are_ordered: pairs.is_sorted() && pairs.iter().all(|[u, v]| u < v),
            fill_a_range: span as usize + 1 == mentions.len(),
            recurring: recurring as f64 / mentions.values().sum::<usize>() as f64,
        })
    }
}
