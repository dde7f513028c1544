//! Where the titles end, and whether a header follows them.
//!
//! A header has words above numbers, an empty corner, numbers that count the columns, or the headings of a format. A
//! first row that has none of that is data, and is refused if it may be a header all the same.

use hashbrown::HashSet;

use crate::io::formats::table::cell_kinds::{
    Mark, are_distinct, counts_up, is_value, is_weight, is_word, whole,
};
use crate::io::formats::table::cursor::Table;
use crate::io::formats::table::row::Row;
use crate::io::formats::table::types::Type;
use crate::io::plumbing::headings::{are_choices, is_id, named_ends, weight_rank};
use crate::io::plumbing::vocabulary::{announces_remark, names_role};
use crate::io::plumbing::words::{mentions, series};
use crate::io::{Format, ReadError, ReadOptions, Setting};

/// How many rows of words may follow the first full row, as further headings or units.
const MOST_HEADINGS: usize = 4;

pub(super) struct Top {
    pub titles: usize,
    pub has_header: bool,
}

pub(super) fn find(table: &Table, rows: &[Row], options: &ReadOptions) -> Result<Top, ReadError> {
    let (said, is_matrix) =
        (options.header, matches!(options.format, Some(Format::Market | Format::Adjacency)));
    let Some(wide) = rows.iter().position(Row::is_wide) else {
        return Ok(Top { titles: 0, has_header: said == Some(true) });
    };
    // Rows of two cells above a wider table may be titles such as "Round,3".
    let is_full = |row: &Row| {
        row.filled().nth(2).is_some() || row.written > 2 && row.is_wide() && row.filled().all(is_weight)
    };
    let first_full = rows.iter().position(is_full).unwrap_or(wide);
    let narrow = rows[wide..first_full].iter().filter(|row| row.is_wide()).count();
    let full = if narrow > rows.iter().filter(|row| is_full(row)).count() { wide } else { first_full };
    let first =
        rows[wide..].iter().filter(|row| row.is_wide()).filter_map(|row| row.filled_columns().next()).min();
    // What an empty line sets apart may be remarks.
    let body = &rows[(full + 1).min(rows.len() - 1)..];
    let end = (2..body.len()).find(|&index| body[index].gap > body[1].gap).unwrap_or(body.len());
    let types =
        Type::of_columns(body[..end].iter().filter(|row| row.is_wide() && !announces_remark(row.first())), 0);
    let search = Search { table, rows, types, first: first.unwrap_or(0), wide, full };
    let header = match (said, search.by_mirror().or_else(|| search.by_words()).or_else(|| search.by_corner()))
    {
        (Some(false), _) => None,
        (_, Some(header)) => Some(header),
        (Some(true), None) => Some(if search.has_length(wide) { wide } else { full }),
        (None, None) if !is_matrix && search.counts_edges()? => {
            return Ok(Top { titles: wide + 1, has_header: false });
        }
        (None, None) => search.is_header()?.then_some(full),
    };
    Ok(Top { titles: header.unwrap_or_else(|| search.first_data()), has_header: header.is_some() })
}

struct Search<'s, 'a> {
    table: &'s Table<'a>,
    rows: &'s [Row<'a>],
    /// As the rows below `full` show them.
    types: Vec<Type>,
    /// The table's first column.
    first: usize,
    /// The first row of two cells or more, and the first that is surely no title.
    wide: usize,
    full: usize,
}

