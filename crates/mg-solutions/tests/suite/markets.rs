//! Minimums, quantities and prices against linear programs, and their checkers against forgeries.

use mg_graph::internal::{Random, amount, ratio};
use mg_graph::{GameBuilder, SignedGame};
use mg_lp::{Bounds, Model, Relation};
use mg_solutions::*;

use crate::support::amount as parsed;

struct Case {
    game: SignedGame,
    least: Vec<usize>,
    most: Vec<Amount>,
    is_once: bool,
}

impl Case {
    fn random(most_players: usize, has_losses: bool, random: &mut Random) -> Self {
        let (players, spread) = (2 + random.below(most_players - 1), [1, 3, 40][random.below(3)]);
        let (rows, unit) =
            (1 + random.below(players - 1), parsed(["1", "1/3", "1e17", "1e40"][random.below(4)]));
        let (mut builder, density) = (GameBuilder::default(), 1 + random.below(4));
        (0..players).for_each(|player| _ = builder.add_player(&player.to_string()).unwrap());
        for (u, v) in (0..rows).flat_map(|u| (rows..players).map(move |v| (u, v))) {
            let weight = random.below(spread + 1) as i64 - i64::from(has_losses) * (spread as i64 / 2);
            if random.below(4) < density {
                builder.add_edge(Player::new(u), Player::new(v), Amount::from(weight) * &unit).unwrap();
            }
        }
        let is_once = random.below(2) == 0;
        let part = parsed(if is_once {
            "1"
        } else {
            ["1", "1/7", "1e20", "0.1234567890123456789"][random.below(4)]
        });
        let most =
            Vec::from_iter((0..players).map(|_| Amount::from([0, 1, 1, 2, 3, 9][random.below(6)]) * &part));
        let has_minimums = has_losses && random.below(2) == 0;
        let least =
            |most: &Amount| usize::from(has_minimums && *most >= Amount::from(2)) * random.below(5) / 2;
        Self { game: builder.build_signed().unwrap(), least: most.iter().map(least).collect(), most, is_once }
    }

    fn limits(&self) -> Limits {
        let places = Vec::from_iter(self.most.iter().map(|it| it.to_integer().unwrap_or(0)));
        let limits =
            if self.is_once { Limits::capacities(&places) } else { Limits::quantities(self.most.clone()) };
        limits.at_least(&self.least)
    }

    /// The greatest total of `gain` over the trades with a volume within these bounds.
    fn best(&self, gain: impl Fn(Amount) -> Amount, volume: Option<(Relation, &Amount)>) -> Option<Amount> {
        let (network, mut model) = (self.game.network(), Model::maximize());
        let bounds = || if self.is_once { Bounds::between(0, 1) } else { Bounds::at_least(0) };
        let units = Vec::from_iter(
            (0..network.edge_count())
                .map(|it| model.add_variable(ratio(&gain(network.weight(it))).clone(), bounds())),
        );
        for player in 0..network.player_count() {
            let own = units
                .iter()
                .enumerate()
                .filter(|it| network.ends(it.0).contains(&player))
                .map(|it| (*it.1, 1));
            model.add_row(own.clone(), Relation::AtLeast, self.least[player]).unwrap();
            model.add_row(own, Relation::AtMost, ratio(&self.most[player]).clone()).unwrap();
        }
        if let Some((relation, volume)) = volume {
            model.add_row(units.iter().map(|&it| (it, 1)), relation, ratio(volume).clone()).unwrap();
        }
        model.solve().unwrap().optimum().map(|best| amount(best.objective))
    }

    /// The volume, if the objective fixes it, and the gain.
    fn truth(&self, objective: Objective) -> Option<(Option<Amount>, Amount)> {
        let wanted = objective.count().map(Amount::from);
        let volume = self.best(|_| Amount::ONE, wanted.as_ref().map(|it| (Relation::AtMost, it)))?;
        let volume = objective.wants_most_pairs().then_some(volume);
        let gain = self.best(|it| objective.gain(it), volume.as_ref().map(|it| (Relation::Equal, it)))?;
        Some((volume, gain))
    }

