//! `matching --minimize` and `--most-pairs`.

use serde_json::json;

use crate::support::Desk;

fn desk() -> Desk {
    let desk = Desk::new();
    desk.write("signed.csv", "u,v,weight\n1,2,2\n1,3,-2\n2,3,1\n2,4,-1\n3,4,-6\n");
    desk
}

#[test]
fn each_objective_has_its_own_answer_by_any_algorithm() {
    let desk = desk();
    let cheapest = json!({"value": "-4", "perfect": true, "pairs": [["1", "2"], ["3", "4"]]});
    for (flags, answer) in [
        ("", json!({"value": "2", "perfect": false, "pairs": [["1", "2"]]})),
        ("--most-pairs", json!({"value": "-3", "perfect": true, "pairs": [["1", "3"], ["2", "4"]]})),
        ("--minimize", cheapest.clone()),
        ("--minimize --most-pairs --algorithm shifted", cheapest),
    ] {
        assert_eq!(desk.json(&format!("matching signed.csv {flags}")), answer);
    }
    assert!(
        desk.refusal("matching signed.csv --minimize --algorithm gabow")
            .contains("choose from auto, shifted")
    );
    assert!(desk.refusal("matching signed.csv --algorithm shifted").contains("without --minimize"));
    let batch = desk.stdout("matching signed.csv examples/shifts.csv --minimize --format csv");
    assert!(batch.contains("signed.csv,3,4,-6\n") && batch.contains("shifts.csv,Noor,Early,1\n"), "{batch}");
}

#[test]
fn a_proof_is_of_its_own_objective_alone() {
    let desk = desk();
    for (own, other) in [("minimize", "most-pairs"), ("most-pairs", "minimize")] {
        for game in ["signed.csv", "examples/shifts.csv", "examples/triangle.csv"] {
            desk.stdout(&format!("matching {game} --{own} --certificate --output result.json"));
            let code = |flags: &str| desk.run(&format!("verify {game} result.json {flags}")).code;
            assert_eq!(desk.json(&format!("verify {game} result.json"))["command"], own);
            for flags in [format!("--{own}"), format!("--expect {own}"), format!("--expect matching --{own}")]
            {
                assert_eq!(code(&flags), Some(0), "{flags}");
            }
            for flags in [&format!("--{other}"), &format!("--expect {other}"), "--expect matching"] {
                assert_eq!(code(flags), Some(1), "{flags}");
            }
        }
    }
    desk.stdout("matching signed.csv --certificate --output plain.json");
    assert_eq!(desk.run("verify signed.csv plain.json --minimize").code, Some(1));
}

#[test]
fn a_proof_that_overlooks_the_negative_pairs_is_not_valid() {
    let desk = desk();
    desk.write("positive.csv", "u,v,weight\n1,2,2\n2,3,1\n4,,\n");
    desk.stdout("matching positive.csv --minimize --certificate --output result.json");
    assert_eq!(desk.run("verify signed.csv result.json").code, Some(1));
}

/// These results must never be regenerated.
#[test]
fn stored_results_stay_valid() {
    let desk = Desk::new();
    desk.write("costs.csv", include_str!("../stored/costs.csv"));
    let mut results = include_str!("../stored/version-1-costs.jsonl").lines();
    for command in ["minimize", "most-pairs"] {
        desk.write("result.json", results.next().unwrap());
        assert_eq!(desk.json("verify costs.csv result.json")["command"], command);
    }
}

#[test]
fn maximising_costs_gets_a_note() {
    let desk = Desk::new();
    desk.write("costs.csv", "from,to,cost\na,b,3\n");
    for (command, is_noted) in
        [("matching", true), ("solve", true), ("matching --most-pairs", true), ("matching --minimize", false)]
    {
        let run = desk.run(&format!("{command} costs.csv"));
        assert_eq!((run.code, run.stderr.contains("--minimize")), (Some(0), is_noted), "{command}");
    }
}

#[test]
fn the_game_commands_say_why_they_refuse() {
    let desk = desk();
    for command in ["solve", "core", "stable", "nucleolus", "ranges", "shapley", "report", "export"] {
        for flag in ["--minimize", "--most-pairs"] {
            let refusal = desk.refusal(&format!("{command} signed.csv {flag}"));
            assert!(
                refusal.contains("stay single") && refusal.contains(&format!("matching {flag}")),
                "{refusal}"
            );
        }
    }
}
