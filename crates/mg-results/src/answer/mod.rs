//! An answer in a form that can be printed as text, JSON or CSV.

mod csv;
mod findings;
mod json;
mod style;
mod text;
mod value;

use std::io::{self, Write};

pub use csv::write as write_joined_csv;
pub use findings::listed;
pub use json::write_json;
use mg_graph::Amount;
use mg_graph::internal::{Notation, visible};
pub use style::{Advice, Style, decimal};
pub use value::{Groups, Names, Value};

use crate::key::Key;

/// The form of an answer.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Format {
    Text,
    Json,
    Csv,
}

/// Collects an answer. Only the parts that its format prints are worked out.
pub struct Answer {
    format: Format,
    style: Style,
    verdict: Vec<String>,
    keys: Vec<(Key, Value)>,
    tables: Vec<Table>,
}

struct Table {
    title: String,
    columns: Vec<String>,
    rows: Vec<Vec<Value>>,
    /// How many rows there are, of which text keeps only the first.
    length: usize,
}

impl Answer {
    pub fn new(format: Format, style: Style) -> Self {
        Self { format, style, verdict: Vec::new(), keys: Vec::new(), tables: Vec::new() }
    }

    pub fn format(&self) -> Format {
        self.format
    }

    /// Shows amounts as they are written there, whatever the game's habit.
    pub fn follow(&mut self, notation: Notation) {
        self.style.prefers_decimals = Style::of(notation).prefers_decimals;
    }

    /// The sentences so far. Only text prints them.
    pub fn verdict(&self) -> &[String] {
        &self.verdict
    }

    /// Adds a sentence for people.
    pub fn say(&mut self, sentence: impl Into<String>) {
        self.verdict.push(sentence.into());
    }

    /// Adds a sentence that ends in advice.
    pub fn advise(&mut self, fact: &str, advice: Advice) {
        self.say(format!("{fact}; {}.", (self.style.advice)(advice)));
    }

    /// An amount as it stands in a sentence.
    pub fn show(&self, amount: &Amount) -> String {
        self.style.amount(amount)
    }

    /// Adds a JSON key.
    pub fn key(&mut self, key: Key, value: impl Into<Value>) {
        self.key_with(key, || value.into());
    }

    /// Adds a JSON key whose value takes work.
    pub fn key_with(&mut self, key: Key, value: impl FnOnce() -> Value) {
        if self.format == Format::Json {
            self.keys.push((key, value()));
        }
    }

    /// Adds a table. Text prints them all, and CSV the last.
    pub fn table<const N: usize>(
        &mut self,
        title: impl Into<String>,
        columns: [&'static str; N],
        rows: impl ExactSizeIterator<Item = [Value; N]>,
    ) {
        let is_text = self.format == Format::Text;
        let heading = |column: &str| if is_text { column.replace('_', " ") } else { column.to_owned() };
        self.wide_table(title, columns.map(heading).into(), rows.map(Vec::from));
    }

    /// Adds a table whose columns depend on the game.
    pub fn wide_table(
        &mut self,
        title: impl Into<String>,
        columns: Vec<String>,
        rows: impl ExactSizeIterator<Item = Vec<Value>>,
    ) {
        let length = rows.len();
        let kept = match self.format {
            Format::Json => return,
            Format::Text if !self.style.all && length > text::MOST_ROWS => text::ROWS_WHEN_CUT,
            _ => length,
        };
        let rows = rows.take(kept).collect();
        self.tables.push(Table { title: title.into(), columns, rows, length });
    }

    /// The keys of an answer in JSON, as one object.
    pub fn into_keys(self) -> Value {
        Value::record(self.keys)
    }

    /// The tables of an answer in CSV, each as an object of columns.
    pub fn into_tables(self) -> impl DoubleEndedIterator<Item = Value> {
        self.tables.into_iter().map(|Table { columns, rows, length, .. }| {
            let mut cells = Vec::from_iter(columns.iter().map(|_| Vec::with_capacity(length)));
            rows.into_iter()
                .for_each(|row| cells.iter_mut().zip(row).for_each(|(column, it)| column.push(it)));
            Value::Object(columns.into_iter().zip(cells.into_iter().map(Value::List)).collect())
        })
    }

    /// Writes the answer on its own.
    pub fn write(self, output: &mut dyn Write) -> io::Result<()> {
        match self.format {
            Format::Text => output.write_all(text::render(&self).as_bytes()),
            Format::Json => json::write(&self.keys, self.style, output),
            Format::Csv => csv::write(&[(None, self)], output),
        }
    }

    /// Writes the answer as text under its file's name, or as a line of JSON. CSV has [`write_joined_csv`].
    pub fn write_among(mut self, file: &str, is_first: bool, output: &mut dyn Write) -> io::Result<()> {
        if self.format == Format::Json {
            self.keys.insert(0, (Key::File, file.into()));
            self.style.is_one_line = true;
        } else {
            writeln!(output, "{}== {} ==", if is_first { "" } else { "\n" }, visible(file))?;
        }
        self.write(output)
    }
}
