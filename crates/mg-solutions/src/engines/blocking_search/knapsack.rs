//! Sharing a number of dropped edges among independent parts, so that they save most in all.
//!
//! A *table* bounds the saving for 0, 1, 2, … edges. It never falls, and its last entry stands for all later ones that
//! matter. The parts' tables are the leaves of a binary tree, so changing one recomputes only those above it.

use mg_graph::internal::Int;

use super::meter::{Halt, Meter};

pub(super) fn entry<W>(table: &[W], count: usize) -> &W {
    &table[count.min(table.len() - 1)]
}

/// The table of two parts together, for at most `most` edges.
///
/// Long tables are nearly concave. So each entry starts from the split that is best for concave roofs over them, and
/// looks to either side only while the roofs promise more.
pub(super) fn combine<W: Int>(a: &[W], b: &[W], most: usize, meter: &mut impl Meter) -> Result<Vec<W>, Halt> {
    let (roof_a, roof_b) = (roof(a), roof(b));
    let (mut table, mut peak) = (Vec::new(), 0);
    for count in 0..(a.len() + b.len() - 1).min(most + 1) {
        let (first, end) = (count.saturating_sub(b.len() - 1), a.len().min(count + 1));
        let promise = |own: usize| roof_a[own].clone() + &roof_b[count - own];
        if peak < first || peak + 1 < end && promise(peak + 1) > promise(peak) {
            peak += 1;
        }
        let (mut best, mut work) = (a[peak].clone() + &b[count - peak], 4);
        let mut improve = |own: usize| {
            work += 1;
            best = (a[own].clone() + &b[count - own]).max(best.clone());
            promise(own) > best
        };
        _ = (first..peak).rev().all(&mut improve);
        _ = (peak + 1..end).all(&mut improve);
        meter.spend(work / 2)?;
        table.push(best);
    }
    Ok(table)
}

/// A concave table of whole numbers that is nowhere below this one, and seldom far above.
fn roof<W: Int>(table: &[W]) -> Vec<W> {
    let slope = |(rise, length): &(W, i64)| rise.clone() / &W::from(*length);
    let mut chords: Vec<(W, i64)> = Vec::new();
    for pair in table.windows(2) {
        let mut chord = (pair[1].clone() - &pair[0], 1);
        while let Some((rise, length)) = chords.pop_if(|last| slope(last) < slope(&chord)) {
            chord = (rise + &chord.0, length + chord.1);
        }
        chords.push(chord);
    }
    let mut steps = Vec::new();
    for (mut rise, length) in chords {
        for left in (1..=length).rev() {
            let step = slope(&(rise.clone(), left));
            rise -= &step;
            steps.push(step);
        }
    }
    steps.sort_unstable();
    steps.reverse();
    let mut roof = vec![table[0].clone()];
    steps.into_iter().for_each(|step| roof.push(step + &roof[roof.len() - 1]));
    roof
}

pub(super) struct Knapsack<W> {
    /// Node `i` combines nodes `2i` and `2i + 1`. The second half are the parts.
    tables: Vec<Vec<W>>,
    is_stale: Vec<bool>,
}

impl<W: Int> Knapsack<W> {
    /// For one part or more, none of which saves anything yet.
    pub(super) fn new(part_count: usize) -> Self {
        Self { tables: vec![vec![W::ZERO]; 2 * part_count], is_stale: vec![false; part_count] }
    }

    pub(super) fn table(&self, part: usize) -> &[W] {
        &self.tables[self.is_stale.len() + part]
    }

    pub(super) fn set(&mut self, part: usize, table: Vec<W>) {
        let mut node = self.is_stale.len() + part;
        self.tables[node] = table;
        while node > 1 {
            node /= 2;
            self.is_stale[node] = true;
        }
    }

    /// The table of all parts together. `most` must never rise from one call to the next.
    pub(super) fn total(&mut self, most: usize, meter: &mut impl Meter) -> Result<&[W], Halt> {
        self.refresh(1, most, meter)?;
        let table = &self.tables[1];
        Ok(&table[..table.len().min(most + 1)])
    }

    fn refresh(&mut self, node: usize, most: usize, meter: &mut impl Meter) -> Result<(), Halt> {
        if self.is_stale.get_mut(node).is_some_and(std::mem::take) {
            self.refresh(2 * node, most, meter)?;
            self.refresh(2 * node + 1, most, meter)?;
            self.tables[node] = combine(&self.tables[2 * node], &self.tables[2 * node + 1], most, meter)?;
        }
        Ok(())
    }

    /// The parts that get edges, and how many, for an entry of the last [`total`](Self::total).
    pub(super) fn shares(&self, count: usize) -> Vec<(usize, usize)> {
        let (mut shares, mut open) = (Vec::new(), vec![(1usize, count)]);
        while let Some((node, count)) = open.pop() {
            if let Some(part) = node.checked_sub(self.is_stale.len()) {
                shares.push((part, count));
                continue;
            }
            let (left, right) = (&self.tables[2 * node], &self.tables[2 * node + 1]);
            let saving = |&own: &usize| left[own].clone() + entry(right, count - own);
            let own = (0..left.len().min(count + 1)).max_by_key(saving).expect("no table is empty");
            open.extend([(2 * node, own), (2 * node + 1, count - own)].into_iter().filter(|part| part.1 > 0));
        }
        shares
    }
}
