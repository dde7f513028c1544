//! The searches: which clusters each has labelled, and what will happen when its clock runs.
//!
//! The payoffs of *outer* clusters fall at rate 1 on their search's clock, and those of *inner* ones rise. One search
//! runs at a time. Large ones are kept with their clocks stopped, since the next breakpoint there will want nearly the
//! same labels.

use std::collections::VecDeque;

use mg_graph::internal::{IndexVec, Int};
use mg_graph::{Edge, Player, index_type};
use mg_matching::internal::Agenda;

use super::clusters::Shape;

index_type!(pub(super) SearchId);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Label {
    pub(super) search: SearchId,
    pub(super) is_outer: bool,
}

impl Label {
    /// The rate at which its payoffs move.
    pub(super) fn rise(self) -> i64 {
        if self.is_outer { -1 } else { 1 }
    }
}

/// Events may come early or be outdated, but none is late.
#[derive(Clone, Copy)]
pub(super) enum Event {
    /// An edge may be tight. The number tells the edge's latest event from earlier ones.
    Tight(Edge, u8),
    /// The dual of this player's cluster may be at its bound.
    Bound(Player),
}

pub(super) struct Search<W> {
    pub(super) agenda: Agenda<W, Event>,
    /// Outer clusters with links still to read. The clock stands still until none is left.
    pub(super) unread: VecDeque<Player>,
    /// Among clusters that have since lost the label.
    pub(super) labelled: Vec<Player>,
    /// Players at whose clusters the support has changed since the labels last agreed with it.
    pub(super) seams: Vec<Player>,
    /// The rises of the labelled clusters, added up over their players.
    pub(super) payout_rate: i64,
    /// The same, with one player of each cluster left out.
    pub(super) followers_rate: i64,
    /// Those of the labelled clusters, which is about what it costs to label them afresh.
    pub(super) links: i64,
    /// How many events and labels it has had.
    pub(super) effort: i64,
}

#[derive(Clone)]
struct Standing<W> {
    label: Option<Label>,
    /// What is added to its members' base payoffs, when its search's clock shows 0.
    level_x2: W,
}

pub(super) struct Searches<W> {
    /// By leader.
    standing: IndexVec<Player, Standing<W>>,
    pub(super) of: IndexVec<SearchId, Search<W>>,
    spare: Vec<SearchId>,
    /// The number of each edge's latest event. If it wraps round, an old event is looked at in vain.
    pub(super) latest: IndexVec<Edge, u8>,
}

impl<W: Int> Searches<W> {
    pub(super) fn new(player_count: usize, edge_count: usize) -> Self {
        Self {
            standing: IndexVec::filled(Standing { label: None, level_x2: W::ZERO }, player_count),
            of: IndexVec::default(),
            spare: Vec::new(),
            latest: IndexVec::filled(0, edge_count),
        }
    }

    pub(super) fn open(&mut self) -> SearchId {
        self.spare.pop().unwrap_or_else(|| {
            self.of.push(Search {
                agenda: Agenda::new(W::ZERO),
                unread: VecDeque::new(),
                labelled: Vec::new(),
                seams: Vec::new(),
                payout_rate: 0,
                followers_rate: 0,
                links: 0,
                effort: 0,
            })
        })
    }

    /// Frees a search that has no labels left.
    pub(super) fn close(&mut self, id: SearchId) {
        let search = &mut self.of[id];
        debug_assert_eq!((search.payout_rate, search.followers_rate, search.links), (0, 0, 0));
        search.agenda.restart(W::ZERO);
        search.unread.clear();
        search.seams.clear();
        search.effort = 0;
        self.spare.push(id);
    }

    #[inline]
    pub(super) fn label(&self, cluster: Player) -> Option<Label> {
        self.standing[cluster].label
    }

    /// A cluster's label, if it is of this search.
    #[inline]
    pub(super) fn label_in(&self, search: SearchId, cluster: Player) -> Option<Label> {
        self.label(cluster).filter(|label| label.search == search)
    }

    #[inline]
    fn risen(&self, label: Option<Label>) -> W {
        label.map_or(W::ZERO, |label| {
            let now = self.of[label.search].agenda.now().clone();
            if label.is_outer { -now } else { now }
        })
    }

    #[inline]
    pub(super) fn level_x2(&self, cluster: Player) -> W {
        self.risen(self.label(cluster)) + &self.standing[cluster].level_x2
    }

    /// Gives a cluster this level now, and a label by which it moves from here on.
    pub(super) fn set(&mut self, cluster: Player, shape: Shape, level_x2: W, label: Option<Label>) {
        for (label, sign) in [(self.label(cluster), -1), (label, 1)] {
            let Some(label) = label else { continue };
            let search = &mut self.of[label.search];
            search.payout_rate += sign * label.rise() * i64::from(shape.size);
            search.followers_rate += sign * label.rise() * i64::from(shape.size - 1);
            search.links += sign * i64::from(shape.links);
        }
        if let Some(Label { search, .. }) = label {
            self.of[search].labelled.push(cluster);
            self.of[search].effort += 1;
        }
        self.standing[cluster] = Standing { label, level_x2: level_x2 - &self.risen(label) };
    }

    /// An event that `may_end` the search goes first among those that are due at once.
    #[inline]
    pub(super) fn schedule(&mut self, id: SearchId, wait: W, event: Event, may_end: bool) {
        let search = &mut self.of[id];
        let time = wait + search.agenda.now();
        search.effort += 1;
        if may_end { search.agenda.schedule_first(time, event) } else { search.agenda.schedule(time, event) }
    }

    /// Tells the searches of these clusters that the support has changed between them.
    pub(super) fn note_seam(&mut self, clusters: &[Player]) {
        for &cluster in clusters {
            if let Some(label) = self.label(cluster) {
                self.of[label.search].seams.extend(clusters);
            }
        }
    }
}
