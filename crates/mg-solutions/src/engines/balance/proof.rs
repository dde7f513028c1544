//! The proof that replayed potentials are balanced.
//!
//! They are if no knot is lower than one inside it, and no other arc has less slack than the level of the knot that first
//! joined its ends: every arc then lies on a cycle of arcs with no more slack than its own. Floats pass an arc only where
//! its slack exceeds the level by more than their error can be.

use mg_graph::internal::IndexVec;

use super::piece::{Link, Piece, Step, Way};
use super::replay::{KnotId, Replay};
use crate::engines::digraph::{GROUND, Node, ROUNDING};
use crate::engines::parallel;

/// The arcs of so many nodes are one job.
const NODES_PER_JOB: usize = if cfg!(test) { 8 } else { 8_192 };

/// How a former leader was joined to another.
#[derive(Clone, Copy)]
struct Join {
    knot: KnotId,
    leader: Node,
    /// At least the knot's level.
    level: f64,
}

/// A finished replay in floats.
pub(super) struct Sketch<'a> {
    piece: &'a Piece<'a>,
    potentials: IndexVec<Node, f64>,
    joins: IndexVec<Node, Option<Join>>,
}

impl<'a> Sketch<'a> {
    /// Gives nothing if the cycles did not join all nodes.
    pub(super) fn of(piece: &'a Piece, replay: &Replay) -> Option<Self> {
        let join = |at: usize| {
            let (knot, leader) = replay.members[Node::new(at)].joined?;
            let level = replay.knots[knot].level.rough;
            Some(Join { knot, leader, level: level + ROUNDING * level.abs() })
        };
        let joins: IndexVec<Node, _> = parallel::tabulate(piece.node_count, &join).into();
        let potential = |at: usize| piece.scale.rough(&replay.members[Node::new(at)].offset);
        let potentials = parallel::tabulate(piece.node_count, &potential).into();
        (replay.rank(GROUND).1 as usize == piece.node_count).then_some(Self { piece, potentials, joins })
    }

    /// No more than an arc's slack.
    #[inline]
    pub(super) fn least_slack(&self, tail: Node, link: Link) -> f64 {
        let (above, below) = (self.potentials[tail], self.potentials[link.other]);
        let size = link.rough_cost.abs() + self.piece.blur + above.abs() + below.abs();
        link.rough_cost + above - below - (ROUNDING * size + 8.0 * f64::MIN_POSITIVE)
    }

    /// The knot that first put two nodes in one blob, and no less than its level.
    #[inline]
    pub(super) fn joining(&self, mut a: Node, mut b: Node) -> (KnotId, f64) {
        let when = |node: Node| self.joins[node].map_or(usize::MAX, |join| join.knot.index());
        loop {
            let (earlier, later) = if when(a) <= when(b) { (a, b) } else { (b, a) };
            let Join { knot, leader, level } = self.joins[earlier].expect("only the ground joins nothing");
            if leader == later {
                return (knot, level);
            }
            (a, b) = (leader, later);
        }
    }

    /// The knot that joined an arc's ends, unless floats show that the arc has more slack.
    #[inline]
    fn doubt(&self, tail: Node, link: Link) -> Option<(Step, KnotId)> {
        let (knot, level) = self.joining(tail, link.other);
        let step = Step { tail, head: link.other, row: link.row };
        if self.least_slack(tail, link) > level { None } else { Some((step, knot)) }
    }
}

/// Nothing if the potentials are balanced, and otherwise roughly the most by which a condition fails.
pub(super) fn flaw(piece: &Piece, replay: &Replay) -> Option<f64> {
    let Some(sketch) = Sketch::of(piece, replay) else { return Some(f64::INFINITY) };
    let lack = |&(step, knot): &(Step, KnotId)| {
        let (slack, level) = (replay.slack(piece, step), &replay.knots[knot].level.exact);
        let is_lacking = slack != *level && slack < *level && !replay.tangled.contains(&step);
        is_lacking.then(|| piece.scale.rough(&(level - slack)))
    };
    let flaws = parallel::map(piece.node_count.div_ceil(NODES_PER_JOB), |job| {
        let (mut doubtful, mut flaws) = (Vec::new(), Vec::new());
        for tail in (job * NODES_PER_JOB..piece.node_count).take(NODES_PER_JOB).map(Node::new) {
            doubtful.clear();
            doubtful.extend(piece.links(tail, Way::Out).filter_map(|link| sketch.doubt(tail, link)));
            // The arcs of cycles are right at their levels, so all are doubtful. Mostly no others are.
            if doubtful.len() != replay.members[tail].cycle_arcs as usize {
                flaws.extend(doubtful.iter().filter_map(lack));
            }
        }
        flaws.into_iter().reduce(f64::max)
    });
    flaws.into_iter().chain([replay.flaw]).flatten().reduce(f64::max)
}
