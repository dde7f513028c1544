//! What a program stores of several partners or of a fair matching, it can verify.

use mg_graph::{Amount, Game};
use mg_matching::Objective;
use mg_results::{store_b_matching, store_fair_matching, verify, verify_pairing_within};
use mg_solutions::{Control, Rule, Sampling, b_matching, fair_matching, fair_shares};
use serde_json::{Value, json};

fn path() -> Game {
    Game::from_edges([("a", "b", 1), ("b", "c", 1), ("c", "d", 1)]).unwrap()
}

#[test]
fn stored_pairs_hold_under_their_capacities_alone() {
    let (game, capacities, mut bytes) = (path(), [1, 2, 2, 1], Vec::new());
    let best =
        b_matching(game.network(), &capacities, Objective::HeaviestOfMostPairs, &Control::default()).unwrap();
    store_b_matching(game.as_ref(), &best, &mut bytes).unwrap();
    let verdict = |room: &[usize]| verify_pairing_within(game.as_ref(), room, &bytes[..], "pairs").unwrap();
    assert!(verdict(&capacities).is_valid());
    assert!(!verdict(&[1, 1, 2, 1]).is_valid());
}

#[test]
fn a_stored_round_names_its_rule_and_carries_its_credits() {
    let (game, groups, control, mut bytes) = (path(), [0, 1, 1, 2], &Control::default(), Vec::new());
    let shares = fair_shares(&game, &groups, Rule::Benefit, &Sampling::default(), control).unwrap();
    let targets: &[Amount] = shares.allocation().payoffs();
    let found = fair_matching(&game, &groups, targets, control).unwrap();
    let names = ["west", "middle", "east"].map(String::from);
    store_fair_matching(&game, &names, Some(Rule::Benefit), &shares, &found, &mut bytes).unwrap();
    let stored: Value = serde_json::from_slice(&bytes).unwrap();
    assert_eq!(stored["rule"], "benefit");
    assert_eq!(stored["credits"], json!({"west": "-1/3", "middle": "2/3", "east": "-1/3"}));
    assert!(verify(&game, &bytes[..], "round").unwrap().is_valid());
}
