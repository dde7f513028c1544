//! Tables as people type them: what stands around the data, and what the cells hold.

use mg_graph::io::{self, CellRange, ReadOptions};

use crate::workbook_files::{sheet_xml, workbook_of};
use crate::{
    assert_all, assert_cured, assert_each, assert_noted, assert_read, assert_refused, load, options, outcome,
};

const BIDS: &str = "buyer,hut,barn,mill\nann,12,19,8\nbo,11,21,30\ncy,4,15,26\n";
const MARKET: &str =
    "ann-barn:19 ann-hut:12 ann-mill:8 barn-bo:21 barn-cy:15 bo-hut:11 bo-mill:30 cy-hut:4 cy-mill:26";
const PAIRS: &str = "from,to,value\nann,bo,3\nbo,cy,4\n";
const PATH: &str = "ann-bo:3 bo-cy:4";

/// The bids with a further column on the right.
fn beside([heading, cells @ ..]: [&str; 4]) -> String {
    let ends = std::iter::once(heading).chain(cells);
    BIDS.lines().zip(ends).map(|(line, end)| format!("{line},{end}\n")).collect()
}

#[test]
fn footnotes_and_summaries_are_no_players() {
    let feet = [
        ",,,\nSource: survey,,,",
        "* estimated",
        "\nSource: Lee, Park, 2024",
        "Total,27,55,64",
        "Average,9,18.3,21.3",
        "资料来源：统计局",
    ];
    assert_all(MARKET, &feet.map(|foot| format!("{BIDS}{foot}\n")));
    for unannounced in
        ["Own calculations", "All bids are in euros.,,,", ",27,55,64", "Comment,sold,open,sold"]
    {
        assert_cured(&[(&format!("{BIDS}{unannounced}\n"), MARKET)]);
    }
    let feet = ["Source: survey,,", "\nSource: Lee, Park, 2024", "Total,,7", "Total,all pairs,7"];
    assert_all(PATH, &feet.map(|foot| format!("{PAIRS}{foot}\n")));
    assert_all("ann-bo:1 bo-cy:1", &["ann,bo\nbo,cy\n\nSource: survey, 2024\n"]);
    assert_noted(&[(&format!("{BIDS}Total,27,55,64\n"), "line 5 (\"Total\") as a summary")]);
}

#[test]
fn a_long_list_may_have_a_foot_too() {
    let rows: String = (0..3_000).map(|at| format!("p{at},p{},1\n", at + 1)).collect();
    for foot in ["", "Total,,3000\n", "\nSource: survey\n", "from,to,value\np0,p1,1\n"] {
        let game = load(format!("from,to,value\n{rows}{foot}")).unwrap().game;
        assert_eq!((game.player_count(), game.edge_count()), (3_001, 3_000), "{foot}");
    }
    assert_refused(&[(
        &format!("from,to,value\n{rows}Total,,3000\n{rows}"),
        "line 3002, column 2 .. missing",
    )]);
}

#[test]
fn columns_of_ids_labels_and_remarks() {
    assert_all(
        MARKET,
        &[
            "name,ID,hut,barn,mill\nann,501,12,19,8\nbo,502,11,21,30\ncy,503,4,15,26\n",
            ",buyer,hut,barn,mill\n0,ann,12,19,8\n1,bo,11,21,30\n2,cy,4,15,26\n",
            "#\tbuyer\thut\tbarn\tmill\n1\tann\t12\t19\t8\n2\tbo\t11\t21\t30\n3\tcy\t4\t15\t26\n",
            "town,buyer,hut,barn,mill\nYork,ann,12,19,8\nYork,bo,11,21,30\nHull,cy,4,15,26\n",
            "hut,barn,mill,buyer\n12,19,8,ann\n11,21,30,bo\n4,15,26,cy\n",
            "buyer,hut,barn,mill\n,-,-,-\nann,12,19,8\nbo,11,21,30\ncy,4,15,26\n",
            ",Old,,New\nbuyer,hut,barn,mill\n,EUR,EUR,EUR\nann,12,19,8\nbo,11,21,30\ncy,4,15,26\n",
            "| buyer | hut | barn | mill |\n|---|---|---|---|\n| ann | 12 | 19 | 8 |\n| bo | 11 | 21 | 30 |\n| cy | 4 | 15 | 26 |\n",
            &beside(["Comment", "seen", "", "late"]),
            &beside(["Mean", "13", "20.67", "15"]),
        ],
    );
    assert_read(&[
        ("Job,A,B,C\n1,7,0,0\n2,0,8,0\n3,0,0,9\n", "1-A:7 2-B:8 3-C:9"),
        ("nurse,0800,1200\nann,5,0\nbo,0,7\n", "0800-ann:5 1200-bo:7"),
        (",hut\nann,5\nbo,7\n", "ann-hut:5 bo-hut:7"),
        ("ann,bo,3,checked\nbo,cy,4\n", PATH),
    ]);
}

