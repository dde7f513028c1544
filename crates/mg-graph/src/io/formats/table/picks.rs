//! The rows and columns that the user skips, keeps or names for a term, and the refusal that asks for that.

use std::cell::Cell;

use hashbrown::HashSet;

use super::cell_kinds::is_text;
use super::cursor::Table;
use super::role::Role;
use super::row::{Row, name_in};
use crate::io::plumbing::text::{clean, listed};
use crate::io::{CellRange, Listing, ReadError, ReadOptions, Setting};

/// What the user said of a row or a column.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Pick {
    Skip,
    Keep,
    Listing(Listing),
}

impl Pick {
    /// Its role, unless it stays in the table.
    pub(super) fn role(self) -> Option<Role> {
        match self {
            Self::Skip => Some(Role::Skipped),
            Self::Keep => None,
            Self::Listing(listing) => Some(Role::Listing(listing)),
        }
    }
}

pub(super) struct Picks {
    list: Vec<Entry>,
    margin: usize,
}

struct Entry {
    pick: Pick,
    name: String,
    lower: String,
    /// Whether some cell has the name in this very letter case. If so, no other spelling counts.
    is_exact: bool,
    /// The whole rows or columns that the name stands for, if it is no cell's.
    span: Option<CellRange>,
    is_used: Cell<bool>,
}

impl Picks {
    pub(super) fn new(options: &ReadOptions, table: &Table) -> Self {
        let given = [
            (&options.outside_options, Pick::Listing(Listing::OutsideOptions)),
            (&options.capacities, Pick::Listing(Listing::Capacities)),
            (&options.quantities, Pick::Listing(Listing::Quantities)),
            (&options.skip, Pick::Skip),
            (&options.keep, Pick::Keep),
        ];
        let rows =
            if given.iter().all(|(names, _)| names.is_empty()) { Vec::new() } else { table.sample(1_000) };
        let entry = |name: &str, pick| {
            let name = clean(name).into_owned();
            let is_exact = rows.iter().flat_map(Row::filled).any(|text| name_in(text) == name);
            let is_whole = |span: &CellRange| {
                span.lines == CellRange::ALL.lines || span.columns == CellRange::ALL.columns
            };
            let span = name.parse().ok().filter(|span| !is_exact && is_whole(span));
            Entry { pick, lower: name.to_lowercase(), name, is_exact, span, is_used: Cell::new(false) }
        };
        let list = given.iter().flat_map(|&(names, pick)| names.iter().map(move |name| entry(name, pick)));
        Self { list: list.collect(), margin: table.margin() }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.list.is_empty()
    }

    pub(super) fn of_row(&self, line: usize, label: &str) -> Option<Pick> {
        self.find(label, |span| span.columns == CellRange::ALL.columns && span.lines.contains(&line))
    }

    pub(super) fn of_column(&self, column: usize, heading: &str) -> Option<Pick> {
        self.find(heading, |span| {
            span.columns != CellRange::ALL.columns && span.columns.contains(&(self.margin + column))
        })
    }

    pub(super) fn has(&self, pick: Pick) -> bool {
        self.list.iter().any(|entry| entry.pick == pick)
    }

    pub(super) fn keeps(&self, name: &str) -> bool {
        self.find(name, |_| false) == Some(Pick::Keep)
    }

    pub(super) fn skips(&self, name: &str) -> bool {
        self.find(name, |_| false) == Some(Pick::Skip)
    }

    fn find(&self, name: &str, is_within: impl Fn(&CellRange) -> bool) -> Option<Pick> {
        if self.list.is_empty() {
            return None;
        }
        let (name, lower) = (name_in(name), name_in(name).to_lowercase());
        let fits = |entry: &&Entry| match &entry.span {
            Some(span) => is_within(span),
            None if entry.is_exact => name == entry.name,
            None => !name.is_empty() && lower == entry.lower,
        };
        self.list
            .iter()
            .filter(fits)
            .inspect(|entry| entry.is_used.set(true))
            .fold(None, |first, it| first.or(Some(it.pick)))
    }

    /// A misspelt name must not pass in silence.
    pub(super) fn refuse_unused(&self) -> Result<(), ReadError> {
        let Some(Entry { pick, name, .. }) = self.list.iter().find(|entry| !entry.is_used.get()) else {
            return Ok(());
        };
        let given = match pick {
            Pick::Listing(listing) => return Err(listing.no_such(name)),
            Pick::Skip => Setting::Skip(name.clone()),
            Pick::Keep => Setting::Keep(name.clone()),
        };
        Err(ReadError::of_given(
            given,
            "names no row or column; give a heading, a row's label, or a place such as C:C or 7:7",
        ))
    }
}

/// A row or a column that may be data or not.
#[derive(Clone)]
pub(super) struct Suspect {
    pub label: String,
    pub place: CellRange,
}

impl Suspect {
    pub(super) fn of_line(line: usize, label: &str) -> Self {
        Self { label: label.to_owned(), place: CellRange::of_lines(line, line) }
    }

    pub(super) fn of_column(column: usize, label: &str) -> Self {
        Self { label: label.to_owned(), place: CellRange::of_columns(column, column) }
    }

    /// What picks it: the label if that is a short name, and otherwise the place.
    pub(super) fn argument(&self) -> String {
        let is_name =
            is_text(&self.label) && self.label.len() <= 40 && !self.label.contains(char::is_control);
        if is_name { self.label.clone() } else { self.place.to_string() }
    }
}

/// The refusal of rows and columns that the user must skip or keep. `reason` goes on from their labels.
pub(super) fn doubt(suspects: &[Suspect], reason: &str) -> ReadError {
    // A row and a column may share their label.
    let mut seen = HashSet::new();
    let suspects = Vec::from_iter(suspects.iter().filter(|it| seen.insert(it.argument())));
    let arguments: Vec<_> = suspects.iter().map(|it| it.argument()).collect();
    let names = suspects
        .iter()
        .zip(&arguments)
        .map(|(it, argument)| if it.label.is_empty() { argument } else { &it.label });
    ReadError::ambiguous(format!(
        "{} may be no part of the game, {reason}",
        listed(names.map(String::as_str))
    ))
    .cure(arguments.iter().cloned().map(Setting::Skip), "if so")
    .cure(arguments.iter().cloned().map(Setting::Keep), "if not")
}
