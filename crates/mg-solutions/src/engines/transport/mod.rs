//! A graph as a transport problem: each pair is an arc from one player's row to the other's column, at minus its weight.
//!
//! ```text
//! max Σ w_e x_e   a_u ≤ x(δ(u)) ≤ b_u,  Σ x ≤ k,  0 ≤ x, and perhaps x ≤ 1
//! ```
//!
//! Each row sends b and each column takes b. What they do not trade passes the ground: freely down to a, and below that at a
//! fine which no weight repays. So there is always a flow, and it keeps to the minimums if any does.

mod dense;
mod estimate;
pub(crate) mod priced;
mod simplex;

use mg_graph::internal::{Graph, IndexVec, Int};
use mg_graph::{Edge, Player, Side};

use mg_matching::internal::Stage;
use simplex::Simplex;

use super::candidates::Candidates;
use super::digraph::{Arc, ArcId, Digraph, GROUND, Node};
use super::min_cost_flow::{Flow, Problem};
use crate::common::control::engine::chosen;
use crate::{Control, Error};

/// How many edges each player of a dense graph admits in a round. With fewer, there are more rounds.
const SHARE: usize = 24;

/// A pivot may move every node, so the simplex method takes a graph only if n² is at most this many times its edges.
const SIMPLEX_REACH: usize = 4_000;

/// With no more units for each player, paths carry whole amounts, and are quicker than pivots.
const EVEN_UNITS: usize = 16;

pub(super) fn row(player: Player) -> Node {
    Node::new(1 + 2 * player.index())
}

pub(super) fn column(player: Player) -> Node {
    Node::new(2 + 2 * player.index())
}

/// The two arcs of each edge that earns something, and then free arcs from each row to the ground and from there to each
/// column.
pub(super) fn digraph<W: Int>(graph: Graph<W>) -> Digraph<W> {
    let of_pairs = graph.edges().flat_map(|(_, [u, v], weight)| [arc([u, v], weight), arc([v, u], weight)]);
    let at_ground = graph.players().flat_map(|player| [(row(player), GROUND), (GROUND, column(player))]);
    let arcs = of_pairs.chain(at_ground.map(|(tail, head)| Arc { tail, head, cost: W::ZERO }));
    Digraph { node_count: 1 + 2 * graph.player_count, arcs: arcs.collect() }
}

fn arc<W: Int>([from, to]: [Player; 2], weight: &W) -> Arc<W> {
    Arc { tail: row(from), head: column(to), cost: -weight.clone() }
}

/// `W` must be wide enough for the fine as a weight, and hold the limits added up.
pub(crate) struct Transport<'a, W> {
    pub(crate) graph: Graph<'a, W>,
    /// With them the left is only rows and the right only columns. Without, each player is both, and each edge has two arcs.
    pub(crate) sides: Option<&'a IndexVec<Player, Side>>,
    pub(crate) most: &'a IndexVec<Player, W>,
    /// The minimums and the fine. Only with them does a pair that earns nothing trade.
    pub(crate) least: Option<(&'a IndexVec<Player, W>, W)>,
    /// Whether x ≤ 1. No player may then have room for more than 2³² pairs.
    pub(crate) is_once: bool,
    /// The number k, which must be less than the rows may send.
    pub(crate) total: Option<W>,
}

pub(crate) struct Plan<W> {
    /// What each arc of an edge carries, if anything.
    pub(crate) carried: Vec<(Edge, W)>,
    /// Twice each player's dual: the mean size of its potentials.
    pub(crate) dual_x2: IndexVec<Player, W>,
    /// The dual of k.
    pub(crate) multiplier: W,
}

/// The flow problem so far. The arcs at the ground come first, and those of pairs are added as they are admitted.
struct Working<W> {
    digraph: Digraph<W>,
    supply: IndexVec<Node, W>,
    /// Of the arcs at the ground.
    capacities: Vec<Option<W>>,
    /// Of the other arcs.
    edges: Vec<Edge>,
    flow: Flow<W>,
    simplex: Option<Simplex<W>>,
}

