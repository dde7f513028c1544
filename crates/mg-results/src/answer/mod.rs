//! An answer in a form that can be printed as text, JSON, CSV or a workbook.

mod cells;
mod csv;
mod json;
mod meaning;
mod names;
mod pairs;
mod phrases;
mod players;
mod points;
mod sides;
mod style;
mod table;
pub(crate) mod text;
mod value;
pub(crate) mod workbook;

use std::io::{self, Write};

pub(crate) use json::write_json;
pub(crate) use meaning::pair_count;
use mg_graph::text::visible;
use mg_graph::{Amount, Notation};
pub(crate) use names::{Names, Payees};
pub(crate) use pairs::{Pair, pair_cells};
pub(crate) use phrases::listed;
pub(crate) use sides::{Room, among, side_heading, side_name};
pub(crate) use style::decimal;
pub use style::{Advice, Style};
pub(crate) use table::{Headings, Table};
pub use value::Value;

use crate::key::Key;

/// The form of an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// Sentences and aligned tables, for people.
    Text,
    /// Keys with exact amounts.
    Json,
    /// The main table.
    Csv,
    /// An xlsx file with the sheets `Pairs`, `Players` and `Summary`, as far as the answer has them.
    Workbook,
}

/// An answer that is ready to be written. Only the parts that its format prints are worked out.
pub struct Answer {
    format: Format,
    pub(crate) style: Style,
    /// How the user wrote amounts.
    pub(crate) notation: Notation,
    pub(crate) headings: Headings,
    pub(crate) wants_certificate: bool,
    /// A table of more rows than the first keeps as many as the second.
    pub(crate) cut: Option<(usize, usize)>,
    pub(crate) verdict: Vec<String>,
    /// How many of the sentences are about the pairs that form.
    pub(crate) opening: usize,
    /// What was left out or assumed, which a workbook or a page must carry along.
    pub(crate) background: Vec<String>,
    keys: Vec<(Key, Value)>,
    pub(crate) tables: Vec<Table>,
    pub(crate) formed: Option<Vec<Pair>>,
    /// The players' payoffs, if it has any and `keeps_split`.
    pub(crate) split: Option<Vec<Amount>>,
    pub(crate) keeps_split: bool,
    /// Whether its tables are to be taken as values, with the players' full names, and not written.
    pub(crate) keeps_values: bool,
    /// Whether the core's ranges belong beside the split.
    pub(crate) has_ranges: bool,
}

impl Answer {
    pub(crate) fn new(format: Format, style: Style) -> Self {
        Self {
            format,
            style,
            notation: Notation::Whole,
            headings: Headings::default(),
            wants_certificate: false,
            cut: (format == Format::Text && !style.all).then_some((text::MOST_ROWS, text::ROWS_WHEN_CUT)),
            verdict: Vec::new(),
            opening: 0,
            background: Vec::new(),
            keys: Vec::new(),
            tables: Vec::new(),
            formed: None,
            split: None,
            keeps_split: false,
            keeps_values: false,
            has_ranges: false,
        }
    }

    pub(crate) fn format(&self) -> Format {
        self.format
    }

    /// What stands for a game that got no answer: the key `error`, in JSON or a workbook's summary.
    pub fn failure(format: Format, style: Style, message: &str) -> Self {
        let mut failure = Self::new(format, style);
        failure.key(Key::Error, message);
        failure
    }

    /// Adds to JSON the seconds that reading and solving took.
    pub fn timed(&mut self, read: f64, solve: f64) {
        self.key(
            Key::Seconds,
            Value::record([(Key::Read, Value::Float(read)), (Key::Solve, Value::Float(solve))]),
        );
    }

    /// The sentences that a table cannot hold, if it is one.
    pub fn notes(&self) -> &[String] {
        if self.format == Format::Csv { &self.verdict } else { &[] }
    }

    /// Adds a sentence for people.
    pub(crate) fn say(&mut self, sentence: impl Into<String>) {
        self.verdict.push(sentence.into());
    }

