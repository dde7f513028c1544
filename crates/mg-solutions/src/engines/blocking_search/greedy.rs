//! The upper bound: greedy runs that drop whatever saves most per edge, from ever new starts.
//!
//! A move either drops a player's partners one after another, or drops a set that the [`proof`](super::proof) came
//! upon. Moves wait in a heap under the rate that they are hoped to have, and are tried only when they come to the top.
//! Later runs start from part of the best set, and blur the rates. Floats only rank the moves.

use std::collections::{BTreeSet, BinaryHeap};

use mg_graph::internal::{Int, Random};
use mg_graph::{Edge, Player};
use ordered_float::OrderedFloat;

use super::cover::Cover;
use super::meter::{Halt, Meter};
use super::record::Record;

/// The proof does this much work for each unit that goes into further runs.
const PROOF_SHARE: usize = 3;

pub(super) struct Greedy<'r, 'a, W> {
    pub(super) record: &'r mut Record<'a, W>,
    pub(super) gap: W,
    /// The whole game, with no edge dropped between runs.
    cover: Cover<'a, W>,
    /// Moves are numbered by player, and then by these.
    sets: Vec<Vec<Edge>>,
    known_sets: BTreeSet<Vec<Edge>>,
    /// Each move's rate with no edge dropped nearby, or a bound on it.
    hopes: Vec<f64>,
    /// The smallest set found that saves the gap, with its saving.
    best: Option<(Vec<Edge>, W)>,
    random: Random,
    /// The work at which the next run is due.
    due: usize,
}

/// What trying a move showed.
struct Trial {
    /// Its best rate, or a bound on that if it has no edges.
    rate: f64,
    edges: Vec<Edge>,
}

impl<'r, 'a, W: Int> Greedy<'r, 'a, W> {
    pub(super) fn new(cover: Cover<'a, W>, gap: W, record: &'r mut Record<'a, W>) -> Self {
        let hopes = cover.graph.players().map(|player| stake(&cover, player).approximate()).collect();
        let (sets, known_sets) = Default::default();
        Self { record, gap, cover, sets, known_sets, hopes, best: None, random: Random::new(0), due: 0 }
    }

    /// Without the players' moves, the upper bound falls only to what the proof finds.
    #[cfg(test)]
    pub(super) fn without_hope(mut self) -> Self {
        self.hopes.fill(0.0);
        self
    }

    /// Says what a set saves, and makes it a move.
    pub(super) fn learn(&mut self, edges: &[Edge]) -> Result<W, Halt> {
        let mark = self.cover.mark();
        self.cover.drop_edges(edges, self.record)?;
        let saving = self.cover.saving().clone();
        self.cover.undo(mark);
        if edges.len() > 1 && self.known_sets.insert(edges.to_vec()) {
            self.sets.push(edges.to_vec());
            self.hopes.push(saving.approximate() / edges.len() as f64);
        }
        Ok(saving)
    }

    /// One run that starts by dropping these edges. If they save the gap, the record gets that or better.
    pub(super) fn complete(&mut self, start: &[Edge]) -> Result<(), Halt> {
        self.run(start.to_vec(), 0.0)
    }

    fn run(&mut self, mut dropped: Vec<Edge>, blur: f64) -> Result<(), Halt> {
        let (mark, began) = (self.cover.mark(), self.record.work);
        let outcome = self.extend(&mut dropped, blur).and_then(|()| self.thin(&mut dropped));
        // A first run that was cut short is still better than none.
        if self.best.is_none() || outcome.is_ok() && dropped.len() < self.record.best {
            self.record.offer(&self.cover)?;
        }
        outcome?;
        let saving = self.cover.saving().clone();
        let is_best = |(best, saved): &(Vec<Edge>, W)| (dropped.len(), saved) <= (best.len(), &saving);
        if saving >= self.gap && self.best.as_ref().is_none_or(is_best) {
            self.best = Some((dropped, saving));
        }
        self.cover.undo(mark);
        self.due = self.record.work + PROOF_SHARE * (self.record.work - began);
        Ok(())
    }

