//! Every objective on networks: brute force on small ones, the shifted twin and the checker on larger ones.

use mg_graph::internal::Random;
use mg_matching::Objective::*;
use mg_matching::internal::Agenda;
use mg_matching::*;

/// Networks with loops, repeated pairs and weights of any sign, tied or not, and at the edge of each width.
fn networks(most: usize, count: u64) -> impl Iterator<Item = Network> {
    (0..count).map(move |seed| {
        let random = &mut Random::new(seed);
        let players = 1 + random.below(most);
        let bits = [0, 1, 2, 10, 20, 55 - (players.ilog2() + 1), 63, 119 - (players.ilog2() + 1), 125]
            [random.below(9)];
        let (degree, reach) = (1 + random.below(5), [players, players, 6][random.below(3)]);
        let (is_market, sign) = (seed % 4 == 0, random.below(3));
        let edges: Vec<_> = (0..random.below(degree * players + 1))
            .map(|_| {
                let u = random.below(players);
                let v = (u + (random.below(reach) | usize::from(is_market))) % players;
                let size =
                    ((u128::from(random.bits()) << 64 | u128::from(random.bits())) % (1 << bits)) as i128;
                (u, v, [size, -size][if sign == 2 { random.below(2) } else { sign }])
            })
            .collect();
        Network::from_edges(players, edges).unwrap()
    })
}

/// What an objective maximises.
fn score(objective: Objective, pairs: usize, weight: &Amount) -> (usize, Amount) {
    let counts_pairs = matches!(objective, HeaviestOfMostPairs | LightestOfMostPairs);
    (
        pairs * usize::from(counts_pairs),
        if matches!(objective, Lightest | LightestOfMostPairs) { -weight } else { weight.clone() },
    )
}

/// The size and the weight of every matching.
fn all_matchings(network: &Network) -> Vec<(usize, Amount)> {
    let mut all = vec![(0u32, Amount::ZERO)];
    for edge in 0..network.edge_count() {
        let [u, v] = network.ends(edge).map(|end| 1 << end);
        let open = all.iter().filter(|(used, _)| u != v && used & (u | v) == 0);
        all.extend(Vec::from_iter(open.map(|(used, weight)| (used | u | v, weight + network.weight(edge)))));
    }
    all.into_iter().map(|(used, weight)| (used.count_ones() as usize / 2, weight)).collect()
}

/// The answer on which all algorithms agree, each with a proof that holds.
fn proven(network: &Network, objective: Objective) -> Pairing {
    let best = pairing(network, objective);
    for algorithm in PAIRING_ALGORITHMS {
        let answer = algorithm.solve(network, objective).unwrap();
        assert_eq!(answer.check(network), Ok(()), "{} for {objective:?} on {network:?}", algorithm.name());
        assert_eq!(answer.value(), best.value());
    }
    best
}

#[test]
fn small_networks_agree_with_brute_force() {
    let mut perfect = 0;
    for network in networks(9, 1_500) {
        let all = all_matchings(&network);
        for &objective in Objective::ALL {
            let best = proven(&network, objective);
            let truth = all.iter().map(|(pairs, weight)| score(objective, *pairs, weight)).max();
            assert_eq!(Some(score(objective, best.pairs().len(), best.value())), truth, "{network:?}");
            assert!(best.pairs().iter().all(|&[u, v]| (best.mate(u), best.mate(v)) == (Some(v), Some(u))));
        }
        for (count, &objective) in (0..6).zip(Objective::ALL.iter().cycle()) {
            let best = proven(&network, objective.with_count(count));
            let fitting =
                all.iter().filter(|it| it.0 <= count).map(|it| (it.0, objective.gain(it.1.clone())));
            assert_eq!(Some((best.pairs().len(), objective.gain(best.value().clone()))), fitting.max());
        }
        let has_perfect = all.iter().any(|(pairs, _)| 2 * pairs == network.player_count());
        assert_eq!(perfect_matching(&network).is_ok(), has_perfect);
        perfect += usize::from(has_perfect);
    }
    assert!((200..1_000).contains(&perfect), "{perfect}");
}

