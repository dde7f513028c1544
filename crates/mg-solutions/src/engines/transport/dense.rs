//! A listed market in which most pairs have an edge, as a source. Its edges are then priced like those of any matrix.

use mg_graph::internal::{Graph, IndexVec, Int};
use mg_graph::{Edge, Player, Side};
use mg_matching::internal::pricing::{Found, Gains};
use mg_matching::{Objective, PairSource};

use super::priced::Market;
use super::{Plan, Transport};
use crate::{Control, Error};

/// Smaller markets take no time either way.
const FEWEST_EDGES: usize = 4_096;

/// A market is dense if one in this many of its pairs has an edge.
const CELLS_PER_EDGE: usize = 3;

/// It is lopsided if at most one in this many players is on one side.
const LOPSIDED: usize = 8;

struct Table<'a, W> {
    graph: Graph<'a, W>,
    sides: &'a [Side],
    /// A pair's cell is the sum of these at its ends.
    offsets: IndexVec<Player, usize>,
    edges: Vec<Option<Edge>>,
    /// The weights of the same cells, and NaN where there is no edge.
    estimates: Vec<f64>,
    extremes: [i128; 2],
}

/// It gives nothing unless the problem is such a market, in machine integers and with no pair twice.
pub(super) fn solve<W: Int>(problem: &Transport<W>, control: &Control) -> Result<Option<Plan<W>>, Error> {
    let Some((sides, table)) =
        problem.sides.filter(|_| W::IS_MACHINE).and_then(|it| Some((it, Table::of(problem, it, control)?)))
    else {
        return Ok(None);
    };
    let Ok(gains) = Gains::new(&table, Objective::Heaviest, None, 0) else { return Ok(None) };
    let market = Market {
        sides: sides.clone(),
        most: problem.most.map(i128::of),
        least: problem.least.as_ref().map(|(least, fine)| (least.map(i128::of), i128::of(fine))),
        is_once: problem.is_once,
        total: problem.total.as_ref().map(i128::of),
    };
    let Found { candidates, solved } = market.solve(&gains, control)?;
    let listed = |&(candidate, amount): &(Edge, i128)| {
        (table.edges[table.cell(candidates.ends[candidate])].expect("a candidate is a pair"), W::of(&amount))
    };
    let dual_x2 = |(dual, most): (&i128, &W)| if *most == W::ZERO { W::ZERO } else { W::of(dual).twice() };
    Ok(Some(Plan {
        carried: solved.carried.iter().map(listed).collect(),
        dual_x2: solved.cover.duals.iter().zip(problem.most.iter()).map(dual_x2).collect(),
        multiplier: W::of(&solved.cover.multiplier),
    }))
}

impl<'a, W: Int> Table<'a, W> {
    fn of(problem: &Transport<'a, W>, sides: &'a [Side], control: &Control) -> Option<Self> {
        let (graph, width) = (problem.graph, sides.iter().filter(|&&side| side == Side::Right).count());
        let size = (sides.len() - width).checked_mul(width)?;
        if graph.ends.len() < FEWEST_EDGES || size / CELLS_PER_EDGE > graph.ends.len() {
            return None;
        }
        // Pivots need no sample to start from, unless a side is so small that each moves much of the tree.
        if width.min(sides.len() - width) * LOPSIDED > sides.len() && problem.takes_pivots(control) {
            return None;
        }
        let mut next = [0, 0];
        let offset = |side: &Side| {
            let (next, step) = if *side == Side::Left { (&mut next[0], width) } else { (&mut next[1], 1) };
            std::mem::replace(next, *next + step)
        };
        let (offsets, edges, estimates) =
            (sides.iter().map(offset).collect(), vec![None; size], vec![f64::NAN; size]);
        let mut table = Self { graph, sides, offsets, edges, estimates, extremes: [0; 2] };
        for (edge, &ends) in graph.ends.entries().filter(|it| problem.ways(it.0).next().is_some()) {
            let (cell, weight) = (table.cell(ends), i128::of(&graph.weights[edge]));
            table.edges[cell].replace(edge).is_none().then_some(())?;
            table.estimates[cell] = weight.approximate();
            table.extremes = [weight.min(table.extremes[0]), weight.max(table.extremes[1])];
        }
        Some(table)
    }

    #[inline]
    fn cell(&self, [u, v]: [Player; 2]) -> usize {
        self.offsets[u] + self.offsets[v]
    }
}

impl<W: Int> PairSource for Table<'_, W> {
    fn player_count(&self) -> usize {
        self.sides.len()
    }

    fn weight(&self, u: usize, v: usize) -> Option<i128> {
        Some(i128::of(&self.graph.weights[self.edges[self.cell([u, v].map(Player::new))]?]))
    }

    fn extremes(&self) -> [i128; 2] {
        self.extremes
    }

    fn sides(&self) -> Option<&[Side]> {
        Some(self.sides)
    }

    fn estimate(&self, player: usize, others: &[Player], weights: &mut [f64]) {
        let cells = &self.estimates[self.offsets[Player::new(player)]..];
        weights.iter_mut().zip(others).for_each(|(weight, &other)| *weight = cells[self.offsets[other]]);
    }
}
