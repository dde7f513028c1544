//! Upper bounds on the potentials, and the rows that may still lower them.
//!
//! A row says that the potentials of two nodes `a` and `b` add up to at most its cost `c`. Its arcs lead from the image of
//! each to the other. So the shortest walk through it from the image of `y` to `y` has length `d(a, y) + c + d(b, y)`,
//! and two searches settle these walks for every `y` at once. The row can then be removed. A node is removed likewise,
//! as the row of cost 0 between it and its image.
//!
//! A row's *margin* is by how much the ceilings of its ends break it. The searches end where they are that much above
//! the ceilings, so a row of small margin is cheap to remove, and one without any is useless.

use mg_graph::internal::{IndexVec, Int, Lists, Partition, Random};

use super::cuts;
use super::frontier::{Frontier, Successors};
use crate::engines::digraph::{Arc, Digraph, GROUND, Node};
use crate::engines::slacks::Slacks;
use crate::{Control, Error};

/// Glances add a step to a removal for every so many.
const GLANCE_SHARE: usize = 4;

/// With fewer steps than this, the searches from a row's ends seldom meet.
const LEAST_GLANCE: usize = 48;

/// While there are nodes worth removing, they get this many times the steps of the rows.
const NODE_LEAD: usize = 3;

struct Row<W> {
    ends: [Node; 2],
    cost: W,
}

/// A node's greatest potential is its ceiling, or half its distance from its image over the rows, whichever is less.
pub(super) struct Ceilings<W> {
    node_count: usize,
    pub(super) ceiling: IndexVec<Node, W>,
    /// Whether rows link a node to its image. All others have their final ceiling, and no rows.
    pub(super) is_linked: IndexVec<Node, bool>,
    rows: Vec<Row<W>>,
}

impl<W: Int> Ceilings<W> {
    /// The distances from the ground. They leave no margin to any row at the ground.
    pub(super) fn of(slacks: &Slacks<W>) -> Self {
        let Digraph { node_count, ref arcs } = slacks.digraph;
        let row = |arc: &Arc<W>| Row { ends: [arc.tail.image(), arc.head], cost: arc.cost.clone() };
        let rows = arcs.iter().step_by(2).map(row).collect();
        let mut ceilings =
            Self { node_count, ceiling: IndexVec::default(), is_linked: IndexVec::default(), rows };
        ceilings.ceiling = spread(&ceilings.successors(|_, cost, _| cost.clone()), &vec![W::ZERO].into());
        ceilings.drop_useless_rows();
        ceilings
    }

    pub(super) fn arc_count(&self) -> usize {
        2 * self.rows.len()
    }

    /// The rows' arcs, each at the `length` of its tail, cost and head.
    pub(super) fn successors(&self, length: impl Fn(Node, &W, Node) -> W) -> Successors<W> {
        let arcs = self.rows.iter().flat_map(|Row { ends: [a, b], cost }| {
            [(a.image(), *b), (b.image(), *a)].map(|(tail, head)| (tail, (length(tail, cost, head), head)))
        });
        Lists::group(self.node_count, arcs)
    }

    /// Removes nodes and rows, for about so many steps.
    ///
    /// Every walk from a node's image to the node changes [sides](cuts::sides), so nothing is left to do once the rows
    /// that cross are gone. Removing separators and hubs makes those cheaper, and the searches too.
    pub(super) fn remove(&mut self, steps: usize, control: &Control) -> Result<(), Error> {
        let successors = self.successors(|_, cost, _| cost.clone());
        // Among rows of equal margin in a random order, few in turn are the best so far for any one node.
        Random::new(1).shuffle(&mut self.rows);
        self.rows.sort_by_cached_key(|row| row.margin(&self.ceiling));
        let side = cuts::sides(self.rows.iter().rev().map(|row| row.ends), &successors);
        let mut crossing: Vec<_> =
            self.rows.extract_if(.., |row| side[row.ends[0]] == side[row.ends[1]]).collect();
        let mut nodes = cuts::separators(&successors).into_iter().chain(cuts::hubs(&successors));
        let mut removal = Removal {
            successors: &successors,
            is_removed: IndexVec::filled(false, self.node_count),
            frontiers: [(); 2].map(|()| Frontier::new(self.node_count)),
            control,
        };
        // A glance at every row brings the ceilings near their final values, and so the margins down.
        let glance = steps / GLANCE_SHARE / crossing.len().max(1);
        if glance >= LEAST_GLANCE {
            for row in crossing.iter().rev() {
                removal.settle(row, &mut self.ceiling, glance / 2)?;
            }
            self.ceiling = spread(&successors, &self.ceiling);
        }
        let (mut on_rows, mut on_nodes) = (0, 0);
        while on_rows + on_nodes <= steps && !crossing.is_empty() {
            if on_nodes < NODE_LEAD * on_rows
                && let Some(node) = nodes.next()
            {
                let ends = [node, node.image()];
                on_nodes += removal.settle(&Row { ends, cost: W::ZERO }, &mut self.ceiling, usize::MAX)?;
                ends.into_iter().for_each(|end| removal.is_removed[end] = true);
            } else if let Some(row) = crossing.pop() {
                on_rows += removal.settle(&row, &mut self.ceiling, usize::MAX)?;
            }
        }
        self.rows.extend(crossing);
        self.rows.retain(|row| !row.ends.iter().any(|&end| removal.is_removed[end]));
        self.ceiling = spread(&successors, &self.ceiling);
        self.drop_useless_rows();
        Ok(())
    }

