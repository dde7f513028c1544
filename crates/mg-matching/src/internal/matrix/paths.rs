//! The Hungarian method in floats, as shortest augmenting paths. O(rows² · columns).
//!
//! A row takes the column whose cost and price are least. There is no heap: reading a row and finding the nearest column are
//! one pass. Rounding may leave the result short of the optimum, but cannot keep a search from ending.

use std::hint::select_unpredictable;

use super::lines::Lines;
use super::scan::{self, KEYS_PER_BLOCK, Keys, Line, greater, zeros};
use super::shortlist::Shortlist;
use crate::internal::Stage;

/// Who has a column.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Holder(u32);

impl Holder {
    pub(super) const NOBODY: Self = Self(u32::MAX);
    /// One more row, which costs nothing anywhere and takes all the columns that will be left over.
    const SPARE: Self = Self(u32::MAX - 1);

    pub(super) fn new(row: usize) -> Self {
        Self(row as u32)
    }

    #[inline]
    pub(super) fn row(self) -> Option<usize> {
        (self.0 < Self::SPARE.0).then_some(self.0 as usize)
    }
}

pub(super) struct Paths {
    /// None is below 0. That of a column that takes no part is infinite.
    pub(super) prices: Vec<f64>,
    pub(super) holders: Vec<Holder>,
    /// What each row's column costs it.
    pub(super) costs: Vec<f64>,
    /// The spare row's columns.
    spare: Vec<u32>,
}

impl Paths {
    pub(super) fn new(rows: usize, prices: Vec<f64>) -> Self {
        Self { holders: vec![Holder::NOBODY; prices.len()], prices, costs: zeros(rows), spare: Vec::new() }
    }

    /// From any prices, for these columns and for `takers` of the rows. Columns that are left over must end at the lowest
    /// price, so the spare row begins with the cheapest.
    pub(super) fn at(prices: &[f64], columns: &[u32], takers: usize, rows: usize) -> Self {
        let mut paths = Self::new(rows, vec![f64::INFINITY; prices.len()]);
        columns.iter().for_each(|&column| paths.prices[column as usize] = prices[column as usize]);
        if let Some(last) = columns.len().checked_sub(takers + 1) {
            paths.spare = columns.to_vec();
            paths
                .spare
                .select_nth_unstable_by(last, |&a, &b| prices[a as usize].total_cmp(&prices[b as usize]));
            paths.spare.truncate(last + 1);
            for &column in &paths.spare {
                paths.prices[column as usize] = prices[paths.spare[last] as usize];
                paths.holders[column as usize] = Holder::SPARE;
            }
        }
        paths.level_prices();
        paths
    }

    /// Moves all prices alike, so that the lowest is 0.
    pub(super) fn level_prices(&mut self) {
        let least = self.prices.iter().copied().fold(f64::INFINITY, scan::lesser);
        self.prices.iter_mut().for_each(|price| *price -= least);
    }
}

pub(super) struct Searches<'a, 'b> {
    lines: &'a mut Lines<'b>,
    paths: &'a mut Paths,
    /// The prices, but infinite for the columns that the search has passed.
    tolls: Vec<f64>,
    /// Each column's distance. For one that is passed, it is where its holder's list ends.
    keys: Keys,
    visits: Vec<Visit>,
    /// The columns that nobody holds, and some that have been taken since.
    free: Vec<u32>,
    /// These three are empty where rows are short.
    lists: Vec<Shortlist>,
    /// The visit whose list last lowered a column's key, or that the column led to.
    listed_by: Vec<u32>,
    led_to: Vec<u32>,
    room: Vec<u32>,
    /// How many rows have been read in full.
    pub(super) reads: usize,
}

/// A row that a search has reached.
struct Visit {
    holder: Holder,
    /// A column's distance by way of this row is this, plus cost and price.
    offset: f64,
    /// The column that led here, and its distance. The root has none.
    column: usize,
    distance: f64,
    is_read: bool,
}

impl<'a, 'b> Searches<'a, 'b> {
    pub(super) fn new(lines: &'a mut Lines<'b>, paths: &'a mut Paths) -> Self {
        let (rows, columns) = (lines.rows, lines.columns);
        let has_lists = usize::from(lines.are_long() && Stage::Shortlists.is_on());
        Self {
            tolls: paths.prices.clone(),
            keys: Keys::new(columns),
            visits: Vec::with_capacity(rows + 1),
            free: Vec::new(),
            lists: vec![Shortlist::default(); has_lists * rows],
            listed_by: vec![0; has_lists * columns],
            led_to: vec![0; has_lists * columns],
            room: Vec::new(),
            reads: 0,
            lines,
            paths,
        }
    }

    /// Gives one more row a column.
    pub(super) fn search(&mut self, root: usize) {
        self.keys.clear();
        self.visits.clear();
        let holder = Holder::new(root);
        self.visits.push(Visit {
            holder,
            offset: 0.0,
            column: 0,
            distance: f64::NEG_INFINITY,
            is_read: false,
        });
        let (mut nearest, mut reached) = (self.read(0), f64::NEG_INFINITY);
        loop {
            let (distance, column) = nearest;
            if self.paths.holders[column] == Holder::NOBODY {
                return self.augment(column);
            }
            if distance <= reached
                && let Some(column) = self.free_at(distance)
            {
                return self.augment(column);
            }
            (self.keys.parts().0[column], reached) = (f64::INFINITY, distance);
            nearest = match self.tolls[column] == f64::INFINITY {
                true => self.read(self.led_to[column] as usize),
                false => self.pass(column, distance),
            };
        }
    }

