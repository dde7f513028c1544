//! Answers keep the sides and the words of the user's file.

use mg_graph::internal::Random;
use serde_json::json;

use crate::support::Desk;

/// The rows of the first table of a text, headings included, with one space between their words.
fn first_table(text: &str) -> Vec<String> {
    let lines = text.split("\n\n").nth(1).unwrap().lines().skip(1);
    lines.map(|line| Vec::from_iter(line.split_whitespace()).join(" ")).collect()
}

#[test]
fn the_first_side_is_first_in_every_format_and_after_every_conversion() {
    let (desk, mut random) = (Desk::new(), Random::new(27));
    for header in ["mentor,mentee,score", "job,worker,value", "u,v,weight"] {
        let mut rows =
            Vec::from_iter((0..40).map(|at| format!("A{},B{},{}\n", at % 8, at % 11, 5 + random.below(90))));
        random.shuffle(&mut rows);
        desk.write("game.csv", format!("{header}\n{}", rows.concat()));
        desk.write("twos.csv", "player,capacity\nA1,2\nB1,2\n");
        for question in ["matching", "solve", "stable", "solve --minimize", "stable --capacities twos.csv"] {
            let pairs = desk.json(&format!("{question} game.csv"))["pairs"].take();
            let firsts =
                Vec::from_iter(pairs.as_array().unwrap().iter().map(|pair| pair[0].as_str().unwrap()));
            assert!(firsts.len() >= 8 && firsts.iter().all(|it| it.starts_with('A')), "{header} {question}");
            let table = first_table(&desk.stdout(&format!("{question} game.csv")));
            assert!(table[0].starts_with(&header.replace(',', " ")), "{table:?}");
            assert!(table[1..].iter().all(|row| row.starts_with('A')), "{table:?}");
        }
        let table = desk.stdout("matching game.csv --format csv");
        assert!(table.starts_with("u,v,weight\n") && table.lines().skip(1).all(|row| row.starts_with('A')));
        for name in ["copy.csv", "copy.gml", "copy.graphml", "copy.json", "copy.asn"] {
            desk.stdout(&format!("convert game.csv --output {name}"));
            assert_eq!(desk.stdout(&format!("matching {name} --format csv --maximize")), table, "{name}");
        }
    }
}

#[test]
fn a_share_stays_with_its_player_when_a_pair_is_turned() {
    let desk = Desk::new();
    // Ann is named before Yard, and her other offer is as good.
    desk.write("jobs.csv", "employer,hire,gain\nMill,Ann,9\nYard,Ann,9\nMill,Bo,8\nMill,Cy,7\nMill,Di,7\n");
    desk.write("places.csv", "player,capacity\nMill,2\n");
    let found = desk.json("stable jobs.csv --capacities places.csv");
    assert_eq!(found["pairs"][2], json!(["Yard", "Ann"]));
    assert_eq!(found["payments"][2], json!([found["allocation"]["Yard"], found["allocation"]["Ann"]]));
    assert_ne!(found["allocation"]["Yard"], found["allocation"]["Ann"]);
}

#[test]
fn a_heading_names_a_side_only_where_it_is_one() {
    let desk = Desk::new();
    let headings = |content: &str| {
        desk.write("game.csv", content);
        first_table(&desk.stdout("matching game.csv --maximize")).remove(0)
    };
    assert_eq!(headings("Mentor\\Mentee,X,Y\nAnn,5,1\nBo,2,7\n"), "Mentor Mentee weight");
    assert_eq!(headings("Tutor,X,Y\nAnn,5,1\nBo,2,7\n"), "Tutor partner weight");
    assert_eq!(headings("Score,X,Y\nAnn,5,1\nBo,2,7\n"), "player partner Score");
    assert_eq!(headings("EUR/h,X,Y\nAnn,5,1\nBo,2,7\n"), "player partner EUR/h");
    assert_eq!(headings("Price\\Task,X,Y\nAnn,5,1\nBo,2,7\n"), "player Task Price");
    assert_eq!(headings("Tutor/Pupil,X,Y\nAnn,5,1\nBo,2,7\n"), "Tutor Pupil weight");
    assert_eq!(headings("driver,rider,saving\nAnn,Bo,1\nCy,Ann,5\nBo,Cy,1\n"), "player partner saving");
    assert_eq!(headings("partner,X,Y\nAnn,5,1\nBo,2,7\n"), "player partner weight");
}

#[test]
fn a_side_that_is_fully_matched_is_named() {
    let desk = Desk::new();
    desk.write("game.csv", "mentor,mentee,score\nAnn,Xi,5\nAnn,Yu,3\nBo,Xi,4\n,Zed,\n");
    for flags in ["", "--minimize"] {
        let text = desk.stdout(&format!("solve game.csv {flags}"));
        assert!(
            text.contains("Everyone under \"mentor\" is matched, and 1 under \"mentee\" stays single."),
            "{text}"
        );
    }
    desk.write("game.csv", "mentor,mentee,score\nAnn,Xi,5\nBo,Xi,4\n,Zed,\n");
    assert!(!desk.stdout("solve game.csv").contains("Everyone"));
}

