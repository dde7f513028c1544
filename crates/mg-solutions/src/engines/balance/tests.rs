use mg_graph::internal::{IBig, Random};

use super::*;
use crate::engines::digraph::{Arc, GROUND};

fn slack<W: Int>(arc: &Arc<W>, potentials: &Potentials) -> RBig {
    &potentials[arc.tail] - &potentials[arc.head] + arc.cost.big()
}

/// Kohlberg's criterion, by search: every arc is on a cycle of arcs with no more slack than its own. Nodes with one
/// leader count as one.
fn is_balanced<W: Int>(digraph: &Digraph<W>, leader: impl Fn(Node) -> Node, potentials: &Potentials) -> bool {
    let arcs: Vec<_> =
        digraph.arcs.iter().map(|arc| (leader(arc.tail), leader(arc.head), slack(arc, potentials))).collect();
    let returns = |(tail, head, most): &(Node, Node, RBig)| {
        let low: Vec<_> = arcs.iter().filter(|(.., slack)| slack <= most).collect();
        let mut reached = vec![*head];
        while let Some(next) =
            low.iter().find(|(from, to, _)| reached.contains(from) && !reached.contains(to))
        {
            reached.push(next.1);
        }
        reached.contains(tail)
    };
    arcs.iter().all(returns) && digraph.nodes().all(|node| potentials[node] == -&potentials[node.image()])
}

/// By turns a chain, a hub and any shape. In half of them no arc joins a first node of a pair to a second.
fn random_digraph<W: Clone>(seed: u64, cost: impl Fn(&mut Random) -> W) -> Digraph<W> {
    let mut random = Random::new(seed);
    let pairs = random.below(12);
    let node = |pair: usize, second: usize| Node::new(1 + 2 * pair + second);
    let mut ends: Vec<_> =
        (0..pairs).flat_map(|pair| [0, 1].map(|second| (node(pair, second), GROUND))).collect();
    for _ in 0..random.below(4 * pairs + 1) {
        let from = random.below(pairs);
        let to = [(from + 1) % pairs, 0, random.below(pairs)][seed as usize % 3];
        let sides = [(); 2].map(|()| random.below(2));
        ends.push((node(from, sides[0]), node(to, sides[seed as usize / 6 % 2])));
    }
    let arcs = ends.into_iter().flat_map(|(tail, head)| {
        let cost = cost(&mut random);
        [Arc { tail, head, cost: cost.clone() }, Arc { tail: head.image(), head: tail.image(), cost }]
    });
    Digraph { node_count: 1 + 2 * pairs, arcs: arcs.collect() }
}

fn balanced<W: Int>(digraph: &Digraph<W>, fixed: Option<Fixed>) -> Potentials {
    balance(digraph, fixed, &Control::default()).unwrap()
}

#[test]
fn any_mirrored_digraph_is_balanced() {
    for seed in 0..400 {
        let range = [3, 1_000][seed as usize % 2];
        let digraph = random_digraph(seed, |random| random.below(range) as i64 - range as i64 / 3);
        assert!(is_balanced(&digraph, |node| node, &balanced(&digraph, None)), "{digraph:?}");
    }
}

#[test]
fn dear_arcs_can_be_left_out() {
    let mut left_out = 0;
    for seed in 0..400 {
        let mut digraph = random_digraph(seed, |random| random.below([4, 100][seed as usize % 2]) as i64);
        // With few arcs left at the ground, blobs have inner members.
        let at_ground = digraph.arcs.iter_mut().filter(|arc| arc.tail == GROUND || arc.head == GROUND);
        at_ground.skip(4).for_each(|arc| arc.cost += 1_000);
        left_out += digraph.arcs.len() / 2 - prune::rows(&digraph).len();
        assert!(is_balanced(&digraph, |node| node, &balanced(&digraph, None)), "{digraph:?}");
    }
    assert!(left_out > 400, "only {left_out} rows were left out");
}

#[test]
fn fixed_differences_are_kept() {
    for seed in 0..200 {
        let digraph = random_digraph(seed, |random| random.below(50) as i64);
        let (mut fixed, random) = (Fixed::nothing(digraph.node_count), &mut Random::new(seed));
        for node in digraph.nodes().skip(1).step_by(2) {
            // Its own image, or an earlier node, or nothing.
            let other = Node::new(random.below(node.index() + 2));
            let rise = RBig::from(random.below(20)) / RBig::from(3);
            if other == node.image() {
                (fixed.leader[other], fixed.offset[other]) = (node, rise);
            } else if other != node {
                for (node, other, rise) in [(node, other, rise.clone()), (node.image(), other.image(), -rise)]
                {
                    (fixed.leader[node], fixed.offset[node]) =
                        (fixed.leader[other], rise + &fixed.offset[other]);
                }
            }
        }
        let (leader, offset) = (fixed.leader.clone(), fixed.offset.clone());
        let potentials = balanced(&digraph, Some(fixed));
        assert!(digraph.nodes().all(|node| potentials[node] == &potentials[leader[node]] + &offset[node]));
        let class = |node: Node| if leader[node] == leader[node.image()] { GROUND } else { leader[node] };
        assert!(is_balanced(&digraph, class, &potentials), "{digraph:?}");
    }
}

