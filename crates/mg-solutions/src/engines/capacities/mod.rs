//! The heaviest choice of pairs where players may have several partners: a simple b-matching.
//!
//! The [`relaxation`] is a flow, and [`rounding`] it loses something only on odd tours. While a gap remains, the best
//! [`exchange`] is made. The first that gains nothing gives the duals. A market has no halves, and so needs only the flow.

mod candidates;
mod exchange;
mod relaxation;
mod rounding;

use exchange::Exchange;
use mg_graph::internal::{Ancestry, Graph, IndexVec, Int};
use mg_graph::{Edge, Player};
use mg_matching::internal::{Integral, OddSetId};
pub(crate) use relaxation::Relaxation;

use super::matchings::Matchings;
use crate::{Control, Error, Progress};

/// Most games need one exchange that gains and one that proves. Only after these do hubs get further lanes.
const PLAIN_EXCHANGES: usize = 2;

pub(crate) struct Optimum<W> {
    pub(crate) edges: Vec<Edge>,
    pub(crate) duals: Duals<W>,
    pub(crate) relaxation: Relaxation<W>,
}

pub(crate) struct Duals<W> {
    /// For weights that are doubled. It has no mates.
    pub(crate) of_doubles: Integral<W>,
    pub(crate) stems: IndexVec<OddSetId, Option<Edge>>,
}

/// A whole choice, held against the relaxation.
struct Attempt<'a, W> {
    graph: Graph<'a, W>,
    room: &'a IndexVec<Player, u32>,
    relaxation: &'a Relaxation<W>,
    is_chosen: IndexVec<Edge, bool>,
    vacancies: IndexVec<Player, u32>,
    /// Twice what it earns less.
    gap_x2: W,
}

/// No edge of a player of capacity 0 may earn anything. `W` must be wide enough for eight times the players.
pub(crate) fn solve<W: Int>(
    graph: Graph<W>,
    capacities: &[usize],
    control: &Control,
) -> Result<Optimum<W>, Error> {
    if capacities.iter().all(|&capacity| capacity == 1) {
        return Ok(Optimum::of_matchings(graph, Matchings::of(graph, control)?));
    }
    let room = &room(graph, capacities);
    let mut relaxation = Relaxation::solve(graph, room, control)?;
    let rounded = relaxation.round(graph);
    let mut attempt = Attempt::new(graph, room, &relaxation, rounded);
    let (mut candidates, mut done, mut has_further_lanes) = (None, 0, false);
    // Ends, as at least every second exchange narrows the gap or admits candidates.
    let duals = loop {
        if attempt.gap_x2 == W::ZERO {
            break Duals::without_sets(graph, &relaxation.dual_x2);
        }
        control.report(Progress::counting("exchanging pairs", done, None))?;
        let candidates = candidates.get_or_insert_with(|| attempt.candidates());
        let (exchange, mut changed) =
            (Exchange::solve(&attempt, &candidates.is_in, has_further_lanes), attempt.is_chosen.clone());
        exchange.changes().for_each(|edge| changed[edge] ^= true);
        let next = Attempt::new(graph, room, &relaxation, changed);
        let gains = next.gap_x2 < attempt.gap_x2;
        if gains {
            attempt = next;
        } else if !has_further_lanes {
            let duals = exchange.into_duals(graph);
            if attempt.is_proven_by(&duals.of_doubles, candidates) {
                break duals;
            }
        }
        done += 1;
        has_further_lanes = gains && done >= PLAIN_EXCHANGES;
    };
    let edges = attempt.is_chosen.entries().filter(|it| *it.1).map(|it| it.0).collect();
    Ok(Optimum { edges, duals, relaxation })
}

fn nesting<W>(duals: &Integral<W>) -> Ancestry {
    Ancestry::new(duals.odd_sets.iter().map(|set| set.parent.map(OddSetId::index)))
        .expect("parents come first")
}