#[test]
fn ranks_are_told_as_ranks() {
    let desk = Desk::new();
    let told = |content: &str, flags: &str| {
        desk.write("game.csv", content);
        desk.stdout(&format!("solve game.csv {flags}")).lines().nth(1).unwrap().to_owned()
    };
    let choices = "Student,Choice 1,Choice 2\nAnn,Oak,Yew\nBo,Oak,Elm\nCy,Oak,Yew\n";
    assert_eq!(told(choices, ""), "1 got their first choice, 2 their second.");
    desk.write("places.csv", "player,capacity\nOak,2\nYew,1\nElm,1\nFir,4\n");
    assert_eq!(told(choices, "--capacities places.csv"), "2 got their first choice, 1 their second.");
    assert!(
        desk.stdout("solve game.csv --capacities places.csv").contains("1 place that anyone chose stays")
    );
    // Here Fir may be a misspelling of Elm.
    desk.write("places.csv", "player,capacity\nOak,2\nYew,1\nFir,4\n");
    assert!(desk.refusal("solve game.csv --capacities places.csv").contains("\"Fir\" is not a player"));
    let mutual = "Name,Choice 1,Choice 2\nAnn,Bo,Cy\nBo,Cy,Ann\nCy,Di,Bo\nDi,Cy,Ann\n";
    assert_eq!(told(mutual, ""), "3 got their first choice, 1 their second.");
    let matrix = "Student,Oak,Yew,Elm\nAnn,1,2,3\nBo,1,3,2\nCy,1,2,3\n";
    assert_eq!(told(matrix, "--minimize"), "1 got their first choice, 2 their second.");
    assert_eq!(told(&matrix.replace("Student", "Hours"), "--minimize"), "Everyone is matched.");
    assert_eq!(told("Student,Oak,Yew\nAnn,1,7\nBo,4,2\n", "--minimize"), "Everyone is matched.");
}

#[test]
fn an_exchange_names_its_donors_and_says_if_more_were_possible() {
    let desk = Desk::new();
    let donor = |own: &str, matches: &[(&str, u32)]| {
        let matches =
            Vec::from_iter(matches.iter().map(|(to, score)| json!({"recipient": to, "score": score})));
        json!({"sources": [own], "matches": matches})
    };
    let donors = json!({
        "DA": donor("A", &[("B", 1)]),
        "DB1": donor("B", &[("A", 1), ("C", 2)]),
        "DB2": donor("B", &[("C", 40)]),
        "DC": donor("C", &[("B", 30), ("D", 1)]),
        "DD": donor("D", &[("C", 1)]),
    });
    desk.write("pool.json", json!({"data": donors}).to_string());
    let text = desk.stdout("matching pool.json");
    assert_eq!(first_table(&text)[1], "B C 70 donor DB2 gives to C donor DC gives to B");
    assert!(
        text.contains(
            "More pairs were possible, at a total that may be lower: 2 exchanges and not 1; --most-pairs"
        ),
        "{text}"
    );
    let text = desk.stdout("solve pool.json --most-pairs");
    assert_eq!(first_table(&text)[1], "A B 2 donor DA gives to B donor DB1 gives to A");
    assert!(!text.contains("More pairs"));
    assert_eq!(desk.stdout("matching pool.json --format csv"), "u,v,weight\nB,C,70\n");
}

#[test]
fn floats_are_shown_short_and_stored_whole() {
    let desk = Desk::new();
    desk.write("game.csv", "u,v,weight\na,b,0.30000000000000004\nc,d,1.2345678901234567e25\ne,f,2.125\n");
    let table = first_table(&desk.stdout("matching game.csv"));
    assert_eq!(table[1..4], ["a b ~0.3", "c d ~1.2346e25", "e f 2.125"]);
    assert!(desk.stdout("matching game.csv --all").contains("0.30000000000000004"));
}

#[test]
fn labels_that_both_sides_have_stay_as_typed_under_their_headings() {
    let desk = Desk::new();
    desk.write("game.csv", "student,project,score\n1,1,2\n1,2,9\n2,1,7\nrow,Ann,1\n");
    let asked = "matching game.csv --input-format market-list";
    assert_eq!(first_table(&desk.stdout(asked)), ["student project score", "1 2 9", "2 1 7", "row Ann 1"]);
    assert_eq!(desk.json(asked)["pairs"][0], json!(["r1", "c2"]));
    assert!(desk.stdout(&format!("{asked} --format csv")).contains("\nr1,c2,9\n"));
}
