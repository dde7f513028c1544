//! Where the Hungarian method may start.

use mg_graph::Player;
use mg_graph::internal::{IndexVec, Int, Lists};

use crate::internal::Stage;
use crate::internal::bipartite::{Market, largest};

/// A market is lopsided if it has a spare column for this many rows.
const ROWS_PER_SPARE: usize = 100;

/// A cover.
pub(crate) struct Start<W> {
    pub(crate) cover_x2: IndexVec<Player, W>,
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
        Self { cover_x2 }
    }

    /// The same for many parts that are lopsided either way. Whoever some largest matching leaves single has nothing, and
    /// its neighbours have their whole edge (Dulmage and Mendelsohn). No player may be both a row and a column.
    pub(crate) fn from_shortages(market: Market<W>) -> Self {
        let Market { graph, adjacency, rows } = market;
        let is_square =
            2 * rows.len() == graph.player_count && graph.players().all(|u| !adjacency[u].is_empty());
        if is_square || !Stage::Shortages.is_on() {
            return Self::plain(market);
        }
        let links = rows.iter().flat_map(|&row| adjacency[row].iter().map(move |it| (row, (it.to, it.edge))));
        let (links, mut mate) = (
            Lists::<Player, _>::group(graph.player_count, links),
            IndexVec::filled(None, graph.player_count),
        );
        for (row, link) in largest((graph.player_count, graph.player_count), |row| &links[row]).entries() {
            if let &Some((column, _)) = link {
                (mate[row], mate[column]) = (Some(column), Some(row));
            }
        }
        let mut cover_x2 = heaviest_edges(market);
        let mut spare = Vec::from_iter(graph.players().filter(|&u| mate[u].is_none()));
        while let Some(u) = spare.pop() {
            cover_x2[u] = W::ZERO;
            for wanted in adjacency[u].iter().map(|link| link.to) {
                if let Some(other) = mate[wanted].take() {
                    cover_x2[wanted] = cover_x2[wanted].twice();
                    spare.push(other);
                }
            }
        }
        Self { cover_x2 }
    }
}

pub(super) fn heaviest_edges<W: Int>(market: Market<W>) -> IndexVec<Player, W> {
    let heaviest = |player| market.adjacency[player].iter().map(|link| &link.weight).max();
    IndexVec::from_fn(market.graph.player_count, |player| heaviest(player).map_or(W::ZERO, W::clone))
}