/// The capacities that matter. Two vacancies keep a player's dual at 0 and the player out of every blossom, as more would.
fn room<W: Int>(graph: Graph<W>, capacities: &[usize]) -> IndexVec<Player, u32> {
    let mut degrees = IndexVec::<Player, usize>::filled(0, graph.player_count);
    graph.edges().flat_map(|(_, ends, _)| ends).for_each(|end| degrees[end] += 1);
    let room = |(&degree, &capacity): (&usize, &usize)| {
        if degree == 0 { 0 } else { capacity.min(degree + 2) as u32 }
    };
    degrees.iter().zip(capacities).map(room).collect()
}

impl<'a, W: Int> Attempt<'a, W> {
    fn new(
        graph: Graph<'a, W>,
        room: &'a IndexVec<Player, u32>,
        relaxation: &'a Relaxation<W>,
        is_chosen: IndexVec<Edge, bool>,
    ) -> Self {
        let (mut vacancies, mut gap_x2) = (room.clone(), W::ZERO);
        for (edge, ends, _) in graph.edges() {
            let excess = relaxation.excess_x2(graph, edge);
            gap_x2 += &if is_chosen[edge] { -excess } else { excess }.max(W::ZERO);
            ends.into_iter().for_each(|end| vacancies[end] -= u32::from(is_chosen[edge]));
        }
        for (dual, &count) in relaxation.dual_x2.iter().zip(vacancies.iter()) {
            gap_x2 += &(W::from(count.into()) * dual);
        }
        Self { graph, room, relaxation, is_chosen, vacancies, gap_x2 }
    }
}

impl<W: Int> Duals<W> {
    fn without_sets(graph: Graph<W>, dual_x2: &IndexVec<Player, W>) -> Self {
        let of_doubles = Integral {
            dual_x4: dual_x2.map(|dual| dual.twice().twice()),
            ..Integral::empty(graph.player_count)
        };
        Self { of_doubles, stems: IndexVec::default() }
    }

    /// Each of `matched` is an edge, and the smallest sets around the two nodes that are matched for it. It is the stem of
    /// those that hold only one of them, if it leaves their players too.
    fn new(
        graph: Graph<W>,
        of_doubles: Integral<W>,
        matched: impl Iterator<Item = (Edge, [Option<OddSetId>; 2])>,
    ) -> Self {
        let Integral { innermost, odd_sets, .. } = &of_doubles;
        let forest = nesting(&of_doubles);
        let holds = |set: OddSetId, player: Player| {
            innermost[player].and_then(|inner| forest.meet(set.index(), inner.index())) == Some(set.index())
        };
        let mut stems = IndexVec::filled(None, odd_sets.len());
        for (edge, mut sets) in matched {
            while let Some(deeper) = sets[0].max(sets[1]).filter(|_| sets[0] != sets[1]) {
                let [u, v] = graph.ends[edge];
                stems[deeper] = (holds(deeper, u) != holds(deeper, v)).then_some(edge);
                sets = sets.map(|set| if set == Some(deeper) { odd_sets[deeper].parent } else { set });
            }
        }
        Self { of_doubles, stems }
    }
}

impl<W: Int> Optimum<W> {
    fn of_matchings(graph: Graph<W>, Matchings { fractional, mut integral, .. }: Matchings<W>) -> Self {
        let edges: Vec<Edge> = integral.edges(|edge| graph.ends[edge]).collect();
        let mut halves = IndexVec::filled(0, graph.ends.len());
        fractional.mate.iter().flatten().for_each(|&edge| halves[edge] = 2);
        fractional.cycles.iter().flatten().for_each(|&(_, edge)| halves[edge] = 1);
        let of_sets = integral.odd_sets.iter_mut().map(|set| &mut set.dual_x4);
        integral.dual_x4.iter_mut().chain(of_sets).for_each(|dual| *dual = dual.twice());
        let matched: Vec<_> =
            edges.iter().map(|&edge| (edge, graph.ends[edge].map(|end| integral.innermost[end]))).collect();
        let duals =
            Duals::new(graph, Integral { mate: IndexVec::default(), ..integral }, matched.into_iter());
        Self { edges, duals, relaxation: Relaxation { halves, dual_x2: fractional.cover_x2 } }
    }
}
