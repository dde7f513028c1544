//! The best change to a choice, as a plain matching in a graph of O(n + m) edges.
//!
//! Each edge becomes two *ends* that are matched to each other, and each player gets *lanes*: a `take` node matched to a
//! `drop` node. To take an edge, its ends are matched to take nodes instead, and to drop one, to drop nodes. So a player
//! that takes a pair must drop one, or else match a node that stands for a vacancy. A take node that stays single opens a
//! vacancy. Weights are set so that each change costs its slack in the relaxation, and no other node can stay single.
//!
//! Two lanes allow every alternating trail that passes the player at most twice, and a better choice always has such a
//! trail. Further lanes, linked as a de Bruijn graph, let many trails pass a hub at once.
//!
//! Without those, the two lanes are twins, and the blossom algorithm moves the duals of twins alike. So if no change
//! gains, each blossom holds all of a player's lanes or none, and the take node's dual is the player's.

use mg_graph::internal::{Graph, IndexVec, Int, OwnedGraph};
use mg_graph::{Edge, Player};
use mg_matching::internal::{self, Integral};

use super::{Attempt, Duals};

/// The lanes that all of a player's edges reach.
const COMMON_LANES: usize = 2;

/// A node of the larger graph, in which it is a player.
type Node = Player;

pub(super) struct Exchange<W> {
    found: Integral<W>,
    /// Each player's first take node.
    takes: IndexVec<Player, Node>,
    /// The candidates, each with the tie between its ends.
    ties: Vec<(Edge, Edge, [Node; 2])>,
}

/// The larger graph, with a matching that is tight under its duals.
struct Builder<W> {
    graph: OwnedGraph<W>,
    mate: IndexVec<Node, Option<Edge>>,
    dual: IndexVec<Node, W>,
    /// More than all changes can gain. No node with this dual ends up single.
    ample: W,
}

/// One player's lanes, each a take node and then a drop node.
struct Lanes {
    first: Node,
    further: usize,
    /// How many nodes have been tied to the take side and to the drop side.
    tied: [usize; 2],
}

impl Lanes {
    fn node(&self, lane: usize, drops: bool) -> Node {
        Node::new(self.first.index() + 2 * lane + usize::from(drops))
    }
}

impl<W: Int> Exchange<W> {
    pub(super) fn solve(attempt: &Attempt<W>, is_in: &IndexVec<Edge, bool>, has_further_lanes: bool) -> Self {
        let Attempt { graph, relaxation, is_chosen, vacancies, gap_x2, room } = attempt;
        let mut builder = Builder::new(gap_x2.clone() + &W::from(1));
        let mut lanes = IndexVec::from_fn(graph.player_count, |player: Player| {
            let (room, spare) = (room[player] as usize, vacancies[player] as usize);
            let further = if has_further_lanes && room > COMMON_LANES { room } else { 0 };
            builder.player(&relaxation.dual_x2[player], further, spare.min(COMMON_LANES.max(further)))
        });
        let tie = |(edge, [u, v], _): (Edge, [Player; 2], _)| {
            let excess = relaxation.excess_x2(*graph, edge);
            let cost = if is_chosen[edge] { excess } else { -excess };
            let (tie, ends) = builder.edge(&cost);
            for (player, end, share) in [(u, ends[0], cost.half()), (v, ends[1], cost.clone() - &cost.half())]
            {
                builder.tie_to_lanes(end, &mut lanes[player], is_chosen[edge], &share.max(W::ZERO));
            }
            (edge, tie, ends)
        };
        let ties = graph.edges().filter(|&(edge, ..)| is_in[edge]).map(tie).collect();
        let Builder { mut graph, mate, mut dual, .. } = builder;
        graph.player_count = mate.len();
        dual.iter_mut().for_each(|dual| *dual = dual.twice().twice());
        Self { found: internal::complete(graph.graph(), &mate, &dual), takes: lanes.map(|it| it.first), ties }
    }

    /// The edges to take or drop.
    pub(super) fn changes(&self) -> impl Iterator<Item = Edge> {
        self.ties.iter().filter(|(_, tie, ends)| self.found.mate[ends[0]] != Some(*tie)).map(|it| it.0)
    }

    /// The duals of the choice, if no change gains and there were no further lanes.
    pub(super) fn into_duals(self, graph: Graph<W>) -> Duals<W> {
        let Self { found: Integral { dual_x4, innermost, odd_sets, .. }, takes, ties } = self;
        let of_players = Integral {
            mate: IndexVec::default(),
            dual_x4: takes.map(|&take| dual_x4[take].clone()),
            innermost: takes.map(|&take| innermost[take]),
            odd_sets,
        };
        Duals::new(
            graph,
            of_players,
            ties.iter().map(|&(edge, _, ends)| (edge, ends.map(|end| innermost[end]))),
        )
    }
}

impl<W: Int> Builder<W> {
    fn new(ample: W) -> Self {
        Self { graph: OwnedGraph::new(0, []), mate: IndexVec::default(), dual: IndexVec::default(), ample }
    }

    fn node(&mut self, dual: W) -> Node {
        self.mate.push(None);
        self.dual.push(dual)
    }

    fn tie(&mut self, [a, b]: [Node; 2], slack: &W) -> Edge {
        self.graph.weights.push(self.dual[a].clone() + &self.dual[b] - slack);
        self.graph.ends.push([a, b])
    }

    fn matched(&mut self, nodes: [Node; 2]) -> Edge {
        let tie = self.tie(nodes, &W::ZERO);
        nodes.into_iter().for_each(|node| self.mate[node] = Some(tie));
        tie
    }

    fn player(&mut self, dual: &W, further: usize, vacancies: usize) -> Lanes {
        let mut lanes = Lanes { first: Node::new(self.mate.len()), further, tied: [0; 2] };
        for _ in 0..COMMON_LANES + further {
            let nodes = [self.node(dual.clone()), self.node(self.ample.clone())];
            self.matched(nodes);
        }
        let common = [(0, 1), (1, 0)];
        let linked = (0..2 * further).map(|step| (step / 2, step % further)).filter(|(from, to)| from != to);
        for (from, to) in common.into_iter().chain(linked.map(|(a, b)| (COMMON_LANES + a, COMMON_LANES + b)))
        {
            self.tie([lanes.node(from, true), lanes.node(to, false)], &W::ZERO);
        }
        for _ in 0..vacancies {
            let vacancy = self.node(dual.clone());
            self.tie_to_lanes(vacancy, &mut lanes, true, &W::ZERO);
        }
        lanes
    }

    /// The ends of an edge whose change has this cost. If that is a gain, they start single.
    fn edge(&mut self, cost: &W) -> (Edge, [Node; 2]) {
        let ends = [self.node(self.ample.clone()), self.node(self.ample.clone())];
        (if *cost < W::ZERO { self.tie(ends, &-cost.clone()) } else { self.matched(ends) }, ends)
    }

    fn tie_to_lanes(&mut self, node: Node, lanes: &mut Lanes, drops: bool, slack: &W) {
        let tied = &mut lanes.tied[usize::from(drops)];
        let own = tied.checked_rem(lanes.further).map(|lane| COMMON_LANES + lane);
        *tied += 1;
        for lane in (0..COMMON_LANES).chain(own) {
            self.tie([node, lanes.node(lane, drops)], slack);
        }
    }
}
