//! Matchings of petgraph's graphs, in their own node and edge indices.
//!
//! ```
//! use mg_matching::Objective;
//! use petgraph::graph::UnGraph;
//!
//! let mut graph = UnGraph::new_undirected();
//! let [ann, bo, cy, di] = ["ann", "bo", "cy", "di"].map(|name| graph.add_node(name));
//! graph.extend_with_edges([(ann, bo, 1.5), (bo, cy, 0.0), (cy, di, 2.0)]);
//! let best = mg_matching::petgraph::pairing(&graph, |edge| *edge.weight(), Objective::LightestOfMostPairs)?;
//! assert_eq!(best.pairs(), [[ann, bo], [cy, di]]);
//! assert_eq!(best.numbered().value().to_string(), "7/2");
//! # Ok::<(), mg_graph::Error>(())
//! ```

use ::petgraph::visit::{EdgeRef, IntoEdgeReferences, IntoNodeIdentifiers, NodeIndexable};
use mg_graph::{IntoAmount, Network};

use crate::{Objective, Pairing};

/// The best matching of a graph of any kind. Directions are ignored, and a float stands for its shortest decimal.
pub fn pairing<G, W>(
    graph: G,
    mut weight: impl FnMut(G::EdgeRef) -> W,
    objective: Objective,
) -> Result<GraphPairing<G::NodeId, G::EdgeId>, mg_graph::Error>
where
    G: IntoEdgeReferences + IntoNodeIdentifiers + NodeIndexable,
    W: IntoAmount,
{
    // The indices of a stable graph have holes, which must not count as single players.
    let nodes: Vec<_> = graph.node_identifiers().collect();
    let mut numbers = vec![nodes.len(); graph.node_bound()];
    nodes.iter().enumerate().for_each(|(number, &node)| numbers[graph.to_index(node)] = number);
    let (number, mut ids) = (|node| numbers[graph.to_index(node)], Vec::new());
    let edges = graph.edge_references().inspect(|edge| ids.push(edge.id()));
    let edges = edges.map(|edge| (number(edge.source()), number(edge.target()), weight(edge)));
    let network = Network::from_edges(nodes.len(), edges)?;
    let numbered = crate::pairing(&network, objective);
    Ok(GraphPairing {
        pairs: numbered.pairs().iter().map(|pair| pair.map(|player| nodes[player])).collect(),
        edges: numbered.edges().iter().map(|&edge| ids[edge]).collect(),
        numbered,
        network,
    })
}

/// A [`Pairing`] in a graph's own node and edge indices.
#[derive(Clone, Debug)]
pub struct GraphPairing<N, E> {
    pairs: Vec<[N; 2]>,
    edges: Vec<E>,
    numbered: Pairing,
    network: Network,
}

impl<N, E> GraphPairing<N, E> {
    /// The matched edges, in the order in which the graph lists them.
    pub fn edges(&self) -> &[E] {
        &self.edges
    }

    /// The source and the target of each of [`edges`](Self::edges).
    pub fn pairs(&self) -> &[[N; 2]] {
        &self.pairs
    }

    /// The same answer for [`network`](Self::network), with its value and its proof.
    pub fn numbered(&self) -> &Pairing {
        &self.numbered
    }

    /// The graph with its nodes and edges numbered in the order in which it lists them.
    pub fn network(&self) -> &Network {
        &self.network
    }
}
