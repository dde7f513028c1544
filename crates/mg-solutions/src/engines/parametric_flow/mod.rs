//! The least blocking value by parametric flow.
//!
//! For a fixed `t`, the heaviest `y` is a minimum-cost flow from a row copy of each player to a column copy, and its
//! potentials are payoffs that minimise `t·x(N) + Σ z`. [`tangent_search`](super::tangent_search) finds the `t` at which
//! they meet the budget. Each flow starts from one of the two that bracket it, and a slow one is left rough as soon
//! as its payoffs rule out its `t`.
//!
//! At a whole `t` many payoffs are optimal, and most can move on their own. So each `y` is first given payoffs as near
//! the budget as such moves get. At `t = 1`, where `y` is the half-matching, that settles real networks without a flow.

mod network;

use mg_graph::internal::{Adjacency, Graph, IBig, IndexVec, Int, RBig, UBig, Width, amount};
use mg_graph::{Amount, Edge, Game, Player, with_width};
use network::Network;

use super::matchings::Matchings;
use super::tangent_search::{Aim, Bracket, Tangent};
use crate::common::evidence::Packing;
use crate::{Allocation, Control, Error};

/// The least blocking value, an imputation that has it, and the proof.
pub(crate) struct Least {
    pub(crate) total: Amount,
    pub(crate) payoffs: Allocation,
    pub(crate) packing: Packing,
}

/// Payoffs and a choice of pairs that are optimal for the same `t`, or roughly so in a tangent that names none.
struct Optimum<W> {
    payoff_x2: IndexVec<Player, W>,
    /// How much each pair takes part, out of `whole`.
    parts: IndexVec<Edge, i64>,
    /// Twice the denominator of `t`.
    whole: i64,
}

pub(crate) fn solve<W: Int>(
    game: &Game,
    graph: Graph<W>,
    Matchings { fractional, integral, .. }: &Matchings<W>,
    control: &Control,
) -> Result<Least, Error> {
    let mut parts = IndexVec::filled(0, graph.ends.len());
    let on_cycles = fractional.cycles.iter().flatten().map(|&(_, edge)| edge);
    fractional.mate.iter().flatten().copied().chain(on_cycles).for_each(|edge| parts[edge] += 1);
    let budget_x2 = integral.value(graph).twice().big();
    let cover = Optimum { payoff_x2: fractional.cover_x2.clone(), parts, whole: 2 };
    let first = cover.into_tangent(graph, &graph.adjacency(), RBig::ONE, &budget_x2);
    if first.payout == budget_x2 {
        return Ok(answer(game, &first, [&first; 2], &budget_x2));
    }
    let mut degrees = IndexVec::<Player, usize>::filled(0, graph.player_count);
    graph.ends.iter().flatten().for_each(|&end| degrees[end] += 1);
    let last_t = degrees.iter().copied().fold(2, usize::max);
    let greatest_supply = IBig::from(last_t) * (2 * graph.player_count);
    let largest = graph.weights.iter().max().map_or(IBig::ZERO, Int::big).max(greatest_supply);
    with_width!(Width::for_sums(&largest, 2 * graph.player_count), C => {
        let Tangent { t, payout, cost, point: Optimum { payoff_x2, parts, whole } } = first;
        let widen = |number: &W| C::narrow(&number.big());
        let first = Tangent { t, payout, cost, point: Optimum { payoff_x2: payoff_x2.map(widen), parts, whole } };
        search(game, game.graph_with(&graph.weights.map(widen)), first, last_t, &budget_x2, control)
    })
}

/// From `last_t` on, every pair takes part and nobody is paid.
fn search<W: Int>(
    game: &Game,
    graph: Graph<W>,
    first: Tangent<Optimum<W>>,
    last_t: usize,
    budget_x2: &IBig,
    control: &Control,
) -> Result<Least, Error> {
    let (network, adjacency) = (Network::of(graph), graph.adjacency());
    let parts = graph.weights.map(|weight| if *weight > W::ZERO { 2 } else { 0 });
    let nothing = Optimum { payoff_x2: IndexVec::filled(W::ZERO, graph.player_count), parts, whole: 2 };
    let mut bracket =
        Bracket { above: first, below: nothing.into_tangent(graph, &adjacency, last_t.into(), budget_x2) };
    let mut aim = Aim::new(graph.player_count);
    let [mut low, mut high] = [RBig::ONE, last_t.into()];
    let mut best = bracket.above.gain(&low, budget_x2).max(bracket.below.gain(&high, budget_x2));
    let mut is_straight = false;
    loop {
        let Bracket { above, below } = &bracket;
        if let Some(proof) =
            Some(below).filter(|below| below.payout == *budget_x2).or_else(|| bracket.touching())
        {
            return Ok(answer(game, proof, [above, below], budget_x2));
        }
        let t = aim.next([&low, &high], bracket.meeting());
        let eighths = (&t - &low) / (&high - &low) * RBig::from(8);
        // A rough end is a poor start, and one that is much nearer has the better flow. Otherwise the lower tangent has
        // the better payoffs, above all if they have not changed since the last `t`.
        let nearer = if above.t.is_some() != below.t.is_some() {
            if above.t.is_some() { above } else { below }
        } else if eighths < RBig::ONE || t <= bracket.meeting() && (is_straight || eighths <= RBig::from(7)) {
            above
        } else {
            below
        };
        // Any payoffs bound the gain. If they show that `t` is not the best, they also show on which side that lies.
        let mut bound = None;
        let mut rules_out = |payoff_x2: IndexVec<Player, W>| {
            bound = Some(line(graph, &payoff_x2))
                .filter(|line| aim.may_break_at(&t) && line.gain(&t, budget_x2) < best);
            bound.is_some()
        };
        let point = network.optimum(&t, &nearer.point, &mut rules_out, control)?;
        let tangent = if let Some(Tangent { payout, cost, .. }) = bound {
            Tangent { t: None, payout, cost, point }
        } else {
            let tangent = point.into_tangent(graph, &adjacency, t.clone(), budget_x2);
            best = best.max(tangent.gain(&t, budget_x2));
            tangent
        };
        if tangent.payout > *budget_x2 {
            is_straight = tangent.payout == above.payout;
        }
        let side = bracket.narrow(tangent, budget_x2);
        *if side.is_gt() { &mut low } else { &mut high } = t;
        aim.hear(side);
    }
}

