//! The directions of the core's edges at one point, from the arcs that are tight there.
//!
//! Along an edge one set of nodes rises and its mirror image falls. The set is connected, it holds the tail of each
//! tight arc whose head it holds, and it leaves no other node loose. Sets are listed by deciding one neighbour at a
//! time. Only tight arcs matter, not bases, so each edge comes once however many rows are tied.

use std::ops::ControlFlow;

/// Nodes other than the ground, by their bits. Bits `2k` and `2k + 1` are each other's mirror images.
pub(super) type Nodes = u128;

pub(super) fn members(mut nodes: Nodes) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let first = (nodes != 0).then(|| nodes.trailing_zeros() as usize)?;
        nodes &= nodes - 1;
        Some(first)
    })
}

pub(super) fn image(nodes: Nodes) -> Nodes {
    const EVEN: Nodes = Nodes::MAX / 3;
    (nodes & EVEN) << 1 | (nodes >> 1) & EVEN
}

/// The tight arcs at a point.
pub(super) struct Cone {
    all: Nodes,
    /// The tails of the arcs into each node.
    tails: Vec<Nodes>,
    /// The other ends of each node's arcs.
    neighbours: Vec<Nodes>,
    /// The heads of the arcs from the ground, which cannot rise.
    capped: Nodes,
}

/// The nodes that `links` lead to from `start` through `within`, with `start`.
fn spread(links: &[Nodes], start: Nodes, within: Nodes) -> Nodes {
    let (mut found, mut fresh) = (start, start);
    while fresh != 0 {
        fresh = step(links, fresh) & within & !found;
        found |= fresh;
    }
    found
}

fn step(links: &[Nodes], from: Nodes) -> Nodes {
    members(from).fold(0, |found, node| found | links[node])
}

impl Cone {
    /// From the tight arcs as tail and head, where `None` is the ground. Each must come with its mirror image.
    pub(super) fn new(count: usize, tight: impl Iterator<Item = [Option<usize>; 2]>) -> Self {
        let all = (0..count).fold(0, |all, node| all | 1 << node);
        let mut cone = Self { all, tails: vec![0; count], neighbours: vec![0; count], capped: 0 };
        for ends in tight {
            match ends {
                [Some(tail), Some(head)] => {
                    cone.tails[head] |= 1 << tail;
                    cone.neighbours[head] |= 1 << tail;
                    cone.neighbours[tail] |= 1 << head;
                }
                [None, Some(head)] => cone.capped |= 1 << head,
                [_, None] => {}
            }
        }
        cone
    }

    /// Nodes that can move together either way. There are none exactly at a vertex.
    pub(super) fn free_part(&self) -> Option<Nodes> {
        members(self.loose(self.all)).next().map(|node| spread(&self.neighbours, 1 << node, self.all))
    }

    /// The nodes that the arcs within `among` tie neither to the ground nor to their own images.
    fn loose(&self, among: Nodes) -> Nodes {
        let grounded = (self.capped | image(self.capped)) & among;
        let (mut unseen, mut loose) = (among & !spread(&self.neighbours, grounded, among), 0);
        while let Some(node) = members(unseen).next() {
            let part = spread(&self.neighbours, 1 << node, among);
            loose |= if part == image(part) { 0 } else { part };
            unseen &= !part;
        }
        loose
    }

    /// Visits the rising set of each edge at a vertex.
    pub(super) fn rays<B>(&self, mut visit: impl FnMut(Nodes) -> ControlFlow<B>) -> ControlFlow<B> {
        // Each entry is a connected set that rises, and a set that does not.
        let mut open: Vec<_> =
            members(self.all).map(|first| (1 << first, ((1 << first) - 1) | self.capped)).collect();
        while let Some((seed, barred)) = open.pop() {
            let rising = spread(&self.tails, seed, self.all);
            if rising & (barred | image(rising)) != 0 {
                continue;
            }
            let rest = self.all & !rising & !image(rising);
            // A loose node has to move, so if it may not rise its image must.
            let needed = image(self.loose(rest) & barred);
            if needed & !spread(&self.neighbours, rising, rest & !barred) != 0 {
                continue;
            }
            match members(step(&self.neighbours, rising) & rest & !barred).next() {
                Some(next) => open.extend([(rising | 1 << next, barred), (rising, barred | 1 << next)]),
                None => visit(rising)?,
            }
        }
        ControlFlow::Continue(())
    }
}
