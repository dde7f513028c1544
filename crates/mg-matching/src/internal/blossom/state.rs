//! What the blossom algorithm remembers.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use mg_graph::internal::{Adjacency, Graph, IndexVec, Int};
use mg_graph::{Edge, Player, index_type};

use crate::internal::Agenda;

index_type!(pub(super) BlossomId);
index_type!(pub(super) TreeId);

/// A heaviest matching among the players present, with its duals.
///
/// A *group* is an outermost blossom or a player in none. It goes by the name of one member, its leader.
#[derive(Clone)]
pub struct Matcher<'a, W> {
    pub(super) graph: Graph<'a, W>,
    pub(super) adjacency: &'a Adjacency<W>,
    pub(super) nodes: IndexVec<Player, Node<W>>,
    /// Whether a player has had outer neighbours in a tree other than that of its offer, or if it is outer, its own.
    /// If not, the end of that tree leaves it without offers, and its links need not be read again.
    pub(super) is_contested: IndexVec<Player, bool>,
    /// Set only during the search for a common ancestor.
    pub(super) is_marked: IndexVec<Player, bool>,
    pub(super) blossoms: IndexVec<BlossomId, Blossom<W>>,
    pub(super) spare_blossoms: Vec<BlossomId>,
    pub(super) trees: IndexVec<TreeId, Tree<W>>,
    pub(super) live_trees: usize,
    /// Every player that has had an offer since there were last no trees.
    pub(super) offered: Vec<Player>,
    /// Empty between steps, and kept for its room.
    pub(super) scratch: Vec<Player>,
    pub(super) agenda: Agenda<W, Event>,
    /// By outer players.
    pub(crate) links_read: usize,
}

/// A search is bound by cache misses, so all that it reads of a neighbour is in one line of the cache.
#[derive(Clone)]
#[repr(align(64))]
pub(super) struct Node<W> {
    pub(super) member: Member<W>,
    /// Meaningful for leaders only.
    pub(super) group: Group<W>,
}

#[derive(Clone)]
pub(super) struct Member<W> {
    pub(super) leader: Player,
    /// The players of any blossom follow each other in this list.
    pub(super) next: Player,
    /// The player's dual, less its group's level.
    pub(super) base_dual: W,
    /// While not outer: the edge from an outer player that gets tight first.
    pub(super) offer: Option<Offer<W>>,
}

#[derive(Clone)]
pub(super) struct Offer<W> {
    /// When the edge gets tight, less the level of the group that it is offered to.
    pub(super) due: W,
    pub(super) edge: Edge,
    /// Once this tree is dead, `due` is only a lower bound for other offers.
    pub(super) tree: TreeId,
}

#[derive(Clone)]
pub(super) struct Group<W> {
    pub(super) label: Label,
    /// The group's level is this, minus the time if outer, plus the time if inner.
    pub(super) offset: W,
    pub(super) tie: Tie,
    pub(super) blossom: Option<BlossomId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Label {
    Absent,
    Free,
    Outer(TreeId),
    /// With the edge from its parent.
    Inner(TreeId, Edge),
}

/// How a group is matched.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Tie {
    /// With the end outside the group.
    Matched(Edge, Player),
    /// This member is left out. Outside a tree its dual is 0.
    Single(Player),
}

#[derive(Clone)]
pub(super) struct Blossom<W> {
    /// An odd cycle.
    pub(super) children: Vec<Child>,
    pub(super) span: Span,
    /// Half its dual, plus the group's level while it is outermost.
    pub(super) half_dual: W,
    /// While outermost: its members' offers, among outdated ones.
    pub(super) offers: BinaryHeap<Reverse<(W, Player)>>,
}

#[derive(Clone, Copy)]
pub(super) struct Child {
    pub(super) leader: Player,
    pub(super) blossom: Option<BlossomId>,
    pub(super) edge_to_next: Edge,
}

/// A stretch of the list of members.
#[derive(Clone, Copy)]
pub(super) struct Span {
    pub(super) first: Player,
    pub(super) last: Player,
    pub(super) len: usize,
}

#[derive(Clone)]
pub(super) struct Tree<W> {
    /// Every group that it has held, or none once it is dead.
    pub(super) groups: Vec<Player>,
    /// When its first outer dual reaches 0. It cannot live longer, so later events are not scheduled.
    pub(super) deadline: W,
}

/// Something that may be due. Each is checked when its time comes.
#[derive(Clone, Copy)]
pub(super) enum Event {
    /// An edge from an outer player to this free group is tight.
    Reach(Player),
    /// This edge between two outer groups is tight.
    Meet(Edge),
    /// This inner blossom's dual is 0.
    Expand(Player),
    /// This outer player's dual is 0.
    Drain(Player),
}

