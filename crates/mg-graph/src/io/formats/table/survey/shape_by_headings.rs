//! Telling a list from a matrix by its header.

use hashbrown::HashSet;

use super::ends::Ends;
use super::hints::{self, Hint};
use super::sample::Sample;
use crate::io::formats::table::cell_kinds::{are_distinct, is_number};
use crate::io::formats::table::layout::Cells;
use crate::io::formats::table::row::Row;
use crate::io::formats::table::vocabulary;
use crate::io::plumbing::grid::is_position;
use crate::io::plumbing::weight_column::rank;

/// Gives nothing if the header does not tell.
pub(super) fn is_matrix(sample: &Sample, header: &Row) -> Option<bool> {
    let is_matrix = Players::under(sample, header).is_some_and(|players| players.have_labels());
    is_matrix.then_some(true).or_else(|| by_words(sample, header))
}

/// Two or more columns of values whose headings mean nothing else, and so may name players.
struct Players<'s, 'a> {
    sample: &'s Sample<'a>,
    columns: Vec<usize>,
    /// The columns of words.
    texts: Vec<usize>,
    is_series: bool,
    /// Whether they are too many, or too much alike, to be a player and a weight.
    is_plain: bool,
    /// Whether another column could be a list's weight.
    has_quantity: bool,
}

impl<'s, 'a> Players<'s, 'a> {
    fn under(sample: &'s Sample<'a>, header: &Row) -> Option<Self> {
        let (texts, values): (Vec<usize>, Vec<usize>) =
            sample.live.iter().partition(|&&it| sample.is_mostly_text(it));
        let is_player = |&column: &usize| {
            let heading = header.get(column);
            let is_numbered = || heading != "w" && hints::series(heading).is_some();
            !heading.is_empty()
                && Hint::of(heading).is_none_or(|hint| hint == Hint::Faint)
                && (!vocabulary::names_quantity(heading) || is_numbered())
                && !vocabulary::is_corner(heading)
        };
        let columns: Vec<_> = values.iter().copied().filter(is_player).collect();
        let has_weight = values.iter().any(|&column| rank(header.get(column)).is_some_and(|rank| rank < 2));
        let has_ends =
            vocabulary::named_ends(header).is_some_and(|ends| ends.iter().all(|end| !columns.contains(end)));
        if columns.len() < 2 || has_weight || has_ends || vocabulary::is_sure_header(header) {
            return None;
        }
        let headings = || columns.iter().map(|&column| header.get(column));
        let is_series = hints::common_series(headings()).is_some() && !headings().all(vocabulary::is_unnamed);
        let is_plain = is_series || columns.len() > 2 || sample.cells != Cells::Weights;
        let has_quantity = values.iter().any(|&column| vocabulary::names_quantity(header.get(column)));
        Some(Self { sample, columns, texts, is_series, is_plain, has_quantity })
    }

    /// Whether some column names the players of the other side, each once.
    fn have_labels(&self) -> bool {
        let (sample, first) = (self.sample, self.sample.live[0]);
        match self.texts[..self.texts.partition_point(|&column| column < self.columns[0])] {
            [label] => {
                let has_third_column = label != first || self.texts.len() > 1;
                sample.is_key(label) && (self.is_plain || has_third_column && !self.has_quantity)
            }
            [one, other, ..] => {
                let names_two =
                    [one, other].iter().all(|&column| vocabulary::names_partner(sample.heading(column)));
                are_two_labels(sample, [one, other]) && (self.is_series || self.is_plain && !names_two)
            }
            [] if first == self.columns[0] => self.start_with_row_numbers() || self.need_no_labels_on_left(),
            [] => {
                let corner = sample.heading(first);
                let counts_rows = Hint::of(corner).is_none() && is_position(sample.values(first));
                let is_under_series = self.is_series && (self.columns.len() > 2 || counts_rows);
                sample.is_key(first) && (is_under_series || self.is_plain && vocabulary::names_side(corner))
            }
        }
    }

    fn start_with_row_numbers(&self) -> bool {
        let series =
            hints::common_series(self.columns[1..].iter().map(|&column| self.sample.heading(column)));
        series.is_some_and(|series| series.len() > 3) && is_position(self.sample.values(self.columns[0]))
    }

