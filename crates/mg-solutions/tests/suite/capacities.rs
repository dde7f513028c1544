//! Several partners: against all sets of pairs on small games, and by the checkers on larger ones.

use mg_graph::Network;
use mg_graph::internal::Random;
use mg_matching::{Fault, Proof};
use mg_solutions::{
    Amount, BMatching, Control, Error, Game, Objective, b_matching, core, stable_fixtures, verify,
};

use crate::support::{allocation, amount, edge_list, games, numbered};

fn best(network: &Network, capacities: &[usize], objective: Objective) -> BMatching {
    b_matching(network, capacities, objective, &Control::default()).unwrap()
}

fn random_capacities(count: usize, random: &mut Random) -> Vec<usize> {
    let choices = [&[1, 2][..], &[2], &[1, 1, 1, 3], &[0, 1, 2, 3, usize::MAX], &[2, 3, 4]][random.below(5)];
    (0..count).map(|_| choices[random.below(choices.len())]).collect()
}

/// The size and weight of every choice, in units of 1/`parts` of an edge.
fn all_choices(network: &Network, capacities: &[usize], parts: usize) -> Vec<(usize, Amount)> {
    let mut all = vec![(vec![0; capacities.len()], Amount::ZERO)];
    for edge in 0..network.edge_count() {
        let [u, v] = network.ends(edge);
        for (mut used, mut weight) in all.clone().into_iter().filter(|_| u != v) {
            for _ in 0..parts {
                (used[u], used[v], weight) = (used[u] + 1, used[v] + 1, weight + network.weight(edge));
                if [u, v].iter().all(|&end| usize::div_ceil(used[end], parts) <= capacities[end]) {
                    all.push((used.clone(), weight.clone()));
                }
            }
        }
    }
    all.into_iter().map(|(used, weight)| (used.iter().sum::<usize>() / 2, weight)).collect()
}

#[test]
fn every_objective_agrees_with_all_sets_of_pairs() {
    let random = &mut Random::new(16);
    for round in 0..1_500 {
        let (players, spread) = (1 + random.below(7), [1, 3, 40][random.below(3)]);
        let unit = amount(["1", "1/3", "1e17", "1e40"][round % 4]);
        let edge = |_| {
            let weight = Amount::from(random.below(spread) as i64 - spread as i64 / 4 + 1) * &unit;
            (random.below(players), random.below(players), weight)
        };
        let network = &Network::from_edges(players, Vec::from_iter((0..round % 13).map(edge))).unwrap();
        let capacities = &random_capacities(players, random);
        let all = all_choices(network, capacities, 1);
        for &objective in Objective::ALL {
            let score = |(size, weight): (usize, Amount)| match objective {
                Objective::Heaviest => (0, weight),
                Objective::Lightest => (0, -weight),
                Objective::HeaviestOfMostPairs => (size, weight),
                _ => (size, -weight),
            };
            let found = best(network, capacities, objective);
            let own = score((found.edges().len(), found.value().clone()));
            assert_eq!(Some(own), all.iter().cloned().map(score).max(), "{network:?} {capacities:?}");
            assert_eq!(found.check(network), Ok(()), "{network:?} {capacities:?} {objective:?}");
        }
        let (count, objective) = (round % 5, Objective::ALL[random.below(2)]);
        let found = best(network, capacities, objective.with_count(count));
        let fitting = all.into_iter().filter(|it| it.0 <= count).map(|it| (it.0, objective.gain(it.1)));
        assert_eq!(Some((found.edges().len(), objective.gain(found.value().clone()))), fitting.max());
        assert_eq!(found.check(network), Ok(()), "{network:?} {capacities:?} {count}");
    }
}

#[test]
fn payments_exist_exactly_when_halves_do_no_better() {
    let (random, mut unstable) = (&mut Random::new(3), 0);
    for game in games(7, 1_500).filter(|game| game.edge_count() <= 8) {
        let capacities = &random_capacities(game.player_count(), random);
        let heaviest =
            |parts| all_choices(game.network(), capacities, parts).into_iter().map(|it| it.1).max();
        let (whole, halves) = (heaviest(1).unwrap(), heaviest(2).unwrap() / Amount::from(2));
        let found = stable_fixtures(&game, capacities, &Control::default()).unwrap();
        assert_eq!((found.b_matching().value(), in_halves(&found)), (&whole, &halves));
        assert_eq!(
            (found.payments().is_some(), found.halves().is_none()),
            (whole == halves, whole == halves)
        );
        assert_eq!(found.check(&game), Ok(()), "{game:?} {capacities:?}");
        unstable += usize::from(whole != halves);
    }
    assert!(unstable >= 30, "{unstable}");
}

