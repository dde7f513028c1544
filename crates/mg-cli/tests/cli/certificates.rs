//! `--certificate` and `verify`.

use serde_json::{Value, json};

use crate::support::{Desk, workspace};

const CERTIFIED: [&str; 8] =
    ["solve", "matching", "core", "stable", "least-core", "nucleolus", "subsidy", "blocking-value"];

/// The reason for which `verify` rejects a result.
#[track_caller]
fn rejection(desk: &Desk, game: &str, result: &Value) -> String {
    desk.write("result.json", result.to_string());
    let run = desk.run(&format!("verify {game} result.json --format json"));
    assert_eq!(run.code, Some(1), "{result}: {}", run.stderr);
    let verdict: Value = serde_json::from_str(&run.stdout).unwrap();
    assert_eq!(verdict["valid"], false);
    verdict["reason"].as_str().unwrap().to_owned()
}

#[test]
fn results_on_the_stored_games_are_right_and_accepted() {
    let desk = Desk::new();
    let data = |name| {
        std::fs::read_to_string(workspace().join("crates/mg-solutions/tests/data").join(name)).unwrap()
    };
    let cases = data("small.jsonl") + &data("medium.jsonl");
    for (case, command) in cases.lines().zip(CERTIFIED.iter().cycle()) {
        let case: Value = serde_json::from_str(case).unwrap();
        let players = (0..case["players"].as_u64().unwrap()).map(|player| format!("{player},,\n"));
        let edges = case["edges"]
            .as_array()
            .unwrap()
            .iter()
            .map(|edge| format!("{},{},{}\n", edge[0], edge[1], edge[2]));
        desk.write("game.csv", format!("u,v,weight\n{}", players.chain(edges).collect::<String>()));
        let result = desk.json(&format!("{command} game.csv --certificate"));
        assert_eq!(result["value"], case["value"]);
        desk.write("result.json", result.to_string());
        assert_eq!(desk.json("verify game.csv result.json")["valid"], true);
    }
}

/// These files were written in format version 1. They must never be regenerated.
#[test]
fn stored_results_stay_valid() {
    let desk = Desk::new();
    let stored = |name: &str| {
        std::fs::read_to_string(workspace().join("crates/mg-cli/tests/stored").join(name)).unwrap()
    };
    desk.write("game.csv", stored("game.csv"));
    let results = stored("version-1.jsonl");
    assert_eq!(results.lines().count(), CERTIFIED.len());
    for result in results.lines() {
        desk.write("result.json", result);
        assert_eq!(desk.json("verify game.csv result.json")["valid"], true);
    }
}

#[test]
fn moving_a_hair_between_two_payoffs_of_a_nucleolus_fails() {
    let desk = Desk::new();
    let hair: mg_graph::Amount = "1e-20".parse().unwrap();
    for (game, from, to) in [("examples/tennis.csv", "Ada", "Ben"), ("examples/triangle.csv", "Ann", "Cy")] {
        let mut result = desk.json(&format!("nucleolus {game} --certificate"));
        for (player, change) in [(from, -&hair), (to, hair.clone())] {
            let payoff = &mut result["allocation"][player];
            *payoff =
                (payoff.as_str().unwrap().parse::<mg_graph::Amount>().unwrap() + change).to_string().into();
        }
        assert!(rejection(&desk, game, &result).contains("\""), "the reason names no player");
    }
}

