//! Sources that list no pairs, against their complete graphs.

use mg_graph::internal::Random;
use mg_graph::ndarray::Array2;
use mg_graph::points::{Geometry, Metric};
use mg_graph::{Network, Points, SignedGame};
use mg_matching::{Matrix, Pairing, pairing};
use mg_solutions::{
    Amount, Control, Error, Limits, Objective, PairSource, Selection, Side, Terms, b_matching, selection,
    trade, verify,
};

use crate::support::numbered;

const SHAPES: [&str; 7] =
    ["square", "odd clusters", "duplicates", "line", "grid", "20 dimensions", "far from 0"];

fn coordinates(shape: &str, count: usize, random: &mut Random) -> Array2<f64> {
    let mut fraction = || random.below(1 << 30) as f64 / f64::from(1 << 30);
    let axes = if shape == "20 dimensions" { 20 } else { 2 };
    Array2::from_shape_fn((count, axes), |(row, axis)| match (shape, axis) {
        ("odd clusters", _) => ((row / 7) * (3 + 4 * axis) % 11) as f64 * 8.0 + fraction() / 1_000.0,
        ("duplicates", _) => (3.0 * fraction()).floor(),
        ("line", 1) => 5.0,
        ("grid", _) => [row % 9, row / 9][axis] as f64,
        ("far from 0", _) => 1e6 + (100.0 * fraction()).floor() / 10.0,
        _ => 2.0 * fraction() - 0.5,
    })
}

/// Any metric that the shape allows, and at times strata or a caliper.
fn points(shape: &str, count: usize, is_market: bool, random: &mut Random) -> Points {
    let (given, mut geometry) = (coordinates(shape, count, random), Geometry::default());
    let one_in = 2 + 6 * random.below(2);
    geometry.sides = is_market
        .then(|| (0..count).map(|_| [Side::Left, Side::Right][random.below(one_in).min(1)]).collect());
    geometry.strata = (random.below(4) == 0).then(|| (0..count).map(|_| 7 * random.below(3)).collect());
    let plain = Points::new(given.clone(), geometry.clone()).unwrap();
    geometry.metric = Metric::ALL[random.below(Metric::ALL.len())];
    let points = Points::new(given.clone(), geometry.clone()).unwrap_or(plain);
    let mut geometry = points.geometry().clone();
    if geometry.metric.is_distance() && random.below(3) == 0 {
        geometry.caliper =
            Some(Amount::from(points.extremes()[1] / (3 + random.below(30) as i64)) * points.unit());
    }
    Points::new(given, geometry).unwrap()
}

/// Every pair, with the options taken off.
fn complete(source: &dyn PairSource, options: Option<&[Amount]>) -> SignedGame {
    let (count, mut builder) = (source.player_count(), mg_graph::Game::builder());
    let players = Vec::from_iter((0..count).map(|it| builder.add_player(&it.to_string()).unwrap()));
    let pairs = (0..count).flat_map(|v| (0..v).map(move |u| (u, v)));
    for (u, v) in pairs.filter(|&(u, v)| source.sides().is_none_or(|sides| sides[u] != sides[v])) {
        let Some(weight) = source.weight(u, v).map(|units| Amount::from(units) * source.unit()) else {
            continue;
        };
        builder
            .add_edge(
                players[u],
                players[v],
                options.map_or(weight.clone(), |all| weight - &all[u] - &all[v]),
            )
            .unwrap();
    }
    let (game, sides) = (builder.build_signed().unwrap(), source.sides());
    sides.into_iter().fold(game, |game, sides| {
        game.with_sides(mg_graph::Sides { of_players: sides.to_vec(), buyers: None })
    })
}

/// The volume and the value of the best choice in the complete graph, which its own checker has passed.
fn listed(game: &SignedGame, limits: Option<&Limits>, objective: Objective) -> Result<[Amount; 2], Error> {
    let (network, control) = (game.network(), &Control::default());
    Ok(match limits {
        None => {
            let best = pairing(network, objective);
            best.check(network).unwrap();
            [best.pairs().len().into(), best.value().clone()]
        }
        Some(limits) if game.market().is_none() => {
            let capacities = Vec::from_iter(limits.most().iter().map(|it| it.to_integer().unwrap()));
            let best = b_matching(network, &capacities, objective, control)?;
            best.check(network).unwrap();
            [best.pairs().len().into(), best.value().clone()]
        }
        Some(limits) => {
            let best = trade(game, limits, objective, control)?;
            verify::trade(game, limits, &best).unwrap();
            [best.volume(), best.value(game)]
        }
    })
}

