//! Splitting a digraph into parts that can be balanced on their own.

use mg_graph::internal::{IndexVec, Int, Partition, RBig};

use super::Fixed;
use crate::engines::digraph::{ArcId, Digraph, GROUND, Node, strong_components};

/// The cost of an arc of the whole. Asking for it this way keeps all that follows the same at every width.
pub(super) type ExactCost<'a> = dyn Fn(ArcId) -> RBig + Sync + 'a;

/// A strongly connected digraph on leaders, with its own numbering. Its ground keeps potential 0.
pub(super) struct Piece<'a> {
    exact_cost: &'a ExactCost<'a>,
    /// Each node's name in the whole.
    pub(super) nodes: IndexVec<Node, Node>,
    pub(super) arcs: IndexVec<ArcId, LocalArc>,
}

pub(super) struct LocalArc {
    pub(super) tail: Node,
    pub(super) head: Node,
    original: ArcId,
    pub(super) rough_cost: f64,
    /// The sizes of the terms of `rough_cost`, added up. Its rounding error is relative to this.
    pub(super) magnitude: f64,
}

impl Piece<'_> {
    pub(super) fn cost(&self, arc: ArcId) -> RBig {
        (self.exact_cost)(self.arcs[arc].original)
    }

    /// The same arcs at the same costs, each turned round.
    pub(super) fn transposed(&self) -> Self {
        let arcs = self.arcs.map(|arc| LocalArc { tail: arc.head, head: arc.tail, ..*arc });
        Self { nodes: self.nodes.clone(), arcs, ..*self }
    }

    /// Whether no sum along a path can overflow a float.
    pub(super) fn suits_floats(&self) -> bool {
        self.arcs.iter().all(|arc| arc.magnitude < 1e280)
    }
}

/// The pieces to solve, and the nodes left out as images of solved ones, each with its image.
pub(super) fn split<'a, W: Int>(
    whole: &Digraph<W>,
    fixed: &Fixed,
    exact_cost: &'a ExactCost<'a>,
    mirror: Option<&IndexVec<Node, Node>>,
) -> (Vec<Piece<'a>>, Vec<(Node, Node)>) {
    let count = whole.node_count;
    let between_leaders =
        whole.arcs.entries().map(|(id, arc)| (id, fixed.leader[arc.tail], fixed.leader[arc.head]));
    let strong = strong_components(count, between_leaders.clone().map(|(_, tail, head)| (tail, head)));
    let live = between_leaders.filter(|&(_, tail, head)| tail != head && strong[tail] == strong[head]);
    let mut parts = Partition::new(count);
    for (_, tail, head) in live.clone().filter(|&(_, tail, head)| tail != GROUND && head != GROUND) {
        parts.join(tail, head);
    }
    let part = IndexVec::from_fn(count, |node| parts.find(fixed.leader[node]));
    let image_solved =
        |node: Node| mirror.map(|mirror| mirror[node]).filter(|&image| part[image] < part[node]);

    let mut pieces: Vec<Piece> = Vec::new();
    let mut piece_of = IndexVec::<Node, Option<usize>>::filled(None, count);
    let mut local = IndexVec::filled(GROUND, count);
    for node in
        whole.nodes().skip(1).filter(|&node| fixed.leader[node] == node && image_solved(node).is_none())
    {
        let at = *piece_of[part[node]].get_or_insert_with(|| {
            let nodes = if strong[node] == strong[GROUND] { vec![GROUND] } else { Vec::new() };
            pieces.push(Piece { exact_cost, nodes: nodes.into(), arcs: IndexVec::default() });
            pieces.len() - 1
        });
        local[node] = pieces[at].nodes.push(node);
    }
    let rough_offset = fixed.offset.map(|offset| offset.to_f64().value());
    for (original, tail, head) in live {
        let Some(at) = piece_of[part[tail.max(head)]] else { continue };
        let arc = &whole.arcs[original];
        let (cost, above, below) = (arc.cost.approximate(), rough_offset[arc.tail], rough_offset[arc.head]);
        let magnitude = cost.abs() + above.abs() + below.abs();
        let (tail, head) = (local[tail], local[head]);
        pieces[at].arcs.push(LocalArc { tail, head, original, rough_cost: cost + above - below, magnitude });
    }
    (pieces, whole.nodes().filter_map(|node| Some((node, image_solved(node)?))).collect())
}
