//! The first step: the one rectangle of a table, between its titles and its remarks, and the type of each column.

mod body;
mod header;

use std::fmt::Display;

use hashbrown::HashSet;

use super::cell_kinds::{are_distinct, counts_up, is_number, whole};
use super::cursor::Table;
use super::picks::{Pick, Picks, Suspect};
use super::role::Aside;
use super::row::{Cell, Kind, Row};
use super::types::Type;
use crate::io::plumbing::headings;
use crate::io::plumbing::text::listed;
use crate::io::plumbing::words::{mentions, same_name};
use crate::io::range::OPEN;
use crate::io::{CellRange, Column, Format, ReadError, ReadOptions, Setting};

/// The columns are judged by so many rows.
const SAMPLE_ROWS: usize = 1_000;

pub(super) struct Frame<'a> {
    pub table: Table<'a>,
    pub header: Option<Row<'a>>,
    /// The first rows of data.
    pub rows: Vec<Row<'a>>,
    /// The rows that are no data, in order.
    pub asides: Vec<Aside>,
    /// A column that the user takes out is `Empty` here.
    pub types: Vec<Type>,
    pub picks: Vec<Option<Pick>>,
    /// The columns that the header calls the ends of an edge.
    pub named_ends: Option<[usize; 2]>,
}

impl<'a> Frame<'a> {
    pub(super) fn of(table: &Table<'a>, picks: &Picks, options: &ReadOptions) -> Result<Self, ReadError> {
        let sample = table.sample(SAMPLE_ROWS);
        let is_skipped = |row: &Row| picks.of_row(row.line, "") == Some(Pick::Skip);
        let mut rows: Vec<_> = sample.iter().filter(|row| !is_skipped(row)).cloned().collect();
        let (titles, has_header) = header::find(table, &rows, options)?;
        let titles: Vec<_> = rows.drain(..titles).collect();
        let header = (has_header && !rows.is_empty()).then(|| rows.remove(0));
        let header = header.map(|header| with_corner(header, &rows, table));
        let asides = body::Body::new(table, picks, (&titles, header.as_ref()), &rows).asides(options)?;
        rows.retain(|row| asides.binary_search_by_key(&row.line, |aside| aside.line).is_err());
        let mut types = Type::of_columns(rows.iter(), header.as_ref().map_or(0, |header| header.cells.len()));
        let pick = |column| picks.of_column(column, header.as_ref().map_or("", |header| header.get(column)));
        let picks: Vec<_> = (0..types.len()).map(pick).collect();
        let taken_out = types
            .iter_mut()
            .zip(&picks)
            .filter(|(_, pick)| matches!(pick, Some(Pick::Skip | Pick::Listing(_))));
        taken_out.for_each(|(kind, _)| *kind = Type::Empty);
        let mut frame = Self { table: table.clone(), header, rows, asides, types, picks, named_ends: None };
        frame.named_ends = frame.find_ends();
        if options.range.is_none() && options.source_column.is_none() {
            frame.refuse_side_by_side()?;
        }
        Ok(frame)
    }

    /// Refuses an empty column with two or more on each side.
    fn refuse_side_by_side(&self) -> Result<(), ReadError> {
        let is_used = |&it: &usize| {
            self.types[it] != Type::Empty || !self.heading(it).is_empty() || self.picks[it].is_some()
        };
        let used: Vec<_> = (0..self.types.len()).filter(is_used).collect();
        let margin = self.table.margin();
        let range = |columns: &[usize]| {
            CellRange::of_columns(margin + columns[0], margin + columns[columns.len() - 1])
        };
        let parts = used.chunk_by(|a, b| a + 1 == *b).filter(|columns| columns.len() > 1);
        several_tables(&Vec::from_iter(parts.map(range)))
    }

    pub(super) fn heading(&self, column: usize) -> &str {
        self.header.as_ref().map_or("", |header| header.get(column))
    }

    /// The filled cells of a column.
    pub(super) fn cells(&self, column: usize) -> impl Iterator<Item = &str> + Clone {
        self.rows.iter().map(move |row| row.get(column)).filter(|text| !text.is_empty())
    }

    pub(super) fn distinct(&self, column: usize) -> HashSet<&str> {
        self.cells(column).collect()
    }

    pub(super) fn columns_of(&self, types: &[Type]) -> Vec<usize> {
        self.columns_where(|_, kind| types.contains(&kind))
    }

    pub(super) fn columns_where(&self, test: impl Fn(usize, Type) -> bool) -> Vec<usize> {
        (0..self.types.len()).filter(|&column| test(column, self.types[column])).collect()
    }

    /// The columns that have cells.
    pub(super) fn live(&self) -> Vec<usize> {
        self.columns_where(|_, kind| kind != Type::Empty)
    }

    /// Whether a column tells all rows apart. A total may lack its label.
    pub(super) fn is_key(&self, column: usize) -> bool {
        self.cells(column).count() + 1 >= self.rows.len() && are_distinct(self.cells(column))
    }

