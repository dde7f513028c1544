//! JSON as a list of records.

use mg_graph::io::{self, Format, ReadOptions};

use crate::{assert_read, assert_refused, options, outcome};

#[test]
fn the_ends_are_found_as_in_a_table() {
    for [one, other] in
        [["source", "target"], ["From", "To"], ["u", "v"], ["buyer", "seller"], ["node1", "node2"]]
    {
        let record = format!(r#"{{"id":7,"{other}":"b","{one}":"a","value":0.1}}"#);
        assert_read(&[
            (&format!("[{record}]"), "a-b:1/10"),
            (&record, "a-b:1/10"),
            (&format!("{record}\n{}\n", record.replace("\"b\"", "\"c\"")), "a-b:1/10 a-c:1/10"),
            (&format!(r#"{{"schema":{{}},"data":[{record}]}}"#), "a-b:1/10"),
            (&format!(r#"{{"data":{{}},"elements":[{{"data":{record}}}]}}"#), "a-b:1/10"),
        ]);
    }
}

#[test]
fn other_keys_are_chosen() {
    let file = r#"[{"cat":"a","dog":"b","fun":3}]"#;
    assert_refused(&[(file, "\"cat\", \"dog\" .. --source-column")]);
    let chosen =
        options(|it| (it.source_column, it.target_column) = ("cat".parse().ok(), "dog".parse().ok()));
    assert_eq!(outcome(file, &chosen), "a-b:3");
}

#[test]
fn a_buyer_and_a_seller_with_one_number_need_a_choice() {
    let file = r#"[{"buyer":1,"seller":2,"value":5},{"buyer":2,"seller":3,"value":4}]"#;
    assert_refused(&[(file, "--input-format market-list")]);
    let chosen = |file, format| outcome(file, &options(|it| it.format = Some(format)));
    assert_eq!(chosen(file, Format::MarketList), "c2-r1:5 c3-r2:4");
    assert_eq!(chosen(file, Format::EdgeList), "1-2:5 2-3:4");
    assert!(chosen(r#"{"edges":[[1,2]]}"#, Format::MarketList).contains("only a list of records"));
}

#[test]
fn a_record_that_is_no_edge_is_refused() {
    let after = |record: &str| format!("[{{\"u\":1,\"v\":2,\"w\":3}},\n{record}]");
    assert_refused(&[
        (&after(r#"{"u":1,"v":null}"#), "line 2 .. no \"v\""),
        (&after(r#"{"u":1,"v":""}"#), "line 2 .. missing"),
        (&after(r#"{"u":1,"v":NaN}"#), "line 2 .. missing"),
        (&after(r#"{"id":5,"from":1,"to":2}"#), "line 2 .. no \"u\""),
        (&after(r#"{"u":1,"v":3,"w":null}"#), "line 2 .. not a number"),
        (&after("7"), "line 2 .. expected an object"),
        ("{\"u\":1,\"v\":2}\n{\"u\":1,", "line 2 .. not valid JSON"),
        (
            r#"[{"donor":1,"recipient":2,"score":3},{"donor":2,"recipient":1,"score":3}]"#,
            "--input-format donations",
        ),
        (r#"{"u":{"0":1},"v":{"0":2}}"#, "orient=\"records\""),
        ("[]", "holds no game"),
    ]);
}

#[test]
fn rows_in_brackets_are_left_to_the_tables() {
    for file in
        ["[[1, 2], [3, 4]]", "[\n [1 2]\n [3 4]]", "np.array([[1, 2], [3, 4]])", "[('a', 'b', 3)]", "[1, 2]"]
    {
        let read = |name, options| {
            io::read(file.as_bytes(), name, &options).map(|it| it.game).map_err(|it| it.to_string())
        };
        let as_table = read("game.json", options(|it| it.format = Some(Format::Csv)));
        assert_eq!(read("game.json", ReadOptions::default()), as_table, "{file}");
    }
}
