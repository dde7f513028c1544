//! Dates, formulas and other values that are neither a plain number nor a text.

use super::read;
use crate::workbook_files::{ods, sheet_xml, workbook_with, xls};

const EMPTY_TEXT: [u8; 8] = [3, 0, 0, 0, 0, 0, 0xff, 0xff];

/// The outcome of a table whose `@` is a cell given as XML.
fn xlsx_with(table: &str, attributes: &str, content: &str, settings: &str) -> String {
    let cell = format!("{attributes}>{content}");
    let rows = sheet_xml(table).replace("t='inlineStr'><is><t>@</t></is>", &cell);
    read(workbook_with(&[format!("<sheetData>{rows}</sheetData>")], "", settings))
}

fn ods_with(table: &str, cell: &str) -> String {
    read(ods::book(&[ods::rows(&table.replace('@', cell))]))
}

/// The cell must be the second of the second row.
fn xls_with(table: &str, records: &[Vec<u8>]) -> String {
    read(xls::book(&[[xls::cells(&table.replace('@', "")), records.concat()].concat()]))
}

const AS_NAME: &str = "u|v|weight\nz|@|1";
const AS_WEIGHT: &str = "|x|y\na|@|1\nb|2|";

fn with_weight(weight: &str) -> String {
    format!("a-x:{weight} a-y:1 b-x:2")
}

#[test]
fn moments_are_distinct_names_and_no_weights() {
    let cases = [
        (1, 46_083.0, "date", "2026-03-02", "2026-03-02"),
        (1, 46_083.416_666_666_66, "date", "2026-03-02T10:00:00", "2026-03-02 10:00"),
        (1, 46_083.999_999_999_9, "date", "2026-03-03T00:00:00", "2026-03-03"),
        (1, 46_083.0 + 5.25 / 86_400.0, "date", "2026-03-02T00:00:05.250", "2026-03-02 00:00:05.25"),
        (1, 0.375, "time", "PT09H00M00S", "09:00"),
        (1, 0.0, "time", "PT0S", "00:00"),
        (2, 1.5 + 10.0 / 86_400.0, "time", "P1DT12H0M10S", "36:00:10"),
        (2, -0.0625, "time", "-PT01H30M00S", "-01:30"),
    ];
    for (style, serial, kind, iso, text) in cases {
        let outcomes = |table| {
            [
                xlsx_with(table, &format!("s='{style}'"), &format!("<v>{serial}</v>"), ""),
                xlsx_with(table, "t='d'", &format!("<v>{iso}</v>"), ""),
                ods_with(
                    table,
                    &ods::cell(&format!("office:value-type='{kind}' office:{kind}-value='{iso}'"), "1"),
                ),
                xls_with(table, &[xls::number(1, 1, style, serial)]),
            ]
        };
        assert_eq!(outcomes(AS_NAME).to_vec(), vec![format!("{text}-z:1"); 4]);
        for outcome in outcomes(AS_WEIGHT) {
            assert!(outcome.contains("row 2, column 2") && outcome.contains(text), "{outcome}");
        }
    }
    assert_eq!(
        xlsx_with(AS_NAME, "s='1'", "<v>1.5</v>", "<workbookPr date1904='1'/>"),
        "1904-01-02 12:00-z:1"
    );
}

#[test]
fn a_formula_without_a_true_result_is_refused() {
    let on_load = "<calcPr fullCalcOnLoad='1'/>";
    let outcomes = [
        (xlsx_with(AS_WEIGHT, "", "<f>2+3</f><v>0</v>", on_load), "=2+3"),
        (xlsx_with(AS_WEIGHT, "s='1'", "<f>2+3</f><v>0</v>", on_load), "=2+3"),
        (xlsx_with(AS_WEIGHT, "", "<f>2+3</f><v></v>", ""), "=2+3"),
        (
            ods_with(AS_WEIGHT, "<table:table-cell table:formula='of:=2+3' office:value-type='float'/>"),
            "=2+3",
        ),
        (xls_with(AS_WEIGHT, &[xls::formula(1, 1, EMPTY_TEXT, 0)]), "=(formula)"),
        (xls_with(AS_WEIGHT, &[xls::formula(1, 1, [0; 8], 3)]), "=(formula)"),
    ];
    for (outcome, formula) in outcomes {
        assert!(outcome.contains("row 2, column 2") && outcome.contains(formula), "{outcome}");
    }
}

