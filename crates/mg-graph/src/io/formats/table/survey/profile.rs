//! What the later rows of a table have in their columns, and whether another row is like them or like a header.

use hashbrown::HashMap;

use super::hints::{self, Hint};
use crate::io::formats::table::cell_kinds::{are_distinct, is_number, is_text, is_weight};
use crate::io::formats::table::cursor::{Table, usual_width};
use crate::io::formats::table::dictionary::is_dictionary;
use crate::io::formats::table::row::Row;
use crate::io::formats::table::vocabulary::{self};
use crate::io::plumbing::weight::is_placeholder;
use crate::io::plumbing::weight_column::rank;

pub(super) struct Profile<'s, 'a> {
    pub rows: &'s [Row<'a>],
    pub table: &'s Table<'a>,
    /// The usual number of cells in a row, and the greatest.
    pub width: usize,
    pub most: usize,
    /// The first column with anything in it.
    pub first: usize,
    /// Which columns hold mostly numbers in the later rows.
    numeric: Vec<bool>,
    /// How often each text stands in the first two columns.
    mentions: HashMap<&'s str, usize>,
}

impl<'s, 'a> Profile<'s, 'a> {
    pub(super) fn new(rows: &'s [Row<'a>], table: &'s Table<'a>) -> Self {
        let wide: Vec<_> = rows.iter().filter(|row| row.is_wide()).collect();
        let later = &wide[wide.len() / 2..];
        let (width, _) = usual_width(later.iter().map(|row| row.cells.len()));
        let most = later.iter().map(|row| row.cells.len()).max().unwrap_or(0);
        let first = wide.iter().filter_map(|row| row.filled_columns().next()).min().unwrap_or(0);
        let mut tallies = vec![(0, 0); wide.iter().map(|row| row.cells.len()).max().unwrap_or(0)];
        for (text, column) in later.iter().flat_map(|row| row.texts().zip(0..)) {
            let (numbers, texts) = &mut tallies[column];
            (*numbers, *texts) =
                (*numbers + usize::from(is_weight(text)), *texts + usize::from(is_text(text)));
        }
        // A column of a sparse matrix may be empty in all the later rows.
        for (text, column) in wide.iter().skip(1).flat_map(|row| row.texts().zip(0..)) {
            if tallies[column] == (0, 0) && is_number(text) {
                tallies[column].0 = 1;
            }
        }
        let numeric: Vec<_> = tallies.into_iter().map(|(numbers, texts)| numbers >= texts.max(1)).collect();
        // Remarks to the right of the numbers may be missing from any row.
        let width =
            numeric.iter().rposition(|&it| it).map_or(width, |last| width.min((last + 1).max(first + 3)));
        let mut mentions = HashMap::new();
        for text in
            rows.iter().flat_map(|row| row.texts().skip(first).take(2)).filter(|text| !text.is_empty())
        {
            *mentions.entry(text).or_default() += 1;
        }
        Self { rows, table, width, most, first, numeric, mentions }
    }

    pub(super) fn is_numeric(&self, column: usize) -> bool {
        self.numeric.get(column) == Some(&true)
    }

    pub(super) fn recurs(&self, text: &str) -> bool {
        self.mentions.get(text).is_some_and(|&count| count > 1)
    }

    /// The cells that stand in columns of numbers, other than the first column.
    pub(super) fn over_numbers<'r>(&self, row: &'r Row) -> impl Iterator<Item = &'r str> {
        (self.first + 1..self.numeric.len())
            .filter(|&column| self.numeric[column])
            .map(|column| row.get(column))
    }

    /// Whether a row has several cells only because spaces split a title.
    pub(super) fn is_sentence(&self, row: &Row) -> bool {
        self.table.delimiter() == Some(b' ') && row.cells.len() > self.most.max(3)
    }

    /// Whether a row gives each column of numbers a word of its own, and how many other signs of a header it has.
    pub(super) fn merit(&self, row: &Row) -> (bool, u8) {
        let (corner, headings) = (row.get(self.first), || self.over_numbers(row));
        let named = || headings().filter(|text| !text.is_empty());
        // The columns of an index and of totals may lack a heading.
        let is_complete = named().count() + 1 >= headings().count().max(2)
            && are_distinct(named())
            && !named().any(is_weight);
        let is_series = hints::common_series(named().filter(|text| Hint::of(text).is_none())).is_some();
        let has_corner = row.filled().take(3).any(vocabulary::is_corner);
        let is_full = named().count() == headings().count();
        (
            is_complete,
            2 * u8::from(has_corner) + u8::from(corner.is_empty() && is_full) + 2 * u8::from(is_series),
        )
    }

    /// Whether a row of unknown words stands above names, so that only its lack of a number makes it a header.
    pub(super) fn may_be_edge(&self, row: &Row) -> bool {
        let is_series = vocabulary::are_siblings([1, 2].map(|place| row.get(self.first + place)));
        !self.is_numeric(self.first)
            && !self.is_numeric(self.first + 1)
            && !is_series
            && !vocabulary::has_known_word(row)
    }

    /// Whether a row has words where the others start with two numbers.
    pub(super) fn starts_with_strangers(&self, row: &Row) -> bool {
        let is_stranger = |end| self.is_numeric(end) && is_text(row.get(end)) && !self.recurs(row.get(end));
        is_stranger(self.first) && is_stranger(self.first + 1)
    }

    pub(super) fn is_data(&self, row: &Row) -> bool {
        if !row.is_wide() || self.starts_with_strangers(row) {
            return false;
        }
        let has_number =
            row.filled_columns().any(|column| self.is_numeric(column) && is_weight(row.get(column)));
        row.filled().all(is_weight)
            || has_number && row.cells.len() >= self.width && !self.is_sentence(row)
            || row.texts().any(is_dictionary)
            || self.is_faulty_edge(row)
    }

    /// An edge whose weight is missing or mistyped must be refused, and not skipped as a header.
    fn is_faulty_edge(&self, row: &Row) -> bool {
        let (names, rest) = ([row.get(self.first), row.get(self.first + 1)], self.first + 2..self.most);
        let mut weights =
            rest.filter(|&column| self.is_numeric(column)).map(|column| row.get(column)).peekable();
        let is_header = row.texts().skip(self.first + 2).any(|text| rank(text).is_some())
            || vocabulary::named_ends(row).is_some()
            || self.merit(row).0 && self.over_numbers(row).filter(|text| is_text(text)).count() > 1;
        if is_header || names.contains(&"") || self.is_numeric(self.first + 1) || weights.peek().is_none() {
            return false;
        }
        let is_botched = |text: &str| {
            let is_digit = |c: char| c.is_ascii_digit();
            is_placeholder(text)
                || if text.contains(' ') { text.ends_with(is_digit) } else { text.starts_with(is_digit) }
        };
        // That these names do not recur says little where no others do, or where all are single letters.
        let blends_in = || {
            self.mentions.values().all(|&count| count == 1)
                || self.mentions.keys().all(|name| name.len() == 1)
        };
        names.iter().any(|name| self.recurs(name))
            || row.written >= self.width && weights.any(is_botched)
            || row.filled().count() == 3 && self.width == 3 && self.may_be_edge(row) && blends_in()
    }
}
