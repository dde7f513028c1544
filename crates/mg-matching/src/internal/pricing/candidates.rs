//! The pairs that a solver works on, and how more are admitted.

use std::array::from_fn;

use hashbrown::HashSet;
use mg_graph::Player;
use mg_graph::internal::{IndexVec, OwnedGraph, Random};
use rayon::prelude::*;

use super::index::{Index, RegionId};
use super::search::{self, NO_BAR, Wish};
use super::slacks::Slacks;
use super::{Cover, Gains, Shortlist};
use crate::halt::unhalted;

/// One thread searches for so many leaves at a time, and a halt is noticed after so many such jobs.
const LEAVES_PER_JOB: usize = 8;
const JOBS_PER_TURN: usize = 64;

/// Hands on what `job` gives for a few leaves at a time, in order, so that the threads leave no trace.
pub(super) fn by_leaves<T: Send>(index: &Index, job: &(dyn Fn(&[RegionId]) -> Vec<T> + Sync)) -> Vec<T> {
    let leaves = index.leaves();
    if leaves.len() <= LEAVES_PER_JOB {
        return job(&leaves);
    }
    let turn = |leaves: &[_]| unhalted(|| leaves.par_chunks(LEAVES_PER_JOB).map(job).collect::<Vec<_>>());
    leaves.chunks(LEAVES_PER_JOB * JOBS_PER_TURN).flat_map(turn).flatten().collect()
}

/// Pairs of slots with their gains. They keep their numbers as more come.
pub(super) struct Candidates<'a> {
    gains: &'a Gains<'a>,
    index: &'a Index<'a>,
    pub graph: OwnedGraph<i128>,
    known: HashSet<[Player; 2]>,
}

impl<'a> Candidates<'a> {
    pub(super) fn new(gains: &'a Gains<'a>, index: &'a Index<'a>) -> Self {
        Self { gains, index, graph: OwnedGraph::new(index.players.len(), []), known: HashSet::new() }
    }

    /// Admits these two, if they are a new pair.
    pub(super) fn admit(&mut self, [u, v]: [Player; 2]) {
        let (ends, players) = ([u.min(v), u.max(v)], [u, v].map(|slot| self.index.players[slot]));
        if u != v
            && self.known.insert(ends)
            && let Some(weight) = self.index.source.weight(players[0].index(), players[1].index())
        {
            self.graph.ends.push(ends);
            self.graph.weights.push(self.gains.of_weight(weight, players));
        }
    }

    /// Admits each player's `share` of the pairs with about the least slack.
    pub(super) fn admit_best(&mut self, cover: &Cover, share: usize) {
        self.offers(cover, share, NO_BAR).into_iter().for_each(|(_, ends)| self.admit(ends));
    }

    /// The same among the new pairs that are uncovered. It says how many it admitted.
    pub(super) fn admit_uncovered(&mut self, cover: &Cover, share: usize) -> usize {
        let (mut offers, before) = (self.offers(cover, share, 0), self.graph.ends.len());
        if self.gains.are_neighbours_best() {
            // A whole cluster asks for the nearest player outside, and only its own nearest few are of use.
            let mut room = IndexVec::filled(share, self.graph.player_count);
            offers.sort_unstable();
            offers.retain(|&(_, [slot, other])| {
                let has_room = room[slot] > 0 && room[other] > 0;
                [slot, other].into_iter().for_each(|end| room[end] -= usize::from(has_room));
                has_room
            });
        }
        offers.into_iter().for_each(|(_, ends)| self.admit(ends));
        self.graph.ends.len() - before
    }

    /// Slacks with their pairs.
    fn offers(&self, cover: &Cover, share: usize, bar: i128) -> Vec<(i128, [Player; 2])> {
        let (Self { index, known, .. }, slacks) = (self, &Slacks::new(self.index, self.gains, cover));
        // It is enough that one of its two players finds an uncovered pair.
        let (is_halved, is_one_sided) = (bar == 0 && self.gains.are_neighbours_best(), bar == 0);
        by_leaves(index, &|leaves| {
            let (mut offers, lists) = (Vec::new(), &mut from_fn(|_| Shortlist::new(share)));
            for &leaf in leaves.iter().filter(|&&leaf| !is_one_sided || index.is_on_larger_side(leaf)) {
                let start = index.regions[leaf].slots().start;
                // A solver may leave a pair uncovered that is used as often as it may be.
                let is_known = &|lane, other: Player| {
                    let slot = Player::new(start + lane);
                    bar == 0 && known.contains(&[slot.min(other), slot.max(other)])
                };
                let lot = Random::new((known.len() << 32 | start) as u64).bits();
                let wish = Wish {
                    bar,
                    is_guess: bar > 0,
                    lot,
                    first_slot: if is_halved { start } else { 0 },
                    is_known,
                };
                search::fill(slacks, (index, leaf), &|slot| slacks.standing(slot), wish, lists);
                for (slot, list) in (start..).map(Player::new).zip(lists.iter_mut()) {
                    offers.extend(list.drain().map(|(slack, other)| (slack, [slot, other])));
                }
            }
            offers
        })
    }
}
