//! Dividing the first rows of a table into titles, a header and data.
//!
//! Known headings settle it. Otherwise the later rows show which columns hold numbers, and the header is the last
//! row that has words there.

use hashbrown::HashMap;

use super::cell_kinds::{is_text, is_zero};
use super::cursor::{Table, usual_width};
use super::dictionary::is_dictionary;
use super::row::Row;
use super::vocabulary::{self, MOST_TITLES};
use crate::io::ReadError;
use crate::io::plumbing::grid::is_position;
use crate::io::plumbing::weight::{is_digits, is_placeholder, looks_like_weight, looks_numeric};
use crate::io::plumbing::weight_column::rank;

pub(super) struct HeaderSearch<'s, 'a> {
    rows: &'s [Row<'a>],
    table: &'s Table<'a>,
    /// The usual number of cells in a row, and the greatest.
    width: usize,
    most: usize,
    /// The first column with anything in it.
    first: usize,
    /// Which columns hold mostly numbers in the later rows.
    numeric: Vec<bool>,
    /// How often each text stands in the first two columns.
    mentions: HashMap<&'s str, usize>,
}

impl<'s, 'a> HeaderSearch<'s, 'a> {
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
                (*numbers + usize::from(looks_numeric(text)), *texts + usize::from(is_text(text)));
        }
        // A column of a sparse matrix may be empty in all the later rows.
        for (text, column) in wide.iter().skip(1).flat_map(|row| row.texts().zip(0..)) {
            if tallies[column] == (0, 0) && looks_numeric(text) {
                tallies[column].0 = 1;
            }
        }
        let numeric = tallies.into_iter().map(|(numbers, texts)| numbers >= texts.max(1)).collect();
        let mut mentions = HashMap::new();
        for text in
            rows.iter().flat_map(|row| row.texts().skip(first).take(2)).filter(|text| !text.is_empty())
        {
            *mentions.entry(text).or_default() += 1;
        }
        Self { rows, table, width, most, first, numeric, mentions }
    }

    /// How many titles there are, and whether a header follows them.
    pub(super) fn divide(
        &self,
        must_have_header: bool,
        notes: &mut Vec<String>,
    ) -> Result<(usize, bool), ReadError> {
        let top = &self.rows[..self.rows.len().min(MOST_TITLES)];
        if let Some(header) = self.sure_header(top).or_else(|| self.cornered_header(top)) {
            return Ok((header, true));
        }
        let Some(first_wide) = top.iter().position(Row::is_wide) else { return Ok((0, must_have_header)) };
        let start = match top.iter().position(|row| self.is_data(row)) {
            Some(start) => match self.header_above(start) {
                Some(header)
                    if !self.has_number_headings(start) || self.heads_labelled_row(header, start) =>
                {
                    if self.may_be_edge(&top[header]) && !must_have_header {
                        notes.push(doubtful_header(&top[header]));
                    }
                    return Ok((header, true));
                }
                _ if self.has_number_headings(start) => {
                    if self.may_be_values(start) && !must_have_header {
                        notes.push(doubtful_header(&top[start]));
                    }
                    return Ok((start, true));
                }
                _ => start,
            },
            None => {
                let start = top.iter().position(|row| row.cells.len() == self.width).unwrap_or(first_wide);
                if must_have_header || self.is_word_header(start, notes) {
                    return Ok((start, true));
                }
                start
            }
        };
        if must_have_header {
            return Ok((start, true));
        }
        if self.is_size_line(start)? {
            notes.push(format!("took line {} as the numbers of players and edges", top[start].line));
            return Ok((start + 1, false));
        }
        Ok((start - (0..start).rev().take_while(|&index| self.is_short_data(index, start)).count(), false))
    }

    fn sure_header(&self, top: &[Row]) -> Option<usize> {
        let index = top.iter().position(|row| !self.is_sentence(row) && vocabulary::is_sure_header(row))?;
        let is_edge = |row: &Row| {
            (self.is_data(row) || row.cells.len() == 2 && row.texts().any(|name| self.recurs(name)))
                && row.filled().count() >= top[index].filled().count()
        };
        (!top[..index].iter().any(is_edge)).then_some(index)
    }

    /// Words beside an empty corner, with a label or a row number below that corner.
    fn cornered_header(&self, top: &[Row]) -> Option<usize> {
        let index = top
            .iter()
            .position(|row| row.is_wide() && row.get(self.first).is_empty() || self.is_data(row))?;
        let below = self.rows.get(index + 1)?;
        let is_cornered = top[index].get(self.first).is_empty() && !below.get(self.first).is_empty();
        (is_cornered && top[index].texts().skip(self.first + 1).all(is_text)).then_some(index)
    }

    /// Whether a row has several cells only because spaces split a title.
    fn is_sentence(&self, row: &Row) -> bool {
        self.table.delimiter() == Some(b' ') && row.cells.len() > self.most.max(3)
    }

    /// The header above the first full row of data. Rows of a matrix with few cells may stand between the two.
    fn header_above(&self, start: usize) -> Option<usize> {
        let is_words = |row: &Row| row.is_wide() && row.texts().skip(self.first + 1).any(is_text);
        let mut index = self.rows[..start].iter().rposition(is_words)?;
        // Unknown words below a full row of words are data with a bad weight, and not the header below a title.
        while index > 0
            && self.table.delimiter() != Some(b' ')
            && let [above, row] = &self.rows[index - 1..=index]
            && above.line + 1 == row.line
            && above.filled().filter(|text| is_text(text)).count() == self.width - self.first.min(self.width)
            && self.may_be_edge(row)
        {
            index -= 1;
        }
        let row = &self.rows[index];
        // The header of R and pandas is one cell short.
        let length = row.cells.len() + usize::from(index + 1 == start);
        (length >= self.width && !self.is_sentence(row)).then_some(index)
    }

    /// Whether a row such as `ann,1,2,3,4` has a full header directly above it, and so cannot be one itself.
    fn heads_labelled_row(&self, header: usize, start: usize) -> bool {
        let (above, row) = (&self.rows[header], &self.rows[start]);
        header + 1 == start
            && !row.get(self.first).is_empty()
            && above.filled().count() + 1 >= row.filled().count()
    }

    /// Whether a header of numbers has no corner that marks it as one.
    fn may_be_values(&self, index: usize) -> bool {
        let corner = self.rows[index].get(self.first);
        let below = || self.rows[index + 1..].iter().zip(self.first + 1..);
        if corner.is_empty() {
            below().all(|(row, column)| row.get(column).is_empty() && !is_text(row.get(self.first)))
        } else {
            !vocabulary::is_corner(corner)
        }
    }

    /// Whether a row of unknown words stands above names, so that only its lack of a number makes it a header.
    fn may_be_edge(&self, row: &Row) -> bool {
        let is_series = vocabulary::are_siblings([1, 2].map(|place| row.get(self.first + place)));
        !self.is_numeric(self.first)
            && !self.is_numeric(self.first + 1)
            && !is_series
            && !vocabulary::has_known_word(row)
    }

    /// Whether a short row directly above a table without a header belongs to it: a player without edges, or a
    /// row of a matrix that ends in empty cells.
    fn is_short_data(&self, index: usize, start: usize) -> bool {
        let (row, next) = (&self.rows[index], &self.rows[index + 1]);
        let is_name = is_text(row.get(0)) && !row.get(0).contains([' ', ':']);
        let is_player = row.cells.len() == 1
            && is_name
            && next.line == row.line + 1
            && is_text(self.rows[start].get(self.first + 1));
        is_player
            || row.written > 1 && row.filled().all(looks_like_weight)
            || row.written >= self.width && row.texts().skip(1).any(looks_like_weight)
    }

    fn is_numeric(&self, column: usize) -> bool {
        self.numeric.get(column) == Some(&true)
    }

    fn recurs(&self, text: &str) -> bool {
        self.mentions.get(text).is_some_and(|&count| count > 1)
    }

    fn is_data(&self, row: &Row) -> bool {
        let ends = [self.first, self.first + 1];
        let is_stranger =
            |&end: &usize| self.is_numeric(end) && is_text(row.get(end)) && !self.recurs(row.get(end));
        if !row.is_wide() || ends.iter().all(is_stranger) {
            return false;
        }
        let has_number =
            row.filled_columns().any(|column| self.is_numeric(column) && looks_numeric(row.get(column)));
        row.filled().all(looks_like_weight)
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
            || vocabulary::named_ends(row).is_some();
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

    /// Whether a row of numbers is a header, as pandas writes one for columns without names.
    fn has_number_headings(&self, index: usize) -> bool {
        let (row, below) = (&self.rows[index], &self.rows[index + 1..]);
        let (corner, headings) = (row.get(self.first), || row.texts().skip(self.first + 1));
        let labels = || below.iter().map(|row| row.get(self.first));
        let is_full = below.iter().all(|other| other.cells.len() <= row.cells.len());
        if below.is_empty() || !is_full || !headings().all(is_digits) || headings().count() < 2 {
            return false;
        }
        let (has_text_labels, repeats) = (labels().all(is_text), labels().eq(headings()));
        if corner.is_empty() {
            // Without labels, a symmetric matrix with an empty diagonal also starts like this.
            let is_hollow =
                below.iter().zip(self.first + 1..).all(|(row, column)| row.get(column).is_empty());
            let are_ids = if repeats {
                !is_hollow || is_position(headings())
            } else {
                rise(headings()) && rise(labels())
            };
            has_text_labels || are_ids
        } else if is_position(row.filled()) {
            let count = row.filled().count();
            let is_hollow = below.len() == count
                && below.iter().zip(self.first..).all(|(row, column)| is_zero(row.get(column)));
            let are_floats = below.iter().flat_map(Row::filled).all(|text| text.contains('.'));
            let are_wide = count > 3 && below.len() + 1 != count;
            is_hollow && (count > 3 || self.is_symmetric(below))
                || corner == "0" && (has_text_labels || are_floats || are_wide)
        } else {
            let are_ids = vocabulary::is_corner(corner) && rise(headings())
                || headings().count() > 3 && is_position(headings());
            is_text(corner) && !self.recurs(corner) && (repeats || are_ids)
        }
    }

    fn is_symmetric(&self, rows: &[Row]) -> bool {
        let cell = |row: usize, column: usize| rows[row].get(self.first + column);
        (0..rows.len()).all(|i| (0..i).all(|j| cell(i, j) == cell(j, i)))
    }

    /// In a table without numbers, only its words can mark the first row as a header.
    fn is_word_header(&self, index: usize, notes: &mut Vec<String>) -> bool {
        let row = &self.rows[index];
        let ends = vocabulary::named_ends(row);
        let names = ends.unwrap_or([self.first, self.first + 1]).map(|end| row.get(end));
        if names.iter().any(|name| self.recurs(name)) && !names[0].is_empty() {
            return false;
        }
        let is_header = ends.is_some()
            || names[0].is_empty()
            || names.into_iter().all(vocabulary::names_players)
            || row.texts().any(|heading| rank(heading) == Some(0));
        if !is_header && self.rows.len() > index + 1 {
            notes
                .push(format!("read line {} as an edge; use --header yes if it names the columns", row.line));
        }
        is_header
    }

    /// Whether a row gives the numbers of players and edges, as in contest and benchmark files.
    fn is_size_line(&self, index: usize) -> Result<bool, ReadError> {
        let (row, below) = (&self.rows[index], &self.rows[index + 1..]);
        // Files that were once Matrix Market give the number of players twice.
        let is_doubled = self.width == 2 && row.written == 3 && row.get(0) == row.get(1);
        let counts = [0, 1 + usize::from(is_doubled)].map(|column| row.get(column).parse::<usize>());
        let ([Ok(players), Ok(edges)], true) = (counts, row.written == 2 || is_doubled) else {
            return Ok(false);
        };
        let is_player = |text: &str| text.parse().is_ok_and(|number: usize| number <= players);
        let fits = edges >= below.len().max(1)
            && below.iter().all(|row| row.texts().take(2).all(is_player))
            && self.table.preview().skip(index + 1).count() == edges;
        if !fits || is_doubled || self.width > 2 || edges > players {
            return Ok(fits);
        }
        let cause = "this line may be an edge, or the numbers of players and edges; choose with --header no or --header yes";
        if edges < 3 { Ok(false) } else { Err(ReadError::ambiguous(cause).on_line(row.line)) }
    }
}

fn doubtful_header(row: &Row) -> String {
    format!("took line {} as a header; use --header no if it is data", row.line)
}

/// Whether these are whole numbers in rising order.
fn rise<'a>(texts: impl Iterator<Item = &'a str>) -> bool {
    let numbers: Option<Vec<u64>> = texts.map(|text| text.parse().ok()).collect();
    numbers.is_some_and(|numbers| numbers.is_sorted_by(|a, b| a < b))
}
