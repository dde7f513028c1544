//! Answers as workbooks.

use std::io::{self, Write};

use indexmap::IndexMap;
use mg_graph::Amount;
use rust_xlsxwriter::{DocProperties, ExcelDateTime, Format, FormatAlign, Workbook, Worksheet, XlsxError};
use unicode_width::UnicodeWidthStr;

use super::table::{Joined, Part, Table};
use super::{Answer, Value, text};

/// What a sheet holds below its headings, and what a cell holds.
pub(crate) const MOST_ROWS: usize = 1_048_575;
const MOST_COLUMNS: usize = 16_384;
const LONGEST_TEXT: usize = 32_767;

/// So many rows decide how wide a column is, up to a width beyond which its text wraps.
const TELLING_ROWS: usize = 5_000;
const WIDEST_COLUMN: usize = 90;

const SUMMARY: &str = "Summary";

pub(super) fn write(answers: &[(Option<Value>, Answer)], output: &mut dyn Write) -> io::Result<()> {
    let summaries = Vec::from_iter(answers.iter().map(|(_, answer)| summary(answer)));
    let mut sheets: IndexMap<_, Vec<Part>> = ["Pairs", "Players", SUMMARY].map(|it| (it, Vec::new())).into();
    for ((file, answer), summary) in answers.iter().zip(&summaries) {
        for (name, table) in answer.sheets().chain([(SUMMARY, summary)]) {
            sheets.entry(name).or_default().push((file.as_ref(), answer, table));
        }
    }
    let mut workbook = Workbook::new();
    for (name, parts) in sheets.into_iter().filter(|(_, parts)| !parts.is_empty()) {
        let joined = Joined::of(parts);
        refuse_too_large(name, &joined)?;
        workbook.push_worksheet(sheet(name, &joined).map_err(io::Error::other)?);
    }
    // Without a date of its own it would have the present one, and no two runs the same bytes.
    let date = ExcelDateTime::from_ymd(2000, 1, 1).map_err(io::Error::other)?;
    workbook.set_properties(&DocProperties::new().set_creation_datetime(&date));
    output.write_all(&workbook.save_to_buffer().map_err(io::Error::other)?)
}

impl Answer {
    /// The sheet of each table that has one. The first about pairs is `Pairs`, and that about players or groups `Players`.
    pub(super) fn sheet_names(&self) -> impl Iterator<Item = Option<&str>> {
        let mut has_pairs = false;
        self.tables.iter().map(move |table| match (table.title.is_empty(), table.length) {
            (true, 0) => None,
            _ if table.is_by("u") && !std::mem::replace(&mut has_pairs, true) => Some("Pairs"),
            _ if table.is_by("player") || table.is_by("group") => Some("Players"),
            _ if table.is_by("covariate") => Some("Balance"),
            (false, 1..) => Some(&*table.title),
            _ => None,
        })
    }

    fn sheets(&self) -> impl Iterator<Item = (&str, &Table)> {
        self.sheet_names().zip(&self.tables).filter_map(|(name, table)| Some((name?, table)))
    }
}

/// All that is in no table.
fn summary(answer: &Answer) -> Table {
    let row = |item: &str, value: Value| vec![item.into(), value];
    let sentences = answer.verdict.iter().map(|it| row("answer", it.as_str().into()));
    let figures = answer
        .keys
        .iter()
        .filter(|(_, value)| !matches!(value, Value::Null | Value::List(_) | Value::Object(_)));
    let figures = figures.map(|(key, value)| row(&key.name().replace('_', " "), value.clone()));
    let titles = answer.sheets().filter(|(name, table)| table.title != *name && !table.title.is_empty());
    let titles = titles.map(|(name, table)| row(&format!("sheet {name}"), table.title.as_str().into()));
    let notes = answer.background.iter().map(|it| row("note", it.as_str().into()));
    let mut rows = Vec::from_iter(sentences.chain(figures).chain(titles).chain(notes));
    let mut cells = answer.tables.iter().flat_map(|table| &table.rows).chain(&rows).flatten();
    if cells.any(|cell| matches!(cell, Value::Amount(amount) if !is_held(amount))) {
        rows.push(row(
            "note",
            "a cell holds about 15 digits, so some amounts are rounded; JSON and CSV are exact".into(),
        ));
    }
    let columns = ["item", "value"].map(str::to_owned).into();
    Table { columns, length: rows.len(), rows, ..Table::default() }
}

