//! Minimum balancing: the potentials whose sorted slacks are lexicographically greatest.
//!
//! They are found by taking a cycle of least mean cost, fixing its slacks at that mean, contracting it, and
//! repeating (Schneider and Schneider). In a strongly connected digraph they are unique.
//!
//! [`cycle_search`] names the cycles, in floats. [`replay`] computes their potentials exactly, on a second thread if
//! there is one, and [`proof`] shows them balanced. Where floats were too coarse, [`mend`] balances the near-ties again
//! under magnification. A search that spends its budget hands over to [`tree`], so the time is polynomial. Parts that meet
//! only at the ground are independent, and run in parallel.
//!
//! ```text
//!              0         1              cycle              total   slacks     potentials
//!    ground ──────▶ a ──────▶ b         ground, a            4      2, 2      a = −2
//!      ▲  ◀──────             │         ground, a, b        10      2, 4, 4   b = −5
//!      │      4               │
//!      └────────── 9 ─────────┘
//! ```
//!
//! The short cycle has the least mean, 2, so both its arcs get that slack. With `a` tied to the ground, the other two
//! arcs form a cycle of their own, and share the 8 that is left.

mod cycle_search;
mod cycles;
mod fixed;
mod mend;
mod piece;
mod proof;
mod prune;
mod replay;
mod rough;
mod seam;
mod split;
#[cfg(test)]
mod tests;
mod tree;
mod watch;

use std::sync::atomic::AtomicUsize;
use std::sync::mpsc;

use cycle_search::Scalar;
use cycles::Cycles;
pub(crate) use fixed::Fixed;
use mg_graph::internal::{IndexVec, Int, RBig};
use ordered_float::OrderedFloat;
use piece::{Piece, Row};
use replay::{Balanced, Replay};
use split::Split;
pub(crate) use watch::COPIES_OF_A_PAYOFF;
use watch::Watch;

use super::digraph::{Digraph, Node};
use super::parallel;
use crate::common::control::engine::chosen;
use crate::{Control, Error};

pub(crate) type Potentials = IndexVec<Node, RBig>;

/// How often near-ties are magnified within each other before rationals take over. Each time shows some 30 more bits.
const MAGNIFICATIONS: usize = 5;

/// A piece with fewer nodes does not repay a second thread.
const NODES_TO_SHARE: usize = 4_096;

/// How the cycles are found.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Method {
    /// By [`cycle_search`], within its budget.
    Sides,
    /// By [`tree`].
    Tree,
}

impl Method {
    /// How often the search may read each link, for each node. The tree may need as much, so waiting for it loses only a
    /// constant factor on its bound.
    fn budget(self) -> f64 {
        if self == Self::Sides { 16.0 } else { 0.0 }
    }
}

/// Balances a strongly connected digraph in which arcs `2k` and `2k + 1` are each other's [images](Node::image).
pub(crate) fn balance<W: Int>(
    digraph: &Digraph<W>,
    fixed: Option<Fixed>,
    control: &Control,
) -> Result<Potentials, Error> {
    let fixed = fixed.map(Fixed::with_own_images_grounded);
    let exact_cost = |row: Row| {
        let arc = &digraph.arcs[row.arc()];
        fixed.as_ref().map_or_else(|| arc.cost.big().into(), |fixed| fixed.cost(arc))
    };
    let split = Split::of(digraph, fixed.as_ref());
    solve_all(split, &exact_cost, fixed.as_ref(), control)
}

fn solve_all(
    split: Split,
    exact_cost: &piece::ExactCost,
    fixed: Option<&Fixed>,
    control: &Control,
) -> Result<Potentials, Error> {
    let (merged, total) = (AtomicUsize::new(0), split.free_node_count());
    let solved = parallel::try_map(split.piece_count(), |at| {
        let (piece, watch) = (&split.piece(at, exact_cost), &Watch::new(control, &merged, total));
        match chosen!(control, Balancing) {
            Some(algorithm) => seam::by(algorithm, piece, watch),
            None => Ok(solve(piece, MAGNIFICATIONS, Method::Sides.budget(), watch)?.potentials),
        }
    })?;
    Ok(split.gather(&solved, fixed))
}

fn solve(piece: &Piece, magnifications: usize, budget: f64, watch: &Watch) -> Result<Balanced, Error> {
    let draft = search_and_replay::<OrderedFloat<f64>>(piece, budget, watch)?;
    let Some(flaw) = proof::flaw(piece, &draft) else {
        return Ok(draft.finish());
    };
    if let Some(fewer) = magnifications.checked_sub(1).filter(|_| mend::is_promising(&draft, flaw)) {
        let mended = mend::mend(piece, draft, flaw, &|knot| solve(knot, fewer, budget, watch), watch)?;
        if proof::flaw(piece, &mended).is_none() {
            return Ok(mended.finish());
        }
    } else {
        drop(draft);
    }
    let exact = search_and_replay::<RBig>(piece, budget, watch)?;
    assert!(proof::flaw(piece, &exact).is_none(), "an exact search names least-mean cycles");
    Ok(exact.finish())
}

fn search_and_replay<S: Scalar>(piece: &Piece, budget: f64, watch: &Watch) -> Result<Replay, Error> {
    let (sender, receiver) = mpsc::channel::<Cycles>();
    let search = move || cycle_search::run::<S>(piece, budget, watch, sender);
    let replay = move || {
        let mut replay = Replay::new(piece.node_count);
        for cycles in receiver {
            cycles.iter().try_for_each(|cycle| replay.contract(piece, cycle, watch))?;
            watch.advance(0)?;
        }
        Ok(replay)
    };
    // The search starts first and never waits, so a single thread just does one after the other.
    let (searched, replayed) =
        if piece.node_count < NODES_TO_SHARE { (search(), replay()) } else { rayon::join(search, replay) };
    if searched? { replayed } else { tree::run::<S>(piece, watch) }
}
