//! Growing the trees one at a time, in rounds.
//!
//! Each single player grows a tree on its own, which stays in the cache, and gives up after a few links. What it has done
//! to the duals remains, and lets the next tree that comes near reach it at no cost. The budget grows from round to round,
//! and once a round would cost too much, all trees that are left grow at once.
//!
//! Where nearly everyone must be matched, a greedy start does as well as the fractional optimum. But if most players want
//! the same few partners, trees get in each other's way. That shows early, and the caller then takes the usual route.

use mg_graph::internal::{Adjacency, Graph, IndexVec, Int};
use mg_graph::{Edge, Player};

use super::quadruple;
use super::state::{Matcher, Tie};
use crate::internal::Integral;

/// The first budget, in players whose links are read, and its growth from round to round.
pub(super) const FIRST_BUDGET: usize = 6;
const GROWTH: usize = 3;

/// How often one round may read every link, and how often the whole search may.
const ROUND_PASSES: usize = 4;
const ALL_PASSES: usize = 24;

/// The rounds have failed if they leave more than one in this many players a root.
const PLAYERS_PER_ROOT: usize = 16;

/// A heaviest matching, unless this way to it proves slow. `W` need only hold 256 times any weight.
pub(crate) fn solve_in_rounds<W: Int>(graph: Graph<W>) -> Option<Integral<W>> {
    let adjacency = &graph.adjacency();
    let (mate, dual_x4) = greedy(adjacency);
    let mut matcher = Matcher::from_start(graph, adjacency, &mate, &dual_x4);
    let mut roots: Vec<Player> = graph.players().filter(|&player| matcher.is_root(player)).collect();
    let links = adjacency.items().len();
    matcher.search_in_rounds(&mut roots, FIRST_BUDGET);
    if roots.len() > 2 + graph.player_count / PLAYERS_PER_ROOT {
        return None;
    }
    roots.into_iter().for_each(|root| _ = matcher.plant(root));
    while matcher.live_trees > 0 {
        if matcher.links_read > ALL_PASSES * links {
            return None;
        }
        matcher.step();
    }
    Some(matcher.finish())
}

/// Each player starts at half its heaviest edge, lowers that as far as it can, and takes a tight edge to a single.
///
/// All duals are even, as trees meet at whole times only if their roots' duals have one parity.
pub(super) fn greedy<W: Int>(
    adjacency: &Adjacency<W>,
) -> (IndexVec<Player, Option<Edge>>, IndexVec<Player, W>) {
    let heaviest = |player| adjacency[player].iter().map(|link| &link.weight).max();
    let mut dual_x4 =
        IndexVec::from_fn(adjacency.count(), |player| heaviest(player).map_or(W::ZERO, Int::twice));
    let mut mate = IndexVec::<Player, _>::filled(None, adjacency.count());
    for player in adjacency.indices() {
        if mate[player].is_some() {
            continue;
        }
        let needs = adjacency[player].iter().map(|link| (quadruple(&link.weight) - &dual_x4[link.to], link));
        let tightest = needs.max_by_key(|(need, link)| (need.clone(), mate[link.to].is_none()));
        let Some((need, link)) = tightest else { continue };
        if need >= W::ZERO && mate[link.to].is_none() {
            (mate[player], mate[link.to]) = (Some(link.edge), Some(link.edge));
        }
        dual_x4[player] = need.max(W::ZERO);
    }
    (mate, dual_x4)
}

impl<W: Int> Matcher<'_, W> {
    pub(super) fn is_root(&self, player: Player) -> bool {
        self.nodes[self.leader(player)].group.tie == Tie::Single(player) && self.dual(player) > W::ZERO
    }

    /// Lets each root search alone for as long as that is cheap, and leaves those that are still roots.
    pub(super) fn search_in_rounds(&mut self, roots: &mut Vec<Player>, first_budget: usize) {
        let links = self.adjacency.items().len();
        let mut budget = first_budget * links.div_ceil(self.graph.player_count.max(1));
        while roots.len() > 2 && roots.len().saturating_mul(budget) <= ROUND_PASSES * links {
            for &root in roots.iter() {
                // A single scan of a hub overruns any budget.
                if self.links_read <= ALL_PASSES * links {
                    self.search_alone(root, budget);
                }
            }
            roots.retain(|&root| self.is_root(root));
            budget *= GROWTH;
        }
    }

    /// Grows one tree until it ends, or has read about `budget` links. The root's dual stays even.
    fn search_alone(&mut self, root: Player, budget: usize) {
        if !self.is_root(root) {
            return;
        }
        let limit = self.links_read + budget;
        let tree = self.plant(root);
        while self.live_trees > 0 {
            if self.links_read <= limit || self.agenda.now().is_odd() {
                self.step();
            } else {
                self.dissolve(&[tree]);
            }
        }
        self.forget_trees();
    }
}
