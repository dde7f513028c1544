//! The least blocking value by parametric flow.
//!
//! For a fixed `t`, the heaviest `y` is a minimum-cost flow from a row copy of each player to a column copy, and its
//! potentials are payoffs that minimise `t·x(N) + Σ z`. [`crate::engines::tangent_search`] finds the `t` at which they meet the budget.
//!
//! Up to `t = 1` the minimum cover is optimal, and on real networks the answer lies right there. So the first try needs
//! no flow: take money from the pairs of the half-matching, as long as no other pair starts to block.

use mg_graph::internal::{Graph, IBig, IndexVec, Int, UBig, Width, ratio};
use mg_graph::{Amount, Edge, Game, Player, with_width};
use mg_matching::HalfMatching;
use mg_matching::internal::Fractional;

use super::digraph::{Arc, ArcId, Digraph, GROUND, Node};
use super::matchings::Matchings;
use super::min_cost_flow;
use super::tangent_search::{self, Crossing, Tangent};
use crate::common::evidence::Packing;
use crate::{Allocation, Control, Error};

/// The least blocking value, an imputation that has it, and the proof.
pub(crate) fn solve<W: Int>(
    game: &Game,
    graph: Graph<W>,
    Matchings { fractional, integral, .. }: &Matchings<W>,
    control: &Control,
) -> Result<Crossing<Packing>, Error> {
    let (value, half) =
        (integral.value(graph).over(game.denominator()), HalfMatching::from_engine(game, fractional));
    let whole = half.whole_edges().iter().map(|&edge| (edge, Amount::ONE));
    let halves = half.half_edges().iter().map(|&edge| (edge, Amount::ONE / Amount::from(2)));
    let at_one = Packing::new(Amount::ONE, whole.chain(halves).collect());
    let gap_x2 = fractional.value_x2() - &integral.value(graph).twice();
    if let Some(payoffs_x2) = trim_pairs(graph, fractional, gap_x2) {
        let halves = game.denominator() * 2u8;
        let payoffs = payoffs_x2.iter().map(|payoff| payoff.over(&halves)).collect();
        return Ok(Crossing { payoffs, cost: half.value() - value, evidence: at_one });
    }
    let cover = || Tangent::new(half.cover().to_vec().into(), Amount::ZERO);
    let probe = |t: &Amount| {
        if *t == Amount::ONE {
            return Ok((cover(), at_one.clone()));
        }
        let heaviest = graph.weights.iter().max().map_or(IBig::ZERO, Int::big);
        let width = Width::for_sums(&heaviest.max(ratio(t).numerator().clone()), 2 * graph.player_count);
        with_width!(width, C => {
            let weights = graph.weights.map(|weight| C::narrow(&weight.big()));
            tangent_at(game, game.graph_with(&weights), t, control)
        })
    };
    // Breakpoints have denominators of at most 2n, so this lies before the second one.
    let (first, _) = probe(&(Amount::ONE + Amount::ONE / Amount::from(2 * graph.player_count + 1)))?;
    let (above, below) = if first.payout > value {
        let nothing: Allocation = vec![Amount::ZERO; graph.player_count].into();
        (first, Tangent::new(nothing, game.edges().map(|edge| game.weight(edge)).sum()))
    } else {
        (cover(), first)
    };
    tangent_search::cross(above, below, &value, probe)
}

/// The minimum cover less the gap, if that can be taken so that only whole edges of the half-matching block.
fn trim_pairs<W: Int>(
    graph: Graph<W>,
    fractional: &Fractional<W>,
    mut gap_x2: W,
) -> Option<IndexVec<Player, W>> {
    let mut payoffs_x2 = fractional.cover_x2.clone();
    let adjacency = graph.adjacency();
    for (player, own) in fractional.mate.entries().filter_map(|(player, edge)| Some((player, (*edge)?))) {
        let others = adjacency[player].iter().filter(|link| link.edge != own);
        let needed = others.map(|link| link.weight.twice() - &payoffs_x2[link.to]).fold(W::ZERO, W::max);
        let taken = (payoffs_x2[player].clone() - &needed).min(gap_x2.clone());
        payoffs_x2[player] -= &taken;
        gap_x2 -= &taken;
    }
    (gap_x2 == W::ZERO).then_some(payoffs_x2)
}

/// Solves the flow for one `t`, with capacities multiplied by its denominator.
fn tangent_at<C: Int>(
    game: &Game,
    graph: Graph<C>,
    t: &Amount,
    control: &Control,
) -> Result<(Tangent, Packing), Error> {
    let (degree, unit) = (C::narrow(ratio(t).numerator()), C::narrow(&ratio(t).denominator().clone().into()));
    let (row, column) = (|u: Player| Node::new(1 + 2 * u.index()), |u: Player| Node::new(2 + 2 * u.index()));
    let node_count = 1 + 2 * graph.player_count;
    let (mut supply, mut start) =
        (IndexVec::filled(C::ZERO, node_count), IndexVec::filled(C::ZERO, node_count));
    let mut arcs = IndexVec::<ArcId, Arc<C>>::default();
    for player in graph.players() {
        supply[row(player)] = degree.clone();
        arcs.push(Arc { tail: row(player), head: GROUND, cost: C::ZERO });
        arcs.push(Arc { tail: column(player), head: GROUND, cost: C::ZERO });
    }
    let first_pair_arc = arcs.len();
    let edges: Vec<Edge> = graph.edges().map(|(edge, ..)| edge).collect();
    for &edge in &edges {
        let ([u, v], weight) = (graph.ends[edge], &graph.weights[edge]);
        for (from, to) in [(u, v), (v, u)] {
            start[row(from)] = weight.clone().max(start[row(from)].clone());
            arcs.push(Arc { tail: row(from), head: column(to), cost: -weight.clone() });
        }
    }
    let capacity = |arc: ArcId| match arc.index() {
        at if at >= first_pair_arc => Some(unit.clone()),
        at => (at % 2 == 1).then(|| degree.clone()),
    };
    let flow = min_cost_flow::cheapest(&Digraph { node_count, arcs }, capacity, supply, start, control)?;

    let payoff_x2 =
        |u: Player| flow.potentials[row(u)].clone() + &(-flow.potentials[column(u)].clone()).max(C::ZERO);
    let payoffs_x2: IndexVec<Player, IBig> = graph.players().map(|player| payoff_x2(player).big()).collect();
    let lack_x2 =
        |(_, [u, v], weight): (Edge, [Player; 2], &C)| weight.twice().big() - &payoffs_x2[u] - &payoffs_x2[v];
    let lacking_x2: IBig = graph.edges().map(lack_x2).filter(|lack| *lack > IBig::ZERO).sum();
    let (halves, both_ways): (UBig, UBig) = (game.denominator() * 2u8, ratio(t).denominator() * 2u8);
    let tangent = Tangent::new(
        payoffs_x2.iter().map(|payoff| payoff.over(&halves)).collect(),
        lacking_x2.over(&halves),
    );
    let carried = flow.carried.chunks(2).skip(graph.player_count).map(|ways| ways[0].clone() + &ways[1]);
    let used = edges.into_iter().zip(carried).filter(|(_, carried)| *carried > C::ZERO);
    Ok((
        tangent,
        Packing::new(t.clone(), used.map(|(edge, carried)| (edge, carried.over(&both_ways))).collect()),
    ))
}
