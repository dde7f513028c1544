//! Edge lists as programs and people write them.

use mg_graph::Duplicates;
use mg_graph::io::{Column, DecimalMark, Format};

use crate::{Told, assert_all, assert_read, assert_refused, load, options, outcome};

#[test]
fn dialects_give_one_game() {
    assert_all(
        "ann-bo:3/2 bo-cy:2",
        &[
            "u,v,weight\nann,bo,1.5\nbo,cy,2\n",
            "ann,bo,1.5\nbo,cy,2",
            "ann;bo;1,5\nbo;cy;2,0\n",
            "ann\tbo\t1,5\r\nbo\tcy\t2\r\n",
            "ann bo 1,5\nbo cy 2,0\n",
            "ann bo 1,5\nbo cy 2\n",
            "  ann   bo\t1.5  # first\nbo cy 2\n",
            "ann\t\tbo\t1.5\nbo\tcy\t2\n",
            "ann|bo|3/2\nbo|cy|2e0\n",
            "u,v,weight\rann,bo,1.5\r\rbo,cy,2\r,,\r",
            "u, v, weight,\n \"ann\" , bo , \"1,5\",\n\"bo\",cy,2,\n",
            "sep=;\nu;v;weight\nann;bo;1,5\nbo;cy;2\n",
            "```csv\nu,v,weight\nann,bo,1.5\nbo,cy,2\n```\n",
        ],
    );
}

#[test]
fn columns_are_found() {
    assert_all(
        "ann-bo:3 bo-cy:2",
        &[
            "WEIGHT,V,U\n3,bo,ann\n2,cy,bo\n",
            "Source,Target,Type,Id,Weight\nann,bo,Undirected,0,3\nbo,cy,Undirected,1,2\n",
            ",source,target,weight\n0,ann,bo,3\n1,bo,cy,2\n",
            ",0,1,2\n0,ann,bo,3\n1,bo,cy,2\n",
            "0,1,2\nann,bo,3\nbo,cy,2\n",
            "0,ann,bo,3\n1,bo,cy,2\n",
            "\"\",\"from\",\"to\",\"n\"\n\"1\",\"ann\",\"bo\",3\n\"2\",\"bo\",\"cy\",2\n",
            "\"from\" \"to\" \"weight\"\n\"1\" \"ann\" \"bo\" 3\n\"2\" \"bo\" \"cy\" 2\n",
            "\"V1\",\"V2\",\"V3\"\n\"ann\",\"bo\",3\n\"bo\",\"cy\",2\n",
            "who,whom,how much\nann,bo,3\nbo,cy,2\n",
            "year,Player 1,Player 2,Profit (EUR)\n2020,ann,bo,3\n2021,bo,cy,2\n",
            "#source,target,time,weight\nann,bo,9,3\nbo,cy,9,2\n",
            ",,,\n,u,v,weight\n,ann,bo,3\n,bo,cy,2\n",
            "ann bo {'weight': 3, 'tag': 'a, b'}\nbo cy {'size': (1, 2), 'weight': np.int64(2)}\n",
            "ann,bo,{'weight': 3, 'size': 4}\nbo,cy,{'weight': 2}\n",
        ],
    );
}

#[test]
fn titles_comments_and_totals_are_skipped() {
    assert_all(
        "ann-bo:3 bo-cy:2",
        &[
            "Trade from May to June, by pair\n\nu,v,weight\nann,bo,3\nbo,cy,2\n",
            "Exported,2024-05-01\nRows,2\n\nwho,whom,amount\nann,bo,3\nbo,cy,2\n",
            "Trade from May to June\nann bo 3\nbo cy 2\n",
            "Our pairs\nann,bo,3\nbo,cy,2\n",
            "Players,,Money\nu,v,weight\n,,EUR\nann,bo,3\nbo,cy,2\nTotal,,5\n",
            "# it's a \"comment\nann,bo,3\n% another\n# ann,cy,9\nbo,cy,2\n",
            "u,v,weight\nann,bo,3\nu,v,weight\nbo,cy,2\n",
        ],
    );
}

