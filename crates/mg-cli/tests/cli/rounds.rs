//! `fair-matching`, and `generate kidney`.

use serde_json::{Value, json};

use crate::support::Desk;

const PATH: &str = "fair-matching path.csv --groups path-groups.csv";
const STAR: &str = "fair-matching star.csv --groups star-groups.csv";

fn desk() -> Desk {
    let desk = Desk::new();
    desk.write("path.csv", "u,v,weight\n1,2,1\n2,3,9\n3,4,1\n");
    desk.write("path-groups.csv", "player,group\n1,A\n2,B\n3,B\n4,C\n");
    desk.write("star.csv", "u,v\nhub,x\nhub,y\n");
    desk.write("star-groups.csv", "player,group\nhub,A\nx,B\ny,C\n");
    desk
}

#[test]
fn one_round_is_the_next_ones_credits_in_any_form() {
    let desk = desk();
    assert!(desk.stdout(PATH).contains("Its pairs weigh 2,") && !desk.stdout(STAR).contains("weigh"));
    desk.stdout(&format!("{PATH} --output first.json"));
    desk.stdout(&format!("{PATH} --output first.csv"));
    desk.write("typed.csv", "group,amount\nC,-1/3\nB,2/3\nA,-1/3\n");
    for credits in ["first.json", "first.csv", "typed.csv"] {
        let second = desk.json(&format!("{STAR} --credits {credits}"));
        assert_eq!(second["targets"], json!({"A": "1", "B": "1", "C": "0"}), "{credits}");
        assert_eq!((&second["pairs"], &second["credits"]["B"]), (&json!([["hub", "x"]]), &json!("0")));
    }
}

#[test]
fn an_absent_group_keeps_its_credit_and_a_new_one_starts_at_nothing() {
    let desk = desk();
    desk.write("credits.csv", "Gone,3/2\nC,1\n");
    let run = desk.run(&format!("{STAR} --credits credits.csv --rule benefit --certificate"));
    assert!(
        run.stderr.contains("keep their credit: Gone") && run.stderr.contains("start at 0: A, B"),
        "{}",
        run.stderr
    );
    let round: Value = serde_json::from_str(&run.stdout).unwrap();
    assert_eq!(round["credits"], json!({"A": "1", "B": "0", "C": "0", "Gone": "3/2"}));
    desk.write("round.json", run.stdout);
    desk.stdout("verify star.csv round.json --groups star-groups.csv --expect fair-matching");
}

