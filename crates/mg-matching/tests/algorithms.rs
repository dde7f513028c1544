//! One suite for every registered algorithm: brute force on small games, the checker on larger ones.

use mg_graph::internal::{Int, Random};
use mg_graph::{generate, with_graph};
use mg_matching::internal::blossom::Matcher;
use mg_matching::internal::{Fractional, bipartite};
use mg_matching::ndarray::Array2;
use mg_matching::*;

/// Games of every family, with few or many ties, on at most `most` players.
fn games(most: usize, count: u64) -> impl Iterator<Item = Game> {
    (0..count).map(move |seed| {
        let mut random = Random::new(seed);
        let players = 2 + random.below(most - 1);
        let degree = 1 + random.below(6);
        let edges = (players / 2 + random.below(degree * players)).min(players * (players - 1) / 2);
        let weight = [1, 2, 3, 8, 1_000, u64::MAX][random.below(6)];
        let rows = 1 + random.below(players - 1);
        match seed % 6 {
            0 => generate::market(rows, players - rows, edges.min(rows * (players - rows)), weight, seed),
            1 | 2 => generate::geometric(players, edges, weight, seed),
            3 => generate::sparse(players, edges, weight, seed),
            4 => generate::node_weighted(players, edges, weight.max(2), seed),
            // Nearly equal weights nest blossoms deeply.
            _ => generate::geometric(players, edges, weight.min(20), seed).and_then(|game| {
                let offset = Amount::from(40);
                let line = |edge| {
                    (game.ends(edge)[0].index(), game.ends(edge)[1].index(), game.weight(edge) + &offset)
                };
                Game::from_edges(game.edges().map(line))
            }),
        }
        .unwrap()
    })
}

fn brute_force(game: &Game) -> Amount {
    let mut best = vec![Amount::ZERO; 1 << game.player_count()];
    for set in 1..best.len() {
        for edge in game.edges() {
            let pair = game.ends(edge).iter().map(|end| 1 << end.index()).sum::<usize>();
            if set & pair == pair {
                best[set] = (&best[set - pair] + game.weight(edge)).max(best[set].clone());
            }
        }
    }
    best.pop().unwrap()
}

/// Runs every algorithm that applies, checks each answer, and gives the value and the fractional value.
fn proven_values(game: &Game) -> (Amount, Amount) {
    for algorithm in MATCHING_ALGORITHMS {
        if let Ok(answer) = algorithm.solve(game) {
            assert_eq!(answer.check(game), Ok(()), "{} on {game:?}", algorithm.name());
        }
    }
    for algorithm in HALF_MATCHING_ALGORITHMS {
        if let Ok(answer) = algorithm.solve(game) {
            assert_eq!(answer.check(game), Ok(()), "{} on {game:?}", algorithm.name());
        }
    }
    (matching(game).value().clone(), half_matching(game).value().clone())
}

#[test]
fn small_games_agree_with_brute_force_and_with_the_duplicate() {
    for game in games(9, 600) {
        let (value, fractional_value) = proven_values(&game);
        assert_eq!(value, brute_force(&game), "{game:?}");
        assert_eq!(&fractional_value, matching(&game.duplicate().unwrap()).value());
    }
}

#[test]
fn larger_games_pass_the_checker() {
    let gaps = games(150, 1_500).map(|game| proven_values(&game)).filter(|(whole, half)| whole < half);
    assert!(gaps.count() > 300, "too few games need blossoms");
}

#[test]
fn every_algorithm_applies_to_a_unit_market_and_says_when_it_does_not() {
    let market = generate::market(5, 6, 14, 1, 0).unwrap();
    assert!(MATCHING_ALGORITHMS.iter().all(|algorithm| algorithm.solve(&market).is_ok()));
    assert!(HALF_MATCHING_ALGORITHMS.iter().all(|algorithm| algorithm.solve(&market).is_ok()));
    let triangle = Game::from_edges([(0, 1, 1), (1, 2, 2), (0, 2, 2)]).unwrap();
    let named = |name| MATCHING_ALGORITHMS.iter().find(|algorithm| algorithm.name() == name).unwrap();
    assert_eq!(named("hungarian").solve(&triangle), Err(Error::NotBipartite));
    assert_eq!(named("gabow").solve(&triangle), Err(Error::UnequalWeights));
}

