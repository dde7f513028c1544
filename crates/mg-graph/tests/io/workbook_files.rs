//! Making small workbooks.

// `memory.rs` includes this file by its path, which would change where these are looked for.
#[path = "workbook_files/ods.rs"]
pub mod ods;
#[path = "workbook_files/xls.rs"]
pub mod xls;

use std::io::{Cursor, Write};

/// The XML of rows given as lines of `|`-separated cells. A cell that Rust reads as a float is stored as one.
pub fn sheet_xml(table: &str) -> String {
    let cell = |(row, column, text): (usize, char, &str)| match text.strip_prefix('=') {
        _ if text.is_empty() => String::new(),
        Some(formula) => format!("<c r='{column}{row}'><f>{formula}</f></c>"),
        None if text.parse::<f64>().is_ok() => format!("<c r='{column}{row}'><v>{text}</v></c>"),
        None => format!("<c r='{column}{row}' t='inlineStr'><is><t>{text}</t></is></c>"),
    };
    let row = |(line, row): (&str, usize)| {
        let cells: String =
            line.split('|').zip('A'..).map(|(text, column)| cell((row, column, text))).collect();
        format!("<row r='{row}'>{cells}</row>")
    };
    table.lines().zip(1..).map(row).collect()
}

/// A workbook whose sheets are called S1, S2, …, from the XML of their rows.
pub fn workbook_of(sheets: &[String]) -> Vec<u8> {
    workbook_sharing(sheets, "")
}

/// The same, with one shared text.
pub fn workbook_sharing(sheets: &[String], text: &str) -> Vec<u8> {
    let sheets: Vec<_> = sheets.iter().map(|rows| format!("<sheetData>{rows}</sheetData>")).collect();
    workbook_with(&sheets, text, "")
}

/// The same, from all that is in each sheet, and with more XML in the workbook's own part. The styles 1 to 3 are a date,
/// a duration and a percentage, and 4 is struck through.
pub fn workbook_with(sheets: &[String], text: &str, settings: &str) -> Vec<u8> {
    const STYLES: &str = "<fonts><font><strike val='0'/></font><font><strike/></font></fonts>\
        <cellStyleXfs><xf fontId='1'/></cellStyleXfs><cellXfs><xf numFmtId='0'/><xf numFmtId='22'/><xf numFmtId='46'/>\
        <xf numFmtId='9'/><xf numFmtId='0' fontId='1'/></cellXfs>";
    const KINDS: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let link = |id: &str, kind: &str, target: &str| {
        format!("<Relationship Id='{id}' Type='{KINDS}/{kind}' Target='{target}'/>")
    };
    let each = |item: &dyn Fn(usize) -> String| (1..=sheets.len()).map(item).collect::<String>();
    let listing = each(&|n| format!("<sheet name='S{n}' sheetId='{n}' r:id='r{n}'/>"));
    let links = each(&|n| link(&format!("r{n}"), "worksheet", &format!("worksheets/sheet{n}.xml")));
    let mut parts = vec![
        (
            "_rels/.rels".to_owned(),
            format!("<Relationships>{}</Relationships>", link("r", "officeDocument", "xl/workbook.xml")),
        ),
        (
            "xl/workbook.xml".to_owned(),
            format!("<workbook xmlns:r='{KINDS}'><sheets>{listing}</sheets>{settings}</workbook>"),
        ),
        ("xl/_rels/workbook.xml.rels".to_owned(), format!("<Relationships>{links}</Relationships>")),
        ("xl/sharedStrings.xml".to_owned(), format!("<sst><si><t>{text}</t></si></sst>")),
        ("xl/styles.xml".to_owned(), format!("<styleSheet>{STYLES}</styleSheet>")),
    ];
    for (sheet, n) in sheets.iter().zip(1..) {
        parts.push((format!("xl/worksheets/sheet{n}.xml"), format!("<worksheet>{sheet}</worksheet>")));
    }
    zip_of(parts.into_iter().map(|(name, content)| (name, content.replace('\'', "\""))))
}

pub fn zip_of(files: impl IntoIterator<Item = (impl AsRef<str>, impl AsRef<[u8]>)>) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in files {
        archive.start_file(name.as_ref(), zip::write::SimpleFileOptions::default()).unwrap();
        archive.write_all(content.as_ref()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

pub fn sample_sheet() -> String {
    sheet_xml("Title\n\n|u|v|weight\n|ann|1|0.10000000000000001\n|1|cy|1,5\n|cy|ann|1.234\n|di")
}
