//! Where the Hungarian method may start.

use mg_graph::internal::{IndexVec, Int};
use mg_graph::{Edge, Player};

use crate::internal::bipartite::{Assigned, Market};

/// A market is lopsided if it has a spare column for this many rows.
const ROWS_PER_SPARE: usize = 100;

/// A cover, and disjoint edges that are tight under it.
pub(crate) struct Start<W> {
    pub(crate) cover_x2: IndexVec<Player, W>,
    pub(super) pairs: Vec<Edge>,
}

impl<W: Int> Start<W> {
    /// Each player has half its heaviest edge. In a lopsided market the spare columns would drag all others down from
    /// there, so the rows have the whole edge.
    pub(crate) fn plain(market: Market<W>) -> Self {
        let mut cover_x2 = heaviest_edges(market);
        let columns = market.columns();
        if columns.len() > market.rows.len() + market.rows.len() / ROWS_PER_SPARE {
            columns.into_iter().for_each(|column| cover_x2[column] = W::ZERO);
            market.rows.iter().for_each(|&row| cover_x2[row] = cover_x2[row].twice());
        }
        Self { cover_x2, pairs: Vec::new() }
    }

    /// The prices of an optimum from before some edges were added, and those of its pairs whose rows have found nothing
    /// better. No player may be both a row and a column.
    pub(crate) fn after(market: Market<W>, earlier: &Assigned<W>) -> Self {
        let mut start = Self { cover_x2: earlier.price.map(Int::twice), pairs: Vec::new() };
        for &row in market.rows {
            let gains =
                market.adjacency[row].iter().map(|link| link.weight.clone() - &earlier.price[link.to]);
            let profit = gains.fold(W::ZERO, W::max);
            start.cover_x2[row] = profit.twice();
            start.pairs.extend(earlier.choice[row].filter(|_| profit == earlier.profit[row]));
        }
        start
    }
}

pub(super) fn heaviest_edges<W: Int>(market: Market<W>) -> IndexVec<Player, W> {
    let heaviest = |player| market.adjacency[player].iter().map(|link| &link.weight).max();
    IndexVec::from_fn(market.graph.player_count, |player| heaviest(player).map_or(W::ZERO, W::clone))
}