#[test]
fn numbered_players_are_ordinary() {
    assert_all(
        "0-1:5 0-2:4 1-2:3",
        &[
            "u,v,weight\n0,1,5\n1,2,3\n0,2,4\n",
            "0 1 5\n1 2 3\n0 2 4\n",
            "a,b,c\n0,1,5\n1,2,3\n0,2,4\n",
            "0 1\t5\n1 2\t3\n0 2\t4\n",
            "1\n0,1,5,1407470400\n1,2,3,1407470401\n0,2,4,1407470402\n",
            ",u,v,w\n0,0,1,5\n1,1,2,3\n2,0,2,4\n",
            "u,v,weight\n0,1.0,5\n1,2.0,3\n0,2.0,4\n",
            "0.0e+00 1.0e+00 5.0e+00\n1.0e+00 2.0e+00 3.0e+00\n0.0e+00 2.0e+00 4.0e+00\n",
        ],
    );
}

#[test]
fn small_and_odd_lists() {
    assert_read(&[
        ("u,v,weight\n", ""),
        ("1 2", "1-2:1"),
        ("a,b\nb,c\n", "a-b:1 b-c:1"),
        ("u,v\nv,w\n", "u-v:1 v-w:1"),
        ("u,v\nann,bo\n", "ann-bo:1"),
        ("u,v,weight\nu,v,2\n", "u-v:2"),
        ("a,b,1\nu,v,2\n", "a-b:1 u-v:2"),
        ("c d 1\np q 2\ne f 3\n", "c-d:1 e-f:3 p-q:2"),
        ("Player 1,Player 2\nPlayer 2,Player 3\n", "Player 1-Player 2:1 Player 2-Player 3:1"),
        ("# Nodes: 3\n# FromNodeId\tToNodeId\n10\t20\n20\t10\n20\t35\n", "10-20:1 20-35:1"),
        ("u,v,weight\ncy,,\nann,bo,0\ndi\n", "ann-bo:0 cy di"),
        ("#rust,#go,2\nzig,#go,3\n", "#go-#rust:2 #go-zig:3"),
        ("a b {}\nb c {'weight': 4}\n", "a-b:1 b-c:4"),
        ("u,v,w\n\"Lee, \"\"A\"\"\",\"B\nC\",1\n", "B\nC-Lee, \"A\":1"),
        ("u,v,w\n\"Doc\" Brown,5\" nail,1\n", "\"Doc\" Brown-5\" nail:1"),
        ("u,v,w\nZoe\u{308},a\u{a0}b,1\nZoë,c,2\na b,c,3\n", "Zoë-a b:1 Zoë-c:2 a b-c:3"),
        ("u,v,w\n01,1,2\n", "01-1:2"),
        ("u,v,w\n1E+00,２,3\n2,3,1\n", "1-2:3 2-3:1"),
        ("10.0.0.1,10.0.0.2,5\n10.0.0.2,10.0.0.3,6\n", "10.0.0.1-10.0.0.2:5 10.0.0.2-10.0.0.3:6"),
        ("a,b\nsource,sink\nb,c\n", "a-b:1 b-c:1 sink-source:1"),
        ("% bip unweighted\n1 1\n1 2\n", "c1-r1:1 c2-r1:1"),
    ]);
}

#[test]
fn numbers_follow_one_decimal_mark() {
    assert_all(
        "a-b:1234 b-c:1/2",
        &[
            "a,b,\"1,234\"\nb,c,0.5\n",
            "a;b;1.234\nb;c;0,5\n",
            "a;b;1\u{a0}234,00\nb;c;,5\n",
            "a;b;1'234\nb;c;0.500\n",
        ],
    );
    assert_read(&[("a,b,1.234\n", "a-b:617/500"), ("a,b,\"1,234,567\"\n", "a-b:1234567")]);
    assert_refused(&[
        ("u,v,w\na,b,\"1,234\"\n", "line 2, column 3 .. --decimal-mark"),
        ("u;v;w\na;b;1.234\n", "--decimal-mark"),
        ("a;b;1.5\nb;c;2,5\n", "line 2, column 3 .. decimal point"),
        ("u,v,weight\na,b,1,5\nb,c,2,5\n", "line 2, column 4 .. quote"),
        ("a,b,1\nb,c,2,5\n", "line 2, column 4 .. quote"),
    ]);
    let comma = options(|it| it.decimal_mark = Some(DecimalMark::Comma));
    assert_eq!(outcome("a;b;1,250\nb;c;1.250", &comma), "a-b:5/4 b-c:1250");
}

