//! A table in the making, with the game that it stands for.

use mg_graph::internal::Random;
use mg_graph::{Amount, Game};

use crate::outline;
use crate::workbook_files::{ods, sheet_xml, workbook_of};

pub struct Dice(Random);

impl Dice {
    pub fn new(seed: u64) -> Self {
        Self(Random::new(seed))
    }

    pub fn between(&mut self, low: usize, high: usize) -> usize {
        low + self.0.below(high - low + 1)
    }

    pub fn one_in(&mut self, count: usize) -> bool {
        self.0.below(count) == 0
    }

    pub fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.0.below(items.len())]
    }

    /// One of the texts that `|` separates.
    pub fn word(&mut self, words: &'static str) -> &'static str {
        self.pick(&Vec::from_iter(words.split('|')))
    }

    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        self.0.shuffle(items);
    }
}

#[derive(Clone)]
pub enum Cell {
    Text(String),
    /// A weight, or a figure worked out from weights, in hundredths.
    Cents(usize),
}

impl From<&str> for Cell {
    fn from(text: &str) -> Self {
        Self::Text(text.to_owned())
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    List,
    Market,
    Adjacency,
}

pub struct Draft {
    pub kind: Kind,
    /// The header comes first, until titles are added.
    pub rows: Vec<Vec<Cell>>,
    pub edges: Vec<(String, String, usize)>,
    /// Whether the pairs are marked and not weighed.
    pub is_marked: bool,
    /// Whether it has a part that even a person would have to ask about.
    pub has_two_readings: bool,
    /// How numbers are written, with `{}` for the digits.
    pub number_format: &'static str,
    /// Any that play without a pair.
    pub players: Vec<String>,
    pub holds_costs: bool,
    /// Whether it is also another game by our convention for bare numbers.
    pub is_beyond_telling: bool,
    pub file_name: &'static str,
}

impl Draft {
    pub fn new(kind: Kind) -> Self {
        Self {
            kind,
            rows: Vec::new(),
            edges: Vec::new(),
            is_marked: false,
            has_two_readings: false,
            number_format: "{}",
            players: Vec::new(),
            holds_costs: false,
            is_beyond_telling: false,
            file_name: "game",
        }
    }

    pub fn clean_outline(&self) -> String {
        let mut builder = Game::builder();
        self.players.iter().for_each(|name| _ = builder.add_player(name).unwrap());
        for (u, v, cents) in &self.edges {
            let [u, v] = [u, v].map(|name| builder.add_player(name).unwrap());
            builder.add_edge(u, v, Amount::from(*cents) / Amount::from(100)).unwrap();
        }
        outline(&builder.build().unwrap())
    }

    pub fn width(&self) -> usize {
        self.rows.iter().map(Vec::len).max().unwrap()
    }

    fn spell(&self, cell: &Cell, mark: &str) -> String {
        let cents = match cell {
            Cell::Text(text) => return text.clone(),
            Cell::Cents(cents) => *cents,
        };
        let digits = match self.number_format {
            "{}%" => cents.to_string(),
            "{}" if cents % 100 == 0 => (cents / 100).to_string(),
            _ => format!("{}{mark}{:02}", cents / 100, cents % 100),
        };
        self.number_format.replace("{}", &digits)
    }

    /// With `|` between the cells.
    pub fn lines(&self) -> String {
        let line = |row: &Vec<Cell>| Vec::from_iter(row.iter().map(|cell| self.spell(cell, "."))).join("|");
        Vec::from_iter(self.rows.iter().map(line)).join("\n")
    }

    pub fn save(&self, dice: &mut Dice) -> Vec<u8> {
        let (delimiter, mark) = match dice.between(0, 7) {
            0 | 1 => return workbook_of(&[sheet_xml(&self.lines())]),
            2 => return ods::book(&[ods::rows(&self.lines())]),
            3 => (";", ","),
            4 => ("\t", "."),
            _ => (",", "."),
        };
        // A spreadsheet pads every row, and a person does not.
        let width = if dice.one_in(3) { 0 } else { self.width() };
        let line = |row: &Vec<Cell>| {
            let quote = |text: String| if text.contains(delimiter) { format!("\"{text}\"") } else { text };
            let mut cells = Vec::from_iter(row.iter().map(|cell| quote(self.spell(cell, mark))));
            cells.resize(cells.len().max(width), String::new());
            cells.join(delimiter) + "\n"
        };
        String::from_iter(self.rows.iter().map(line)).into_bytes()
    }
}
