//! Shared costs, a number of pairs, minimums and quantities, as people give them.

use serde_json::{Value, json};

use crate::support::Desk;

const STUDY: &str = "examples/study.csv --minimize";
const GRAIN: &str = "examples/grain.csv --quantities supply --quantities demand";

fn desk() -> Desk {
    let desk = Desk::new();
    desk.write("taxi.csv", "u,v,cost\nAnn,Bo,11\nBo,Cy,9\nAnn,Cy,12\n");
    desk.write("alone.csv", "player,amount\nAnn,10\nBo,8\nCy,6\n");
    desk.write("losses.csv", "u,v,weight\na,b,-1\nc,d,4\n");
    desk.write("scores.csv", ",x,y\na,0,-9\nb,-9,3\n");
    desk
}

/// The answer, whose certificate must pass under the same flags.
#[track_caller]
fn proven(desk: &Desk, command: &str, terms: &str) -> Value {
    desk.stdout(&format!("{command} {terms} --certificate --output result.json"));
    desk.stdout(&format!("verify {terms} result.json --expect {command}"));
    serde_json::from_str(&desk.read("result.json")).unwrap()
}

#[test]
fn riders_share_their_costs() {
    let (desk, terms) = (desk(), "taxi.csv --minimize --outside-options alone.csv");
    let fair = proven(&desk, "nucleolus", terms);
    assert_eq!(
        (&fair["value"], &fair["allocation"]),
        (&json!("17"), &json!({"Ann": "22/3", "Bo": "13/3", "Cy": "16/3"}))
    );
    desk.stdout("verify taxi.csv result.json --outside-options alone.csv");
    desk.write("some.csv", "player,amount\nAnn,10\n");
    assert!(
        desk.run("solve taxi.csv --minimize --outside-options some.csv")
            .stderr
            .contains("to 2 players without")
    );
    assert_eq!(desk.json(&format!("check {terms} result.json"))["imputation"], true);
    assert_eq!(desk.run("verify taxi.csv result.json --outside-options alone.csv --maximize").code, Some(1));
    proven(&desk, "nucleolus", "examples/triangle.csv --outside-options examples/alone.csv");
    let as_costs =
        desk.run("verify examples/triangle.csv result.json --outside-options examples/alone.csv --minimize");
    assert!(as_costs.code == Some(1) && as_costs.stdout.contains("for gains"), "{}", as_costs.stdout);
    for command in
        ["solve", "core", "stable", "subsidy", "blocking-value", "blocking-pairs", "shapley", "report"]
    {
        let text = desk.stdout(&format!("{command} {terms}"));
        assert!(!["earn", "highest", " gets "].iter().any(|word| text.contains(word)), "{text}");
    }
}

#[test]
fn a_price_for_staying_single_is_paid_unless_the_most_pairs_are_wanted() {
    let desk = desk();
    desk.write("far.csv", "u,v,cost\na,b,1\nc,d,100\n");
    for (flags, value) in [("2", "5"), ("2 --most-pairs", "101"), ("0", "0"), ("2 --pairs 0", "8")] {
        assert_eq!(
            proven(&desk, "matching", &format!("far.csv --minimize --outside-options {flags}"))["value"],
            value
        );
    }
}

#[test]
fn options_make_pairs_of_weights_that_earn_nothing() {
    let desk = desk();
    for (terms, value) in
        [("losses.csv --outside-options -1", "3"), ("scores.csv --outside-options rows=-2", "3")]
    {
        assert_eq!(proven(&desk, "solve", terms)["value"], value);
        assert!(!desk.run(&format!("solve {terms}")).stderr.contains("dropped"));
    }
    assert_eq!(desk.json("solve scores.csv --outside-options -2 --no-pair 0")["value"], "-1");
    assert_eq!(desk.json("solve scores.csv --outside-options 1")["edges"], 1);
    assert_eq!(proven(&desk, "matching", "scores.csv --capacities 1..2")["value"], "3");
    #[cfg(unix)]
    assert!(desk.shell("cat losses.csv | mgame matching - --outside-options -1").stdout.contains("earns 3,"));
}

#[test]
fn a_number_of_pairs_is_exact_or_refused() {
    let desk = desk();
    assert_eq!(proven(&desk, "matching", "losses.csv --pairs 2")["value"], "3");
    assert_eq!(proven(&desk, "matching", "losses.csv --pairs 1 --minimize")["value"], "-1");
    desk.stdout("verify losses.csv result.json");
    for other in ["--minimize", "--minimize --pairs 2", "--pairs 1", "--expect matching"] {
        assert_eq!(desk.run(&format!("verify losses.csv result.json {other}")).code, Some(1), "{other}");
    }
    assert!(desk.refusal("matching losses.csv --pairs 3").contains("at most 2 "));
    assert!(desk.refusal("core losses.csv --pairs 1").contains("cannot walk away"));
}

