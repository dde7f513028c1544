//! Branch and bound for the most that a given number of dropped edges can save in one graph.
//!
//! To save an amount, the dropped edges must take from every half-matching what it weighs above the target. The bound
//! works in *rounds*: count the fewest edges that would do so for the heaviest half-matching, drop all its edges, and
//! solve again. No edge serves two rounds, so their counts add up. A branch drops the edge with the largest share, or
//! keeps it for good. Kept edges stay in every round.

use mg_graph::Edge;
use mg_graph::internal::{IndexVec, Int};

use super::cover::{Cover, Mark};
use super::meter::{Halt, Meter};

/// How many of these shares, largest first, it takes to reach `amount`.
pub(super) fn fewest_to_lose<W: Int>(shares: &[(W, Edge)], mut amount: W) -> Option<usize> {
    let mut rest = shares.iter();
    while amount > W::ZERO {
        amount -= &rest.next()?.0;
    }
    Some(shares.len() - rest.len())
}

fn edges<W>(shares: &[(W, Edge)]) -> Vec<Edge> {
    shares.iter().map(|&(_, edge)| edge).collect()
}

/// Upper bounds on what 0, 1, … dropped edges save, for at most `most` edges and below `ceiling`.
///
/// Each round has a level for each number of its edges: what it lacks without them. Saving more than a level takes one
/// more edge from that round, so `k` edges cannot pass `k + 1` levels.
pub(super) fn levels<W: Int>(
    cover: &mut Cover<W>,
    most: usize,
    ceiling: &W,
    meter: &mut impl Meter,
) -> Result<Vec<W>, Halt> {
    let mut levels = Vec::new();
    while cover.saving() < levels.get(most).unwrap_or(ceiling) {
        let shares = cover.support();
        let mut level = cover.saving().clone();
        for (share, _) in &shares {
            levels.extend((level < *ceiling).then(|| level.clone()));
            level += share;
        }
        levels.sort();
        levels.truncate(most + 1);
        meter.spend(cover.graph.player_count + levels.len())?;
        cover.drop_edges(&edges(&shares), meter)?;
    }
    Ok(levels)
}

/// The at most `most` edges that save most, if that is `floor` or more. Nothing may save more than `ceiling`.
pub(super) fn best_drop<W: Int>(
    cover: &mut Cover<W>,
    most: usize,
    [floor, ceiling]: [W; 2],
    meter: &mut impl Meter,
) -> Result<Option<Vec<Edge>>, Halt> {
    let (start, is_kept) = (cover.mark(), IndexVec::filled(false, cover.graph.ends.len()));
    let mut tree = Tree { cover, target: floor, is_kept, kept: Vec::new() };
    // Each edge dropped, with the state and the number of kept edges before it.
    let mut path: Vec<(Edge, Mark, usize)> = Vec::new();
    let (mut best, mut is_open) = (None, true);
    while tree.target <= ceiling {
        if *tree.cover.saving() >= tree.target {
            tree.target = tree.cover.saving().clone() + &W::from(1);
            best = Some(path.iter().map(|step| step.0).collect());
        } else if is_open && let Some(edge) = tree.branch(most - path.len(), meter)? {
            path.push((edge, tree.cover.mark(), tree.kept.len()));
            tree.cover.drop_edges(&[edge], meter)?;
        } else if let Some((edge, mark, kept_count)) = path.pop() {
            tree.cover.undo(mark);
            tree.kept.drain(kept_count..).for_each(|edge| tree.is_kept[edge] = false);
            is_open = tree.keep(edge);
        } else {
            break;
        }
    }
    cover.undo(start);
    Ok(best)
}

struct Tree<'a, 'g, W> {
    cover: &'a mut Cover<'g, W>,
    /// The least saving that is still of interest.
    target: W,
    is_kept: IndexVec<Edge, bool>,
    kept: Vec<Edge>,
}

impl<W: Int> Tree<'_, '_, W> {
    /// The edge to branch on, unless the rounds show that `left` more edges cannot reach the target.
    fn branch(&mut self, left: usize, meter: &mut impl Meter) -> Result<Option<Edge>, Halt> {
        if left == 0 {
            return Ok(None);
        }
        let mark = self.cover.mark();
        let (mut first, mut needed) = (None, 0);
        while *self.cover.saving() < self.target {
            meter.spend(2 * self.cover.graph.player_count)?;
            let mut shares = self.cover.support();
            shares.retain(|&(_, edge)| !self.is_kept[edge]);
            needed += fewest_to_lose(&shares, self.target.clone() - self.cover.saving()).unwrap_or(left + 1);
            if needed > left {
                first = None;
                break;
            }
            first = first.or(Some(shares[0].1));
            // Trying each last edge costs no more than a round.
            if left == 1 {
                break;
            }
            self.cover.drop_edges(&edges(&shares), meter)?;
        }
        self.cover.undo(mark);
        Ok(first)
    }

    /// Keeps an edge, and says whether the branch is still worth searching.
    ///
    /// A leaf may as well hand its payoff to its one neighbour. Then whatever covers a leaf's edge covers the edges to
    /// that neighbour's other leaves that are no heavier, so twins are dropped together or not at all.
    fn keep(&mut self, edge: Edge) -> bool {
        let (graph, adjacency) = (self.cover.graph, self.cover.adjacency);
        let is_leaf = |player| adjacency[player].len() == 1;
        let hub = graph.ends[edge].into_iter().find(|&end| is_leaf(graph.other(edge, end)));
        let links = hub.into_iter().flat_map(|hub| &adjacency[hub]);
        let twins = links.filter(|link| is_leaf(link.to) && link.weight <= graph.weights[edge]);
        for edge in twins.map(|link| link.edge).chain([edge]) {
            if self.cover.is_dropped(edge) {
                return false;
            }
            if !std::mem::replace(&mut self.is_kept[edge], true) {
                self.kept.push(edge);
            }
        }
        true
    }
}
