//! What is worth removing. Any choice gives the same answer.

use std::cmp::Reverse;
use std::collections::VecDeque;

use mg_graph::internal::{IndexVec, Int, Partition};

use super::frontier::Successors;
use crate::engines::digraph::Node;

/// A hub has more than this many times the mean number of arcs.
const HUB_DEGREE: usize = 8;

/// Two sides, each the mirror image of the other, between which few arcs run.
///
/// The `rows` have their say in turn, as in Kruskal's algorithm. Then each node joins most of its neighbours.
pub(super) fn sides<W: Int>(
    rows: impl Iterator<Item = [Node; 2]>,
    successors: &Successors<W>,
) -> IndexVec<Node, bool> {
    let mut together = Partition::new(successors.count());
    for [a, b] in rows {
        if together.find(a) != together.find(b) {
            together.join(a.image(), b);
            together.join(b.image(), a);
        }
    }
    let mut side =
        IndexVec::from_fn(successors.count(), |node: Node| together.find(node) < together.find(node.image()));
    let mut doubtful = VecDeque::from_iter(successors.indices());
    // Each change leaves fewer arcs between the sides.
    while let Some(node) = doubtful.pop_front() {
        let others = neighbours(node, successors).filter(|&other| other != node.image());
        if others.clone().map(|other| if side[other] == side[node] { 1 } else { -1 }).sum::<i64>() < 0 {
            (side[node], side[node.image()]) = (side[node.image()], side[node]);
            doubtful.extend(others.filter(|&other| side[other] != side[node]));
        }
    }
    side
}

/// The narrow levels of a breadth-first search, in the order in which they halve a long graph again and again.
pub(super) fn separators<W: Int>(successors: &Successors<W>) -> Vec<Node> {
    let (mut is_seen, mut found) = (IndexVec::filled(false, successors.count()), Vec::new());
    let mut is_new = |node: &Node| !std::mem::replace(&mut is_seen[node.image().min(*node)], true);
    for start in successors.indices() {
        let (mut level, mut depth) = (Vec::from_iter(Some(start).filter(&mut is_new)), 0usize);
        while !level.is_empty() {
            level = level.iter().flat_map(|&node| neighbours(node, successors)).filter(&mut is_new).collect();
            depth += 1;
            let spacing = 1 << depth.trailing_zeros();
            if spacing > 2 * level.len() {
                found.extend(level.iter().map(|&node| (Reverse(spacing), node)));
            }
        }
    }
    found.sort_unstable();
    found.into_iter().map(|(_, node)| node).collect()
}

/// Those with the most arcs first.
pub(super) fn hubs<W: Int>(successors: &Successors<W>) -> Vec<Node> {
    let with_arcs = successors.indices().filter(|&node| !successors[node].is_empty());
    let mean = successors.items().len() / with_arcs.clone().count().max(1);
    let mut hubs: Vec<_> = with_arcs.filter(|&node| successors[node].len() > HUB_DEGREE * mean).collect();
    hubs.sort_by_key(|&node| Reverse(successors[node].len()));
    hubs
}

/// The other ends of the arcs out of a node and into it.
fn neighbours<W: Int>(node: Node, successors: &Successors<W>) -> impl Iterator<Item = Node> + Clone {
    let tails = successors[node.image()].iter().map(|(_, head)| head.image());
    successors[node].iter().map(|(_, head)| *head).chain(tails)
}
