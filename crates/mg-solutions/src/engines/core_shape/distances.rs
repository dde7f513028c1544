//! Every node's greatest potential: half its distance from its mirror image.
//!
//! One pass of Dijkstra's algorithm from the ground gives the walks through the ground: reversed and mirrored, a path
//! from the ground is one to it. In a market there are no others. Elsewhere two methods take turns:
//!
//! - A [search](super::search) for each node, which is quick where odd cycles are near.
//! - [Removing](super::ceilings) rows and nodes, each of which settles the walks through it for all nodes. That is quick
//!   where odd cycles are few or dear, and where there are long chains of ties.
//!
//! The turns double in length. The searches come in a random order, so those done predict the cost of the rest, and
//! only a small share of that goes into removing.
//!
//! A walk to a node's image counts each doubled payoff an even number of times, so its length can be halved.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use mg_graph::internal::{IndexVec, Int, Random};
use rayon::prelude::*;

use super::ceilings::Ceilings;
use super::frontier::Frontier;
use super::search::{Found, Midway};
use crate::engines::digraph::Node;
use crate::engines::slacks::Slacks;
use crate::{Control, Error, Progress};

/// Searches between two reports.
const BATCH: usize = 256;

/// So many nodes stay in order, since their searches often read the same memory.
const RUN: usize = 64;

/// A turn of removing takes at most this many times the steps of the searches before it.
const REMOVAL_LEAD: usize = 8;

/// Nor does it take more than one in this many of the steps that the remaining searches would.
const REMOVAL_SHARE: usize = 16;

/// With fewer steps for each arc than this, it does not repay setting it up.
const REMOVAL_LEAST: usize = 8;

pub(super) fn greatest_potentials<W: Int>(
    slacks: &Slacks<W>,
    control: &Control,
) -> Result<IndexVec<Node, W>, Error> {
    let mut ceilings = Ceilings::of(slacks);
    let mut waiting =
        in_random_runs(slacks.digraph.nodes().filter(|&node| ceilings.is_linked[node]).collect());
    let (total, mut turn, mut midway) = (waiting.len(), ceilings.arc_count(), None);
    while !waiting.is_empty() {
        let before = total - waiting.len();
        let report =
            |done| control.report(Progress::counting("bounding payoffs", before + done, Some(total)));
        let rows = midway.get_or_insert_with(|| Midway::of(&ceilings));
        let found = search(rows, &mut waiting, turn, &report, control)?;
        found.iter().for_each(|found| ceilings.ceiling[found.node] = found.greatest.clone());
        let mean = found.iter().map(|found| found.steps).sum::<usize>() / found.len();
        let steps = (mean.saturating_mul(waiting.len()) / REMOVAL_SHARE).min(REMOVAL_LEAD * turn);
        if steps >= REMOVAL_LEAST * ceilings.arc_count() {
            midway = None;
            ceilings.remove(steps, control)?;
            waiting.retain(|&node| ceilings.is_linked[node]);
        }
        turn *= 2;
    }
    Ok(ceilings.ceiling)
}

fn in_random_runs(nodes: Vec<Node>) -> Vec<Node> {
    let mut runs = Vec::from_iter(nodes.chunks(RUN));
    Random::new(1).shuffle(&mut runs);
    runs.concat()
}

/// Searches from waiting nodes for about so many steps, and from one at least.
fn search<W: Int>(
    midway: &Midway<W>,
    waiting: &mut Vec<Node>,
    steps: usize,
    report: &(dyn Fn(usize) -> Result<(), Error> + Sync),
    control: &Control,
) -> Result<Vec<Found<W>>, Error> {
    let (next, spent) = (AtomicUsize::new(0), AtomicUsize::new(0));
    let work = |_| {
        let (mut frontier, mut found) = (Frontier::new(midway.node_count()), Vec::new());
        while spent.load(Relaxed) <= steps {
            let place = next.fetch_add(1, Relaxed);
            let Some(&root) = waiting.get(place) else { break };
            if place % BATCH == 0 {
                report(place)?;
            } else if control.is_stopped() {
                return Err(Error::Stopped);
            }
            let new = midway.search(root, &mut frontier);
            spent.fetch_add(new.steps, Relaxed);
            found.push(new);
        }
        Ok(found)
    };
    let workers = rayon::current_num_threads().min(waiting.len().div_ceil(BATCH));
    let found: Vec<Vec<_>> = (0..workers).into_par_iter().map(work).collect::<Result<_, _>>()?;
    let found = Vec::from_iter(found.into_iter().flatten());
    waiting.drain(..found.len());
    Ok(found)
}