#[test]
fn larger_networks_agree_with_the_shifted_twin() {
    let (mut with_blossoms, mut with_barrier, mut perfect) = (0, 0, 0);
    for (network, objective) in networks(200, 1_200)
        .chain(networks(6_000, 12))
        .zip([LightestOfMostPairs, HeaviestOfMostPairs].iter().cycle())
    {
        let best = proven(&network, *objective);
        let count = best.pairs().len() * [5, 9, 11][network.edge_count() % 3] / 10;
        assert_eq!(
            proven(&network, objective.with_count(count)).pairs().len(),
            count.min(best.pairs().len())
        );
        with_blossoms += usize::from(!best.proof().blossoms.is_empty());
        with_barrier += usize::from(!best.proof().barrier.is_empty());
        perfect += usize::from(best.is_perfect());
    }
    assert!(with_blossoms.min(with_barrier).min(perfect) > 80, "{with_blossoms} {with_barrier} {perfect}");
}

#[test]
fn one_more_pair_is_worth_any_weight() {
    // The only perfect matching of a path takes all its dear edges, and none of the cheap ones between them.
    for dear in [1, i64::MAX >> 19, i64::MAX] {
        let path =
            Network::from_edges(2_000, (0..1_999).map(|u| (u, u + 1, if u % 2 == 0 { dear } else { -dear })))
                .unwrap();
        assert_eq!(proven(&path, LightestOfMostPairs).value(), &(Amount::from(dear) * Amount::from(1_000)));
    }
}

#[test]
fn everyone_wanting_the_same_partners_and_nobody_at_all_are_solved() {
    let products = (0..80).flat_map(|u| (0..u).map(move |v| (u, v, u * v)));
    let best = proven(&Network::from_edges(80, products).unwrap(), LightestOfMostPairs);
    assert!((0..80).all(|player| best.mate(player) == Some(79 - player)));
    assert!(proven(&Network::from_edges::<i32>(0, []).unwrap(), LightestOfMostPairs).is_perfect());
}

#[test]
fn each_condition_of_the_checker_rejects_a_proof_that_breaks_it() {
    let path = Network::from_edges(4, [(0, 1, 5), (1, 2, 1), (2, 3, 5), (3, 3, -9)]).unwrap();
    let check = |objective, edges: &[usize], duals: [i32; 4], multiplier: i32, barrier: &[usize]| {
        let proof = Proof::new(duals.map(Amount::from).into(), Vec::new(), multiplier.into(), barrier.into());
        Pairing::new(&path, objective, edges.into(), proof).check(&path)
    };
    let lightest = LightestOfMostPairs;
    assert_eq!(check(lightest, &[0, 2], [0, 4, 4, 0], -9, &[]), Ok(()));
    assert_eq!(check(lightest, &[1], [0; 4], -1, &[]), Err(Fault::NotLargest));
    assert_eq!(check(lightest, &[1], [0; 4], -1, &[1]), Err(Fault::NotLargest));
    assert_eq!(check(lightest, &[1], [0; 4], -1, &[4]), Err(Fault::OtherGame));
    assert_eq!(check(lightest, &[0, 1], [0; 4], -1, &[]), Err(Fault::Overmatched("1".into())));
    assert_eq!(check(lightest, &[0, 3], [0; 4], -1, &[]), Err(Fault::Overmatched("3".into())));
    assert_eq!(check(lightest, &[0, 2], [0; 4], -5, &[]), Err(Fault::Uncovered("1".into(), "2".into())));
    assert_eq!(check(lightest, &[0, 2], [0; 4], -1, &[]), Err(Fault::Gap(8.into())));
    assert_eq!(check(lightest, &[0, 2], [-2, 2, 2, -2], -5, &[]), Err(Fault::NegativeDual("\"0\"".into())));
    assert_eq!(
        check(HeaviestOfMostPairs, &[0, 2], [0, 4, 4, 0], -9, &[]),
        Err(Fault::Uncovered("0".into(), "1".into()))
    );
    assert_eq!(check(Heaviest, &[0], [0; 4], 5, &[]), Err(Fault::Multiplier));
    let other = Network::from_edges(4, [(0, 1, 5), (1, 2, 1), (2, 3, 6)]).unwrap();
    assert_eq!(pairing(&path, lightest).check(&other), Err(Fault::OtherGame));
}

