//! Balancing with one tree of shortest paths, after Young, Tarjan and Orlin. O(n·m·log n), and plain enough to prove.
//!
//! Raise λ. A blob's potential is `base − depth·λ`, so the arcs of the tree keep a slack of λ. The arc whose slack falls to λ
//! next either hangs its head's blob deeper, or closes a cycle of mean λ.
//!
//! A node's depth stays below n. Hanging adds at least 1 to it, and contracting a cycle of k blobs takes away less than k,
//! which is less than n in all. So a node moves fewer than 3n times, and each move costs O(log n) for each of its arcs.

use std::collections::BTreeSet;

use mg_graph::internal::{IndexVec, Lists};

use super::cycle_search::Scalar;
use super::piece::{Piece, Step, Way};
use super::replay::Replay;
use super::watch::Watch;
use crate::Error;
use crate::engines::digraph::Node;

pub(super) fn run<S: Scalar>(piece: &Piece, watch: &Watch) -> Result<Replay, Error> {
    let (steps, costs): (Vec<Step>, Vec<S>) =
        piece.arcs().map(|(tail, link)| (link.step(tail, Way::Out), S::cost(piece, link))).unzip();
    let ends = steps.iter().enumerate().flat_map(|(arc, step)| [(step.tail, arc), (step.head, arc)]);
    let (touching, mut replay) = (Lists::group(piece.node_count, ends), Replay::new(piece.node_count));
    let mut base = IndexVec::<Node, S>::filled(S::default(), piece.node_count);
    let mut depth = IndexVec::<Node, i32>::filled(0, piece.node_count);
    // By leader, the arc that a blob hangs by.
    let mut entry = IndexVec::<Node, Option<usize>>::filled(None, piece.node_count);
    let mut keys: Vec<Option<S>> = costs.iter().cloned().map(Some).collect();
    let mut agenda: BTreeSet<(S, usize)> = costs.iter().cloned().zip(0..).collect();
    while let Some((level, tight)) = agenda.first().cloned() {
        let Step { tail, head, .. } = steps[tight];
        let upwards = std::iter::successors(Some(tight), |&arc| entry[replay.leader(steps[arc].tail)]);
        let mut path: Vec<Step> =
            upwards.take((depth[tail] + 1 - depth[head]) as usize).map(|arc| steps[arc]).collect();
        path.reverse();
        // The nodes to move, each with its new depth.
        let mut moving = vec![(head, depth[tail] + 1)];
        let mut above = Some(tight);
        if replay.leader(path[0].tail) == replay.leader(head) {
            above = entry[replay.leader(head)];
            replay.contract(piece, &path, watch)?;
            watch.advance(path.len() - 1)?;
            moving = path.iter().map(|step| (step.tail, depth[head])).collect();
        }
        entry[replay.leader(head)] = above;
        let mut moved = Vec::new();
        while let Some((node, new)) = moving.pop() {
            let deeper = new - std::mem::replace(&mut depth[node], new);
            if deeper == 0 {
                continue;
            }
            base[node] = level.times(deeper) + &base[node];
            moved.extend(&touching[node]);
            for &arc in touching[node].iter().filter(|&&arc| steps[arc].tail == node) {
                let blob = replay.leader(steps[arc].head);
                if blob == replay.leader(node) || entry[blob] == Some(arc) {
                    moving.push((steps[arc].head, new + i32::from(blob != replay.leader(node))));
                }
            }
        }
        for arc in moved {
            let Step { tail, head, .. } = steps[arc];
            let rate = depth[tail] + 1 - depth[head];
            let is_live = rate > 0 && replay.leader(tail) != replay.leader(head);
            let key = is_live.then(|| (base[tail].clone() - &base[head] + &costs[arc]).over(rate.into()));
            std::mem::replace(&mut keys[arc], key.clone()).map(|old| agenda.remove(&(old, arc)));
            agenda.extend(key.map(|key| (key, arc)));
        }
    }
    Ok(replay)
}
