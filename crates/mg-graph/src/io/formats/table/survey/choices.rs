//! `--skip`, `--keep` and `--outside-options`: what they name, and the refusal that asks for them.
//!
//! The survey takes a line of outside options as skipped. It gets its own role once all others are known.

use std::cell::{Cell, RefCell};

use hashbrown::HashSet;

use crate::io::formats::table::cell_kinds::is_text;
use crate::io::formats::table::kinds::Kind;
use crate::io::formats::table::layout::{Aside, Layout, Role, Shape};
use crate::io::formats::table::row::Row;
use crate::io::formats::table::writer::name_in;
use crate::io::plumbing::payoffs::no_such_options;
use crate::io::plumbing::text::{clean, quoted};
use crate::io::plumbing::weight_column::same_name;
use crate::io::range::letters;
use crate::io::{CellRange, ReadError, ReadOptions};

pub(super) struct Choices {
    list: Vec<Choice>,
    margin: usize,
    /// The places that `--outside-options` has named so far.
    options: RefCell<HashSet<Place>>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Place {
    Line(usize),
    Column(usize),
}

struct Choice {
    /// `Options`, `Skipped` or `Data`.
    role: Role,
    name: String,
    /// Whether some cell has the name in this very letter case. If so, no other spelling counts.
    is_exact: bool,
    /// The whole rows or columns that the name stands for, if it is no cell's.
    span: Option<CellRange>,
    is_used: Cell<bool>,
}

impl Choices {
    pub(super) fn new(options: &ReadOptions, rows: &[Row], margin: usize) -> Self {
        let choice = |(name, role): (&String, Role)| {
            let name = clean(name).into_owned();
            let is_exact = rows.iter().flat_map(Row::filled).any(|text| name_in(text) == name);
            let is_whole = |span: &CellRange| {
                span.lines == CellRange::ALL.lines || span.columns == CellRange::ALL.columns
            };
            let span = name.parse().ok().filter(|span| !is_exact && is_whole(span));
            Choice { role, name, is_exact, span, is_used: Cell::new(false) }
        };
        let skipped = options.skip.iter().map(|name| (name, Role::Skipped));
        let kept = options.keep.iter().map(|name| (name, Role::Data));
        let outside = options.outside_options.iter().map(|name| (name, Role::Options));
        Self {
            list: outside.chain(skipped).chain(kept).map(choice).collect(),
            margin,
            options: RefCell::default(),
        }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.list.is_empty()
    }

    /// The role that the user gave a row with any of these names.
    pub(super) fn of_row(&self, line: usize, names: &[&str]) -> Option<Role> {
        self.find(Place::Line(line), names, |span| {
            span.columns == CellRange::ALL.columns && span.lines.contains(&line)
        })
    }

    pub(super) fn of_column(&self, column: usize, heading: &str) -> Option<Role> {
        self.find(Place::Column(column), &[heading], |span| {
            span.columns != CellRange::ALL.columns && span.columns.contains(&(self.margin + column))
        })
    }

    fn find(&self, place: Place, names: &[&str], is_within: impl Fn(&CellRange) -> bool) -> Option<Role> {
        let fits = |choice: &&Choice| match &choice.span {
            Some(span) => is_within(span),
            None => names.iter().filter(|name| !name.is_empty()).map(|name| name_in(name)).any(|name| {
                if choice.is_exact { name == choice.name } else { same_name(&name, &choice.name) }
            }),
        };
        let role = self.list.iter().filter(fits).fold(None, |role, choice| {
            choice.is_used.set(true);
            role.or(Some(choice.role))
        });
        if role != Some(Role::Options) {
            return role;
        }
        self.options.borrow_mut().insert(place);
        Some(Role::Skipped)
    }

    /// Whether a cell has the name of a line of outside options.
    pub(super) fn names_options(&self, cell: &str) -> bool {
        let is_named = |choice: &Choice| choice.span.is_none() && same_name(&name_in(cell), &choice.name);
        self.list.iter().any(|choice| choice.role == Role::Options && is_named(choice))
    }

    /// Tells the lines of outside options from the other skipped ones.
    pub(super) fn mark_options(&self, columns: &mut [Role], asides: &mut [Aside]) {
        let columns = columns.iter_mut().enumerate().map(|(column, role)| (Place::Column(column), role));
        let rows = asides.iter_mut().map(|aside| (Place::Line(aside.line), &mut aside.role));
        for (place, role) in columns.chain(rows) {
            if *role == Role::Skipped && self.options.borrow().contains(&place) {
                *role = Role::Options;
            }
        }
    }

    /// A misspelt name must not pass in silence.
    pub(super) fn refuse_unused(&self) -> Result<(), ReadError> {
        let Some(choice) = self.list.iter().find(|choice| !choice.is_used.get()) else { return Ok(()) };
        if choice.role == Role::Options {
            return Err(no_such_options(&choice.name));
        }
        let flag = if choice.role == Role::Skipped { "--skip" } else { "--keep" };
        Err(ReadError::invalid(format!(
            "{flag} {} names no row or column; give a heading, a row's label, or a place such as C:C or 7:7",
            quoted(&choice.name)
        )))
    }
}

/// Refuses a layout that has doubtful rows or columns, and names the flags for both readings.
pub(in crate::io::formats::table) fn refuse_doubts(layout: &Layout) -> Result<(), ReadError> {
    const MOST_NAMED: usize = 30;
    let (top, margin) = (layout.header.as_ref().map_or(1, |header| header.line), layout.table.margin());
    let columns = layout.columns_of(Role::Doubtful).map(|column| {
        let letter = letters(margin + column);
        (layout.heading(column), format!("column {letter}"), format!("{letter}:{letter}"), [top, column])
    });
    let rows = layout.rows_of(Role::Doubtful).map(|row| {
        (&*row.name, format!("row {}", row.line), format!("{0}:{0}", row.line), [row.line, row.column])
    });
    let doubts: Vec<_> = columns.chain(rows).take(MOST_NAMED).collect();
    let Some(&(.., [line, column])) = doubts.first() else { return Ok(()) };
    let subjects: Vec<_> = doubts
        .iter()
        .map(|(name, place, ..)| if name.is_empty() { place.clone() } else { quoted(name) })
        .collect();
    let flags = |flag| {
        let each = doubts.iter().map(|(name, _, span, _)| format!("{flag} {}", argument(name, span)));
        each.collect::<Vec<_>>().join(" ")
    };
    let is_option = |name: &str| matches!(layout.shape, Shape::Matrix(_)) && Kind::OPTIONS.is_synonym(name);
    let as_options = doubts.iter().find(|(name, ..)| is_option(name)).map(|(name, _, span, _)| {
        format!("; --outside-options {} takes it as what the players earn alone", argument(name, span))
    });
    let cause = format!(
        "{} may be part of the game, or only stand beside it; use {} if not, or {} if so{}",
        subjects.join(" and "),
        flags("--skip"),
        flags("--keep"),
        as_options.unwrap_or_default()
    );
    Err(ReadError::ambiguous(cause).at(line, margin + column + 1))
}

/// The name, if any shell passes it on as it is shown, and otherwise the place.
fn argument(name: &str, span: &str) -> String {
    let is_safe = is_text(name)
        && name.len() <= 40
        && name.starts_with(char::is_alphabetic)
        && name.chars().all(|c| c.is_alphanumeric() || " ._/()-".contains(c));
    match is_safe {
        true if name.chars().all(char::is_alphanumeric) => name.to_owned(),
        true => quoted(name),
        false => span.to_owned(),
    }
}
