//! Bringing the blobs that move to rest, in the middle of the room that they have.
//!
//! In a chain that has been pulled taut, each contraction may send a wave along, and nothing damps it. Midway between
//! the highest potentials and the lowest, though, an arc is tight only if it is tight in both, and the two arcs of a short
//! cycle mostly share its slack. Little has to move from there. A rest leaves alone the blobs that have not moved since the
//! last, so it costs less than the moves that called for it.
//!
//! Once the moves would pay for it, a rest takes in all blobs. They are then woken along the tight arcs, since ties that are
//! taken in another order can move a long chain once for each of its links.

use mg_graph::internal::Lists;
use mg_matching::internal::Agenda;

use super::CycleSearch;
use super::scalar::Scalar;
use crate::engines::balance::piece::{Link, Way};
use crate::engines::digraph::{Node, tarjan};

/// How often the blobs that move at all may do so on average. Ordinary inputs need half of this.
const MOVES_PER_BLOB: u64 = if cfg!(test) { 1 } else { 8 };

/// A speed grows by less than the weight that moves, so this keeps it within 31 bits.
const MOST_WORK: u64 = 1 << 29;

/// What has given way since the last rest. All other blobs have speed 0.
#[derive(Default)]
pub(super) struct Stir {
    blobs: Vec<Node>,
    /// Their weights, counted once, and once for each move.
    weight: u64,
    work: u64,
    /// The rests since the last contraction. Each doubles the wait, so that they cannot keep the search from ending.
    idle_rests: u32,
    /// The work between the last rest of all blobs and the last of any.
    earlier_work: u64,
}

impl Stir {
    #[inline]
    pub(super) fn calls_for_rest(&self) -> bool {
        self.work >> self.idle_rests.min(63) > MOVES_PER_BLOB * self.weight || self.work > MOST_WORK
    }
}

impl<S: Scalar> CycleSearch<'_, S> {
    pub(super) fn note_move(&mut self, blob: Node) {
        let member = &mut self.members[blob];
        self.stir.work += u64::from(member.weight);
        if !std::mem::replace(&mut member.is_stirred, true) {
            self.stir.weight += u64::from(member.weight);
            self.stir.blobs.push(blob);
        }
    }

    pub(super) fn note_merger(&mut self, leader: Node, blob: Node) {
        if !std::mem::take(&mut self.members[blob].is_stirred) && self.members[leader].is_stirred {
            self.stir.weight += u64::from(self.members[blob].weight);
        }
        self.stir.idle_rests = 0;
    }

    pub(super) fn rest(&mut self) {
        let Stir { mut blobs, work, idle_rests, earlier_work, .. } = std::mem::take(&mut self.stir);
        let is_of_all = earlier_work + work > 2 * MOVES_PER_BLOB * self.piece.arc_count() as u64;
        self.stir.idle_rests = idle_rests + 1;
        let now = self.agenda.now().clone();
        if is_of_all {
            self.members.iter_mut().for_each(|member| member.keys = [None, None]);
            self.agenda.restart(now.clone());
            blobs = self.spots.iter().map(|spot| spot.leader).collect();
            blobs.iter().for_each(|&blob| self.members[blob].is_stirred = true);
        } else {
            self.stir.earlier_work = earlier_work + work;
        }
        blobs.retain(|&blob| std::mem::take(&mut self.members[blob].is_stirred));
        let mut nodes = Vec::new();
        for (place, &blob) in blobs.iter().enumerate() {
            self.members[blob].reached = Some((Way::Out, place as u32));
            self.taut.release(blob, Way::Out, None);
            self.taut.release(blob, Way::In, None);
            nodes.extend(self.ring(blob).map(|node| (node, place)));
        }
        for &(node, _) in &nodes {
            let spot = &mut self.spots[node];
            spot.base = std::mem::take(&mut spot.base) - &now.times(std::mem::take(&mut spot.speed));
        }
        let [above, below] = [Way::Out, Way::In].map(|way| self.room(&blobs, way));
        for &(node, place) in &nodes {
            if let (Some(above), Some(below)) = (&above[place], &below[place]) {
                self.spots[node].base = (above.clone() - below).over(2) + &self.spots[node].base;
            }
        }
        if is_of_all {
            self.along_tight_arcs().into_iter().for_each(|node| self.wake(node, Way::Out, &now));
        } else {
            nodes.iter().for_each(|&(node, _)| {
                [Way::Out, Way::In].into_iter().for_each(|way| self.wake(node, way, &now))
            });
        }
        blobs.iter().for_each(|&blob| self.members[blob].reached = None);
    }

    /// All nodes, so that a tight arc leads to a later one unless it is on a cycle of such arcs.
    fn along_tight_arcs(&self) -> Vec<Node> {
        let mut arcs = Vec::new();
        for node in self.piece.nodes() {
            let is_tight = |&link: &Link| {
                self.tight_at(node, Way::Out, link).is_some_and(|level| level <= *self.agenda.now())
            };
            arcs.extend(self.piece.links(node, Way::Out).filter(is_tight).map(|link| (node, link.other)));
            arcs.push((node, self.members[node].next));
        }
        let mut order = Vec::with_capacity(self.piece.node_count);
        tarjan(&Lists::group(self.piece.node_count, arcs.iter().copied()), &mut |members| {
            order.extend(members.iter().rev())
        });
        order.reverse();
        order
    }

    fn ring(&self, blob: Node) -> impl Iterator<Item = Node> {
        std::iter::successors(Some(blob), move |&node| {
            Some(self.members[node].next).filter(|&next| next != blob)
        })
    }

    /// How far each of these blobs can rise, or fall, while the others stay, or else the first.
    /// It is Dijkstra's algorithm.
    fn room(&self, blobs: &[Node], way: Way) -> Vec<Option<S>> {
        // The arcs of a blob, each with the place of its other end and what it has to spare.
        let arcs = |blob: Node, way: Way| {
            let links = self
                .ring(blob)
                .flat_map(move |node| self.piece.links(node, way).map(move |link| (node, link)));
            links.filter_map(move |(node, link)| {
                let spare = (self.tight_at(node, way, link)? - self.agenda.now()).max(S::default());
                Some((
                    self.members[self.spots[link.other].leader].reached.map(|(_, place)| place as usize),
                    spare,
                ))
            })
        };
        let to_others = |&blob: &Node| {
            arcs(blob, way.opposite()).filter(|(place, _)| place.is_none()).map(|(_, spare)| spare).min()
        };
        let mut room: Vec<Option<S>> = blobs.iter().map(to_others).collect();
        if let Some(first) = room.iter().all(Option::is_none).then(|| room.first_mut()).flatten() {
            *first = Some(S::default());
        }
        let mut agenda = Agenda::new(S::default());
        room.iter()
            .enumerate()
            .for_each(|(place, room)| room.iter().for_each(|room| agenda.schedule(room.clone(), place)));
        while let Some(place) = agenda.pop() {
            if room[place].as_ref() != Some(agenda.now()) {
                continue;
            }
            for (other, spare) in arcs(blobs[place], way) {
                let through = spare + agenda.now();
                if let Some(other) =
                    other.filter(|&other| room[other].as_ref().is_none_or(|known| through < *known))
                {
                    room[other] = Some(through.clone());
                    agenda.schedule(through, other);
                }
            }
        }
        room
    }
}
