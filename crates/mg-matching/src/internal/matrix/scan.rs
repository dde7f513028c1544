//! The passes over one row, compiled for the widest vectors that the processor offers.
//!
//! Each works on [`Lanes`] of floats alone, even for places, since only that form reliably becomes vector code.

use std::hint::{black_box, select_unpredictable};

use multiversion::multiversion;

pub(super) const LANES: usize = 8;
pub(super) type Lanes = [f64; LANES];

const INFINITY: f64 = f64::INFINITY;

/// The least key of each block of this many is kept apart, so that the least of all is soon found.
pub(super) const KEYS_PER_BLOCK: usize = 64;

/// A row, whose cells cost `factor` times their number, but no more than `ceiling`.
#[derive(Clone, Copy)]
pub(super) struct Line<'a> {
    pub(super) cells: &'a [f64],
    pub(super) factor: f64,
    pub(super) ceiling: f64,
}

impl Line<'_> {
    #[inline(always)]
    pub(super) fn cost(&self, cell: f64) -> f64 {
        lesser(cell * self.factor, self.ceiling)
    }
}

/// Unlike `vec!`, it does not ask for zeroed memory, which is slow to come by in small amounts.
pub(super) fn zeros(count: usize) -> Vec<f64> {
    std::iter::repeat_n(0.0, count).collect()
}

/// Unlike `f64::min`, this is one instruction. It gives `b` if `a` is NaN.
#[inline(always)]
pub(super) fn lesser(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}