    fn score(&self, found: &Trade) -> (Option<Amount>, Amount) {
        let objective = found.objective;
        (objective.wants_most_pairs().then(|| found.volume()), objective.gain(found.value(&self.game)))
    }

    /// The least of `sign` times a player's dual, over all optimal ones.
    fn extreme(&self, value: &Amount, player: usize, sign: i32) -> Option<Amount> {
        let (network, mut model) = (self.game.network(), Model::minimize());
        let cost = |other| if other == player { sign } else { 0 };
        let duals =
            Vec::from_iter((0..self.most.len()).map(|it| model.add_variable(cost(it), Bounds::at_least(0))));
        let mut total =
            Vec::from_iter(duals.iter().zip(&self.most).map(|(&dual, most)| (dual, ratio(most).clone())));
        for edge in 0..network.edge_count() {
            let own = self.is_once.then(|| model.add_variable(0, Bounds::at_least(0)));
            total.extend(own.map(|it| (it, 1.into())));
            let cover = network.ends(edge).map(|end| duals[end]).into_iter().chain(own).map(|it| (it, 1));
            model.add_row(cover, Relation::AtLeast, ratio(&network.weight(edge)).clone()).unwrap();
        }
        model.add_row(total, Relation::AtMost, ratio(value).clone()).unwrap();
        model.solve().unwrap().optimum().map(|best| amount(best.objective) * Amount::from(sign))
    }
}

fn objective(random: &mut Random, most: usize) -> Objective {
    let objective = Objective::ALL[random.below(4)];
    if random.below(3) == 0 { objective.with_count(random.below(most)) } else { objective }
}

#[test]
fn trades_agree_with_linear_programs() {
    let (random, mut unmet, mut bound) = (&mut Random::new(29), 0, 0);
    for _ in 0..3_000 {
        let (case, objective) = (Case::random(8, true, random), objective(random, 6));
        let (game, limits) = (&case.game, &case.limits());
        match trade(game, limits, objective, &Control::default()) {
            Ok(found) => {
                assert_eq!(
                    Some(case.score(&found)),
                    case.truth(objective),
                    "{game:?} {limits:?} {objective:?}"
                );
                assert_eq!(verify::trade(game, limits, &found), Ok(()), "{game:?} {limits:?} {found:?}");
                bound += usize::from(found.duals.iter().any(Amount::is_negative));
            }
            Err(Error::Unmet { players, needs, .. }) => {
                let members =
                    Vec::from_iter(players.iter().map(|name| Player::new(game.player(name).unwrap())));
                let open = |(other, most): (usize, &Amount)| {
                    let count =
                        members.iter().filter(|&&it| game.edge(it, Player::new(other)).is_some()).count();
                    if case.is_once || count == 0 { most.clone().min(count.into()) } else { most.clone() }
                };
                assert_eq!(needs, members.iter().map(|it| case.least[it.index()]).sum::<usize>());
                assert!(
                    case.most.iter().enumerate().map(open).sum::<Amount>() < needs.into(),
                    "{game:?} {limits:?}"
                );
                unmet += 1;
            }
            Err(_) => assert!(case.truth(objective).is_none() && case.truth(Objective::Heaviest).is_some()),
        }
    }
    assert!(unmet >= 100 && bound >= 100, "{unmet} {bound}");
}