#[test]
fn bad_edges_are_named() {
    let refusal = |edge| Network::from_edges(2, [edge]).unwrap_err().to_string();
    assert!(refusal((0, 2, 1.0)).contains("no player with index 2"));
    assert!(refusal((0, 1, f64::NAN)).contains("\"0\" and \"1\" is refused"));
}

#[test]
fn a_long_agenda_keeps_its_order() {
    let (random, mut agenda) = (&mut Random::new(3), Agenda::new(0));
    let mut twin = std::collections::BinaryHeap::new();
    for step in 0..60_000 {
        if random.below(10) < if step % 20_000 < 9_000 { 7 } else { 3 } {
            let time = agenda.now() + random.between(0, [3, 100_000][step / 30_000]);
            agenda.schedule(time, time);
            twin.push(std::cmp::Reverse(time));
        } else {
            let limit = agenda.now() + random.between(0, 1_000);
            let expected = twin.peek().is_some_and(|first| first.0 < limit).then(|| twin.pop().unwrap().0);
            assert_eq!(agenda.pop_before(&limit), expected);
        }
    }
    assert!(std::iter::from_fn(|| agenda.pop()).eq(std::iter::from_fn(|| twin.pop()).map(|first| first.0)));
}

#[cfg(feature = "petgraph")]
#[test]
fn a_graph_with_holes_in_its_indices_is_answered_in_them() {
    let mut graph = ::petgraph::stable_graph::StableDiGraph::new();
    let [gone, a, b, c, d] = [(); 5].map(|()| graph.add_node(()));
    let edges = [(gone, a, 0), (a, b, 4), (b, a, 3), (b, c, -9), (d, c, 0)]
        .map(|(u, v, cost)| graph.add_edge(u, v, cost));
    graph.remove_node(gone);
    let best = mg_matching::petgraph::pairing(&graph, |edge| *edge.weight(), LightestOfMostPairs).unwrap();
    assert_eq!((best.pairs(), best.edges()), (&[[b, a], [d, c]][..], &[edges[2], edges[4]][..]));
    assert_eq!((best.numbered().is_perfect(), best.numbered().check(best.network())), (true, Ok(())));
}

#[test]
fn every_algorithm_stops_once_it_has_begun() {
    use mg_graph::generate;
    fn is_stopped<T>(work: impl FnOnce() -> T) -> bool {
        let halt = mg_matching::Halt::default();
        let cancelled = || {
            halt.cancel();
            work()
        };
        halt.run(cancelled).is_err()
    }
    let [unit, weighted] = [1, 1_000].map(|most| generate::market(300, 300, 1_500, most, 1).unwrap());
    for algorithm in mg_matching::MATCHING_ALGORITHMS {
        let game = if algorithm.solve(&weighted).is_ok() { &weighted } else { &unit };
        assert!(is_stopped(|| algorithm.solve(game)), "{}", algorithm.name());
    }
    for game in [generate::sparse(600, 3_000, 1_000, 1).unwrap(), generate::product(80, 80).unwrap()] {
        assert!(
            Objective::ALL
                .iter()
                .filter(|&&it| it != Objective::Lightest)
                .all(|&it| is_stopped(|| pairing(game.network(), it)))
        );
    }
}

#[test]
fn a_proof_in_very_long_fractions_is_judged_exactly() {
    let network = Network::from_edges(4, [(0, 1, 5), (2, 3, 5), (0, 2, 4)]).unwrap();
    let tiny = |digit: &str| Amount::parse_unbounded(&format!("1/{}", digit.repeat(500))).unwrap();
    let check = |duals: [Amount; 4]| {
        let proof = Proof::new(duals.into(), Vec::new(), -tiny("7"), Vec::new());
        Pairing::new(&network, Objective::HeaviestOfMostPairs, vec![0, 1], proof).check(&network)
    };
    let proof_with = |of_first: Amount| {
        let two = Amount::from(2);
        [&two + &of_first, Amount::from(3) + tiny("7") - of_first, two, Amount::from(3) + tiny("7")]
    };
    assert_eq!(check(proof_with(tiny("7"))), Ok(()));
    assert_eq!(check(proof_with(tiny("3"))), Ok(()));
    assert_eq!(check(proof_with(tiny("9"))), Err(Fault::Uncovered("0".into(), "2".into())));
}
