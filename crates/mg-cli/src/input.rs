//! The flags that say how to read a game, and reading it.

use std::io::{IsTerminal, Read, Stdin};
use std::path::Path;

use anyhow::{Context, Result, anyhow};
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use mg_graph::io::{
    self, CellRange, Column, DecimalMark, Format, Loaded, Purpose, ReadError, ReadOptions, Setting,
};
use mg_graph::points::Metric;
use mg_graph::{Amount, Duplicates, SignedGame, limits};
use mg_matching::Objective;
use mg_results::Instance;

use crate::{progress, terminal};

#[derive(clap::Args)]
#[command(next_help_heading = "Reading (all detected unless given)")]
pub struct Reading {
    /// The format of the file
    #[arg(long, value_name = "NAME", ignore_case = true, value_parser = game_formats(|_| true))]
    input_format: Option<Format>,

    /// How to combine the weights of a pair that is given more than once
    #[arg(long, value_name = "RULE", value_parser = choice([
        ("max", Duplicates::Max), ("min", Duplicates::Min), ("sum", Duplicates::Sum), ("mean", Duplicates::Mean),
    ]))]
    duplicates: Option<Duplicates>,

    /// The column of each pair's first player, of a matrix's row labels, or of those who choose; by name or number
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

    /// A weight that stands for no pair, such as 0 among ranks or 9999 among costs
    #[arg(long, value_name = "WEIGHT", allow_negative_numbers = true)]
    no_pair: Option<Amount>,

    /// The weights are gains, even if the file seems to hold costs or ranks
    #[arg(long, alias = "maximise")]
    pub maximize: bool,

    /// The character between cells, or "tab" or "space"
    #[arg(long, value_name = "CHAR", value_parser = parse_delimiter)]
    delimiter: Option<char>,

    /// Whether a table starts with column names
    #[arg(long, value_name = "ANSWER", value_parser = choice([("yes", true), ("no", false)]))]
    header: Option<bool>,

    /// What stands before a number's decimals
    #[arg(long, value_name = "MARK", value_parser = choice([("point", DecimalMark::Point), ("comma", DecimalMark::Comma)]))]
    decimal_mark: Option<DecimalMark>,

    /// The encoding of text that is not UTF-8, such as windows-1252 or shift_jis
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,

    /// The worksheet, by name or number, or the number of one graph among several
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
    #[arg(long, value_name = "N", default_value_t = limits::UNLISTED_PLAYERS)]
    unlisted_players: usize,

    /// The columns of the points, by name or number [default: all that hold numbers]
    #[arg(long, value_name = "A,B", value_delimiter = ',', help_heading = POINTS)]
    coordinates: Vec<Column>,

    /// What a pair weighs. All but dot, the gain x·y, are costs; sphere takes a latitude and a longitude, and gives km
    /// [default: euclidean]
    #[arg(long, value_name = "NAME", help_heading = POINTS, value_parser = choice(Metric::ALL.iter().map(|&it| (it.name(), it))))]
    metric: Option<Metric>,

    /// A column of two values, such as treated. Pairs go across
    #[arg(long, value_name = "COLUMN", help_heading = POINTS)]
    side: Option<Column>,

    /// Pair only rows that agree in this column; may be repeated
    #[arg(long, value_name = "COLUMN", help_heading = POINTS)]
    within: Vec<Column>,

    /// Form no pair that weighs more than this
    #[arg(long, value_name = "D", allow_negative_numbers = true, help_heading = POINTS)]
    caliper: Option<Amount>,

    /// Round weights to this power of ten [default: about ten digits of the points' spread]
    #[arg(long, value_name = "0.001", help_heading = POINTS)]
    unit: Option<Amount>,
}

