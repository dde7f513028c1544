//! The network simplex method for arcs without limits, with pricing in blocks.
//!
//! Uneven supplies leave crumbs on many arcs, and each crumb costs the flow engine a shortest path. Here it costs a pivot,
//! and new arcs leave the tree as it is. The tree is strongly feasible (Cunningham), so no pivots go round in a circle: an arc
//! that carries nothing points towards the ground.

use mg_graph::internal::{IndexVec, Int};

use crate::engines::digraph::{Arc, ArcId, Digraph, GROUND, Node};
use crate::engines::min_cost_flow::Flow;
use crate::{Control, Error, Progress};

const PIVOTS_PER_REPORT: usize = 4_096;

pub(super) struct Simplex<W> {
    links: IndexVec<Node, Link<W>>,
    potentials: IndexVec<Node, W>,
    /// The nodes of the tree, each before its subtree. A subtree moves as one block, which memory does fast.
    order: Vec<Node>,
    place: IndexVec<Node, u32>,
}

/// How a node hangs in the tree.
#[derive(Clone)]
struct Link<W> {
    parent: Node,
    arc: ArcId,
    /// Whether the arc points to the parent.
    is_up: bool,
    /// How many nodes its subtree has.
    size: u32,
    carried: W,
}

impl<W: Int> Simplex<W> {
    /// The arcs must be a tree that costs nothing and carries the supplies, and any parent's arc must come after its children's.
    pub(super) fn new(tree: &Digraph<W>, supply: &IndexVec<Node, W>) -> Self {
        let link = |carried: &W| Link {
            parent: GROUND,
            arc: ArcId::new(0),
            is_up: true,
            size: 1,
            carried: carried.clone(),
        };
        let mut links = supply.map(link);
        let hung =
            |&Arc { tail, head, .. }: &Arc<W>| if tail == GROUND { [head, tail] } else { [tail, head] };
        for (arc, [child, parent]) in tree.arcs.entries().map(|(id, arc)| (id, hung(arc))) {
            let (is_up, Link { size, carried, .. }) = (tree.arcs[arc].tail == child, links[child].clone());
            links[parent].size += size;
            links[parent].carried += &carried;
            links[child] = Link { parent, arc, is_up, size, carried: if is_up { carried } else { -carried } };
        }
        let (mut order, mut place) =
            (vec![GROUND; tree.arcs.len() + 1], IndexVec::filled(0, tree.node_count));
        let mut next_free = IndexVec::<Node, u32>::filled(1, tree.node_count);
        for [child, parent] in tree.arcs.iter().rev().map(hung) {
            (place[child], next_free[child]) = (next_free[parent], next_free[parent] + 1);
            next_free[parent] += links[child].size;
            order[place[child] as usize] = child;
        }
        Self { links, potentials: IndexVec::filled(W::ZERO, tree.node_count), order, place }
    }

    /// A cheapest flow in a digraph that starts with the arcs of the last.
    pub(super) fn cheapest(&mut self, digraph: &Digraph<W>, control: &Control) -> Result<Flow<W>, Error> {
        let count = digraph.arcs.len();
        let block = count.isqrt().max(1);
        let (mut start, mut fruitless, mut pivots) = (0, 0, 0usize);
        while fruitless < count {
            let end = count.min(start + block);
            let (mut least, mut entering) = (W::ZERO, None);
            for (at, arc) in (start..end).zip(&(*digraph.arcs)[start..end]) {
                let slack = arc.cost.clone() + &self.potentials[arc.tail] - &self.potentials[arc.head];
                if slack < least {
                    (least, entering) = (slack, Some(ArcId::new(at)));
                }
            }
            fruitless += end - start;
            start = end % count;
            if let Some(arc) = entering {
                self.pivot(arc, &digraph.arcs[arc], least);
                (fruitless, pivots) = (0, pivots + 1);
                if pivots % PIVOTS_PER_REPORT == 0 {
                    control.report(Progress::at("routing flow"))?;
                }
            }
        }
        let mut carried = IndexVec::filled(W::ZERO, count);
        self.order[1..]
            .iter()
            .for_each(|&node| carried[self.links[node].arc] = self.links[node].carried.clone());
        Ok(Flow { carried, potentials: self.potentials.map(|it| it.clone() - &self.potentials[GROUND]) })
    }

    /// Sends flow down to the arc's tail, across it, and up from its head.
    fn pivot(&mut self, arc: ArcId, &Arc { tail, head, .. }: &Arc<W>, slack: W) {
        let (ends, mut at, mut leaving) = ([tail, head], [tail, head], [None::<Node>; 2]);
        while at[0] != at[1] {
            let side = usize::from(self.links[at[1]].size < self.links[at[0]].size);
            let link = &self.links[at[side]];
            // Of the arcs that run dry, the last after the apex leaves.
            let is_tighter = |known: Node| match side {
                0 => link.carried < self.links[known].carried,
                _ => link.carried <= self.links[known].carried,
            };
            if link.is_up == (side == 0) && leaving[side].is_none_or(is_tighter) {
                leaving[side] = Some(at[side]);
            }
            at[side] = link.parent;
        }
        let blocking = [1, 0].into_iter().filter_map(|side| Some((side, leaving[side]?)));
        let (cut_side, top) =
            blocking.min_by_key(|it| &self.links[it.1].carried).expect("no cycle has all arcs one way");
        let (apex, Link { size: moved, carried: amount, .. }) = (at[0], self.links[top].clone());
        for side in [0, 1] {
            let (mut node, mut is_above_cut) = (ends[side], false);
            while node != apex {
                let link = &mut self.links[node];
                if link.is_up == (side == 0) {
                    link.carried -= &amount
                } else {
                    link.carried += &amount
                }
                if side != cut_side {
                    link.size += moved;
                } else if is_above_cut {
                    link.size -= moved;
                }
                (is_above_cut, node) = (is_above_cut || node == top, link.parent);
            }
        }
        let link =
            Link { parent: ends[1 - cut_side], arc, is_up: cut_side == 0, size: moved, carried: amount };
        self.rehang(top, ends[cut_side], link, if cut_side == 0 { -slack } else { slack });
    }

    /// Hangs the subtree of `top` by this link from `node`, which is in it, and raises its potentials.
    fn rehang(&mut self, top: Node, mut node: Node, mut link: Link<W>, rise: W) {
        let (first, moved) = (self.place[top] as usize, link.size as usize);
        let anchor = self.place[link.parent] as usize + 1;
        // Each node on the way up comes next, with what it holds beside the one before.
        let (mut block, mut done) =
            (Vec::with_capacity(moved), self.place[node] as usize..self.place[node] as usize);
        loop {
            let old = std::mem::replace(&mut self.links[node], link);
            let own = self.place[node] as usize..(self.place[node] + old.size) as usize;
            block.extend_from_slice(&self.order[own.start..done.start]);
            block.extend_from_slice(&self.order[done.end..own.end]);
            if node == top {
                break;
            }
            link = Link { parent: node, is_up: !old.is_up, size: moved as u32 - old.size, ..old };
            (node, done) = (old.parent, own);
        }
        block.iter().for_each(|&node| self.potentials[node] += &rise);
        let (changed, start) = if anchor <= first {
            self.order.copy_within(anchor..first, anchor + moved);
            (anchor..first + moved, anchor)
        } else {
            self.order.copy_within(first + moved..anchor, first);
            (first..anchor, anchor - moved)
        };
        self.order[start..start + moved].copy_from_slice(&block);
        changed.for_each(|at| self.place[self.order[at]] = at as u32);
    }
}
