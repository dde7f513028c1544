//! The rows that are no data: titles, repeated headers, remarks, and those that the user takes out.
//!
//! A row is a remark if a word such as `Source:` announces it, or if it has only words and lies below an empty row. A
//! long table whose first and last rows are all data is taken to be data throughout, so that it is split only once.

use hashbrown::HashSet;

use super::several_tables;
use crate::io::formats::table::cell_kinds::{Mark, is_number, is_text, is_value, is_word};
use crate::io::formats::table::cursor::Table;
use crate::io::formats::table::picks::{Pick, Picks};
use crate::io::formats::table::role::{Aside, Role};
use crate::io::formats::table::row::Row;
use crate::io::plumbing::vocabulary::{announces_remark, names_summary};
use crate::io::range::OPEN;
use crate::io::{CellRange, ReadError, ReadOptions};

pub(super) struct Body<'b, 'a> {
    table: &'b Table<'a>,
    picks: &'b Picks,
    titles: &'b [Row<'a>],
    header: Option<&'b Row<'a>>,
    sample: &'b [Row<'a>],
    /// How many empty lines lie between any two rows.
    spacing: usize,
    /// How many cells the first row fills.
    width: usize,
    has_values: bool,
    /// The headings, and the first cells of the rows that have values.
    names: HashSet<&'b str>,
    /// The most words in a name of a pair.
    most_words: usize,
}

