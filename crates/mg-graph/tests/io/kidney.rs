//! Kidney pools in each of their formats.

use mg_graph::io::{self, Format, ReadOptions};

use crate::{Told, assert_cured, assert_noted, assert_read, assert_refused, load, options, outcome};

#[test]
fn json_and_wmd() {
    let numbered = r#"{"data":{"1":{"sources":[1],"matches":[{"recipient":2,"score":0}]},
        "2":{"sources":[2],"matches":[{"recipient":1.0,"score":0}]},"3":{}},"recipients":{"1":{},"2":{}}}"#;
    let (nameless, arcs) = ("# DATA TYPE: wmd\n# NUMBER ALTERNATIVES: 3\n", "1,3,0\n2,3,0\n3,1,5\n1,2,1\n");
    assert_cured(&[(&format!("{nameless}{arcs}"), "1 2")]);
    assert_read(&[
        (numbered, "1-2:0"),
        ("3,4\n1,Pair 1 \n2,Pair 2 \n3,Pair 3 \n0,1,1\n0,2,0\n1,2,0\n2,0,1\n", "Pair 1-Pair 3:1 Pair 2"),
        (&format!("{nameless}# ALTERNATIVE NAME 3: Pair 3\n{arcs}"), "1-Pair 3:5 2"),
    ]);
    assert_eq!(load(numbered).unwrap().told(), ["left out 1 altruistic donor"]);
    assert_refused(&[
        (r#"{"data":{"1":{"sources":[1,2]}}}"#, "at most one recipient"),
        ("Pair,Patient,Donor,Wife-P?,%Pra,Out-Deg,Altruist\n1,O,A,0,0.1,1,0\n", ".wmd"),
    ]);
}

#[test]
fn xml_gives_the_same_game_as_json() {
    let [xml, json] =
        [include_str!("samples/pool.xml"), include_str!("samples/old-pool.json")].map(|it| load(it).unwrap());
    assert_eq!((xml.game, xml.notes, xml.format), (json.game, json.notes, Format::KepXml));
}

#[test]
fn xml() {
    let entry = |own: &str, inside: &str| {
        format!("<entry><sources>{own}</sources><matches><match>{inside}</match></matches></entry>")
    };
    let first = entry("<source> 1 </source>", "<score>4</score><recipient>2.0</recipient>");
    let pool = |own: &str, inside: &str| format!("<data>{first}\n{}</data>", entry(own, inside));
    let (own, back) = ("<source>2</source>", "<recipient>1</recipient><score>7</score>");
    assert_read(&[(&pool(own, back), "1-2:11"), (&pool("", back), "1 2")]);
    assert_noted(&[(&pool("", back), "1 altruistic donor")]);
    assert_refused(&[
        (&pool(&own.repeat(2), back), "line 2 .. at most one recipient"),
        (&pool("<source/>", back), "line 2 .. names no recipient"),
        (&pool(own, "<recipient>1</recipient>"), "line 2 .. one <score>"),
        (&pool(own, &back.replace('7', "high")), "line 2 .. not a number"),
        ("<data><entry>news</entry></data>", "not a kidney pool"),
        (&format!("<data>{first}"), "cut short"),
    ]);
    assert_eq!(outcome(pool(own, back), &options(|it| it.format = Some(Format::KepJson))), "1-2:11");
}

#[test]
fn times_of_arrival_are_ignored_with_a_note() {
    let donors = r#""donors":[{"paired_recipients":["a"]},{"paired_recipients":[] TIME}]"#;
    let pool = |time: &str, rest: &str| format!("{{{}{rest}}}", donors.replace("TIME", time));
    assert_noted(&[
        (&pool(r#","arrival":3"#, ""), "arrival"),
        (&pool("", r#","recipients":[{"id":"a","departure":1}]"#), "arrival"),
        (&pool("", r#","recipients":{"a":{"arrival":0}}"#), "arrival"),
        (&pool("", r#","failing_transplants":[{"donor":1,"recipient":"a"}]"#), "1 failing transplant"),
        ("<data><entry><sources><source>1</source></sources><arrival>3</arrival></entry></data>", "arrival"),
    ]);
    assert_eq!(load(pool("", r#","failing_transplants":[]"#)).unwrap().told().len(), 1);
}

#[test]
fn yaml_is_read_once_it_is_json() {
    let donor = |own, other| {
        format!(r#"{{"recipients":["{own}"],"matches":[{{"recipient_id":"{other}","score":4}}]}}"#)
    };
    assert_read(&[(
        &format!(r#"{{"schema":1,"donors":{{"1":{},"2":{}}}}}"#, donor("a", "b"), donor("b", "a")),
        "a-b:8",
    )]);
}

#[test]
fn arcs_that_end_in_minus_ones() {
    let (pool, altruists) = ("3 2\n0 1 2\n1 0 3\n-1 -1 -1\n", "2 1\n1 2 9\n-1 -1 -1\n");
    assert_read(&[
        (pool, "0-1:5 2"),
        (&pool.replace(' ', ","), "0-1:5 2"),
        (&format!("# pool\n{pool}{altruists}\n"), "0-1:5 2"),
        ("4 3\n0 1 2\n1 0 3\n2 3 1\n-1 -1 -1\n", "0-1:5 2 3"),
        ("2 0\n-1 -1 -1\n", "0 1"),
        ("2 3\n4 5 0\n-1 -1 -1\n", "c1-r1:4 c2-r1:5 r2 c3"),
    ]);
    assert_noted(&[(&format!("{pool}{altruists}"), "2 altruistic donors")]);
    assert_refused(&[
        ("2 2\n1 2 5\n2 1 5\n-1 -1 -1\n", "line 2, column 3 .. count from 0"),
        ("2 2\n0 1 5\n-1 -1 -1\n", "line 1 .. cut short"),
        ("2 1\n0 1 5 0 0.3\n-1 -1 -1\n", "line 2 .. one score"),
        (&format!("{pool}{altruists}{altruists}"), "line 8 .. remove the rest"),
    ]);
    assert!(
        outcome("2 1\n0 1 5\n", &options(|it| it.format = Some(Format::KidneyArcs))).contains("-1 -1 -1")
    );
    let alone = io::read(altruists.as_bytes(), "pool.ndds", &ReadOptions::default()).unwrap_err();
    assert!(alone.to_string().contains(".input file"));
}