impl<'a, W: Int> Matcher<'a, W> {
    /// A matcher from which every player is absent.
    pub fn empty(graph: Graph<'a, W>, adjacency: &'a Adjacency<W>) -> Self {
        let member = |player| Member { leader: player, next: player, base_dual: W::ZERO, offer: None };
        let group =
            |player| Group { label: Label::Absent, offset: W::ZERO, tie: Tie::Single(player), blossom: None };
        Self {
            graph,
            adjacency,
            nodes: IndexVec::from_fn(graph.player_count, |u| Node { member: member(u), group: group(u) }),
            is_contested: IndexVec::filled(false, graph.player_count),
            is_marked: IndexVec::filled(false, graph.player_count),
            blossoms: IndexVec::default(),
            spare_blossoms: Vec::new(),
            trees: IndexVec::default(),
            live_trees: 0,
            links_read: 0,
            offered: Vec::new(),
            scratch: Vec::new(),
            agenda: Agenda::new(W::ZERO),
        }
    }

    /// A matcher with every player present. The duals must be feasible, and tight on the matching.
    pub(super) fn from_start(
        graph: Graph<'a, W>,
        adjacency: &'a Adjacency<W>,
        mate: &IndexVec<Player, Option<Edge>>,
        dual_x4: &IndexVec<Player, W>,
    ) -> Self {
        let mut matcher = Self::empty(graph, adjacency);
        for (player, edge) in mate.entries() {
            matcher.admit(player, dual_x4[player].clone());
            if let &Some(edge) = edge {
                matcher.nodes[player].group.tie = Tie::Matched(edge, graph.other(edge, player));
            }
        }
        matcher
    }

    pub(super) fn admit(&mut self, player: Player, dual: W) {
        self.nodes[player].member.base_dual = dual;
        self.nodes[player].group.label = Label::Free;
    }

    /// Sets the clock back to 0, and gives the time that it showed. No tree may be alive.
    pub(super) fn forget_trees(&mut self) -> W {
        self.trees = IndexVec::default();
        for player in self.offered.drain(..) {
            (self.nodes[player].member.offer, self.is_contested[player]) = (None, false);
            if let Some(blossom) = self.nodes[self.nodes[player].member.leader].group.blossom {
                self.blossoms[blossom].offers.clear();
            }
        }
        let time = self.agenda.now().clone();
        self.agenda.restart(W::ZERO);
        time
    }

    #[inline]
    pub(super) fn leader(&self, player: Player) -> Player {
        self.nodes[player].member.leader
    }

    #[inline]
    pub(super) fn label(&self, player: Player) -> Label {
        self.nodes[self.leader(player)].group.label
    }

    #[inline]
    pub(super) fn level(&self, group: Player) -> W {
        let Group { label, offset, .. } = &self.nodes[group].group;
        match label {
            Label::Outer(_) => offset.clone() - self.agenda.now(),
            Label::Inner(..) => offset.clone() + self.agenda.now(),
            Label::Free | Label::Absent => offset.clone(),
        }
    }

    #[inline]
    pub(super) fn dual(&self, player: Player) -> W {
        self.level(self.leader(player)) + &self.nodes[player].member.base_dual
    }

    #[inline]
    pub(super) fn is_alive(&self, tree: TreeId) -> bool {
        !self.trees[tree].groups.is_empty()
    }

    /// Whether an edge between two groups has no slack.
    pub(super) fn is_tight(&self, edge: Edge) -> bool {
        let [u, v] = self.graph.ends[edge];
        let slack = self.dual(u) + &self.dual(v) - &super::quadruple(&self.graph.weights[edge]);
        debug_assert!(slack >= W::ZERO || self.leader(u) == self.leader(v), "an event was missed");
        slack == W::ZERO
    }

    /// Changes a group's label and keeps its level.
    pub(super) fn relabel(&mut self, group: Player, label: Label) {
        let (level, now) = (self.level(group), self.agenda.now());
        self.nodes[group].group.label = label;
        self.nodes[group].group.offset = match label {
            Label::Outer(_) => level + now,
            Label::Inner(..) => level - now,
            Label::Free | Label::Absent => level,
        };
    }

    /// The ends of an edge that leaves `group`, the one inside first.
    #[inline]
    pub(super) fn ends_from(&self, edge: Edge, group: Player) -> [Player; 2] {
        let [u, v] = self.graph.ends[edge];
        if self.leader(u) == group { [u, v] } else { [v, u] }
    }

    /// The edge from a group of a tree towards the root, and the group that it leads to.
    #[inline]
    pub(super) fn parent(&self, group: Player) -> Option<(Edge, Player)> {
        let (edge, far) = match (self.nodes[group].group.label, self.nodes[group].group.tie) {
            (Label::Inner(_, edge), _) => (edge, self.ends_from(edge, group)[1]),
            (_, Tie::Matched(edge, far)) => (edge, far),
            (_, Tie::Single(_)) => return None,
        };
        Some((edge, self.leader(far)))
    }

    pub(super) fn span(&self, leader: Player, blossom: Option<BlossomId>) -> Span {
        blossom.map_or(Span { first: leader, last: leader, len: 1 }, |blossom| self.blossoms[blossom].span)
    }

    pub(super) fn group_span(&self, group: Player) -> Span {
        self.span(group, self.nodes[group].group.blossom)
    }

    #[inline]
    pub(super) fn for_members(&mut self, span: Span, mut visit: impl FnMut(&mut Self, Player)) {
        let mut player = span.first;
        for _ in 0..span.len {
            visit(self, player);
            player = self.nodes[player].member.next;
        }
    }
}