#[test]
fn differences_that_floats_cannot_see_are_mended() {
    let (mut misled, mut mended) = (0, 0);
    for seed in 0..120 {
        let (bits, scales) = [(54, 1), (80, 1), (2_000, 1), (70, 3), (70, 9)][seed as usize % 5];
        let digits =
            |random: &mut Random| (0..=scales).fold(IBig::ZERO, |high, _| (high << bits) + random.below(3));
        let digraph = random_digraph(seed, digits);
        let potentials = balanced(&digraph, None);
        assert!(is_balanced(&digraph, |node| node, &potentials), "{digraph:?}");
        let (split, control, merged) = (Split::of(&digraph, None), Control::default(), AtomicUsize::new(0));
        let cost = |row: Row| digraph.arcs[row.arc()].cost.clone().into();
        let watch = Watch::new(&control, &merged, 0);
        let in_rationals = |piece: &Piece| solve(piece, 0, Method::Sides.budget(), &watch);
        let mut solved = Vec::new();
        for piece in (0..split.piece_count()).map(|at| split.piece(at, &cost)) {
            let draft =
                search_and_replay::<OrderedFloat<f64>>(&piece, Method::Sides.budget(), &watch).unwrap();
            if let Some(flaw) = proof::flaw(&piece, &draft) {
                let replay = mend::mend(&piece, draft, flaw, &in_rationals, &watch).unwrap();
                misled += 1;
                mended += usize::from(proof::flaw(&piece, &replay).is_none());
            }
            solved.push(in_rationals(&piece).unwrap().potentials);
        }
        assert_eq!(split.gather(&solved, None), potentials);
    }
    assert!(misled > 30 && mended == misled, "{mended} of {misled} rejected drafts were mended");
}

#[test]
fn a_search_that_spends_its_budget_hands_over_to_the_tree() {
    let mut handed_over = [0; 2];
    for seed in 0..300 {
        let bits = [0, 0, 70][seed as usize % 3];
        let digraph = random_digraph(seed, |random| (IBig::from(random.below(9)) << bits) + random.below(3));
        let (split, control, merged) = (Split::of(&digraph, None), Control::default(), AtomicUsize::new(0));
        let (cost, watch) =
            (|row: Row| digraph.arcs[row.arc()].cost.clone().into(), Watch::new(&control, &merged, 0));
        let is_midway = seed as usize / 3 % 2;
        let budget = [0.0, 0.25][is_midway];
        let mut solved = Vec::new();
        for piece in (0..split.piece_count()).map(|at| split.piece(at, &cost)) {
            let (sender, _receiver) = mpsc::channel();
            let has_ended = cycle_search::run::<OrderedFloat<f64>>(&piece, budget, &watch, sender).unwrap();
            handed_over[is_midway] += usize::from(!has_ended);
            solved.push(solve(&piece, seed as usize % 5, budget, &watch).unwrap().potentials);
        }
        assert!(is_balanced(&digraph, |node| node, &split.gather(&solved, None)), "{digraph:?}");
    }
    assert!(handed_over.iter().all(|&count| count > 20), "{handed_over:?} at once and midway");
}

#[test]
fn a_long_chain_is_the_same_on_one_thread_and_on_two() {
    // The two arcs between neighbours share a slack that shrinks along the chain, and only the first pair is anchored.
    let (pairs, node) = (2 * NODES_TO_SHARE as i64, |pair: i64| Node::new(2 * pair as usize + 1));
    let chain =
        (1..pairs).flat_map(|at| [(node(at - 1), node(at), 0), (node(at), node(at - 1), 2 * (pairs - at))]);
    let arcs =
        chain.chain([(GROUND, node(0), pairs), (node(0), GROUND, pairs)]).flat_map(|(tail, head, cost)| {
            [Arc { tail, head, cost }, Arc { tail: head.image(), head: tail.image(), cost }]
        });
    let digraph = Digraph { node_count: 1 + 2 * pairs as usize, arcs: arcs.collect() };
    for threads in [1, 2] {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        let potentials = pool.install(|| balanced(&digraph, None));
        assert_eq!(potentials[node(0)], RBig::ZERO);
        assert!(
            (1..pairs).all(|at| &potentials[node(at - 1)] - &potentials[node(at)] == RBig::from(pairs - at))
        );
    }
}