#[test]
fn adding_players_one_at_a_time_tracks_the_value() {
    for (seed, game) in games(40, 300).enumerate() {
        let mut order: Vec<Player> = game.players().collect();
        Random::new(seed as u64).shuffle(&mut order);
        with_graph!(game, graph => {
            let adjacency = graph.adjacency();
            let mut matcher = Matcher::empty(graph, &adjacency);
            let mut value = Amount::ZERO;
            for (count, &player) in order.iter().enumerate() {
                value += matcher.add(player).over(game.denominator());
                assert_eq!(&value, matching(&game.subgame(order[..=count].to_vec())).value());
            }
            assert_eq!(Matching::from_engine(&game, &matcher.finish()).check(&game), Ok(()));
        });
    }
}

#[test]
fn matrices_of_any_shape_and_size_of_cell_pass_the_checker() {
    let mut random = Random::new(1);
    for round in 0..400 {
        let side = if round % 20 == 0 { 150 } else { 8 };
        let shape = (random.below(side), random.below(side));
        let matrix = Array2::from_shape_simple_fn(shape, || match round % 4 {
            0 => random.below(1_000) as i64,
            1 => random.below(5) as i64 - 2,
            2 => random.bits() as i64 >> 7,
            _ => [i64::MIN, i64::MAX, i64::MAX - 1, 0][random.below(4)],
        });
        for algorithm in ASSIGNMENT_ALGORITHMS {
            assert_eq!(
                algorithm.solve(&matrix).unwrap().check(&matrix),
                Ok(()),
                "{} on {matrix}",
                algorithm.name()
            );
        }
    }
}

#[test]
fn matrices_with_long_searches_pass_the_checker() {
    // The first is finished by the searches, the second by an auction, and the third by pricing.
    let (random, product) = (&mut Random::new(1), |(i, j)| (i * j) as i64 - 9);
    let uniform = Array2::from_shape_simple_fn((600, 600), || random.below(1_000_000) as i64);
    for matrix in
        [Array2::from_shape_fn((260, 240), product), Array2::from_shape_fn((620, 620), product), uniform]
    {
        assert_eq!(assignment(&matrix).check(&matrix), Ok(()));
    }
}

#[test]
fn dense_markets_of_any_shape_and_order_pass_the_checker() {
    let random = &mut Random::new(1);
    for round in 0..48 {
        let (rows, columns) = [(40, 40), (30, 50), (50, 30), (2, 700)][round % 4];
        let (least, most) = [(1, 1_000), (0, 3), (1 << 60, u64::MAX)][round % 3];
        let cells =
            (0..rows * columns).map(|at| (at / columns, rows + at % columns, random.between(least, most)));
        let mut edges: Vec<_> = cells.collect();
        match round / 12 {
            0 => {}
            1 => edges.retain(|_| random.below(8) > 0),
            2 => edges.extend_from_within(..columns),
            _ => random.shuffle(&mut edges),
        }
        edges.last_mut().unwrap().2 = most;
        let network = Network::from_edges(rows + columns, edges).unwrap();
        assert_eq!(pairing(&network, Objective::Heaviest).check(&network), Ok(()), "round {round}");
    }
}

#[test]
fn near_ties_that_need_a_fit_or_the_auction_pass_the_checker() {
    for seed in 0..36 {
        let random = &mut Random::new(seed);
        let shape = match seed % 3 {
            0 => generate::sparse(1_501, 7_000, 1, seed),
            1 => generate::market(700, 700, 5_000, 1, seed),
            _ => generate::market(600, 800, 5_000, 1, seed),
        }
        .unwrap();
        let skills: Vec<u128> = shape.players().map(|_| random.between(1, 500).into()).collect();
        let (unit, noise) = [(1, 0), (1_000, 9), (1 << 70, 2), (1 << 20, 1 << 10)][seed as usize % 4];
        let line = |edge| {
            let [u, v] = shape.ends(edge).map(Player::index);
            let worth = match seed / 12 {
                0 => skills[u] + skills[v],
                1 => skills[u].max(skills[v]),
                _ => skills[u] + skills[v] + skills[u].max(skills[v]),
            };
            (u, v, worth * unit + u128::from(random.between(0, noise)))
        };
        let game = Game::from_edges(shape.edges().map(line)).unwrap();
        assert_eq!(matching(&game).check(&game), Ok(()), "seed {seed}");
    }
}

