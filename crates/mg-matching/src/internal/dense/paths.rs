//! The Hungarian method on a dense matrix. O(rows² · columns).
//!
//! It is the shortest-path method of [`crate::internal::bipartite`] without a heap: reading a row and finding the nearest
//! column are one branch-free pass, compiled for the widest vectors that the processor offers. Distances are doubled,
//! and a held column adds 1, so that among ties a free column wins and ends the search.

use mg_graph::internal::Int;
use multiversion::multiversion;

use super::Solved;

/// No number here passes 64 times the largest cell.
pub(super) const HEADROOM_BITS: i64 = 7;

pub(super) struct Paths<'a, C, W> {
    cells: &'a [C],
    pub(super) solved: Solved<W>,
    holder: Vec<Option<usize>>,
    /// Twice the price, plus 1 if held. During a search, twice `far` for a column already passed.
    toll: Vec<W>,
    /// Twice the distance, plus 1 if held.
    key: Vec<W>,
    /// Beyond every distance.
    far: W,
    /// These two are only kept for their room.
    visits: Vec<Visit<W>>,
    moves: Vec<(usize, Option<usize>)>,
}

/// A row that a search has read.
struct Visit<W> {
    row: usize,
    /// The distance at which its profit is 0.
    single_at: W,
}

impl<'a, C: Clone, W: Int + From<C>> Paths<'a, C, W> {
    pub(super) fn new(cells: &'a [C], rows: usize, columns: usize, largest: W) -> Self {
        Self {
            cells,
            solved: Solved {
                column: vec![None; rows],
                profit: vec![W::ZERO; rows],
                price: vec![W::ZERO; columns],
            },
            holder: vec![None; columns],
            toll: vec![W::ZERO; columns],
            key: vec![W::ZERO; columns],
            far: (largest + &W::from(1i64)) * &W::from(16i64),
            visits: Vec::with_capacity(rows),
            moves: Vec::with_capacity(rows),
        }
    }

    fn row(&self, row: usize) -> &[C] {
        &self.cells[row * self.key.len()..][..self.key.len()]
    }

    /// Settles one more row, and says how many rows that read.
    ///
    /// The root's profit is not known yet, so distances are measured from where it is 0, and are never above 0.
    pub(super) fn search(&mut self, root: usize) -> usize {
        let width = self.key.len();
        self.key.fill(self.far.clone());
        let mut visits = std::mem::take(&mut self.visits);
        visits.clear();
        visits.push(Visit { row: root, single_at: W::ZERO });
        let mut first_single = 0;
        let (length, free_column) = loop {
            let Visit { row, single_at } = &visits[visits.len() - 1];
            let nearest = relax(&self.cells[row * width..][..width], single_at, &self.toll, &mut self.key);
            let distance = nearest.half();
            if visits[first_single].single_at <= distance {
                break (visits[first_single].single_at.clone(), None);
            }
            let column = position(&self.key, &nearest);
            let Some(row) = self.holder[column] else { break (distance, Some(column)) };
            (self.toll[column], self.key[column]) = (self.far.twice(), self.far.clone());
            visits.push(Visit { row, single_at: distance + &self.solved.profit[row] });
            if visits[visits.len() - 1].single_at < visits[first_single].single_at {
                first_single = visits.len() - 1;
            }
        };
        let last = free_column.map_or(first_single, |column| self.source(column, &length, &visits));
        self.trace(last, free_column, &visits);
        for &Visit { row, ref single_at } in &visits {
            let profit = single_at.clone() - &length;
            if let Some(column) = self.solved.column[row] {
                self.solved.price[column] += &(self.solved.profit[row].clone() - &profit);
                self.toll[column] = self.solved.price[column].twice() + &W::from(1i64);
            }
            self.solved.profit[row] = profit;
        }
        for (row, column) in self.moves.drain(..) {
            self.solved.column[row] = column;
            if let Some(column) = column {
                self.holder[column] = Some(row);
                self.toll[column] = self.solved.price[column].twice() + &W::from(1i64);
            }
        }
        self.visits = visits;
        self.visits.len()
    }

    /// The latest of these visits that reaches a column at this distance. Finding it again is cheaper than recording it.
    fn source(&self, column: usize, distance: &W, visits: &[Visit<W>]) -> usize {
        let wanted = distance.clone() - &self.solved.price[column];
        let reaches = |visit: &Visit<W>| {
            visit.single_at.clone() - &W::from(self.row(visit.row)[column].clone()) == wanted
        };
        visits.iter().rposition(reaches).expect("some row gave the column its distance")
    }

    /// Lists the new column of each row on the augmenting path, which ends with visit `last` taking `column`.
    fn trace(&mut self, mut last: usize, column: Option<usize>, visits: &[Visit<W>]) {
        self.moves.push((visits[last].row, column));
        while let Some(vacated) = self.solved.column[visits[last].row] {
            let distance = visits[last].single_at.clone() - &self.solved.profit[visits[last].row];
            last = self.source(vacated, &distance, &visits[..last]);
            self.moves.push((visits[last].row, Some(vacated)));
        }
    }
}

/// Lowers each key to what this row offers, and gives the least key.
#[multiversion(targets("x86_64+avx512f+avx512vl", "x86_64+avx2"))]
fn relax<C: Clone, W: Int + From<C>>(row: &[C], single_at: &W, toll: &[W], key: &mut [W]) -> W {
    let mut nearest = key[0].clone();
    for ((weight, toll), key) in row.iter().zip(toll).zip(key) {
        *key = ((single_at.clone() - &W::from(weight.clone())).twice() + toll).min(key.clone());
        nearest = nearest.min(key.clone());
    }
    nearest
}

/// Where `wanted` first stands. It tests whole blocks first, which vectorises.
#[multiversion(targets("x86_64+avx512f+avx512vl", "x86_64+avx2"))]
fn position<W: Int>(keys: &[W], wanted: &W) -> usize {
    const BLOCK: usize = 64;
    let (blocks, _) = keys.as_chunks::<BLOCK>();
    let lacks = |block: &&[W; BLOCK]| !block.iter().fold(false, |found, key| found | (key == wanted));
    let start = BLOCK * blocks.iter().take_while(lacks).count();
    start + keys[start..].iter().position(|key| key == wanted).expect("the least key is a key")
}