    /// Drops edges until the gap is saved or no move is left.
    fn extend(&mut self, dropped: &mut Vec<Edge>, blur: f64) -> Result<(), Halt> {
        self.cover.drop_edges(dropped, self.record)?;
        self.record.spend(2 * self.hopes.len())?;
        let mut draw = |_| 1.0 - blur * self.random.below(1024) as f64 / 1024.0;
        let favour: Vec<f64> = self.hopes.iter().map(&mut draw).collect();
        let mut keys: Vec<_> =
            self.hopes.iter().zip(&favour).map(|(hope, by)| OrderedFloat(hope * by)).collect();
        let mut heap: BinaryHeap<_> = keys.iter().copied().zip(0..).filter(|(key, _)| key.0 > 0.0).collect();
        // Ends, as a move that is not made comes back under a lower key, and only a move made raises any.
        while *self.cover.saving() < self.gap
            && let Some((key, index)) = heap.pop()
        {
            if key != keys[index] {
                continue;
            }
            let lacking = (self.gap.clone() - self.cover.saving()).approximate();
            let rival = heap.peek().map_or(0.0, |(key, _)| key.0).min(lacking * favour[index]);
            let trial = self.attempt(index, rival / favour[index])?;
            if dropped.is_empty() {
                self.hopes[index] = trial.rate;
            }
            keys[index] = OrderedFloat(trial.rate * favour[index]);
            if !trial.edges.is_empty() && keys[index].0 >= rival {
                let mark = self.cover.mark();
                self.cover.drop_edges(&trial.edges, self.record)?;
                dropped.extend(trial.edges);
                for player in self.cover.changed_since(mark) {
                    let index = player.index();
                    let key = OrderedFloat(stake(&self.cover, player).approximate() * favour[index]);
                    if std::mem::replace(&mut keys[index], key) != key {
                        heap.push((key, index));
                    }
                }
            } else if trial.rate > 0.0 && keys[index] < key {
                heap.push((keys[index], index));
            }
        }
        Ok(())
    }

    /// Tries a move and takes it back. It gives up on a player that cannot reach the rate `rival`.
    fn attempt(&mut self, index: usize, rival: f64) -> Result<Trial, Halt> {
        let (mark, before) = (self.cover.mark(), self.cover.saving().clone());
        let gain = |cover: &Cover<W>| (cover.saving().min(&self.gap).clone() - &before).approximate();
        let (mut edges, mut rate, mut best_count) = (Vec::new(), 0.0, 0);
        if let Some(set) = index.checked_sub(self.cover.graph.player_count) {
            edges.extend(self.sets[set].iter().filter(|&&edge| !self.cover.is_dropped(edge)));
            self.cover.drop_edges(&edges, self.record)?;
            (rate, best_count) = (gain(&self.cover) / edges.len().max(1) as f64, edges.len());
        } else {
            let player = Player::new(index);
            let most = stake(&self.cover, player).min(self.gap.clone() - &before).approximate();
            while let Some(edge) = self.cover.halves(player).into_iter().flatten().next() {
                edges.push(edge);
                self.cover.drop_edges(&[edge], self.record)?;
                let reached = gain(&self.cover) / edges.len() as f64;
                if reached > rate {
                    (rate, best_count) = (reached, edges.len());
                }
                let bound = most / (edges.len() + 1) as f64;
                if bound <= rate {
                    break;
                }
                // Giving up only at powers of two keeps the repeated attempts linear in all.
                if bound < rival && edges.len().is_power_of_two() {
                    (rate, best_count) = (bound, 0);
                    break;
                }
            }
        }
        self.cover.undo(mark);
        self.record.spend(16)?;
        edges.truncate(if rate > 0.0 { best_count } else { 0 });
        Ok(Trial { rate, edges })
    }

    /// Restores the edges that the gap can do without.
    fn thin(&mut self, dropped: &mut Vec<Edge>) -> Result<(), Halt> {
        for at in (0..dropped.len()).rev() {
            let mark = self.cover.mark();
            let outcome = self.cover.restore(dropped[at], self.record);
            if outcome.is_ok() && *self.cover.saving() >= self.gap {
                dropped.swap_remove(at);
            } else {
                self.cover.undo(mark);
            }
            outcome?;
        }
        Ok(())
    }
}

/// What the half-matching earns on a player's edges. Dropping all its edges saves no more.
fn stake<W: Int>(cover: &Cover<W>, player: Player) -> W {
    cover.graph.total(cover.halves(player).into_iter().flatten())
}

/// The proof's work pays for further runs.
impl<W: Int> Meter for Greedy<'_, '_, W> {
    fn spend(&mut self, work: usize) -> Result<(), Halt> {
        self.record.spend(work)?;
        if self.record.work < self.due {
            return Ok(());
        }
        let mut start = self.best.as_ref().map_or_else(Vec::new, |(edges, _)| edges.clone());
        self.random.shuffle(&mut start);
        start.truncate(self.random.below(start.len().max(1)));
        let blur = self.random.below(4) as f64 / 10.0;
        self.run(start, blur)
    }
}
