//! Cutting a graph into unconnected parts.

use mg_graph::internal::{Graph, IndexVec, Int, OwnedGraph, Partition};
use mg_graph::{Edge, Player};

use super::parallel;

/// The connected components of the edges that earn something.
pub(crate) struct Components<'a, W> {
    graph: Graph<'a, W>,
    partition: Partition<Player>,
    /// By the player that stands for a component.
    edge_counts: IndexVec<Player, usize>,
}

/// Some whole components, numbered afresh.
pub(crate) struct Part<W> {
    /// Each player's name in the whole.
    pub(crate) players: IndexVec<Player, Player>,
    /// Each edge's name in the whole.
    pub(crate) edges: IndexVec<Edge, Edge>,
    pub(crate) owned: OwnedGraph<W>,
}

impl<'a, W: Int> Components<'a, W> {
    pub(crate) fn of(graph: Graph<'a, W>) -> Self {
        let mut partition = Partition::new(graph.player_count);
        let mut edge_counts = IndexVec::<Player, usize>::filled(0, graph.player_count);
        for (_, [u, v], _) in graph.edges() {
            partition.join(u, v);
            edge_counts[u] += 1;
        }
        for player in graph.players() {
            let count = std::mem::take(&mut edge_counts[player]);
            edge_counts[partition.find(player)] += count;
        }
        Self { graph, partition, edge_counts }
    }

    /// How many edges the largest has.
    pub(crate) fn most_edges(&self) -> usize {
        self.edge_counts.iter().copied().max().unwrap_or(0)
    }

    /// Bundles components, in order, until each part has `least_edges`. Lone players are left out.
    pub(crate) fn into_parts(self, least_edges: usize) -> Vec<Part<W>> {
        let Self { graph, mut partition, edge_counts } = self;
        let mut members: Vec<(IndexVec<Player, Player>, Vec<Edge>)> = Vec::new();
        let mut part_of = IndexVec::<Player, Option<u32>>::filled(None, graph.player_count);
        let mut local: IndexVec<Player, Player> = graph.players().collect();
        let mut filled = least_edges;
        for player in graph.players() {
            let component = partition.find(player);
            if edge_counts[component] == 0 {
                continue;
            }
            let part = *part_of[component].get_or_insert_with(|| {
                if filled >= least_edges {
                    members.push((IndexVec::default(), Vec::with_capacity(edge_counts[component])));
                    filled = 0;
                }
                filled += edge_counts[component];
                members.len() as u32 - 1
            });
            (part_of[player], local[player]) = (Some(part), members[part as usize].0.push(player));
        }
        for (edge, [u, _], _) in graph.edges() {
            members[part_of[u].expect("a player with an edge has a part") as usize].1.push(edge);
        }
        let graphs = parallel::map(members.len(), |part| {
            let (players, edges) = &members[part];
            let renamed = edges
                .iter()
                .map(|&edge| (graph.ends[edge].map(|end| local[end]), graph.weights[edge].clone()));
            OwnedGraph::new(players.len(), renamed)
        });
        let part =
            |((players, edges), owned): ((_, Vec<Edge>), _)| Part { players, edges: edges.into(), owned };
        members.into_iter().zip(graphs).map(part).collect()
    }
}
