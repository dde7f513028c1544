//! The last balancing: arcs with slack up to the level stay as they are, and the other carriers are held at the level.

use mg_graph::internal::{IndexVec, Int, Lists, Partition, RBig};

use super::flows::Carriers;
use super::point::{Point, image};
use crate::engines::balance::{Fixed, Potentials, balance};
use crate::engines::digraph::{Arc, ArcId, Node};
use crate::{Control, Error};

/// Gives nothing if the result shows the flow not to be a cheapest one.
pub(super) fn balanced<W: Int>(
    free: &Point<W>,
    level: &RBig,
    carriers: &Carriers,
    control: &Control,
) -> Result<Option<Potentials>, Error> {
    let (digraph, before) = (free.digraph, free.against(level));
    let mut tied = Partition::new(digraph.node_count);
    let mut is_low = IndexVec::<ArcId, bool>::filled(false, digraph.arcs.len());
    for arc in free.rows().filter(|&row| before(row).is_le()).flat_map(|row| [row, image(row)]) {
        tied.join(digraph.arcs[arc].tail, digraph.arcs[arc].head);
        is_low[arc] = true;
    }
    let mut forced: Vec<ArcId> =
        carriers.iter().map(|&(arc, _)| arc.min(image(arc))).filter(|&row| !is_low[row]).collect();
    forced.dedup();
    let block = IndexVec::from_fn(digraph.node_count, |node| tied.find(node));
    let fixed = hold(free, &block, &forced, level);
    let point = Point::new(digraph, balance(digraph, Some(fixed), control)?);
    let after = point.against(level);
    debug_assert!(free.rows().all(|row| !is_low[row] || point.slack(row) == free.slack(row)));
    let is_proven =
        point.exact.entries().all(|(node, own)| node.image() < node || -own == point.exact[node.image()])
            && free.rows().all(|row| is_low[row] || after(row).is_ge())
            && forced.iter().all(|&row| after(row).is_eq());
    drop(after);
    Ok(is_proven.then_some(point.exact))
}

/// Moves each block of nodes as a whole, so that a spanning forest of the forced arcs and their images is at the level.
fn hold<W: Int>(free: &Point<W>, block: &IndexVec<Node, Node>, forced: &[ArcId], level: &RBig) -> Fixed {
    let digraph = free.digraph;
    let arcs = forced.iter().flat_map(|&row| [row, image(row)]);
    let ends = arcs.flat_map(|id| [digraph.arcs[id].tail, digraph.arcs[id].head].map(|end| (block[end], id)));
    let touching = Lists::group(digraph.node_count, ends);
    // For each block, its leader, and what turns the potentials of its nodes into offsets.
    let mut placed = IndexVec::<Node, Option<(Node, RBig)>>::filled(None, digraph.node_count);
    let mut open = Vec::new();
    for leader in digraph.nodes() {
        if placed[block[leader]].is_none() {
            placed[block[leader]] = Some((leader, -&free.exact[leader]));
            open.push((block[leader], -&free.exact[leader]));
        }
        while let Some((own, shift)) = open.pop() {
            for &id in &touching[own] {
                let Arc { tail, head, .. } = digraph.arcs[id];
                let other = if block[tail] == own { block[head] } else { block[tail] };
                if placed[other].is_none() {
                    let spare = free.slack(id) - level;
                    let shift = if block[tail] == own { &shift + spare } else { &shift - spare };
                    placed[other] = Some((leader, shift.clone()));
                    open.push((other, shift));
                }
            }
        }
    }
    let of = |node: Node| placed[block[node]].as_ref().expect("every block was reached");
    Fixed {
        leader: digraph.nodes().map(|node| of(node).0).collect(),
        offset: digraph.nodes().map(|node| &free.exact[node] + &of(node).1).collect(),
    }
}
