//! Where the titles end, and whether a header follows them.
//!
//! A header repeats the labels of the rows, or has words above numbers, an empty corner, numbers that count the columns,
//! or the headings of a format. A first row that has none of that is data, and is refused if it may be a header all the same.

use hashbrown::HashSet;

use crate::io::formats::table::cell_kinds::{
    Mark, are_distinct, counts_up, is_text, is_value, is_weight, is_word, whole,
};
use crate::io::formats::table::cursor::Table;
use crate::io::formats::table::row::Row;
use crate::io::formats::table::types::Type;
use crate::io::plumbing::headings::{are_choices, named_ends, weight_rank};
use crate::io::plumbing::vocabulary::{announces_remark, are_headings, names_corner};
use crate::io::{Format, ReadError, ReadOptions, Setting};

/// How many rows of words may follow the first full row, as further headings or units.
const MOST_HEADINGS: usize = 4;

/// How many of the rows are titles, and whether the next is a header.
pub(super) fn find(table: &Table, rows: &[Row], options: &ReadOptions) -> Result<(usize, bool), ReadError> {
    let Some(top) = Top::of(table, rows) else {
        let is_headed_axis =
            options.asks_for_points() && rows.first().is_some_and(|row| is_text(row.first()));
        return Ok((0, options.header.unwrap_or(is_headed_axis)));
    };
    let is_matrix = matches!(options.format, Some(Format::Market | Format::Adjacency));
    let mirror = (top.wide..=top.full).find(|&index| top.mirrors_labels(index));
    let cornered = || (top.wide.saturating_sub(1)..=top.full).find(|&index| top.lacks_corner(index));
    let header = match (
        options.header,
        mirror.or_else(|| top.best_words()).or_else(cornered).or_else(|| top.merged()),
    ) {
        (Some(false), _) => None,
        (_, Some(header)) => Some(header),
        (Some(true), None) => Some(if top.has_length(&rows[top.wide]) { top.wide } else { top.full }),
        (None, None) if !is_matrix && top.counts_edges()? => return Ok((top.wide + 1, false)),
        (None, None) => top.is_header()?.then_some(top.full),
    };
    Ok((header.unwrap_or_else(|| top.first_data()), header.is_some()))
}

struct Top<'s, 'a> {
    table: &'s Table<'a>,
    rows: &'s [Row<'a>],
    /// As the rows below `full` show them.
    types: Vec<Type>,
    /// The table's first column.
    first: usize,
    /// The first row of two cells or more, and the first that is surely no title such as `Round,3`.
    wide: usize,
    full: usize,
}

