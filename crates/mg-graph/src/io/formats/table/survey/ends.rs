//! The evidence that two columns of whole numbers are players: they differ in each row, and recur or fill a range.

use hashbrown::{HashMap, HashSet};

use super::sample::Sample;
use crate::io::formats::table::cell_kinds::{is_number, is_timestamp, starts_with_digit};
use crate::io::plumbing::grid::is_position;
use crate::io::plumbing::weight::{Weight, is_digits};

/// What two columns look like as the ends of edges.
pub(super) struct Ends {
    pub loops: usize,
    /// Whether the numbers are consecutive.
    pub fill_a_range: bool,
    /// The share of the mentions that are of a number mentioned more than once.
    pub recurring: f64,
    pub least: i64,
    /// Whether the numbers take up less than a third of their range.
    pub are_sparse: bool,
    /// Whether no number is greater than the count of all mentions.
    pub are_few: bool,
    /// Whether no number has two different partners.
    pub are_disjoint: bool,
    /// Whether the rows are sorted, and each has its smaller number first.
    pub are_ordered: bool,
    /// Whether the rows are sorted, or each has its smaller number first.
    pub rise: bool,
}

impl Ends {
    pub(super) fn is_typical(&self) -> bool {
        self.fill_a_range && self.loops <= usize::from(self.recurring > 0.8)
            || self.loops == 0 && self.recurring >= 0.5
    }

    /// Gives nothing if a cell cannot be a player's number.
    pub(super) fn of(sample: &Sample, columns: [usize; 2]) -> Option<Self> {
        let mut mentions = HashMap::<i64, usize>::new();
        let mut pairs = Vec::new();
        let number = |text: &str| Weight::from_plain(text).ok()?.whole().filter(|&number| number >= 0);
        for row in &sample.rows {
            let is_lone_player = row.cells.len() == columns[0] + 1
                && is_number(row.get(columns[0]))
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
            rise: pairs.is_sorted() || pairs.iter().all(|[u, v]| u < v),
            fill_a_range: span as usize + 1 == mentions.len(),
            recurring: recurring as f64 / mentions.values().sum::<usize>() as f64,
        })
    }
}

/// What the first of three columns holds, if the other two look more like the players.
pub(super) fn first_as_no_player(
    sample: &Sample,
    columns: [usize; 3],
    has_more: bool,
) -> Option<&'static str> {
    let [first, u, v] = columns;
    if is_clock(sample, first) && !sample.values(u).any(is_timestamp) {
        return Some("times");
    }
    let is_moment =
        |text: &str| starts_with_digit(text) && (text.contains(':') || text.matches(['-', '/']).count() == 2);
    if sample.values(first).all(is_moment) && sample.is_mostly_text(v) {
        return Some("times");
    }
    let ticks: Vec<u64> = sample.values(first).map(|text| text.parse().ok()).collect::<Option<_>>()?;
    let is_ticking = ticks.is_sorted() && ticks.len() > 3 && ticks.iter().all(|it| it % 10 == 0);
    let is_index = has_more && ticks.len() > 4 && is_position(sample.values(first));
    let names = |column| sample.values(column).collect::<HashSet<_>>();
    let are_ends = || {
        sample
            .rows
            .iter()
            .all(|row| is_digits(row.get(u)) && is_digits(row.get(v)) && row.get(u) != row.get(v))
            && !names(u).is_disjoint(&names(v))
    };
    match (is_ticking, is_index) {
        (true, _) => (are_ends() && names(first).is_disjoint(&names(u))).then_some("times"),
        _ => (is_index && are_ends()).then_some("row numbers"),
    }
}

/// Whether a column counts seconds or milliseconds from 1970 to a day between 2003 and 2033.
pub(super) fn is_clock(sample: &Sample, column: usize) -> bool {
    let is_recent = |text: &str| {
        let whole = text.split('.').next().unwrap_or_default();
        is_timestamp(text) && matches!(whole.len(), 10 | 13) && ("105".."2").contains(&whole)
    };
    sample.values(column).all(is_recent) && sample.values(column).any(|text| !text.ends_with("000000"))
}

/// The first number on a line of counts above the table, if these columns hold none greater.
pub(super) fn counted_above(sample: &Sample, columns: [usize; 2]) -> Option<usize> {
    let count: usize =
        sample.titles.last().filter(|row| row.filled().all(is_digits))?.first().parse().ok()?;
    let is_within =
        |&column: &usize| sample.values(column).all(|name| name.parse().is_ok_and(|it: usize| it <= count));
    // A year may be a title.
    let fits_rows = !sample.is_whole || count <= 4 * sample.rows.len();
    (fits_rows && columns.iter().all(is_within)).then_some(count)
}