/// Solves under seeded terms, and says whether those could be met.
fn agrees(source: &dyn PairSource, random: &mut Random, case: &str) -> bool {
    let (count, is_market, [least, most]) =
        (source.player_count(), source.sides().is_some(), source.extremes());
    let objective = Objective::ALL[[0, 1, 2, 3, 3, 3][random.below(6)]];
    let objective =
        if random.below(4) == 0 { objective.with_count(random.below(count / 2 + 2)) } else { objective };
    let step = Amount::from(most - least) * source.unit() / Amount::from(300);
    let options = (random.below(3) == 0 || objective == Objective::Lightest)
        .then(|| Vec::from_iter((0..count).map(|_| &step * Amount::from(random.below(60) as i64 - 5))));
    let capacities = Vec::from_iter((0..count).map(|_| [0, 1, 1, 1, 2, 3, 9][random.below(7)]));
    let minimums = Vec::from_iter(
        capacities.iter().map(|&most| random.below(most + 1) * usize::from(random.below(3) == 0)),
    );
    let limits = match random.below(if is_market { 4 } else { 3 }) {
        1 => Some(Limits::capacities(&capacities)),
        2 if is_market => Some(Limits::capacities(&capacities).at_least(&minimums)),
        3 => Some(Limits::quantities(
            (0..count).map(|_| Amount::from(random.below(200)) / Amount::from(70)).collect(),
        )),
        _ => None,
    };
    let terms = limits
        .iter()
        .fold(options.iter().fold(Terms::default(), |terms, it| terms.outside_options(it)), Terms::limits);
    let (game, case) = (complete(source, options.as_deref()), format!("{case}, {objective:?}, {terms:?}"));
    match (
        selection(source, terms, objective, &Control::default()),
        listed(&game, limits.as_ref(), objective),
    ) {
        (Ok(found), Ok(known)) => {
            assert_eq!(verify::selection(source, terms, &found), Ok(()), "{case}");
            let ends = found
                .pairs()
                .iter()
                .zip(found.units())
                .flat_map(|(ends, units)| ends.map(|end| (end, units)));
            let forgone: Amount = ends.filter_map(|(end, units)| Some(&options.as_ref()?[end] * units)).sum();
            assert_eq!(found.value() - forgone, known[1], "{case}");
            assert!(
                !objective.wants_most_pairs() || found.units().iter().sum::<Amount>() == known[0],
                "{case}"
            );
            true
        }
        (Err(Error::Unmet { players, needs, places, .. }), Err(Error::Unmet { .. })) => {
            // With nobody else on their side, they get just what is said.
            let (sides, named) = (
                source.sides().unwrap(),
                Vec::from_iter(players.iter().map(|it| it.parse::<usize>().unwrap())),
            );
            let room =
                |it: usize| capacities[it] * usize::from(sides[it] != sides[named[0]] || named.contains(&it));
            let alone = Limits::capacities(&Vec::from_iter((0..count).map(room)));
            let [most, _] = listed(&game, Some(&alone), Objective::HeaviestOfMostPairs).unwrap();
            assert_eq!((most, needs), (places.into(), named.iter().map(|&it| minimums[it]).sum()), "{case}");
            assert!(places < needs, "{case}");
            false
        }
        (Err(ours), Err(theirs)) if ours == theirs => false,
        (ours, theirs) => panic!("{case}: {:?} against {theirs:?}", ours.map(|it| it.value().clone())),
    }
}

fn rounds() -> u64 {
    std::env::var("POINT_GAMES").map_or(420, |it| it.parse().unwrap())
}

#[test]
fn points_agree_with_their_complete_graph_under_every_term() {
    let rounds = rounds();
    let is_met = |seed: &u64| {
        let (random, shape) = (&mut Random::new(*seed), SHAPES[*seed as usize % SHAPES.len()]);
        let count = if seed.is_multiple_of(3) { random.below(12) } else { 20 + random.below(130) };
        agrees(&points(shape, count, random.below(2) == 0, random), random, &format!("seed {seed}, {shape}"))
    };
    let met = (0..rounds).filter(is_met).count() as u64;
    assert!(met > rounds / 2 && met < rounds, "{met} were met");
}

/// A cost function of a downstream crate, with pairs that are forbidden and many that tie.
struct Hashed(usize, Option<Vec<Side>>);

impl PairSource for Hashed {
    fn player_count(&self) -> usize {
        self.0
    }

