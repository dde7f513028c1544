//! Exact potentials from a sequence of cycles, and the proof that they are balanced.
//!
//! Give each cycle's arcs its mean as their slack. The result is balanced if no cycle's mean is below that of a cycle
//! inside it, and no arc's slack is below the mean of the cycle that first joined its ends: every arc then lies on a
//! cycle of arcs with no more slack than its own.

use mg_graph::internal::{IndexVec, RBig, long_bytes};

use super::cycles::Cycles;
use super::piece::Piece;
use super::watch::Watch;
use super::{Potentials, ring};
use crate::Error;
use crate::engines::digraph::{ArcId, GROUND, Node, ROUNDING};

struct Replay {
    leader: IndexVec<Node, Node>,
    /// Each node's potential less its leader's.
    offset: Potentials,
    next_member: IndexVec<Node, Node>,
    size: IndexVec<Node, usize>,
    /// The last cycle through each leader.
    latest: IndexVec<Node, Option<u32>>,
    /// For a former leader: the cycle that ended its leadership, and the new leader. These paths are O(log n) long.
    joined: IndexVec<Node, Option<(u32, Node)>>,
    /// Each cycle's mean.
    levels: Vec<RBig>,
    /// What the long offsets take.
    bytes: u64,
}

/// The balanced potentials, unless the cycles are not the least-mean ones.
pub(super) fn proven_potentials(
    piece: &Piece,
    cycles: &Cycles,
    watch: &Watch,
) -> Result<Option<Potentials>, Error> {
    let count = piece.nodes.len();
    let mut replay = Replay {
        leader: IndexVec::from_fn(count, |node| node),
        offset: IndexVec::filled(RBig::ZERO, count),
        next_member: IndexVec::from_fn(count, |node| node),
        size: IndexVec::filled(1, count),
        latest: IndexVec::filled(None, count),
        joined: IndexVec::filled(None, count),
        levels: Vec::new(),
        bytes: 0,
    };
    for cycle in cycles.iter() {
        if !replay.contract(piece, cycle, watch)? {
            return Ok(None);
        }
    }
    Ok(replay.no_arc_is_too_tight(piece).then_some(replay.offset))
}

impl Replay {
    fn slack(&self, piece: &Piece, arc: ArcId) -> RBig {
        let (above, below) = (&self.offset[piece.arcs[arc].tail], &self.offset[piece.arcs[arc].head]);
        let slack = if above.is_zero() { piece.cost(arc) } else { piece.cost(arc) + above };
        if below.is_zero() { slack } else { slack - below }
    }

    /// Says whether the cycle can be a least-mean one.
    fn contract(&mut self, piece: &Piece, cycle: &[ArcId], watch: &Watch) -> Result<bool, Error> {
        let blobs: Vec<Node> = cycle.iter().map(|&arc| self.leader[piece.arcs[arc].tail]).collect();
        let slacks: Vec<RBig> = cycle.iter().map(|&arc| self.slack(piece, arc)).collect();
        let level =
            slacks[1..].iter().fold(slacks[0].clone(), |sum, slack| sum + slack) / RBig::from(cycle.len());
        if blobs.iter().filter_map(|&blob| self.latest[blob]).any(|inner| self.levels[inner as usize] > level)
        {
            return Ok(false);
        }
        let first = (0..blobs.len())
            .max_by_key(|&at| (blobs[at] == GROUND, self.size[blobs[at]]))
            .expect("a cycle has arcs");
        let (leader, number) = (blobs[first], self.levels.len() as u32);
        let mut shift = RBig::ZERO;
        for step in first..first + blobs.len() - 1 {
            shift += &slacks[step % blobs.len()] - &level;
            let blob = blobs[(step + 1) % blobs.len()];
            for member in ring(&self.next_member, blob) {
                self.leader[member] = leader;
                let offset = if member == blob { shift.clone() } else { &self.offset[member] + &shift };
                self.bytes = self.bytes + long_bytes(&offset) - long_bytes(&self.offset[member]);
                self.offset[member] = offset;
                watch.hold(self.bytes)?;
            }
            self.size[leader] += self.size[blob];
            self.joined[blob] = Some((number, leader));
            self.next_member.swap(leader.index(), blob.index());
        }
        self.latest[leader] = Some(number);
        self.levels.push(level);
        Ok(true)
    }

    /// The cycle that first put two nodes in one blob.
    fn joining_cycle(&self, mut a: Node, mut b: Node) -> Option<usize> {
        let mut last = None;
        while a != b {
            let when = |node: Node| self.joined[node].map_or(u32::MAX, |(cycle, _)| cycle);
            let earlier = if when(a) <= when(b) { &mut a } else { &mut b };
            let (cycle, leader) = self.joined[*earlier]?;
            (last, *earlier) = (Some(cycle as usize), leader);
        }
        last
    }

    /// Floats pass an arc only where its slack exceeds the level by more than their error can be.
    fn no_arc_is_too_tight(&self, piece: &Piece) -> bool {
        let rough = |exact: &RBig| exact.to_f64().value();
        let (potentials, levels) =
            (self.offset.map(rough), self.levels.iter().map(rough).collect::<Vec<_>>());
        piece.arcs.entries().all(|(id, arc)| {
            let Some(cycle) = self.joining_cycle(arc.tail, arc.head) else { return false };
            let (above, below, level) = (potentials[arc.tail], potentials[arc.head], levels[cycle]);
            let error =
                ROUNDING * (arc.magnitude + above.abs() + below.abs() + level.abs()) + f64::MIN_POSITIVE;
            arc.rough_cost + above - below - level > error || self.slack(piece, id) >= self.levels[cycle]
        })
    }
}
