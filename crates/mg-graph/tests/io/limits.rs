//! Files past a limit are refused as such.

mod decimals;

use mg_graph::io::ReadErrorKind;
use mg_graph::limits;

use crate::load;
use crate::resaved::gzip;
use crate::workbook_files::{ods, sheet_xml, workbook_of, workbook_with, xls};

#[track_caller]
fn assert_past_limit(file: impl AsRef<[u8]>) {
    let error = load(file).map(|loaded| loaded.summary).unwrap_err();
    assert_eq!(error.kind(), ReadErrorKind::Limit, "{error}");
    assert!(error.to_string().len() < 400);
}

#[test]
fn numbers() {
    assert_past_limit("u,v,weight\na,b,1e999999999\n");
    assert_past_limit(format!("u,v,weight\na,b,{}\n", "9".repeat(100_000)));
    assert_past_limit(r#"{"edges":[{"source":1,"target":2,"weight":1e999999999}]}"#);
}

#[test]
fn declared_sizes() {
    for count in ["1000000000000", "99999999", "999999999999999999999999"] {
        assert_past_limit(format!("p edge {count} 1\ne 1 2\n"));
        assert_past_limit(format!("*Vertices {count}\n*Edges\n"));
        assert_past_limit(format!("%%MatrixMarket matrix array real general\n{count} 2\n"));
        assert_past_limit(format!("# DATA TYPE: wmd\n# NUMBER ALTERNATIVES: {count}\n"));
    }
    assert_past_limit("p edge 2 1000000000000\n");
}

#[test]
fn nesting() {
    assert_past_limit(format!("graph [ {}", "a [ ".repeat(100_000)));
    assert_past_limit(format!("<graphml>{}", "<graph><node id='a'>".repeat(100_000)));
    assert_past_limit(format!("{{\"edges\":{}", "[".repeat(100_000)));
}

#[test]
fn width_and_expansion() {
    assert_past_limit("a,".repeat(limits::COLUMNS + 1));
    let far_cells = (1..=4_000).map(|row| format!("<row><c r='XFD{row}'><v>1</v></c></row>")).collect();
    assert_past_limit(workbook_of(&[far_cells]));
    assert_past_limit(gzip(&[b'\n'; 1_000_000]).repeat(limits::EXPANDED_BYTES as usize / 1_000_000 + 1));
}

#[test]
fn cells_that_a_workbook_repeats_or_merges() {
    let merged = |ranges: &str| {
        let rows = sheet_xml("1|text");
        workbook_with(&[format!("<sheetData>{rows}</sheetData><mergeCells>{ranges}</mergeCells>")], "", "")
    };
    assert_past_limit(merged("<mergeCell ref='A1:XFD1048576'/>"));
    assert_past_limit(merged("<mergeCell ref='B1:C4000000000'/>"));
    let repeated = |row: &str, cell: &str, text: &str| {
        let cell = format!("<table:table-cell {cell}><text:p>{text}</text:p></table:table-cell>");
        ods::book(&[format!("<table:table-row table:number-rows-repeated='{row}'>{cell}</table:table-row>")])
    };
    assert_past_limit(repeated("1000000", "table:number-columns-repeated='16000'", "x"));
    assert_past_limit(repeated("1000000", "", &"x".repeat(1_000)));
    assert_past_limit(repeated("1", "", "<text:s text:c='4000000000'/>"));
    assert_past_limit(xls::book(&[[xls::number(0, 0, 0, 1.0), xls::number(65_535, 255, 0, 1.0)].concat()]));
    let uses = (0..40_000).flat_map(|row| xls::shared(row, 0, 0)).collect();
    assert_past_limit(xls::compound("Workbook", &xls::stream(&[uses], &xls::texts(&["n".repeat(8_000)]))));
}

#[test]
fn weights_that_would_fill_the_memory_over_one_denominator() {
    let long: String = (1..10).map(|at| format!("a,b{at},1/{}{at}1\n", "9".repeat(990))).collect();
    let short: String =
        (0..1_200_000).map(|at| format!("{},{},1\n", at / 1_000, 2_000 + at % 1_000)).collect();
    assert_past_limit(format!("u,v,weight\n{long}{short}"));
}

#[test]
fn payoffs_that_cannot_be_added_up() {
    let game = mg_graph::generate::sparse(100_000, 0, 1, 0).unwrap();
    let row = |player: u128| format!("{player},1/{}\n", (1 << 100) + player);
    let table = format!("player,payoff\n{}", (1..=100_000).map(row).collect::<String>());
    let error =
        mg_graph::io::read_payoffs(table.as_bytes(), "split", &game, &Default::default()).unwrap_err();
    assert_eq!(error.kind(), ReadErrorKind::Limit, "{error}");
}
