//! The Hungarian method as shortest augmenting paths, on the players themselves. O(n·m·log n).
//!
//! A player that is both a row and a column has one cover for both, which halves the work. Every player of either side
//! that is single with a positive cover is a *root*. Roots first outbid each other, after Jonker and Volgenant. Each one
//! left over then searches alone, and gives up after a number of links that grows from round to round. The covers keep its
//! progress: whoever comes near later reaches it at no cost. So the last roots meet halfway, and no search crosses all.

mod bids;
mod search;

use std::cmp::Reverse;

use mg_graph::internal::{IndexVec, Int};
use mg_graph::{Edge, Player};
use search::{Tree, VisitId};

use super::{Assigned, Market};

/// The first budget, in players whose links are read, and its growth from round to round.
const FIRST_BUDGET: usize = 16;
const GROWTH: usize = 4;

/// A market is lopsided if it has a spare column for this many rows.
const ROWS_PER_SPARE: usize = 100;

/// Solves a market.
pub fn hungarian<W: Int>(market: Market<W>) -> Assigned<W> {
    with_rival(market, None, &mut |_| None)
}

/// After each search, `rival` hears how many links the searches have read, and may answer instead.
pub(super) fn with_rival<W: Int>(
    market: Market<W>,
    earlier: Option<&Assigned<W>>,
    rival: &mut dyn FnMut(usize) -> Option<Assigned<W>>,
) -> Assigned<W> {
    let mut solver = Solver::new(market);
    if let Some(earlier) = earlier {
        solver.resume(earlier);
    }
    solver.bid();
    let mut roots = solver.roots();
    // Where the strong pair with the strong, a weak player's partner is only known after theirs.
    roots.sort_by_cached_key(|&root| Reverse(solver.nodes[root].cover_x2.approximate().to_bits()));
    let mut budget = FIRST_BUDGET * market.adjacency.items().len().div_ceil(market.graph.player_count.max(1));
    while !roots.is_empty() {
        for &root in &roots {
            if solver.is_root(root) {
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
    /// Each player starts at half its heaviest edge. In a lopsided market the spare columns would drag all others
    /// down from there, so the rows start with the whole edge.
    fn new(market: Market<'a, W>) -> Self {
        let (count, adjacency) = (market.graph.player_count, market.adjacency);
        let mut nodes = IndexVec::from_fn(count, |player| {
            let heaviest = adjacency[player].iter().map(|link| &link.weight).max();
            Node { cover_x2: heaviest.map_or(W::ZERO, W::clone), mate: None, visit: None }
        });
        let columns = market.columns();
        if columns.len() > market.rows.len() + market.rows.len() / ROWS_PER_SPARE {
            columns.into_iter().for_each(|column| nodes[column].cover_x2 = W::ZERO);
            market.rows.iter().for_each(|&row| nodes[row].cover_x2 = nodes[row].cover_x2.twice());
        }
        Self { market, nodes, edge: IndexVec::filled(None, count), tree: Tree::new(), links_read: 0 }
    }

    /// Takes over the prices of an earlier optimum, and those of its pairs whose rows have found nothing better.
    fn resume(&mut self, earlier: &Assigned<W>) {
        let Market { graph, adjacency, rows } = self.market;
        graph.players().for_each(|player| self.nodes[player].cover_x2 = earlier.price[player].twice());
        for &row in rows {
            let gains = adjacency[row].iter().map(|link| link.weight.clone() - &earlier.price[link.to]);
            let profit = gains.fold(W::ZERO, W::max);
            self.nodes[row].cover_x2 = profit.twice();
            if let Some(edge) = earlier.choice[row].filter(|_| profit == earlier.profit[row]) {
                self.pair(row, graph.other(edge, row), edge);
            }
        }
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
