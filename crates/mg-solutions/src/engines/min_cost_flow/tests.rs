//! Seeded networks, whose flows are checked against the conditions of optimality.

use mg_graph::internal::{IBig, IndexVec, Int, Long, Random};

use super::residual::Residual;
use super::router::Router;
use super::{Flow, PATIENCE, Problem, scaling};
use crate::Control;
use crate::engines::digraph::{Arc, ArcId, Digraph, GROUND, Node};

/// A network whose supplies are those of a random flow, and a random start.
struct Case<W> {
    digraph: Digraph<W>,
    capacities: IndexVec<ArcId, Option<W>>,
    supply: IndexVec<Node, W>,
    start: Flow<W>,
}

impl<W: Int> Case<W> {
    /// Costs are nearly multiples of `scale`. Some networks are chains, some have a hub, and some miss the ground.
    fn new(seed: u64, scale: &W) -> Self {
        let random = &mut Random::new(seed);
        let node_count = 2 + random.below(if seed.is_multiple_of(8) { 150 } else { 12 });
        let [dearest, widest] = [(); 2].map(|()| [1, 5, 1_000][random.below(3)]);
        let (shape, first) = (random.below(3), random.below(2));
        let amount = |random: &mut Random, most| W::from(random.between(0, most) as i64);
        let cost = |random: &mut Random| amount(random, dearest) * scale + &amount(random, 1);
        let mut potentials = IndexVec::from_fn(node_count, |_: Node| cost(random));
        potentials[GROUND] = W::ZERO;
        let mut case = Self {
            digraph: Digraph { node_count, arcs: IndexVec::default() },
            capacities: IndexVec::default(),
            supply: IndexVec::filled(W::ZERO, node_count),
            start: Flow { carried: IndexVec::default(), potentials },
        };
        for _ in 0..random.below(6 * node_count) {
            let one = first + random.below(node_count - first);
            let other = match shape {
                0 => (one + 1 + random.below(2)).min(node_count - 1),
                1 if random.below(2) == 0 => 1,
                _ => first + random.below(node_count - first),
            };
            if one == other {
                continue;
            }
            let [tail, head] = if random.below(2) == 0 { [one, other] } else { [other, one] }.map(Node::new);
            let (limit, is_limited) = (random.between(1, widest), random.below(4) > 0);
            let least = case.start.potentials[head].clone() - &case.start.potentials[tail];
            let cost = if is_limited { cost(random) - &cost(random) } else { cost(random).max(least) };
            case.digraph.arcs.push(Arc { tail, head, cost });
            case.capacities.push(is_limited.then(|| W::from(limit as i64)));
            case.start.carried.push(amount(random, limit));
            let carried = amount(random, limit);
            case.supply[tail] += &carried;
            case.supply[head] -= &carried;
        }
        case
    }

    fn check(&self, solve: impl Fn(&Problem<W>, Flow<W>) -> Flow<W>, seed: u64) {
        let capacity = &|arc| Option::clone(&self.capacities[arc]);
        let problem = Problem { digraph: &self.digraph, capacity, supply: &self.supply };
        let Flow { carried, potentials } = solve(&problem, self.start.clone());
        let mut left = self.supply.clone();
        for (id, Arc { tail, head, cost }) in self.digraph.arcs.entries() {
            let (amount, slack) = (&carried[id], cost.clone() + &potentials[*tail] - &potentials[*head]);
            let room = capacity(id).map_or(W::from(1), |limit| limit - amount);
            assert!(*amount == W::ZERO || *amount > W::ZERO && slack <= W::ZERO, "seed {seed}");
            assert!(room == W::ZERO || room > W::ZERO && slack >= W::ZERO, "seed {seed}");
            left[*tail] -= amount;
            left[*head] += amount;
        }
        assert!(
            left.iter().skip(1).all(|left| *left == W::ZERO) && potentials[GROUND] == W::ZERO,
            "seed {seed}"
        );
    }
}

fn every_route_is_cheapest<W: Int>(scale: W, seeds: u64) {
    let control = &Control::default();
    for seed in 0..seeds {
        let case = Case::new(seed, &scale);
        for patience in [0, PATIENCE] {
            case.check(
                |problem, start| problem.with_patience(start, patience, &mut |_| false, control).unwrap(),
                seed,
            );
        }
        let by_scaling = |problem: &Problem<W>, start| {
            let mut net = Residual::new(problem, start, W::ZERO);
            net.close_gaps();
            scaling::finish(problem, net.into_flow(), &W::ZERO, 0, &mut |_| false, control).unwrap()
        };
        case.check(by_scaling, seed);
    }
}

#[test]
fn flows_are_cheapest_at_every_width() {
    every_route_is_cheapest(1i64, 1_000);
    every_route_is_cheapest(1i64 << 35, 100);
    every_route_is_cheapest(1i128 << 99, 60);
    every_route_is_cheapest(Long::from(IBig::ONE << 150), 30);
}

#[test]
fn tides_alone_finish() {
    let by_tides = |problem: &Problem<i64>, start| {
        let mut router = Router::new(Residual::new(problem, start, 0));
        while router.total_load() > 0 {
            let before = router.total_load();
            router.tides();
            assert!(router.total_load() < before);
        }
        router.into_flow()
    };
    (0..500).for_each(|seed| Case::new(seed, &1).check(by_tides, seed));
}

#[test]
fn potentials_that_have_drifted_are_brought_back() {
    for seed in 0..200 {
        let mut case = Case::new(seed, &1);
        case.start.potentials.iter_mut().skip(1).for_each(|potential| *potential += 1i64 << 60);
        case.capacities.iter_mut().for_each(|limit| *limit = limit.or(Some(1_000)));
        let solve = |problem: &Problem<i64>, start| {
            let flow = problem.cheapest(start, &Control::default()).unwrap();
            assert!(flow.potentials.iter().all(|potential| potential.abs() < 1 << 30), "seed {seed}");
            flow
        };
        case.check(solve, seed);
    }
}