/// Whether a spreadsheet gives back just this amount.
fn is_held(amount: &Amount) -> bool {
    format!("{:.14e}", amount.to_f64()).parse().as_ref() == Ok(amount)
}

fn refuse_too_large(name: &str, joined: &Joined) -> io::Result<()> {
    let is_long = |cell: &Value| matches!(cell, Value::Text(it) if it.encode_utf16().count() > LONGEST_TEXT);
    let cause = if joined.len() > MOST_ROWS {
        format!("{} rows, where a workbook holds {MOST_ROWS}", joined.len())
    } else if joined.headings.len() > MOST_COLUMNS {
        format!("{} columns, where a workbook holds {MOST_COLUMNS}", joined.headings.len())
    } else if joined.rows().flat_map(|(_, cells)| cells).any(is_long) {
        format!("a text of more than the {LONGEST_TEXT} characters that a cell holds")
    } else {
        return Ok(());
    };
    Err(io::Error::other(format!("the sheet {name} would have {cause}; write CSV or JSON")))
}

fn sheet(name: &str, joined: &Joined) -> Result<Worksheet, XlsxError> {
    // As text, a name stays one even when its cell is edited.
    let (of_text, is_summary) = (Format::new().set_num_format("@"), name == SUMMARY);
    let of_number = if is_summary { Format::new().set_align(FormatAlign::Left) } else { Format::new() };
    let (of_heading, of_rounded) = (of_text.clone().set_bold(), of_number.clone().set_num_format("0.0000"));
    let of_text = if is_summary { Format::new().set_text_wrap() } else { of_text };
    let mut sheet = Worksheet::new();
    sheet.set_name(name)?.set_freeze_panes(1, 0)?.set_repeat_rows(0, 0)?.set_print_fit_to_pages(1, 0);
    // The filter's button takes some room.
    let mut widths = Vec::from_iter(joined.headings.iter().map(|heading| heading.width() + 2));
    for (heading, column) in joined.headings.iter().zip(0..) {
        sheet.write_string_with_format(0, column, legal(heading), &of_heading)?;
    }
    for ((answer, cells), row) in joined.rows().zip(1..) {
        for ((cell, width), column) in cells.zip(&mut widths).zip(0..) {
            if row as usize <= TELLING_ROWS {
                *width = text::cell(cell, answer).width().max(*width);
            }
            match cell {
                Value::Null => continue,
                Value::Bool(truth) => sheet.write_boolean_with_format(row, column, *truth, &of_number),
                Value::Count(count) => sheet.write_number_with_format(row, column, *count as f64, &of_number),
                Value::Float(float) => sheet.write_number_with_format(row, column, *float, &of_number),
                Value::Amount(amount) | Value::Rough(amount) if let Some(float) = number(amount, answer) => {
                    let is_long = (0.01..1e11).contains(&float.abs()) && float.to_string().len() > 12;
                    let format = if is_long && float.fract() != 0.0 { &of_rounded } else { &of_number };
                    sheet.write_number_with_format(row, column, float, format)
                }
                Value::Text(text) => sheet.write_string_with_format(row, column, legal(text), &of_text),
                _ => sheet.write_string_with_format(row, column, legal(&text::cell(cell, answer)), &of_text),
            }?;
        }
    }
    for (width, column) in widths.into_iter().zip(0..) {
        sheet.set_column_width(column, (width.min(WIDEST_COLUMN) + 2) as f64)?;
    }
    if !is_summary {
        sheet.autofilter(0, 0, joined.len() as u32, joined.headings.len() as u16 - 1)?;
    }
    Ok(sheet)
}

/// The nearest float, unless the amount is beyond their range.
fn number(amount: &Amount, answer: &Answer) -> Option<f64> {
    let rounded = answer.style.decimals.and_then(|places| format!("{amount:.places$}").parse().ok());
    let float: f64 = rounded.unwrap_or_else(|| amount.to_f64());
    (float.is_normal() || float == 0.0 && (amount.is_zero() || rounded.is_some())).then_some(float)
}

/// XML has no way to write these two.
fn legal(text: &str) -> String {
    text.replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}")
}
