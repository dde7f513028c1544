//! Kern and Paulusma's route for equal weights ("Matching games: the least core and the nucleolus").
//!
//! With equal weights the clusters of the least core are known beforehand: they are the odd components of the
//! Gallai–Edmonds decomposition. What remains is to make `Σ ⌊|B|/2⌋ z_B` least under the budget, which is a minimum-cost
//! flow on the digraph of slacks for each `t` that [`crate::engines::tangent_search`] tries. The rows that carry flow are then held.

use mg_graph::internal::{IndexVec, Int, OwnedGraph, UBig};
use mg_graph::{Amount, Edge, Game, Player, with_graph};
use mg_matching::internal;

use super::centre;
use super::min_cost_flow::{Flow, Problem};
use super::slacks::Face;
use super::tangent_search::{Bracket, Tangent};
use crate::{Allocation, Control, Error, Progress};

/// The weight that every edge is given. It keeps the mean of a potential and its mirror image whole.
const WEIGHT: i64 = 2;

pub(crate) fn nucleolus(game: &Game, control: &Control) -> Result<Allocation, Error> {
    control.report(Progress::at("matching"))?;
    let common = with_graph!(game, graph => internal::common_weight(graph).map(|weight| weight.over(game.denominator())));
    let scale = common.ok_or(mg_matching::Error::UnequalWeights)? / Amount::from(WEIGHT);
    let edges =
        game.edges().filter(|&edge| game.weight(edge).is_positive()).map(|edge| (game.ends(edge), WEIGHT));
    let owned = OwnedGraph::new(game.player_count(), edges);
    let graph = owned.graph();
    let (fractional, integral) = internal::solve(graph);
    let budget_x2 = 2 * integral.value(graph);
    let face = if fractional.value_x2() == budget_x2 {
        Face::core(&integral.mate, fractional.cover_x2)
    } else {
        least_core(&owned, &integral, control)?
    };
    let (allocation, _) = centre::of_face(graph, &UBig::ONE, face, Some(budget_x2), &control.metered())?;
    Ok(allocation.payoffs().iter().map(|payoff| payoff * &scale).collect())
}

fn least_core(
    owned: &OwnedGraph<i64>,
    integral: &internal::Integral<i64>,
    control: &Control,
) -> Result<Face<i64>, Error> {
    let graph = owned.graph();
    let mut inside = integral.odd_sets.map(|_| None::<Edge>);
    for (edge, [u, v], _) in graph.edges() {
        if let Some(set) = integral.innermost[u].filter(|&set| integral.innermost[v] == Some(set)) {
            inside[set] = Some(edge);
        }
    }
    let cluster = IndexVec::from_fn(graph.player_count, |u| {
        integral.innermost[u].and_then(|set| inside[set]).map_or(u, |edge| graph.ends[edge][0])
    });
    let face = |payoff_x2, held| Face {
        cluster: cluster.clone(),
        payoff_x2,
        inside: inside.iter().flatten().copied().collect(),
        held,
    };
    // Each member but the leader stands for half a pair inside its cluster, which lacks the weight less two payoffs.
    let is_follower = |player: Player| cluster[player] != player;
    let tangent = |t, point: Face<i64>| {
        let cost: i64 =
            graph.players().filter(|&u| is_follower(u)).map(|u| WEIGHT - point.payoff_x2[u]).sum();
        Tangent { t, payout: point.payoff_x2.iter().sum::<i64>().into(), cost: cost.into(), point }
    };
    let halves = || face(IndexVec::filled(WEIGHT, graph.player_count), Vec::new());
    let slacks = halves().into_slacks(graph);
    let mut bracket = Bracket {
        above: tangent(None, halves()),
        below: tangent(None, face(integral.dual_x4.map(Int::half), Vec::new())),
    };
    while bracket.touching().is_none() {
        // It is a quotient of sums of a few weights per player.
        let t = bracket.meeting();
        let (numerator, denominator) =
            (i64::narrow(t.numerator()), i64::narrow(&t.denominator().clone().into()));
        let mut supply = IndexVec::filled(0, slacks.digraph.node_count);
        for (player, &node) in slacks.plus.entries() {
            let price = numerator - if is_follower(player) { denominator } else { 0 };
            supply[node] += price;
            supply[node.image()] -= price;
        }
        let problem = Problem { digraph: &slacks.digraph, capacity: &|_| None, supply: &supply };
        let flow = problem.cheapest(Flow::none(&slacks.digraph), control)?;
        let payoff_x2 =
            slacks.plus.map(|&node| WEIGHT + (flow.potentials[node] - flow.potentials[node.image()]) / 2);
        let carrying = flow.carried.entries().filter(|(_, carried)| **carried > 0);
        let held = carrying.map(|(arc, _)| slacks.rows[arc]).collect();
        bracket.narrow(tangent(Some(t), face(payoff_x2, held)), &(2 * integral.value(graph)).into());
    }
    let is_below = bracket.below.t == Some(bracket.meeting());
    Ok(if is_below { bracket.below.point } else { bracket.above.point })
}