/// What any payoffs pay out and leave lacking.
fn line<W: Int>(graph: Graph<W>, payoff_x2: &IndexVec<Player, W>) -> Tangent<()> {
    let lacks = graph.edges().map(|(_, [u, v], weight)| weight.twice() - &payoff_x2[u] - &payoff_x2[v]);
    let cost = lacks.filter(|lack| *lack > W::ZERO).map(|lack| lack.big()).sum();
    Tangent { t: None, payout: payoff_x2.iter().map(Int::big).sum(), cost, point: () }
}

/// Mixes the payoffs of two tangents so that they meet the budget.
fn answer<W: Int>(
    game: &Game,
    proof: &Tangent<Optimum<W>>,
    [above, below]: [&Tangent<Optimum<W>>; 2],
    budget_x2: &IBig,
) -> Least {
    let halves = game.denominator() * 2u8;
    let missing = budget_x2 - &below.payout;
    let share =
        if missing.is_zero() { RBig::ZERO } else { RBig::from(missing) / (&above.payout - &below.payout) };
    let mix = |high: IBig, low: IBig| {
        if high == low || share.is_zero() {
            low.over(&halves)
        } else {
            amount((&share * (high - &low) + low) / &halves)
        }
    };
    let ends = above.point.payoff_x2.iter().zip(below.point.payoff_x2.iter());
    let whole = UBig::from(proof.point.whole.unsigned_abs());
    let used = proof.point.parts.entries().filter(|(_, part)| **part > 0);
    Least {
        total: mix(above.cost.clone(), below.cost.clone()),
        payoffs: ends.map(|(high, low)| mix(high.big(), low.big())).collect(),
        packing: Packing::new(
            amount(proof.t.clone().expect("a proof was solved")),
            used.map(|(edge, part)| (edge, part.over(&whole))).collect(),
        ),
    }
}

impl<W: Int> Optimum<W> {
    fn into_tangent(
        mut self,
        graph: Graph<W>,
        adjacency: &Adjacency<W>,
        t: RBig,
        budget_x2: &IBig,
    ) -> Tangent<Self> {
        if t.is_int() {
            self.approach(adjacency, &t, W::narrow(&(self.payout_x2() - budget_x2)));
        }
        let full = self.parts.entries().filter(|(_, part)| **part == self.whole);
        let lack_x2 = |edge: Edge| {
            graph.ends[edge]
                .iter()
                .fold(graph.weights[edge].twice(), |lack, &end| lack - &self.payoff_x2[end])
        };
        let cost = full.map(|(edge, _)| lack_x2(edge).big()).sum();
        Tangent { t: Some(t), payout: self.payout_x2(), cost, point: self }
    }

    fn payout_x2(&self) -> IBig {
        self.payoff_x2.iter().fold(W::ZERO, |total, payoff| total + payoff).big()
    }

    /// Moves one payoff after another to take away `excess_x2`, which may be negative, as far as they stay optimal.
    ///
    /// A pair that is not full must lack nothing, and one that takes part must get nothing extra. Only a player who
    /// takes part `t` times may be paid.
    fn approach(&mut self, adjacency: &Adjacency<W>, t: &RBig, mut excess_x2: W) {
        let full_degree = t.numerator() * self.whole;
        for player in self.payoff_x2.indices() {
            let links = adjacency[player].iter();
            let parts =
                links.map(|link| (self.parts[link.edge], link.weight.twice() - &self.payoff_x2[link.to]));
            let wanted = self.payoff_x2[player].clone() - &excess_x2;
            let payoff = if excess_x2 == W::ZERO {
                return;
            } else if excess_x2 > W::ZERO {
                parts
                    .filter(|(part, _)| *part < self.whole)
                    .map(|(_, least)| least)
                    .fold(wanted.max(W::ZERO), W::max)
            } else if IBig::from(parts.clone().map(|(part, _)| part).sum::<i64>()) == full_degree {
                parts.filter(|(part, _)| *part > 0).map(|(_, most)| most).fold(wanted, W::min)
            } else {
                continue;
            };
            excess_x2 += &(payoff.clone() - &self.payoff_x2[player]);
            self.payoff_x2[player] = payoff;
        }
    }
}
