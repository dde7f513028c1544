//! Solving listed cells in integers.
//!
//! A cell weighs what it gains beyond the settled duals of its row and its column. The heaviest matching of those weights is
//! the optimum, and its duals are what was not settled.

use mg_graph::internal::{IBig, Int, OwnedGraph, Width};
use mg_graph::{Edge, Player};

use super::Solved;
use super::solved::Rest;
use crate::cell::Binary;
use crate::internal::bipartite::{self, Assigned, Candidate, Market};

impl Solved {
    /// Takes the best of these cells, which are given by row, column and cost.
    pub(super) fn decide(&mut self, cells: impl Iterator<Item = (u32, u32, Binary)> + Clone) {
        let (Self { settled, ceiling, .. }, rows) = (&*self, self.pairs.len());
        let count = rows + settled.prices.len();
        // A weight is the first of these less the other two.
        let terms = cells.clone().map(|(row, column, cost)| {
            let outlay = settled.outlays.get(row as usize).filter(|it| it.is_finite());
            let ends = [row as usize, rows + column as usize].map(Player::new);
            (
                ends,
                [
                    outlay.map_or(ceiling.used, |&it| settled.exact(it)),
                    settled.exact(settled.prices[column as usize]),
                    cost,
                ],
            )
        });
        let (mut unit, mut top) = (i64::MAX, i64::MIN);
        for term in terms.clone().flat_map(|it| it.1) {
            (unit, top) =
                (unit.min(term.last_digit().unwrap_or(unit)), top.max(term.ceiling().unwrap_or(top)));
        }
        let unit = if top < unit { 0 } else { unit };
        let (chosen, prices) = if top.saturating_sub(unit) < 125 {
            let edges =
                terms.map(|(ends, [a, b, c])| (ends, (a.units(unit) - b.units(unit) - c.units(unit)).max(0)));
            match Width::for_sums(&edges.clone().fold(0, |bits, it| bits | it.1).into(), count) {
                Width::Word => in_full(heaviest(
                    rows,
                    count,
                    edges.map(|(ends, weight)| (ends, weight as i64)),
                    bipartite::fastest,
                )),
                Width::Wide => in_full(heaviest(rows, count, edges, bipartite::fastest)),
                Width::Big => refined(rows, count, edges.map(|(ends, weight)| (ends, weight.into()))),
            }
        } else {
            let weight = |[a, b, c]: [Binary; 3]| {
                let terms = [a, -b, -c].into_iter().filter(|it| it.mantissa != 0);
                terms.map(|it| it.big_units(unit)).reduce(|sum, term| sum + term).unwrap_or_default()
            };
            refined(rows, count, terms.map(|(ends, terms)| (ends, weight(terms))))
        };
        self.pairs.fill(None);
        for (row, column, cost) in cells.filter(|it| chosen[it.0 as usize] == Some(it.1)) {
            self.pairs[row as usize] = Some((column, cost));
        }
        self.rest = Rest::Known(prices, unit);
    }
}

/// Each row's column, and each column's price.
pub(super) fn heaviest<W: Int>(
    rows: usize,
    count: usize,
    edges: impl Iterator<Item = ([Player; 2], W)>,
    engine: fn(Market<W>) -> Assigned<W>,
) -> (Vec<Option<u32>>, Vec<W>) {
    let (owned, players) = (OwnedGraph::new(count, edges), Vec::from_iter((0..rows).map(Player::new)));
    let graph = owned.graph();
    let found = engine(Market { graph, adjacency: &graph.adjacency(), rows: &players });
    let column = |&row: &Player| Some((graph.ends[found.choice[row]?][1].index() - rows) as u32);
    (players.iter().map(column).collect(), found.price.iter().skip(rows).cloned().collect())
}

fn in_full<W: Int>((columns, prices): (Vec<Option<u32>>, Vec<W>)) -> (Vec<Option<u32>>, Vec<IBig>) {
    (columns, prices.iter().map(W::big).collect())
}

/// The same as [`heaviest`] for weights of any length.
fn refined(
    rows: usize,
    count: usize,
    edges: impl Iterator<Item = ([Player; 2], IBig)>,
) -> (Vec<Option<u32>>, Vec<IBig>) {
    let cells = edges.filter(|it| it.1 > IBig::ZERO);
    let candidates =
        cells.map(|(ends, left)| Candidate { ends, edge: Edge::new(ends[1].index() - rows), left });
    let players = Vec::from_iter((0..rows).map(Player::new));
    let (choice, mut duals) = bipartite::descend(count, &players, candidates.collect());
    (
        choice.iter().take(rows).map(|it| it.map(|column| column.index() as u32)).collect(),
        duals.split_off(rows),
    )
}
