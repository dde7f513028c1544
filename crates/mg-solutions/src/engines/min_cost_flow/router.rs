//! Which step comes when.
//!
//! Bids go first, while they pay. Then searches and tides take turns by the work that they have done, so a network that
//! suits only one of them loses a constant factor.

use std::collections::BinaryHeap;

use mg_graph::internal::{IndexVec, Int};
use mg_matching::internal::{Agenda, Stage};

use super::residual::{Residual, Sense, Step};
use super::{Flow, larger_size};
use crate::engines::digraph::Node;
use crate::{Control, Error, Progress};

/// Bids and tides go on while a round of them leaves less than this share of the load.
const WORTH_REPEATING: f64 = 0.75;

/// How many times the searches read all arcs in one turn.
const PASSES_PER_TURN: usize = 2;

/// A node that still has load after this many paths spreads the rest.
const SEARCHES_BEFORE_SPREAD: usize = 2;

/// A search may at first read the arcs of this many average nodes, and three times as many in each later round.
const FIRST_ALLOWANCE: usize = 16;

pub(super) struct Router<'a, W> {
    pub(super) net: Residual<'a, W>,
    /// The nodes that the present search or tide has reached.
    pub(super) touched: Vec<Node>,
    pub(super) agenda: Agenda<W, Node>,
    pub(super) path: Vec<Step>,
    /// Nodes and exits read.
    pub(super) work: usize,
    /// The work of reading all once.
    pub(super) pass: usize,
}

/// Each loaded node searches until it has no load or gives up.
struct Round {
    /// The next is last.
    waiting: Vec<Node>,
    allowance: usize,
}

impl<'a, W: Int> Router<'a, W> {
    pub(super) fn new(net: Residual<'a, W>) -> Self {
        let pass = net.exits.len() / 2 + net.sites.len();
        Self { net, touched: Vec::new(), agenda: Agenda::new(W::ZERO), path: Vec::new(), work: 0, pass }
    }

    pub(super) fn into_flow(self) -> Flow<W> {
        self.net.into_flow()
    }

    /// Works off all load, unless it fails to halve within `patience` passes. Says whether it did.
    pub(super) fn route(&mut self, patience: Option<usize>, control: &Control) -> Result<bool, Error> {
        self.repeat(Self::bids, control)?;
        let allowance = FIRST_ALLOWANCE * self.pass / self.net.sites.len();
        let mut round = Round { waiting: self.loaded(), allowance };
        let (mut milestone, mut reached_at) = (self.total_load(), self.work);
        // Ends, as no step adds to the load and each tide takes some away.
        loop {
            if self.searches(&mut round) {
                return Ok(true);
            }
            let load = self.repeat(Self::tides, control)?;
            if load.twice() <= milestone {
                (milestone, reached_at) = (load, self.work);
            } else if patience.is_some_and(|passes| {
                self.work - reached_at > passes * self.pass && load > W::from(passes as i64)
            }) {
                return Ok(false);
            }
        }
    }

    /// Takes a step for as long as that pays, and gives the load that is left.
    fn repeat(&mut self, step: fn(&mut Self), control: &Control) -> Result<W, Error> {
        let mut load = self.total_load();
        self.net.close_gaps();
        while load > W::ZERO {
            control.report(Progress::at("routing flow"))?;
            step(self);
            let before = std::mem::replace(&mut load, self.total_load());
            if load.approximate() >= WORTH_REPEATING * before.approximate() {
                break;
            }
        }
        Ok(load)
    }

    fn bids(&mut self) {
        for node in self.net.sites.indices() {
            if let Some(sense) = self.net.sense_of(node) {
                self.bid(node, sense, &[]);
            }
        }
        self.net.close_gaps();
    }

    pub(super) fn tides(&mut self) {
        for sense in [Sense::Send, Sense::Draw] {
            self.tide(sense);
            self.net.close_gaps();
        }
    }

    /// One turn of searches. Says whether all load is gone.
    fn searches(&mut self, round: &mut Round) -> bool {
        let end = self.work + PASSES_PER_TURN * self.pass;
        let mut paths = 0;
        while self.work < end {
            let Some(&root) = round.waiting.last() else {
                *round = Round { waiting: self.loaded(), allowance: round.allowance.saturating_mul(3) };
                if round.waiting.is_empty() {
                    return true;
                }
                continue;
            };
            let goes_on = self.net.sense_of(root).is_some_and(|sense| {
                if paths < SEARCHES_BEFORE_SPREAD || !Stage::Spread.is_on() {
                    self.search(root, sense, round.allowance)
                } else {
                    self.spread(root, sense, round.allowance, self.work + PASSES_PER_TURN * self.pass)
                }
            });
            paths = if goes_on { paths + 1 } else { 0 };
            if !goes_on {
                round.waiting.pop();
            }
        }
        false
    }

    /// How far the middle one of the loaded nodes has moved from its potential in `start`.
    pub(super) fn typical_move(&self, start: &IndexVec<Node, W>) -> W {
        let moved = |node: Node| larger_size(W::ZERO, self.net.sites[node].potential.clone() - &start[node]);
        let moves = self.loaded().into_iter().map(moved).collect::<BinaryHeap<_>>().into_sorted_vec();
        moves[moves.len() / 2].clone()
    }

    fn loaded(&self) -> Vec<Node> {
        self.net.sites.indices().rev().filter(|&node| self.net.sense_of(node).is_some()).collect()
    }

    pub(super) fn total_load(&self) -> W {
        let sites = self.net.sites.iter().skip(1);
        sites.fold(W::ZERO, |total, site| total + &larger_size(W::ZERO, site.surplus.clone()))
    }
}