#[test]
fn searches_that_stall_on_a_few_levels_give_way_to_phases() {
    let market = generate::market(1_000, 1_000, 10_000, 1, 1).unwrap();
    let line = |edge| {
        let [u, v] = market.ends(edge).map(Player::index);
        (u, v, 1 + u % 6 + v % 7)
    };
    let triangle = [(0, 1), (1, 2), (0, 2)].map(|(u, v)| (2_000 + u, 2_000 + v, 1));
    let game = Game::from_edges(market.edges().map(line).chain(triangle)).unwrap();
    assert_eq!(half_matching(&game).check(&game), Ok(()));
}

#[test]
fn long_weights_are_solved_level_by_level() {
    let random = &mut Random::new(1);
    for game in games(9, 900).chain(games(60, 60)) {
        // The leading digits tie often, so the later levels decide.
        let lengths: Vec<u32> = (0..3).map(|_| random.below(160) as u32).collect();
        let mut line = |edge| {
            let term = |&length: &u32| format!("{}e{length}", random.below(4)).parse::<Amount>().unwrap();
            (game.ends(edge)[0].index(), game.ends(edge)[1].index(), lengths.iter().map(term).sum::<Amount>())
        };
        let long = Game::from_edges(game.edges().map(&mut line)).unwrap();
        let answer = with_graph!(long, graph => {
            HalfMatching::from_engine(&long, &Fractional::solve(graph, &graph.adjacency(), bipartite::refined))
        });
        assert_eq!(answer.check(&long), Ok(()), "{long:?}");
    }
    // One tiny weight makes all of them long. The second is so long that searches go first, and give way on products.
    for (size, tiny) in [(70, "1e-90"), (160, "1e-600")] {
        let weight = |u: usize, v: usize| if u + v == 0 { tiny.to_owned() } else { (u * v).to_string() };
        let cells = (0..size).flat_map(|u| (0..size).map(move |v| (u, size + v, weight(u, v))));
        let products = Game::from_edges(cells).unwrap();
        assert_eq!(matching(&products).check(&products), Ok(()));
    }
}

#[test]
fn extreme_weights_stay_exact() {
    for (small, large) in [("1e-12", "1e12"), ("1", "9223372036854775807"), ("1e-300", "1e300")] {
        let edges = [(0, 1, large), (1, 2, large), (0, 2, large), (2, 3, small), (4, 5, "0")];
        let (value, _) = proven_values(&Game::from_edges(edges).unwrap());
        assert_eq!(value, small.parse::<Amount>().unwrap() + large.parse::<Amount>().unwrap());
    }
}

#[test]
fn hard_shapes_need_no_deep_stack_and_no_exponential_search() {
    let cycle = Game::from_edges((0..100_001).map(|u| (u, (u + 1) % 100_001, 1))).unwrap();
    assert_eq!(matching(&cycle).value(), &50_000.into());
    // Each new pair closes a triangle on the blossom before, so the blossoms nest 20,000 deep.
    let ears = (1..=20_000).flat_map(|k| [(2 * k - 2, 2 * k - 1), (2 * k - 1, 2 * k), (2 * k - 2, 2 * k)]);
    let nested = Game::from_edges(ears.map(|(u, v)| (u, v, 1))).unwrap();
    let answer = MATCHING_ALGORITHMS[1].solve(&nested).unwrap();
    assert_eq!((answer.value(), answer.check(&nested)), (&20_000.into(), Ok(())));
    // Sixty layers of two, each fully joined to the next, with two extra players who have nowhere to go.
    let layers =
        (0..60).flat_map(|k| [(0, 2), (0, 3), (1, 2), (1, 3)].map(|(u, v)| (2 * k + u, 2 * k + v, 1)));
    let dead_ends = Game::from_edges(layers.chain([(200, 0, 1), (201, 0, 1), (202, 1, 1)])).unwrap();
    assert_eq!(proven_values(&dead_ends), (62.into(), 62.into()));
    assert_eq!(proven_values(&generate::product(60, 60).unwrap()).0, 73_810.into());
    assert_eq!(proven_values(&Game::builder().build().unwrap()), (Amount::ZERO, Amount::ZERO));
}
