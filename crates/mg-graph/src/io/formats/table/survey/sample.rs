//! The first rows of a table, divided at its header, for the later stages to judge by.

use hashbrown::HashSet;

use super::choices::Choices;
use super::heading::Division;
use super::hints::Hint;
use super::profile::Profile;
use super::{beside, blocks, marks};
use crate::io::formats::table::cell_kinds::{are_distinct, is_number, is_text, is_weight, starts_with_digit};
use crate::io::formats::table::cursor::Table;
use crate::io::formats::table::layout::{Cells, Role};
use crate::io::formats::table::row::{Cell, Kind, Row};
use crate::io::formats::table::source::Habit;
use crate::io::formats::table::{remarks, vocabulary};
use crate::io::plumbing::grid::is_position;
use crate::io::plumbing::weight::is_digits;
use crate::io::{ReadError, ReadOptions};

const ROWS: usize = 1_000;
const MOST_INDICES: usize = 3;

pub(super) struct Sample<'a> {
    pub table: Table<'a>,
    pub choices: Choices,
    pub titles: Vec<Row<'a>>,
    pub header: Option<Row<'a>>,
    /// The rows below the header that show what the columns hold. Skipped columns are blank in them.
    pub rows: Vec<Row<'a>>,
    /// The rest, such as footnotes and totals, which would mislead.
    pub others: Vec<Row<'a>>,
    /// Whether those are all the rows.
    pub is_whole: bool,
    /// The columns with anything in them, other than the skipped ones.
    pub live: Vec<usize>,
    pub skipped: Vec<usize>,
    pub cells: Cells,
    /// How many empty lines there are between any two rows.
    pub spacing: usize,
    /// How many texts and how many other cells each column has.
    counts: Vec<[usize; 2]>,
}

impl<'a> Sample<'a> {
    pub(super) fn take(
        table: &Table<'a>,
        habit: Habit,
        options: &ReadOptions,
        notes: &mut Vec<String>,
    ) -> Result<Self, ReadError> {
        let (mut rows, is_whole) = first_rows(table)?;
        let choices = Choices::new(options, &rows, table.margin());
        let spacing = rows.iter().skip(1).map(|row| row.gap).min().unwrap_or(0);
        let width = rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
        let skipped = |header: Option<&Row>| {
            let role = |column| choices.of_column(column, header.map_or("", |header| header.get(column)));
            Vec::from_iter((0..width).filter(|&column| role(column) == Some(Role::Skipped)))
        };
        rows.retain(|row| !is_rule(row) && choices.of_row(row.line, &[]) != Some(Role::Skipped));
        // A word among labels that are numbers would hide the header.
        let top = rows.first().map_or(0, |row| row.line);
        rows.retain(|row| row.line == top || !choices.names_options(row.get(0)));
        let heads_options =
            rows.first().is_some_and(|row| row.texts().skip(1).any(|it| choices.names_options(it)));
        let skipped_by_place = skipped(None);
        blank(&mut rows, &skipped_by_place);
        if is_whole && !rows.iter().any(|row| row.cells.len() > 1) {
            let cause = "no row has two columns; give an edge list such as u,v,weight, or set --delimiter";
            return Err(ReadError::invalid(cause));
        }
        let mut others = split_remarks(&mut rows, table);
        let cells = marks::replace(&mut rows);
        blocks::refuse_stacked(&rows, spacing, is_whole)?;
        beside::refuse(&rows, &skipped_by_place, is_whole, options)?;
        others.extend(rows.split_off(if is_whole { blocks::footer(&rows, spacing) } else { rows.len() }));
        let is_bare = habit != Habit::Unknown && rows[0].filled().all(is_weight);
        let Division { titles, has_header } = match options.header.or(heads_options.then_some(true)) {
            Some(false) => Division::NONE,
            None if is_bare => Division::NONE,
            given => Profile::new(&rows, table).divide(given.is_some(), notes)?,
        };
        let titles: Vec<_> = rows.drain(..titles).collect();
        let mut header = (has_header && !rows.is_empty()).then(|| rows.remove(0));
        others.extend(misleading(&mut rows, header.as_ref(), &choices));
        others.sort_by_key(|row| row.line);
        if let Some(header) = header.as_mut().filter(|header| lacks_corner(header, &rows, table.delimiter()))
        {
            header.cells.insert(0, Cell::EMPTY);
        }
        let skipped = skipped(header.as_ref());
        blank(&mut rows, &skipped);
        let mut counts = vec![[0; 2]; width + 1];
        for (text, column) in rows.iter().flat_map(|row| row.texts().zip(0..)).filter(|it| !it.0.is_empty()) {
            counts[column][usize::from(!is_text(text))] += 1;
        }
        let is_headed = |column| header.as_ref().is_some_and(|header| !header.get(column).is_empty());
        let is_live = |&column: &usize| {
            (counts[column] != [0; 2] || is_headed(column)) && skipped.binary_search(&column).is_err()
        };
        let live = (0..=width).filter(is_live).collect();
        let table = table.clone();
        Ok(Self {
            table,
            choices,
            titles,
            header,
            rows,
            others,
            is_whole,
            live,
            skipped,
            cells,
            spacing,
            counts,
        })
    }