#[test]
fn faults_name_their_place() {
    assert_refused(&[
        ("", "empty"),
        ("ann\nbo\n", "two columns"),
        ("u,v,weight\na,b,inf\n", "game, line 2, column 3 .. not finite"),
        ("a,b,NaN\nb,c,1\n", "line 1, column 3 .. not finite"),
        ("a,b,many\nb,c,1\n", "line 1, column 3 .. not a number"),
        ("1,2,many\n2,3,1\n3,4,2\n", "line 1, column 3 .. not a number"),
        ("1,2,5\n2,3,many\n3,4,2\n", "line 2, column 3 .. not a number"),
        ("a,b,\nb,c,1\n", "line 1, column 3 .. missing"),
        ("u,v,weight\n\"a\nb\",c,1\n,b,2\n", "line 4, column 1 .. name is missing"),
        ("u,v,weight\na,\"b,1\nc,d,2\n", "line 2, column 2 .. never closed"),
        ("u,v,weight\na,b,1\nb;c;2\n", "line 3 .. delimiter"),
        ("ann,0.5\nbo,2\n", "not pairs"),
        ("v,weight\na,1\nb,2\n", "not pairs"),
        ("u,v,km,minutes\na,b,1,2\n", "\"km\", \"minutes\" .. --weight-column"),
        ("u,v,w\na,b,1\nc,d,1\n\nb,a,2.5\n", "1 on line 2 .. 2.5 on line 5 .. --duplicates"),
        ("buyer,seller,value\n1,1,5\n1,2,3\n", "--input-format market-list"),
        ("u,v,w\na,b,\u{1b}[31m\n", "\"\\u{1b}[31m\""),
    ]);
}

#[test]
fn options_override_detection() {
    let file = "p,q,r,km,min\na,b,c,1,2\nc,b,a,3,4\n";
    let chosen = options(|it| {
        it.target_column = Some(Column::Number(3));
        it.weight_column = Some(Column::Name("MIN".to_owned()));
        it.duplicates = Some(Duplicates::Mean);
        it.maximize = true;
    });
    assert_eq!(outcome(file, &chosen), "a-c:3");
    assert_eq!(outcome("u,v,km\na,b,4\n", &options(|it| it.unweighted = true)), "a-b:1");
    assert_eq!(outcome("a:b:2", &options(|it| it.delimiter = Some(':'))), "a-b:2");
    assert_eq!(outcome("x,y\na,b", &options(|it| it.header = Some(true))), "a-b:1");
    assert_eq!(outcome("u,v\na,b", &options(|it| it.header = Some(false))), "a-b:1 u-v:1");
    let market = options(|it| it.format = Some(Format::MarketList));
    assert_eq!(outcome("buyer,seller,value\n1,1,5\n", &market), "c1-r1:5");
}

#[test]
fn the_summary_and_notes_say_what_happened() {
    let loaded = load("Title\n\nu,v,Weight\na,b,1\nb,a,1\nc,c,1\na,c,-2\n").unwrap();
    assert_eq!(loaded.summary, "edge list (CSV): 3 players, 1 edge, weights from column 3 (\"Weight\")");
    assert_eq!(
        loaded.told(),
        [
            "skipped line 1 (\"Title\") as a title",
            "dropped 1 loop, since nobody pairs up alone",
            "dropped 1 negative weight, since staying single earns more",
            "merged 1 repeat of a pair already given",
        ]
    );
}

#[test]
fn names_that_differ_in_one_place_are_two_players() {
    let variants = |len: usize| {
        (0..=len).map(move |place| (0..len).map(|at| if at == place { 'b' } else { 'a' }).collect())
    };
    let names: Vec<String> = (1..40).flat_map(variants).collect();
    let rows: String = names.windows(2).map(|pair| format!("{},{},1\n", pair[0], pair[1])).collect();
    let game = load(format!("u,v,weight\n{rows}{rows}")).unwrap().game;
    assert!(game.players().map(|player| game.name(player)).eq(&names));
    assert_eq!(game.edge_count(), names.len() - 1);
}

#[test]
fn weights_stay_exact_at_every_size_and_denominator() {
    let sizes = (52..66).flat_map(|bits| [(1u128 << bits) - 1, 1 << bits]).map(|size| size.to_string());
    for weights in [sizes.collect::<Vec<_>>(), (1..400).map(|below| format!("1/{below}")).collect()] {
        for count in 1..=weights.len().min(30) {
            let weights = &weights[..weights.len() * count / weights.len().min(30)];
            let rows: String =
                weights.iter().enumerate().map(|(v, weight)| format!("hub,{v},{weight}\n")).collect();
            let game = load(format!("u,v,weight\n{rows}")).unwrap().game;
            assert!(
                game.edges().map(|edge| game.weight(edge)).eq(weights.iter().map(|it| it.parse().unwrap()))
            );
        }
    }
}
