//! The heaviest fractional matching and the minimum cover.
//!
//! ```text
//! max Σ w_e y_e   y(δ(u)) ≤ 1, y ≥ 0            min Σ c_u   c_u + c_v ≥ w_uv, c ≥ 0
//! ```
//!
//! Both come from one assignment in which every player is a row and also a column (Nemhauser and Trotter's
//! duplicate, never built). A player's cover is the mean of its row's and its column's dual. The assignment is a
//! set of directed paths and cycles; every other edge of a path or an even cycle weighs as much as half of all, so
//! only odd cycles keep halves. A bipartite graph needs just one side as rows.

use mg_graph::internal::{Adjacency, Graph, IndexVec, Int, Lists, UBig};
use mg_graph::{Edge, Player, Side};

use super::Integral;
use super::bipartite::{Assigned, Market};
use crate::HalfMatching;

/// Whole edges and odd cycles of half edges, with a cover of the same weight.
#[derive(Clone, Debug)]
pub struct Fractional<W> {
    /// Each player's whole edge.
    pub mate: IndexVec<Player, Option<Edge>>,
    /// Each cycle's players in order, with the edge to the next. Their covers are all positive.
    pub cycles: Vec<Vec<(Player, Edge)>>,
    /// Twice each player's cover.
    pub cover_x2: IndexVec<Player, W>,
}

impl<W: Int> Fractional<W> {
    /// Solves any graph with one call of `assign`.
    pub fn solve(
        graph: Graph<W>,
        adjacency: &Adjacency<W>,
        assign: impl Fn(Market<W>) -> Assigned<W>,
    ) -> Self {
        Self::solve_with_sides(graph, adjacency, graph.sides().as_ref(), assign)
    }

    /// Solves the graph if it is bipartite.
    pub fn solve_bipartite(
        graph: Graph<W>,
        adjacency: &Adjacency<W>,
        assign: impl Fn(Market<W>) -> Assigned<W>,
    ) -> Option<Self> {
        Some(Self::solve_with_sides(graph, adjacency, Some(&graph.sides()?), assign))
    }

    pub(super) fn solve_with_sides(
        graph: Graph<W>,
        adjacency: &Adjacency<W>,
        side: Option<&IndexVec<Player, Side>>,
        assign: impl Fn(Market<W>) -> Assigned<W>,
    ) -> Self {
        let Some(side) = side else {
            let rows: Vec<Player> = graph.players().collect();
            let assigned = assign(Market { graph, adjacency, rows: &rows });
            return Self::untangle(graph, &assigned.choice, assigned.dual_sums());
        };
        let (left, right): (Vec<_>, Vec<_>) =
            graph.players().filter(|&u| !adjacency[u].is_empty()).partition(|&u| side[u] == Side::Left);
        let rows = if left.len() <= right.len() { left } else { right };
        let assigned = assign(Market { graph, adjacency, rows: &rows });
        Self::untangle(graph, &assigned.choice, assigned.dual_sums().map(Int::twice))
    }

    /// A proven answer from elsewhere, whose halves may also form paths and even cycles, and whose cover is any.
    pub fn of(graph: Graph<W>, denominator: &UBig, given: &HalfMatching) -> Self {
        let ends = given.halves_used().filter(|&(edge, _)| graph.weights[Edge::new(edge)] > W::ZERO);
        let halves = Vec::from_iter(ends.flat_map(|(edge, count)| vec![Edge::new(edge); count.into()]));
        let at_ends = halves.iter().enumerate().flat_map(|(at, &edge)| graph.ends[edge].map(|end| (end, at)));
        let (around, mut is_passed) = (Lists::group(graph.player_count, at_ends), vec![false; halves.len()]);
        let mut choice = IndexVec::filled(None, graph.player_count);
        for mut player in graph.players().filter(|&end| around[end].len() == 1).chain(graph.players()) {
            while let Some(&at) =
                around[player].iter().find(|&&at| !std::mem::replace(&mut is_passed[at], true))
            {
                choice[player] = Some(halves[at]);
                player = graph.other(halves[at], player);
            }
        }
        Self::untangle(
            graph,
            &choice,
            given.cover().iter().map(|it| W::rounded_x2(it, denominator)).collect(),
        )
    }

    /// Splits the directed paths and cycles of `choice` into whole edges and odd cycles.
    fn untangle(
        graph: Graph<W>,
        choice: &IndexVec<Player, Option<Edge>>,
        cover_x2: IndexVec<Player, W>,
    ) -> Self {
        let mut solved =
            Self { mate: IndexVec::filled(None, graph.player_count), cycles: Vec::new(), cover_x2 };
        let next =
            IndexVec::from_fn(graph.player_count, |u| choice[u].map(|edge| (graph.other(edge, u), edge)));
        let mut chosen = IndexVec::<Player, bool>::filled(false, graph.player_count);
        next.iter().flatten().for_each(|&(column, _)| chosen[column] = true);
        let mut left = next;
        let mut walk = Vec::new();
        // Paths start at players whom nobody chose. What is left after them is cycles.
        for start in graph.players().filter(|&u| !chosen[u]).chain(graph.players()) {
            let mut player = start;
            while let Some((following, edge)) = left[player].take() {
                walk.push((player, edge));
                player = following;
            }
            if player == start && walk.len() % 2 == 1 {
                let poorest = (0..walk.len()).min_by_key(|&at| &solved.cover_x2[walk[at].0]).unwrap_or(0);
                walk.rotate_left(poorest);
                if solved.cover_x2[walk[0].0] > W::ZERO {
                    solved.cycles.push(std::mem::take(&mut walk));
                } else {
                    // Leaving out a player whose cover is 0 costs nothing.
                    walk.remove(0);
                }
            }
            match_alternately(graph, &walk, &mut solved.mate);
            walk.clear();
        }
        solved
    }

    /// Twice the weight of the half-matching.
    pub fn value_x2(&self) -> W {
        self.cover_x2.iter().fold(W::ZERO, |total, share| total + share)
    }

    /// The matching that leaves out the first player of each odd cycle.
    pub fn rounded(&self, graph: Graph<W>) -> IndexVec<Player, Option<Edge>> {
        let mut mate = self.mate.clone();
        self.cycles.iter().for_each(|cycle| match_alternately(graph, &cycle[1..], &mut mate));
        mate
    }

    /// The same answer as a heaviest matching, if there are no halves.
    pub fn as_integral(&self) -> Option<Integral<W>> {
        self.cycles.is_empty().then(|| Integral {
            mate: self.mate.clone(),
            dual_x4: self.cover_x2.map(Int::twice),
            ..Integral::empty(self.mate.len())
        })
    }
}

fn match_alternately<W: Int>(
    graph: Graph<W>,
    walk: &[(Player, Edge)],
    mate: &mut IndexVec<Player, Option<Edge>>,
) {
    for &(_, edge) in walk.iter().step_by(2) {
        graph.ends[edge].into_iter().for_each(|end| mate[end] = Some(edge));
    }
}
