//! Leaving out arcs that cost more than a detour through the ground.
//!
//! If no cost is negative, no balanced slack is. Such an arc then has more slack than each arc of its detour, and so lies
//! on a cycle of arcs with no more slack than its own, whatever the others do. Where the core is narrow, most arcs go.

use mg_graph::internal::{IndexVec, Int};

use super::piece::Row;
use crate::engines::digraph::{Digraph, GROUND, Node};

/// Any path will do for a detour, and a few rounds of Bellman and Ford find nearly the shortest.
const ROUNDS: usize = 4;

/// The rows that may matter.
pub(super) fn rows<W: Int>(digraph: &Digraph<W>) -> Vec<Row> {
    let costs = || digraph.arcs.iter().step_by(2).map(|arc| &arc.cost);
    let all = (0..digraph.arcs.len() / 2).map(Row::new);
    let Some(greatest) = costs().max().filter(|_| costs().all(|cost| *cost >= W::ZERO)) else {
        return all.collect();
    };
    // The length of a path from the ground to each node, and so from its image to the ground. No arc costs more than the
    // first value, which therefore rules none out.
    let mut reach = IndexVec::<Node, W>::filled(greatest.clone(), digraph.node_count);
    reach[GROUND] = W::ZERO;
    for _ in 0..ROUNDS {
        for arc in digraph.arcs.iter() {
            let through = reach[arc.tail].clone() + &arc.cost;
            let known = std::mem::replace(&mut reach[arc.head], W::ZERO);
            reach[arc.head] = known.min(through);
        }
    }
    let matters = |row: &Row| {
        let arc = &digraph.arcs[row.arc()];
        arc.cost <= reach[arc.tail.image()].clone() + &reach[arc.head]
    };
    all.filter(matters).collect()
}