impl<W: Int> Transport<'_, W> {
    pub(crate) fn solve(&self, control: &Control) -> Result<Plan<W>, Error> {
        if let Some(plan) = dense::solve(self, control)? {
            return Ok(plan);
        }
        let mut working = self.without_pairs(&estimate::duals_x2(self), control);
        let mut candidates =
            Candidates { is_in: IndexVec::filled(false, self.graph.ends.len()), share: SHARE };
        // Ends, as each round admits an edge.
        for round in 0.. {
            let (dual_x2, multiplier) = self.duals(&working.flow.potentials);
            let (graph, price_x2) = (self.graph, multiplier.twice());
            let slack = |edge| {
                let [u, v] = graph.ends[edge];
                dual_x2[u].clone() + &dual_x2[v] + &price_x2 - &graph.weights[edge].twice()
            };
            // After the first round, only the edges that the duals leave uncovered are wanted.
            let most = (round > 0).then(|| W::from(-1));
            let admitted = candidates.admit(graph, slack, most, |edge| self.ways(edge).next().is_some());
            if round > 0 && admitted.is_empty() {
                break;
            }
            self.route(admitted, &mut working, control)?;
        }
        Ok(self.plan(&working))
    }

    /// Finds the cheapest flow with these further edges.
    fn route(&self, admitted: Vec<Edge>, working: &mut Working<W>, control: &Control) -> Result<(), Error> {
        self.add(admitted, working);
        let Working { digraph, supply, capacities, flow, simplex, .. } = working;
        let once = self.is_once.then(|| W::from(1));
        let capacity = &|arc: ArcId| capacities.get(arc.index()).unwrap_or(&once).clone();
        let start = Flow {
            carried: std::mem::take(&mut flow.carried),
            potentials: std::mem::take(&mut flow.potentials),
        };
        *flow = match simplex {
            Some(simplex) => simplex.cheapest(digraph, control)?,
            None => Problem { digraph, capacity, supply }.cheapest(start, control)?,
        };
        Ok(())
    }

    fn plan(&self, Working { capacities, edges, flow, .. }: &Working<W>) -> Plan<W> {
        let (dual_x2, multiplier) = self.duals(&flow.potentials);
        let carried =
            edges.iter().zip(flow.carried.iter().skip(capacities.len())).filter(|it| *it.1 > W::ZERO);
        Plan { carried: carried.map(|(&edge, amount)| (edge, amount.clone())).collect(), dual_x2, multiplier }
    }

    #[inline]
    fn is_on(&self, player: Player, side: Side) -> bool {
        self.most[player] > W::ZERO && self.sides.is_none_or(|sides| sides[player] == side)
    }

    /// The ways in which an edge may trade, each from a row to a column.
    #[inline]
    fn ways(&self, edge: Edge) -> impl Iterator<Item = [Player; 2]> {
        let ([u, v], may_trade) =
            (self.graph.ends[edge], self.least.is_some() || self.graph.weights[edge] > W::ZERO);
        let is_open = move |&[from, to]: &[Player; 2]| {
            may_trade && self.is_on(from, Side::Left) && self.most[to] > W::ZERO
        };
        [[u, v], [v, u]].into_iter().filter(is_open)
    }

    /// Where the rows leave what they do not send. Under a total it is a node that takes all beyond that.
    fn outlet(&self) -> Node {
        if self.total.is_some() { row(Player::new(self.graph.player_count)) } else { GROUND }
    }

    fn takes_pivots(&self, control: &Control) -> bool {
        let is_unlimited = !self.is_once && self.least.is_none() && chosen!(control, Flow).is_none();
        let is_dense = self.graph.player_count.saturating_pow(2) / SIMPLEX_REACH <= self.graph.ends.len();
        let units = self.most.iter().fold(W::ZERO, |sum, most| sum + most);
        let has_crumbs = units > W::from((EVEN_UNITS * self.graph.player_count) as i64);
        is_unlimited && is_dense && has_crumbs && Stage::Simplex.is_on()
    }

    fn without_pairs(&self, start_x2: &IndexVec<Player, W>, control: &Control) -> Working<W> {
        let (node_count, outlet) = (2 + 2 * self.graph.player_count, self.outlet());
        let (mut supply, mut arcs) = (IndexVec::filled(W::ZERO, node_count), Vec::new());
        let mut potentials = supply.clone();
        for (player, dual_x2) in start_x2.entries() {
            let (most, half) = (&self.most[player], dual_x2.half());
            let least =
                self.least.as_ref().map(|(all, fine)| (&all[player], fine)).filter(|it| *it.0 > W::ZERO);
            // Rounding rows down and columns up keeps a pair tight whose players have the same half.
            for (side, node, amount, potential, [tail, head]) in [
                (Side::Left, row(player), most.clone(), half.clone(), [row(player), outlet]),
                (Side::Right, column(player), -most.clone(), half - dual_x2, [GROUND, column(player)]),
            ] {
                if !self.is_on(player, side) {
                    continue;
                }
                (supply[node], potentials[node]) = (amount, potential);
                let free = least.map(|(least, _)| most.clone() - least);
                arcs.extend((free != Some(W::ZERO)).then_some((Arc { tail, head, cost: W::ZERO }, free)));
                arcs.extend(least.map(|(_, fine)| (Arc { tail, head, cost: fine.clone() }, None)));
            }
        }
        if let Some(total) = &self.total {
            supply[outlet] = self.graph.players().fold(total.clone(), |rest, it| rest - &supply[row(it)]);
            arcs.push((Arc { tail: outlet, head: GROUND, cost: W::ZERO }, None));
        }
        let (arcs, capacities): (Vec<_>, Vec<_>) = arcs.into_iter().unzip();
        let flow = Flow { carried: IndexVec::filled(W::ZERO, arcs.len()), potentials };
        let digraph = Digraph { node_count, arcs: arcs.into() };
        let simplex = self.takes_pivots(control).then(|| Simplex::new(&digraph, &supply));
        Working { digraph, supply, capacities, edges: Vec::new(), flow, simplex }
    }

    fn add(&self, admitted: Vec<Edge>, Working { digraph, edges, flow, .. }: &mut Working<W>) {
        let count = admitted.len() << usize::from(self.sides.is_none());
        digraph.arcs.reserve(count);
        flow.carried.reserve(count);
        edges.reserve_exact(count);
        for (edge, way) in admitted.into_iter().flat_map(|edge| self.ways(edge).map(move |way| (edge, way))) {
            let arc = arc(way, &self.graph.weights[edge]);
            // An arc without a limit cannot be filled, so its row must cover it.
            if !self.is_once {
                let needed = flow.potentials[arc.head].clone() - &arc.cost;
                flow.potentials[arc.tail] = needed.max(flow.potentials[arc.tail].clone());
            }
            digraph.arcs.push(arc);
            flow.carried.push(W::ZERO);
            edges.push(edge);
        }
    }

    /// Twice those of the players, and the multiplier.
    fn duals(&self, potentials: &IndexVec<Node, W>) -> (IndexVec<Player, W>, W) {
        let multiplier = potentials[self.outlet()].clone();
        let dual_x2 = |player| {
            let (of_row, of_column) =
                (potentials[row(player)].clone() - &multiplier, -potentials[column(player)].clone());
            match [Side::Left, Side::Right].map(|side| self.is_on(player, side)) {
                [true, true] => of_row + &of_column,
                [true, false] => of_row.twice(),
                [false, true] => of_column.twice(),
                [false, false] => W::ZERO,
            }
        };
        (IndexVec::from_fn(self.graph.player_count, dual_x2), multiplier)
    }
}