    /// Whether they are a series, or have their labels on the right.
    fn need_no_labels_on_left(&self) -> bool {
        let sample = self.sample;
        let are_values =
            || Ends::of(sample, [self.columns[0], self.columns[1]]).is_none_or(|ends| !ends.is_typical());
        let is_label = |&column: &usize| {
            let is_full = 5 * sample.counts(column)[0] > 4 * sample.rows.len();
            let is_said = self.is_series || vocabulary::names_traders(sample.heading(column));
            sample.is_key(column) && (is_said || self.is_plain && is_full && are_values())
        };
        self.is_series && self.columns.len() > 2 || self.texts.iter().take(10).any(is_label)
    }
}

/// By the corner, and by words that only lists have.
fn by_words(sample: &Sample, header: &Row) -> Option<bool> {
    let (first, rest) = (sample.live[0], &sample.live[1..]);
    let rest = without_remarks(sample, rest);
    let labels: HashSet<_> = header.texts().skip(first + 1).collect();
    let repeats_headings = labels.len() > 1
        && (sample.rows.len() == labels.len() || !sample.is_whole)
        && are_distinct(sample.values(first))
        && sample.values(first).all(|label| labels.contains(label));
    let has_blank_corner = header.get(first).is_empty() && sample.has_text(first);
    // "Bid on A, bid on B" leaves no column for the other player of an edge.
    let quantities = rest.iter().filter(|&&column| vocabulary::names_quantity(header.get(column))).count();
    let names_weight =
        quantities > 0 && (quantities < rest.len() || quantities == 1 || !sample.has_text(first));
    let is_list = vocabulary::is_sure_header(header);
    let has_letters = labels.iter().all(|heading| heading.len() == 1);
    let has_traders =
        vocabulary::names_traders(header.get(first)) && sample.has_text(first) && rest.len() > 2;
    let is_named = is_list || vocabulary::has_known_word(header) || !sample.is_key(first);
    let is_cornered = has_blank_corner && !is_list || (has_blank_corner || has_traders) && has_letters;
    if (repeats_headings || is_cornered)
        && (rest.iter().all(|&column| !sample.is_mostly_text(column)) || has_blank_corner && !is_named)
    {
        return Some(true);
    }
    if vocabulary::names_rows(header.get(first))
        && rest.len() > 1
        && rest.iter().all(|&column| is_number(header.get(column)))
    {
        return Some(true);
    }
    // "Buyer, house, flat" heads a market, although its first two words could head a list.
    let has_named_ends = vocabulary::named_ends(header).is_some_and(|ends| {
        let is_list_of_sides =
            rest.len() == 1 || ends.iter().any(|&end| end != first && sample.is_mostly_text(end));
        !sample.has_text(first)
            || is_list_of_sides
            || ends.contains(&first) && !vocabulary::are_sides(header, ends)
    });
    (is_list || has_named_ends || names_weight && !has_blank_corner).then_some(false)
}

/// The columns without any texts to the right of two or more columns of values.
pub(super) fn without_remarks<'c>(sample: &Sample, columns: &'c [usize]) -> &'c [usize] {
    let count = columns.iter().rposition(|&column| !sample.is_mostly_text(column)).map_or(0, |last| last + 1);
    let values = columns[..count].iter().filter(|&&column| !sample.is_mostly_text(column)).count();
    // A weight and a time may also stand before two names.
    let may_be_ends = columns.len() == count + 2
        && values == count
        && values < 3
        && columns[count..].iter().all(|&column| sample.counts(column)[0] == sample.rows.len());
    if values > 1 && !may_be_ends { &columns[..count] } else { columns }
}

/// Whether one of two columns names each row once, and the other shares no name with it.
pub(super) fn are_two_labels(sample: &Sample, [first, second]: [usize; 2]) -> bool {
    let names: HashSet<_> = sample.values(first).collect();
    (sample.is_key(first) || sample.is_key(second)) && !sample.values(second).any(|name| names.contains(name))
}
