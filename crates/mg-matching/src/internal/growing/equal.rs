//! A maximum matching under arrivals, by Edmonds' search with a forest that outlives each search.
//!
//! Every single player roots an alternating tree, and an augmentation ends only the two trees that it joins. The
//! matching was maximum before a player arrived, so any augmenting path runs from the newcomer's tree to an old one.
//! The two sides grow in turns, and the search may stop as soon as either is complete without having touched the
//! other. What is left to scan waits for the next arrival. So in a well-connected graph two small trees meet halfway,
//! and the one search that would cover the whole graph, only to fail, is seldom run.
//!
//! Labels and neighbours are [`Bits`], in blocks.

use std::collections::{HashSet, VecDeque};

use mg_graph::Player;

use super::bits::{Bits, Neighbours};
use super::labels::Labels;
use super::tree::Trees;

/// The old trees, or the newcomer's.
#[derive(Clone, Default)]
struct Side {
    /// Outer players still to scan, among some that are outer no more.
    unscanned: VecDeque<Player>,
    /// Whether a scan has met an inner player of the other side, who may yet turn outer.
    touched: bool,
}

const OLD: usize = 0;
const NEW: usize = 1;
/// How many outer neighbours are compared.
const CHOICES: usize = 8;
/// A graft relabels a tree. One of more pairs is only hung below a larger one, so that happens O(log n) times.
const SMALL_TREE: u32 = 64;

#[derive(Clone)]
pub(super) struct Forest<'a, B> {
    neighbours: &'a Neighbours<B>,
    labels: Labels<B>,
    trees: Trees,
    tree_count: usize,
    newcomer: Option<Player>,
    sides: [Side; 2],
    pub(super) links_read: usize,
    /// Scratch space.
    listed: Vec<Player>,
}

impl<'a, B: Bits> Forest<'a, B> {
    pub(super) fn empty(neighbours: &'a Neighbours<B>) -> Self {
        let count = neighbours.count();
        Self {
            neighbours,
            labels: Labels::absent(count),
            trees: Trees::new(count),
            tree_count: 0,
            links_read: 0,
            newcomer: None,
            sides: Default::default(),
            listed: Vec::new(),
        }
    }

    /// Adds an absent player, and says whether the matching grew.
    pub(super) fn add(&mut self, player: Player) -> bool {
        self.newcomer = Some(player);
        let mut grew = self.admit(player);
        let mut turns = 0;
        while !grew && !self.search_has_failed(player, turns) {
            grew = self.scan_next(NEW) || self.scan_next(OLD);
            turns += 1;
        }
        let [old, new] = &mut self.sides;
        old.unscanned.append(&mut new.unscanned);
        (old.touched, new.touched, self.newcomer) = (false, false, None);
        grew
    }

    /// Adds absent players, and counts the pairs gained.
    pub(super) fn add_all(&mut self, players: &[Player]) -> usize {
        let mut gained = players.iter().filter(|&&player| self.admit(player)).count();
        while self.tree_count > 1 && !self.sides[OLD].unscanned.is_empty() {
            gained += usize::from(self.scan_next(OLD));
        }
        gained
    }

    fn search_has_failed(&mut self, newcomer: Player, turns: usize) -> bool {
        let done = |side: &Side| side.unscanned.is_empty();
        self.sides.iter().any(|side| done(side) && !side.touched)
            || self.sides.iter().all(done)
            || done(&self.sides[NEW]) && turns.is_power_of_two() && self.is_enclosed(newcomer, turns)
    }

    /// Whether the blossoms that can be reached from a root, through inner players and their mates, have only inner
    /// neighbours. They then outnumber those, so no path from the root augments. It gives up after `effort` players.
    fn is_enclosed(&mut self, root: Player, effort: usize) -> bool {
        let (mut seen, mut pending) = (HashSet::from([root]), vec![root]);
        while let Some(player) = pending.pop() {
            for other in self.neighbours[player].iter().flat_map(|&(block, bits)| bits.players(block)) {
                let labels = self.labels.around(other);
                let next = match [&labels.inner, &labels.outer, &labels.free].map(|set| set.has(other)) {
                    [true, ..] => self.trees.mate(other),
                    [_, true, _] if self.trees.base(other) == self.trees.base(player) => other,
                    [false, false, false] => continue,
                    _ => return false,
                };
                pending.extend(seen.insert(next).then_some(next));
                if seen.len() > effort {
                    return false;
                }
            }
        }
        true
    }

    /// Matches a newcomer at once if an outer player is next to it, and else plants its tree.
    fn admit(&mut self, player: Player) -> bool {
        let (mut outer, mut free) = (B::NONE, B::NONE);
        for &(block, bits) in &self.neighbours[player] {
            let labels = &self.labels[block];
            (outer, free) = (outer | bits & labels.outer, free | bits & labels.free);
        }
        if !outer.is_empty() {
            self.labels.around(player).wanted.insert(player);
            if !self.graft(player) {
                self.plant(player);
                self.augment(player, self.outer_neighbour(player).expect("one was just seen"));
            }
            return true;
        }
        self.plant(player);
        if free.is_empty() && self.newcomer.is_none() {
            self.neighbours[player].iter().for_each(|&(block, bits)| _ = self.pass_by(block, bits));
        } else {
            self.sides[self.side(player)].unscanned.push_back(player);
        }
        let labels = self.labels.around(player);
        labels.outer.insert(player);
        labels.roots.insert(player);
        false
    }

