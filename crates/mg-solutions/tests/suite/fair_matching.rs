//! Fair matchings against all largest matchings, and the rules against their definitions.

use mg_graph::generate;
use mg_graph::internal::Random;
use mg_solutions::{
    Allocation, Amount, Analysis, CoalitionTable, Contributions, Control, Edge, Error, Game, Player, Rule,
    Sampling, fair_matching, fair_shares, verify,
};

use crate::support::{allocation, coalition_values, edge_list, games, numbered};

fn random_groups(game: &Game, most: usize, random: &mut Random) -> (Vec<usize>, Vec<Amount>) {
    let count = 1 + random.below(most);
    let parts = [1, 2, 3, 60][random.below(4)];
    let target = |_| {
        Amount::from(random.below(2 * parts * game.player_count().div_ceil(count)) as i64 - 1)
            / Amount::from(parts)
    };
    let targets = (0..count).map(target).collect();
    (game.players().map(|_| random.below(count)).collect(), targets)
}

fn all_matchings(game: &Game) -> Vec<Vec<Edge>> {
    let mut all = vec![Vec::new()];
    for edge in game.edges() {
        let is_apart = |other: &Edge| game.ends(*other).iter().all(|end| !game.ends(edge).contains(end));
        all.extend(Vec::from_iter(
            all.iter().filter(|it| it.iter().all(is_apart)).map(|it| [&it[..], &[edge]].concat()),
        ));
    }
    all
}

/// Less is better.
fn score(game: &Game, groups: &[usize], targets: &[Amount], edges: &[Edge]) -> (isize, Vec<Amount>) {
    let mut dues = targets.to_vec();
    edges
        .iter()
        .flat_map(|&edge| game.ends(edge))
        .for_each(|player| dues[groups[player.index()]] -= Amount::ONE);
    let mut deviations = Vec::from_iter(dues.iter().map(|due| due.clone().max(-due)));
    deviations.sort_by(|a, b| b.cmp(a));
    (-(edges.len() as isize), deviations)
}

#[test]
fn the_solver_and_the_checker_agree_with_all_matchings() {
    let (random, mut unfair, mut lighter) = (&mut Random::new(17), 0, 0);
    for game in games(10, 1_500).filter(|game| game.edge_count() <= 16) {
        let (groups, targets) = random_groups(&game, 5, random);
        let score = |edges: &[Edge]| score(&game, &groups, &targets, edges);
        let (found, all) =
            (fair_matching(&game, &groups, &targets, &Control::default()).unwrap(), all_matchings(&game));
        let best = all.iter().map(|edges| score(edges)).min().unwrap();
        assert!(all.iter().any(|edges| edges == found.edges()));
        assert_eq!(
            (&score(found.edges()), found.check(&game)),
            (&best, Ok(())),
            "{game:?} {groups:?} {targets:?}"
        );
        let weight = |edges: &[Edge]| edges.iter().map(|&edge| game.weight(edge)).sum::<Amount>();
        for edges in all.iter().filter(|edges| score(edges) == best) {
            assert!(weight(edges) <= weight(found.edges()), "{game:?} {groups:?} {targets:?}");
            if let Some((_, proof)) = found.heaviest().filter(|_| weight(edges) < weight(found.edges())) {
                let ties = verify::Ties::of(&game, &groups, &targets, edges, found.barrier()).unwrap();
                assert!(ties.check(proof).is_err(), "{game:?} {groups:?} {targets:?} {edges:?}");
                lighter += 1;
            }
        }
        for edges in all.iter().filter(|edges| edges.len() + 1 >= found.edges().len()) {
            let passes =
                |barrier: &[Player]| verify::fair_matching(&game, &groups, &targets, edges, barrier).is_ok();
            let is_best = score(edges) == best;
            assert_eq!(passes(found.barrier()), is_best, "{game:?} {groups:?} {targets:?} {edges:?}");
            assert!(is_best || !passes(&Vec::from_iter(game.players().filter(|_| random.below(4) == 0))));
            unfair += usize::from(!is_best && edges.len() == found.edges().len());
        }
    }
    assert!(unfair >= 1_000 && lighter >= 500, "{unfair} {lighter}");
}

#[test]
fn larger_pools_are_proven() {
    let random = &mut Random::new(4);
    for game in games(200, 400).chain((0..30).map(|seed| generate::kidney(300, seed).unwrap())) {
        let (groups, targets) = random_groups(&game, 30, random);
        let found = fair_matching(&game, &groups, &targets, &Control::default()).unwrap();
        assert_eq!(found.check(&game), Ok(()), "{game:?} {groups:?} {targets:?}");
    }
}

fn shares(game: &Game, groups: &[usize], rule: Rule) -> Option<Allocation> {
    match fair_shares(game, groups, rule, &Sampling::default(), &Control::default()) {
        Ok(Contributions::Exact(shares)) => Some(shares),
        Err(Error::Undefined { .. }) => None,
        other => panic!("{other:?}"),
    }
}

