//! Merged, repeated, hidden and struck cells.

use super::read;
use crate::workbook_files::{ods, sheet_xml, workbook_of, workbook_with, xls};
use crate::{Told, advice, load, outline};

/// The table as each kind of workbook, with one area merged: its first and last row, and its first and last column.
fn merged(table: &str, area @ [top, bottom, left, right]: [u16; 4]) -> [Vec<u8>; 3] {
    let name = |row: u16, column: u16| format!("{}{}", char::from(b'A' + column as u8), row + 1);
    let merge =
        format!("<mergeCells><mergeCell ref='{}:{}'/></mergeCells>", name(top, left), name(bottom, right));
    let (height, width) = (bottom - top + 1, right - left + 1);
    let spans = format!("table:number-rows-spanned='{height}' table:number-columns-spanned='{width}'");
    let mut rows: Vec<_> = table.split('\n').map(|line| ods::rows(&format!("{line}\n"))).collect();
    let row = &mut rows[usize::from(top)];
    let (start, tag) = row.match_indices("<table:table-cell").nth(left.into()).unwrap();
    row.insert_str(start + tag.len(), &format!(" {spans}"));
    [
        workbook_with(&[format!("<sheetData>{}</sheetData>{merge}", sheet_xml(table))], "", ""),
        ods::book(&[rows.concat()]),
        xls::book(&[[xls::cells(table), xls::record(0xe5, &[&[1], &area[..]].concat(), &[])].concat()]),
    ]
}

#[test]
fn merged_cells() {
    let cases = [
        ("u|v|weight\na|x|1\n|y|2\nb|x|3", [1, 2, 0, 0], "a-x:1 a-y:2 b-x:3"),
        ("u|v|weight\na|x|1\nunseen|y|2", [1, 2, 0, 0], "a-x:1 a-y:2"),
        ("u|v|weight\na|x|5\nb|y|", [1, 2, 2, 2], "a-x:5 b-y:5"),
        ("|x|y\na|4|\nb|1|2", [1, 1, 1, 2], "a-x:4 a-y:4 b-x:1 b-y:2"),
        ("|x|y\na|4|\nb||", [1, 2, 1, 2], "a-x:4 a-y:4 b-x:4 b-y:4"),
        ("Title||\n||\nu|v|weight\na|b|1", [0, 1, 0, 2], "a-b:1"),
        ("|x|y\na||\nb|1|2", [1, 1, 1, 2], "b-x:1 b-y:2 a"),
    ];
    for (table, area, game) in cases {
        assert_eq!(merged(table, area).map(read), [game; 3], "{table}");
    }
}

#[test]
fn an_ods_repeats_cells_and_rows() {
    let twice =
        ods::cell("table:number-columns-repeated='2' office:value-type='float' office:value='3'", "3");
    let gap = "<table:table-cell table:number-columns-repeated='2'/>";
    assert_eq!(
        read(ods::book(&[ods::rows(&format!("|x|y|z\na|{twice}|1\nb|{gap}|2"))])),
        "a-x:3 a-y:3 a-z:1 b-z:2"
    );
    let repeated =
        |line| ods::rows(line).replace("<table:table-row", "<table:table-row table:number-rows-repeated='3'");
    let rows = [ods::rows("u|v|weight"), repeated("a|b|1"), repeated("|"), ods::rows("b|c|bad")];
    assert!(read(ods::book(&[rows.concat()])).contains("row 8, column 3"));
    assert_eq!(
        load(ods::book(&[rows[..3].concat()])).unwrap().told(),
        ["merged 2 repeats of a pair already given"]
    );
}

