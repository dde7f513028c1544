//! Taking in a tight arc: one side gives way, or it closes a cycle that is contracted.

use super::forest::TautId;
use super::scalar::Scalar;
use super::{CycleSearch, Spot};
use crate::engines::balance::piece::{Step, Way};
use crate::engines::digraph::Node;

/// After so many pivots for each node with no contraction, only heads give way. Then the next one must come, even in
/// floats: speeds only grow, and each blob that has moved hangs by taut arcs from one that has not.
pub(super) const PATIENCE_PER_NODE: usize = if cfg!(test) { 1 } else { 16 };

/// A side with so many blobs gives way further than it must.
const LONG_SIDE: usize = if cfg!(test) { 3 } else { 32 };

/// A breadth-first search along taut arcs from the head of a tight arc, or against them from its tail.
#[derive(Default)]
pub(super) struct Side {
    visits: Vec<Visit>,
    /// How many of the blobs have been opened, and the next arc of the last of those.
    opened: usize,
    rest: Option<TautId>,
    weight: u64,
}

#[derive(Clone, Copy)]
struct Visit {
    blob: Node,
    /// The arc that led here, and the visit that it came from.
    via: Option<(TautId, u32)>,
}

impl<S: Scalar> CycleSearch<'_, S> {
    pub(super) fn pivot(&mut self, step: Step) {
        let [tail, head] = [step.tail, step.head].map(|end| self.spots[end].leader);
        self.reach(Way::Out, Visit { blob: head, via: None });
        self.reach(Way::In, Visit { blob: tail, via: None });
        // Always advancing the lighter side keeps the search no dearer than the move.
        loop {
            let is_head_lighter = self.sides[Way::Out as usize].weight <= self.sides[Way::In as usize].weight;
            let way = if is_head_lighter || self.patience == 0 { Way::Out } else { Way::In };
            let Some(visit) = self.advance(way) else {
                let lead = self.lead(way);
                self.give_way(way, self.spots[tail].speed + 1 - self.spots[head].speed + lead);
                if lead == 0 {
                    self.taut.add(step, [tail, head]);
                }
                break;
            };
            if let Some((_, met)) = self.members[visit.blob].reached {
                self.contract(step, way, visit, met);
                break;
            }
            self.reach(way, visit);
        }
        for side in &mut self.sides {
            side.visits.drain(..).for_each(|visit| self.members[visit.blob].reached = None);
            self.links_read += side.visits.len() as u64;
            (side.opened, side.rest, side.weight) = (0, None, 0);
        }
    }

    fn reach(&mut self, way: Way, visit: Visit) {
        let (side, member) = (&mut self.sides[way as usize], &mut self.members[visit.blob]);
        member.reached = Some((way, side.visits.len() as u32));
        side.weight += u64::from(member.weight);
        side.visits.push(visit);
    }

    /// The next blob of a side, unless it is complete.
    fn advance(&mut self, way: Way) -> Option<Visit> {
        let side = &mut self.sides[way as usize];
        loop {
            if let Some(arc) = side.rest {
                side.rest = self.taut.next(arc, way);
                return Some(Visit {
                    blob: self.taut.end(arc, way),
                    via: Some((arc, side.opened as u32 - 1)),
                });
            }
            side.rest = self.taut.first(side.visits.get(side.opened)?.blob, way);
            side.opened += 1;
        }
    }

    /// How much further than needed a complete side gives way. A long chain that is cut loose so need not move again when
    /// what is behind it does. Each blob leads only once between rests, or a chain could bounce to and fro for ever.
    fn lead(&mut self, way: Way) -> i32 {
        let visits = &self.sides[way as usize].visits;
        let is_long = visits.len() >= LONG_SIDE && self.patience > 0;
        let leads = is_long && !std::mem::replace(&mut self.members[visits[0].blob].has_led, true);
        if leads { 2 * visits.len() as i32 } else { 0 }
    }

    /// Moves a complete side off the tight arc. The other taut arcs that pushed it go slack.
    fn give_way(&mut self, way: Way, rate: i32) {
        self.patience = self.patience.saturating_sub(1);
        for at in 0..self.sides[way as usize].visits.len() {
            let Visit { blob, via } = self.sides[way as usize].visits[at];
            self.taut.release(blob, way.opposite(), via.map(|(arc, _)| arc));
            self.note_move(blob);
            self.change_speed(blob, if way == Way::Out { rate } else { -rate }, blob);
        }
    }

    /// Contracts the cycle that `closing` makes, now that one side has come to a blob that the other has `met`.
    fn contract(&mut self, closing: Step, way: Way, last: Visit, met: u32) {
        let mut ends = [self.sides[way.opposite() as usize].visits[met as usize]; 2];
        ends[way as usize] = last;
        let [ahead, behind] = [0, 1].map(|side| {
            let visits = &self.sides[side].visits;
            std::iter::successors(ends[side].via, move |&(_, from)| visits[from as usize].via)
                .map(|(arc, _)| arc)
        });
        let mut path: Vec<TautId> = ahead.collect();
        path.reverse();
        path.extend(behind);
        self.merge(&Vec::from_iter(path.into_iter().map(|arc| self.taut.step(arc)).chain([closing])));
    }

    /// Makes one blob of those around a cycle.
    pub(super) fn merge(&mut self, cycle: &[Step]) {
        self.cycles.push(cycle.iter().copied());
        let blobs: Vec<Node> = cycle.iter().map(|step| self.spots[step.tail].leader).collect();
        let leader = *blobs.iter().max_by_key(|&&blob| self.members[blob].weight).expect("a cycle has arcs");
        for blob in blobs.into_iter().filter(|&blob| blob != leader) {
            self.taut.release(blob, Way::Out, None);
            self.taut.release(blob, Way::In, None);
            self.change_speed(blob, self.spots[leader].speed - self.spots[blob].speed, leader);
            self.note_merger(leader, blob);
            let after_leader = self.members[leader].next;
            self.members[leader].next = std::mem::replace(&mut self.members[blob].next, after_leader);
            self.members[leader].weight =
                self.members[leader].weight.saturating_add(self.members[blob].weight);
        }
        self.patience = PATIENCE_PER_NODE * self.piece.node_count;
    }

    /// Keeps a blob's potentials at this λ, and gives its members a leader.
    fn change_speed(&mut self, blob: Node, faster: i32, leader: Node) {
        let now = self.agenda.now().clone();
        let (added, way) = (now.times(faster), if faster > 0 { Way::Out } else { Way::In });
        let speed = self.spots[blob].speed + faster;
        let mut node = blob;
        loop {
            let spot = &mut self.spots[node];
            *spot = Spot { base: std::mem::take(&mut spot.base) + &added, speed, leader };
            self.wake(node, way, &now);
            (self.moved, self.links_read) = (self.moved + 1, self.links_read + 1);
            node = self.members[node].next;
            if node == blob {
                break;
            }
        }
    }
}