#[test]
fn a_path_a_star_and_a_triangle_have_their_known_shares() {
    let path = numbered(4, [(0, 1, 1), (1, 2, 5), (2, 3, 1)]);
    let (star, triangle) =
        (numbered(3, [(0, 1, 1), (0, 2, 1)]), numbered(3, [(0, 1, 1), (0, 2, 1), (1, 2, 1)]));
    for (game, groups, known) in [
        (
            &path,
            &[0, 1, 1, 2][..],
            ["2/3 8/3 2/3", "4/7 20/7 4/7", "2/3 8/3 2/3", "2/3 8/3 2/3", "1/2 3 1/2"],
        ),
        (&star, &[0, 1, 2], ["4/3 1/3 1/3", "6/5 2/5 2/5", "2 0 0", "2 0 0", "2 0 0"]),
        (&triangle, &[0, 1, 2], ["2/3 2/3 2/3", "2/3 2/3 2/3", "", "", ""]),
    ] {
        for (rule, known) in [Rule::Shapley, Rule::Banzhaf, Rule::Benefit, Rule::Tau, Rule::Contribution]
            .into_iter()
            .zip(known)
        {
            assert_eq!(shares(game, groups, rule), (!known.is_empty()).then(|| allocation(known)), "{rule}");
        }
    }
    let first = fair_matching(&path, &[0, 1, 1, 2], allocation("2/3 8/3 2/3").payoffs(), &Control::default());
    assert_eq!(first.unwrap().credits(), allocation("-1/3 2/3 -1/3").payoffs());
}

#[test]
fn every_rule_follows_its_definition() {
    let (random, mut undefined) = (&mut Random::new(9), 0);
    for game in games(9, 500) {
        let groups = random_groups(&game, 5, random).0;
        let count = groups.iter().max().unwrap() + 1;
        let values = coalition_values(&numbered(
            groups.len(),
            edge_list(&game).into_iter().map(|(u, v, _)| (u, v, 2)),
        ));
        let v = |set: usize| &values[(0..groups.len()).map(|u| (set >> groups[u] & 1) << u).sum::<usize>()];
        let (all, each) =
            ((1 << count) - 1, |amount: &dyn Fn(usize) -> Amount| Vec::from_iter((0..count).map(amount)));
        let (own, b) = (each(&|p| v(1 << p).clone()), each(&|p| v(all) - v(all - (1 << p))));
        let kept = |p, set: usize| {
            v(set) - (0..count).filter(|&q| q != p && set >> q & 1 == 1).map(|q| &b[q]).sum::<Amount>()
        };
        let a = each(&|p| (0..=all).filter(|set| set >> p & 1 == 1).map(|set| kept(p, set)).max().unwrap());
        let topped = |base: &[Amount], weights: Vec<Amount>| {
            let (rest, total) = (v(all) - base.iter().sum::<Amount>(), weights.iter().sum::<Amount>());
            let rate = if rest.is_zero() { Some(rest) } else { (!total.is_zero()).then(|| rest / total) };
            rate.map(|rate| Allocation::from(each(&|p| &weights[p] * &rate + &base[p])))
        };
        let is_between = |tau: &Allocation| (0..count).all(|p| (&a[p]..=&b[p]).contains(&&tau.payoffs()[p]));
        let table =
            CoalitionTable::from_values(&Vec::from_iter((1..=all).map(|set| v(set).clone()))).unwrap();
        for (rule, expected) in [
            (Rule::Shapley, Some(table.shapley())),
            (Rule::Nucleolus, table.nucleolus(&Control::default()).ok()),
            (Rule::Banzhaf, topped(&each(&|_| Amount::ZERO), table.banzhaf().into())),
            (Rule::Benefit, topped(&own, each(&|p| &b[p] - &own[p]))),
            (Rule::Contribution, topped(&own, b.clone())),
            (Rule::Tau, topped(&a, each(&|p| &b[p] - &a[p])).filter(is_between)),
        ] {
            assert_eq!(shares(&game, &groups, rule), expected, "{rule} {game:?} {groups:?}");
            undefined += usize::from(expected.is_none());
        }
    }
    assert!(undefined >= 20, "{undefined}");
}

#[test]
fn estimates_for_groups_hold_the_exact_values() {
    let (random, control, mut held, mut all) = (&mut Random::new(1), &Control::default(), 0, 0);
    for game in games(30, 40) {
        let groups = random_groups(&game, 6, random).0;
        let analysis = &Analysis::new(&game);
        for solve in [Analysis::shapley, Analysis::banzhaf] {
            let exact = solve(analysis, Some(&groups), &Sampling::default(), control).unwrap();
            let sampled =
                solve(analysis, Some(&groups), &Sampling::default().samples(400).forced(true), control);
            let Ok(Contributions::Estimated(estimate)) = sampled else { panic!("{sampled:?}") };
            for (group, value) in exact.allocation().iter() {
                let is_held = estimate
                    .interval(group)
                    .map_or(value.is_zero(), |[low, high]| (low..=high).contains(&value));
                (held, all) = (held + usize::from(is_held), all + 1);
            }
        }
    }
    assert!(100 * held >= 93 * all, "{held} of {all}");
}

#[test]
fn many_groups_get_estimates_exact_margins_or_advice() {
    let (pool, groups) = (generate::kidney(200, 3).unwrap(), Vec::from_iter((0..200).map(|pair| pair % 40)));
    let value = Amount::from(2 * mg_solutions::core(&pool).matching().pairs().len());
    for &rule in Rule::ALL {
        match fair_shares(&pool, &groups, rule, &Sampling::default().samples(20), &Control::default()) {
            Ok(found) => {
                assert_eq!(found.allocation().total(), value);
                assert_eq!(
                    matches!(found, Contributions::Estimated(_)),
                    matches!(rule, Rule::Shapley | Rule::Banzhaf)
                );
            }
            Err(error) => {
                assert!(matches!(rule, Rule::Nucleolus | Rule::Tau) && error.to_string().contains("benefit"))
            }
        }
    }
}
