//! Fetching into the cache what the next keys will read.
//!
//! Events come up all over a large piece, and each waits for memory several times in a row. Here those waits overlap, since
//! each step is taken for many events at once. Nothing is changed.

use std::hint::black_box;

use super::CycleSearch;
use super::scalar::Scalar;
use crate::engines::balance::piece::Way;
use crate::engines::digraph::Node;

/// A smaller piece stays in the cache anyway.
pub(super) const LEAST_NODES: usize = if cfg!(test) { 8 } else { 10_000 };

const KEYS_AT_ONCE: usize = 64;

/// The processor fetches longer lists unasked.
const MOST_LINKS: usize = 32;

impl<S: Scalar> CycleSearch<'_, S> {
    #[inline]
    pub(super) fn look_ahead(&mut self) {
        let upcoming = self.agenda.upcoming().len();
        if upcoming > 0 && !(self.unseen + 1..=self.unseen + KEYS_AT_ONCE).contains(&upcoming) {
            self.unseen = upcoming.saturating_sub(KEYS_AT_ONCE);
            self.fetch_upcoming();
        }
    }

    fn fetch_upcoming(&self) {
        let upcoming = || self.agenda.upcoming().take(KEYS_AT_ONCE);
        black_box(upcoming().map(|(_, &(node, _))| self.members[node].weight).fold(0, u32::wrapping_add));
        let key = |(node, way): (Node, Way)| self.members[node].keys[way as usize].as_ref();
        let mut lists = Vec::with_capacity(KEYS_AT_ONCE);
        lists.extend(upcoming().filter(|&(level, &list)| key(list) == Some(level)).map(|(_, &list)| list));
        self.fetch(&lists);
        // If an arc does get tight, one of its ends moves and is read.
        let mut movers = Vec::with_capacity(2 * KEYS_AT_ONCE);
        for &(node, way) in &lists {
            let mut links = self.piece.links(node, way).take(MOST_LINKS);
            if let Some(link) =
                links.find(|&link| self.tight_at(node, way, link).as_ref() == key((node, way)))
            {
                let [own, other] = [node, link.other].map(|end| self.spots[end].leader);
                movers.extend((other == link.other).then_some((other, way)));
                movers.extend((own == node).then_some((own, way.opposite())));
            }
        }
        let blob = |&(blob, way): &(Node, Way)| {
            self.members[blob].weight as usize ^ self.taut.first(blob, way).map_or(0, |arc| arc.index())
        };
        black_box(movers.iter().map(blob).fold(0, usize::wrapping_add));
        self.fetch(&movers);
    }

    fn fetch(&self, lists: &[(Node, Way)]) {
        let links = |&(node, way): &(Node, Way)| self.piece.links(node, way);
        let mut sum = lists
            .iter()
            .map(|list| links(list).len() ^ self.spots[list.0].speed as usize)
            .fold(0, usize::wrapping_add);
        for &(node, way) in lists {
            let list = self.piece.list(node, way);
            let link =
                |at: usize| list.get(at.min(list.len().wrapping_sub(1))).map_or(0, |link| link.row.index());
            sum ^= link(0) ^ link(4) ^ link(8) ^ link(12);
        }
        for list in lists {
            links(list).take(MOST_LINKS).for_each(|link| sum ^= self.spots[link.other].speed as usize);
        }
        black_box(sum);
    }
}
