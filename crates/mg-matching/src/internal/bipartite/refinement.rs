//! A market of very long weights, solved a few dozen binary digits at a time. An auction gains two digits a round.
//!
//! The weights are cut off to whole units, as fine as a machine integer allows, and solved. Each is then off by less
//! than a unit, so with k pairs at most, a row or column whose dual reaches T = 2k is matched in every exact optimum.
//! What its dual has beyond T is therefore *settled*, and is taken off its cells. That leaves the same kind of problem,
//! with weights of at most 2T + 1 units, and there is room for the next digits. Cells that fall to 0 are out for good.
//!
//! ```text
//! T = 4      weights         leading digits     duals        settled      what is left
//!          50.25  49.5         50  49          row 49       row 45        5.25  4.5
//!          50.5   49.125       50  49          row 49       row 45        5.5   4.125
//!                                            columns 1, 0
//! ```

use mg_graph::internal::{BitTest, IBig, IndexVec, Int, OwnedGraph, Width};
use mg_graph::{Edge, Player};

use super::{Assigned, Market};

/// A cell that is still in. Its column counts on from the last row, since one player may be both.
pub(crate) struct Candidate {
    pub(crate) ends: [Player; 2],
    pub(crate) edge: Edge,
    pub(crate) left: IBig,
}

/// T, in a market with this many rows.
fn margin(rows: usize) -> i64 {
    2 * rows as i64
}

/// The bits that a weight may have on one level.
fn room(player_count: usize) -> usize {
    Width::word_bits(player_count) + 64
}

/// Solves a market.
pub fn refined<W: Int>(market: Market<W>) -> Assigned<W> {
    let count = market.graph.player_count;
    let mut candidates = Vec::new();
    for &row in market.rows {
        candidates.extend(market.adjacency[row].iter().map(|link| Candidate {
            ends: [row, Player::new(count + link.to.index())],
            edge: link.edge,
            left: link.weight.big(),
        }));
    }
    let (choice, duals) = descend(2 * count, market.rows, candidates);
    let [profit, price] = [&duals[..count], &duals[count..]].map(|side| side.iter().map(W::narrow).collect());
    Assigned { choice: choice.iter().take(count).copied().collect(), profit, price }
}

/// Gives each row's edge, and the duals of the rows and then of the columns.
pub(crate) fn descend(
    count: usize,
    rows: &[Player],
    mut candidates: Vec<Candidate>,
) -> (IndexVec<Player, Option<Edge>>, Vec<IBig>) {
    let mut duals = vec![IBig::ZERO; count];
    // Ends, as each level leaves shorter weights.
    loop {
        let longest = candidates.iter().map(|it| it.left.bit_len()).max().unwrap_or(0);
        let unit = longest.saturating_sub(room(count));
        let awake = Vec::from_iter(candidates.iter().filter(|it| it.left.bit_len() > unit));
        let owned =
            OwnedGraph::new(count, awake.iter().map(|it| (it.ends, i128::narrow(&(&it.left >> unit)))));
        let graph = owned.graph();
        let level = super::fastest(Market { graph, adjacency: &graph.adjacency(), rows });
        let open = if unit == 0 { 0 } else { margin(rows.len()).into() };
        let settled = level.dual_sums().map(|dual| IBig::from((dual - open).max(0)) << unit);
        duals
            .iter_mut()
            .zip(settled.iter())
            .filter(|it| !it.1.is_zero())
            .for_each(|(dual, settled)| *dual += settled);
        if unit == 0 {
            return (level.choice.map(|own| own.map(|edge| awake[edge.index()].edge)), duals);
        }
        candidates.retain_mut(|Candidate { ends, left, .. }| {
            ends.iter().map(|&end| &settled[end]).filter(|it| !it.is_zero()).all(|settled| {
                let stays = *left > *settled;
                if stays {
                    *left -= settled;
                }
                stays
            })
        });
    }
}