    pub(super) fn heading(&self, column: usize) -> &str {
        self.header.as_ref().map_or("", |header| header.get(column))
    }

    /// The cells in a column that are not empty.
    pub(super) fn values(&self, column: usize) -> impl Iterator<Item = &str> + Clone {
        self.rows.iter().map(move |row| row.get(column)).filter(|text| !text.is_empty())
    }

    /// How many texts and how many other cells a column has.
    pub(super) fn counts(&self, column: usize) -> [usize; 2] {
        self.counts.get(column).copied().unwrap_or_default()
    }

    pub(super) fn has_text(&self, column: usize) -> bool {
        self.counts(column)[0] > 0
    }

    pub(super) fn is_mostly_text(&self, column: usize) -> bool {
        let [texts, others] = self.counts(column);
        // The few cells of a sparse column may be mistyped numbers.
        let are_typos = || 2 * texts <= self.rows.len() && self.values(column).all(starts_with_digit);
        texts > others && !are_typos()
    }

    /// Whether a column tells all the rows apart.
    pub(super) fn is_key(&self, column: usize) -> bool {
        are_distinct(self.values(column)) && 2 * self.values(column).count() > self.rows.len()
    }

    /// The live columns, without any first ones that only number the rows or give them a code.
    pub(super) fn data_columns(&self) -> &[usize] {
        let mut columns = &self.live[..];
        while columns.len() + MOST_INDICES > self.live.len() && self.starts_with_index(columns) {
            columns = &columns[1..];
        }
        columns
    }

    fn starts_with_index(&self, columns: &[usize]) -> bool {
        let [first, second, third, ..] = columns[..] else { return false };
        let (heading, has_spare) = (self.heading(first), columns.len() > 3);
        let is_numbers = || self.values(first).all(is_digits) && are_distinct(self.values(first));
        let is_codes = || {
            let codes: HashSet<_> = self.values(first).collect();
            self.is_key(first)
                && !self.values(second).chain(self.values(third)).any(|name| codes.contains(name))
        };
        match &self.header {
            Some(_) if heading.is_empty() => is_numbers() && (has_spare || first == self.live[0]),
            Some(_)
                if has_spare
                    && (vocabulary::names_index(heading) || Hint::of(heading) == Some(Hint::Index)) =>
            {
                is_numbers()
                    || self.has_text(first)
                        && self.is_mostly_text(second) == self.is_mostly_text(third)
                        && is_codes()
            }
            _ => {
                has_spare && self.has_text(second) && self.has_text(third) && is_position(self.values(first))
            }
        }
    }

    /// The role of a row, if it does not depend on the table's shape.
    pub(super) fn plain_role(&self, row: &Row) -> Option<Role> {
        let top = self.header.as_ref().or(self.titles.last()).map_or(0, |row| row.line);
        let is_skipped = |column| self.skipped.binary_search(&column).is_ok();
        if self.choices.of_row(row.line, &[]) == Some(Role::Skipped) {
            Some(Role::Skipped)
        } else if self.header.as_ref().is_some_and(|header| header.line == row.line || row.repeats(header)) {
            Some(Role::Heading)
        } else if row.line <= top {
            Some(
                self.choices
                    .of_row(row.line, &[row.first()])
                    .filter(|&it| it == Role::Skipped)
                    .unwrap_or(Role::Title),
            )
        } else if row.filled_columns().all(is_skipped) {
            Some(Role::Skipped)
        } else {
            is_rule(row).then_some(Role::Remark)
        }
    }

    pub(super) fn wording(&self, row: &Row) -> String {
        wording(row, &self.table)
    }
}

