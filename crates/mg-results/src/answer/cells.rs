//! Cells as CSV spells them.

use std::fmt::Write;

use mg_graph::io::csv_cell;

use super::{Style, Value, decimal};

/// Many in one text, which takes a fraction of the memory and the time that their values would.
#[derive(Default)]
pub(crate) struct Cells {
    text: String,
    ends: Vec<usize>,
}

impl Cells {
    pub(super) fn push(&mut self, value: &Value, style: Style) {
        write(value, style, &mut self.text);
        self.ends.push(self.text.len());
    }

    pub(super) fn get(&self, at: usize) -> &str {
        &self.text[at.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[at]]
    }
}

pub(super) fn write(value: &Value, style: Style, text: &mut String) {
    _ = match (value, style.decimals) {
        (Value::Text(name), _) => text.write_str(&csv_cell(name)),
        (Value::Amount(amount) | Value::Rough(amount), Some(places)) => write!(text, "{amount:.places$}"),
        (Value::Amount(amount), None) => write!(text, "{amount}"),
        (Value::Rough(amount), None) => text.write_str(&decimal(amount)),
        (Value::Bool(truth), _) => write!(text, "{truth}"),
        (Value::Count(count), _) => write!(text, "{count}"),
        _ => Ok(()),
    };
}
