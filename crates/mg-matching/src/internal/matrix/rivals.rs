//! Whether the contenders allow any other assignment.
//!
//! Each row points to the rows whose columns it could take. One more node stands for all who are single: a row points to it
//! if it could take a free column or go without, and it points to a row whose column could be given up. Another assignment
//! is a cycle in this graph, and there is none if it can be peeled away from the nodes that nothing points to.

use super::Solved;
use super::paths::Holder;
use super::solved::Contender;

const END: u32 = u32::MAX;

#[derive(Clone, Copy)]
struct Node {
    /// Its latest arc. Once nothing points to it, `pointed_at` leads to the next such node.
    arc: u32,
    pointed_at: u32,
}

pub(super) fn are_none(solved: &Solved, holders: &[Holder], contenders: &[Contender]) -> bool {
    let (Solved { pairs, settled, .. }, single) = (solved, solved.pairs.len());
    // Each arc has its head, and the arc before it from the same node.
    let mut arcs: Vec<[u32; 2]> = Vec::with_capacity(contenders.len() + single);
    let mut nodes = vec![Node { arc: END, pointed_at: 0 }; single + 1];
    let mut add = |from: usize, to: usize| {
        arcs.push([to as u32, std::mem::replace(&mut nodes[from].arc, arcs.len() as u32)]);
        nodes[to].pointed_at += 1;
    };
    for &Contender { row, column, .. } in contenders {
        let (row, holder) = (row as usize, holders[column as usize].row().unwrap_or(single));
        if holder != row {
            add(if pairs[row].is_some() { row } else { single }, holder);
        }
    }
    for (row, column) in pairs.iter().enumerate().filter_map(|(row, pair)| Some((row, pair.as_ref()?.0))) {
        if settled.outlays[row] == f64::INFINITY {
            add(row, single);
        }
        if settled.prices[column as usize] == 0.0 {
            add(single, row);
        }
    }
    let (mut loose, mut left) = (END, nodes.len());
    for (node, at) in nodes.iter_mut().zip(0..).filter(|it| it.0.pointed_at == 0) {
        node.pointed_at = std::mem::replace(&mut loose, at);
    }
    while let Some(&Node { mut arc, pointed_at: next }) = nodes.get(loose as usize) {
        (loose, left) = (next, left - 1);
        while let Some(&[to, before]) = arcs.get(arc as usize) {
            let node = &mut nodes[to as usize];
            node.pointed_at =
                if node.pointed_at == 1 { std::mem::replace(&mut loose, to) } else { node.pointed_at - 1 };
            arc = before;
        }
    }
    left == 0
}
