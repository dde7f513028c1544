//! The Hungarian method as shortest augmenting paths, on the players themselves. O(n·m·log n).
//!
//! A player that is both a row and a column has one cover for both, which halves the work. Every player of either side
//! that is single with a positive cover is a *root*. Roots first outbid each other, after Jonker and Volgenant. Each one
//! left over then searches alone, and gives up after a number of links that grows from round to round. The covers keep its
//! progress: whoever comes near later reaches it at no cost. So the last roots meet halfway, and no search crosses all.

mod bids;
mod search;
mod skills;
mod start;

use std::cmp::Reverse;

use mg_graph::internal::{IndexVec, Int};
use mg_graph::{Edge, Player};
use search::{Tree, VisitId};
pub(crate) use start::Start;

use super::{Assigned, Market};
use crate::halt::checkpoint;

/// The first budget, in players whose links are read, and its growth from round to round.
const FIRST_BUDGET: usize = 16;
const GROWTH: usize = 4;

/// Solves a market.
pub fn hungarian<W: Int>(market: Market<W>) -> Assigned<W> {
    with_rival(market, &Start::plain(market), &mut |_| None)
}

/// After each search, `rival` hears how many links the searches have read, and may answer instead.
pub(super) fn with_rival<W: Int>(
    market: Market<W>,
    start: &Start<W>,
    rival: &mut dyn FnMut(usize) -> Option<Assigned<W>>,
) -> Assigned<W> {
    let mut solver = Solver::new(market, start);
    solver.bid();
    let mut roots = solver.roots();
    // Where the strong pair with the strong, a weak player's partner is only known after theirs.
    roots.sort_by_cached_key(|&root| Reverse(solver.nodes[root].cover_x2.approximate().to_bits()));
    let mut budget = FIRST_BUDGET * market.adjacency.items().len().div_ceil(market.graph.player_count.max(1));
    while !roots.is_empty() {
        for &root in &roots {
            if solver.is_root(root) {
                checkpoint();
                solver.search(root, budget);
                if let Some(assigned) = rival(solver.links_read) {
                    return assigned;
                }
            }
        }
        roots.retain(|&root| solver.is_root(root));
        budget = budget.saturating_mul(GROWTH);
    }
    solver.finish()
}

struct Solver<'a, W> {
    market: Market<'a, W>,
    nodes: IndexVec<Player, Node<W>>,
    /// The edge to a player's mate, or to the next player of its odd cycle.
    edge: IndexVec<Player, Option<Edge>>,
    tree: Tree<W>,
    links_read: usize,
}

/// All that is read of a neighbour, so that it costs one miss of the cache.
#[derive(Clone)]
struct Node<W> {
    /// Those of an edge's ends reach twice its weight, and equal that if the edge is in use.
    cover_x2: W,
    /// `None` on an odd cycle, too.
    mate: Option<Player>,
    /// `None` between searches.
    visit: Option<VisitId>,
}

impl<'a, W: Int> Solver<'a, W> {
    fn new(market: Market<'a, W>, start: &Start<W>) -> Self {
        let nodes = start.cover_x2.map(|cover| Node { cover_x2: cover.clone(), mate: None, visit: None });
        let edge = IndexVec::filled(None, nodes.len());
        Self { market, nodes, edge, tree: Tree::new(), links_read: 0 }
    }

    fn roots(&self) -> Vec<Player> {
        self.nodes.indices().filter(|&player| self.is_root(player)).collect()
    }

    fn is_root(&self, player: Player) -> bool {
        self.edge[player].is_none() && self.nodes[player].cover_x2 > W::ZERO
    }

    #[inline]
    fn pair(&mut self, u: Player, v: Player, edge: Edge) {
        (self.nodes[u].mate, self.nodes[v].mate) = (Some(v), Some(u));
        (self.edge[u], self.edge[v]) = (Some(edge), Some(edge));
    }

    #[inline]
    fn release(&mut self, player: Player) {
        (self.nodes[player].mate, self.edge[player]) = (None, None);
    }

    /// Rows round their cover down and columns round theirs up, which still covers every whole weight.
    fn finish(self) -> Assigned<W> {
        let count = self.nodes.len();
        let mut price = self.nodes.map(|node| node.cover_x2.clone() - &node.cover_x2.half());
        let (mut choice, mut profit) = (IndexVec::filled(None, count), IndexVec::filled(W::ZERO, count));
        for &row in self.market.rows {
            (choice[row], profit[row]) = (self.edge[row], self.nodes[row].cover_x2.half());
            if !self.market.is_doubled() {
                price[row] = W::ZERO;
            }
        }
        Assigned { choice, profit, price }
    }
}