#[test]
fn larger_games_are_proven() {
    let (random, mut stems, mut nested) = (&mut Random::new(5), 0, 0);
    for game in games(70, 1_200) {
        let capacities = &random_capacities(game.player_count(), random);
        let found = stable_fixtures(&game, capacities, &Control::default()).unwrap();
        assert_eq!(found.check(&game), Ok(()), "{game:?} {capacities:?}");
        let cheapest = best(game.network(), capacities, Objective::LightestOfMostPairs);
        assert_eq!(cheapest.check(game.network()), Ok(()), "{game:?} {capacities:?}");
        let count = random.below(cheapest.edges().len() + 1);
        let counted = best(game.network(), capacities, Objective::HeaviestOf(count));
        assert_eq!(
            (counted.edges().len(), counted.check(game.network())),
            (count, Ok(())),
            "{game:?} {capacities:?}"
        );
        for blossom in &found.b_matching().proof().blossoms {
            stems += usize::from(blossom.stem.is_some());
            nested += usize::from(blossom.parent.is_some());
        }
    }
    assert!(stems >= 100 && nested >= 100, "{stems} {nested}");
}

/// Here an exchange starts from few of the edges. Far groups of an odd size need some that it did not admit.
#[test]
fn dense_games_are_proven() {
    let (random, mut unstable) = (&mut Random::new(8), 0);
    for round in 0..24 {
        let (players, group, spread) = (90 + random.below(40), [3, 7, 31][round % 3], [2, 1_000][round % 2]);
        let pairs = (0..players).flat_map(|u| (0..u).map(move |v| (u, v)));
        let weight =
            |(u, v)| (u, v, random.below(spread) + if u / group == v / group { 9 * spread } else { 1 });
        let (game, capacities) =
            (numbered(players, pairs.map(weight)), vec![[3, 1, 3, 5][round % 4]; players]);
        let capacities = &[&[2], &capacities[1..]].concat();
        let found = stable_fixtures(&game, capacities, &Control::default()).unwrap();
        assert_eq!(found.check(&game), Ok(()), "round {round}");
        unstable += usize::from(found.payments().is_none());
    }
    assert!(unstable >= 10, "{unstable}");
}

/// Each triangle can spare a player for the hub, and the hub can drop a leaf for it. Two lanes would take 150 exchanges.
#[test]
fn a_hub_makes_many_exchanges_at_once() {
    let count = 300;
    let arm = |at: usize| {
        let [a, b, c, leaf] = [1, 2, 3, 4].map(|step| 4 * at + step);
        [(a, b, 10), (b, c, 10), (a, c, 10), (0, a, 4), (0, leaf, 2)]
    };
    let game = numbered(1 + 4 * count, (0..count).flat_map(arm));
    let capacities = [vec![count], vec![1; 4 * count]].concat();
    let exchanges = std::sync::Arc::new(std::sync::atomic::AtomicUsize::new(0));
    let seen = exchanges.clone();
    let control = Control::default().on_progress(move |progress| {
        if progress.stage == "exchanging pairs" {
            seen.fetch_add(1, std::sync::atomic::Ordering::Relaxed);
        }
    });
    let found = b_matching(game.network(), &capacities, Objective::Heaviest, &control).unwrap();
    assert_eq!((found.value(), found.check(game.network())), (&Amount::from(14 * count), Ok(())));
    assert!((3..15).contains(&exchanges.load(std::sync::atomic::Ordering::Relaxed)), "{exchanges:?}");
}

#[test]
fn capacities_of_one_give_the_plain_answers() {
    for game in games(30, 400) {
        let ones = vec![1; game.player_count()];
        let (plain, found) = (core(&game), stable_fixtures(&game, &ones, &Control::default()).unwrap());
        assert_eq!(found.check(&game), Ok(()));
        assert_eq!(
            found.b_matching().edges(),
            Vec::from_iter(plain.matching().edges().iter().map(|it| it.index()))
        );
        assert_eq!(in_halves(&found), plain.fractional_value());
        assert_eq!(found.allocation(), mg_solutions::stable(&game).as_ref().map(|it| it.allocation()));
        // A further player with room for two, and no partner, takes the game through the flow.
        let wider = numbered(game.player_count() + 1, edge_list(&game));
        let found = stable_fixtures(&wider, &[ones, vec![2]].concat(), &Control::default()).unwrap();
        assert_eq!(found.b_matching().value(), plain.matching().value());
        assert_eq!(in_halves(&found), plain.fractional_value());
    }
}