#[test]
fn a_formula_keeps_a_true_result() {
    let on_load = "<calcPr fullCalcOnLoad='1'/>";
    let seven = |row, column| xls::formula(row, column, 7f64.to_le_bytes(), 2);
    let sevens = [
        xlsx_with(AS_WEIGHT, "", "<f>7</f><v>7</v>", on_load),
        ods_with(
            AS_WEIGHT,
            &ods::cell("table:formula='of:=7' office:value-type='float' office:value='7'", "7"),
        ),
        xls_with(AS_WEIGHT, &[seven(1, 1)]),
    ];
    assert_eq!(sevens.to_vec(), vec![with_weight("7"); 3]);
    let nothing = [
        xlsx_with(AS_WEIGHT, "", "<f>0</f><v>0</v>", "<calcPr calcId='191029'/>"),
        xlsx_with(AS_WEIGHT, "", "<v>0</v>", on_load),
        xlsx_with(AS_WEIGHT, "t='str'", "<f>T(1)</f><v></v>", on_load),
        ods_with(AS_WEIGHT, &ods::cell("table:formula='of:=T(1)'", "")),
        xls_with(AS_WEIGHT, &[xls::formula(1, 1, [0; 8], 0)]),
        xls_with(AS_WEIGHT, &[xls::formula(1, 1, EMPTY_TEXT, 0), xls::record(0xd7, &[0, 0], &[])]),
    ];
    let cells = [xls::cells(&AS_WEIGHT.replace('@', "")), xls::formula(1, 1, EMPTY_TEXT, 2)].concat();
    let by_calc = xls::stream(&[cells], &xls::record(0x5c, &[4], b"\0Calc    "));
    assert_eq!(read(xls::compound("Workbook", &by_calc)), "a-y:1 b-x:2");
    assert_eq!(nothing, ["a-y:1 b-x:2"; 6]);
    assert_eq!(xls_with(AS_WEIGHT, &[xls::formula(1, 1, EMPTY_TEXT, 2), seven(2, 2)]), "a-y:1 b-x:2 b-y:7");
}

#[test]
fn truth_values_errors_and_percentages() {
    let truths = [
        xlsx_with(AS_NAME, "t='b'", "<v>1</v>", ""),
        ods_with(AS_NAME, &ods::cell("office:value-type='boolean' office:boolean-value='true'", "WAHR")),
        xls_with(AS_NAME, &[xls::record(0x205, &[1, 1, 0], &[1, 0])]),
    ];
    assert_eq!(truths, ["TRUE-z:1"; 3]);
    let errors = [
        xlsx_with(AS_NAME, "t='e'", "<v>#N/A</v>", ""),
        ods_with(
            AS_NAME,
            &ods::cell("table:formula='of:=NA()' office:value-type='string' office:string-value=''", "#N/A"),
        ),
        ods_with(
            AS_NAME,
            &ods::cell("table:formula='of:=NA()' office:value-type='float' office:value='0'", "#N/A"),
        ),
        xls_with(AS_NAME, &[xls::record(0x205, &[1, 1, 0], &[0x2a, 1])]),
    ];
    assert!(errors.iter().all(|it| it.contains("\"#N/A\" may stand for")), "{errors:?}");
    let percentages = [
        xlsx_with(AS_WEIGHT, "s='3'", "<v>0.25</v>", ""),
        ods_with(AS_WEIGHT, &ods::cell("office:value-type='percentage' office:value='0.25'", "25%")),
        xls_with(AS_WEIGHT, &[xls::number(1, 1, 3, 0.25)]),
    ];
    assert_eq!(percentages.to_vec(), vec![with_weight("1/4"); 3]);
}

#[test]
fn texts_in_pieces() {
    let comment = "<office:annotation><text:p>a comment</text:p></office:annotation>";
    let text = "<text:p>R&amp;<text:span>D</text:span><text:s text:c='2'/>Ltd</text:p>";
    assert_eq!(
        ods_with(AS_NAME, &format!("<table:table-cell>{comment}{text}</table:table-cell>")),
        "R&D  Ltd-z:1"
    );
    let cells = [xls::cells("u|v|weight\n||1"), xls::shared(1, 0, 1), xls::shared(1, 1, 0)].concat();
    let stream = xls::stream(&[cells], &xls::texts(&["ann".to_owned(), "bo".to_owned()]));
    assert_eq!(read(xls::compound("Workbook", &stream)), "ann-bo:1");
}
