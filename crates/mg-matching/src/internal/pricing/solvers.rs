//! The solvers of candidates that need no flow.

use mg_graph::internal::{Graph, IndexVec, Int, Width};
use mg_graph::{Edge, Network};

use super::{Cover, Gains, Level, Solved, Solver};
use crate::internal::blossom::Paused;
use crate::{Objective, Proof, pairing};

/// For one partner each.
pub fn matcher<'a, E: 'a>(gains: &Gains, level: Level) -> Solver<'a, E> {
    if let Some(count) = gains.objective.count() {
        return afresh(Some(count), &level, |network, objective| {
            let best = pairing(network, objective);
            Ok((best.edges().to_vec(), best.proof().clone()))
        });
    }
    // Where nearly everyone pairs with a neighbour, a greedy start does well, and it adds no gains up.
    let is_greedy = gains.source.points().is_some() && gains.objective == Objective::LightestOfMostPairs;
    match Width::for_sums(&gains.largest.into(), if is_greedy { 0 } else { level.players.len() }) {
        Width::Word => resuming::<i64, E>(is_greedy),
        _ => resuming::<i128, E>(is_greedy),
    }
}

fn resuming<'a, W: Int, E>(is_greedy: bool) -> Solver<'a, E> {
    let (mut weights, mut paused) = (Vec::<W>::new(), None);
    Box::new(move |Graph { player_count, ends, weights: gains }| {
        let known = weights.len();
        weights.extend((**gains)[known..].iter().map(W::of));
        let all = IndexVec::from(std::mem::take(&mut weights));
        let graph = Graph { player_count, ends, weights: &all };
        let (integral, state) = Paused::solve(paused.take(), graph, known, is_greedy);
        (weights, paused) = (all.into_vec(), Some(state));
        let carried = integral.edges(|edge| ends[edge]).map(|edge| (edge, 1)).collect();
        Ok(Solved { carried, cover: Cover::of_integral(integral) })
    })
}

/// From a function that gives the best edges of a network and their proof, and starts again each time.
pub fn afresh<'a, E>(
    count: Option<usize>,
    level: &Level,
    best: impl Fn(&Network, Objective) -> Result<(Vec<usize>, Proof), E> + 'a,
) -> Solver<'a, E> {
    let count = count
        .map(|it| (it as u128 * level.players.len() as u128 / level.delegates.len().max(1) as u128) as usize);
    Box::new(move |graph| {
        let network = &Network::of_graph(graph);
        let counted = count.map(|count| best(network, Objective::HeaviestOf(count))).transpose()?;
        // If the candidates have no room for the count, the shift shows which other pairs could make some.
        let (edges, proof) = match counted.filter(|it| Some(it.0.len()) == count) {
            Some(found) => found,
            None => best(network, Objective::Heaviest)?,
        };
        let carried = edges.into_iter().map(|edge| (Edge::new(edge), 1)).collect();
        Ok(Solved { carried, cover: Cover::of_proof(&proof) })
    })
}