    fn plant(&mut self, root: Player) {
        self.trees.plant(root);
        self.tree_count += 1;
    }

    /// Matches a newcomer to a root, if it is next to one and to another tree. Then no tree has to end.
    fn graft(&mut self, player: Player) -> bool {
        let (neighbours, blocks) = (&self.neighbours[player], &self.labels);
        let Some(root) =
            neighbours.iter().find_map(|&(at, bits)| (bits & blocks[at].roots).players(at).next())
        else {
            return false;
        };
        let is_apart = |&other: &Player| self.trees.root(other) != root;
        let entry =
            neighbours.iter().find_map(|&(at, bits)| (bits & blocks[at].outer).players(at).find(is_apart));
        let is_cheap = |&entry: &Player| self.trees.size(root) <= SMALL_TREE.max(self.trees.size(entry));
        let Some(entry) = entry.filter(is_cheap) else { return false };
        self.trees.graft(entry, player, root);
        self.tree_count -= 1;
        self.labels.around(player).inner.insert(player);
        self.labels.around(root).roots.remove(root);
        true
    }

    /// One in a small tree if there is one, since small trees are cheap to end.
    fn outer_neighbour(&self, player: Player) -> Option<Player> {
        let (mut best, mut least, mut choices) = (None, u32::MAX, CHOICES);
        for &(block, bits) in &self.neighbours[player] {
            let outer = bits & self.labels[block].outer;
            if outer.is_empty() {
                continue;
            }
            for other in outer.players(block) {
                let size = self.trees.size(other);
                (best, least) = if size < least { (Some(other), size) } else { (best, least) };
                choices -= 1;
                if choices == 0 {
                    return best;
                }
            }
        }
        best
    }

    #[inline]
    fn side(&self, player: Player) -> usize {
        usize::from(self.newcomer.is_some_and(|root| root == self.trees.root(player)))
    }

    #[inline]
    fn make_outer(&mut self, player: Player) {
        let labels = self.labels.around(player);
        labels.free.remove(player);
        labels.inner.remove(player);
        labels.outer.insert(player);
        self.sides[self.side(player)].unscanned.push_back(player);
    }

    fn grow(&mut self, outer: Player, free: Player) {
        let labels = self.labels.around(free);
        labels.free.remove(free);
        labels.inner.insert(free);
        let mate = self.trees.grow(outer, free);
        self.make_outer(mate);
    }

    /// Marks the inner players among these as wanted, and gives them.
    #[inline]
    fn pass_by(&mut self, block: u32, bits: B) -> B {
        let labels = &mut self.labels[block];
        let passed = bits & labels.inner;
        labels.wanted = labels.wanted | passed;
        passed
    }

    /// Scans one outer player, if this side has one left, and says whether that led to an augmentation.
    fn scan_next(&mut self, side: usize) -> bool {
        let mut waiting = std::iter::from_fn(|| self.sides[side].unscanned.pop_front());
        let Some(player) = waiting.find(|&player| self.labels.around(player).outer.has(player)) else {
            return false;
        };
        let side = self.side(player);
        self.links_read += B::COST * self.neighbours[player].len();
        for &(block, bits) in &self.neighbours[player] {
            if !(bits & self.labels[block].inner).is_empty() {
                let passed = self.pass_by(block, bits);
                if self.newcomer.is_some() && !self.sides[side].touched {
                    self.sides[side].touched = passed.players(block).any(|other| self.side(other) != side);
                }
            }
            let free = bits & self.labels[block].free;
            if !free.is_empty() {
                for other in free.players(block) {
                    if self.labels.around(other).free.has(other) {
                        self.grow(player, other);
                    }
                }
            }
            if !(bits & self.labels[block].outer).is_empty() && self.meet(player, block, bits) {
                return true;
            }
        }
        false
    }

    /// Shrinks blossoms with a player's outer neighbours in one block, and says whether it augmented instead.
    #[inline]
    fn meet(&mut self, player: Player, block: u32, bits: B) -> bool {
        for other in (bits & self.labels[block].outer).players(block) {
            if self.trees.root(other) != self.trees.root(player) {
                self.augment(player, other);
                return true;
            }
            self.trees.shrink(player, other, &mut self.listed);
            while let Some(inner) = self.listed.pop() {
                self.make_outer(inner);
            }
        }
        false
    }

    /// Joins two trees, frees their players, and gives the other trees those that they had passed by.
    fn augment(&mut self, u: Player, v: Player) {
        for end in [u, v] {
            let root = self.trees.root(end);
            self.labels.around(root).roots.remove(root);
            for player in self.trees.members(end) {
                let labels = self.labels.around(player);
                labels.outer.remove(player);
                labels.inner.remove(player);
                labels.free.insert(player);
                if labels.wanted.has(player) {
                    self.listed.push(player);
                }
            }
        }
        self.trees.augment(u, v);
        self.tree_count -= 2;
        while let Some(player) = self.listed.pop() {
            if self.labels.around(player).free.has(player) {
                match (self.tree_count > 0).then(|| self.outer_neighbour(player)).flatten() {
                    Some(outer) => self.grow(outer, player),
                    None => self.labels.around(player).wanted.remove(player),
                }
            }
        }
    }
}