    pub(super) fn is_whole(&self, column: usize) -> bool {
        self.cells(column).all(|text| whole(text).is_some())
    }

    pub(super) fn has_fractions(&self, column: usize) -> bool {
        self.cells(column).any(|text| is_number(text) && whole(text).is_none())
    }

    /// Whether the header is a matrix's: it is empty above a column of names, or names the rows once more.
    pub(super) fn is_cornered(&self, column: usize) -> bool {
        let Some(header) = &self.header else { return false };
        let (labels, headings) = (self.distinct(column), header.filled().count());
        let mirrored = header.filled().filter(|heading| labels.contains(heading)).count();
        self.heading(column).is_empty() && self.types[column] == Type::Names
            || mirrored > 1 && 2 * mirrored >= headings && self.is_key(column)
    }

    pub(super) fn has_numbers(&self, column: usize) -> bool {
        self.cells(column).any(is_number)
    }

    pub(super) fn share_cells(&self, one: usize, other: usize) -> bool {
        !self.distinct(one).is_disjoint(&self.distinct(other))
    }

    /// Whether a column only numbers the rows: an `ID`, or what pandas and R put first under no heading.
    pub(super) fn is_index(&self, column: usize) -> bool {
        let is_first = || self.types[..column].iter().all(|&it| it == Type::Empty);
        let is_marked = match (&self.header, self.heading(column)) {
            (None, _) => {
                is_first()
                    && self.types.contains(&Type::Names)
                    && counts_up(self.cells(column)).is_some_and(|it| it < 2)
            }
            (_, "") => is_first() && self.is_whole(column),
            (_, heading) => headings::is_index(heading),
        };
        is_marked && self.picks[column].is_none() && are_distinct(self.cells(column))
    }

    /// Among the letters that head a matrix, U and V are no ends.
    fn find_ends(&self) -> Option<[usize; 2]> {
        let ends = headings::named_ends(self.header.as_ref()?.texts())?;
        let is_letter = |column: usize| self.heading(column).len() == 1;
        let is_of_matrix = |column: usize| match self.types[column] {
            Type::Names => column < ends[0].min(ends[1]) && !self.is_index(column),
            _ => is_letter(column) && !ends.contains(&column) && !"wWt#".contains(self.heading(column)),
        };
        let are_letters = ends.iter().all(|&end| is_letter(end) && self.types[end] != Type::Names);
        let are_skipped = ends.iter().any(|&end| self.picks[end] == Some(Pick::Skip));
        let are_players = are_letters && (0..self.types.len()).any(is_of_matrix);
        (!are_skipped && !are_players).then_some(ends)
    }

    /// Whether the header calls a column the weight. `w` may also be one of the letters that head a matrix.
    pub(super) fn is_weight(&self, column: usize) -> bool {
        let heading = self.heading(column);
        headings::weight_rank(heading).is_some() && (heading.len() > 1 || self.named_ends.is_some())
    }

    /// The first of these columns that is headed as a latitude, and as a longitude.
    pub(super) fn axes_of_sphere(&self, columns: &[usize]) -> [Option<usize>; 2] {
        let axis_of = |column| headings::axis_of_sphere(self.heading(column));
        [0, 1].map(|axis| columns.iter().copied().find(|&it| axis_of(it) == Some(axis)))
    }

    /// Whether the header has two headings such as `Choice 1` and `Choice 2`.
    pub(super) fn has_choices(&self) -> bool {
        self.header.as_ref().is_some_and(|header| headings::are_choices(header.texts()))
    }

    /// Whether two columns are a graph without loops on 0 to n or 1 to n, with no gaps.
    pub(super) fn is_graph(&self, u: usize, v: usize) -> bool {
        let numbers: Option<HashSet<_>> =
            self.cells(u).chain(self.cells(v)).filter(|it| is_number(it)).map(whole).collect();
        let has_no_gap = |numbers: HashSet<i64>| {
            (0..2).any(|first| numbers.iter().all(|it| (first..first + numbers.len() as i64).contains(it)))
        };
        numbers.is_some_and(has_no_gap)
            && self.rows.iter().all(|row| row.get(u) != row.get(v) || row.get(u).is_empty())
    }

    /// Which of these columns of names labels the rows. Any that tells them apart gives the same game under other names.
    pub(super) fn best_labels(&self, names: &[usize]) -> Option<usize> {
        let headings: HashSet<_> = self.header.iter().flat_map(Row::filled).collect();
        let merit = |&column: &usize| {
            let is_address = self.cells(column).all(|text| text.contains('@'));
            let is_own = !headings::is_id(self.heading(column));
            (
                is_own,
                mentions(self.heading(column), "name") && 2 * self.distinct(column).len() > self.rows.len(),
                self.is_key(column),
                self.cells(column).any(|it| headings.contains(it)),
                !is_address,
                self.distinct(column).len(),
            )
        };
        let (is_keyed, names) = (|it: &usize| self.is_key(*it), || names.iter().copied().take(100).rev());
        // An ID tells apart what one player sent twice, and so counts only beside names that mostly repeat.
        let by_name = names().max_by_key(merit);
        by_name
            .filter(|&it| 2 * self.distinct(it).len() > self.rows.len())
            .or_else(|| names().rfind(is_keyed))
            .or(by_name)
    }

