//! Lists and matrices in xlsx.

use mg_graph::io::ReadOptions;

use crate::workbook_files::{sample_sheet, sheet_xml, workbook_of};
use crate::{load, options, outcome};

fn workbook(tables: &[&str]) -> Vec<u8> {
    workbook_of(&tables.iter().map(|table| sheet_xml(table)).collect::<Vec<_>>())
}

#[test]
fn lists_and_matrices() {
    let read = |file: Vec<u8>| outcome(file, &ReadOptions::default());
    assert_eq!(read(workbook_of(&[sample_sheet()])), "1-ann:1/10 1-cy:3/2 ann-cy:617/500 di");
    assert_eq!(read(workbook(&["|x|y\na|1|\nb||2"])), "a-x:1 b-y:2");
    assert_eq!(read(workbook(&["\n|0|7|4\n|7|0|5\n|4|5|0"])), "1-2:7 1-3:4 2-3:5");
    assert_eq!(read(workbook(&["|7|4\n7||5\n4|5|"])), "1-2:7 1-3:4 2-3:5");
    let uncalculated = read(workbook(&["|x|y\na|1|=B2*2\nb|3|2"]));
    assert!(
        uncalculated.starts_with("game, sheet \"S1\", row 2, column 3: the weight \"=B2*2\""),
        "{uncalculated}"
    );
}

#[test]
fn the_sheet_is_found_or_chosen() {
    let file = workbook(&["About|this study", "u|v|weight\na|b|1", "u|v|weight\na|b|2"]);
    assert_eq!(
        load(&file).unwrap().notes,
        ["read the sheet \"S2\" and not \"S1\", \"S3\"; choose with --sheet"]
    );
    let from = |sheet: &str| outcome(&file, &options(|it| it.sheet = Some(sheet.to_owned())));
    assert_eq!([from("s3"), from("2")], ["a-b:2", "a-b:1"]);
    assert!(from("4").contains("is not among \"S1\""));
}
