//! Bringing the blobs that move to rest, in the middle of the room that they have.
//!
//! In a chain that has been pulled taut, each contraction may send a wave along, and nothing damps it. Midway between
//! the highest potentials and the lowest, though, an arc is tight only if it is tight in both, and the two arcs of a short
//! cycle mostly share its slack. Little has to move from there. A rest leaves alone the blobs that have not moved since the
//! last, so it costs less than the moves that called for it. It also contracts the [ties](super::ties) that leave no room.

use mg_matching::internal::{Agenda, Stage};

use super::CycleSearch;
use super::scalar::Scalar;
use crate::engines::balance::piece::Way;
use crate::engines::digraph::Node;

/// How often the blobs that move at all may do so on average. Ordinary inputs need half of this.
const MOVES_PER_BLOB: u64 = if cfg!(test) { 1 } else { 8 };

/// A speed grows by less than twice the weight that moves, so this keeps their differences within 31 bits.
const MOST_WORK: u64 = 1 << 28;

/// What has given way since the last rest. All other blobs have speed 0.
#[derive(Default)]
pub(super) struct Stir {
    blobs: Vec<Node>,
    /// Their weights, counted once, and once for each move.
    weight: u64,
    work: u64,
    /// The rests since the last contraction. Those come sooner at first. A rest loses all speeds, so the wait must double.
    idle_rests: u32,
}

impl Stir {
    #[inline]
    pub(super) fn calls_for_rest(&self) -> bool {
        let moves = match self.idle_rests {
            0 => MOVES_PER_BLOB,
            idle => MOVES_PER_BLOB / 2 + (1 << (idle - 1).min(31)),
        };
        self.work > moves * self.weight && Stage::Rests.is_on() || self.work > MOST_WORK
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
        let Stir { mut blobs, idle_rests, .. } = std::mem::take(&mut self.stir);
        self.stir.idle_rests = idle_rests + 1;
        let now = self.agenda.now().clone();
        blobs.retain(|&blob| std::mem::take(&mut self.members[blob].is_stirred));
        let mut nodes = Vec::new();
        for (place, &blob) in blobs.iter().enumerate() {
            self.members[blob].reached = Some((Way::Out, place as u32));
            self.members[blob].has_led = false;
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
            self.wake(node, Way::Out, &now);
            self.wake(node, Way::In, &now);
        }
        blobs.iter().for_each(|&blob| self.members[blob].reached = None);
        self.contract_ties(nodes.into_iter().map(|(node, _)| node));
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
