//! Sparsify and price: solve on each row's few best cells, add the cells that its duals do not cover, and repeat.

use mg_graph::Player;
use mg_graph::internal::{Int, OwnedGraph};

use super::Solved;
use super::scan::next_block;
use crate::internal::bipartite::{self, Assigned, Market, Start};

/// The most cells that one row adds in one round.
const CELLS_PER_ROW: usize = 10;

/// Rounds allowed before the number of cells added must start to halve.
const FREE_ROUNDS: usize = 3;

/// The optimum, unless the rounds stop converging. There must be at least one column.
pub(super) fn attempt<C: Clone, W: Int + From<C>>(cells: &[C], columns: usize) -> Option<Solved<W>> {
    let rows: Vec<Player> = (0..cells.len() / columns).map(Player::new).collect();
    let mut kept = OwnedGraph::<W>::new(rows.len() + columns, []);
    let mut solved =
        Solved { column: Vec::new(), profit: vec![W::ZERO; rows.len()], price: vec![W::ZERO; columns] };
    let mut allowed = (rows.len() * CELLS_PER_ROW) << FREE_ROUNDS;
    let (mut best, mut earlier) = (Vec::new(), None);
    // Ends, as `allowed` halves.
    loop {
        let known = kept.ends.len();
        for (row, weights) in cells.chunks(columns).enumerate() {
            uncovered(weights, &solved.price, &solved.profit[row], row, &mut best);
            for (_, column) in best.drain(..) {
                kept.ends.push([rows[row], Player::new(rows.len() + column)]);
                kept.weights.push(weights[column].clone().into());
            }
        }
        match kept.ends.len() - known {
            0 if known > 0 => return Some(solved),
            added if added == 0 || added > allowed => return None,
            _ => allowed /= 2,
        }
        solved = solve_sparse(&kept, &rows, |market| {
            let assigned =
                bipartite::fastest_from(market, earlier.as_ref().map(|it| Start::after(market, it)));
            earlier.insert(assigned).clone()
        });
    }
}

/// The optimum, by an auction of all cells.
pub(super) fn auction<C: Clone, W: Int + From<C>>(cells: &[C], columns: usize) -> Solved<W> {
    let rows: Vec<Player> = (0..cells.len() / columns).map(Player::new).collect();
    let edge = |(at, weight): (usize, &C)| {
        ([rows[at / columns], Player::new(rows.len() + at % columns)], W::from(weight.clone()))
    };
    solve_sparse(
        &OwnedGraph::new(rows.len() + columns, cells.iter().enumerate().map(edge)),
        &rows,
        bipartite::auction,
    )
}

/// The columns are the players after the rows.
pub(super) fn solve_sparse<W: Int>(
    owned: &OwnedGraph<W>,
    rows: &[Player],
    assign: impl FnOnce(Market<W>) -> Assigned<W>,
) -> Solved<W> {
    let graph = owned.graph();
    let Assigned { choice, profit, price } = assign(Market { graph, adjacency: &graph.adjacency(), rows });
    let column = rows.iter().map(|&row| Some(graph.other(choice[row]?, row).index() - rows.len())).collect();
    Solved {
        column,
        profit: profit.iter().take(rows.len()).cloned().collect(),
        price: price.into_vec().split_off(rows.len()),
    }
}

/// The cells of a row that gain most beyond its profit. Reading from `start` spreads ties over the columns.
fn uncovered<C: Clone, W: Int + From<C>>(
    weights: &[C],
    price: &[W],
    profit: &W,
    start: usize,
    best: &mut Vec<(W, usize)>,
) {
    let trim = |best: &mut Vec<(W, usize)>| {
        best.sort_by(|a, b| b.0.cmp(&a.0));
        best.truncate(CELLS_PER_ROW);
    };
    let mut least = profit.clone() + &W::from(1i64);
    for (mut next, end) in [(start, weights.len()), (0, start)] {
        while let Some(block) = next_block(&weights[..end], &price[..end], &least, next) {
            next = block.end;
            for column in block {
                let gain = W::from(weights[column].clone()) - &price[column];
                if gain >= least {
                    best.push((gain, column));
                }
                if best.len() == 2 * CELLS_PER_ROW {
                    trim(best);
                    least = best[CELLS_PER_ROW - 1].0.clone() + &W::from(1i64);
                }
            }
        }
    }
    trim(best);
}