#[inline(always)]
pub(super) fn greater(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

/// Unlike `array::from_fn`, it is sure to be inlined, and so to get its caller's vectors.
#[inline(always)]
fn lanes(each: impl Fn(usize) -> f64) -> Lanes {
    let mut lanes = [0.0; LANES];
    for (at, lane) in lanes.iter_mut().enumerate() {
        *lane = each(at);
    }
    lanes
}

#[inline(always)]
fn merged(lanes: Lanes, merge: impl Fn(f64, f64) -> f64) -> f64 {
    let [a, b, c, d, e, f, g, h] = lanes;
    merge(merge(merge(a, e), merge(c, g)), merge(merge(b, f), merge(d, h)))
}

#[inline(always)]
fn least_of(numbers: &[Lanes]) -> f64 {
    merged(numbers.iter().fold([INFINITY; LANES], |least, it| lanes(|at| lesser(it[at], least[at]))), lesser)
}

/// The first place whose number `fits`, or infinity.
#[inline(always)]
fn place_of(numbers: &[Lanes], fits: impl Fn(f64) -> bool) -> f64 {
    let (mut places, mut first): (Lanes, _) = (lanes(|at| at as f64), [INFINITY; LANES]);
    for numbers in numbers {
        first = lanes(|at| lesser(if fits(numbers[at]) { places[at] } else { INFINITY }, first[at]));
        places = lanes(|at| places[at] + LANES as f64);
    }
    merged(first, lesser)
}

/// What a row holds, whatever the ceiling.
pub(super) struct Survey {
    pub(super) least: f64,
    pub(super) second: f64,
    pub(super) most: f64,
    pub(super) may_have_nan: bool,
}

#[multiversion(targets("x86_64+avx512f+avx512vl", "x86_64+avx2"))]
pub(super) fn survey(line: &Line<'_>) -> Survey {
    let (chunks, rest) = line.cells.as_chunks::<LANES>();
    let (mut least, mut second) = ([INFINITY; LANES], [INFINITY; LANES]);
    let (mut most, mut sum) = ([-INFINITY; LANES], [0.0; LANES]);
    for cells in chunks {
        let costs = lanes(|at| cells[at] * line.factor);
        second = lanes(|at| lesser(greater(costs[at], least[at]), second[at]));
        least = lanes(|at| lesser(costs[at], least[at]));
        (most, sum) = (lanes(|at| greater(costs[at], most[at])), lanes(|at| sum[at] + costs[at]));
    }
    // Left in sight, the merging below makes the compiler take the lanes apart in the loop.
    let [mut least, mut second, most, sum] = black_box([least, second, most, sum]);
    let (mut most, mut sum) = (merged(most, greater), merged(sum, |a, b| a + b));
    for half in [4, 2, 1] {
        for at in 0..half {
            second[at] = lesser(greater(least[at], least[at + half]), lesser(second[at], second[at + half]));
            least[at] = lesser(least[at], least[at + half]);
        }
    }
    let (mut least, mut second) = (least[0], second[0]);
    for cost in rest.iter().map(|cell| cell * line.factor) {
        (least, second) = (lesser(cost, least), lesser(greater(cost, least), second));
        (most, sum) = (greater(cost, most), sum + cost);
    }
    Survey { least, second, most, may_have_nan: sum.is_nan() }
}

#[multiversion(targets("x86_64+avx512f+avx512vl", "x86_64+avx2"))]
pub(super) fn has_nan(cells: &[f64]) -> bool {
    cells.iter().fold(false, |found, cell| found | cell.is_nan())
}

/// The greatest cost below `bound`, whatever the ceiling.
#[multiversion(targets("x86_64+avx512f+avx512vl", "x86_64+avx2"))]
pub(super) fn most_below(line: &Line<'_>, bound: f64) -> f64 {
    let below = |cell: f64| if cell * line.factor < bound { cell * line.factor } else { -INFINITY };
    let (chunks, rest) = line.cells.as_chunks::<LANES>();
    let mut most = [-INFINITY; LANES];
    for cells in chunks {
        most = lanes(|at| greater(below(cells[at]), most[at]));
    }
    rest.iter().map(|&cell| below(cell)).fold(merged(most, greater), greater)
}

/// The first column from `start` on with this cost, whatever the ceiling.
#[multiversion(targets("x86_64+avx512f+avx512vl", "x86_64+avx2"))]
pub(super) fn position(line: &Line<'_>, cost: f64, start: usize) -> Option<usize> {
    let fits = |cell: f64| cell * line.factor == cost;
    let (blocks, rest) = line.cells[start..].as_chunks::<32>();
    let lacking = blocks
        .iter()
        .take_while(|block| !block.iter().fold(false, |found, &cell| found | fits(cell)))
        .count();
    let (chunks, rest) = blocks.get(lacking).map_or(rest, |block| block).as_chunks::<LANES>();
    let mut place = place_of(chunks, fits);
    for (at, &cell) in (chunks.len() as u32 * LANES as u32..).zip(rest) {
        place = lesser(select_unpredictable(fits(cell), at.into(), INFINITY), place);
    }
    (place < INFINITY).then(|| start + 32 * lacking + place as i32 as usize)
}

/// The columns' distances, and the least of each block. Both are filled up with infinity.
pub(super) struct Keys {
    lanes: Vec<Lanes>,
    first_block: usize,
}

impl Keys {
    pub(super) fn new(columns: usize) -> Self {
        let first_block = columns.div_ceil(LANES);
        Self {
            lanes: vec![[INFINITY; LANES]; first_block + columns.div_ceil(KEYS_PER_BLOCK * LANES)],
            first_block,
        }
    }

    pub(super) fn clear(&mut self) {
        self.lanes.fill([INFINITY; LANES]);
    }

    #[inline(always)]
    pub(super) fn parts(&mut self) -> (&mut [f64], &mut [f64]) {
        self.lanes.as_flattened_mut().split_at_mut(self.first_block * LANES)
    }

    /// The least key and its column.
    #[inline(always)]
    fn nearest(&self) -> (f64, usize) {
        let (keys, blocks) = self.lanes.split_at(self.first_block);
        let least = least_of(blocks);
        let block = place_of(blocks, |key| key == least) as i32 as usize;
        (least, block * KEYS_PER_BLOCK + place_of(block_of(keys, block), |key| key == least) as i32 as usize)
    }
}

#[inline(always)]
fn block_of(keys: &[Lanes], block: usize) -> &[Lanes] {
    let rest = &keys[block * (KEYS_PER_BLOCK / LANES)..];
    &rest[..rest.len().min(KEYS_PER_BLOCK / LANES)]
}

/// Lowers each key to what this row offers, and gives the least key and its column.
#[multiversion(targets("x86_64+avx512f+avx512vl", "x86_64+avx2"))]
pub(super) fn relax(line: &Line<'_>, offset: f64, prices: &[f64], keys: &mut Keys) -> (f64, usize) {
    let (line, first_block, (own, blocks)) = (*line, keys.first_block, keys.parts());
    if line.cells.len() <= KEYS_PER_BLOCK {
        let least = relax_block(line, offset, prices, own);
        return (least, place_of(&keys.lanes[..first_block], |key| key == least) as i32 as usize);
    }
    let offers = line.cells.chunks(KEYS_PER_BLOCK).zip(prices.chunks(KEYS_PER_BLOCK));
    for (((cells, prices), keys), block) in offers.zip(own.chunks_mut(KEYS_PER_BLOCK)).zip(blocks) {
        *block = relax_block(Line { cells, ..line }, offset, prices, keys);
    }
    keys.nearest()
}

#[inline(always)]
fn relax_block(line: Line, offset: f64, prices: &[f64], keys: &mut [f64]) -> f64 {
    let (cells, prices) = (line.cells.as_chunks::<LANES>(), prices[..line.cells.len()].as_chunks::<LANES>());
    let (keys, mut least) = (keys[..line.cells.len()].as_chunks_mut::<LANES>(), [INFINITY; LANES]);
    for ((cells, prices), keys) in cells.0.iter().zip(prices.0).zip(keys.0) {
        *keys = lanes(|at| lesser(line.cost(cells[at]) + prices[at] + offset, keys[at]));
        least = lanes(|at| lesser(keys[at], least[at]));
    }
    let mut least = merged(least, lesser);
    for ((&cell, price), key) in cells.1.iter().zip(prices.1).zip(keys.1) {
        *key = lesser(line.cost(cell) + price + offset, *key);
        least = lesser(*key, least);
    }
    least
}

/// The least key and its column, after one key has been raised.
#[multiversion(targets("x86_64+avx512f+avx512vl", "x86_64+avx2"))]
pub(super) fn nearest(keys: &mut Keys, raised: usize) -> (f64, usize) {
    let block = raised / KEYS_PER_BLOCK;
    keys.parts().1[block] = least_of(block_of(&keys.lanes[..keys.first_block], block));
    keys.nearest()
}

/// A sum of cost and price that some twenty of a long row's cells are below: the greatest of each lane's least.
#[multiversion(targets("x86_64+avx512f+avx512vl", "x86_64+avx2"))]
pub(super) fn low_sum(line: &Line<'_>, prices: &[f64]) -> f64 {
    let mut least = [INFINITY; LANES];
    for (cells, prices) in line.cells.as_chunks::<LANES>().0.iter().zip(prices.as_chunks::<LANES>().0) {
        least = lanes(|at| lesser(line.cost(cells[at]) + prices[at], least[at]));
    }
    merged(least, greater)
}

/// Raises each price until the row would pay at least `least` for that column.
#[multiversion(targets("x86_64+avx512f+avx512vl", "x86_64+avx2"))]
pub(super) fn raise(line: &Line<'_>, least: f64, prices: &mut [f64]) {
    for (&cell, price) in line.cells.iter().zip(prices) {
        *price = greater(least - line.cost(cell), *price);
    }
}

/// A sum, and exactly what rounding took from it (Knuth).
#[inline(always)]
pub(super) fn two_sum(a: f64, b: f64) -> [f64; 2] {
    let sum = a + b;
    let part = sum - a;
    [sum, (a - (sum - part)) + (b - part)]
}

/// How much less than the exact sum `paid` a cost and a price are. It is 0 only if they are no less, and is too low by no
/// more than a few roundings of its own.
#[inline(always)]
pub(super) fn saved(paid: [f64; 2], cost: f64, price: f64) -> f64 {
    let [sum, error] = two_sum(cost, price);
    // Doubling keeps the errors from cancelling a difference of the sums.
    let lead = paid[0] - sum;
    greater(lead + lead + (paid[1] - error), 0.0)
}

/// The most that is [`saved`] on any cell.
#[multiversion(targets("x86_64+avx512f+avx512vl", "x86_64+avx2"))]
pub(super) fn saving(line: &Line<'_>, paid: [f64; 2], prices: &[f64]) -> f64 {
    let (cells, prices) = (line.cells.as_chunks::<LANES>(), prices.as_chunks::<LANES>());
    let mut most = [0.0; LANES];
    for (cells, prices) in cells.0.iter().zip(prices.0) {
        most = lanes(|at| greater(saved(paid, line.cost(cells[at]), prices[at]), most[at]));
    }
    let rest = cells.1.iter().zip(prices.1).map(|(&cell, &price)| saved(paid, line.cost(cell), price));
    rest.fold(merged(most, greater), greater)
}

/// Adds the columns that cost less than the ceiling, and with their price at most `most`.
#[multiversion(targets("x86_64+avx512f+avx512vl", "x86_64+avx2"))]
pub(super) fn within(line: &Line<'_>, most: f64, prices: &[f64], columns: &mut Vec<u32>) {
    const BLOCK: usize = 32;
    let line = *line;
    let mut add = |first: usize, mut bits: u32| {
        while bits != 0 {
            columns.push(first as u32 + bits.trailing_zeros());
            bits &= bits - 1;
        }
    };
    let (cells, prices) = (line.cells.as_chunks::<BLOCK>(), prices.as_chunks::<BLOCK>());
    for (block, (cells, prices)) in cells.0.iter().zip(prices.0).enumerate() {
        if cells
            .iter()
            .zip(prices)
            .fold(false, |found, (&cell, price)| found | (cell * line.factor + price <= most))
        {
            add(block * BLOCK, bits_within(line, most, cells.as_chunks().0, prices.as_chunks().0));
        }
    }
    let (first, cells, prices) = (cells.0.len() * BLOCK, cells.1.as_chunks(), prices.1.as_chunks());
    let rest = cells.1.iter().zip(prices.1).zip(cells.0.len() * LANES..);
    let last = rest
        .fold(0, |bits, ((&cell, &price), at)| bits | u32::from(is_within(line, most, cell, price)) << at);
    add(first, bits_within(line, most, cells.0, prices.0) | last);
}

#[inline(always)]
fn is_within(line: Line, most: f64, cell: f64, price: f64) -> bool {
    (cell * line.factor < line.ceiling) & (cell * line.factor + price <= most)
}

/// A bit for each of up to 32 cells.
#[inline(always)]
fn bits_within(line: Line, most: f64, cells: &[Lanes], prices: &[Lanes]) -> u32 {
    let (mut bits, mut sums): (Lanes, _) = (lanes(|at| f64::from(1 << at)), [0.0; LANES]);
    for (cells, prices) in cells.iter().zip(prices) {
        sums =
            lanes(|at| sums[at] + if is_within(line, most, cells[at], prices[at]) { bits[at] } else { 0.0 });
        bits = lanes(|at| bits[at] * f64::from(1 << LANES));
    }
    (merged(sums, |a, b| a + b) + 2f64.powi(52)).to_bits() as u32
}