const POINTS: &str = "Points (--input-format points)";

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
pub fn game_formats(passes: fn(Format) -> bool) -> impl TypedValueParser<Value = Format> {
    let formats = Format::ALL.iter().filter(|&&format| passes(format));
    PossibleValuesParser::new(formats.map(|it| PossibleValue::new(it.name()).aliases(it.extensions())))
        .try_map(|name| name.parse::<Format>())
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
        options.minimize = aim.minimize;
        options.maximize = !aim.minimize && (self.maximize || aim.maximize);
        options.no_pair = self.no_pair.clone();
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
        options.coordinates = self.coordinates.clone();
        options.metric = self.metric;
        options.side = self.side.clone();
        options.within = self.within.clone();
        options.caliper = self.caliper.clone();
        options.unit = self.unit.clone();
        options.keeps_points = true;
        options
    }

    /// Whether these flags ask for points at a distance, which says that the weights are costs.
    pub fn has_distances(&self) -> bool {
        !self.maximize
            && self.options(Aim::GAME).asks_for_points()
            && self.metric.is_none_or(Metric::is_distance)
    }

    /// What also holds for a table that goes with the game: the habits of the user's locale, not the game's layout.
    pub fn side_options(&self) -> ReadOptions {
        let mut options = ReadOptions::default();
        options.decimal_mark = self.decimal_mark;
        options.encoding = self.encoding.clone();
        options
    }

    /// Reads a file with all its pairs, and says how it was read.
    pub fn load(&self, path: &Path, aim: Aim) -> Result<Loaded<SignedGame>> {
        let mut options = self.options(aim);
        options.keeps_points = false;
        let loaded = load(path, None, &options, aim)?;
        notes_on(path, &loaded).iter().for_each(|note| terminal::note(note));
        Ok(loaded)
    }
}

/// Reads a file, or what is `held` of it.
pub fn load(path: &Path, held: Option<&[u8]>, options: &ReadOptions, aim: Aim) -> Result<Loaded<SignedGame>> {
    let loaded = if let Some(bytes) = held {
        io::load(bytes, &label(path), options, aim.purpose)
    } else if is_stdin(path) {
        io::load(stdin(), &label(path), options, aim.purpose)
    } else {
        progress::show("reading");
        io::load_path(path, options, aim.purpose)
    };
    loaded.map_err(|refusal| worded(&refusal, aim))
}

/// A game is made of gains, so where it may hold costs the cure is another command.
fn worded(refusal: &ReadError, aim: Aim) -> anyhow::Error {
    anyhow!(refusal.worded(&|settings| {
        let is_elsewhere = aim.purpose == Purpose::Game && settings.contains(&Setting::Minimize);
        Some(if is_elsewhere {
            format!("`mgame solve {}`", Setting::flags(settings))
        } else {
            Setting::flags(settings)
        })
    }))
}

/// What is said of how a game was read.
pub fn notes_on(path: &Path, loaded: &Loaded<SignedGame>) -> Vec<String> {
    labelled(path, [&loaded.summary]).chain(labelled(path, &loaded.notes)).collect()
}

/// What a command does with the weights, and the direction that it takes without `--maximize`.
#[derive(Clone, Copy)]
pub struct Aim {
    pub purpose: Purpose,
    pub minimize: bool,
    pub maximize: bool,
}

impl Aim {
    pub const GAME: Self = Self { purpose: Purpose::Game, minimize: false, maximize: false };

    pub fn of(objective: Objective) -> Self {
        let purpose = Instance::purpose(objective);
        Self { purpose, minimize: objective.minimizes(), maximize: false }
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

/// Notes on a file, each with its name.
pub fn labelled(
    path: &Path,
    notes: impl IntoIterator<Item = impl std::fmt::Display>,
) -> impl Iterator<Item = String> {
    notes.into_iter().map(move |note| format!("{}: {note}", label(path)))
}

/// What messages call a file.
pub fn label(path: &Path) -> String {
    if is_stdin(path) { "standard input".to_owned() } else { path.display().to_string() }
}

/// The same without its folders, for what is handed on.
pub fn bare_name(path: &Path) -> String {
    label(path.file_name().map_or(path, AsRef::as_ref))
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
