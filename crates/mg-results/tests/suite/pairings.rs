//! Nothing wrong passes as a result of `matching --most-pairs` or `--minimize`.

use mg_graph::internal::Random;
use mg_graph::{Amount, Game, Player, SignedGame};
use mg_matching::{Objective, pairing};
use mg_results::{Command, store_pairing, verify, verify_pairing};
use serde_json::{Value, json};

use crate::forger::change_leaf;

const NAMES: [&str; 5] = ["0", "1", "2", "3", "4"];

fn random_game(random: &mut Random) -> SignedGame {
    let (mut builder, players) = (Game::builder(), random.below(NAMES.len() + 1));
    NAMES[..players].iter().for_each(|name| _ = builder.add_player(name).unwrap());
    for (u, v) in (0..players).flat_map(|v| (0..v).map(move |u| (u, v))) {
        if let Some(weight) = [-1, 0, 1, 2].get(random.below(7)) {
            builder.add_edge(Player::new(u), Player::new(v), weight).unwrap();
        }
    }
    builder.build_signed().unwrap()
}

/// Every matching, as its pairs and its weight.
fn all_matchings(game: &SignedGame) -> Vec<(Vec<[&str; 2]>, Amount)> {
    let (network, mut all) = (game.network(), vec![(Vec::<[&str; 2]>::new(), Amount::ZERO)]);
    for edge in 0..network.edge_count() {
        let pair = network.ends(edge).map(|end| game.name(end));
        let open =
            all.iter().filter(|(pairs, _)| !pairs.as_flattened().iter().any(|name| pair.contains(name)));
        all.extend(Vec::from_iter(
            open.map(|(pairs, weight)| ([&pairs[..], &[pair]].concat(), weight + network.weight(edge))),
        ));
    }
    all
}

fn stored(game: &SignedGame, objective: Objective) -> Value {
    let mut bytes = Vec::new();
    store_pairing(game, &pairing(game.network(), objective), &mut bytes).unwrap();
    serde_json::from_slice(&bytes).unwrap()
}

/// Claims any matching, with random duals and the multiplier that closes their gap.
fn forge(game: &SignedGame, (pairs, weight): &(Vec<[&str; 2]>, Amount), random: &mut Random) -> Value {
    let names = &NAMES[..game.network().player_count()];
    let (command, gain) =
        if random.below(2) == 0 { ("minimize", -weight) } else { ("most-pairs", weight.clone()) };
    let duals = Vec::from_iter(names.iter().map(|_| random.below(5).saturating_sub(2)));
    let multiplier = (gain - Amount::from(duals.iter().sum::<usize>())) / Amount::from(pairs.len().max(1));
    let proof = json!({
        "duals": Value::from_iter(names.iter().copied().zip(duals)),
        "blossoms": [],
        "multiplier": multiplier.to_string(),
        "barrier": Vec::from_iter(names.iter().filter(|_| random.below(5) == 0)),
    });
    json!({
        "value": weight.to_string(), "perfect": 2 * pairs.len() == names.len(), "pairs": pairs,
        "format_version": 1, "certificate": {"command": command, "matching": proof},
    })
}

#[test]
fn only_true_forgeries_pass() {
    let (random, mut passed) = (&mut Random::new(13), 0);
    for _ in 0..400 {
        let game = &random_game(random);
        let all = all_matchings(game);
        let proven =
            |result: &Value| verify_pairing(game, result.to_string().as_bytes(), "result").ok()?.command();
        let honest =
            [Objective::HeaviestOfMostPairs, Objective::LightestOfMostPairs].map(|it| stored(game, it));
        assert_eq!(honest.each_ref().map(proven), [Some(Command::MostPairs), Some(Command::Minimize)]);
        for round in 0..60 {
            let mut forged = match round % 3 {
                0 => honest[random.below(2)].clone(),
                _ => forge(game, &all[random.below(all.len())], random),
            };
            if round % 3 < 2 {
                change_leaf(random, &mut forged);
            }
            let Some(command) = proven(&forged) else { continue };
            let score = |(pairs, weight): &(Vec<_>, Amount)| {
                (pairs.len(), if command == Command::Minimize { -weight } else { weight.clone() })
            };
            let listed = forged["pairs"].as_array().unwrap();
            let is_listed =
                |&[u, v]: &[&str; 2]| listed.contains(&json!([u, v])) || listed.contains(&json!([v, u]));
            let claimed = all
                .iter()
                .filter(|(pairs, _)| pairs.iter().all(is_listed))
                .max_by_key(|it| it.0.len())
                .unwrap();
            assert_eq!(Some(score(claimed)), all.iter().map(score).max(), "{forged} passes for {game:?}");
            assert_eq!(listed.len(), claimed.0.len(), "{forged}");
            assert_eq!(forged["value"], claimed.1.to_string(), "{forged}");
            assert_eq!(forged["perfect"], 2 * claimed.0.len() == game.network().player_count(), "{forged}");
            passed += usize::from(!honest.contains(&forged));
        }
    }
    assert!(passed >= 500, "only {passed} forgeries reached the last check");
}

#[test]
fn a_game_takes_either_kind_of_result_and_a_signed_game_only_its_own() {
    let game = Game::from_edges([("a", "b", 1), ("b", "c", 3)]).unwrap();
    let cheapest = stored(game.as_ref(), Objective::LightestOfMostPairs).to_string();
    assert_eq!(verify(&game, cheapest.as_bytes(), "result").unwrap().command(), Some(Command::Minimize));
    let mut heaviest = Vec::new();
    mg_results::store(&game, mg_results::Solution::Matching(&mg_matching::matching(&game)), &mut heaviest)
        .unwrap();
    assert!(!verify_pairing(game.as_ref(), heaviest.as_slice(), "result").unwrap().is_valid());
    assert!(store_pairing(game.as_ref(), &pairing(game.network(), Objective::Lightest), Vec::new()).is_err());
}
