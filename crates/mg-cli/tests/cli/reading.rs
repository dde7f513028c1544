//! Seeing and correcting how a table is read.

use serde_json::json;

use crate::support::Desk;

const BIDS: &str = "Bids\nName,ID,Hut,Barn\nAnn,501,12,19\nBo,502,11,21\n# sealed\nReserve price,,18,14\n";

#[test]
fn inspect_shows_a_refused_table_and_the_advice_settles_it() {
    let desk = Desk::new();
    desk.write("bids.csv", BIDS);
    let refused = desk.run("inspect bids.csv");
    assert!(refused.stdout.contains("6    doubtful  Reserve price"), "{}", refused.stdout);
    let error = refused.refusal();
    assert_eq!(error, desk.refusal("solve bids.csv"));
    #[cfg(unix)]
    {
        let advice = error.split_once("use ").unwrap().1.split_once(" if so").unwrap().0;
        assert!(desk.shell(&format!("mgame matching bids.csv {advice}")).stdout.contains("earns 33"));
    }
    let cures = serde_json::from_str::<serde_json::Value>(&desk.run("inspect bids.csv -f json").stdout)
        .unwrap()["cures"]
        .clone();
    assert_eq!(cures, json!(["--skip", "--keep", "--outside-options"].map(|flag| [flag, "Reserve price"])));
    let shown = desk.json("inspect bids.csv --skip 6:6");
    assert_eq!(shown["sides"], json!([["Ann", "Bo"], ["Hut", "Barn"]]));
    assert_eq!(shown["columns"], json!({"A": "labels", "B": "index", "C": "data", "D": "data"}));
    let left_out =
        shown["left_out"].as_array().unwrap().iter().map(|it| format!("{} {}", it["place"], it["role"]));
    assert_eq!(
        Vec::from_iter(left_out).join(", ").replace('"', ""),
        "column B index, row 1 title, row 5 comment, row 6 skipped"
    );
    assert_eq!(desk.json("solve bids.csv --range A2:D4")["value"], "33");
    assert_eq!(desk.json("solve bids.csv --keep 6:6")["players"], 5);
    assert!(desk.refusal("solve bids.csv --range B2").contains("B2:F9"));
}

#[test]
fn inspect_takes_any_format_and_keeps_text_as_text() {
    let desk = Desk::new();
    desk.write("graph.dimacs", "p edge 3 3\ne 1 2 -1\ne 2 3\ne 1 3\n");
    assert_eq!(desk.json("inspect graph.dimacs")["edges"], 2);
    assert_eq!(desk.json("inspect graph.dimacs --minimize")["sides"], json!(null));
    desk.write("odd.csv", "T\u{1b}[31m\nu,v,weight\n=a\u{1b},b,1\n");
    assert!(!desk.stdout("inspect odd.csv").contains('\u{1b}'));
    assert!(desk.stdout("inspect odd.csv --format csv").starts_with("player,side\n'=a"));
    assert!(desk.refusal("inspect missing.csv").contains("cannot read missing.csv"));
}

#[test]
fn side_tables_get_notes_under_their_own_names() {
    let desk = Desk::new();
    desk.write("owners.csv", "player,group\nAnn,East\nBo,east\nCy,West\n");
    desk.write("offer.csv", "player,payoff\nAnn,3\nBo,3\nCy,1\nTotal,7\n");
    let grouped = desk.run("nucleolus examples/triangle.csv --groups owners.csv");
    assert!(grouped.stderr.contains("owners.csv: \"East\" and \"east\" differ only in letter case"));
    let checked = desk.run("check examples/triangle.csv offer.csv");
    assert!(checked.stderr.contains("offer.csv: skipped line 5 (\"Total\") as a summary"));
}

#[test]
fn a_name_with_and_without_its_accents_may_be_one_player() {
    let desk = Desk::new();
    desk.write("game.csv", "mentor,mentee,score\nJosé,Ann,5\nJose,Bo,4\n");
    assert!(desk.refusal("solve game.csv").contains("\"Jose\" and \"José\" differ only"));
    desk.stdout("convert game.csv --keep José --output copy.csv");
    assert_eq!(desk.json("solve copy.csv")["value"], "9");
    desk.write("game.csv", "mentor,mentee,score\nDũng,Ann,5\nDụng,Bo,4\n");
    assert_eq!(desk.json("solve game.csv")["value"], "9");
}