/// The largest of these start from few of their pairs.
#[test]
fn larger_trades_and_prices_are_proven() {
    let random = &mut Random::new(2);
    for round in 0..400 {
        let case = Case::random(if round % 8 < 2 { 330 } else { 50 }, round % 2 == 0, random);
        let (game, limits) = (&case.game, &case.limits());
        if let Ok(found) = trade(game, limits, objective(random, case.most.len()), &Control::default()) {
            assert_eq!(verify::trade(game, limits, &found), Ok(()), "{round}");
        }
        if round % 2 == 1 {
            let game = &Game::from(game.clone());
            let (found, ranges) = prices(game, limits, &Control::default()).unwrap();
            assert_eq!(verify::prices(game, limits, &found, &ranges), Ok(()), "{round}");
        }
    }
}

#[test]
fn prices_agree_with_linear_programs_and_no_others_pass() {
    let random = &mut Random::new(7);
    for _ in 0..400 {
        let case = Case::random(7, false, random);
        let (game, limits) = (&Game::from(case.game.clone()), &case.limits());
        let (found, ranges) = prices(game, limits, &Control::default()).unwrap();
        let value = found.value(&case.game);
        let ends = |it| (case.extreme(&value, it, 1).unwrap(), case.extreme(&value, it, -1));
        assert_eq!(ranges, Vec::from_iter((0..ranges.len()).map(ends)), "{game:?} {limits:?}");
        assert_eq!(verify::prices(game, limits, &found, &ranges), Ok(()), "{game:?} {limits:?}");
        assert_eq!(verify::trade(&case.game, limits, &found), Ok(()));
        // The duals in the middle are optimal too, so only the chains can tell these from the ends.
        let narrowed = Vec::from_iter(found.duals.iter().map(|it| (it.clone(), Some(it.clone()))));
        assert_eq!(verify::prices(game, limits, &found, &narrowed).is_ok(), narrowed == ranges);
        for _ in 0..20 {
            let (mut forged, step) =
                (ranges.clone(), Amount::from(random.below(3) as i64 - 1) * game.network().unit());
            for _ in 0..1 + random.below(3) {
                let (least, greatest) = &mut forged[random.below(ranges.len())];
                match random.below(3) {
                    0 => *least += &step,
                    1 => *greatest = greatest.take().map(|it| it - &step),
                    _ => *greatest = (random.below(4) > 0).then(|| least.clone()),
                }
            }
            assert_eq!(
                verify::prices(game, limits, &found, &forged).is_ok(),
                forged == ranges,
                "{game:?} {forged:?}"
            );
        }
    }
}

#[test]
fn a_forged_trade_passes_only_if_it_is_the_best() {
    let (random, mut refused) = (&mut Random::new(11), 0);
    for _ in 0..1_000 {
        let case = Case::random(6, true, random);
        let (game, limits) = (&case.game, &case.limits());
        // It starts from the answer to another question.
        let other =
            Case { least: vec![0; case.most.len()], game: game.clone(), most: case.most.clone(), ..case };
        let start = if random.below(2) == 0 { limits } else { &other.limits() };
        let Ok(honest) = trade(game, start, objective(random, 4), &Control::default()) else { continue };
        for _ in 0..12 {
            let (mut forged, player) = (honest.clone(), random.below(case.most.len()));
            for _ in 0..1 + random.below(3) {
                let step = Amount::from(random.below(5) as i64 - 2) * game.network().unit();
                match random.below(7) {
                    0 => forged.objective = objective(random, 4),
                    1 => _ = forged.units.pop(),
                    2 => forged.units.extend(forged.units.first().cloned()),
                    3 => forged.units.iter_mut().take(1).for_each(|it| it.1 += Amount::ONE),
                    4 => forged.duals[player] += step,
                    5 => forged.multiplier += step,
                    _ => {
                        forged.barrier =
                            (0..case.most.len()).filter(|_| random.below(2) == 0).map(Player::new).collect()
                    }
                }
            }
            match verify::trade(game, limits, &forged) {
                Ok(()) => {
                    assert_eq!(Some(case.score(&forged)), case.truth(forged.objective), "{game:?} {forged:?}")
                }
                Err(_) => refused += 1,
            }
        }
    }
    assert!(refused >= 3_000, "{refused}");
}