    /// Goes on to a column's holder. Like [`read`](Self::read), it gives the least key and its column.
    fn pass(&mut self, column: usize, distance: f64) -> (f64, usize) {
        let (holder, at) = (self.paths.holders[column], self.visits.len());
        let paid = holder.row().map_or(0.0, |row| self.paths.costs[row]) + self.paths.prices[column];
        let offset = distance - paid;
        self.visits.push(Visit { holder, offset, column, distance, is_read: false });
        self.tolls[column] = f64::INFINITY;
        let Some((row, list)) = holder.row().and_then(|row| Some((row, self.lists.get_mut(row)?))) else {
            return self.read(at);
        };
        let Some(bound) = list.consult(self.lines, row, &self.paths.prices, &mut self.room) else {
            return self.read(at);
        };
        let (keys, blocks) = self.keys.parts();
        (keys[column], self.led_to[column]) = (bound + offset, at as u32);
        for &(other, cost) in &list.cells {
            let (other, key) = (other as usize, cost + self.tolls[other as usize] + offset);
            let (known, block) = (&mut keys[other], &mut blocks[other / KEYS_PER_BLOCK]);
            self.listed_by[other] = select_unpredictable(key < *known, at as u32, self.listed_by[other]);
            (*known, *block) = (scan::lesser(key, *known), scan::lesser(key, *block));
        }
        scan::nearest(&mut self.keys, column)
    }

    /// Reads all cells of a visit's row.
    fn read(&mut self, visit: usize) -> (f64, usize) {
        let Visit { holder, offset, ref mut is_read, .. } = self.visits[visit];
        (*is_read, self.reads) = (true, self.reads + 1);
        let line = match holder.row() {
            Some(row) => {
                self.lists.get_mut(row).map(Shortlist::expire);
                self.lines.row(row)
            }
            None => {
                for &column in &self.paths.spare {
                    (self.tolls[column as usize], self.keys.parts().0[column as usize]) =
                        (f64::INFINITY, f64::INFINITY);
                }
                // Under this ceiling, any numbers of at least 0 cost 0.
                Line { cells: &self.paths.prices, factor: 1.0, ceiling: 0.0 }
            }
        };
        scan::relax(&line, offset, &self.tolls, &mut self.keys)
    }

    /// Among ties, a free column ends the search.
    fn free_at(&mut self, distance: f64) -> Option<usize> {
        let is_free = |column: u32| self.paths.holders[column as usize] == Holder::NOBODY;
        if self.free.is_empty() {
            self.free.reserve(self.tolls.len());
            self.free.extend(
                (0..self.tolls.len() as u32).filter(|&it| is_free(it) && self.tolls[it as usize].is_finite()),
            );
        }
        let mut at = 0;
        while let Some(&column) = self.free.get(at) {
            match is_free(column) {
                true if self.keys.parts().0[column as usize] == distance => return Some(column as usize),
                true => at += 1,
                false => _ = self.free.swap_remove(at),
            }
        }
        None
    }

    /// Hands each column of the path to the row before it, and raises the prices of those that the search has passed.
    fn augment(&mut self, end: usize) {
        let length = self.keys.parts().0[end];
        let Paths { prices, holders, costs, spare } = &mut *self.paths;
        let (mut column, mut distance, mut earlier, mut swap) = (end, length, &self.visits[..], None);
        while !earlier.is_empty() {
            // To find a row that was read is cheaper than to record it.
            let listed = self.listed_by.get(column).map(|&at| at as usize).filter(|&at| at < earlier.len());
            let mut sources =
                listed.into_iter().chain((0..earlier.len()).rev().filter(|&at| earlier[at].is_read));
            let reach = |at: usize| {
                let cost = earlier[at].holder.row().map_or(0.0, |row| self.lines.cost(row, column));
                (cost + prices[column] + earlier[at].offset == distance).then_some((at, cost))
            };
            let (at, cost) = sources.find_map(reach).expect("some row gave the column its distance");
            let visit = &earlier[at];
            holders[column] = visit.holder;
            match visit.holder.row() {
                Some(row) => costs[row] = cost,
                None => swap = Some((visit.column as u32, column as u32)),
            }
            (column, distance, earlier) = (visit.column, visit.distance, &earlier[..at]);
        }
        for visit in &self.visits[1..] {
            let (own, price) =
                ([visit.column as u32], prices[visit.column] + greater(length - visit.distance, 0.0));
            for &passed in if visit.holder == Holder::SPARE { &spare[..] } else { &own } {
                (prices[passed as usize], self.tolls[passed as usize]) = (price, price);
            }
        }
        if let Some((left, taken)) = swap {
            *spare.iter_mut().find(|it| **it == left).expect("that column led there") = taken;
        }
    }
}