impl<'a> Search<'_, 'a> {
    fn holds_values(&self, column: usize) -> bool {
        matches!(self.types.get(column), Some(Type::Numbers | Type::Marks))
    }

    /// The rows below one, but for its repeats.
    fn below(&self, index: usize) -> impl Iterator<Item = &Row<'a>> + Clone {
        self.rows[index + 1..].iter().filter(move |row| !row.repeats(&self.rows[index]))
    }

    /// Whether a name of this row stands among the names below it, as no heading would.
    fn recurs(&self, index: usize) -> bool {
        let names = |row: &'_ Row<'a>| {
            Vec::from_iter(
                row.filled_columns().filter(|&it| self.types.get(it) == Some(&Type::Names)).take(3),
            )
        };
        let row = &self.rows[index];
        let own = Vec::from_iter(names(row).into_iter().map(|column| row.get(column)));
        self.below(index).any(|other| names(other).into_iter().any(|column| own.contains(&other.get(column))))
    }

    /// Whether a row has words where the others have values, and no number.
    fn is_wordy(&self, row: &Row) -> bool {
        // Letters such as X and Y head columns of numbers more often than they mark cells.
        let is_heading = |column: usize| {
            let is_letter = row.get(column).len() == 1 && self.types[column] == Type::Numbers;
            is_word(row.get(column)) && Type::of(row.get(column)) != self.types[column]
                || is_letter && Mark::of(row.get(column)).is_some_and(|it| it != Mark::Nothing)
        };
        let is_typed =
            |column: usize| self.holds_values(column) || self.types.get(column) == Some(&Type::Times);
        !row.filled().any(is_weight) && row.filled_columns().any(|it| is_typed(it) && is_heading(it))
    }

    /// Whether a row has the length of a header. Between spaces, a title may have any.
    fn has_length(&self, index: usize) -> bool {
        let (row, longest) = (&self.rows[index], self.types.len());
        let last_value = (0..longest).rfind(|&column| self.holds_values(column)).unwrap_or(0);
        match self.table.delimiter() {
            Some(b' ') => (last_value..=longest).contains(&row.cells.len()),
            _ => row.cells.len() > last_value || row.filled().count() > 2,
        }
    }

    /// A row that has a corner, or is one cell short, and then names the rows below it.
    fn by_mirror(&self) -> Option<usize> {
        (self.wide..=self.full).find(|&index| {
            let (row, rows) =
                (&self.rows[index], self.below(index).filter(|it| !it.get(self.first).is_empty()));
            let labels: HashSet<_> = rows.map(|row| row.get(self.first)).collect();
            let has_corner = row.written >= self.types.len();
            let mut headings =
                row.texts().skip(self.first + usize::from(has_corner)).filter(|it| !it.is_empty());
            labels.len() > 2
                && !(has_corner && is_weight(row.get(self.first)))
                && are_distinct(row.filled())
                && headings.clone().count() == labels.len()
                && headings.all(|heading| labels.contains(heading))
        })
    }

    /// The row of words above the values that has the most different cells. Others group its headings, or give units.
    fn by_words(&self) -> Option<usize> {
        let more =
            self.rows[self.full..].iter().take(MOST_HEADINGS).take_while(|row| self.is_wordy(row)).count();
        let is_format =
            |row: &Row| named_ends(row.texts()).is_some() && row.texts().any(|it| weight_rank(it).is_some());
        let is_header = |&index: &usize| {
            let row = &self.rows[index];
            let is_near = index + 1 >= self.full || self.rows[self.full].gap == 0;
            is_format(row)
                || is_near
                    && row.is_wide()
                    && self.is_wordy(row)
                    && self.has_length(index)
                    && !self.recurs(index)
        };
        let candidates =
            (self.wide..(self.full + more).max(self.wide + 1)).chain([self.full]).filter(is_header);
        candidates.rev().max_by_key(|&index| self.rows[index].filled().collect::<HashSet<_>>().len())
    }

    /// A row that has nothing above the names or the numbers of the rows.
    fn by_corner(&self) -> Option<usize> {
        (self.wide.saturating_sub(1)..=self.full).find(|&index| {
            let (row, labels) = (&self.rows[index], || self.below(index).map(|row| row.get(self.first)));
            let is_long = row.is_wide() && self.has_length(index)
                || self.types.len() == self.first + 2 && row.cells.len() == self.first + 2;
            let has_names =
                self.types.get(self.first).is_some_and(|it| matches!(it, Type::Names | Type::Times));
            let is_numbered = || {
                // In an adjacency matrix without labels, only the corner's whole diagonal is empty.
                let is_hollow =
                    self.below(index).zip(self.first + 1..).all(|(row, column)| row.get(column).is_empty());
                counts_up(row.filled().filter(|it| is_weight(it))).is_some()
                    && counts_up(labels().filter(|it| is_weight(it))).is_some()
                    && (row.filled().count() > 2 || !is_hollow)
            };
            // Only its corner is missing from a full table, whose first row and column could be IDs.
            let has_ids = || {
                let is_full = |other: &Row| other.filled().count() == row.filled().count() + 1;
                let are_ids =
                    row.filled().chain(labels()).all(|it| whole(it).is_some()) && are_distinct(labels());
                are_ids && labels().count() * row.filled().count() > 8 && self.below(index).all(is_full)
            };
            let is_cornered =
                row.get(self.first).is_empty() && labels().next().is_some_and(|it| !it.is_empty());
            is_cornered
                && is_long
                && are_distinct(row.filled())
                && (has_names || row.filled().all(is_word) || is_numbered() || has_ids())
        })
    }

    /// Whether the first row gives the numbers of players and edges, as in contest and benchmark files.
    fn counts_edges(&self) -> Result<bool, ReadError> {
        let (row, below) = (&self.rows[self.wide], &self.rows[self.wide + 1..]);
        let (players, edges) = match Vec::from_iter(row.texts().map(whole))[..] {
            [Some(players), Some(edges)] => (players, edges),
            // Files that were once Matrix Market give the number of players twice.
            [Some(players), Some(again), Some(edges)] if players == again => (players, edges),
            _ => return Ok(false),
        };
        let fits = edges >= below.len().max(if row.cells.len() < self.types.len() { 1 } else { 2 }) as i64
            && below
                .iter()
                .all(|row| row.texts().take(2).all(|it| whole(it).is_some_and(|it| it <= players)))
            && self.table.preview().filter(|other| other.line > row.line).count() as i64 == edges;
        if fits && row.cells.len() == 2 && self.types.len() == 2 {
            return Err(undecided(row, "this line may be an edge, or the numbers of players and edges"));
        }
        Ok(fits)
    }

    /// Judges the first full row, which has neither words above numbers nor an empty corner.
    fn is_header(&self) -> Result<bool, ReadError> {
        let row = &self.rows[self.full];
        let are_choices = are_choices(row.texts());
        if are_choices || self.recurs(self.full) || self.below(self.full).next().is_none() {
            return Ok(are_choices || self.full + 1 == self.rows.len() && named_ends(row.texts()).is_some());
        }
        if !row.filled().any(is_value) || row.filled().all(|it| it.len() == 1 && !is_weight(it)) {
            return match named_ends(row.texts()) {
                Some(_) if self.has_length(self.full) => Ok(true),
                _ if self.types.contains(&Type::Numbers) => Ok(false),
                _ => Err(undecided(row, "this row may head the columns, or name players like the others")),
            };
        }
        self.are_number_headings(row)
    }

    fn are_number_headings(&self, row: &Row) -> Result<bool, ReadError> {
        let (corner, numbers) = (row.get(self.first), || row.filled().filter(|it| is_weight(it)));
        let Some(wholes) = numbers().map(whole).collect::<Option<Vec<_>>>() else { return Ok(false) };
        let lacks_label =
            self.types.iter().position(|&it| it == Type::Names).is_some_and(|it| row.get(it).is_empty());
        let is_corner = |text: &str| {
            series(text).is_none() && (names_role(text) || is_id(text) || mentions(text, "name"))
        };
        let is_known = row.filled().any(|it| is_word(it) && is_corner(it));
        if (lacks_label || is_known) && counts_up(numbers()).is_some() {
            return Ok(true);
        }
        if wholes.len() < 2
            || !are_distinct(row.filled())
            || row.filled().any(|it| Mark::of(it).is_some() && it != corner)
        {
            return Ok(false);
        }
        let start = counts_up(numbers());
        let may_be_header = match (is_weight(corner), start) {
            // pandas numbers the columns from 0.
            (true, Some(0)) if self.types.contains(&Type::Names) => return Ok(true),
            (true, start) => {
                let count = wholes.len();
                is_known
                    || start.is_some_and(|it| {
                        it < 2
                            && (count > 3
                                || count == 3 && self.rows.len() == self.full + 4
                                || count == 3 && it == 0 && self.table.delimiter() == Some(b','))
                    })
            }
            _ if is_corner(corner) => return Ok(true),
            _ => corner.is_empty() || is_known || start.is_some() || wholes.len() > 2 && wholes.is_sorted(),
        };
        if may_be_header {
            Err(undecided(row, "these numbers may head the columns, or be data"))
        } else {
            Ok(false)
        }
    }

    /// Where a table without a header starts. A single cell above it is a title, unless it is a matrix's first row.
    fn first_data(&self) -> usize {
        let has_values = (0..self.types.len()).any(|column| self.holds_values(column));
        let is_data = |&index: &usize| {
            let row = &self.rows[index];
            match row.is_wide() {
                true => !has_values || row.filled().any(is_value) || self.recurs(index),
                false => row.written > 1 && is_value(row.first()),
            }
        };
        (0..self.rows.len()).find(is_data).unwrap_or(self.wide)
    }
}

fn undecided(row: &Row, cause: &str) -> ReadError {
    let doubt = ReadError::ambiguous(cause).on_line(row.line);
    doubt.cure([Setting::Header(true)], "if it is no data").cure([Setting::Header(false)], "if it is")
}
