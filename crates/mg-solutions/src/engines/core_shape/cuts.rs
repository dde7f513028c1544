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
    mirror: &IndexVec<Node, Node>,
) -> IndexVec<Node, bool> {
    let mut together = Partition::new(mirror.len());
    for [a, b] in rows {
        if together.find(a) != together.find(b) {
            together.join(mirror[a], b);
            together.join(mirror[b], a);
        }
    }
    let mut side = IndexVec::from_fn(mirror.len(), |node| together.find(node) < together.find(mirror[node]));
    let mut doubtful = VecDeque::from_iter(mirror.indices());
    // Each change leaves fewer arcs between the sides.
    while let Some(node) = doubtful.pop_front() {
        let others = neighbours(node, successors, mirror).filter(|&other| other != mirror[node]);
        if others.clone().map(|other| if side[other] == side[node] { 1 } else { -1 }).sum::<i64>() < 0 {
            (side[node], side[mirror[node]]) = (side[mirror[node]], side[node]);
            doubtful.extend(others.filter(|&other| side[other] != side[node]));
        }
    }
    side
}

/// The narrow levels of a breadth-first search, in the order in which they halve a long graph again and again.
pub(super) fn separators<W: Int>(successors: &Successors<W>, mirror: &IndexVec<Node, Node>) -> Vec<Node> {
    let (mut is_seen, mut found) = (IndexVec::filled(false, mirror.len()), Vec::new());
    let mut is_new = |node: &Node| !std::mem::replace(&mut is_seen[mirror[*node].min(*node)], true);
    for start in mirror.indices() {
        let (mut level, mut depth) = (Vec::from_iter(Some(start).filter(&mut is_new)), 0usize);
        while !level.is_empty() {
            level = level
                .iter()
                .flat_map(|&node| neighbours(node, successors, mirror))
                .filter(&mut is_new)
                .collect();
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
fn neighbours<'a, W: Int>(
    node: Node,
    successors: &'a Successors<W>,
    mirror: &'a IndexVec<Node, Node>,
) -> impl Iterator<Item = Node> + Clone {
    let tails = successors[mirror[node]].iter().map(|(_, head)| mirror[*head]);
    successors[node].iter().map(|(_, head)| *head).chain(tails)
}
