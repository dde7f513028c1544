//! Answers for people: the verdict, then aligned tables.

use mg_graph::internal::visible;
use unicode_width::UnicodeWidthStr;

use super::{Advice, Answer, Style, Table, Value, decimal};

pub(super) const MOST_ROWS: usize = 40;
pub(super) const ROWS_WHEN_CUT: usize = 20;

/// A longer cell does not widen its column.
const WIDEST_COLUMN: usize = 60;

pub(super) fn render(answer: &Answer) -> String {
    let mut text: String =
        answer.verdict.iter().map(|sentence| visible(sentence).into_owned() + "\n").collect();
    for table in answer.tables.iter().filter(|table| table.length > 0 && !table.title.is_empty()) {
        text += &format!("\n{}\n{}", visible(&table.title), aligned(table, answer.style));
    }
    text
}

fn aligned(table: &Table, style: Style) -> String {
    let header: Vec<String> = table.columns.iter().map(|column| visible(column).into_owned()).collect();
    let body = table.rows.iter().map(|row| row.iter().map(|value| cell(value, style)).collect());
    let lines: Vec<Vec<String>> = std::iter::once(header).chain(body).collect();
    let width = |column: usize| {
        lines.iter().map(|line| line[column].width()).filter(|&width| width <= WIDEST_COLUMN).max()
    };
    let widths: Vec<usize> = (0..table.columns.len()).map(|column| width(column).unwrap_or(0)).collect();
    let mut text = String::new();
    for line in &lines {
        let pad = |(cell, width): (&String, &usize)| {
            format!("  {cell}{}", " ".repeat(width.saturating_sub(cell.width())))
        };
        text += line.iter().zip(&widths).map(pad).collect::<String>().trim_end();
        text.push('\n');
    }
    let is_rounded =
        |value: &Value| matches!(value, Value::Amount(amount) if style.amount(amount).starts_with('~'));
    if table.length > table.rows.len() {
        text += &format!(
            "  ... and {} more; {}\n",
            table.length - table.rows.len(),
            (style.advice)(Advice::AllRows)
        );
    } else if table.rows.iter().flatten().any(is_rounded) {
        let form = if style.prefers_decimals { "value" } else { "fraction" };
        text += &format!("  ~ marks a rounded amount; {} {form}\n", (style.advice)(Advice::AllDigits));
    }
    text
}

fn cell(value: &Value, style: Style) -> String {
    match value {
        Value::Text(text) => visible(text).into_owned(),
        Value::Amount(amount) => style.amount(amount),
        Value::Bool(truth) => if *truth { "yes" } else { "no" }.to_owned(),
        Value::Count(count) => count.to_string(),
        Value::Rough(amount) => style.decimals.map_or_else(|| decimal(amount), |_| style.amount(amount)),
        _ => "-".to_owned(),
    }
}
