//! Nothing wrong passes as a result of `stable` under capacities, with or without outside options.

use mg_graph::internal::Random;
use mg_graph::{Amount, Edge, Game, Player};
use mg_results::{Solution, store, verify_within};
use mg_solutions::{Control, stable_fixtures};
use serde_json::Value;

use crate::forger::change_leaf;

fn amount(value: &Value) -> Amount {
    value.as_str().map_or(value.to_string(), str::to_owned).parse().unwrap()
}

struct Market {
    game: Game,
    options: Vec<Amount>,
    capacities: Vec<usize>,
}

impl Market {
    fn random(random: &mut Random) -> Self {
        let (mut builder, players) = (Game::builder(), 3 + random.below(2));
        (0..players).for_each(|player| _ = builder.add_player(&player.to_string()).unwrap());
        for (u, v) in (0..players).flat_map(|v| (0..v).map(move |u| (u, v))) {
            if let Some(weight) = [1, 2, 2, 2].get(random.below(5)) {
                builder.add_edge(Player::new(u), Player::new(v), weight).unwrap();
            }
        }
        let options = (0..players).map(|_| Amount::from(random.below(8).saturating_sub(5))).collect();
        let capacities = (0..players).map(|_| [0, 1, 1, 1, 2, 2, 2, 3][random.below(8)]).collect();
        Self { game: builder.build().unwrap(), options, capacities }
    }

    /// What is earned if each edge is used for so many halves, empty places included.
    fn worth(&self, halves: &dyn Fn(Edge) -> usize) -> Option<Amount> {
        let (mut left, mut twice) =
            (Vec::from_iter(self.capacities.iter().map(|room| 2 * room)), Amount::ZERO);
        for edge in self.game.edges() {
            twice += self.game.weight(edge) * Amount::from(halves(edge));
            for end in self.game.ends(edge) {
                left[end.index()] = left[end.index()].checked_sub(halves(edge))?;
            }
        }
        twice +=
            left.iter().zip(&self.options).map(|(&left, option)| option * Amount::from(left)).sum::<Amount>();
        Some(twice / Amount::from(2))
    }

    /// The best worth, if an edge may be used in this many ways.
    fn best(&self, ways: usize) -> Option<Amount> {
        let halves = |code: usize, edge: Edge| code / ways.pow(edge.index() as u32) % ways * 2 / (ways - 1);
        (0..ways.pow(self.game.edge_count() as u32))
            .filter_map(|code| self.worth(&|edge| halves(code, edge)))
            .max()
    }

    fn assert_true(&self, result: &Value, [whole, halves]: &[Option<Amount>; 2]) {
        let player = |name: &Value| self.game.player(name.as_str().unwrap()).unwrap();
        let pairs = Vec::from_iter(
            result["pairs"].as_array().unwrap().iter().map(|it| [player(&it[0]), player(&it[1])]),
        );
        let is_chosen = |edge| pairs.iter().any(|&[u, v]| self.game.edge(u, v) == Some(edge));
        assert_eq!(&self.worth(&|edge| 2 * usize::from(is_chosen(edge))), whole);
        assert_eq!(&Some(amount(&result["value"])), whole);
        assert_eq!(result["payments"].is_array(), whole == halves);
        let Some(payments) = result["payments"].as_array() else { return };
        let mut places = Vec::from_iter(
            self.options.iter().zip(&self.capacities).map(|(it, &room)| vec![it.clone(); room]),
        );
        let mut filled = vec![0; places.len()];
        for (&[u, v], shares) in pairs.iter().zip(payments) {
            assert_eq!(
                amount(&shares[0]) + amount(&shares[1]),
                self.game.weight(self.game.edge(u, v).unwrap())
            );
            for (end, share) in [(u.index(), amount(&shares[0])), (v.index(), amount(&shares[1]))] {
                assert!(share >= self.options[end]);
                places[end][filled[end]] = share;
                filled[end] += 1;
            }
        }
        for (name, total) in result["allocation"].as_object().unwrap() {
            assert_eq!(amount(total), places[name.parse::<usize>().unwrap()].iter().sum());
        }
        for edge in self.game.edges().filter(|&edge| !is_chosen(edge)) {
            if let [Some(one), Some(other)] = self.game.ends(edge).map(|end| places[end.index()].iter().min())
            {
                assert!(one + other >= self.game.weight(edge));
            }
        }
    }
}

/// Moves an amount from one partner to the other, in their shares and their totals alike.
fn move_share(random: &mut Random, result: &mut Value) {
    let Some(count @ 1..) = result["payments"].as_array().map(Vec::len) else { return };
    let (pair, gainer) = (random.below(count), random.below(2));
    for (end, step) in [(gainer, "1/2"), (1 - gainer, "-1/2")] {
        let moved = |value: &Value| Value::from((amount(value) + amount(&step.into())).to_string());
        let name = result["pairs"][pair][end].as_str().unwrap().to_owned();
        result["payments"][pair][end] = moved(&result["payments"][pair][end]);
        result["allocation"][&name] = moved(&result["allocation"][&name]);
    }
}

#[test]
fn only_true_forgeries_pass() {
    let (random, mut passed) = (&mut Random::new(16), 0);
    for _ in 0..300 {
        let market = Market::random(random);
        let (surplus, best) =
            (&market.game.surplus(market.options.clone()).unwrap(), [2, 3].map(|it| market.best(it)));
        let (found, mut bytes) =
            (stable_fixtures(surplus, &market.capacities, &Control::default()).unwrap(), Vec::new());
        store(surplus, Solution::Fixtures(&found), &mut bytes).unwrap();
        let honest: Value = serde_json::from_slice(&bytes).unwrap();
        for round in 0..60 {
            let mut forged = honest.clone();
            (0..round % 4).for_each(|_| move_share(random, &mut forged));
            (0..round % 3).for_each(|_| change_leaf(random, &mut forged));
            let verdict = verify_within(surplus, &market.capacities, forged.to_string().as_bytes(), "result");
            if verdict.as_ref().is_ok_and(|it| it.is_valid()) {
                market.assert_true(&forged, &best);
                passed += usize::from(forged != honest);
            } else {
                assert_ne!(forged, honest, "{verdict:?}");
            }
        }
    }
    assert!(passed >= 300, "only {passed} forgeries reached the last check");
}
