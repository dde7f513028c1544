//! The two matchings that every solution starts from, found in parallel over unconnected parts.
//!
//! The cut depends on the graph alone, so the answers do not depend on the number of threads.

use mg_graph::internal::{Graph, Int, UBig};
use mg_graph::{Edge, Game, Player};
use mg_matching::internal::{self, Fractional, Integral, OddSet, OddSetId};
use mg_matching::{HalfMatching, Matching};

use super::parallel;
use super::parts::{Components, Part};
use crate::common::control::engine::chosen;
use crate::{Control, Error, Progress};

/// Components are bundled until a part has this many edges.
const EDGES_PER_PART: usize = 4_096;

/// A part with its two matchings.
pub(crate) struct Solved<W> {
    pub(crate) part: Part<W>,
    pub(crate) fractional: Fractional<W>,
    pub(crate) integral: Integral<W>,
}

/// The heaviest half-matching and the heaviest matching of a graph.
pub(crate) struct Matchings<W> {
    pub(crate) fractional: Fractional<W>,
    pub(crate) integral: Integral<W>,
    /// Empty if the graph was solved whole.
    pub(crate) parts: Vec<Solved<W>>,
    /// That of a chosen engine, whose duals may be any fractions. `integral` then has only its mates.
    pub(crate) given: Option<Matching>,
}

impl<W: Int> Matchings<W> {
    /// By the engines that `control` has, if any.
    pub(crate) fn of_game(game: &Game, graph: Graph<W>, control: &Control) -> Result<Self, Error> {
        match by_chosen_engines(game, control)? {
            Some((whole, half)) => control.run(|| Self::given(graph, game.denominator(), whole, &half)),
            None => Self::of(graph, control),
        }
    }

    /// From proven answers. Without a matching, the half-matching is completed to one.
    pub(crate) fn given(
        graph: Graph<W>,
        denominator: &UBig,
        given: Option<Matching>,
        half: &HalfMatching,
    ) -> Self {
        let fractional = Fractional::of(graph, denominator, half);
        let integral = match &given {
            Some(matching) => {
                let mut integral = Integral::empty(graph.player_count);
                for &edge in matching.edges().iter().filter(|&&edge| graph.weights[edge] > W::ZERO) {
                    graph.ends[edge].into_iter().for_each(|end| integral.mate[end] = Some(edge));
                }
                integral
            }
            None => {
                internal::complete(graph, &fractional.rounded(graph), &fractional.cover_x2.map(Int::twice))
            }
        };
        Self { fractional, integral, parts: Vec::new(), given }
    }

    pub(crate) fn of(graph: Graph<W>, control: &Control) -> Result<Self, Error> {
        control.report(Progress::at("matching"))?;
        let edge_count = graph.ends.len();
        let components = (edge_count >= 2 * EDGES_PER_PART).then(|| Components::of(graph));
        // If one part would be most of the graph, copying it costs more than a second thread gains.
        let Some(components) = components.filter(|components| components.most_edges() <= edge_count / 4 * 3)
        else {
            let (fractional, integral) = control.run(|| internal::solve(graph))?;
            return Ok(Self { fractional, integral, parts: Vec::new(), given: None });
        };
        let parts = components.into_parts(EDGES_PER_PART);
        let found =
            parallel::try_map(parts.len(), |at| control.run(|| internal::solve(parts[at].owned.graph())))?;
        let solved = |(part, (fractional, integral))| Solved { part, fractional, integral };
        Ok(Self::join(graph.player_count, parts.into_iter().zip(found).map(solved).collect()))
    }

    /// Whether the half-matching is no heavier than the matching.
    pub(crate) fn has_core(&self, graph: Graph<W>) -> bool {
        self.fractional.value_x2() == self.integral.value(graph).twice()
    }

    fn join(player_count: usize, parts: Vec<Solved<W>>) -> Self {
        let mut integral = Integral::empty(player_count);
        let mut fractional = Fractional {
            mate: integral.mate.clone(),
            cycles: Vec::new(),
            cover_x2: integral.dual_x4.clone(),
        };
        for solved @ Solved { part, .. } in &parts {
            let earlier_sets = integral.odd_sets.len();
            let renumber = |set: Option<OddSetId>| set.map(|set| OddSetId::new(earlier_sets + set.index()));
            for (local, &player) in part.players.entries() {
                fractional.mate[player] = solved.fractional.mate[local].map(|edge| part.edges[edge]);
                fractional.cover_x2[player] = solved.fractional.cover_x2[local].clone();
                integral.mate[player] = solved.integral.mate[local].map(|edge| part.edges[edge]);
                integral.dual_x4[player] = solved.integral.dual_x4[local].clone();
                integral.innermost[player] = renumber(solved.integral.innermost[local]);
            }
            let rename = |&(player, edge): &(Player, Edge)| (part.players[player], part.edges[edge]);
            fractional
                .cycles
                .extend(solved.fractional.cycles.iter().map(|cycle| cycle.iter().map(rename).collect()));
            for set in solved.integral.odd_sets.iter() {
                integral.odd_sets.push(OddSet { parent: renumber(set.parent), dual_x4: set.dual_x4.clone() });
            }
        }
        Self { fractional, integral, parts, given: None }
    }
}

fn by_chosen_engines(
    game: &Game,
    control: &Control,
) -> Result<Option<(Option<Matching>, HalfMatching)>, Error> {
    let mut whole = None;
    if let Some(algorithm) = chosen!(control, Matching) {
        whole
            .insert(control.run(|| algorithm.solve(game))??)
            .check(game)
            .map_err(Error::blaming(algorithm.name()))?;
    }
    let half = match (chosen!(control, HalfMatching), &whole) {
        (Some(algorithm), _) => {
            let half = control.run(|| algorithm.solve(game))??;
            half.check(game).map(|()| half).map_err(Error::blaming(algorithm.name()))?
        }
        (None, Some(whole)) if whole.blossoms().is_empty() => {
            HalfMatching::new(game, whole.edges().to_vec(), Vec::new(), whole.duals().to_vec())
        }
        (None, Some(_)) => control.run(|| mg_matching::half_matching(game))?,
        (None, None) => return Ok(None),
    };
    Ok(Some((whole, half)))
}