#[test]
fn credits_that_could_be_misread_are_read_right_or_refused() {
    let desk = desk();
    desk.write("numbered.csv", "hub,1\nx,2\ny,3\n");
    let with = |groups: &str, table: &str| {
        desk.write("credits.csv", table);
        desk.run(&format!(
            "fair-matching star.csv --groups {groups} --credits credits.csv --rule benefit -f json"
        ))
    };
    assert!(
        with("numbered.csv", "balance,hospital\n2,1\n3,2\n1,3\n")
            .stdout
            .contains(r#"{"1":"4","2":"3","3":"1"}"#)
    );
    assert!(with("star-groups.csv", "country,2024\nA,1\n").stdout.contains(r#"{"A":"3","B":"0","C":"0"}"#));
    assert!(with("star-groups.csv", "a,1\nB,-1\n").refusal().contains("spell it one way"));
    assert!(with("numbered.csv", "1.0,1\n2,-1\n").refusal().contains("spell it one way"));
    for table in ["group,share\n1,1\n", "player,group\nhub,1\n"] {
        assert!(with("numbered.csv", table).refusal().contains("another table"), "{table}");
    }
}

#[test]
fn given_targets_need_each_group_once() {
    let desk = desk();
    let with = |table: &str| {
        desk.write("targets.csv", table);
        desk.run(&format!("{STAR} --targets targets.csv --format json"))
    };
    assert!(with("group,amount\nA,1\nB,0.25\nC,0.75\n").stdout.contains(r#"[["hub","y"]]"#));
    desk.write("standing.csv", "A,1\nB,1\nC,0\nD,7\n");
    let standing = desk.json(&format!("{STAR} --targets standing.csv --skip-absent"));
    assert_eq!(standing["targets"], json!({"A": "1", "B": "1", "C": "0"}));
    assert!(with("A,5\nB,0\nC,1\n").stderr.contains("add up to 6"));
    for (table, cause) in [
        ("A,1\nB,1\n", "no amount for \"C\""),
        ("A,1\nB,1\nC,0\nD,0\n", "\"D\" is not a group"),
        ("A,1\nA,1\n", "already has"),
    ] {
        assert!(with(table).refusal().contains(cause), "{table}");
    }
}

#[test]
fn what_does_not_apply_is_refused_with_a_cure() {
    let desk = desk();
    desk.write("triangle.csv", "u,v\nhub,x\nhub,y\nx,y\n");
    desk.write("alone.csv", "hub,1\n");
    desk.stdout("solve star.csv --output other.json");
    for (command, cure) in [
        ("fair-matching triangle.csv --groups star-groups.csv --rule tau".to_owned(), "use shapley"),
        ("fair-matching star.csv".to_owned(), "--groups"),
        ("fair-matching examples/round-1.csv --groups examples/register.csv".to_owned(), "--skip-absent"),
        (format!("{STAR} --outside-options alone.csv"), "no money"),
        (format!("{STAR} --rule benefit --estimate"), "ask for no estimate"),
        (format!("{STAR} --credits other.json"), "holds no credits"),
        (format!("{STAR} --credits other.json --output other.json"), "also an input"),
        ("generate kidney --output pool.csv --groups-output ./pool.csv".to_owned(), "a file each"),
    ] {
        assert!(desk.refusal(&command).contains(cure), "{command}");
    }
}

#[test]
fn every_statement_of_a_round_is_held_against_its_proof() {
    let desk = desk();
    desk.write("targets.csv", "A,1\nB,1\nC,0\n");
    let honest = desk.json(&format!("{STAR} --targets targets.csv --certificate"));
    let verdict = |result: &Value, flags: &str| {
        desk.write("result.json", result.to_string());
        desk.run(&format!("verify star.csv result.json {flags}")).stdout
    };
    assert!(verdict(&honest, "").starts_with("Valid") && verdict(&honest, "").contains("\"shares\""));
    desk.write("swapped.csv", "hub,A\nx,C\ny,B\n");
    assert!(verdict(&honest, "--groups swapped.csv").contains("another group"));
    for (place, value, flaw) in [
        ("/pairs", json!([["hub", "y"]]), "from \"C\" to \"B\""),
        ("/pairs", json!([]), "more pairs"),
        ("/pairs", json!([["hub", "x"], ["hub", "y"]]), "more than once"),
        ("/value", json!("3"), "value must be 2"),
        ("/shares/B", json!("2"), "shares of \"B\" must be 1"),
        ("/received/C", json!("1"), "received of \"C\""),
        ("/credits/A", json!("1"), "credits of \"A\""),
        ("/credits", json!({"A": "0"}), "lacks the group"),
        ("/certificate/groups/x", json!("D"), "has no target"),
    ] {
        let mut forged = honest.clone();
        *forged.pointer_mut(place).unwrap() = value;
        assert!(
            verdict(&forged, "").starts_with("Not valid") && verdict(&forged, "").contains(flaw),
            "{place}"
        );
    }
}

/// This result must never be regenerated.
#[test]
fn a_stored_round_stays_valid_and_gives_its_credits() {
    let desk = desk();
    desk.write("stored.json", include_str!("../stored/version-1-round.json"));
    desk.stdout("verify path.csv stored.json --groups path-groups.csv");
    assert_eq!(desk.json(&format!("{STAR} --credits stored.json"))["targets"]["C"], "0");
}

#[test]
fn a_generated_pool_comes_with_its_groups_and_many_are_sampled() {
    let desk = Desk::new();
    desk.stdout(
        "generate kidney --players 400 --groups 30 --seed 2 --output pool.csv --groups-output groups.csv",
    );
    // A seed keeps its pool. That is about 6% of all couples, as in PrefLib's pools of this kind.
    assert_eq!(desk.json("solve pool.csv")["edges"], 4_515);
    for command in ["shapley", "banzhaf", "fair-matching --certificate"] {
        let answer = desk.json(&format!("{command} pool.csv --groups groups.csv --samples 10"));
        assert_eq!((&answer["exact"], answer["intervals"].as_object().unwrap().len()), (&json!(false), 30));
        desk.write("result.json", answer.to_string());
    }
    desk.stdout("verify pool.csv result.json --groups groups.csv");
}