    fn drop_useless_rows(&mut self) {
        self.rows.retain(|row| row.margin(&self.ceiling) > W::ZERO);
        let mut linked = Partition::new(self.node_count);
        for &Row { ends: [a, b], .. } in &self.rows {
            linked.join(a.image(), b);
            linked.join(b.image(), a);
        }
        let is_linked = |node: Node| node != GROUND && linked.find(node) == linked.find(node.image());
        self.is_linked = IndexVec::from_fn(self.node_count, is_linked);
        self.rows.retain(|row| self.is_linked[row.ends[0]]);
    }
}

/// Passes the ceilings of the first nodes on along the arcs.
fn spread<W: Int>(successors: &Successors<W>, known: &IndexVec<Node, W>) -> IndexVec<Node, W> {
    let mut frontier = Frontier::new(successors.count());
    known.entries().for_each(|(node, ceiling)| frontier.offer(node, ceiling.clone()));
    while let Some((node, now)) = frontier.take() {
        successors[node].iter().for_each(|(cost, head)| frontier.offer(*head, now.clone() + cost));
    }
    successors.indices().map(|node| frontier.distance(node).expect("the core is bounded").clone()).collect()
}

impl<W: Int> Row<W> {
    fn margin(&self, ceiling: &IndexVec<Node, W>) -> W {
        ceiling[self.ends[0]].clone() + &ceiling[self.ends[1]] - &self.cost
    }
}

struct Removal<'a, W> {
    successors: &'a Successors<W>,
    is_removed: IndexVec<Node, bool>,
    frontiers: [Frontier<W>; 2],
    control: &'a Control,
}

impl<W: Int> Removal<'_, W> {
    /// Lowers the ceilings so that, once they are spread, no walk through this row can lower them further.
    /// If a search is cut off after `most` steps, they are still upper bounds. Says how many steps it took.
    fn settle(&mut self, row: &Row<W>, ceiling: &mut IndexVec<Node, W>, most: usize) -> Result<usize, Error> {
        if row.margin(ceiling) <= W::ZERO || row.ends.iter().any(|&end| self.is_removed[end]) {
            return Ok(0);
        }
        if self.control.is_stopped() {
            return Err(Error::Stopped);
        }
        let ([a, b], mut steps) = (row.ends, 0);
        for (frontier, (source, other)) in self.frontiers.iter_mut().zip([(a, b), (b, a)]) {
            // The other end is no nearer to any node than the difference of their ceilings.
            let leeway = ceiling[other].clone() - &row.cost;
            let start = steps;
            frontier.restart(source);
            while let Some((node, now)) = frontier.take()
                && steps - start + self.successors[node].len() < most
            {
                steps += 1 + self.successors[node].len();
                for (cost, head) in &self.successors[node] {
                    let distance = now.clone() + cost;
                    if distance < leeway.clone() + &ceiling[*head] && !self.is_removed[*head] {
                        frontier.offer(*head, distance);
                    }
                }
            }
        }
        for (node, distance) in self.frontiers[0].reached() {
            if let Some(rest) = self.frontiers[1].distance(node) {
                ceiling[node] = (distance.clone() + rest + &row.cost).half().min(ceiling[node].clone());
            }
        }
        Ok(steps)
    }
}
