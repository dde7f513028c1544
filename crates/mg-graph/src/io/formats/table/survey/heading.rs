//! Dividing the first rows of a table into titles, a header and data.
//!
//! Known headings settle it. Otherwise the later rows show which columns hold numbers, and the header is the last
//! row that has words there.

use super::number_headings;
use super::profile::Profile;
use crate::io::ReadError;
use crate::io::formats::table::cell_kinds::{is_text, is_weight};
use crate::io::formats::table::row::Row;
use crate::io::formats::table::vocabulary::{self, MOST_TITLES};
use crate::io::plumbing::weight_column::rank;

/// How many titles there are, and whether a header follows them.
pub(super) struct Division {
    pub titles: usize,
    pub has_header: bool,
}

impl Division {
    pub(super) const NONE: Self = Self::at_data(0);

    const fn at_data(titles: usize) -> Self {
        Self { titles, has_header: false }
    }

    fn at_header(titles: usize) -> Self {
        Self { titles, has_header: true }
    }
}

impl Profile<'_, '_> {
    pub(super) fn divide(
        &self,
        must_have_header: bool,
        notes: &mut Vec<String>,
    ) -> Result<Division, ReadError> {
        let top = &self.rows[..self.rows.len().min(MOST_TITLES)];
        if let Some(header) = self.sure_header(top).or_else(|| self.lone_heading(top)) {
            return Ok(Division::at_header(header));
        }
        let data = self.first_data(top);
        let found = match data {
            Some(data) => self.header_near(data),
            None => self.cornered_header(top).map(|header| (header, false)),
        };
        if let Some((header, is_doubtful)) = found {
            if is_doubtful && !must_have_header {
                notes.push(format!(
                    "took line {} as a header; use --header no if it is data",
                    top[header].line
                ));
            }
            return Ok(Division::at_header(header));
        }
        let full = || top.iter().position(|row| row.is_wide() && row.cells.len() == self.width);
        let Some(start) = data.or_else(full).or_else(|| top.iter().position(Row::is_wide)) else {
            return Ok(Division { titles: 0, has_header: must_have_header });
        };
        if must_have_header || data.is_none() && self.is_word_header(start, notes) {
            return Ok(Division::at_header(start));
        }
        if number_headings::may_be_header(&top[start], &self.rows[start + 1..], self.first) {
            let cause = "these numbers may head the columns; use --header yes if so, or --header no if they are weights";
            return Err(ReadError::ambiguous(cause).on_line(top[start].line));
        }
        if self.is_size_line(start)? {
            notes.push(format!("took line {} as the numbers of players and edges", top[start].line));
            return Ok(Division::at_data(start + 1));
        }
        Ok(Division::at_data(
            start - (0..start).rev().take_while(|&it| self.is_short_data(it, start)).count(),
        ))
    }

    /// Rows like data are titles if a plain header follows them, and at most one of them has over two cells.
    fn first_data(&self, top: &[Row]) -> Option<usize> {
        let full = (0..top.len()).filter(|&index| top[index].filled().count() > 2);
        let mut data_above = 0;
        let mut candidates = full.take_while(|&index| {
            data_above += usize::from(
                index > 0 && top[index - 1].filled().count() > 2 && self.is_data(&top[index - 1]),
            );
            data_above < 2
        });
        let start = candidates.find(|&index| self.is_plain_header(index)).unwrap_or(0);
        let data = (start..top.len()).find(|&index| self.is_data(&top[index]))?;
        // In a list of bare pairs, one name may be a number.
        let is_pair = |row: &&Row| {
            row.cells.len() == 2 && row.texts().all(is_text) && row.texts().any(|it| self.recurs(it))
        };
        (self.width > 2 || top[start..data].iter().filter(is_pair).count() < 2).then_some(data)
    }

    fn is_plain_header(&self, index: usize) -> bool {
        let row = &self.rows[index];
        let (is_complete, signs) = self.merit(row);
        let is_known = || vocabulary::has_known_word(row) && row.cells.len() >= self.width;
        let is_first = || self.rows[..index].iter().all(|above| above.filled().count() < 3);
        is_complete && ((signs > 0 || is_first()) && self.over_numbers(row).count() > 1 || is_known())
            || is_first() && self.has_number_headings(index)
    }