#[test]
fn players_may_have_suspicious_names() {
    for name in ["Max", "Key West", "Write code", "Index Ventures", "Best Buy", "X", "NA"] {
        for file in [BIDS.replace("hut", name), BIDS.replace("ann", name), BIDS.replace("cy", name)] {
            let game = load(&file).unwrap_or_else(|error| panic!("{file}{error}")).game;
            assert!(game.player(name).is_some() && game.edge_count() == 9, "{file}");
        }
    }
    assert_read(&[
        ("X,Y,3\nY,N,4\nX,N,2\n", "N-X:2 N-Y:4 X-Y:3"),
        (&format!("{BIDS}di,,,\n"), &format!("{MARKET} di")),
    ]);
}

#[test]
fn letters_that_could_be_marks_may_be_names() {
    assert_read(&[
        ("ann,bo\nx,y\nbo,cy\n", "ann-bo:1 bo-cy:1 x-y:1"),
        ("x,y\n1,2\n2,3\n", "1-2:1 2-3:1"),
        ("X,1,2,3\n1,0,5,2\n2,5,0,4\n3,2,4,0\n", "1-2:5 1-3:2 2-3:4"),
        (",T,F,N\nT,,5,\nF,,,\nN,,,\n", "F-T:5 N"),
    ]);
}

#[test]
fn numbered_and_empty_rows_keep_their_places() {
    assert_read(&[
        ("name,117,105,108\n117,,,\n105,,,1\n108,,1,\n", "105-108:1 117"),
        ("player,0,1,2,3\n0,,,3,\n1,,,,\n2,3,,,\n3,,,,\n", "0-2:3 1 3"),
        (",5,\n5,,6\n,6,\n", "1-2:5 2-3:6"),
    ]);
}

#[test]
fn marks_and_dressed_numbers() {
    for none in ["NA", "X", "#N/A", "n/a", "NaN", "-", "$-", "no"] {
        assert_all("a-b:6 b-c:4", &[format!(",a,b,c\na,{none},6,{none}\nb,6,{none},4\nc,{none},4,{none}\n")]);
    }
    for [yes, no] in [
        ["yes", "no"],
        ["TRUE", "FALSE"],
        ["T", "F"],
        ["Y", "N"],
        ["x", ""],
        ["x", "0"],
        ["✓", "✗"],
        ["ja", "nein"],
    ] {
        assert_all(
            "Mon-ann:1 Mon-bo:1 Tue-bo:1 Wed",
            &[format!(",Mon,Tue,Wed\nann,{yes},{no},{no}\nbo,{yes},{yes},{no}\n")],
        );
    }
    assert_read(&[
        ("u,v,weight\na,b,75%\nb,c,12.5 %\nc,d,$ -\nd,e,(4)\n", "a-b:3/4 b-c:1/8 c-d:0 e"),
        ("who,09:00,10:30\nann,5,0\nbo,0,7\n", "09:00-ann:5 10:30-bo:7"),
    ]);
    let losses =
        io::read_signed(&b"u,v,weight\na,b,($4.50)\n"[..], "game", &ReadOptions::default()).unwrap().game;
    assert_eq!(losses.network().weight(0).to_string(), "-9/2");
}

