//! The flags that say how to read a game, and reading it.

use std::io::{IsTerminal, Read, Stdin};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use mg_graph::internal::Notation;
use mg_graph::io::{self, CellRange, Column, DecimalMark, Format, Loaded, ReadError, ReadOptions};
use mg_graph::{Amount, Duplicates, Game, SignedGame, limits};
use mg_matching::Objective;

use crate::{progress, terminal};

#[derive(clap::Args)]
#[command(next_help_heading = "Reading (all detected unless given)")]
pub struct Reading {
    /// The format of the file
    #[arg(long, value_name = "NAME", value_parser = FormatParser(|_| true))]
    input_format: Option<Format>,

    /// How to combine the weights of a pair that is given more than once
    #[arg(long, value_name = "RULE", value_parser = choice([
        ("max", Duplicates::Max), ("min", Duplicates::Min), ("sum", Duplicates::Sum), ("mean", Duplicates::Mean),
    ]))]
    duplicates: Option<Duplicates>,

    /// The column of each pair's first player, by name or number
    #[arg(long, value_name = "COLUMN")]
    source_column: Option<Column>,

    /// The column of each pair's second player
    #[arg(long, value_name = "COLUMN")]
    target_column: Option<Column>,

    /// The column or attribute that holds the weight
    #[arg(long, value_name = "COLUMN")]
    weight_column: Option<Column>,

    /// Give every pair the weight 1
    #[arg(long, conflicts_with = "weight_column")]
    unweighted: bool,

    /// The character between cells, or "tab" or "space"
    #[arg(long, value_name = "CHAR", value_parser = parse_delimiter)]
    delimiter: Option<char>,

    /// Whether a table starts with column names
    #[arg(long, value_name = "ANSWER", value_parser = choice([("yes", true), ("no", false)]))]
    header: Option<bool>,

    /// What stands before a number's decimals
    #[arg(long, value_name = "MARK", value_parser = choice([("point", DecimalMark::Point), ("comma", DecimalMark::Comma)]))]
    decimal_mark: Option<DecimalMark>,

    /// The text encoding, such as windows-1251 or shift_jis
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,

    /// The worksheet, by name or number
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,

    /// Read only these cells of a table, such as B2:F9
    #[arg(long, value_name = "CELLS")]
    range: Option<CellRange>,

    /// Leave out a table's row or column, by its label or as C:C or 7:7; may be repeated
    #[arg(long, value_name = "NAME")]
    skip: Vec<String>,

    /// Take a row or column as part of the game, whatever it looks like; may be repeated
    #[arg(long, value_name = "NAME")]
    keep: Vec<String>,

    /// The most players that a file may declare by a count alone, beyond one for each of its bytes
    #[arg(long, value_name = "N", default_value_t = 1_000_000)]
    unlisted_players: usize,
}

/// Parses one of these words into its value.
pub fn choice<T: Clone + Send + Sync + 'static>(
    options: impl IntoIterator<Item = (&'static str, T)>,
) -> impl TypedValueParser<Value = T> {
    let options: Vec<_> = options.into_iter().collect();
    PossibleValuesParser::new(options.iter().map(|&(word, _)| word)).map(move |given| {
        options.iter().find(|(word, _)| *word == given).expect("clap has checked the word").1.clone()
    })
}

/// Parses the name or an extension of a format that passes its test.
#[derive(Clone)]
pub struct FormatParser(pub fn(Format) -> bool);

impl FormatParser {
    fn names(&self) -> impl Iterator<Item = &'static str> {
        Format::ALL.iter().filter(|&&format| self.0(format)).map(|format| format.name())
    }
}

impl TypedValueParser for FormatParser {
    type Value = Format;

    fn parse_ref(
        &self,
        command: &clap::Command,
        arg: Option<&clap::Arg>,
        text: &std::ffi::OsStr,
    ) -> Result<Format, clap::Error> {
        let format = text.to_str().and_then(|text| text.parse().ok()).filter(|&format| self.0(format));
        // A word that is no format is no name either, so clap words the error.
        format.map_or_else(
            || {
                PossibleValuesParser::new(self.names())
                    .try_map(|name| name.parse())
                    .parse_ref(command, arg, text)
            },
            Ok,
        )
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = clap::builder::PossibleValue> + '_>> {
        Some(Box::new(self.names().map(Into::into)))
    }
}

fn parse_delimiter(text: &str) -> Result<char, &'static str> {
    match text {
        "tab" | "\\t" => Ok('\t'),
        "space" => Ok(' '),
        "comma" => Ok(','),
        "semicolon" => Ok(';'),
        _ => text
            .parse()
            .ok()
            .filter(char::is_ascii)
            .ok_or("give one ASCII character, or \"tab\" or \"space\""),
    }
}

