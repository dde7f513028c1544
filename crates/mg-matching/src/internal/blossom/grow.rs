//! Growing trees, and finding out when edges get tight.

use std::cmp::Reverse;

use mg_graph::internal::{Int, Link};
use mg_graph::{Edge, Player};

use super::quadruple;
use super::state::{Event, Label, Matcher, Member, Offer, Tie, Tree, TreeId};

impl<'a, W: Int> Matcher<'a, W> {
    /// Starts a tree at a single player.
    pub(super) fn plant(&mut self, root: Player) -> TreeId {
        let deadline = self.dual(root) + self.agenda.now();
        self.agenda.schedule(deadline.clone(), Event::Drain(root));
        let tree = self.trees.push(Tree { groups: Vec::new(), deadline });
        self.live_trees += 1;
        self.make_outer(self.leader(root), tree);
        tree
    }

    pub(super) fn make_outer(&mut self, group: Player, tree: TreeId) {
        self.relabel(group, Label::Outer(tree));
        self.trees[tree].groups.push(group);
        self.for_members(self.group_span(group), |matcher, player| matcher.scan(player, tree));
    }

    pub(super) fn make_inner(&mut self, group: Player, tree: TreeId, entry: Edge) {
        self.relabel(group, Label::Inner(tree, entry));
        self.trees[tree].groups.push(group);
        if let Some(blossom) = self.nodes[group].group.blossom {
            let time = self.blossoms[blossom].half_dual.clone() - &self.nodes[group].group.offset;
            self.agenda.schedule(time, Event::Expand(group));
        }
    }

    /// Schedules what follows from a player's turning outer.
    pub(super) fn scan(&mut self, player: Player, tree: TreeId) {
        let own_group = self.leader(player);
        let drained_at = self.nodes[player].member.base_dual.clone() + &self.nodes[own_group].group.offset;
        if drained_at < self.trees[tree].deadline {
            self.trees[tree].deadline = drained_at.clone();
            self.agenda.schedule_first(drained_at.clone(), Event::Drain(player));
        }
        let deadline = self.trees[tree].deadline.clone();
        self.links_read += self.adjacency[player].len();
        self.nodes[player].member.offer = None;
        self.is_contested[player] = false;
        for link in self.fetch_links(player) {
            let other = &self.nodes[link.to].member;
            let group = &self.nodes[other.leader].group;
            let due = drained_at.clone() + &other.base_dual - &quadruple(&link.weight);
            match group.label {
                Label::Outer(other_tree) if other.leader != own_group => {
                    let time = (due + &group.offset).half();
                    if other_tree != tree {
                        (self.is_contested[player], self.is_contested[link.to]) = (true, true);
                    }
                    if time < deadline {
                        self.agenda.schedule_first(time, Event::Meet(link.edge));
                    }
                }
                Label::Outer(_) | Label::Absent => {}
                Label::Free | Label::Inner(..) if due.clone() + &self.level(other.leader) < deadline => {
                    let is_first = match &other.offer {
                        Some(known) if known.tree == tree => due < known.due,
                        // In a blossom, the dead offer's event may stand for those of other members.
                        Some(known)
                            if self.is_contested[link.to]
                                || self.is_alive(known.tree)
                                || group.blossom.is_some() =>
                        {
                            self.is_contested[link.to] = true;
                            due < known.due
                        }
                        _ => true,
                    };
                    if is_first {
                        self.offer(link.to, Offer { due, edge: link.edge, tree });
                    }
                }
                Label::Free | Label::Inner(..) => {}
            }
        }
    }

    /// A player's links, with the neighbours in the cache. Fetched in a loop without branches, their misses overlap.
    #[inline]
    fn fetch_links(&self, player: Player) -> &'a [Link<W>] {
        let links = &self.adjacency[player];
        std::hint::black_box(links.iter().fold(0, |all, link| all ^ self.leader(link.to).index()));
        links
    }

    #[inline]
    fn offer(&mut self, player: Player, offer: Offer<W>) {
        let leader = self.leader(player);
        let group = &self.nodes[leader].group;
        if let Some(blossom) = group.blossom {
            self.blossoms[blossom].offers.push(Reverse((offer.due.clone(), player)));
        }
        let time = offer.due.clone() + &group.offset;
        match (group.label, group.tie) {
            (Label::Free, Tie::Single(_)) => self.agenda.schedule_first(time, Event::Reach(leader)),
            (Label::Free, _) => self.agenda.schedule(time, Event::Reach(leader)),
            _ => {}
        }
        if self.nodes[player].member.offer.replace(offer).is_none() {
            self.offered.push(player);
        }
    }

    /// Works out a player's offer afresh.
    pub(super) fn gather_offers(&mut self, player: Player) {
        self.nodes[player].member.offer = None;
        if !std::mem::take(&mut self.is_contested[player]) {
            return;
        }
        self.links_read += self.adjacency[player].len();
        let mut best: Option<Offer<W>> = None;
        for link in self.fetch_links(player) {
            let other = &self.nodes[link.to].member;
            let group = &self.nodes[other.leader].group;
            if let Label::Outer(tree) = group.label {
                let due = other.base_dual.clone() + &group.offset - &quadruple(&link.weight);
                self.is_contested[player] |= best.as_ref().is_some_and(|known| known.tree != tree);
                if best.as_ref().is_none_or(|known| due < known.due) {
                    best = Some(Offer { due, edge: link.edge, tree });
                }
            }
        }
        if let Some(mut offer) = best {
            offer.due += &self.nodes[player].member.base_dual;
            self.offer(player, offer);
        }
    }

    /// The earliest offer to any member of a group.
    #[inline]
    fn best_offer(&mut self, group: Player) -> Option<(Player, Offer<W>)> {
        let Some(blossom) = self.nodes[group].group.blossom else {
            return self.nodes[group].member.offer.clone().map(|offer| (group, offer));
        };
        let offers = &mut self.blossoms[blossom].offers;
        while let Some(Reverse((listed, player))) = offers.peek() {
            match &self.nodes[*player].member {
                member if member.leader != group => {}
                Member { offer: Some(offer), .. } if offer.due == *listed => {
                    return Some((*player, offer.clone()));
                }
                _ => {}
            }
            offers.pop();
        }
        None
    }

    /// Schedules the earliest offer to a free group.
    pub(super) fn await_offer(&mut self, group: Player) {
        if let Some((_, offer)) = self.best_offer(group) {
            self.agenda.schedule(offer.due + &self.nodes[group].group.offset, Event::Reach(group));
        }
    }

    pub(super) fn reach(&mut self, group: Player) {
        if self.leader(group) != group || self.nodes[group].group.label != Label::Free {
            return;
        }
        let Some((player, Offer { due, edge, tree })) = self.best_offer(group) else { return };
        if due + &self.nodes[group].group.offset > *self.agenda.now() {
            return;
        }
        if !self.is_alive(tree) {
            self.gather_offers(player);
            if self.nodes[group].group.blossom.is_some() {
                self.await_offer(group);
            }
            return;
        }
        debug_assert!(self.is_tight(edge), "a living tree keeps its offers");
        if let Tie::Matched(_, mate) = self.nodes[group].group.tie {
            self.make_inner(group, tree, edge);
            self.make_outer(self.leader(mate), tree);
        } else {
            let from = self.graph.other(edge, player);
            self.nodes[group].group.tie = Tie::Matched(edge, from);
            self.flip_to_root(self.leader(from), Tie::Matched(edge, player));
            self.dissolve(&[tree]);
            self.await_offer(group);
        }
    }
}
