//! Digraphs whose arcs are constraints: an arc's slack is `cost + potential(tail) − potential(head)`.

use mg_graph::index_type;
use mg_graph::internal::{IndexVec, Lists};

index_type!(pub(crate) Node);
index_type!(pub(crate) ArcId);

/// The node whose potential is 0.
pub(crate) const GROUND: Node = Node::new(0);

impl Node {
    /// The node with the opposite potential, where the nodes after the ground come in such pairs.
    #[inline]
    pub(crate) fn image(self) -> Self {
        if self == GROUND { GROUND } else { Self::new(((self.index() - 1) ^ 1) + 1) }
    }
}

/// More than the error of a slack computed in floats, relative to the sizes of its terms added up.
pub(crate) const ROUNDING: f64 = 16.0 * f64::EPSILON;

#[derive(Clone, Debug)]
pub(crate) struct Arc<W> {
    pub(crate) tail: Node,
    pub(crate) head: Node,
    pub(crate) cost: W,
}

#[derive(Clone, Debug)]
pub(crate) struct Digraph<W> {
    pub(crate) node_count: usize,
    pub(crate) arcs: IndexVec<ArcId, Arc<W>>,
}

impl<W> Digraph<W> {
    pub(crate) fn nodes(&self) -> impl Iterator<Item = Node> + Clone + use<W> {
        (0..self.node_count).map(Node::new)
    }
}

/// For each node, one member of its strong component. It is Tarjan's algorithm, without recursion.
pub(crate) fn strong_components(
    node_count: usize,
    arcs: impl Iterator<Item = (Node, Node)> + Clone,
) -> IndexVec<Node, Node> {
    tarjan(&Lists::group(node_count, arcs))
}

fn tarjan(successors: &Lists<Node, Node>) -> IndexVec<Node, Node> {
    const CLOSED: u32 = u32::MAX;
    let node_count = successors.count();
    let mut component = IndexVec::from_fn(node_count, |node| node);
    // The earliest open node known to be reachable, counting from 1.
    let mut low = IndexVec::<Node, u32>::filled(0, node_count);
    let (mut open, mut path) = (Vec::new(), Vec::new());
    for start in successors.indices() {
        let mut entering = (low[start] == 0).then_some(start);
        loop {
            if let Some(node) = entering.take() {
                open.push(node);
                low[node] = open.len() as u32;
                path.push((node, open.len(), successors[node].iter()));
            }
            let Some((node, number, rest)) = path.last_mut() else { break };
            let (node, number) = (*node, *number);
            match rest.next() {
                Some(&next) if low[next] == 0 => entering = Some(next),
                Some(&next) => low[node] = low[node].min(low[next]),
                None => {
                    path.pop();
                    if low[node] as usize == number {
                        open.drain(number - 1..)
                            .for_each(|member| (component[member], low[member]) = (node, CLOSED));
                    } else if let Some(&(parent, ..)) = path.last() {
                        low[parent] = low[parent].min(low[node]);
                    }
                }
            }
        }
    }
    component
}