#[test]
fn every_statement_of_a_result_is_held_against_the_proof() {
    let desk = Desk::new();
    let changes = [
        ("matching", "triangle", "/value", json!("8"), "value must be 7, not 8"),
        ("matching", "triangle", "/value", Value::Null, "lacks value"),
        ("matching", "triangle", "/pairs/0/1", json!("Cy"), "the duals exceed the value"),
        ("matching", "triangle", "/pairs/0/1", json!("Di"), "no player \"Di\""),
        ("matching", "triangle", "/pairs/0/1", json!("Ann"), "no pair"),
        ("solve", "triangle", "/players", json!(4), "players must be 3"),
        ("solve", "triangle", "/edges", json!(4), "edges must be 3"),
        ("solve", "triangle", "/core_empty", json!(false), "core_empty must be true"),
        ("solve", "triangle", "/allocation", json!({"Ann": "7"}), "\"Bo\" has no amount"),
        ("solve", "triangle", "/certificate/tightness", Value::Null, "gets too little"),
        ("solve", "triangle", "/certificate/command", json!("matching"), "does not prove allocation"),
        ("least-core", "triangle", "/epsilon", json!("-1"), "the least-core value must be -2/3"),
        ("core", "triangle", "/core_empty", json!(false), "core_empty must be true"),
        ("core", "triangle", "/fractional_value", json!("9"), "fractional_value must be 8"),
        ("core", "triangle", "/witness/gap", json!("2"), "witness.gap must be 1"),
        ("core", "triangle", "/witness/half_pairs", json!([]), "the witness is wrong"),
        (
            "core",
            "triangle",
            "/allocation",
            json!({"Ann": "3", "Bo": "4", "Cy": "0"}),
            "core_empty must be false",
        ),
        ("core", "tennis", "/fractional_value", json!("1"), "fractional_value must be"),
        ("core", "tennis", "/allocation/Ada", json!("0"), "the total payout"),
        ("stable", "triangle", "/stable", json!(true), "stable must be false"),
        ("subsidy", "triangle", "/subsidy", json!("2"), "subsidy must be 1"),
        ("subsidy", "triangle", "/subsidies/Cy", json!("0"), "gets too little"),
        ("blocking-value", "triangle", "/blocking_value", json!("0"), "blocking value must be 2"),
    ];
    for (command, game, pointer, value, reason) in changes {
        let game = format!("examples/{game}.csv");
        let mut result = desk.json(&format!("{command} {game} --certificate"));
        *result.pointer_mut(pointer).unwrap() = value;
        let found = rejection(&desk, &game, &result);
        assert!(found.contains(reason), "{command} {pointer}: {found}");
    }
    let mut result = desk.json("core examples/tennis.csv --certificate");
    result["witness"] = json!({"gap": "1", "pairs": [], "half_pairs": []});
    assert!(rejection(&desk, "examples/tennis.csv", &result).contains("does not prove witness"));
}

#[test]
fn a_result_saved_as_utf16_is_read_and_one_from_the_future_is_refused() {
    let desk = Desk::new();
    let mut result = desk.json("nucleolus examples/triangle.csv --certificate");
    desk.write(
        "result.json",
        format!("\u{feff}{result}").encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>(),
    );
    assert_eq!(desk.json("verify examples/triangle.csv result.json")["valid"], true);
    result["format_version"] = 2.into();
    desk.write("result.json", result.to_string());
    let run = desk.run("verify examples/triangle.csv result.json");
    assert!(run.code == Some(2) && run.stderr.contains("newer mgame"), "{}", run.stderr);
}

#[test]
fn evidence_for_an_empty_core_does_not_excuse_two_players_from_sharing_equally() {
    let desk = Desk::new();
    desk.write("two.csv", "u,v,weight\na,b,10\n");
    let mut result = desk.json("least-core two.csv --certificate");
    result["epsilon"] = "0".into();
    result["allocation"] = json!({"a": "10", "b": "0"});
    result["certificate"]["tightness"] =
        json!({"degree": "1/2", "odd_sets": [], "flows": [[["a", "b"], "1/2"]]});
    assert!(rejection(&desk, "two.csv", &result).contains("must be 5"));
}