impl<'s, 'a> Top<'s, 'a> {
    fn of(table: &'s Table<'a>, rows: &'s [Row<'a>]) -> Option<Self> {
        let wide = rows.iter().position(Row::is_wide)?;
        let is_padded = |row: &Row| row.written > 2 && row.is_wide() && row.filled().all(is_weight);
        let is_full = |row: &Row| row.filled().nth(2).is_some() || is_padded(row);
        let full = rows.iter().position(is_full).unwrap_or(wide);
        let narrow = rows[wide..full].iter().filter(|row| row.is_wide()).count();
        let full = if narrow > rows.iter().filter(|row| is_full(row)).count() { wide } else { full };
        let first =
            rows.iter().filter(|row| row.is_wide()).filter_map(|row| row.filled_columns().next()).min()?;
        // What an empty line sets apart may be remarks.
        let body = &rows[(full + 1).min(rows.len() - 1)..];
        let end = (2..body.len()).find(|&index| body[index].gap > body[1].gap).unwrap_or(body.len());
        let data = body[..end].iter().filter(|row| row.is_wide() && !announces_remark(row.first()));
        Some(Self { table, rows, types: Type::of_columns(data, 0), first, wide, full })
    }

    fn kind(&self, column: usize) -> Type {
        self.types.get(column).copied().unwrap_or(Type::Empty)
    }

    /// The rows below one, but for its repeats.
    fn below(&self, index: usize) -> impl Iterator<Item = &Row<'a>> + Clone {
        self.rows[index + 1..].iter().filter(move |row| !row.repeats(&self.rows[index]))
    }

    /// Whether a name of this row stands among the names below it, as no heading would.
    fn recurs(&self, index: usize) -> bool {
        let columns =
            Vec::from_iter((0..self.types.len()).filter(|&it| self.kind(it) == Type::Names).take(3));
        let own =
            Vec::from_iter(columns.iter().map(|&it| self.rows[index].get(it)).filter(|it| !it.is_empty()));
        self.below(index).any(|other| columns.iter().any(|&column| own.contains(&other.get(column))))
    }

    /// Whether a row has words where the others have values or times, and no number.
    fn is_wordy(&self, row: &Row) -> bool {
        let is_heading = |column: usize| match (self.kind(column), row.get(column)) {
            // Letters such as X and Y head columns of numbers more often than they mark cells.
            (Type::Numbers, text) if text.len() == 1 && text.contains(char::is_alphabetic) => true,
            (kind, text) => {
                (kind.is_value() || kind == Type::Times) && is_word(text) && Type::of(text) != kind
            }
        };
        !row.filled().any(is_weight) && row.filled_columns().any(is_heading)
    }

    /// Whether a row has the length of a header. Between spaces, a title may have any.
    fn has_length(&self, row: &Row) -> bool {
        let last_value = self.types.iter().rposition(|kind| kind.is_value()).unwrap_or(0);
        match self.table.delimiter() {
            Some(b' ') => (last_value..=self.types.len()).contains(&row.cells.len()),
            _ => row.cells.len() > last_value || row.filled().count() > 2,
        }
    }

    /// Whether a row has a corner, or is one cell short, and then names the rows below it.
    fn mirrors_labels(&self, index: usize) -> bool {
        let (row, labels) = (&self.rows[index], self.below(index).map(|row| row.get(self.first)));
        let corner = usize::from(row.written >= self.types.len());
        let headings = row.texts().skip(self.first + corner).filter(|it| !it.is_empty());
        let labels: HashSet<_> = labels.filter(|it| !it.is_empty()).collect();
        let is_number = corner > 0 && is_weight(row.get(self.first));
        labels.len() > 2 && !is_number && are_distinct(row.filled()) && labels == headings.collect()
    }

    /// The row of words above the values that has the most different cells. Others group its headings, or give units.
    fn best_words(&self) -> Option<usize> {
        let more = self.rows[self.full..].iter().take(MOST_HEADINGS).take_while(|row| self.is_wordy(row));
        let is_header = |&index: &usize| {
            let (row, is_near) = (&self.rows[index], index + 1 >= self.full || self.rows[self.full].gap == 0);
            let is_format =
                named_ends(row.texts()).is_some() && row.texts().any(|it| weight_rank(it).is_some());
            is_format
                || is_near
                    && row.is_wide()
                    && self.is_wordy(row)
                    && self.has_length(row)
                    && !self.recurs(index)
        };
        let candidates = (self.wide..self.full + more.count().max(1)).filter(is_header);
        candidates.rev().max_by_key(|&index| self.rows[index].filled().collect::<HashSet<_>>().len())
    }

    /// Whether a row has nothing above the names or the numbers of the rows.
    fn lacks_corner(&self, index: usize) -> bool {
        let (row, labels) = (&self.rows[index], self.below(index).map(|row| row.get(self.first)));
        let is_long = row.is_wide() && self.has_length(row)
            || [self.types.len(), row.cells.len()] == [self.first + 2; 2];
        let is_cornered =
            row.get(self.first).is_empty() && labels.clone().next().is_some_and(|it| !it.is_empty());
        if !is_cornered || !is_long || !are_distinct(row.filled()) {
            return false;
        }
        let (count, is_number) = (row.filled().count(), |text: &&str| is_weight(text));
        // In an adjacency matrix without labels, the corner's whole diagonal is empty.
        let is_hollow = self.below(index).zip(self.first + 1..).all(|(row, it)| row.get(it).is_empty());
        let both_count =
            counts_up(row.filled().filter(is_number)).and(counts_up(labels.clone().filter(is_number)));
        let are_ids =
            row.filled().chain(labels.clone()).all(|it| whole(it).is_some()) && are_distinct(labels.clone());
        let is_else_full = self.below(index).all(|it| it.filled().count() == count + 1);
        matches!(self.kind(self.first), Type::Names | Type::Times)
            || row.filled().all(is_word)
            || both_count.is_some() && (count > 2 || !is_hollow)
            || are_ids && is_else_full && labels.count() * count > 8
    }

    /// A short row such as `Name,Choices,,` right above the data, whose last heading spans the other columns.
    fn merged(&self) -> Option<usize> {
        let is_header = |&index: &usize| index >= self.wide && are_headings(self.rows[index].filled());
        self.full.checked_sub(1).filter(is_header).filter(|_| self.recurs(self.full))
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
        let is_edge = |row: &Row| row.texts().take(2).all(|it| whole(it).is_some_and(|it| it <= players));
        let fits = edges >= below.len().max(1 + usize::from(row.cells.len() == self.types.len())) as i64
            && below.iter().all(is_edge)
            && self.table.preview().filter(|other| other.line > row.line).count() as i64 == edges;
        if fits && [row.cells.len(), self.types.len()] == [2; 2] {
            return undecided(row, "this line may be an edge, or the numbers of players and edges");
        }
        Ok(fits)
    }

    /// Judges the first full row, which has none of the sure marks of a header.
    fn is_header(&self) -> Result<bool, ReadError> {
        let row = &self.rows[self.full];
        let is_format = named_ends(row.texts()).is_some() && self.has_length(row);
        let has_values = row.filled().any(is_value) && row.filled().any(|it| it.len() > 1 || is_weight(it));
        match self.below(self.full).next() {
            _ if are_choices(row.texts()) => Ok(true),
            None => Ok(is_format && self.full + 1 == self.rows.len()),
            _ if self.recurs(self.full) => Ok(false),
            _ if has_values => match self.are_number_headings(row)? {
                false if are_headings(row.filled()) => {
                    undecided(row, "this row may head the columns, or be data")
                }
                is_header => Ok(is_header),
            },
            _ if is_format || self.types.contains(&Type::Numbers) => Ok(is_format),
            _ if are_headings(row.filled()) => Ok(true),
            _ => undecided(row, "this row may head the columns, or name players like the others"),
        }
    }

    fn are_number_headings(&self, row: &Row) -> Result<bool, ReadError> {
        let (corner, numbers) = (row.get(self.first), row.filled().filter(|it| is_weight(it)));
        let Some(wholes) = numbers.clone().map(whole).collect::<Option<Vec<_>>>() else { return Ok(false) };
        let (start, count, has_corner) = (counts_up(numbers), wholes.len(), row.filled().any(names_corner));
        let labels = self.types.iter().position(|&it| it == Type::Names).map(|column| row.get(column));
        let has_marks = row.filled().any(|it| Mark::of(it).is_some() && it != corner);
        // pandas numbers the columns from 0, and writes commas.
        let is_of_pandas = is_weight(corner)
            && start == Some(0)
            && (labels.is_some() || self.table.delimiter() == Some(b','));
        let may_be_header = match start {
            Some(_) if has_corner || labels == Some("") || is_of_pandas && labels.is_some() => {
                return Ok(true);
            }
            _ if count < 2 || has_marks || !are_distinct(row.filled()) => false,
            _ if names_corner(corner) => return Ok(true),
            _ if !is_weight(corner) => {
                corner.is_empty() || has_corner || start.is_some() || count > 2 && wholes.is_sorted()
            }
            Some(0 | 1) => count > 3 || count == 3 && (is_of_pandas || self.rows.len() == self.full + 4),
            _ => has_corner,
        };
        if may_be_header {
            undecided(row, "these numbers may head the columns, or be data")
        } else {
            Ok(false)
        }
    }

    /// Where a table without a header starts. A single cell above it is a title, unless it is a matrix's first row.
    fn first_data(&self) -> usize {
        let has_values = self.types.iter().any(|kind| kind.is_value());
        let is_data = |(index, row): (usize, &Row)| match row.is_wide() {
            true => !has_values || row.filled().any(is_value) || self.recurs(index),
            false => row.written > 1 && is_value(row.first()),
        };
        self.rows.iter().enumerate().position(is_data).unwrap_or(self.wide)
    }
}

fn undecided(row: &Row, cause: &str) -> Result<bool, ReadError> {
    let doubt = ReadError::ambiguous(cause).on_line(row.line);
    Err(doubt.cure([Setting::Header(true)], "if it is no data").cure([Setting::Header(false)], "if it is"))
}
