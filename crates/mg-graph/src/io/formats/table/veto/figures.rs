//! A matrix's rows and columns, each with its first few numbers. Floats will do, since they only raise a doubt.

use crate::io::formats::table::cell_kinds::is_value;
use crate::io::formats::table::frame::several_tables;
use crate::io::formats::table::layout::{Layout, Placement, Shape};
use crate::io::formats::table::numbers::Numbers;
use crate::io::formats::table::role::Role;
use crate::io::formats::table::row::Row;
use crate::io::range::OPEN;
use crate::io::{CellRange, ReadError, ReadOptions};

/// How many numbers of each line are looked at, and of how many rows at the most.
const PROBES: usize = 32;
const MOST_ROWS: usize = 20_000;

pub(super) struct Figures {
    pub rows: Vec<Line>,
    pub columns: Vec<Line>,
}

/// A row or a column. Its numbers are those in the first lines across it.
pub(super) struct Line {
    /// Its line, or its column counting from 0.
    pub place: usize,
    pub label: String,
    pub numbers: Vec<Option<f64>>,
    /// Whether something empty or a column of labels sets it apart from the others.
    pub is_apart: bool,
}

impl Line {
    pub(super) fn filled(&self) -> impl Iterator<Item = f64> + Clone {
        self.numbers.iter().flatten().copied()
    }
}

impl Figures {
    pub(super) fn of(layout: &Layout, options: &ReadOptions) -> Result<Self, ReadError> {
        let mut figures = Self { rows: Vec::new(), columns: Vec::new() };
        let Shape::Matrix(matrix) = &layout.shape else { return Ok(figures) };
        if matrix.placement != Placement::Plain {
            return Ok(figures);
        }
        let data = &matrix.columns;
        for (index, &place) in data.iter().enumerate() {
            let is_beyond_gap =
                index > 1 && index + 1 == data.len() && layout.columns[place - 1] == Role::Empty;
            let is_before_labels =
                matrix.labels.is_some_and(|labels| place < labels && labels < data[data.len() - 1]);
            let label = layout.heading(place).to_owned();
            figures.columns.push(Line {
                place,
                label,
                numbers: Vec::new(),
                is_apart: is_beyond_gap || is_before_labels,
            });
        }
        let mut numbers = Numbers::new(&layout.table, data[0]..layout.columns.len(), options.decimal_mark);
        let mut number =
            |row: &Row, column| is_value(row.get(column)).then(|| numbers.figure(row, column))?;
        let (mut rows, mut row, mut gaps) = (layout.data(), Row::default(), Vec::new());
        while rows.advance(&mut row)? {
            if figures.rows.len() < PROBES {
                figures.columns.iter_mut().for_each(|column| column.numbers.push(number(&row, column.place)));
            }
            if figures.rows.len() == PROBES {
                rows.table.narrow(1 + data[data.len().min(PROBES) - 1].max(matrix.labels.unwrap_or(0)));
            }
            let probes = if figures.rows.len() < MOST_ROWS { PROBES } else { 0 };
            let numbers = data.iter().take(probes).map(|&column| number(&row, column)).collect();
            let label = matrix.labels.map_or("", |labels| row.get(labels)).to_owned();
            gaps.extend((row.gap > 0 && !figures.rows.is_empty()).then_some(row.line));
            figures.rows.push(Line { place: row.line, label, numbers, is_apart: false });
        }
        match (&gaps[..], &mut figures.rows[..]) {
            ([gap], [_, _, .., last]) if *gap == last.place => last.is_apart = true,
            // Without labels, only an empty line shows where one matrix ends and another begins.
            ([_, ..], [first, rest @ ..])
                if gaps.len() < rest.len() && matrix.labels.is_none() && options.range.is_none() =>
            {
                let top = layout.header.as_ref().map_or(first.place, |header| header.line);
                let spans = std::iter::once(&top).chain(&gaps).zip(gaps.iter().chain(&[OPEN]));
                several_tables(&Vec::from_iter(
                    spans.map(|(&start, &end)| CellRange { lines: start..end, ..CellRange::ALL }),
                ))?;
            }
            _ => {}
        }
        Ok(figures)
    }
}
