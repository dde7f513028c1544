//! Answers for people: the verdict, then aligned tables.

use mg_graph::text::visible;
use unicode_width::UnicodeWidthStr;

use super::phrases::first_few;
use super::{Advice, Answer, Table, Value, decimal};

pub(super) const MOST_ROWS: usize = 40;
pub(super) const ROWS_WHEN_CUT: usize = 20;

/// A longer cell does not widen its column.
const WIDEST_COLUMN: usize = 60;

pub(super) fn render(answer: &Answer) -> String {
    let mut text: String =
        answer.verdict.iter().map(|sentence| visible(sentence).into_owned() + "\n").collect();
    for table in answer.tables.iter().filter(|table| table.is_shown()) {
        text += &format!("\n{}\n{}", visible(&table.title), aligned(table, answer));
    }
    text
}

fn aligned(table: &Table, answer: &Answer) -> String {
    let header: Vec<String> = answer.headings_of(table).iter().map(|it| visible(it).into_owned()).collect();
    let body = table.rows.iter().map(|row| row.iter().map(|value| cell(value, answer)).collect());
    let lines: Vec<Vec<String>> = std::iter::once(header).chain(body).collect();
    let width = |column: usize| {
        lines.iter().map(|line| line[column].width()).filter(|&width| width <= WIDEST_COLUMN).max()
    };
    let widths: Vec<usize> = (0..table.columns.len()).map(|column| width(column).unwrap_or(0)).collect();
    let mut text = String::new();
    for line in &lines {
        for (cell, width) in line.iter().zip(&widths) {
            text.extend(["  ", cell]);
            text.extend(std::iter::repeat_n(' ', width.saturating_sub(cell.width())));
        }
        text.truncate(text.trim_end_matches(' ').len());
        text.push('\n');
    }
    text + &footnote(table, answer).map_or_else(String::new, |note| format!("  {note}\n"))
}

/// What a table leaves out.
pub(crate) fn footnote(table: &Table, answer: &Answer) -> Option<String> {
    let is_rounded =
        |value: &Value| matches!(value, Value::Amount(amount) if answer.show(amount).starts_with('~'));
    if table.length > table.rows.len() {
        Some(
            answer
                .style
                .advised(&format!("... and {} more", table.length - table.rows.len()), Advice::AllRows),
        )
    } else {
        (!answer.style.all && table.rows.iter().flatten().any(is_rounded))
            .then(|| answer.style.advised("~ marks a rounded amount", Advice::AllDigits))
    }
}

pub(crate) fn cell(value: &Value, answer: &Answer) -> String {
    match value {
        Value::Text(text) => visible(text).into_owned(),
        Value::Amount(amount) => answer.show(amount),
        Value::Bool(truth) => if *truth { "yes" } else { "no" }.to_owned(),
        Value::Count(count) => count.to_string(),
        Value::Rough(amount) => {
            answer.style.decimals.map_or_else(|| decimal(amount), |_| answer.show(amount))
        }
        Value::List(items) => first_few(items.iter().map(|item| cell(item, answer))),
        _ => "-".to_owned(),
    }
}
