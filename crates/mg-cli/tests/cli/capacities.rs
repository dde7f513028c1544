//! `--capacities`.

use serde_json::{Value, json};

use crate::support::Desk;

const JOBS: &str = "examples/jobs.csv --capacities examples/vacancies.csv";

fn desk() -> Desk {
    let desk = Desk::new();
    desk.write("kite.csv", "u,v\na,b\nb,c\na,c\nd,a\nd,b\n");
    desk.write("twos.csv", "player,capacity\na,2\nb,2\nc,2\n");
    desk
}

#[test]
fn a_triangle_with_a_fourth_player_has_a_heavier_choice_in_halves() {
    let answer = desk().json("stable kite.csv --capacities twos.csv");
    let keys = ["stable", "value", "fractional_value", "allocation", "payments"];
    assert_eq!(Value::from_iter(keys.map(|key| answer[key].clone())), json!([false, "3", "7/2", null, null]));
    assert_eq!(answer["witness"]["gap"], "1/2");
}

#[test]
fn each_objective_has_its_own_answer_and_proof() {
    let desk = desk();
    desk.write("signed.csv", "u,v,weight\na,b,5\na,c,-1\nb,c,4\nd,a,-3\nd,b,0\n");
    for (flag, value) in [("", "9"), ("--most-pairs", "8"), ("--minimize", "0")] {
        desk.stdout(&format!(
            "matching signed.csv --capacities twos.csv {flag} --certificate -o result.json"
        ));
        assert_eq!(
            serde_json::from_str::<Value>(&desk.read("result.json")).unwrap()["value"],
            value,
            "{flag}"
        );
        desk.stdout(&format!("verify signed.csv result.json --capacities twos.csv {flag}"));
        assert!(desk.run("verify signed.csv result.json").stdout.contains("found with capacities"));
    }
}

#[test]
fn capacities_of_one_only_add_the_payments() {
    let desk = desk();
    desk.write("ones.csv", "player,capacity\nAda,1\n");
    let mut answer = desk.json("stable examples/tennis.csv --capacities ones.csv");
    assert_eq!(answer.as_object_mut().unwrap().remove("payments").unwrap().as_array().unwrap().len(), 3);
    assert_eq!(answer, desk.json("stable examples/tennis.csv"));
    let plain = "matching examples/tennis.csv";
    assert_eq!(desk.json(&format!("{plain} --capacities ones.csv")), desk.json(plain));
}

#[test]
fn an_outside_option_counts_for_each_empty_place() {
    let desk = desk();
    desk.write("alone.csv", "Mill,8\n");
    let terms = format!("{JOBS} --outside-options alone.csv");
    let answer = desk.json(&format!("stable {terms} --certificate"));
    assert_eq!((&answer["value"], &answer["allocation"]["Mill"]), (&json!("24"), &json!("16")));
    desk.write("result.json", answer.to_string());
    desk.stdout(&format!("verify {terms} result.json"));
}

#[test]
fn the_other_commands_say_why_they_refuse() {
    let desk = desk();
    for command in ["core", "nucleolus", "least-core", "subsidy", "shapley", "check"] {
        let refusal = desk.refusal(&format!("{command} {JOBS}"));
        assert!(refusal.contains("NP-hard") && refusal.contains("mgame stable"), "{refusal}");
    }
    assert!(desk.refusal(&format!("matching {JOBS} --algorithm gabow")).contains("under capacities"));
    assert!(desk.refusal(&format!("stable {JOBS} -o examples/vacancies.csv")).contains("input"));
}

/// These results must never be regenerated.
#[test]
fn stored_results_stay_valid() {
    let desk = desk();
    let terms = [
        "kite.csv --capacities twos.csv",
        "kite.csv --capacities twos.csv --minimize",
        JOBS,
        "examples/triangle.csv --outside-options examples/alone.csv",
    ];
    let mut results = include_str!("../stored/version-1-terms.jsonl").lines();
    for terms in terms {
        desk.write("result.json", results.next().unwrap());
        desk.stdout(&format!("verify {terms} result.json"));
    }
}
