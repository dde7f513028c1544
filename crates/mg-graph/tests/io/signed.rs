//! Files of costs: negative weights and a matrix's 0 are pairs, and `inf` is none.

use mg_graph::io::{self, Format, ReadOptions};
use mg_graph::{Duplicates, SignedGame};

use crate::workbook_files::{sheet_xml, workbook_of};
use crate::{SAMPLES, assert_each, load, options};

/// The number of players, and the edges in order.
fn outline(game: &SignedGame) -> String {
    let network = game.network();
    let edge = |edge| {
        format!(" {}:{}", network.ends(edge).map(|end| game.name(end)).join("-"), network.weight(edge))
    };
    network.player_count().to_string() + &String::from_iter((0..network.edge_count()).map(edge))
}

fn outcome(file: impl AsRef<[u8]>, options: &ReadOptions) -> String {
    io::read_signed(file.as_ref(), "game", options)
        .map_or_else(|error| error.to_string(), |it| outline(&it.game))
}

fn assert_read(cases: &[(&str, &str)]) {
    assert_each(cases, |file, expected| {
        Some(outcome(file, &ReadOptions::default())).filter(|it| it != expected)
    });
}

#[test]
fn every_graph_format_keeps_negative_weights_and_drops_infinite_ones() {
    let graphml = r#"<graphml><key id="w" for="edge" attr.name="weight"><default>INF</default></key><graph>
        <node id="1"/><node id="2"/><node id="3"/><edge source="1" target="2"><data key="w">-2</data></edge>
        <edge source="1" target="3"><data key="w">0</data></edge><edge source="2" target="3"/></graph></graphml>"#;
    let files = [
        "u,v,weight\n1,2,-2\n1,3,0\n2,3,inf\n",
        "1 2 {'weight': -2}\n1 3 {'weight': 0}\n2 3 {'weight': inf}\n",
        "p edge 3 3\ne 1 2 -2\ne 1 3 0\ne 2 3 Inf\n",
        "*Vertices 3\n*Edges\n1 2 -2\n1 3 0\n2 3 inf\n",
        "*Vertices 3\n*Matrix\n0 -2 0\n-2 0 inf\n0 inf 0\n",
        "%%MatrixMarket matrix coordinate real symmetric\n3 3 3\n2 1 -2\n3 1 0\n3 2 inf\n",
        "%%MatrixMarket matrix array real symmetric\n3 3\n0\n-2\n0\n0\nInfinity\n0\n",
        "graph [ node [ id 1 ] node [ id 2 ] node [ id 3 ] edge [ source 1 target 2 weight -2 ]
            edge [ source 1 target 3 weight 0 ] edge [ source 2 target 3 weight +INF ] ]",
        graphml,
        r#"{"nodes":[{"id":1},{"id":2},{"id":3}],"links":[{"source":1,"target":2,"weight":-2},
            {"source":1,"target":3,"weight":0},{"source":2,"target":3,"weight":Infinity}]}"#,
        "*Vertices 3\n*Matrix\n0 -2 0\n0 0 inf\n0 0 0\n",
        "0,-2,0\n-2,0,inf\n0,inf,0\n",
        "inf,-2,0\n-2,inf,inf\n0,inf,inf\n",
        ",-2,0\n-2,,\n0,,\n",
    ];
    assert_read(&files.map(|file| (file, "3 1-2:-2 1-3:0")));
}

