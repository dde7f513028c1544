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
    assert!(desk.refusal("matching signed.csv --algorithm shifted").contains("to the heaviest matching"));
    let batch = desk.stdout("matching signed.csv examples/shifts.csv --minimize --format csv");
    assert!(batch.contains("signed.csv,3,4,-6\n") && batch.contains("shifts.csv,Noor,Early,1\n"), "{batch}");
}

#[test]
fn a_proof_is_of_its_own_objective_alone() {
    let desk = desk();
    for (own, other) in [("minimize", "most-pairs"), ("most-pairs", "minimize")] {
        for game in ["signed.csv", "examples/shifts.csv", "examples/triangle.csv"] {
            let direction = if own == "minimize" { "" } else { "--maximize" };
            desk.stdout(&format!("matching {game} --{own} {direction} --certificate --output result.json"));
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
fn every_command_refuses_costs_until_a_direction_is_given() {
    let desk = Desk::new();
    desk.write("roads.csv", "from,to,cost\na,b,3\n");
    let commands = "solve core stable nucleolus least-core nucleon ranges shapley subsidy report export convert inspect matching";
    for command in commands.split(' ').chain(["matching --most-pairs"]) {
        let refusal = desk.refusal(&format!("{command} roads.csv"));
        assert!(refusal.contains("--minimize") && refusal.contains("--maximize"), "{refusal}");
        desk.stdout(&format!("{command} roads.csv --maximize"));
    }
    let first_line =
        |flag| desk.stdout(&format!("matching roads.csv {flag}")).lines().next().unwrap().to_owned();
    assert!(
        first_line("--maximize").contains("highest total")
            && first_line("--minimize").contains("lowest total")
    );
    assert!(desk.refusal("matching roads.csv --minimize --maximize").contains("cannot be used with"));
    desk.stdout("solve roads.csv --maximize --certificate --output result.json");
    assert_eq!(desk.json("verify roads.csv result.json")["valid"], true);
}

#[test]
fn choices_are_minimised_by_themselves() {
    let desk = Desk::new();
    desk.write("form.csv", "Student,Choice 1,Choice 2\nann,Oak,Yew\nbo,Oak,\n");
    desk.stdout("matching form.csv --certificate --output result.json");
    assert_eq!(desk.json("matching form.csv")["value"], "3");
    assert_eq!(desk.json("verify form.csv result.json")["command"], "minimize");
    assert_eq!(desk.json("solve form.csv")["value"], "3");
    assert!(desk.refusal("core form.csv").contains("`mgame solve --minimize`"));
}

#[test]
fn convert_loses_no_pair_and_keeps_the_direction() {
    let desk = Desk::new();
    desk.write("free.csv", ",x,y\na,0,5\nb,6,-2\n");
    for name in ["copy.csv", "copy.gml", "copy.graphml", "copy.json", "copy.net", "copy.mtx", "copy.asn"] {
        desk.stdout(&format!("convert free.csv --minimize --output {name}"));
        assert_eq!(desk.json(&format!("matching {name} --minimize"))["value"], "-2", "{name}");
        assert!(desk.refusal(&format!("matching {name}")).contains("--minimize"), "{name}");
        desk.stdout(&format!("convert free.csv --maximize --output {name}"));
        assert_eq!(desk.json(&format!("matching {name}"))["value"], "11", "{name}");
        assert_eq!(desk.json(&format!("matching {name} --minimize"))["value"], "-2", "{name}");
    }
    assert!(desk.stdout("convert free.csv").contains("b,y,-2\n"));
}

#[test]
fn the_game_commands_say_why_they_refuse() {
    let desk = desk();
    for command in ["core", "stable", "nucleolus", "ranges", "shapley", "export"] {
        for flag in ["--minimize", "--most-pairs"] {
            let refusal = desk.refusal(&format!("{command} signed.csv {flag}"));
            assert!(
                refusal.contains("stay single") && refusal.contains("ask solve or matching"),
                "{refusal}"
            );
        }
    }
}

#[test]
fn convert_keeps_the_pairs_that_cost_nothing() {
    let desk = Desk::new();
    desk.write("shifts.csv", "Cost,Mon,Tue,Wed\nAda,0,4,6\nBen,3,0,5\nCleo,7,2,0\n");
    desk.stdout("convert shifts.csv --minimize --output copy.csv");
    assert_eq!(desk.json("matching copy.csv --minimize")["value"], "0");
}
