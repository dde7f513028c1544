//! Reading a matrix where it lies, a row of floats at a time.

use std::borrow::Cow;

use super::Cells;
use super::scan::{Line, lesser, zeros};
use crate::cell::{Binary, Exact};
use crate::{Aim, Pattern};

/// Integers below this are floats.
pub(super) const EXACT_BELOW: f64 = (1u64 << 53) as f64;

/// A matrix of no more cells is converted whole.
const CELLS_AT_ONCE: usize = 1 << 16;

/// Scattered rows are fetched this many at a time, which reads each line of the cache once.
const SCATTERED_ROWS: usize = 16;

/// Rows that are fetched more often than this are kept, as searches would fetch them many times more.
const MOST_FETCHES: usize = 4;

/// The rows of a matrix, as costs.
pub(super) struct Lines<'a> {
    /// With a pattern, they are one row.
    pub(super) cells: &'a dyn Cells,
    pub(super) pattern: Option<&'a Pattern>,
    pub(super) rows: usize,
    pub(super) columns: usize,
    /// A cell times this is its cost as a float, which is the true one over 2^`shrink_bits`.
    pub(super) factor: f64,
    pub(super) shrink_bits: i64,
    pub(super) ceiling: f64,
    /// Whether the cells or the limit are integers.
    has_integers: bool,
    /// All cells row after row, or none if rows have to be fetched.
    floats: Cow<'a, [f64]>,
    /// The first of the rows that were fetched last, and their cells.
    latest: (Option<usize>, Vec<f64>),
    /// For each block of scattered rows, how often it was fetched, and any copy.
    blocks: Vec<(usize, Vec<f64>)>,
}

impl<'a> Lines<'a> {
    pub(super) fn new(cells: &'a dyn Cells, pattern: Option<&'a Pattern>, aim: Aim) -> Self {
        let (rows, columns) = pattern.map_or_else(|| cells.shape(), |it| it.shape);
        let (mut floats, mut blocks) = (Cow::default(), Vec::new());
        match cells.in_place() {
            _ if pattern.is_some() || rows == 0 => {}
            Some(all) => floats = all.into(),
            None if rows * columns <= CELLS_AT_ONCE => {
                floats = zeros(rows * columns).into();
                cells.copy(0..rows, floats.to_mut());
            }
            None if cells.is_scattered() => blocks.resize(rows.div_ceil(SCATTERED_ROWS), (0, Vec::new())),
            None => {}
        }
        let (factor, ceiling, latest) = (aim.cost(1.0), f64::INFINITY, (None, Vec::new()));
        let has_integers = cells.is_whole() || aim.limit.is_some_and(|it| it.is_whole);
        Self {
            cells,
            pattern,
            rows,
            columns,
            factor,
            shrink_bits: 0,
            ceiling,
            has_integers,
            floats,
            latest,
            blocks,
        }
    }

    /// Whether a row takes longer to read than a list of its best cells.
    pub(super) fn are_long(&self) -> bool {
        self.columns >= 512
    }

    /// Whether a float of this size may only be near the number that it comes from.
    pub(super) fn is_rounded(&self, float: f64) -> bool {
        self.has_integers && float.abs() >= EXACT_BELOW * self.factor.abs()
    }

    pub(super) fn shrink(&mut self, bits: i32) {
        (self.factor, self.shrink_bits) = (self.factor / 2f64.powi(bits), bits.into());
    }

    /// The cells that a row stores.
    #[inline(always)]
    pub(super) fn row(&mut self, row: usize) -> Line<'_> {
        let (factor, ceiling, columns) = (self.factor, self.ceiling, self.columns);
        let cells =
            if self.floats.is_empty() { self.fetch(row) } else { &self.floats[row * columns..][..columns] };
        Line { cells, factor, ceiling }
    }

    fn fetch(&mut self, row: usize) -> &[f64] {
        let (latest, floats) = &mut self.latest;
        if let Some(pattern) = self.pattern {
            floats.clear();
            floats.extend(pattern.span(row).map(|at| self.cells.nearest(0, at)));
            return floats;
        }
        let height = if self.blocks.is_empty() { 1 } else { SCATTERED_ROWS };
        let (first, mut block) = (row - row % height, self.blocks.get_mut(row / height));
        let is_kept = |block: &Option<&mut (usize, _)>| block.as_ref().is_some_and(|it| it.0 > MOST_FETCHES);
        if !is_kept(&block) && latest.replace(first) != Some(first) {
            let rows = first..self.rows.min(first + height);
            floats.resize(rows.len() * self.columns, 0.0);
            self.cells.copy(rows, floats);
            if let Some((fetches, copy)) = &mut block {
                *fetches += 1;
                copy.extend_from_slice(if *fetches > MOST_FETCHES { floats } else { &[] });
            }
        }
        let fetched = block.filter(|it| it.0 > MOST_FETCHES).map_or(floats, |it| &mut it.1);
        &fetched[(row - first) * self.columns..][..self.columns]
    }

    /// The column of the cell at this place of its [`row`](Self::row).
    #[inline]
    pub(super) fn column_finder(&self, row: usize) -> impl Fn(u32) -> u32 + use<'a> {
        let columns = self.pattern.map(|it| &it.columns[it.span(row)]);
        move |at| columns.map_or(at, |columns| columns[at as usize])
    }

    /// The prices of the cells of a [`row`](Self::row). Those of a sparse one are put into `room`.
    #[inline]
    pub(super) fn prices_of<'p>(&self, row: usize, prices: &'p [f64], room: &'p mut Vec<f64>) -> &'p [f64] {
        let Some(pattern) = self.pattern else { return prices };
        room.clear();
        room.extend(pattern.columns[pattern.span(row)].iter().map(|&column| prices[column as usize]));
        room
    }

    /// Where a column's cell is in its [`row`](Self::row).
    pub(super) fn place(&self, row: usize, column: usize) -> usize {
        let Some(pattern) = self.pattern else { return column };
        pattern.columns[pattern.span(row)]
            .iter()
            .position(|&it| it as usize == column)
            .expect("the cell is stored")
    }

    fn index(&self, row: usize, at: usize) -> (usize, usize) {
        self.pattern.map_or((row, at), |pattern| (0, pattern.span(row).start + at))
    }

    /// The cost at a place of a [`row`](Self::row), which is the same float as there.
    #[inline]
    pub(super) fn cost(&self, row: usize, at: usize) -> f64 {
        let cell = self.floats.get(row * self.columns + at).copied().unwrap_or_else(|| {
            let (row, column) = self.index(row, at);
            self.cells.nearest(row, column)
        });
        lesser(cell * self.factor, self.ceiling)
    }

    /// The same in full, and whatever the ceiling.
    pub(super) fn exact_cost(&self, row: usize, at: usize) -> Binary {
        let (row, column) = self.index(row, at);
        if self.factor < 0.0 { -self.cells.binary(row, column) } else { self.cells.binary(row, column) }
    }

    /// The number that a float stands for.
    #[inline]
    pub(super) fn exact(&self, float: f64) -> Binary {
        float.binary().doubled(self.shrink_bits)
    }
}
