//! A strongly connected digraph to balance, with its own numbering. Its ground keeps potential 0.

use mg_graph::index_type;
use mg_graph::internal::RBig;

use super::rough::Scale;
use crate::engines::digraph::{ArcId, Node};

index_type!(
    /// What an arc shares with its image: the cost.
    pub(super) Row
);

impl Row {
    pub(super) fn arc(self) -> ArcId {
        ArcId::new(2 * self.index())
    }
}

/// Asking for costs this way keeps all that follows the same at every width.
pub(super) type ExactCost<'a> = dyn Fn(Row) -> RBig + Sync + 'a;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Step {
    pub(super) tail: Node,
    pub(super) head: Node,
    pub(super) row: Row,
}

/// An arc seen from one end.
#[derive(Clone, Copy)]
pub(super) struct Link {
    pub(super) other: Node,
    pub(super) row: Row,
    pub(super) rough_cost: f64,
}

/// Along the arcs, or against them.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Way {
    Out,
    In,
}

impl Way {
    pub(super) fn opposite(self) -> Self {
        if self == Self::Out { Self::In } else { Self::Out }
    }
}

pub(super) struct Piece<'a> {
    pub(super) node_count: usize,
    /// Where each list of links starts, and the last ends. First come the nodes' outgoing lists. The incoming ones
    /// follow, unless the piece is its own image: a node's incoming arcs then mirror its image's outgoing ones.
    pub(super) starts: &'a [u32],
    pub(super) links: &'a [Link],
    pub(super) exact_cost: &'a ExactCost<'a>,
    pub(super) scale: Scale,
    /// The rounding error of a rough cost is relative to its size plus this.
    pub(super) blur: f64,
}

impl Piece<'_> {
    pub(super) fn nodes(&self) -> impl Iterator<Item = Node> + Clone + use<> {
        (0..self.node_count).map(Node::new)
    }

    /// Each arc once, with its tail.
    pub(super) fn arcs(&self) -> impl Iterator<Item = (Node, Link)> {
        self.nodes().flat_map(|tail| self.links(tail, Way::Out).map(move |link| (tail, link)))
    }

    /// How many arcs leave or enter a node.
    #[inline]
    pub(super) fn degree(&self, node: Node) -> u32 {
        (self.list(node, Way::Out).len() as u32).saturating_add(self.list(node, Way::In).len() as u32)
    }

    #[inline]
    fn is_mirrored(&self, way: Way) -> bool {
        (way == Way::In) & (self.starts.len() == self.node_count + 1)
    }

    /// The links as they are stored, which may be those of the node's image.
    #[inline]
    fn list(&self, node: Node, way: Way) -> &[Link] {
        let list = if self.is_mirrored(way) {
            node.image().index()
        } else {
            way as usize * self.node_count + node.index()
        };
        &self.links[self.starts[list] as usize..self.starts[list + 1] as usize]
    }

    #[inline]
    pub(super) fn links(&self, node: Node, way: Way) -> impl ExactSizeIterator<Item = Link> + Clone {
        let (links, is_mirrored) = (self.list(node, way).iter(), self.is_mirrored(way));
        links.map(move |&link| Link {
            other: if is_mirrored { link.other.image() } else { link.other },
            ..link
        })
    }
}

impl Link {
    /// The arc that it stands for in this list of a node.
    pub(super) fn step(self, node: Node, way: Way) -> Step {
        let [tail, head] = if way == Way::Out { [node, self.other] } else { [self.other, node] };
        Step { tail, head, row: self.row }
    }
}