    /// Adds a sentence that ends in advice.
    pub(crate) fn advise(&mut self, fact: &str, advice: Advice) {
        self.say(self.style.advised(fact, advice) + ".");
    }

    /// The words for gains, or those for costs.
    pub(crate) fn either<T>(&self, for_gains: T, for_costs: T) -> T {
        if self.headings.are_costs { for_costs } else { for_gains }
    }

    /// What the best pairing has.
    pub(crate) fn best_total(&self) -> &'static str {
        self.either("the highest total", "the lowest total")
    }

    /// An amount as it stands in a sentence.
    pub(crate) fn show(&self, amount: &Amount) -> String {
        self.style.amount(amount, self.notation)
    }

    /// Adds a JSON key, which a workbook has in its summary.
    pub(crate) fn key(&mut self, key: Key, value: impl Into<Value>) {
        self.keys.push((key, value.into()));
    }

    /// Adds a JSON key whose value takes work.
    pub(crate) fn key_with(&mut self, key: Key, value: impl FnOnce() -> Value) {
        if self.format == Format::Json {
            self.keys.push((key, value()));
        }
    }

    /// Adds a table. Text prints them all, and CSV the last.
    pub(crate) fn table<const N: usize>(
        &mut self,
        title: impl Into<String>,
        columns: [&'static str; N],
        rows: impl ExactSizeIterator<Item = [Value; N]>,
    ) {
        self.add_table(title.into(), columns.map(str::to_owned).into(), true, rows);
    }

    /// Adds a table whose columns depend on the game. Unless it `has_keys`, they are the user's names.
    pub(crate) fn add_table(
        &mut self,
        title: String,
        columns: Vec<String>,
        has_keys: bool,
        rows: impl ExactSizeIterator<Item = impl Into<Vec<Value>> + AsRef<[Value]>>,
    ) {
        if self.format == Format::Json {
            return;
        }
        let mut table = Table { title, columns, has_keys, length: rows.len(), ..Table::default() };
        let rows =
            rows.take(self.cut.filter(|&(most, _)| table.length > most).map_or(table.length, |it| it.1));
        if self.format == Format::Csv && !self.keeps_values {
            rows.for_each(|row| row.as_ref().iter().for_each(|cell| table.written.push(cell, self.style)));
        } else {
            table.rows = rows.map(Into::into).collect();
        }
        self.tables.push(table);
    }

    /// The keys of an answer in JSON, as one object.
    pub(crate) fn into_keys(self) -> Value {
        Value::record(self.keys)
    }

    /// The tables of an answer as a workbook, by the names of their sheets, each as an object of columns by their keys.
    pub(crate) fn into_sheets(self) -> Value {
        let names = Vec::from_iter(self.sheet_names().map(|name| name.map(str::to_owned)));
        let named =
            names.into_iter().zip(self.tables).filter_map(|(name, it)| Some((name?, it.into_columns())));
        Value::Object(named.collect())
    }

    /// Writes the answer on its own.
    pub fn write(self, output: &mut dyn Write) -> io::Result<()> {
        match self.format {
            Format::Text => output.write_all(text::render(&self).as_bytes()),
            Format::Json => json::write(&self.keys, self.style, output),
            Format::Csv => csv::write(&[(None, self)], output),
            Format::Workbook => workbook::write(&[(None, self)], output),
        }
    }

    /// Writes the answer as text under its file's name, or as a line of JSON. Tables have [`write_joined`].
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

/// Writes answers that are all CSV or all workbooks as one: joined by heading, after a column of their files.
pub fn write_joined(answers: Vec<(String, Answer)>, output: &mut dyn Write) -> io::Result<()> {
    let answers = Vec::from_iter(answers.into_iter().map(|(file, answer)| (Some(Value::Text(file)), answer)));
    match answers.first().map(|(_, answer)| answer.format) {
        Some(Format::Workbook) => workbook::write(&answers, output),
        _ => csv::write(&answers, output),
    }
}