#[test]
fn hidden_rows_and_columns_are_in_doubt_if_they_hold_cells() {
    let (top, last) = ("|x|y\na|1|2", "b|3|4");
    let table = format!("{top}\n{last}");
    let rows = sheet_xml(&table).replace("<row r='3'", "<row hidden='1' r='3'") + "<row r='9' hidden='1'/>";
    let columns = "<cols><col min='2' max='2' hidden='0'/><col min='3' max='900' hidden='true'/></cols>";
    let open_columns = "<table:table-column table:number-columns-repeated='2'/>\
        <table:table-column table:visibility='collapse' table:number-columns-repeated='900'/>";
    let open_row = ods::rows(last).replace("<table:table-row", "<table:table-row table:visibility='filter'");
    let binary_rows = [2, 8].map(|row| xls::record(0x208, &[row, 0, 3, 255, 0, 0, 0x120, 15], &[])).concat();
    let files = [
        workbook_with(&[format!("{columns}<sheetData>{rows}</sheetData>")], "", ""),
        ods::book(&[format!("{open_columns}{}{open_row}", ods::rows(top))]),
        xls::book(&[
            [xls::record(0x7d, &[2, 255, 900, 15, 1, 0], &[]), binary_rows, xls::cells(&table)].concat()
        ]),
    ];
    for file in files {
        let games = advice::games(&file, "game", &Default::default());
        assert_eq!(
            Vec::from_iter(games.iter().map(|it| outline(&it.game))),
            ["a-x:1", "a-x:1 a-y:2 b-x:3 b-y:4"]
        );
    }
}

#[test]
fn only_the_sheet_that_is_read_raises_doubts() {
    let cover = sheet_xml("About|this").replace("<row", "<row hidden='1'");
    assert_eq!(read(workbook_of(&[cover, sheet_xml("u|v|weight\na|b|1")])), "a-b:1");
}

/// An ods of one sheet, in which the style `s` strikes through.
fn ods_with_strike(rows: &str) -> Vec<u8> {
    let style = "<style:style style:name='s'><style:text-properties style:text-line-through-style='solid'/></style:style>";
    ods::document(&format!(
        "{style}<office:spreadsheet><table:table table:name='S'>{rows}</table:table></office:spreadsheet>"
    ))
}

#[test]
fn struck_cells_are_in_doubt_if_they_are_read() {
    let games = |file: Vec<u8>| {
        Vec::from_iter(advice::games(&file, "game", &Default::default()).iter().map(|it| outline(&it.game)))
    };
    let (matrix, whole) = ("|x|y\na|1|2\nb|3|4", "a-x:1 a-y:2 b-x:3 b-y:4");
    let list = "u|v|weight|note\na|b|1|old\nb|c|2|new";
    let cases: [(_, &[&str], &[&str]); 5] = [
        (matrix, &["A3", "B3", "C3"], &["a-x:1 a-y:2", whole]),
        (matrix, &["B3"], &["a-x:1 a-y:2", whole]),
        (matrix, &["C1", "C2", "C3"], &["a-x:1 b-x:3", whole]),
        (list, &["A2", "B2", "C2"], &["b-c:2", "a-b:1 b-c:2"]),
        (list, &["D2"], &["a-b:1 b-c:2"]),
    ];
    for (table, struck, expected) in cases {
        let (mut xlsx, mut open) = (sheet_xml(table), Vec::from_iter(table.lines().map(ods::rows)));
        for place in struck {
            xlsx = xlsx.replace(&format!("r='{place}'"), &format!("r='{place}' s='4'"));
            let row = &mut open[usize::from(place.as_bytes()[1] - b'1')];
            let (start, tag) =
                row.match_indices("<table:table-cell").nth((place.as_bytes()[0] - b'A').into()).unwrap();
            row.insert_str(start + tag.len(), " table:style-name='s'");
        }
        assert_eq!(games(workbook_of(&[xlsx])), expected, "{struck:?}");
        assert_eq!(games(ods_with_strike(&open.concat())), expected, "{struck:?}");
    }
    let columns = "<table:table-column table:number-columns-repeated='2'/><table:table-column table:default-cell-style-name='s'/>";
    let refusal = read(ods_with_strike(&format!("{columns}{}", ods::rows(matrix))));
    assert!(refusal.contains("\"C:C\" may be no part of the game, being struck through"), "{refusal}");
}