#[test]
fn capacities_are_taken_as_people_say_them() {
    let desk = desk();
    let tables = [
        "player,minimum,capacity\nT1,1,3\nT2,1,3\n",
        "treated;min;max\nT1;1;3\nT2;1;3\n",
        "name,min places,max places,minimum age\nT1,,3,18\nT2,1,3,18\n",
        "player,capacity,Minimum required\nT1,3,1\nT2,3,1\n",
        "T1,1..3\nT2,1..3\n",
    ];
    for table in tables {
        desk.write("places.csv", table);
        assert_eq!(
            proven(&desk, "matching", &format!("{STUDY} --capacities places.csv"))["value"],
            "9",
            "{table}"
        );
    }
    for (rule, value) in
        [("treated=3", "5"), ("rows=3", "5"), ("Treated=1..3", "9"), ("first=1..3", "9"), ("2", "18")]
    {
        assert_eq!(
            proven(&desk, "matching", &format!("{STUDY} --capacities {rule}"))["value"],
            value,
            "{rule}"
        );
    }
    desk.write("matrix.csv", "Cost,C1,C2,C3,places\nT1,1,2,2,3\nT2,,9,6,1..3\n");
    assert_eq!(desk.json("matching matrix.csv --minimize --capacities places")["value"], "9");
    desk.write("ends.csv", "Cost,C1,C2,C3,min,max\nT1,1,2,2,0,3\nT2,,9,6,1,3\n");
    assert!(desk.refusal("matching ends.csv --minimize --capacities max").contains("--capacities min"));
    assert_eq!(desk.json("matching ends.csv --minimize --capacities max --capacities min")["value"], "9");
    desk.write("clubs.csv", "club,capacity,minimum\nBees,2,1\nTides,2,1\nComets,2,1\nMoss,2,1\n");
    assert!(desk.refusal("solve examples/choices.csv --capacities clubs.csv").contains("nobody chose it"));
    desk.write("only.csv", "player,minimum\nT1,1\n");
    for (given, cause) in [
        ("treated=2..3", "\"T1\" must have 4 partners in all, but can get only 3"),
        ("treated=1..3 --pairs 1", "need more pairs than 1"),
        ("treated=3..1", "the minimum 3 is above the capacity 1"),
        ("tutors=3", "no side is called \"tutors\"; give one of \"treated\", \"control\""),
        ("1.5", "is not a whole number"),
        ("only.csv", "add a column capacity"),
        ("nothing.csv", "neither a file nor a row"),
        ("2 --quantities 2", "NP-hard"),
    ] {
        let refusal = desk.refusal(&format!("matching {STUDY} --capacities {given}"));
        assert!(refusal.contains(cause), "{refusal}");
    }
    assert!(desk.refusal("matching examples/triangle.csv --capacities 1..2").contains("odd cycle"));
    assert!(desk.refusal("stable examples/jobs.csv --capacities firm=1..2").contains("cannot walk away"));
}

#[test]
fn a_number_is_for_everyone_unless_a_line_has_that_name() {
    let desk = desk();
    desk.write("list.csv", "1,2,5\n2,3,4\n3,4,1\n");
    desk.write("bare.txt", "2 1 1 1 1\n1 9 9 1 1\n");
    desk.write("named.csv", ",x,y,2\na,5,4,1\nb,1,1,1\n");
    for (terms, value) in [("list.csv", "10"), ("bare.txt", "21"), ("named.csv", "6")] {
        assert_eq!(desk.json(&format!("matching {terms} --capacities 2"))["value"], value, "{terms}");
    }
    assert_eq!(desk.json("matching named.csv --capacities all=2")["value"], "11");
    desk.write("numbered.csv", ",1,2,3\na,5,4,1\nb,1,1,1\n");
    for flag in ["--capacities", "--outside-options"] {
        assert!(desk.refusal(&format!("matching numbered.csv {flag} 2")).contains("write all=2"));
    }
    assert_eq!(desk.json("matching numbered.csv --capacities 2 --keep 2")["value"], "6");
    assert_eq!(desk.json("matching numbered.csv --capacities 4")["value"], "13");
}

