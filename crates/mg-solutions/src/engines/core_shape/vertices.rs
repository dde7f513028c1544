//! The extreme points of a small core, by a walk along its edges.
//!
//! A core's vertices are vertices of the polyhedron of covers, so their doubled payoffs are whole numbers.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::ControlFlow;

use mg_graph::internal::{Int, UBig};

use super::rays::{Cone, Nodes, image, members};
use crate::engines::digraph::Node;
use crate::engines::slacks::Slacks;
use crate::{Allocation, Control, Error, Progress};

const MOST_DIMENSIONS: usize = Nodes::BITS as usize / 2;
const MOST_VERTICES: usize = 100_000;
const MOST_PAYOFFS: usize = 5_000_000;

/// The extreme points in lexicographic order, in a game whose weights were multiplied by `denominator`.
pub(super) fn list<W: Int>(
    slacks: &Slacks<W>,
    denominator: &UBig,
    control: &Control,
) -> Result<Vec<Allocation>, Error> {
    let limit = MOST_VERTICES.min(MOST_PAYOFFS / slacks.plus.len().max(1)).max(1);
    let payoffs_x2 = |point: Vec<W>| -> Vec<W> {
        let starts = slacks.payoff_x2.iter().zip(slacks.plus.iter());
        starts.map(|(start, &node)| potential(&point, bit(node)) + start).collect()
    };
    let mut found: Vec<_> =
        Polytope::new(slacks)?.vertices(limit, control)?.into_iter().map(payoffs_x2).collect();
    found.sort_unstable();
    let halves = denominator * 2u8;
    Ok(found.into_iter().map(|point| point.iter().map(|payoff| payoff.over(&halves)).collect()).collect())
}

/// A node's place in [`Nodes`]. The ground has none.
fn bit(node: Node) -> Option<usize> {
    node.index().checked_sub(1)
}

fn potential<W: Int>(point: &[W], node: Option<usize>) -> W {
    node.map_or(W::ZERO, |node| point[node].clone())
}

/// The core, whose points are potentials for the nodes other than the ground.
struct Polytope<W> {
    node_count: usize,
    /// The least cost for each tail and head.
    arcs: Vec<([Option<usize>; 2], W)>,
}

impl<W: Int> Polytope<W> {
    fn new(slacks: &Slacks<W>) -> Result<Self, Error> {
        let node_count = slacks.digraph.node_count - 1;
        Error::limit(
            "the dimensions of the core",
            node_count / 2,
            MOST_DIMENSIONS,
            "ask for the payoff ranges instead",
        )?;
        let mut arcs = BTreeMap::new();
        for arc in slacks.digraph.arcs.iter() {
            let least = arcs.entry([arc.tail, arc.head].map(bit)).or_insert(&arc.cost);
            *least = (*least).min(&arc.cost);
        }
        Ok(Self { node_count, arcs: arcs.into_iter().map(|(ends, cost)| (ends, cost.clone())).collect() })
    }

    fn vertices(&self, limit: usize, control: &Control) -> Result<BTreeSet<Vec<W>>, Error> {
        let mut first = vec![W::ZERO; self.node_count];
        // Each move ties a free part to another, to its image or to the ground.
        while let Some(part) = self.cone(&first).free_part() {
            first = self.farthest(&first, part);
        }
        let (mut seen, mut open) = (BTreeSet::from([first.clone()]), vec![first]);
        while let Some(vertex) = open.pop() {
            control.report(Progress::counting("listing vertices", seen.len(), None))?;
            let walk = self.cone(&vertex).rays(|rising| {
                let next = self.farthest(&vertex, rising);
                if !seen.contains(&next) {
                    seen.insert(next.clone());
                    open.push(next);
                }
                if seen.len() > limit { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
            });
            if walk.is_break() {
                return Err(Error::TooManyVertices { limit });
            }
        }
        Ok(seen)
    }

    fn slack(point: &[W], ([tail, head], cost): &([Option<usize>; 2], W)) -> W {
        potential(point, *tail) - &potential(point, *head) + cost
    }

    fn cone(&self, point: &[W]) -> Cone {
        let tight = self.arcs.iter().filter(|arc| Self::slack(point, arc) == W::ZERO);
        Cone::new(self.node_count, tight.map(|arc| arc.0))
    }

    /// Where raising these nodes and lowering their images meets the boundary.
    fn farthest(&self, point: &[W], rising: Nodes) -> Vec<W> {
        let falling = image(rising);
        let speed = |node: Option<usize>| {
            node.map_or(0, |node| (rising >> node & 1) as i8 - (falling >> node & 1) as i8)
        };
        let room = self.arcs.iter().filter_map(|arc| match speed(arc.0[1]) - speed(arc.0[0]) {
            1 => Some(Self::slack(point, arc)),
            // Doubled payoffs that tight rows connect have one parity, so this slack is even.
            2 => Some(Self::slack(point, arc).half()),
            _ => None,
        });
        let length = room.min().expect("the core is bounded");
        let mut moved = point.to_vec();
        members(rising).for_each(|node| moved[node] += &length);
        members(falling).for_each(|node| moved[node] -= &length);
        moved
    }
}
