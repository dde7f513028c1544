//! A market in which most pairs have an edge, solved as a matrix. That spares its lists of links, which would cost more
//! than all the rest. The weights of a full market that is listed row by row are not even copied.

use std::any::Any;

use mg_graph::internal::{Graph, IndexVec, Int};
use mg_graph::{Edge, Player, Side};

use ndarray::ArrayView2;

use super::Aim;
use crate::cell::Exact;
use crate::internal::Fractional;

/// Smaller markets take no time either way.
const FEWEST_EDGES: usize = 1_024;

/// A market is dense if one in this many of its pairs has an edge.
const CELLS_PER_EDGE: usize = 3;

/// Solves the graph if its weights are a matrix as they stand, with no more rows than columns.
pub(crate) fn solve_in_place<W: Int>(graph: Graph<W>) -> Option<Fractional<W>> {
    let [first_row, _] = *graph.ends.first().filter(|_| graph.ends.len() >= FEWEST_EDGES)?;
    let columns: Vec<Player> =
        graph.ends.iter().take_while(|ends| ends[0] == first_row).map(|ends| ends[1]).collect();
    let width = columns.len();
    let is_row = |run: &[[Player; 2]]| {
        let fits =
            |all, (ends, &column): (&[Player; 2], _)| all & (ends[0] == run[0][0]) & (ends[1] == column);
        run.len() == width && run.iter().zip(&columns).fold(true, fits)
    };
    let rows: Vec<Player> =
        graph.ends.chunks(width).map(|run| is_row(run).then_some(run[0][0])).collect::<Option<_>>()?;
    let mut is_listed = IndexVec::filled(false, graph.player_count);
    if rows.len() > width || rows.iter().chain(&columns).any(|&u| std::mem::replace(&mut is_listed[u], true))
    {
        return None;
    }
    let solved = solve_matrix(graph.weights, width);
    let cell = |(row, column): (usize, &Option<usize>)| Some(Edge::new(row * width + (*column)?));
    Some(answer(graph, [&rows, &columns], &solved, solved.column.iter().enumerate().filter_map(cell)))
}

/// Solves a market with these sides if it is dense.
pub(crate) fn solve_as_copy<W: Int>(graph: Graph<W>, side: &IndexVec<Player, Side>) -> Option<Fractional<W>> {
    let (left, right): (Vec<_>, Vec<_>) = graph.players().partition(|&u| side[u] == Side::Left);
    let [rows, columns] = if left.len() <= right.len() { [left, right] } else { [right, left] };
    let (width, size) = (columns.len(), rows.len().checked_mul(columns.len())?);
    if graph.ends.len() < FEWEST_EDGES || size == 0 || size / CELLS_PER_EDGE > graph.ends.len() {
        return None;
    }
    // An edge's cell is the sum of these at its ends.
    let mut offset = IndexVec::filled(0, graph.player_count);
    rows.iter().enumerate().for_each(|(row, &player)| offset[player] = row * width);
    columns.iter().enumerate().for_each(|(column, &player)| offset[player] = column);
    let mut cells = IndexVec::filled(W::ZERO, size);
    for (_, [u, v], weight) in graph.edges() {
        let cell = &mut cells[Edge::new(offset[u] + offset[v])];
        *cell = weight.max(cell).clone();
    }
    let solved = solve_matrix(&cells, width);
    let mut partner = IndexVec::filled(None, graph.player_count);
    for (&row, column) in rows.iter().zip(&solved.column) {
        if let &Some(column) = column {
            (partner[row], partner[columns[column]]) = (Some(columns[column]), Some(row));
        }
    }
    let is_chosen = |&(edge, &[u, v]): &(Edge, &[Player; 2])| {
        partner[u] == Some(v) && graph.weights[edge] == cells[Edge::new(offset[u] + offset[v])]
    };
    Some(answer(
        graph,
        [&rows, &columns],
        &solved,
        graph.ends.entries().filter(is_chosen).map(|(edge, _)| edge),
    ))
}

/// Each row's column and dual, and each column's dual.
struct Solved<W> {
    column: Vec<Option<usize>>,
    profit: Vec<W>,
    price: Vec<W>,
}

/// The weights must be machine integers.
fn solve_matrix<W: Int>(cells: &IndexVec<Edge, W>, width: usize) -> Solved<W> {
    fn of_type<C: Exact + Int>(cells: &dyn Any, width: usize) -> Option<super::Solved> {
        let cells: &[C] = cells.downcast_ref::<IndexVec<Edge, C>>()?;
        let matrix = ArrayView2::from_shape((cells.len() / width, width), cells).ok()?;
        super::solve(&matrix, None, Aim::HIGHEST.limit(0.0)).ok()
    }
    let solved = of_type::<i64>(cells, width)
        .or_else(|| of_type::<i128>(cells, width))
        .expect("it is a machine integer");
    let duals = solved.duals().whole();
    Solved {
        column: solved.pairs.iter().map(|pair| pair.map(|it| it.0 as usize)).collect(),
        profit: duals.profits.iter().map(W::narrow).collect(),
        price: duals.prices.iter().map(W::narrow).collect(),
    }
}

fn answer<W: Int>(
    graph: Graph<W>,
    [rows, columns]: [&[Player]; 2],
    solved: &Solved<W>,
    chosen: impl Iterator<Item = Edge>,
) -> Fractional<W> {
    let mut cover_x2 = IndexVec::filled(W::ZERO, graph.player_count);
    let duals = rows.iter().zip(&solved.profit).chain(columns.iter().zip(&solved.price));
    duals.for_each(|(&player, dual)| cover_x2[player] = dual.twice());
    let mut mate = IndexVec::filled(None, graph.player_count);
    for edge in chosen.filter(|&edge| graph.weights[edge] > W::ZERO) {
        graph.ends[edge].into_iter().for_each(|end| mate[end] = Some(edge));
    }
    Fractional { mate, cycles: Vec::new(), cover_x2 }
}