#[test]
fn quantities_trade_many_units_at_prices_that_clear_the_market() {
    let desk = desk();
    desk.write("costs.csv", "Cost,x,y\na,1,5\nb,5,1\n");
    let moved = proven(&desk, "matching", "costs.csv --minimize --quantities 3");
    assert_eq!(
        (&moved["value"], &moved["units"], &moved["perfect"]),
        (&json!("6"), &json!(["3", "3"]), &json!(true))
    );
    let stable = proven(&desk, "stable", GRAIN);
    assert_eq!((&stable["value"], &stable["per_unit"]["Hill"]), (&json!("59"), &json!("2")));
    assert_eq!(proven(&desk, "solve", GRAIN)["allocation"], stable["allocation"]);
    assert!(desk.stdout(&format!("matching {GRAIN} --format csv")).starts_with("u,v,weight,units\n"));
    assert_eq!(proven(&desk, "ranges", GRAIN)["ranges"]["Bakery"], json!(["7", "7"]));
    let places = proven(&desk, "ranges", "examples/jobs.csv --capacities examples/vacancies.csv");
    assert_eq!(places["ranges"]["Dev"], json!(["0", "0"]));
    desk.write("stock.csv", "seller,units\nMill,0\nYard,2\n");
    let run = desk.run("ranges examples/jobs.csv --quantities stock.csv --format json");
    assert!(
        run.stderr.contains("quantity 1 to 4 players") && run.stdout.contains(",null]"),
        "{}",
        run.stdout
    );
    for (table, cause) in
        [("firm,supply,demand\nMill,2,0", "two columns"), ("firm,quantity,min\nMill,2,1", "only capacities")]
    {
        desk.write("stock.csv", table);
        assert!(desk.refusal("matching examples/jobs.csv --quantities stock.csv").contains(cause), "{table}");
    }
    for gaps in ["firm,quantity\nMill,2", "firm,quantity\nMill,0.5\nYard,0.5"] {
        desk.write("stock.csv", gaps);
        assert!(
            desk.refusal("matching examples/jobs.csv --quantities stock.csv").contains("has no quantity"),
            "{gaps}"
        );
        desk.stdout("matching examples/jobs.csv --quantities stock.csv --quantities all=1");
    }
    desk.write("cities.csv", "Cost,Oslo,Rome,supply\nOslo,0,5,2\nRome,5,0,1\ndemand,1,2,\n");
    let cities = "matching cities.csv --minimize --quantities supply --quantities demand";
    assert!(desk.refusal(cities).contains("--input-format market"));
    assert_eq!(desk.json(&format!("{cities} --input-format market"))["value"], "5");
    desk.write("gap.csv", desk.read("examples/grain.csv").replace("4.5", ""));
    let gap = desk.refusal("matching gap.csv --quantities supply --quantities demand");
    assert!(gap.contains("line 2, column 4: the quantity is missing"), "{gap}");
    assert!(desk.refusal("matching examples/grain.csv").contains("--quantities supply --quantities demand"));
    assert!(desk.refusal(&format!("nucleolus {GRAIN}")).contains("NP-hard"));
    assert!(desk.refusal("ranges examples/jobs.csv --certificate").contains("only prices under"));
}

#[test]
fn a_fair_matching_is_the_heaviest_of_its_ties() {
    let desk = desk();
    desk.write("pool.csv", "u,v,weight\nhub,x,1\nhub,y,5\nhub,z,3\n");
    desk.write("owners.csv", "player,group\nhub,A\nx,B\ny,C\nz,B\n");
    for (targets, partner) in [("A,1\nB,1/2\nC,1/2\n", "y"), ("A,1\nB,1\nC,0\n", "z")] {
        desk.write("targets.csv", targets);
        let mut found =
            desk.json("fair-matching pool.csv --groups owners.csv --targets targets.csv --certificate");
        assert_eq!(found["pairs"], json!([["hub", partner]]));
        desk.write("result.json", found.to_string());
        assert!(desk.stdout("verify pool.csv result.json").contains("is heavier"));
        (found["pairs"][0][1], found["weight"]) = (json!("x"), json!("1"));
        desk.write("result.json", found.to_string());
        assert_eq!(desk.run("verify pool.csv result.json").code, Some(1));
    }
}

/// These results must never be regenerated.
#[test]
fn results_of_release_2_verify_as_what_they_proved() {
    let desk = desk();
    desk.write("pool.csv", "u,v,weight\nhub,x,1\nhub,y,5\nhub,z,3\n");
    desk.write("minus.csv", "player,amount\na,-2\nb,-2\n");
    let cases = [
        (
            "taxi.csv --minimize --outside-options alone.csv",
            "no matching has more pairs, and none with as many is lighter.",
        ),
        ("losses.csv --outside-options minus.csv", "only among the pairs that lose nothing"),
        ("scores.csv --outside-options minus.csv", "only among the pairs that lose nothing"),
        ("pool.csv", "of the stated groups."),
    ];
    for ((terms, proves), result) in
        cases.into_iter().zip(include_str!("../stored/version-1-singles.jsonl").lines())
    {
        desk.write("result.json", result);
        let verdict = desk.stdout(&format!("verify {terms} result.json"));
        assert!(verdict.contains(proves), "{verdict}");
    }
}
