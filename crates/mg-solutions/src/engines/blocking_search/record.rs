//! The two bounds, and when to end the search.

use mg_graph::Player;
use mg_graph::internal::{Graph, IndexVec, Int};

use super::cover::Cover;
use super::meter::{Halt, Meter};
use super::trim;
use crate::{Control, Progress};

/// Work between two looks at the [`Control`]: well under a millisecond.
const WORK_PER_REPORT: usize = 1 << 15;

pub(super) struct Record<'a, W> {
    graph: Graph<'a, W>,
    /// What an imputation adds up to.
    budget: W,
    /// The best imputation so far.
    payoffs: IndexVec<Player, W>,
    /// How many pairs block it.
    pub(super) best: usize,
    /// The proven lower bound.
    pub(super) least: usize,
    /// The count that a decision is about.
    most: Option<usize>,
    control: &'a Control,
    pub(super) work: usize,
    reported_at: usize,
}

impl<'a, W: Int> Record<'a, W> {
    pub(super) fn new(whole: &Cover<'a, W>, budget: W, most: Option<usize>, control: &'a Control) -> Self {
        let (graph, payoffs) = (whole.graph, trim::to_budget(whole, &budget));
        let best = trim::blocking(graph, &payoffs).count();
        Self { graph, budget, payoffs, best, least: 0, most, control, work: 0, reported_at: 0 }
    }

    /// Makes an imputation of a cover, whatever it weighs, and keeps it if it is the best.
    pub(super) fn offer(&mut self, cover: &Cover<W>) -> Result<(), Halt> {
        self.work += self.graph.ends.len();
        let payoffs = trim::to_budget(cover, &self.budget);
        let count = trim::blocking(self.graph, &payoffs).count();
        if count < self.best {
            (self.best, self.payoffs) = (count, payoffs);
        }
        self.report()
    }

    /// Takes a proven lower bound.
    pub(super) fn raise(&mut self, least: usize) -> Result<(), Halt> {
        if least > self.least || self.best == 0 {
            self.least = least;
            self.report()?;
        }
        Ok(())
    }

    fn is_decided(&self) -> bool {
        self.least == self.best || self.most.is_some_and(|most| self.best <= most || self.least > most)
    }

    fn report(&mut self) -> Result<(), Halt> {
        assert!(self.least <= self.best, "a lower bound exceeds a count that was reached");
        self.reported_at = self.work;
        let progress = Progress { bounds: Some([self.least, self.best]), ..Progress::at("searching") };
        if self.control.report(progress).is_err() || self.is_decided() { Err(Halt) } else { Ok(()) }
    }

    /// The best imputation and the lower bound.
    pub(super) fn finish(self) -> (IndexVec<Player, W>, usize) {
        (self.payoffs, self.least)
    }
}

impl<W: Int> Meter for Record<'_, W> {
    fn spend(&mut self, work: usize) -> Result<(), Halt> {
        self.work += work;
        if self.work - self.reported_at < WORK_PER_REPORT { Ok(()) } else { self.report() }
    }
}
