//! The least blocking value, under every algorithm.

use std::collections::BTreeSet;

use mg_graph::generate;
use mg_graph::internal::{Random, ratio};
use mg_solutions::*;

use crate::support::{amount, cases, games};

/// The total that every algorithm finds and proves.
fn proven(game: &Game) -> Amount {
    for algorithm in BLOCKING_VALUE_ALGORITHMS {
        let found = algorithm.solve(game, &Control::default()).unwrap();
        assert_eq!(found.check(game), Ok(()), "{} on {game:?}", algorithm.name());
        assert_eq!(&audit(game, found.allocation()).unwrap().blocking_value, found.total());
    }
    blocking_value(game).total().clone()
}

#[test]
fn stored_games() {
    for case in cases() {
        assert_eq!(proven(&case.game), case.amount("blocking_value"), "{}", case.name());
    }
}

#[test]
fn seeded_games_go_beyond_the_gap() {
    let beyond = games(25, 400).filter(|game| proven(game) > *subsidy(game).total());
    assert!(beyond.count() > 10, "too few games need the parametric search");
}

#[test]
fn a_clique_beside_a_star_lacks_half_its_leaves_but_needs_a_subsidy_of_one_half() {
    for leaves in 1..9 {
        let game = generate::clique_and_star(leaves / 2 + 1, leaves).unwrap();
        assert_eq!(
            (proven(&game), subsidy(&game).total().clone()),
            (amount(&format!("{leaves}/2")), amount("1/2"))
        );
    }
}

/// Wheels and cliques whose answers lie at fractions, at large degrees and at whole numbers, at every width.
#[test]
fn shapes_that_need_many_tangents() {
    let mut degrees = Vec::new();
    for seed in 0..12 {
        let (random, n) = (&mut Random::new(seed), 21 + 2 * seed as usize);
        let skill: Vec<u64> = (0..n).map(|_| random.between(1, 1_000)).collect();
        let clique = |weight: fn(u64, u64) -> u64| {
            let pairs = (0..n).flat_map(|u| (0..u).map(move |v| (u, v)));
            pairs.map(|(u, v)| (u, v, weight(skill[u], skill[v]))).collect::<Vec<_>>()
        };
        let spokes_and_rim = (1..9 * n).flat_map(|u| [(0, u), (u, u % (9 * n - 1) + 1)]);
        let wheel = spokes_and_rim.map(|(u, v)| (u, v, random.between(10_000, 10_100))).collect();
        let scale = amount(["1", "1e13", "1e20", "1e45"][seed as usize % 4]);
        for edges in [wheel, clique(u64::max), clique(|a, b| 1_000 - a.abs_diff(b)), clique(|a, b| a * b)] {
            let game = Game::from_edges(
                edges.into_iter().map(|(u, v, weight)| (u, v, Amount::from(weight) * &scale)),
            );
            let game = game.unwrap();
            let found = blocking_value(&game);
            assert_eq!(found.check(&game), Ok(()), "seed {seed}");
            degrees.push(ratio(&found.packing().degree).clone());
        }
    }
    assert!(degrees.iter().any(|t| !t.is_int()) && degrees.iter().any(|t| *t > 10.into()));
}

/// Beyond the answer, the flows of these networks are slow enough to be left rough.
#[test]
fn hubs_with_nearly_equal_weights() {
    for seed in 0..4 {
        let (random, mut ends, mut pairs) = (&mut Random::new(seed), vec![0], BTreeSet::new());
        for player in 1..501 {
            let known = ends.len() as u64;
            for _ in 0..5 {
                let other = ends[random.between(0, known - 1) as usize];
                pairs.insert((other, player));
                ends.extend([other, player]);
            }
        }
        let edges = pairs.into_iter().map(|(u, v)| (u, v, 1_000_000_000 + random.between(0, 10_000)));
        let game = Game::from_edges(edges).unwrap();
        assert_eq!(blocking_value(&game).check(&game), Ok(()), "seed {seed}");
    }
}