    pub(super) fn suspect(&self, column: usize) -> Suspect {
        Suspect::of_column(self.table.margin() + column, self.heading(column))
    }

    /// What an option calls a column.
    pub(super) fn column(&self, column: usize) -> Column {
        let heading = self.heading(column);
        let is_first =
            self.header.iter().flat_map(Row::texts).take(100).position(|it| it == heading) == Some(column);
        match is_first && heading.len() <= 40 && heading.starts_with(char::is_alphabetic) {
            true => Column::Name(heading.to_owned()),
            false => Column::Number(self.table.margin() + column + 1),
        }
    }

    /// The column that an option names, if it is given.
    pub(super) fn find(
        &self,
        given: &Option<Column>,
        option: fn(Column) -> Setting,
    ) -> Result<Option<usize>, ReadError> {
        let Some(given) = given else { return Ok(None) };
        let (margin, headings) = (self.table.margin(), || self.header.iter().flat_map(Row::texts));
        let place = match given {
            Column::Number(number) => {
                number.checked_sub(margin + 1).filter(|&place| place < self.types.len())
            }
            Column::Name(name) => headings()
                .position(|heading| heading == name)
                .or_else(|| headings().position(|heading| same_name(heading, name))),
        };
        let known = match (given, &self.header) {
            (Column::Name(_), Some(header)) => listed(header.filled()),
            _ => format!("{} to {}", margin + 1, margin + self.types.len()),
        };
        place.map(Some).ok_or_else(|| {
            ReadError::of_given(option(given.clone()), format!("is not among the columns {known}"))
        })
    }

    /// Places an error at the top of a column.
    pub(super) fn blame(&self, column: usize, error: ReadError) -> ReadError {
        self.header.iter().chain(&self.rows).take(1).fold(error, |error, row| row.blame(column, error))
    }

    /// A doubt on a column, which any of these formats would settle.
    pub(super) fn doubt(&self, column: usize, cause: impl Display, formats: &[Format]) -> ReadError {
        self.blame(column, ReadError::ambiguous(cause).cures_as(formats))
    }

    /// The rows that the user skips by a name in one of these columns.
    pub(super) fn skip_named(&mut self, columns: &[usize], picks: &Picks) {
        let is_data = |row: &Row| self.asides.binary_search_by_key(&row.line, |aside| aside.line).is_err();
        let named = |row: Row| {
            let role = |&column: &usize| picks.of_row(row.line, row.get(column))?.role();
            Some(Aside::new(&row, columns.iter().find_map(role)?))
        };
        let more: Vec<_> = self
            .table
            .preview()
            .take_while(|_| !picks.is_empty())
            .filter(is_data)
            .filter_map(named)
            .collect();
        self.asides.extend(more);
        self.asides.sort_by_key(|aside| aside.line);
    }
}

/// R, and pandas when it prints, leave out the heading of the rows' labels.
fn with_corner<'a>(mut header: Row<'a>, rows: &[Row], table: &Table) -> Row<'a> {
    let longest = rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
    // Between commas, a longer row is more likely to have a number that was split.
    let may_lack =
        table.delimiter() != Some(b',') || header.cells.iter().all(|cell| cell.kind == Kind::Quoted);
    let labels = || rows.iter().map(|row| row.get(0));
    let is_list = headings::named_ends(header.texts()).is_some() && !header.texts().all(|it| it.len() == 1);
    let has_labels = if is_list { counts_up(labels()).is_some() } else { are_distinct(labels()) };
    let is_regular = table.delimiter() == Some(b' ') || rows.iter().all(|row| row.written == longest);
    if may_lack && header.written + 1 == longest && !header.get(0).is_empty() && has_labels && is_regular {
        header.cells.insert(0, Cell::EMPTY);
        header.written += 1;
    }
    header
}

/// Refuses two or more tables, at the start of the second.
pub(super) fn several_tables(ranges: &[CellRange]) -> Result<(), ReadError> {
    let [first, second, ..] = ranges else { return Ok(()) };
    let doubt = ReadError::ambiguous(format!("there seem to be {} tables", ranges.len()));
    let doubt =
        ranges.iter().take(5).fold(doubt, |doubt, range| doubt.cure([Setting::Range(range.clone())], ""));
    let all = CellRange { lines: first.lines.start..OPEN, columns: first.columns.start..OPEN };
    Err(doubt.cure([Setting::Range(all)], "if they are one").at(second.lines.start, second.columns.start + 1))
}