#[test]
fn an_infinite_score_is_no_transplant() {
    let donor = |own, other, score| {
        format!(r#""{own}":{{"sources":[{own}],"matches":[{{"recipient":{other},"score":{score}}}]}}"#)
    };
    let kep = format!(r#"{{"data":{{{},{}}}}}"#, donor(1, 2, "Infinity"), donor(2, 1, "1"));
    let wmd =
        "# DATA TYPE: wmd\n# NUMBER ALTERNATIVES: 3\n# NUMBER EDGES: 4\n1,2,-3\n2,1,1\n2,3,inf\n3,2,1\n";
    assert_read(&[(&kep, "2"), (wmd, "3 1-2:-2")]);
}

#[test]
fn matrices() {
    let market = "5 r1-c2:0 r1-c3:-1 r2-c1:4 r2-c3:0";
    assert_read(&[
        ("inf,0,-1\n4,,0\n", market),
        ("inf 0 -1\n4 inf 0\n", market),
        ("2 3\ninf 0 -1\n4 inf 0\n", market),
        (",x,y\na,0,0\nb,0,0\n", "4 a-x:0 a-y:0 b-x:0 b-y:0"),
        (",x,y\na,inf,∞\nb,-,0\n", "4 b-y:0"),
        (",a,b,c\na,0,0,7\nb,0,0,5\nc,0,0,0\n", "3 a-b:0 a-c:7 b-c:5"),
        (",a,b,c\na,,,\nb,0,,\nc,7,5,\n", "3 a-b:0 a-c:7 b-c:5"),
        ("u,v,cost\na,b,inf\nc,d,1\n", "4 c-d:1"),
    ]);
    assert_eq!(
        outcome(workbook_of(&[sheet_xml("|x|y\na|0|inf\nb||-2")]), &ReadOptions::default()),
        "4 a-x:0 b-y:-2"
    );
    let lopsided = ",a,b,c\na,0,0,7\nb,inf,0,5\nc,7,5,0\n";
    assert!(
        outcome(lopsided, &ReadOptions::default()).contains("has 0 for \"b\", and row \"b\" has an infinite")
    );
    let least = options(|it| it.duplicates = Some(Duplicates::Min));
    assert_eq!(outcome(",a,b\na,0,4\nb,0,0\n", &least), "2 a-b:0");
    let pattern = options(|it| (it.unweighted, it.format) = (true, Some(Format::Market)));
    assert_eq!(outcome("1,0\n0,1\n", &pattern), "4 r1-c1:1 r2-c2:1");
}

#[test]
fn a_plain_reading_is_as_before_and_what_is_no_number_stays_an_error() {
    assert!(load("u,v,weight\na,b,inf\nb,c,1\n").unwrap_err().to_string().contains("--minimize"));
    assert!(outcome("u,v,weight\na,b,nan\n", &ReadOptions::default()).contains("line 2, column 3"));
    assert!(outcome("u,v,weight\na,b,\n", &ReadOptions::default()).contains("write inf"));
    for (name, text) in SAMPLES.iter().filter(|(name, _)| *name != "adjacency.csv") {
        let signed = io::read_signed(text.as_bytes(), name, &ReadOptions::default()).unwrap();
        assert_eq!(
            &signed.game,
            io::read(text.as_bytes(), name, &ReadOptions::default()).unwrap().game.as_ref(),
            "{name}"
        );
    }
}

#[test]
fn a_gated_matrix_is_read_cell_for_cell_wherever_its_infinities_stand() {
    let market = options(|it| it.format = Some(Format::Market));
    for (separator, label) in [(",", ""), (" ", ""), ("\t", ""), (";", ""), (",", "r")] {
        for gates in 0..1 << 9 {
            let is_open = |row: usize, column: usize| gates >> (3 * row + column) & 1 == 0;
            let cost = |row: usize, column: usize| 20 + 7 * row - 3 * column;
            let (mut file, mut expected) = (String::new(), "6".to_owned());
            if !label.is_empty() {
                file += ",c1,c2,c3\n";
            }
            for row in 0..3 {
                let mut cells = Vec::from_iter((!label.is_empty()).then(|| format!("{label}{}", row + 1)));
                for column in 0..3 {
                    cells.push(if is_open(row, column) {
                        cost(row, column).to_string()
                    } else {
                        "inf".into()
                    });
                    if is_open(row, column) {
                        expected += &format!(" r{}-c{}:{}", row + 1, column + 1, cost(row, column));
                    }
                }
                file += &(cells.join(separator) + "\n");
            }
            assert_eq!(outcome(&file, &market), expected, "{file}");
        }
    }
}

#[test]
fn a_pair_that_is_forbidden_and_has_a_weight_needs_a_rule() {
    let under = |file, rule| outcome(file, &options(|it| it.duplicates = Some(rule)));
    let list = "u,v,weight\na,c,1\na,b,inf\nb,a,3\n";
    assert!(
        outcome(list, &ReadOptions::default()).contains("forbidden on line 3 and has a weight on line 4")
    );
    for file in [list, ",a,c,b\na,,1,inf\nc,1,,\nb,3,,\n"] {
        assert_eq!(under(file, Duplicates::Min), "3 a-c:1 a-b:3");
        assert_eq!([Duplicates::Max, Duplicates::Mean].map(|rule| under(file, rule)), ["3 a-c:1"; 2]);
    }
    assert_eq!(under("u,v,weight\na,b,-inf\nb,a,3\n", Duplicates::Max), "2 a-b:3");
    assert!(outcome(",a,b\na,0,inf\nb,0,0\n", &ReadOptions::default()).contains("is forbidden"));
}

#[test]
fn minimising_takes_the_costs_and_the_cheapest_donor() {
    let donor = |id, own, other, score| {
        format!(r#""{id}":{{"sources":[{own}],"matches":[{{"recipient":{other},"score":{score}}}]}}"#)
    };
    let pool = format!(r#"{{"data":{{{},{},{}}}}}"#, donor(1, 1, 2, 5), donor(9, 1, 2, 1), donor(2, 2, 1, 1));
    for (file, least, most) in [
        ("u,v,score,cost\na,b,1,5\n", "2 a-b:5", "2 a-b:1"),
        ("from,to,profit,Time\na,b,1,5\n", "2 a-b:5", "2 a-b:1"),
        (&pool, "2 1-2:2", "2 1-2:6"),
    ] {
        assert_eq!(
            [true, false]
                .map(|flag| outcome(file, &options(|it| (it.minimize, it.maximize) = (flag, !flag)))),
            [least, most]
        );
    }
}
