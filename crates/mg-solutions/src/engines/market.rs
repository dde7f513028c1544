//! What follows from a market's best plan: who stands in the way of more, and how far its duals can move.

use mg_graph::internal::{Graph, IndexVec, Int, Lists};
use mg_graph::{Edge, Player, Side};
use mg_matching::internal::Agenda;

use super::transport::{Plan, Transport};

/// A plan, seen from each player.
pub(crate) struct Cleared<'a, W> {
    problem: &'a Transport<'a, W>,
    sides: &'a IndexVec<Player, Side>,
    trades: IndexVec<Edge, bool>,
    pub(crate) loads: IndexVec<Player, W>,
    /// They cover the pairs of those who may trade nothing too.
    pub(crate) duals: IndexVec<Player, W>,
}

impl<'a, W: Int> Cleared<'a, W> {
    pub(crate) fn new(problem: &'a Transport<W>, sides: &'a IndexVec<Player, Side>, plan: &Plan<W>) -> Self {
        let graph = problem.graph;
        let (mut trades, mut loads) =
            (IndexVec::filled(false, graph.ends.len()), IndexVec::filled(W::ZERO, graph.player_count));
        for (edge, units) in &plan.carried {
            trades[*edge] = true;
            graph.ends[*edge].into_iter().for_each(|end| loads[end] += units);
        }
        let duals = covering(problem, plan.dual_x2.clone(), &plan.multiplier).map(Int::half);
        Self { problem, sides, trades, loads, duals }
    }

    /// Twice the duals halfway between those that are [best for](Self::best_for) each side.
    pub(crate) fn middle_x2(&self, [left, right]: &[IndexVec<Player, Option<W>>; 2]) -> IndexVec<Player, W> {
        let sum =
            |(a, b): (&Option<W>, &Option<W>)| a.clone().zip(b.as_ref()).map_or(W::ZERO, |(a, b)| a + b);
        covering(self.problem, left.iter().zip(right.iter()).map(sum).collect(), &W::ZERO)
    }

    fn has_room(&self, player: Player) -> bool {
        self.loads[player] < self.problem.most[player]
    }

    fn on(&self, side: Side) -> impl Iterator<Item = Player> + Clone {
        self.problem.graph.players().filter(move |&player| self.sides[player] == side)
    }

    /// For each player of this side the edges on which it could trade more, and for the others those on which they trade.
    fn residual(&self, side: Side) -> Lists<Player, Edge> {
        let Graph { player_count, ends, .. } = self.problem.graph;
        let is_open = move |&(end, edge): &(Player, Edge)| match self.sides[end] == side {
            true => !(self.problem.is_once && self.trades[edge]),
            false => self.trades[edge],
        };
        Lists::group(
            player_count,
            ends.entries().flat_map(|(edge, ends)| ends.map(|end| (end, edge))).filter(is_open),
        )
    }

    /// Whom alternating paths reach from these players of a side, those first.
    pub(crate) fn reached(&self, side: Side, mut players: Vec<Player>) -> Vec<Player> {
        let (residual, graph) = (self.residual(side), self.problem.graph);
        let (mut is_reached, mut done) = (IndexVec::filled(false, graph.player_count), 0);
        players.iter().for_each(|&player| is_reached[player] = true);
        while let Some(&player) = players.get(done) {
            let others = residual[player].iter().map(|&edge| graph.other(edge, player));
            players.extend(others.filter(|&other| !std::mem::replace(&mut is_reached[other], true)));
            done += 1;
        }
        players
    }

    /// If no more can be traded, the players of König's cover.
    pub(crate) fn barrier(&self) -> Vec<Player> {
        let is_full = |&side: &Side| !self.on(side).any(|player| self.has_room(player));
        if let Some(side) = [Side::Left, Side::Right].into_iter().find(is_full) {
            return self.on(side).collect();
        }
        let mut is_in = self.sides.map(|&side| side == Side::Left);
        let with_room = self.on(Side::Left).filter(|&player| self.has_room(player)).collect();
        self.reached(Side::Left, with_room).into_iter().for_each(|player| is_in[player] ^= true);
        is_in.entries().filter(|it| *it.1).map(|it| it.0).collect()
    }

    /// The optimal duals that are best for one side, by Dijkstra's algorithm on the slacks. `None` has no bound.
    ///
    /// One with room stays at 0, and nobody falls below 0. From there, each pair limits how far the next player can move.
    pub(crate) fn best_for(&self, side: Side) -> IndexVec<Player, Option<W>> {
        let (residual, graph, mut agenda) = (self.residual(side), self.problem.graph, Agenda::new(W::ZERO));
        for player in graph.players().filter(|&player| self.sides[player] != side || self.has_room(player)) {
            agenda.schedule(self.duals[player].clone(), player);
        }
        let mut best = IndexVec::<Player, _>::filled(None, graph.player_count);
        let mut limits = best.clone();
        while let Some(player) = agenda.pop() {
            if best[player].is_some() {
                continue;
            }
            let (moved, dual) = (agenda.now().clone(), self.duals[player].clone());
            best[player] = Some(if self.sides[player] == side { dual + &moved } else { dual - &moved });
            for &edge in &residual[player] {
                let other = graph.other(edge, player);
                let slack = self.duals[player].clone() + &self.duals[other] - &graph.weights[edge];
                let limit = slack.clone().max(-slack) + &moved;
                if limits[other].as_ref().is_none_or(|known| limit < *known) {
                    agenda.schedule(limits[other].insert(limit).clone(), other);
                }
            }
        }
        best
    }
}

/// Raises the duals of those who may trade nothing until they cover their pairs.
fn covering<W: Int>(
    problem: &Transport<W>,
    mut dual_x2: IndexVec<Player, W>,
    multiplier: &W,
) -> IndexVec<Player, W> {
    let (Transport { graph, most, .. }, has_idle) = (problem, problem.most.contains(&W::ZERO));
    for (&[u, v], weight) in graph.ends.iter().zip(graph.weights.iter()).take_while(|_| has_idle) {
        if let Some((idle, other)) = [(u, v), (v, u)].into_iter().find(|it| most[it.0] == W::ZERO) {
            let needed = (weight.clone() - multiplier).twice() - &dual_x2[other];
            dual_x2[idle] = needed.max(dual_x2[idle].clone());
        }
    }
    dual_x2
}
