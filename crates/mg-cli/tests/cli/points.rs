//! Points, from the table to the verdict.

use mg_graph::Amount;
use mg_graph::internal::Random;
use serde_json::{Value, json};

use crate::support::Desk;

const STUDY: &str = "examples/patients.csv --side treated --metric mahalanobis";

fn amount(value: &Value) -> Amount {
    value.as_str().unwrap().parse().unwrap()
}

#[test]
fn every_term_gives_what_the_listed_pairs_give_and_is_proven() {
    let desk = Desk::new();
    let (any, sided) = ("examples/patients.csv --skip treated --input-format points", STUDY);
    let of_any = [
        "",
        "--pairs 3",
        "--capacities 2",
        "--outside-options 6",
        "--outside-options 6 --most-pairs",
        "--capacities 3 --pairs 7",
    ];
    let of_market = [
        "--capacities first=1..3",
        "--quantities first=2.5 --quantities second=1",
        "--pairs 2",
        "--outside-options 1",
    ];
    let cases = of_any.iter().map(|terms| (any, terms)).chain(of_market.iter().map(|terms| (sided, terms)));
    for ((points, terms), more) in
        cases.flat_map(|case| ["", "--within sex", "--caliper 14"].map(|more| (case, more)))
    {
        desk.stdout(&format!("convert {points} {more} --output listed.json"));
        desk.stdout(&format!("matching {points} {more} {terms} --certificate --output found.json"));
        let found: Value = serde_json::from_str(&desk.read("found.json")).unwrap();
        // A converted file does not say which side is the first.
        if !terms.contains("first") {
            assert_eq!(
                found["value"],
                desk.json(&format!("matching listed.json --minimize {terms}"))["value"],
                "{terms} {more}"
            );
        }
        let verdict = desk.json(&format!("verify {points} found.json {more} {terms}"));
        assert_eq!((&verdict["valid"], &verdict["unchecked"]), (&json!(true), &json!([])), "{terms} {more}");
    }
}

#[test]
fn a_result_holds_only_for_its_own_points_and_figures() {
    let desk = Desk::new();
    let stored = desk.stdout(&format!("matching {STUDY} --caliper 1.5 --certificate"));
    let reason = |text: &str, flags: &str| {
        desk.write("found.json", text);
        let run = desk.run(&format!("verify {STUDY} found.json {flags}"));
        assert_eq!(run.code, Some(1), "{flags}: {}{}", run.stdout, run.stderr);
        run.stdout
    };
    assert!(reason(&stored, "").contains("do not cover"), "the pairs beyond the caliper were passed over");
    assert!(reason(&stored, "--caliper 1.5 --unit 0.001").contains("unit must be"));
    assert!(reason(&stored, "--caliper 1").contains("is forbidden"));
    for (pointer, forged, says) in [
        ("/value", "2", "value is off"),
        ("/balance/age/after", "0", "balance of"),
        ("/metric", "dot", "metric"),
    ] {
        let mut result: Value = serde_json::from_str(&stored).unwrap();
        *result.pointer_mut(pointer).unwrap() = json!(forged);
        assert!(reason(&result.to_string(), "--caliper 1.5").contains(says), "{pointer}");
    }
}

#[test]
fn the_balance_weighs_each_matched_set_alike() {
    let desk = Desk::new();
    desk.write("study.csv", "id,treated,age\n1,0,20\n2,1,30\n3,0,32\n4,0,26\n5,1,50\n6,0,46\n7,0,80\n");
    desk.write("places.csv", "player,capacity\n2,2\n");
    let flags = "study.csv --side treated --capacities places.csv";
    // The variances are 200 and 573.2, the means 40 and 40.8, and the matched controls' mean is that of 29 and 46.
    let balance = &desk.json(&format!("matching {flags}"))["balance"]["age"];
    assert_eq!(
        ["before", "after", "within_pairs"].map(|key| amount(&balance[key]).to_f64()),
        [-0.0407, 0.1271, 0.178]
    );
    let rows = desk.stdout(&format!("solve {flags} --format csv"));
    assert_eq!(
        rows,
        "player,payoff,partner,weight,set\n1,,,,\n2,,3,2,1\n2,,4,4,1\n3,,2,2,1\n4,,2,4,1\n5,,6,4,2\n6,,5,4,2\n7,,,,\n"
    );
}

#[test]
fn the_game_commands_list_the_pairs_or_refuse() {
    let desk = Desk::new();
    for flags in ["--metric dot --coordinates lat,lon", "--metric sphere --outside-options 300"] {
        desk.stdout(&format!("nucleolus examples/towns.csv {flags} --certificate --output fair.json"));
        desk.stdout(&format!("verify examples/towns.csv fair.json {flags}"));
        assert!(desk.stdout(&format!("report examples/towns.csv {flags}")).contains("Toulouse"));
    }
    assert!(desk.refusal("core examples/towns.csv --metric sphere").contains("give outside options"));
    let random = &mut Random::new(1);
    let nodes: String =
        (1..=32_000).map(|it| format!("{it} {} {}\n", random.below(9_999), random.below(9_999))).collect();
    desk.write(
        "many.tsp",
        format!("DIMENSION: 32000\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n{nodes}EOF\n"),
    );
    assert!(desk.refusal("core many.tsp --maximize").contains("511984000 pairs"));
    desk.stdout("matching many.tsp --minimize --certificate --output found.json");
    assert!(desk.stdout("verify many.tsp found.json").contains("among all pairs of the points"));
}