#[test]
fn a_name_or_key_that_is_given_twice_is_refused() {
    let desk = Desk::new();
    let result = desk.stdout("solve examples/triangle.csv --certificate");
    let repeats = [
        ("\"allocation\": {", "\"Cy\":\"1000\",", "verify check"),
        ("\"allocation\": {", "\"\\u0043y\":\"1000\",", "verify check"),
        ("{\n", "\"allocation\":null,", "verify check"),
        ("{\n", "\"value\":\"9\",", "verify"),
        ("\"duals\":{", "\"Bo\":\"0\",", "verify"),
        ("\"tightness\":{", "\"degree\":\"0\",", "verify"),
    ];
    for (place, repeat, commands) in repeats {
        desk.write("result.json", result.replacen(place, &format!("{place}{repeat}"), 1));
        for command in commands.split(' ') {
            let error = desk.refusal(&format!("{command} examples/triangle.csv result.json"));
            assert!(error.contains("result.json, line") && error.contains("is given twice"), "{error}");
        }
    }
}

#[test]
fn no_key_of_another_answer_passes_beside_a_true_proof() {
    let desk = Desk::new();
    let result = desk.json("matching examples/houses.csv --certificate");
    desk.stdout("solve examples/houses.csv --output split.json");
    let others = [
        "core examples/triangle.csv",
        "subsidy examples/triangle.csv",
        "blocking-pairs examples/triangle.csv --at-most 1",
        "ranges examples/houses.csv --vertices",
        "shapley examples/triangle.csv --estimate --samples 5",
        "nucleolus examples/pool.csv --groups examples/countries.csv",
        "check examples/houses.csv split.json",
    ];
    for other in others.map(|command| desk.json(command)) {
        for (key, value) in other.as_object().unwrap().iter().filter(|(key, _)| result.get(key).is_none()) {
            let mut forged = result.clone();
            forged[key] = value.clone();
            assert!(
                rejection(&desk, "examples/houses.csv", &forged).contains(&format!("does not prove {key}"))
            );
        }
    }
    let mut forged = result;
    forged["certificate"]["matching"]["pairs"] = json!([]);
    assert!(rejection(&desk, "examples/houses.csv", &forged).contains("certificate.matching.pairs"));
}

#[test]
fn the_users_own_keys_are_named_as_unchecked() {
    let desk = Desk::new();
    let batch = desk.stdout("solve examples/tennis.csv examples/houses.csv --certificate --timings");
    let mut result: Value = serde_json::from_str(batch.lines().next().unwrap()).unwrap();
    result["study"] = json!({"value": "1"});
    result["certificate"]["remark"] = "seen".into();
    desk.write("result.json", result.to_string());
    let verdict = desk.json("verify examples/tennis.csv result.json");
    assert_eq!(verdict["unchecked"], json!(["file", "seconds", "study", "certificate.remark"]));
    assert!(desk.stdout("verify examples/tennis.csv result.json").contains("\"study\""));
}

#[test]
fn a_script_can_tell_and_demand_what_was_proved() {
    let desk = Desk::new();
    desk.stdout("least-core examples/tennis.csv --certificate --output result.json");
    assert_eq!(
        desk.json("verify examples/tennis.csv result.json --expect least-core")["command"],
        "least-core"
    );
    let run = desk.run("verify examples/tennis.csv result.json --expect nucleolus --format json");
    let verdict: Value = serde_json::from_str(&run.stdout).unwrap();
    assert_eq!((run.code, &verdict["valid"], &verdict["command"]), (Some(1), &json!(false), &Value::Null));
}

#[test]
fn a_least_core_may_come_with_the_budget_of_the_nucleolus() {
    let desk = Desk::new();
    desk.write("game.csv", include_str!("../stored/game.csv"));
    let mut result = desk.json("least-core game.csv --algorithm oracle --certificate");
    desk.write("result.json", result.to_string());
    assert_eq!(desk.json("verify game.csv result.json")["valid"], true);
    result["certificate"]["budget"]["multiplier"] = "5".into();
    assert!(rejection(&desk, "game.csv", &result).contains("budget"));
}

#[test]
fn an_empty_file_is_told_what_it_should_hold() {
    let desk = Desk::new();
    desk.write("empty", "");
    for (command, cure) in [("verify", "its certificate"), ("check", "one row for each player")] {
        let run = desk.run(&format!("{command} examples/tennis.csv empty"));
        assert!(run.code == Some(2) && run.stderr.contains(cure), "{}", run.stderr);
    }
}
