//! Making small OpenDocument spreadsheets.

use super::zip_of;

/// The XML of rows given as lines of `|`-separated cells. A cell that starts with `<` is XML already.
pub fn rows(table: &str) -> String {
    let cell = |text: &str| match text {
        "" => "<table:table-cell/>".to_owned(),
        _ if text.starts_with('<') => text.to_owned(),
        _ if text.parse::<f64>().is_ok() => {
            cell(&format!("office:value-type='float' office:value='{text}'"), "shown")
        }
        _ => cell("office:value-type='string'", text),
    };
    let row = |line: &str| {
        format!("<table:table-row>{}</table:table-row>", String::from_iter(line.split('|').map(cell)))
    };
    table.lines().map(row).collect()
}

pub fn cell(attributes: &str, shown: &str) -> String {
    format!("<table:table-cell {attributes}><text:p>{shown}</text:p></table:table-cell>")
}

/// A workbook whose sheets are called S1, S2, …, from the XML of their columns and rows.
pub fn book(sheets: &[String]) -> Vec<u8> {
    let table = |(rows, n)| format!("<table:table table:name='S{n}'>{rows}</table:table>");
    document(&format!(
        "<office:spreadsheet>{}</office:spreadsheet>",
        String::from_iter(sheets.iter().zip(1..).map(table))
    ))
}

pub fn document(body: &str) -> Vec<u8> {
    let content = format!("<office:document-content>{body}</office:document-content>");
    zip_of([("mimetype", "application/vnd.oasis.opendocument.spreadsheet"), ("content.xml", &content)])
}