/// What a row says, if it is a remark. Spaces that split a table split its remarks too.
fn wording(row: &Row, table: &Table) -> String {
    let is_split = table.delimiter() == Some(b' ') && !row.filled().skip(1).take(1).any(is_number);
    if is_split { row.filled().take(40).collect::<Vec<_>>().join(" ") } else { row.first().to_owned() }
}

/// Takes out the last rows if they are remarks that spaces have split into cells.
fn split_remarks<'a>(rows: &mut Vec<Row<'a>>, table: &Table) -> Vec<Row<'a>> {
    let is_remark = |row: &Row| {
        let text = wording(row, table);
        remarks::is_announced(&text)
            || row.cells.len() > 3 && remarks::is_sentence(&text) && !row.filled().any(is_number)
    };
    let last = rows.iter().rposition(|row| table.delimiter() != Some(b' ') || !is_remark(row));
    rows.split_off(last.map_or(rows.len(), |last| last + 1))
}

/// Also says whether those are all.
fn first_rows<'a>(table: &Table<'a>) -> Result<(Vec<Row<'a>>, bool), ReadError> {
    let (rows, mut after, mut row) = (table.sample(ROWS), table.clone(), Row::default());
    for _ in 0..rows.len() {
        after.advance(&mut row)?;
    }
    Ok((rows, !after.advance(&mut row)?))
}

/// Whether a row is only a line drawn across the table.
fn is_rule(row: &Row) -> bool {
    row.filled().all(|text| text.len() > 2 && text.bytes().all(|byte| b"-=_:+".contains(&byte)))
}

fn blank(rows: &mut Vec<Row>, columns: &[usize]) {
    if columns.is_empty() {
        return;
    }
    for row in rows.iter_mut() {
        for (_, cell) in row.cells.iter_mut().enumerate().filter(|(at, _)| columns.binary_search(at).is_ok())
        {
            *cell = Cell::EMPTY;
        }
        row.drop_empty_end();
    }
    rows.retain(|row| !row.cells.is_empty());
}

/// Takes out the rows that say nothing about the columns, unless that is all of them.
fn misleading<'a>(rows: &mut Vec<Row<'a>>, header: Option<&Row>, choices: &Choices) -> Vec<Row<'a>> {
    let headings: HashSet<_> = header.iter().flat_map(|header| header.filled().skip(1)).collect();
    let first = header.and_then(|header| header.filled_columns().next()).unwrap_or(0);
    let misleads = |row: &Row| {
        let name = row.filled().find(|text| is_text(text)).unwrap_or(row.first());
        let is_units = row.get(first).is_empty() && row.filled().all(is_text);
        choices.of_row(row.line, &[name]) == Some(Role::Skipped)
            || header.is_some_and(|header| row.repeats(header))
            || is_text(name)
                && !headings.contains(name)
                && header.is_none_or(|header| header.first() != name)
                && (!row.is_wide()
                    || is_units
                    || remarks::is_announced(name)
                    || Hint::of(name) == Some(Hint::Summary))
    };
    if rows.iter().all(misleads) { Vec::new() } else { rows.extract_if(.., |row| misleads(row)).collect() }
}

/// R and pandas write no heading at all above the row names, so their header is one cell short. But so is the
/// header of a file whose decimal commas are not quoted.
fn lacks_corner(header: &Row, rows: &[Row], delimiter: Option<u8>) -> bool {
    let firsts = || rows.iter().map(|row| row.get(0));
    let is_triangle =
        rows.len() == header.written && rows.iter().zip(2..).all(|(row, length)| row.written == length);
    let is_short = (is_triangle || rows.iter().all(|row| row.written == header.written + 1))
        && rows.iter().any(|row| row.cells.len() > header.cells.len());
    if !is_short || !are_distinct(firsts()) {
        return false;
    }
    let is_list = vocabulary::is_sure_header(header) || vocabulary::named_ends(header).is_some();
    let is_quoted = rows.iter().all(|row| row.cells[0].kind == Kind::Quoted && is_digits(row.get(0)));
    let has_names_after = rows.iter().all(|row| is_text(row.get(1)) && is_text(row.get(2)));
    let repeats_headings = firsts().zip(header.texts()).all(|(label, heading)| label == heading);
    let counts_rows = is_position(firsts()) && header.written > 2 && delimiter != Some(b',');
    let is_market = !is_list
        && !vocabulary::names_rows(header.get(0))
        && rows
            .iter()
            .all(|row| is_text(row.get(0)) && !is_text(row.get(1)) && !is_text(row.get(header.written)));
    is_quoted || repeats_headings || counts_rows || is_market || has_names_after && firsts().all(is_digits)
}
