//! Keeping a search's labels in step with the support.
//!
//! While a search runs, its clusters are one tree of the support, inner and outer by turns. Whole components hang in it
//! by idle edges, each from an outer cluster. When it has stopped, flows are cut and cycles shrunk, and these *seams*
//! are noted. To resume it, only what lies below a seam and disagrees with its parent is labelled anew.

use mg_graph::Player;
use mg_graph::internal::Int;

use super::Sweep;
use super::searches::{Label, SearchId};

/// A search starts afresh once it has had this many events for each of its links, as most are outdated by then.
const MOST_EFFORT: i64 = 8;

impl<W: Int> Sweep<'_, W> {
    /// A search that holds just the tree below `root`.
    pub(super) fn search_from(&mut self, root: Player, is_outer: bool) -> SearchId {
        if let Some(search) = self.largest_search_below(root) {
            if self.resume(root, Label { search, is_outer }) {
                return search;
            }
            self.dissolve(search);
        }
        let search = self.searches.open();
        self.label_below(search, root, Some(Label { search, is_outer }), &mut Vec::new());
        search
    }

    fn largest_search_below(&self, root: Player) -> Option<SearchId> {
        let (mut pending, mut largest) = (vec![root], None);
        while let Some(cluster) = pending.pop() {
            match self.searches.label(cluster) {
                Some(Label { search, .. }) => {
                    largest = largest.max(Some((self.searches.of[search].links, search)))
                }
                None => self.support.list_children(cluster, &mut pending),
            }
        }
        largest.map(|(_, search)| search)
    }

    /// Mends the labels, and says whether that was cheaper than a fresh start.
    fn resume(&mut self, root: Player, label: Label) -> bool {
        let search = label.search;
        let seams = self.searches.of[search].seams.drain(..).chain([root]);
        let seams: Vec<_> = seams.map(|player| (self.clusters.leader(player), 0)).collect();
        let (way, mut released) = (self.support.spread(&seams), Vec::new());
        way.iter().for_each(|&(cluster, _)| self.awaits_label[cluster] = true);
        for (cluster, _) in way {
            self.awaits_label[cluster] = false;
            let due = if cluster == root { Some(label) } else { self.inherited(search, cluster) };
            self.label_below(search, cluster, due, &mut released);
        }
        let cost: i64 = released.iter().map(|&cluster| i64::from(self.clusters.shape[cluster].links)).sum();
        if cost >= self.searches.of[search].links {
            return false;
        }
        for cluster in released {
            self.clusters.mark_unread(cluster);
            self.read_links(cluster, u32::MAX);
        }
        true
    }

    fn inherited(&self, search: SearchId, cluster: Player) -> Option<Label> {
        let above = self.searches.label_in(search, self.support.parent(cluster)?)?;
        (above.is_outer || !self.support.is_idle(cluster))
            .then_some(Label { search, is_outer: !above.is_outer })
    }

    /// Gives a cluster its `due` label in this search, and passes a change down. Clusters that leave the search are
    /// `released` if the edges from its outer clusters to them may have no events.
    pub(super) fn label_below(
        &mut self,
        search: SearchId,
        top: Player,
        due: Option<Label>,
        released: &mut Vec<Player>,
    ) {
        let (mut next, mut pending) = (Some((top, due)), std::mem::take(&mut self.pending));
        while let Some((cluster, due)) = next {
            let before = self.searches.label_in(search, cluster);
            if before != due && !self.awaits_label[cluster] {
                if due.is_none()
                    && (before.is_some_and(|label| !label.is_outer) || self.clusters.unread[cluster] > 0)
                {
                    released.push(cluster);
                }
                self.relabel(cluster, due);
                self.support.list_children(cluster, &mut pending);
            }
            next = pending.pop().map(|cluster| (cluster, self.inherited(search, cluster)));
        }
        self.pending = pending;
    }

    pub(super) fn set_label(&mut self, cluster: Player, label: Option<Label>) {
        self.searches.set(cluster, self.clusters.shape[cluster], self.searches.level_x2(cluster), label);
    }

    /// Sets a label and schedules what follows from it. Taking a cluster from another search ends that one.
    pub(super) fn relabel(&mut self, cluster: Player, label: Option<Label>) {
        if let (Some(old), Some(new)) = (self.searches.label(cluster), label)
            && old.search != new.search
        {
            self.dissolve(old.search);
        }
        self.set_label(cluster, label);
        self.clusters.unread[cluster] = 0;
        match label {
            Some(Label { search, is_outer: true }) => {
                self.clusters.mark_unread(cluster);
                self.searches.of[search].unread.push_back(cluster);
            }
            None if self.support.is_idle(cluster) => _ = self.support.unload(cluster),
            _ => {}
        }
        self.await_bound(cluster);
    }

    /// Stops a search, and keeps it only if resuming it may pay. A clock below the payout is far from overflowing.
    pub(super) fn pause(&mut self, id: SearchId) {
        let search = &self.searches.of[id];
        if search.links < self.least_kept_links
            || search.effort > MOST_EFFORT * search.links
            || *search.agenda.now() > self.payout_x2
        {
            self.dissolve(id);
        }
    }

    fn dissolve(&mut self, search: SearchId) {
        while let Some(cluster) = self.searches.of[search].labelled.pop() {
            if self.searches.label_in(search, cluster).is_some() {
                self.relabel(cluster, None);
            }
        }
        self.searches.close(search);
    }
}
