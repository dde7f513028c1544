//! Lists and matrices in workbooks.

mod damage;
mod layout;
mod values;

use mg_graph::io::{self, ReadOptions, Setting};

use crate::workbook_files::{ods, sample_sheet, sheet_xml, workbook_of, xls};
use crate::{load, options, outcome};

fn workbook(tables: &[&str]) -> Vec<u8> {
    workbook_of(&tables.iter().map(|table| sheet_xml(table)).collect::<Vec<_>>())
}

fn read(file: Vec<u8>) -> String {
    outcome(file, &ReadOptions::default())
}

#[test]
fn lists_and_matrices() {
    assert_eq!(read(workbook_of(&[sample_sheet()])), "1-ann:1/10 1-cy:3/2 ann-cy:617/500 di");
    assert_eq!(read(workbook(&["|x|y\na|1|\nb||2"])), "a-x:1 b-y:2");
    assert_eq!(read(workbook(&["\n|0|7|4\n|7|0|5\n|4|5|0"])), "1-2:7 1-3:4 2-3:5");
    let uncalculated = read(workbook(&["|x|y\na|1|=B2*2\nb|3|2"]));
    assert!(
        uncalculated.starts_with("game, sheet \"S1\", row 2, column 3: the weight \"=B2*2\""),
        "{uncalculated}"
    );
}

#[test]
fn the_sheet_is_found_or_chosen() {
    let file = workbook(&["About|this study", "u|v|weight\na|b|1", "u|v|weight\na|b|2"]);
    assert_eq!(load(&file).unwrap_err().cures(), ["S2", "S3"].map(|name| [Setting::Sheet(name.into())]));
    assert_eq!(read(workbook(&["About|this study", "player|group\na|E\nb|W", "u|v|weight\na|b|1"])), "a-b:1");
    let from = |sheet: &str| outcome(&file, &options(|it| it.sheet = Some(sheet.to_owned())));
    assert_eq!([from("s3"), from("2")], ["a-b:2", "a-b:1"]);
    assert!(from("4").contains("is not among \"S1\""));
}

#[test]
fn ods_and_xls_are_read_like_xlsx() {
    let tables = ["About|this study", "\n|u|v|weight\n|Zoë|1|0.1\n|1|Аня|1,5", "|x|y\na|1|\nb||2"];
    let files = [("ods", ods::book(&tables.map(ods::rows))), ("xls", xls::book(&tables.map(xls::cells)))];
    for (kind, file) in files {
        let loaded = io::read(&file[..], "game", &options(|it| it.sheet = Some("S2".to_owned()))).unwrap();
        assert_eq!(crate::outline(&loaded.game), "1-Zoë:1/10 1-Аня:3/2");
        assert!(loaded.summary.contains(&format!("({kind}, sheet \"S2\")")), "{}", loaded.summary);
        assert_eq!(outcome(&file, &options(|it| it.sheet = Some("3".to_owned()))), "a-x:1 b-y:2");
    }
}

#[test]
fn a_hidden_sheet_of_an_ods_is_passed_over() {
    let style = "<style:style style:name='t'><style:table-properties table:display='false'/></style:style>";
    let tables = [("table:style-name='t'", 1), ("", 2)].map(|(attribute, weight)| {
        let rows = ods::rows(&format!("u|v|weight\na|b|{weight}"));
        format!("<table:table table:name='S{weight}' {attribute}>{rows}</table:table>")
    });
    let file = ods::document(&format!("{style}<office:spreadsheet>{}</office:spreadsheet>", tables.concat()));
    assert_eq!(read(file), "a-b:2");
}