    fn has_number_headings(&self, index: usize) -> bool {
        number_headings::is_header(&self.rows[index], &self.rows[index + 1..], self.first)
    }

    /// The header above the first row of data, or else that row itself, and whether it may be data after all.
    fn header_near(&self, data: usize) -> Option<(usize, bool)> {
        let (row, below) = (&self.rows[data], &self.rows[data + 1..]);
        let is_header = self.has_number_headings(data);
        match self.header_above(data).or_else(|| self.cornered_header(&self.rows[..=data])) {
            Some(header) if !is_header || self.heads_labelled_row(header, data) => {
                Some((header, self.may_be_edge(&self.rows[header])))
            }
            _ => is_header.then(|| (data, number_headings::may_be_values(row, below, self.first))),
        }
    }

    fn sure_header(&self, top: &[Row]) -> Option<usize> {
        let index = top.iter().position(|row| !self.is_sentence(row) && vocabulary::is_sure_header(row))?;
        let is_edge = |row: &Row| {
            (self.is_data(row) || row.cells.len() == 2 && row.texts().any(|name| self.recurs(name)))
                && row.filled().count() >= top[index].filled().count()
        };
        (!top[..index].iter().any(is_edge)).then_some(index)
    }

    /// The only heading of a matrix of one column, beside its empty corner.
    fn lone_heading(&self, top: &[Row]) -> Option<usize> {
        let index = top.iter().position(Row::is_wide)?.checked_sub(1)?;
        let is_cornered = top[index].filled_columns().eq([self.first + 1]) && is_text(top[index].first());
        (is_cornered
            && self.most == self.first + 2
            && self.is_numeric(self.first + 1)
            && !self.is_numeric(self.first))
        .then_some(index)
    }

    /// Words beside an empty corner, with a label or a row number below that corner.
    fn cornered_header(&self, top: &[Row]) -> Option<usize> {
        let index = top.iter().position(|row| row.is_wide() && row.get(self.first).is_empty())?;
        let is_cornered = !self.rows.get(index + 1)?.get(self.first).is_empty();
        (is_cornered && top[index].filled().all(is_text)).then_some(index)
    }

    /// The best of the rows of words above the data. Others may group its headings, or give their units.
    fn header_above(&self, data: usize) -> Option<usize> {
        let is_candidate = |&index: &usize| {
            let row = &self.rows[index];
            // The header of R and pandas is one cell short.
            let length = row.cells.len() + usize::from(row.written < self.most);
            row.is_wide()
                && length >= self.width
                && !self.is_sentence(row)
                && row.texts().skip(self.first + 1).any(is_text)
                && (self.starts_with_strangers(row) || !self.over_numbers(row).any(is_weight))
        };
        (0..data).rev().filter(is_candidate).reduce(|lower, upper| {
            let [above, row] = [upper, lower].map(|index| &self.rows[index]);
            let is_next =
                upper + 1 == lower && above.line + 1 == row.line && self.table.delimiter() != Some(b' ');
            // Unknown words below a full row of words are data with a bad weight.
            let is_bad_edge = self.may_be_edge(row) && above.filled().count() == row.filled().count();
            let is_better = self.merit(above) > self.merit(row) && (is_next || !self.merit(row).0);
            if is_better || is_next && is_bad_edge { upper } else { lower }
        })
    }

    /// Whether a row such as `ann,1,2,3,4` has a full header directly above it, and so cannot be one itself.
    fn heads_labelled_row(&self, header: usize, start: usize) -> bool {
        let (above, row) = (&self.rows[header], &self.rows[start]);
        header + 1 == start
            && !row.get(self.first).is_empty()
            && above.filled().count() + 1 >= row.filled().count()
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
        let values = row.texts().skip(self.first + 1).filter(|text| is_weight(text)).count();
        let is_ragged = next.line == row.line + 1
            && values + self.first + 1 == row.cells.len()
            && (values > 1
                || values == 1
                    && row.written == row.cells.len()
                    && next.written == row.written + 1
                    && self.most > row.written + 1);
        is_player
            || is_ragged && is_text(self.rows[start].get(self.first))
            || row.written > 1 && row.filled().all(is_weight)
            || row.written >= self.width && row.texts().skip(1).any(is_weight)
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
        let is_doubled = self.width <= 3 && row.written == 3 && row.get(0) == row.get(1);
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