fn kite() -> Game {
    numbered(4, [(0, 1, 1), (0, 2, 1), (1, 2, 1), (0, 3, 1), (1, 3, 1)])
}

#[test]
fn a_triangle_with_a_fourth_player_has_no_stable_payments() {
    let found = stable_fixtures(&kite(), &[2, 2, 2, 1], &Control::default()).unwrap();
    assert_eq!((found.b_matching().value(), in_halves(&found)), (&amount("3"), &amount("7/2")));
    assert_eq!(found.allocation(), None);
    let short = stable_fixtures(&kite(), &[2, 2], &Control::default());
    assert!(matches!(short, Err(Error::WrongLength { expected: 4, found: 2, .. })));
}

#[test]
fn the_checker_rejects_each_broken_condition() {
    let (game, capacities) = (kite(), [2, 2, 2, 1]);
    let (network, honest) = (game.network(), best(game.network(), &capacities, Objective::Heaviest));
    let fault = |objective, edges: &[usize], change: &dyn Fn(&mut Proof)| {
        let mut proof = honest.proof().clone();
        change(&mut proof);
        BMatching::new(network, &capacities, objective, edges.to_vec(), proof).check(network).unwrap_err()
    };
    let (heaviest, edges) = (Objective::Heaviest, honest.edges());
    assert!(matches!(fault(heaviest, &[0, 1, 2], &|_| ()), Fault::OverCapacity(_)));
    assert!(matches!(fault(heaviest, &[0, 0], &|_| ()), Fault::Forbidden(..)));
    assert!(matches!(fault(heaviest, edges, &|it| it.blossoms.clear()), Fault::Uncovered(..)));
    assert!(matches!(fault(heaviest, edges, &|it| it.duals[3] = amount("-1")), Fault::NegativeDual(_)));
    assert!(matches!(fault(heaviest, edges, &|it| it.duals.fill(amount("1"))), Fault::Gap(_)));
    assert!(matches!(fault(heaviest, edges, &|it| it.blossoms[0].stem = Some(0)), Fault::Stem(0)));
    let by_multiplier =
        |it: &mut Proof| *it = Proof::new(vec![Amount::ZERO; 4], Vec::new(), Amount::ONE, Vec::new());
    assert_eq!(fault(heaviest, &[0], &by_multiplier), Fault::Multiplier);
    assert_eq!(fault(Objective::HeaviestOfMostPairs, &[0], &by_multiplier), Fault::NotLargest);
}

#[test]
fn the_checker_rejects_each_kind_of_wrong_payment() {
    let game = numbered(4, [(0, 1, 7), (0, 2, 6), (0, 3, 4)]);
    let best = best(game.network(), &[2, 1, 1, 1], Objective::Heaviest);
    let check = |shares: &str, totals| {
        let payments =
            Vec::from_iter(allocation(shares).payoffs().chunks(2).map(|it| [it[0].clone(), it[1].clone()]));
        verify::stable_payments(&game, &best, &payments, &allocation(totals))
    };
    assert_eq!(check("7 0 4 2", "11 0 2 0"), Ok(()));
    assert!(matches!(check("7 0 3 3", "10 0 3 0"), Err(verify::Fault::Blocked(_))));
    assert!(matches!(check("8 -1 4 2", "12 -1 2 0"), Err(verify::Fault::Negative(_))));
    assert!(matches!(check("7 1 4 2", "11 1 2 0"), Err(verify::Fault::Unshared(_))));
    assert!(matches!(check("7 0 4 2", "10 1 2 0"), Err(verify::Fault::WrongTotal(_))));
    assert_eq!(check("7 0", "7 0 0 0"), Err(verify::Fault::OtherGame));
}

fn in_halves(found: &mg_solutions::Fixtures) -> &Amount {
    found.halves().map_or(found.b_matching().value(), |halves| halves.value())
}
