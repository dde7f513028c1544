//! An answer in a form that can be printed as text, JSON or CSV.

mod csv;
mod json;
mod style;
mod text;

use std::io::{self, Write};
use std::path::PathBuf;

use anyhow::{Result, ensure};
pub use csv::write as write_joined_csv;
pub use json::write_json;
use mg_graph::internal::Notation;
use mg_graph::{Amount, Edge, Game, Player};
use mg_results::internal::Key;
use mg_solutions::Allocation;
use serde_json::value::RawValue;
pub use style::{Style, decimal};
pub use text::counted;

use crate::destination::FileName;

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    Text,
    Json,
    Csv,
}

impl Format {
    /// The format that a file's extension asks for.
    pub fn of(extension: &str) -> Option<Self> {
        match extension {
            "json" | "jsonl" | "ndjson" => Some(Self::Json),
            "csv" => Some(Self::Csv),
            _ => None,
        }
    }
}

#[derive(clap::Args)]
#[command(next_help_heading = "Output")]
pub struct Printing {
    /// The form of the answer [default: text, or what the --output name ends in]
    #[arg(long, short)]
    format: Option<Format>,

    /// Write the answer to this file. It is replaced only once the answer is whole
    #[arg(long, short, value_name = "PATH")]
    pub output: Option<PathBuf>,

    /// Round amounts to this many places; JSON then holds numbers, not exact strings
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(..=1000))]
    pub decimals: Option<u16>,

    /// In text, print every row and every digit
    #[arg(long)]
    all: bool,

    /// Report the seconds spent reading and solving
    #[arg(long)]
    pub timings: bool,
}

impl Printing {
    /// The format that the flag or the output's name asks for, if any.
    pub fn format(&self) -> Result<Option<Format>> {
        let name = FileName::of(self.output.as_deref());
        ensure!(!matches!(name.extension(), "html" | "svg"), "only `mgame report` writes pages and pictures");
        name.format(self.format, Format::of(name.extension()).as_slice())
    }

    /// An empty answer about a game whose amounts were written like this.
    pub fn answer(&self, format: Format, notation: Notation) -> Answer {
        let style = Style {
            decimals: self.decimals.map(usize::from),
            all: self.all,
            is_one_line: FileName::of(self.output.as_deref()).promises_json_lines(),
            ..Style::of(notation)
        };
        Answer { format, style, verdict: Vec::new(), keys: Vec::new(), tables: Vec::new() }
    }
}

/// Collects an answer. Only the parts that its format prints are worked out.
pub struct Answer {
    format: Format,
    style: Style,
    verdict: Vec<String>,
    keys: Vec<(Key, Value)>,
    tables: Vec<Table>,
}

pub enum Value {
    Null,
    Bool(bool),
    Count(usize),
    /// A time or a chance, in JSON.
    Float(f64),
    /// An estimate in a table, whose exact fraction would mislead.
    Rough(Amount),
    Text(String),
    Amount(Amount),
    List(Vec<Value>),
    Object(Vec<(String, Value)>),
    Json(Box<RawValue>),
}

struct Table {
    title: String,
    columns: Vec<String>,
    rows: Vec<Vec<Value>>,
    /// How many rows there are, of which text keeps only the first.
    length: usize,
}

impl Answer {
    /// Adds a sentence for people.
    pub fn say(&mut self, sentence: impl Into<String>) {
        self.verdict.push(sentence.into());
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

    /// Adds payoffs as the key `allocation` and as a table.
    pub fn allocation<N: Names>(&mut self, title: &str, names: &N, allocation: &Allocation) {
        self.key_with(Key::Allocation, || Value::by_name(names, allocation));
        let rows = allocation.iter().map(|(player, payoff)| [names.value(player), payoff.into()]);
        self.table(title, [N::KIND, "payoff"], rows);
    }

    /// Says that there are no payoffs.
    pub fn no_allocation(&mut self) {
        self.key(Key::Allocation, Value::Null);
        self.table("", ["player", "payoff"], std::iter::empty());
    }

    /// Adds edges as the key `pairs` and as a table.
    pub fn pairs(&mut self, title: &str, game: &Game, edges: &[Edge]) {
        self.key_with(Key::Pairs, || Value::pairs(game, edges.iter().copied()));
        let rows = edges.iter().map(|&edge| {
            let [u, v] = game.ends(edge).map(|end| game.value(end));
            [u, v, game.weight(edge).into()]
        });
        self.table(title, ["u", "v", "weight"], rows);
    }

    /// Adds a table of pairs with what they lack, worst first.
    pub fn blocking_pairs(&mut self, game: &Game, pairs: &[(Edge, Amount)]) {
        let mut worst_first: Vec<_> = pairs.iter().collect();
        worst_first.sort_by(|a, b| b.1.cmp(&a.1));
        let rows = worst_first.into_iter().map(|(edge, lack)| {
            let [u, v] = game.ends(*edge).map(|end| game.value(end));
            [u, v, game.weight(*edge).into(), lack.into()]
        });
        self.table("Blocking pairs", ["u", "v", "weight", "shortfall"], rows);
    }

    pub fn add_timings(&mut self, read: f64, solve: f64) {
        if self.format == Format::Json {
            self.key(
                Key::Seconds,
                Value::object([
                    (Key::Read.name(), Value::Float(read)),
                    (Key::Solve.name(), Value::Float(solve)),
                ]),
            );
        } else {
            crate::terminal::line(&format!("read in {read:.3} s, solved in {solve:.3} s"));
        }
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
            writeln!(output, "{}== {} ==", if is_first { "" } else { "\n" }, crate::terminal::visible(file))?;
        }
        self.write(output)
    }
}

/// The players of a game, or the groups that own them.
pub trait Names {
    const KIND: &str = "player";

    fn name_of(&self, player: Player) -> &str;

    fn value(&self, player: Player) -> Value {
        self.name_of(player).into()
    }
}

impl Names for Game {
    fn name_of(&self, player: Player) -> &str {
        self.name(player)
    }
}

impl Value {
    pub fn object<'a>(entries: impl IntoIterator<Item = (&'a str, Value)>) -> Self {
        Self::Object(entries.into_iter().map(|(key, value)| (key.to_owned(), value)).collect())
    }

    pub fn by_name(names: &impl Names, amounts: &Allocation) -> Self {
        Self::object(amounts.iter().map(|(player, amount)| (names.name_of(player), amount.into())))
    }

    pub fn players(names: &impl Names, players: impl IntoIterator<Item = Player>) -> Self {
        Self::List(players.into_iter().map(|player| names.value(player)).collect())
    }

    pub fn pairs(game: &Game, edges: impl Iterator<Item = Edge>) -> Self {
        Self::List(edges.map(|edge| Self::players(game, game.ends(edge))).collect())
    }
}

macro_rules! values_from {
    ($($source:ty => $variant:ident),*) => {$(
        impl From<$source> for Value {
            fn from(source: $source) -> Self {
                Self::$variant(source.to_owned())
            }
        }
    )*};
}
values_from!(bool => Bool, usize => Count, &str => Text, &Amount => Amount);

impl From<Amount> for Value {
    fn from(amount: Amount) -> Self {
        Self::Amount(amount)
    }
}

impl<T: Into<Value>> From<Option<T>> for Value {
    fn from(option: Option<T>) -> Self {
        option.map_or(Self::Null, Into::into)
    }
}