#[test]
fn half_tables() {
    assert_all(
        "P-Q:6 P-R:2 P-S:1 Q-R:9 Q-S:3 R-S:7",
        &[
            ",P,Q,R\nQ,6,,\nR,2,9,\nS,1,3,7\n",
            ",Q,R,S\nP,6,2,1\nQ,,9,3\nR,,,7\n",
            ",P,Q,R\nP,,,\nQ,6,,\nR,2,9,\nS,1,3,7\n",
            "P\nQ,6\nR,2,9\nS,1,3,7\n",
            "4\nP\nQ 6\nR 2 9\nS 1 3 7\n",
            "P,0\nQ,6,0\nR,2,9,0\nS,1,3,7,0\n",
            "  P Q R\nQ 6\nR 2 9\nS 1 3 7\n",
        ],
    );
    assert_all(
        "1-2:6 1-3:2 1-4:1 2-3:9 2-4:3 3-4:7",
        &["0\n6 0\n2 9 0\n1 3 7 0\n", "6\n2 9\n1 3 7\n", "6 2 1\n9 3\n7\n"],
    );
}

#[test]
fn rows_in_brackets() {
    assert_all(
        "c1-r1:4 c1-r2:2 c1-r3:3 c2-r1:1 c2-r3:2 c3-r1:3 c3-r2:5 c3-r3:2",
        &[
            "[[4, 1, 3], [2, 0, 5], [3, 2, 2]]",
            "gain = np.array([[4, 1, 3],\n    [2, None, 5],\n    [3, 2, 2]], dtype=float)\n",
            "[[4. 1. 3.]\n [2. 0. 5.]\n [3. 2. 2.]]\n",
            "import numpy as np\nm = np.array([[4, 1, 3], [2, 0, 5], [3, 2, 2]])\n",
            "{{4, 1, 3}, {2, 0, 5}, {3, 2, 2}}",
            "C = [4 1 3; 2 0 5; 3 2 2];\n",
            "[4 1 3\n 2 0 5\n 3 2 2]\n",
        ],
    );
    assert_read(&[
        ("[('ann', 'bo', 3), ('bo', 'cy', Fraction(8, 2))]", PATH),
        ("(1, 2)\n(2, 3)\n(3, 1)\n", "1-2:1 1-3:1 2-3:1"),
        ("[a],b,3\n", "[a]-b:3"),
    ]);
    assert_refused(&[
        ("[[1, 2, 3], [4, 5]]", "row 2 in brackets has 2 cells"),
        ("[[1, 2], [3, 4]", "line 1, column 16 .. brackets"),
        ("[[1, 2, ..., 9], [3, 4, ..., 8]]", "column 3"),
    ]);
}

#[test]
fn two_readings_are_refused_and_the_advice_works() {
    let choices = "\nChoice,hut,barn,mill\nann,1,0,0\nbo,0,1,0\ncy,0,0,1\n";
    assert_cured(&[
        (&format!("{BIDS}Reserve price,18,14,20\n"), MARKET),
        (&format!("{BIDS}Yhteensä,27,55,64\n"), MARKET),
        (&format!("{BIDS}Total,5,1,2\n"), MARKET),
        (&format!("{BIDS}\nRate,1.08\n"), MARKET),
        (&format!("{}Demand,1,1,1,\n", beside(["Supply", "1", "1", "1"])), MARKET),
        (&format!("{BIDS}{choices}"), MARKET),
        (&beside([",rate,0.5", ",tax,0.2", ",fee,3", ",cap,9"]), MARKET),
        ("who,Lot 1,Lot 2,Kaution\nann,5,0,7\nbo,0,6,3\n", "Lot 1-ann:5 Lot 2-bo:6"),
        ("donor,recipient,score\na,b,6\nb,a,5\nb,c,4\n", "a-b:11 c"),
        ("1500000000 71 84\n1500000020 71 93\n", "71-84:1 71-93:1"),
        ("71 84 1500000000\n71 93 1500000020\n84 93 1500000040\n", "71-84:1 71-93:1 84-93:1"),
        (" 2\n 1 1 8\n 1 2 3\n 2 2 9\n", "c1-r1:8 c2-r1:3 c2-r2:9"),
        ("5,1,7\n2,5,6\n1,4,1\n", "1-4:1 1-5:7 2-5:6"),
    ]);
    let kept = outcome(format!("{BIDS}Price,1,0,0\n"), &options(|it| it.keep = vec!["price".to_owned()]));
    assert_eq!(kept, format!("Price-hut:1 {MARKET}"));
    assert_read(&[("4\n3\n0 1 9\n1 2 7\n2 3 6\n", "0-1:9 1-2:7 2-3:6")]);
}