impl Reading {
    pub fn options(&self, aim: Aim) -> ReadOptions {
        let mut options = self.side_options();
        options.minimize = aim == Aim::Minimize;
        options.format = self.input_format;
        options.duplicates = self.duplicates;
        options.source_column = self.source_column.clone();
        options.target_column = self.target_column.clone();
        options.weight_column = self.weight_column.clone();
        options.unweighted = self.unweighted;
        options.delimiter = self.delimiter;
        options.header = self.header;
        options.sheet = self.sheet.clone();
        options.range = self.range.clone();
        options.skip = self.skip.clone();
        options.keep = self.keep.clone();
        options.unlisted_players = Some(self.unlisted_players);
        options
    }

    /// What also holds for a table that goes with the game: the habits of the user's locale, not the game's layout.
    pub fn side_options(&self) -> ReadOptions {
        let mut options = ReadOptions::default();
        options.decimal_mark = self.decimal_mark;
        options.encoding = self.encoding.clone();
        options
    }

    /// Reads a game, and says how it was read.
    pub fn game(&self, path: &Path, aim: Aim) -> Result<Game> {
        Ok(noted(path, aim, load(path, &self.options(aim))?))
    }
}

pub fn load<G: Input>(path: &Path, options: &ReadOptions) -> Result<Loaded<G>> {
    if is_stdin(path) {
        return Ok(G::read(stdin(), &label(path), options)?);
    }
    progress::show("reading");
    Ok(G::read_path(path, options)?)
}

/// Says how a game was read.
pub fn noted<G>(path: &Path, aim: Aim, Loaded { game, summary, mut notes, holds_costs, .. }: Loaded<G>) -> G {
    if holds_costs && aim == Aim::Maximize {
        let note = "the weights seem to be costs, but count as gains; for the cheapest pairing, use matching --minimize";
        notes.push(note.to_owned());
    }
    note_all(path, std::iter::once(&summary).chain(&notes));
    game
}

/// What a command does with the weights.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Aim {
    Maximize,
    Minimize,
    Copy,
}

impl From<Objective> for Aim {
    fn from(objective: Objective) -> Self {
        if objective == Objective::LightestOfMostPairs { Self::Minimize } else { Self::Maximize }
    }
}

/// What a file is read as.
pub trait Input: AsRef<SignedGame> + Sized {
    fn read_path(path: &Path, options: &ReadOptions) -> Result<Loaded<Self>, ReadError>;
    fn read(input: Stdin, name: &str, options: &ReadOptions) -> Result<Loaded<Self>, ReadError>;
    fn over_options(&self, options: Vec<Amount>, notation: Notation) -> Result<Self, mg_graph::Error>;
}

impl Input for Game {
    fn read_path(path: &Path, options: &ReadOptions) -> Result<Loaded<Self>, ReadError> {
        io::read_path(path, options)
    }

    fn read(input: Stdin, name: &str, options: &ReadOptions) -> Result<Loaded<Self>, ReadError> {
        io::read(input, name, options)
    }

    fn over_options(&self, options: Vec<Amount>, notation: Notation) -> Result<Self, mg_graph::Error> {
        Ok(self.surplus(options)?.noting(notation))
    }
}

impl Input for SignedGame {
    fn read_path(path: &Path, options: &ReadOptions) -> Result<Loaded<Self>, ReadError> {
        io::read_signed_path(path, options)
    }

    fn read(input: Stdin, name: &str, options: &ReadOptions) -> Result<Loaded<Self>, ReadError> {
        io::read_signed(input, name, options)
    }

    fn over_options(&self, options: Vec<Amount>, notation: Notation) -> Result<Self, mg_graph::Error> {
        Ok(self.surplus(options)?.noting(notation))
    }
}

pub fn is_stdin(path: &Path) -> bool {
    path == Path::new("-")
}

fn stdin() -> Stdin {
    if std::io::stdin().is_terminal() {
        terminal::note("reading from the keyboard; end with Ctrl-D");
    }
    std::io::stdin()
}

/// Says how a file was read.
pub fn note_all<'a>(path: &Path, notes: impl IntoIterator<Item = &'a String>) {
    notes.into_iter().for_each(|note| terminal::note(&format!("{}: {note}", label(path))));
}

/// What messages call a file.
pub fn label(path: &Path) -> String {
    if is_stdin(path) { "standard input".to_owned() } else { path.display().to_string() }
}

pub fn open(path: &Path) -> Result<Box<dyn Read>> {
    if is_stdin(path) {
        return Ok(Box::new(stdin()));
    }
    Ok(Box::new(std::fs::File::open(path).with_context(|| format!("cannot read {}", label(path)))?))
}

/// The whole of a file that goes with a game.
pub fn bytes(path: &Path) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    // The readers refuse the one byte too many.
    let read = open(path)?.take(limits::FILE_BYTES + 1).read_to_end(&mut bytes);
    read.with_context(|| format!("cannot read {}", label(path)))?;
    Ok(bytes)
}

pub fn ensure_one_stdin<'a>(paths: impl IntoIterator<Item = &'a PathBuf>) -> Result<()> {
    let count = paths.into_iter().filter(|path| is_stdin(path)).count();
    ensure!(count <= 1, "standard input can be read only once; give - for one file at most");
    Ok(())
}
