//! When edges get tight, and duals reach their bounds.

use mg_graph::internal::Int;
use mg_graph::{Edge, Player};

use super::Sweep;
use super::searches::{Event, Label};

impl<W: Int> Sweep<'_, W> {
    #[inline]
    pub(super) fn payoff_x2(&self, player: Player) -> W {
        let member = &self.clusters.members[player];
        self.searches.level_x2(member.leader) + &member.base_x2
    }

    #[inline]
    pub(super) fn slack_x2(&self, [u, v]: [Player; 2], weight: &W) -> W {
        self.payoff_x2(u) + &self.payoff_x2(v) - &weight.twice()
    }

    /// How far a cluster can move: down until its poorest player gets 0, or up until the pairs on its cycle lack nothing.
    pub(super) fn leeway_x2(&self, cluster: Player, label: Label) -> Option<W> {
        if label.is_outer {
            return Some(self.payoff_x2(self.clusters.shape[cluster].poorest));
        }
        let edge = self.clusters.inside(cluster)?;
        Some((-self.slack_x2(self.graph.ends[edge], &self.graph.weights[edge])).half())
    }

    pub(super) fn await_bound(&mut self, cluster: Player) {
        if let Some(label) = self.searches.label(cluster)
            && let Some(wait) = self.leeway_x2(cluster, label)
        {
            self.searches.schedule(label.search, wait, Event::Bound(cluster), true);
        }
    }

    /// Schedules an edge between two clusters in each search that lowers its slack.
    #[inline]
    pub(super) fn await_edge(&mut self, ends: [Player; 2], edge: Edge, weight: &W) {
        let [first, second] = ends.map(|end| self.searches.label(self.clusters.leader(end)));
        let (outer, other) = match (first, second) {
            (Some(outer), other) if outer.is_outer => (outer.search, other),
            (other, Some(outer)) if outer.is_outer => (outer.search, other),
            _ => return,
        };
        if other == Some(Label { search: outer, is_outer: false }) {
            return;
        }
        self.searches.latest[edge] = self.searches.latest[edge].wrapping_add(1);
        let (slack, event) = (self.slack_x2(ends, weight), Event::Tight(edge, self.searches.latest[edge]));
        match other.filter(|label| label.is_outer) {
            None => self.searches.schedule(outer, slack, event, false),
            // Each end may use up half. The clusters of one search are joined by tight edges, so their payoffs have one
            // parity. Between two searches, an odd unit goes to the first end.
            Some(Label { search, .. }) => {
                self.searches.schedule(search, slack.half(), event, true);
                if search != outer {
                    self.searches.schedule(outer, slack.clone() - &slack.half(), event, true);
                }
            }
        }
    }

    /// Schedules up to `most` of an odd set's unread links, or all of a lone player's.
    pub(super) fn read_links(&mut self, cluster: Player, most: u32) {
        let unread = std::mem::take(&mut self.clusters.unread[cluster]);
        let Some(mut boundary) = self.clusters.boundary[cluster].take() else {
            let links = &self.clusters.adjacency[cluster][..unread as usize];
            return links
                .iter()
                .for_each(|link| self.await_edge([cluster, link.to], link.edge, &link.weight));
        };
        for _ in 0..unread.min(most) {
            if let Some((player, link)) =
                boundary.pop_front().filter(|(_, link)| self.clusters.leader(link.to) != cluster)
            {
                self.await_edge([player, link.to], link.edge, &link.weight);
                boundary.push_back((player, link));
            }
        }
        self.clusters.boundary[cluster] = Some(boundary);
        self.clusters.unread[cluster] = unread.saturating_sub(most);
    }
}