#[test]
fn an_error_blames_the_wrong_cell_and_offers_no_other_layout() {
    let cases = [
        ("buyer,hut,barn,mill\nann,ca. 12,19,\nbo,11,21,30\ncy,,15,26\n", "line 2, column 2 .. ca. 12"),
        ("buyer,hut,barn,mill\nann,1O,19,8\nbo,,21,30\ncy,,15,26\n", "line 2, column 2 .. 1O"),
        (",A,B\nann,high,low\nbo,low,mid\n", "line 2, column 2 .. high"),
        ("Pair,Prize\nann-bo,9\nann-cy,6\nbo-cy,4\n", "column"),
        ("Red Oak Grey Elm {'weight': 6}\n", "line 1, column 3"),
        ("p;q;0.5\nq;r;0.25;s;0.75\n", "line 2, column 5"),
        ("Q 6\nR 2 9\nS 1 3 7\n", "first player"),
        ("ann,12,19\nbo,11,21,30\ncy,4,15,26\n", "line 1"),
    ];
    assert_refused(&cases);
    assert_each(&cases, |file, _| {
        load(file).err().map(|it| it.to_string()).filter(|it| it.contains("--input-format"))
    });
}

#[test]
fn range_and_skip_settle_text_and_workbooks_alike() {
    let table = "x|Bids|||\nx|buyer|hut|barn|y\nx|ann|5|2|y\nx|bo|oops|7|y\nx|cy|1|3|y\nx|x|x|x|x";
    for file in [table.replace('|', ",").into_bytes(), workbook_of(&[sheet_xml(table)])] {
        let read = |range: &str, skip: &[&str]| {
            let skip = skip.iter().map(|&name| name.to_owned()).collect();
            outcome(&file, &options(|it| (it.range, it.skip) = (range.parse().ok(), skip)))
        };
        assert!(read("B2:D5", &[]).contains("4, column 3: the weight \"oops\""));
        for skip in ["bo", "BO", "4:4"] {
            assert_eq!(read("B2:D5", &[skip]), "ann-barn:2 ann-hut:5 barn-cy:3 cy-hut:1");
        }
        assert_eq!(read("2:5", &["A:A", "E:E", "4:4"]), read("$b$2:$d$5", &["bo"]));
        assert!(read("B2:D5", &["bo", "zed"]).contains("--skip zed names no row or column"));
    }
    assert_eq!(outcome(PAIRS, &options(|it| it.skip = vec!["cy".to_owned()])), "ann-bo:3");
    assert!(
        outcome("p edge 2 1\ne 1 2\n", &options(|it| it.skip = vec!["1".to_owned()]))
            .contains("only to tables")
    );
}

#[test]
fn ranges_are_written_as_spreadsheets_write_them() {
    for text in ["B2:F9", "AA10:XFD11", "C:C", "7:9", "B2:F", "1:", "B7:"] {
        assert_eq!(text.parse::<CellRange>().unwrap().to_string(), text);
    }
    for text in ["", "B2", "F9:B2", "A0:B2", "Bids!A1:B2", "A1:B99999999999999999999"] {
        assert!(text.parse::<CellRange>().is_err(), "{text}");
    }
}

#[test]
fn the_summary_of_a_matrix_names_its_first_and_last_players() {
    assert!(load(BIDS).unwrap().summary.ends_with("; rows \"ann\" to \"cy\", columns \"hut\" to \"mill\""));
    assert!(load(",a,b,c\na,,1,2\nb,,,3\nc,,,\n").unwrap().summary.ends_with("; players \"a\" to \"c\""));
}

#[test]
fn a_market_of_many_rows_is_told_from_an_adjacency_matrix_by_all_its_cells() {
    let matrix = |cell: &dyn Fn(usize, usize) -> usize| {
        let row = |row| Vec::from_iter((0..12).map(|column| cell(row, column).to_string())).join(" ") + "\n";
        load(String::from_iter((0..12).map(row)))
            .map(|it| [it.game.player_count(), it.game.edge_count()])
            .ok()
    };
    let symmetric = |row: usize, column: usize| (row * column + 20) * usize::from(row != column);
    assert_eq!(matrix(&|row, column| 20 + (7 * row + 3 * column) % 11), Some([24, 144]));
    assert_eq!(matrix(&symmetric), Some([12, 66]));
    assert_eq!(
        matrix(&|row, column| symmetric(row, column) + usize::from(row == 11 && column > 9)),
        Some([24, 133])
    );
}
