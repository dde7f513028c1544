//! The tables of an answer, and what their columns are called for people.

use indexmap::IndexSet;
use mg_graph::{Meaning, Side, SignedGame, Wording};

use super::cells::Cells;
use super::sides::side_heading;
use super::{Answer, Format, Value};

#[derive(Default)]
pub(crate) struct Table {
    /// Without one, it is only for programs.
    pub title: String,
    pub columns: Vec<String>,
    /// Whether the columns are named by keys of ours, and not by the user's names.
    pub has_keys: bool,
    pub rows: Vec<Vec<Value>>,
    /// In CSV the cells are here instead, row by row.
    pub written: Cells,
    /// How many rows there are, of which only the first may be kept.
    pub length: usize,
}

impl Table {
    /// Whether its first column has this key.
    pub(crate) fn is_by(&self, key: &str) -> bool {
        self.has_keys && self.columns[0] == key
    }

    /// Whether it is a table of players with a title. One without is there for CSV.
    pub(crate) fn lists_players(&self) -> bool {
        self.is_by("player") && !self.title.is_empty()
    }

    /// Whether text and notebooks show it.
    pub(crate) fn is_shown(&self) -> bool {
        self.length > 0 && !self.title.is_empty()
    }

    pub(crate) fn column(&self, key: &str) -> Option<usize> {
        self.columns.iter().position(|column| self.has_keys && column == key)
    }

    /// Adds a column at this place. `cell` takes the place of a row.
    pub(crate) fn insert(&mut self, place: usize, key: &str, cell: impl Fn(usize) -> Value) {
        self.columns.insert(place, key.to_owned());
        self.rows.iter_mut().enumerate().for_each(|(at, row)| row.insert(place, cell(at)));
    }

    /// Spells the players of pairs as the source does, since their columns tell the sides.
    pub(crate) fn relabel(&mut self, wording: &Wording) {
        if !wording.has_tagged_names || !self.is_by("u") {
            return;
        }
        for cell in self.rows.iter_mut().flat_map(|row| &mut row[..2]) {
            if let Value::Text(name) = cell {
                *name = wording.label(name).to_owned();
            }
        }
    }

    /// An object of columns.
    pub(crate) fn into_columns(self) -> Value {
        let mut cells = Vec::from_iter(self.columns.iter().map(|_| Vec::with_capacity(self.length)));
        for row in self.rows {
            cells.iter_mut().zip(row).for_each(|(column, cell)| column.push(cell));
        }
        Value::Object(self.columns.into_iter().zip(cells.into_iter().map(Value::List)).collect())
    }
}

/// What the columns `u`, `v` and `weight` are called.
#[derive(Clone)]
pub(crate) struct Headings {
    ends: [String; 2],
    /// Those of a market's sides that have one.
    sides: [Option<String>; 2],
    weight: String,
    pub are_costs: bool,
}

impl Default for Headings {
    fn default() -> Self {
        Self {
            ends: ["player", "partner"].map(str::to_owned),
            sides: [None, None],
            weight: "weight".to_owned(),
            are_costs: false,
        }
    }
}

impl Headings {
    pub(crate) fn of(game: &SignedGame, are_costs: bool) -> Self {
        let wording = game.wording();
        let (ends, weight) = match wording.meaning {
            Meaning::Exchanges(_) => (["recipient", "other recipient"], "score"),
            Meaning::Ranks if are_costs => (["player", "partner"], "rank"),
            _ => (["player", "partner"], if are_costs { "cost" } else { "weight" }),
        };
        Self {
            ends: [0, 1].map(|end| wording.ends[end].as_deref().unwrap_or(ends[end]).to_owned()),
            sides: [Side::Left, Side::Right]
                .map(|side| game.market().and(side_heading(game, side)).map(str::to_owned)),
            weight: wording.weight.as_deref().unwrap_or(weight).to_owned(),
            are_costs,
        }
    }

    pub(crate) fn of_key(&self, key: &str) -> String {
        let end = |letter| ["u", "v"].iter().position(|&it| it == letter).map(|end| &self.ends[end]);
        match key.rsplit_once('_') {
            Some(("best_for_the", side)) if let Some(own) = &self.sides[usize::from(side == "second")] => {
                format!("best for {own}")
            }
            None if key == "payoff" && self.are_costs => "pays".to_owned(),
            None if key == "weight" => self.weight.clone(),
            None => end(key).map_or(key, String::as_str).to_owned(),
            Some((what, letter)) => {
                end(letter).map_or(key.replace('_', " "), |whose| format!("{what} of {whose}"))
            }
        }
    }
}

impl Answer {
    /// The headings of a table. CSV keeps the keys, and no two headings are ever alike.
    pub(crate) fn headings_of(&self, table: &Table) -> Vec<String> {
        if self.format == Format::Csv || !table.has_keys {
            return table.columns.clone();
        }
        let worded =
            |headings: &Headings| Vec::from_iter(table.columns.iter().map(|key| headings.of_key(key)));
        let own = worded(&self.headings);
        let distinct = IndexSet::<_>::from_iter(own.iter().map(|heading| heading.to_lowercase()));
        if distinct.len() == own.len() { own } else { worded(&Headings::default()) }
    }
}

/// A table, with its answer and the file that this is about.
pub(super) type Part<'a> = (Option<&'a Value>, &'a Answer, &'a Table);

/// Tables one below the other, joined by heading, after a column of files if they have any.
pub(super) struct Joined<'a> {
    pub headings: Vec<String>,
    /// Each with where its cells are, heading by heading.
    pub parts: Vec<(Part<'a>, Vec<Option<usize>>)>,
}

impl<'a> Joined<'a> {
    pub(super) fn of(parts: Vec<Part<'a>>) -> Self {
        let own = Vec::from_iter(
            parts.iter().map(|(_, answer, it)| IndexSet::<_>::from_iter(answer.headings_of(it))),
        );
        let all = IndexSet::<_>::from_iter(own.iter().flatten());
        let places = own.iter().map(|own| all.iter().map(|&heading| own.get_index_of(heading)).collect());
        let file = parts.iter().any(|(file, ..)| file.is_some()).then(|| {
            if all.iter().any(|heading| heading.eq_ignore_ascii_case("file")) { "input file" } else { "file" }
                .to_owned()
        });
        Self {
            headings: file.into_iter().chain(all.iter().copied().cloned()).collect(),
            parts: parts.into_iter().zip(places).collect(),
        }
    }

    pub(super) fn len(&self) -> usize {
        self.parts.iter().map(|((.., table), _)| table.rows.len()).sum()
    }

    /// The cells of each row, with the answer that says how to show them.
    pub(super) fn rows(&self) -> impl Iterator<Item = (&'a Answer, impl Iterator<Item = &'a Value>)> {
        self.parts.iter().flat_map(|&((file, answer, table), ref places)| {
            table.rows.iter().map(move |row| {
                let cells = places.iter().map(move |place| place.map_or(&Value::Null, |at| &row[at]));
                (answer, file.into_iter().chain(cells))
            })
        })
    }
}