impl<'b, 'a> Body<'b, 'a> {
    pub(super) fn new(
        table: &'b Table<'a>,
        picks: &'b Picks,
        (titles, header): (&'b [Row<'a>], Option<&'b Row<'a>>),
        sample: &'b [Row<'a>],
    ) -> Self {
        let pairs = || sample.iter().filter(|row| row.is_wide());
        let gaps = || sample.iter().skip(usize::from(header.is_none())).map(|row| row.gap);
        let valued = pairs().filter(|row| row.filled().nth(2).is_some() && row.filled().any(is_value));
        Self {
            table,
            picks,
            titles,
            header,
            sample,
            spacing: gaps().min().filter(|_| gaps().count() > 1).unwrap_or(0),
            width: header
                .into_iter()
                .chain(pairs().next())
                .map(|row| row.filled().count())
                .max()
                .unwrap_or(0),
            has_values: pairs().take(3).any(|row| row.filled().any(is_value)),
            names: valued
                .flat_map(|row| row.filled().take(3))
                .chain(header.into_iter().flat_map(Row::filled))
                .collect(),
            most_words: pairs().flat_map(|row| row.filled().take(3)).map(word_count).max().unwrap_or(0),
        }
    }

    pub(super) fn asides(&self, options: &ReadOptions) -> Result<Vec<Aside>, ReadError> {
        let start = self.header.or(self.sample.first()).map_or(1, |row| row.line);
        let last_sampled = self.sample.last().map_or(start, |row| row.line);
        let is_plain = |rows: Vec<Row>| {
            let is_data = |row: &Row| self.role(row, false) == Role::Data && !names_summary(row.first());
            !rows.is_empty()
                && rows.iter().all(|row| row.gap <= self.spacing && row.is_wide() && is_data(row))
        };
        let ends_plainly = self.picks.is_empty() && self.table.tail().is_some_and(is_plain);
        let (mut table, mut row, mut asides) = (self.table.clone(), Row::default(), Vec::new());
        // Where each table starts, and of the current one its last row of data and how many asides lie above that.
        let (mut starts, mut last_data, mut settled, mut is_apart) = (vec![start], None, 0, false);
        while table.advance(&mut row)?
            && !(ends_plainly && row.line > last_sampled && settled == asides.len())
        {
            is_apart |= last_data.is_some() && row.gap > self.spacing;
            let label = row.filled().find(|text| is_text(text)).unwrap_or_default();
            let role = match self.picks.of_row(row.line, label) {
                _ if self.header.is_some_and(|header| header.line == row.line) => Role::Heading,
                Some(pick) if row.line >= start || pick != Pick::Keep => pick.role().unwrap_or(Role::Data),
                _ if row.line < start => self.role_of_title(&row),
                _ if last_data.is_none() && self.is_under_header(&row) => Role::Remark,
                _ => self.role(&row, is_apart),
            };
            if role != Role::Data {
                asides.push(Aside::new(&row, role));
                continue;
            }
            let between = if last_data.is_some() { &mut asides[settled..] } else { &mut [] };
            let is_unannounced = |aside: &Aside| aside.role == Role::Remark && !announces_remark(&aside.name);
            if is_apart
                && between.iter().any(|it| it.role == Role::Heading || it.is_wide && is_unannounced(it))
            {
                starts.push(between.iter().find(|it| it.is_wide).map_or(row.line, |it| it.line));
            }
            // Words between two rows of data may be a player without pairs.
            between.iter_mut().filter(|it| is_unannounced(it)).for_each(|it| it.role = Role::Doubtful);
            (last_data, settled, is_apart) = (Some(row.line), asides.len(), false);
        }
        if options.range.is_none() {
            let ends = starts.iter().skip(1).copied().chain([OPEN]);
            let ranges = starts
                .iter()
                .zip(ends)
                .map(|(&start, end)| CellRange { lines: start..end, ..CellRange::ALL });
            several_tables(&Vec::from_iter(ranges))?;
        }
        Ok(asides)
    }

    /// No numbers are left out unasked, but for one such as a year.
    fn role_of_title(&self, row: &Row) -> Role {
        let is_title = self.titles.iter().any(|title| title.line == row.line);
        match self.header.is_some() && row.filled().filter(|text| is_number(text)).count() > 1 {
            true if is_title => Role::Doubtful,
            _ => Role::Title,
        }
    }

    /// Whether a row gives the units of the columns, or is the line that Markdown draws.
    fn is_under_header(&self, row: &Row) -> bool {
        let is_rule =
            row.filled().all(|text| text.len() > 2 && text.trim_matches([':', '-', '=']).is_empty());
        let labels =
            self.sample.iter().rev().find(|row| row.is_wide()).and_then(|row| row.filled_columns().next());
        let lacks_label = labels.is_some_and(|labels| row.get(labels).is_empty());
        let is_unit = |text: &str| is_word(text) || Mark::of(text) == Some(Mark::Nothing);
        self.header.is_some()
            && (is_rule || self.has_values && lacks_label && row.filled().all(is_unit) && row.cells.len() > 2)
    }

    fn role(&self, row: &Row, is_apart: bool) -> Role {
        let (first, filled) = (row.first(), row.filled().count());
        let has_only_words = !row.filled().any(is_value) || filled == 1 && is_text(first);
        if row.is_verbatim(0, self.header) && !is_apart {
            Role::Data
        } else if self.header.is_some_and(|header| row.repeats(header)) {
            Role::Heading
        } else if announces_remark(first) {
            let is_like_data = filled >= self.width && !has_only_words && !is_apart && first.starts_with('*');
            if is_like_data { Role::Doubtful } else { Role::Remark }
        } else if filled > 1 && names_summary(first) || self.names.contains(first) && !is_number(first) {
            Role::Data
        } else if is_apart && has_only_words && (filled == 1 || self.has_values) {
            Role::Remark
        } else if is_apart && filled < self.width.min(3) || filled == 1 && self.is_unlike_names(first) {
            Role::Doubtful
        } else {
            Role::Data
        }
    }

    /// Whether a cell that stands alone may be a footnote that nothing announces.
    fn is_unlike_names(&self, text: &str) -> bool {
        self.most_words > 0 && is_text(text) && (word_count(text) > self.most_words || text.contains(": "))
    }
}

fn word_count(text: &str) -> usize {
    text.split(' ').take(100).count()
}
