//! Greatest potentials against a plain search from every node.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use mg_graph::internal::{IndexVec, Lists, Random};

use super::ceilings::Ceilings;
use super::cuts;
use super::distances::greatest_potentials;
use crate::engines::digraph::{Arc, Digraph, GROUND, Node};
use crate::engines::slacks::Slacks;
use crate::{Control, Error};

/// A chain, a band, a star or a random graph of cheap rows, and some dearer ones that close odd cycles.
fn draw(pairs: usize, seed: u64) -> Slacks<i64> {
    let random = &mut Random::new(seed);
    let node = |pair: usize, is_plus: bool| Node::new(1 + 2 * pair + usize::from(is_plus));
    let [cheap, dear, far] =
        [[1, 3, 20], [1, 20, 500], [5, 100, 9_000]].map(|spreads| spreads[random.below(3)]);
    let (least_dear, odd_count) = (random.below(2) * dear, [2, 1 + pairs / 8, 2 * pairs][random.below(3)]);
    let partner = |pair: usize, random: &mut Random| match seed % 4 {
        0 => pair.saturating_sub(1),
        1 => pair.saturating_sub(1 + random.below(3)),
        2 => random.below(2).min(pair),
        _ => random.below(pairs),
    };
    let mut rows = Vec::new();
    for pair in 0..pairs {
        for is_plus in [false, true] {
            rows.push((node(pair, is_plus), GROUND, far + random.below(far)));
            if is_plus || random.below(3) > 0 {
                rows.push((node(pair, is_plus), node(partner(pair, random), !is_plus), random.below(cheap)));
            }
        }
    }
    for _ in 0..odd_count {
        let (pair, is_plus) = (random.below(pairs), random.below(2) == 0);
        rows.push((
            node(pair, is_plus),
            node(partner(pair, random), is_plus),
            least_dear + random.below(dear),
        ));
    }
    let arcs = rows.into_iter().filter(|&(a, b, _)| a.image() != b).flat_map(|(a, b, cost)| {
        [(a, b), (b, a)].map(|(a, b)| Arc { tail: a.image(), head: b, cost: 2 * cost as i64 })
    });
    let digraph = Digraph { node_count: 1 + 2 * pairs, arcs: arcs.collect() };
    Slacks { digraph, rows: Default::default(), plus: IndexVec::default(), payoff_x2: IndexVec::default() }
}

fn plainly(Slacks { digraph, .. }: &Slacks<i64>) -> IndexVec<Node, i64> {
    let arcs = Lists::group(digraph.node_count, digraph.arcs.iter().map(|arc| (arc.tail, arc)));
    IndexVec::from_fn(digraph.node_count, |goal: Node| {
        let mut is_settled = IndexVec::filled(false, digraph.node_count);
        let mut heap = BinaryHeap::from([Reverse((0, goal.image()))]);
        loop {
            let Reverse((distance, node)) = heap.pop().unwrap();
            if node == goal {
                return distance / 2;
            }
            if !std::mem::replace(&mut is_settled[node], true) {
                heap.extend(arcs[node].iter().map(|arc| Reverse((distance + arc.cost, arc.head))));
            }
        }
    })
}

#[test]
fn searches_and_removals_in_turn_are_exact() {
    for seed in 0..240 {
        let slacks = draw(if seed < 200 { 1 + seed as usize / 6 } else { 250 }, seed);
        assert_eq!(greatest_potentials(&slacks, &Control::default()), Ok(plainly(&slacks)), "seed {seed}");
    }
}

#[test]
fn removals_alone_are_exact() {
    let (mut with_separators, mut with_hubs) = (0, 0);
    for seed in 0..400 {
        let slacks = draw(1 + seed as usize / 8, seed);
        let mut ceilings = Ceilings::of(&slacks);
        let successors = ceilings.successors(|_, &cost, _| cost);
        with_separators += usize::from(!cuts::separators(&successors).is_empty());
        with_hubs += usize::from(!cuts::hubs(&successors).is_empty());
        while ceilings.arc_count() > 0 {
            ceilings.remove([0, 300, 100_000][seed as usize % 3], &Control::default()).unwrap();
        }
        assert_eq!(ceilings.ceiling, plainly(&slacks), "seed {seed}");
    }
    assert!(with_separators > 50 && with_hubs > 20, "{with_separators} and {with_hubs} are too few");
}

#[test]
fn a_removal_can_be_stopped() {
    let (slacks, control) = (draw(50, 3), Control::default());
    control.cancel();
    assert_eq!(Ceilings::of(&slacks).remove(1_000, &control), Err(Error::Stopped));
}
