use mg_graph::internal::{IBig, Random};

use super::*;

/// Kohlberg's criterion, by search: every arc on a cycle is on a cycle of arcs with no more slack than its own.
fn is_balanced<W: Int>(digraph: &Digraph<W>, potentials: &Potentials) -> bool {
    let slack = |arc: &Arc<W>| RBig::from(arc.cost.big()) + &potentials[arc.tail] - &potentials[arc.head];
    let returns = |arc: &Arc<W>, usable: &dyn Fn(&Arc<W>) -> bool| {
        let mut reached = vec![arc.head];
        while let Some(next) =
            digraph.arcs.iter().find(|a| reached.contains(&a.tail) && !reached.contains(&a.head) && usable(a))
        {
            reached.push(next.head);
        }
        reached.contains(&arc.tail)
    };
    digraph
        .arcs
        .iter()
        .all(|arc| !returns(arc, &|_| true) || returns(arc, &|other| slack(other) <= slack(arc)))
}

fn random_digraph<W>(seed: u64, cost: impl Fn(&mut Random) -> W) -> Digraph<W> {
    let mut random = Random::new(seed);
    let node_count = 1 + random.below(12);
    let arcs = (0..random.below(4 * node_count)).map(|_| {
        let [tail, head] = [(); 2].map(|()| Node::new(random.below(node_count)));
        Arc { tail, head, cost: cost(&mut random) }
    });
    Digraph { node_count, arcs: arcs.collect() }
}

fn balanced<W: Int>(digraph: &Digraph<W>) -> Potentials {
    balance(digraph, &Fixed::nothing(digraph.node_count), None, &Control::default()).unwrap()
}

#[test]
fn any_digraph_is_balanced() {
    for seed in 0..600 {
        let range = [3, 1_000][seed as usize % 2];
        let digraph = random_digraph(seed, |random| random.below(range) as i64 - range as i64 / 3);
        assert!(is_balanced(&digraph, &balanced(&digraph)), "{digraph:?}");
    }
}

#[test]
fn differences_that_floats_cannot_see_are_still_balanced() {
    let mut misled = 0;
    for seed in 0..200 {
        let bits = [80, 2_000][seed as usize % 2];
        let digraph = random_digraph(seed, |random| (IBig::from(random.below(2)) << bits) + random.below(9));
        assert!(is_balanced(&digraph, &balanced(&digraph)), "{digraph:?}");
        let fixed = Fixed::nothing(digraph.node_count);
        let cost = |arc| fixed.cost(&digraph.arcs[arc]);
        for piece in piece::split(&digraph, &fixed, &cost, None).0.iter().filter(|piece| piece.suits_floats())
        {
            let (control, merged) = (Control::default(), AtomicUsize::new(0));
            let watch = Watch::new(&control, &merged, 0);
            let cycles = cycle_search::cycles::<OrderedFloat<f64>>(piece, &watch).unwrap();
            misled += usize::from(replay::proven_potentials(piece, &cycles, &watch).unwrap().is_none());
        }
    }
    assert!(misled > 10, "the proof rejected only {misled} float runs");
}
