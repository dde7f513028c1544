//! Alternating trees with blossoms, which can be ended one at a time. Paths are kept as Gabow's edge labels.

use mg_graph::Player;
use mg_graph::internal::IndexVec;

#[derive(Clone)]
pub(super) struct Trees {
    nodes: IndexVec<Player, Node>,
    /// Scratch space: rematchings still to do.
    pending: Vec<[Player; 2]>,
}

/// All but the mate means something only while the player is in a tree.
#[derive(Clone, Copy)]
struct Node {
    mate: Option<Player>,
    root: Player,
    /// The list of the tree's players, which starts at its root.
    next: Option<Player>,
    /// For a player that joined as inner: the outer player above it.
    entry: Player,
    /// For an inner player that turned outer: the edge that closed its blossom.
    bridge: Option<[Player; 2]>,
    /// Union–find whose roots are the bases of the outermost blossoms.
    towards_base: Player,
    /// How many matched edges lay above the player when it joined.
    depth: u32,
    /// For a root: how many matched pairs its tree holds.
    pairs: u32,
}

impl Node {
    fn single(player: Player) -> Self {
        Self {
            mate: None,
            root: player,
            next: None,
            entry: player,
            bridge: None,
            towards_base: player,
            depth: 0,
            pairs: 0,
        }
    }
}

impl Trees {
    pub(super) fn new(count: usize) -> Self {
        Self { nodes: IndexVec::from_fn(count, Node::single), pending: Vec::new() }
    }

    pub(super) fn plant(&mut self, root: Player) {
        self.nodes[root] = Node::single(root);
    }

    #[inline]
    pub(super) fn root(&self, player: Player) -> Player {
        self.nodes[player].root
    }

    #[inline]
    pub(super) fn mate(&self, player: Player) -> Player {
        self.nodes[player].mate.expect("only a root is single")
    }

    /// How many matched pairs a player's tree holds.
    #[inline]
    pub(super) fn size(&self, player: Player) -> u32 {
        self.nodes[self.root(player)].pairs
    }

    /// Everyone in a player's tree.
    pub(super) fn members(&self, player: Player) -> impl Iterator<Item = Player> {
        std::iter::successors(Some(self.root(player)), |&member| self.nodes[member].next)
    }

    /// Hangs a matched player and its mate below an outer player, and gives the mate.
    #[inline]
    pub(super) fn grow(&mut self, entry: Player, inner: Player) -> Player {
        let Node { root, depth, .. } = self.nodes[entry];
        let outer = self.mate(inner);
        self.nodes[root].pairs += 1;
        let rest = self.nodes[root].next.replace(inner);
        for (player, mate, next) in [(inner, outer, Some(outer)), (outer, inner, rest)] {
            self.nodes[player] =
                Node { mate: Some(mate), root, next, entry, depth: depth + 1, ..Node::single(player) };
        }
        outer
    }

    /// Matches a newcomer to a root, and hangs it with that root's whole tree below an outer player of another.
    pub(super) fn graft(&mut self, entry: Player, inner: Player, old_root: Player) {
        let Node { root, depth, .. } = self.nodes[entry];
        self.nodes[root].pairs += 1 + self.nodes[old_root].pairs;
        let rest = self.nodes[root].next.replace(inner);
        let (mate, next) = (Some(old_root), Some(old_root));
        self.nodes[inner] = Node { mate, root, next, entry, depth: depth + 1, ..Node::single(inner) };
        self.nodes[old_root].mate = Some(inner);
        let mut member = old_root;
        loop {
            let node = &mut self.nodes[member];
            (node.root, node.depth) = (root, node.depth + depth + 1);
            let Some(next) = node.next else { return node.next = rest };
            member = next;
        }
    }

    #[inline]
    pub(super) fn base(&mut self, mut player: Player) -> Player {
        while self.nodes[player].towards_base != player {
            let above = self.nodes[self.nodes[player].towards_base].towards_base;
            self.nodes[player].towards_base = above;
            player = above;
        }
        player
    }

    /// Shrinks the cycle that an edge between two outer players of one tree closes, and lists its inner players.
    #[inline]
    pub(super) fn shrink(&mut self, u: Player, v: Player, inners: &mut Vec<Player>) {
        let (mut deep, mut other) = (self.base(u), self.base(v));
        // Depths fall towards the root, so the deeper of two bases is not their common ancestor.
        while deep != other {
            if self.nodes[deep].depth < self.nodes[other].depth {
                std::mem::swap(&mut deep, &mut other);
            }
            let inner = self.mate(deep);
            let above = self.base(self.nodes[inner].entry);
            self.nodes[inner].bridge = Some([u, v]);
            (self.nodes[deep].towards_base, self.nodes[inner].towards_base) = (above, above);
            inners.push(inner);
            deep = above;
        }
    }

    /// Matches outer players of two trees, and swaps matched and unmatched edges from each to its root.
    pub(super) fn augment(&mut self, u: Player, v: Player) {
        self.pending.extend([[u, v], [v, u]]);
        while let Some([player, partner]) = self.pending.pop() {
            let left = self.nodes[player].mate.replace(partner);
            // A path ends at the root, or where it runs into a part that is swapped already.
            let Some(left) = left.filter(|&left| self.nodes[left].mate == Some(player)) else { continue };
            if let Some([a, b]) = self.nodes[player].bridge {
                self.pending.extend([[a, b], [b, a]]);
            } else {
                let entry = self.nodes[left].entry;
                self.nodes[left].mate = Some(entry);
                self.pending.push([entry, left]);
            }
        }
    }
}
