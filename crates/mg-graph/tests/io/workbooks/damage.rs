//! Workbooks that cannot be read are refused, and never cause a panic.

use mg_graph::internal::Random;

use super::read;
use crate::load;
use crate::resaved::xz;
use crate::workbook_files::{ods, sheet_xml, workbook_with, xls, zip_of};

#[test]
fn passwords_and_other_documents_are_refused_by_name() {
    let manifest = "<manifest:file-entry><manifest:encryption-data/></manifest:file-entry>";
    let scrambled =
        |method| xls::compound("Workbook", &xls::stream(&[], &xls::record(0x2f, &[method, 7, 7], &[])));
    let cases = [
        (zip_of([("content.xml", "?"), ("META-INF/manifest.xml", manifest)]), "password-protected"),
        (xls::compound("EncryptedPackage", b"?"), "password-protected"),
        (scrambled(0), "password-protected"),
        (scrambled(1), "password-protected"),
        (xls::compound("WordDocument", b"?"), "Word"),
        (ods::document("<office:text><table:table/></office:text>"), "no spreadsheet"),
        (zip_of([("_rels/.rels", ""), ("xl/workbook.bin", "")]), "xlsb"),
    ];
    for (file, name) in cases {
        let outcome = read(file);
        assert!(outcome.contains(name), "{outcome}");
    }
}

#[test]
fn a_sheet_that_is_cut_short_is_refused() {
    let table = "u|v|weight\na|b|1\nb|c|2";
    let stream = xls::stream(&[xls::cells(table)], &[]);
    for length in 0..stream.len() {
        assert!(read(xls::compound("Workbook", &stream[..length])).contains("damaged"), "{length}");
    }
    let content = format!("<office:spreadsheet><table:table>{}", ods::rows(table));
    assert!(read(zip_of([("mimetype", ""), ("content.xml", &content)])).contains("damaged"));
}

/// Bytes are overwritten and none moved, so that the damage gets past the checks of lengths.
fn scratched(original: &[u8], scraps: &[u8], random: &mut Random) -> Vec<u8> {
    let mut bytes = original.to_vec();
    for _ in 0..=random.below(3) {
        bytes[random.below(original.len())] = scraps[random.below(scraps.len())];
    }
    bytes
}

#[test]
fn scratches_give_a_game_or_one_line() {
    let table = "u|v|weight\na|b|1\n|c|2.5";
    let records = [
        xls::cells(table),
        xls::shared(3, 0, 1),
        xls::record(0xbd, &[3, 1, 0, 6, 0, 1, 10, 0, 2], &[]),
        xls::formula(4, 0, [0, 0, 0, 0, 0, 0, 0xff, 0xff], 0),
        xls::record(0x207, &[1], b"\0d"),
        xls::record(0xe5, &[1, 1, 2, 0, 0], &[]),
    ];
    let stream = xls::stream(&[records.concat()], &xls::texts(&["ann".to_owned(), "bo".to_owned()]));
    let time = "table:number-rows-spanned='2' office:value-type='time' office:time-value='PT1H2M3S'";
    let rows = ods::rows(&table.replace("a|", &format!("{}|", ods::cell(time, "<text:s text:c='2'/>"))));
    let sheet = format!("<sheetData>{}</sheetData><mergeCell ref='A2:A3'/>", sheet_xml(table));
    let whole =
        [xls::compound("Workbook", &stream), ods::book(std::slice::from_ref(&rows)), xz(table.as_bytes())];
    let (mut random, binary) = (Random::new(3), [0, 1, 2, 4, 8, 0x3c, 0x7f, 0x80, 0xfe, 0xff]);
    for round in 0..1_000 {
        let mut xml =
            |text: &str| String::from_utf8(scratched(text.as_bytes(), b"09-<>/'&:Z ", &mut random)).unwrap();
        let files = [
            ods::book(&[xml(&rows)]),
            workbook_with(&[xml(&sheet)], "", ""),
            xls::compound("Workbook", &scratched(&stream, &binary, &mut random)),
            scratched(&whole[round % whole.len()], &binary, &mut random),
        ];
        for file in files {
            let line = load(file).map_or_else(|error| error.to_string(), |loaded| loaded.summary);
            assert!(line.len() < 600 && !line.contains(char::is_control), "{line}");
        }
    }
}
