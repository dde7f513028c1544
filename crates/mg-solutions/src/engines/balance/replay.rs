//! Exact potentials from a sequence of cycles: each cycle's arcs get its mean as their slack.
//!
//! A contracted set of nodes is a *blob*, and a *knot* is what joins some blobs into one. It is a cycle, or a tangle of
//! near-ties that has been balanced on its own.

use std::collections::HashSet;

use mg_graph::index_type;
use mg_graph::internal::{IndexVec, RBig, long_bytes};

use super::Potentials;
use super::piece::{Piece, Step};
use super::watch::Watch;
use crate::Error;
use crate::engines::digraph::{GROUND, Node, ROUNDING};

index_type!(pub(super) KnotId);

/// Proven potentials, with the least slack and the greatest mean of a cycle.
pub(super) struct Balanced {
    pub(super) potentials: Potentials,
    pub(super) lowest: RBig,
    pub(super) highest: RBig,
}

/// A slack, with the float that stands in for it.
#[derive(Clone)]
pub(super) struct Level {
    pub(super) exact: RBig,
    pub(super) rough: f64,
}

impl Level {
    pub(super) fn new(piece: &Piece, exact: RBig) -> Self {
        Self { rough: piece.scale.rough(&exact), exact }
    }

    fn exceeds(&self, other: &Self) -> bool {
        let error = ROUNDING * (self.rough.abs() + other.rough.abs()) + f64::MIN_POSITIVE;
        let is_clear = (self.rough - other.rough).abs() > error;
        if is_clear { self.rough > other.rough } else { self.exact > other.exact }
    }
}

pub(super) struct Knot {
    /// The greatest mean of a cycle in it.
    pub(super) level: Level,
    /// The next knot that its blob became part of.
    pub(super) outer: Option<KnotId>,
}

pub(super) struct Member {
    pub(super) leader: Node,
    /// The node's potential less its leader's.
    pub(super) offset: RBig,
    /// For a former leader: the knot that ended its leadership, and the new leader. These paths are O(log n) long.
    pub(super) joined: Option<(KnotId, Node)>,
    /// How many arcs of cycles leave it.
    pub(super) cycle_arcs: u32,
    /// The members of a blob form a ring.
    next: Node,
    /// For a leader: the size of its blob, and the knot that made it.
    size: u32,
    latest: Option<KnotId>,
}

pub(super) struct Replay {
    pub(super) members: IndexVec<Node, Member>,
    pub(super) knots: IndexVec<KnotId, Knot>,
    /// The arcs of the tangles, which have their own proofs.
    pub(super) tangled: HashSet<Step>,
    lowest: Option<Level>,
    /// Roughly the most by which a knot is lower than one inside it, if any is.
    pub(super) flaw: Option<f64>,
    /// What the long offsets take.
    bytes: u64,
    /// The blobs being joined, each with how far it moves.
    shifts: Vec<(Node, RBig)>,
}

impl Replay {
    pub(super) fn new(node_count: usize) -> Self {
        let alone = |node| Member {
            leader: node,
            offset: RBig::ZERO,
            joined: None,
            cycle_arcs: 0,
            next: node,
            size: 1,
            latest: None,
        };
        Self {
            members: IndexVec::from_fn(node_count, alone),
            knots: IndexVec::default(),
            tangled: HashSet::new(),
            lowest: None,
            flaw: None,
            bytes: 0,
            shifts: Vec::new(),
        }
    }

    pub(super) fn leader(&self, node: Node) -> Node {
        self.members[node].leader
    }

    /// An arc's slack if all leaders have potential 0.
    pub(super) fn slack(&self, piece: &Piece, step: Step) -> RBig {
        let (above, below) = (&self.members[step.tail].offset, &self.members[step.head].offset);
        let cost = (piece.exact_cost)(step.row);
        let slack = if above.is_zero() { cost } else { cost + above };
        if below.is_zero() { slack } else { slack - below }
    }

    /// How good a leader a blob is. The ground's never moves, and otherwise the largest stays.
    pub(super) fn rank(&self, blob: Node) -> (bool, u32) {
        (blob == GROUND, self.members[blob].size)
    }

    pub(super) fn contract(&mut self, piece: &Piece, cycle: &[Step], watch: &Watch) -> Result<(), Error> {
        let mut shifts = std::mem::take(&mut self.shifts);
        let leader = |node| self.leader(node);
        let first =
            (0..cycle.len()).max_by_key(|&at| self.rank(leader(cycle[at].tail))).expect("a cycle has arcs");
        // First each blob gets the sum of the slacks on the way to it, and then it loses one mean for each.
        for &step in cycle[first..].iter().chain(&cycle[..first]) {
            let slack = self.slack(piece, step);
            let sum = shifts.last().map_or_else(|| slack.clone(), |(_, before)| before + &slack);
            shifts.push((leader(step.head), sum));
        }
        let (staying, total) = shifts.pop().expect("a cycle has arcs");
        let mean = total / RBig::from(cycle.len());
        for (passed, (_, shift)) in shifts.iter_mut().enumerate() {
            if passed == 0 { *shift -= &mean } else { *shift -= &mean * RBig::from(passed + 1) }
        }
        let level = Level::new(piece, mean);
        self.tie(staying, shifts.drain(..), [level.clone(), level], watch)?;
        cycle.iter().for_each(|step| self.members[step.tail].cycle_arcs += 1);
        self.shifts = shifts;
        Ok(())
    }

    /// Joins blobs to the one that stays, by a knot whose cycles have means between these levels.
    pub(super) fn tie(
        &mut self,
        staying: Node,
        shifts: impl Iterator<Item = (Node, RBig)>,
        [lowest, level]: [Level; 2],
        watch: &Watch,
    ) -> Result<(), Error> {
        let knot = self.knots.push(Knot { level, outer: None });
        self.enclose(staying, knot, &lowest);
        for (blob, shift) in shifts {
            self.enclose(blob, knot, &lowest);
            let mut node = self.members[blob].next;
            while node != blob {
                let member = &mut self.members[node];
                self.bytes -= long_bytes(&member.offset);
                member.offset += &shift;
                self.bytes += long_bytes(&member.offset);
                (member.leader, node) = (staying, member.next);
                watch.hold(self.bytes)?;
            }
            self.bytes += long_bytes(&shift);
            watch.hold(self.bytes)?;
            let after_staying = self.members[staying].next;
            let former = &mut self.members[blob];
            (former.leader, former.offset, former.joined) = (staying, shift, Some((knot, staying)));
            let (next, size) = (std::mem::replace(&mut former.next, after_staying), former.size);
            self.members[staying].next = next;
            self.members[staying].size += size;
        }
        if self.lowest.as_ref().is_none_or(|known| known.exceeds(&lowest)) {
            self.lowest = Some(lowest);
        }
        Ok(())
    }

    fn enclose(&mut self, blob: Node, knot: KnotId, lowest: &Level) {
        let Some(inner) = self.members[blob].latest.replace(knot) else { return };
        let inner = &mut self.knots[inner];
        inner.outer = Some(knot);
        if inner.level.exceeds(lowest) {
            self.flaw = Some((inner.level.rough - lowest.rough).max(self.flaw.unwrap_or(0.0)));
        }
    }

    /// The result, once it is proven.
    pub(super) fn finish(self) -> Balanced {
        let highest = self.knots.last().map_or(RBig::ZERO, |knot| knot.level.exact.clone());
        drop(self.knots);
        let potentials = self.members.into_vec().into_iter().map(|member| member.offset).collect();
        Balanced { potentials, lowest: self.lowest.map_or(RBig::ZERO, |level| level.exact), highest }
    }
}