#[test]
fn a_table_that_is_wrong_or_in_doubt_names_the_cause() {
    let desk = Desk::new();
    for (table, flags, says) in [
        ("name,age,income\nA,30,1200\nB,31,1300\nC,50,5000\n", "", "--input-format points"),
        ("name,x,y\nA,1,2\nB,NA,3\nC,4,5\n", "--input-format points", "line 3, column 2: \"x\" is missing"),
        ("name,x,y\nA,1,2\nB,2,2\nC,4,2\n", "--metric mahalanobis", "\"y\" is the same in every row"),
        ("name,x,y\nA,1,2\nB,2,4\nC,4,8\n", "--metric mahalanobis", "singular, since \"y\""),
        ("name,x,y\nA,1,2\nB,2,5\n", "--metric mahalanobis", "only 2 rows"),
        ("name,lat,lon\nA,1,2\nB,2,5\n", "--input-format points", "--metric sphere"),
        ("name,a,b\nA,100,2\nB,2,5\n", "--metric sphere", "line 2, column 2: \"a\" is beyond ±90"),
        ("name,arm,x\nA,p,1\nB,q,2\nC,r,3\n", "--side arm", "\"r\" would be a third side"),
        ("name,site,x\nA,North,1\nB,north,2\n", "--within site", "differ only in case"),
        ("name,treated,x\nA,0,1\nB,1,2\nC,0,4\n", "--input-format points", "--side treated"),
        ("patient,x,y\n17,0,1\n4,1,2\n9,0,4\n", "--input-format points", "--source-column patient"),
        ("name,x\nA,1\nB,2\nTotal,3\n", "--input-format points", "--skip Total"),
        ("name,x\nA,1\nB,2\n", "--metric dot --caliper 1", "goes only with a distance"),
        ("name,x,y\nA,2,48\nB,13,52\n", "--metric sphere", "--coordinates y,x"),
        (
            "age,subject,bmi\n30,51207,22\n30,10433,25\n41,77120,22\n",
            "--metric squared",
            "--source-column subject",
        ),
        ("name,arm,treat,x\nA,p,1,1\nB,q,0,2\nC,q,0,5\n", "--side arm", "only tells the sides again"),
        ("name,x,min,max\nA,0,1,2\nB,1,0,1\n", "--coordinates x --capacities max", "may hold minimums"),
        ("name,x,crp\nA,0,<5\nB,1,<5\nC,2,12\n", "--metric squared", "holds bounds"),
        ("0,1\n0.5,0.25\n1.5,2.5\n3.5,1.0\n", "--metric squared", "--header yes"),
        ("name,x,sex\nA,0,M\nB,1,W\n", "--coordinates x,sex", "match within them"),
        ("name,x,y,z\nA,1,,2\nB,2,,3\n", "--metric squared", "--skip y"),
        ("u,v,weight\nA,B,2\n", "--caliper 1", "only to a table of points"),
    ] {
        desk.write("table.csv", table);
        let refusal = desk.refusal(&format!("matching table.csv {flags}"));
        assert!(refusal.contains(says), "{table}{refusal}");
    }
}

#[test]
fn an_outlier_does_not_blur_the_other_points() {
    let desk = Desk::new();
    desk.write("far.csv", "name,treat,age,income\nA,1,25,0\nB,1,32,0\nC,0,31,0\nD,0,26,0\nE,0,50,1200000\n");
    assert_eq!(desk.json("matching far.csv --side treat --metric squared")["value"], "2");
    let coarse = desk.stdout("matching far.csv --side treat --metric squared --unit 1000");
    assert!(coarse.contains("In 2 of the pairs the points differ"), "{coarse}");
}

#[test]
fn headings_tell_the_longitude_and_each_side_may_have_its_own_quantities() {
    let desk = Desk::new();
    desk.write("towns.csv", "name,kind,INTPTLON,INTPTLAT,supply,demand\nA,farm,90,60,2,\nB,shop,-90,60,,3\n");
    let flags = "--metric sphere --unit 1 --side kind --quantities supply --quantities demand";
    // Two units cross the pole, which is a sixth of the way round.
    assert_eq!(desk.json(&format!("matching towns.csv {flags}"))["value"], "13344");
}

#[test]
fn names_and_coordinates_are_told_apart_however_a_table_is_written() {
    let desk = Desk::new();
    for (table, first) in [
        ("name,x,y\n10,0,0\n20,3,4\n7,9,1\n4,9,3\n", ["10", "20"]),
        (",x,y\n0,0,0\n1,3,4\n2,9,1\n3,9,3\n", ["0", "1"]),
        ("0 0\n3 4\n9 1\n9 3\n", ["1", "2"]),
        ("x\n0\n5\n20\n22\n", ["1", "2"]),
        ("Survey\n\nID;Name;x;y\n1;a;0;0,5\n2;b;3;4,5\n3;c;9;1\n4;d;9;3\n", ["a", "b"]),
        ("name,x,y\na,1700000000.1,0\nb,1700000003.1,4\nc,1700000009.1,1\nd,1700000009.1,3\n", ["a", "b"]),
    ] {
        desk.write("table.csv", table);
        let found = desk.json("matching table.csv --input-format points");
        assert_eq!((&found["value"], &found["pairs"][0]), (&json!("7"), &json!(first)), "{table}");
    }
}