    fn weight(&self, u: usize, v: usize) -> Option<i128> {
        assert_ne!(u, v);
        Some(Random::new((u * v + 1_000 * (u + v)) as u64).below(30) as i128 - 5)
            .filter(|&weight| weight < 12)
    }

    fn extremes(&self) -> [i128; 2] {
        [-5, 11]
    }

    fn sides(&self) -> Option<&[Side]> {
        self.1.as_deref()
    }
}

#[test]
fn matrices_and_functions_agree_with_their_complete_graph() {
    for seed in 0..rounds() / 4 {
        let (random, case) = (&mut Random::new(seed), &format!("seed {seed}"));
        let shape = (random.below(110), random.below(60));
        let cell = |random: &mut Random| {
            if random.below(9) == 0 { f64::INFINITY } else { random.below(1 << 20) as f64 / 999.0 - 9.0 }
        };
        let sides =
            (seed % 3 == 1).then(|| (0..shape.0).map(|it| [Side::Left, Side::Right][it % 3 % 2]).collect());
        if seed % 3 == 0 {
            let costs = Array2::from_shape_simple_fn(shape, || cell(random));
            agrees(&Matrix::new(costs.t(), Objective::Lightest).unwrap(), random, case);
        } else {
            agrees(&Hashed(shape.0, sides), random, case);
        }
    }
}

#[test]
fn the_answer_is_the_same_on_any_number_of_threads() {
    for is_market in [false, true] {
        let points = points("duplicates", 1_500, is_market, &mut Random::new(5));
        let solve = || {
            selection(&points, Terms::default(), Objective::LightestOfMostPairs, &Control::default()).unwrap()
        };
        let [one, three] =
            [1, 3].map(|it| rayon::ThreadPoolBuilder::new().num_threads(it).build().unwrap().install(solve));
        assert_eq!(one, three);
    }
}

/// Moving some dual between partners keeps the total, so only the search for uncovered pairs can object.
#[test]
fn the_checker_finds_just_the_uncovered_pairs_that_the_complete_graph_shows() {
    let mut verdicts = [0; 2];
    for seed in 0..140 {
        let (random, objective) = (&mut Random::new(seed), Objective::LightestOfMostPairs);
        let points =
            Points::new(coordinates(SHAPES[seed as usize % 7], 84, random), Geometry::default()).unwrap();
        let (best, game) = (mg_matching::selection(&points, objective).unwrap(), complete(&points, None));
        let (mut proof, [u, v]) = (best.proof().clone(), best.pairs()[random.below(42)]);
        let moved = Amount::from(1i64 << random.below(30)) * points.unit() / Amount::from(8);
        proof.duals[u] += &moved;
        proof.duals[v] -= &moved;
        let edge = |ends: &[usize; 2]| {
            game.edge(mg_graph::Player::new(ends[0]), mg_graph::Player::new(ends[1])).unwrap().index()
        };
        let network: &Network = game.network();
        let known = Pairing::new(network, objective, best.pairs().iter().map(edge).collect(), proof.clone())
            .check(network);
        let pairs = best.pairs().iter().map(|&ends| (ends, Amount::ONE)).collect();
        let forged = Selection::new(objective, pairs, best.value().clone(), proof, Vec::new());
        assert_eq!(forged.check(&points).is_ok(), known.is_ok(), "seed {seed}");
        verdicts[usize::from(known.is_ok())] += 1;
    }
    assert!(verdicts.iter().all(|&count| count > 10), "{verdicts:?}");
}

#[test]
fn too_few_pairs_do_not_pass_for_the_most() {
    let points = Points::new(coordinates("square", 40, &mut Random::new(1)), Geometry::default()).unwrap();
    let some = mg_matching::selection(&points, Objective::LightestOf(19)).unwrap();
    some.check(&points).unwrap();
    let pairs = some.pairs().iter().map(|&ends| (ends, Amount::ONE)).collect();
    let forged = Selection::new(
        Objective::LightestOfMostPairs,
        pairs,
        some.value().clone(),
        some.proof().clone(),
        Vec::new(),
    );
    assert_eq!(forged.check(&points), Err(mg_matching::Fault::NotLargest));
}

#[test]
fn listing_gives_every_pair_with_its_weight() {
    for seed in 0..28 {
        let points = points(SHAPES[seed % 7], 25, seed % 2 == 0, &mut Random::new(seed as u64));
        let names = numbered::<u8>(25, []);
        assert_eq!(points.listed(names.as_ref()).unwrap(), complete(&points, None), "seed {seed}");
    }
}
