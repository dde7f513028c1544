//! From a file to its game, or to a refusal whose cures have been tried.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use super::inspection::{Inspection, Sketch};
use super::plumbing::collector::{Collector, Reading};
use super::plumbing::{bytes, decode, detect, foreign};
use super::{Format, Listing, Loaded, Purpose, ReadError, ReadErrorKind, ReadOptions, Setting, formats};
use crate::SignedGame;
use crate::signed_game::Form;

/// The cures of a refusal are tried in at most so many readings, of so many bytes in all. The others are offered untried.
const TRIALS: usize = 200;
const TRIAL_BYTES: usize = 20_000_000;
/// How many refusals may follow a cure before the game does.
const FURTHER_ROUNDS: usize = 3;

type Outcome = Result<Loaded<SignedGame>, ReadError>;

/// Reads a file for any purpose.
pub fn load_path(path: &Path, options: &ReadOptions, purpose: Purpose) -> Outcome {
    let name = path.to_string_lossy();
    let open = || {
        let file = File::open(path)?;
        let size = file.metadata()?.len();
        Content::of(bytes::read_all(file, size)?, options)
    };
    Job { name: &name, purpose }.run(open(), options, None)
}

/// Like [`load_path`], from a stream.
pub fn load(input: impl Read, name: &str, options: &ReadOptions, purpose: Purpose) -> Outcome {
    let content = bytes::read_all(input, 0).and_then(|bytes| Content::of(bytes, options));
    Job { name, purpose }.run(content, options, None)
}

/// Like [`load`], and also says how a table was understood.
pub fn inspect(input: impl Read, name: &str, options: &ReadOptions, purpose: Purpose) -> Inspection {
    let content = bytes::read_all(input, 0).and_then(|bytes| Content::of(bytes, options));
    Job { name, purpose }.inspect(content, options)
}

/// Like [`inspect`], for a table that a program holds: each cell's line, column, text, and whether it is a number.
/// With `is_list` it has a pair or choices in each row.
#[cfg(feature = "csv")]
pub fn inspect_cells<'t>(
    cells: impl Iterator<Item = (usize, usize, &'t str, bool)>,
    is_list: bool,
    options: &ReadOptions,
    purpose: Purpose,
) -> Inspection {
    Job { name: "the table", purpose }
        .inspect(Ok(Content::Sheets(vec![formats::table::Worksheet::of(cells, is_list)])), options)
}

/// A file, unpacked once for all its readings.
enum Content {
    Text(String),
    #[cfg(feature = "csv")]
    Sheets(Vec<formats::table::Worksheet>),
}

impl Content {
    fn of(bytes: Vec<u8>, options: &ReadOptions) -> Result<Self, ReadError> {
        if bytes::is_workbook(&bytes) {
            #[cfg(feature = "csv")]
            return formats::table::open_workbook(&bytes, options).map(Self::Sheets);
            #[cfg(not(feature = "csv"))]
            return Err(ReadError::compiled_out("xlsx"));
        }
        foreign::refuse_binary_dimacs(&bytes)?;
        let cure = "an edge list starts with the line u,v,weight";
        decode::text(bytes, cure, options.encoding.as_deref()).map(Self::Text)
    }

    fn size(&self) -> usize {
        match self {
            Self::Text(text) => text.len(),
            #[cfg(feature = "csv")]
            Self::Sheets(sheets) => sheets.iter().map(formats::table::Worksheet::size).sum(),
        }
    }

    fn collect(&self, name: &str, collector: &mut Collector) -> Result<Reading, ReadError> {
        match self {
            Self::Text(text) => {
                formats::read(text, detect::format(text, name, collector.options)?, collector)
            }
            #[cfg(feature = "csv")]
            Self::Sheets(sheets) => formats::table::read_sheets(sheets, collector),
        }
    }
}

struct Job<'j> {
    name: &'j str,
    purpose: Purpose,
}

impl Job<'_> {
    fn inspect(&self, content: Result<Content, ReadError>, options: &ReadOptions) -> Inspection {
        let mut sketch = None;
        let outcome = self.run(content, options, Some(&mut sketch));
        Inspection { sketch, outcome }
    }

    fn run(
        &self,
        content: Result<Content, ReadError>,
        options: &ReadOptions,
        sketch: Option<&mut Option<Sketch>>,
    ) -> Outcome {
        let outcome = content.and_then(|content| {
            self.read(&content, options, sketch).map_err(|refusal| self.tried(refusal, &content, options))
        });
        outcome.map_err(|error| error.in_file(self.name))
    }

    /// Reads the game, and then what the rules and its own rows and columns say of its players.
    fn read(
        &self,
        content: &Content,
        options: &ReadOptions,
        mut sketch: Option<&mut Option<Sketch>>,
    ) -> Outcome {
        let (mut named, mut rules) = (options.clone(), Vec::new());
        for listing in Listing::ALL {
            let taken = listing.names_mut(&mut named).extract_if(.., |name| Listing::is_rule(name));
            rules.extend(taken.map(|rule| (listing, rule)));
        }
        let mut outcome = self.read_named(content, &named, sketch.as_deref_mut());
        // A row or a column whose name looks like a rule goes before that rule.
        for (listing, name) in std::mem::take(&mut rules) {
            let (mut more, mut other) = (named.clone(), None);
            listing.names_mut(&mut more).push(name.clone());
            let may_be_line =
                outcome.as_ref().map_or(true, |loaded| labels(loaded).any(|label| label == name));
            match may_be_line.then(|| self.read_named(content, &more, Some(&mut other))) {
                Some(Ok(loaded))
                    if !options.keep.contains(&name) && labels(&loaded).any(Listing::is_rule) =>
                {
                    return Err(listing.refuse_numbered(&name));
                }
                Some(Ok(loaded)) => {
                    (named, outcome) = (more, Ok(loaded));
                    sketch.iter_mut().for_each(|sketch| **sketch = other.take());
                }
                _ => rules.push((listing, name)),
            }
        }
        let mut loaded = outcome?;
        // A later rule goes before an earlier one, and a cell before both.
        for (listing, rule) in rules.into_iter().rev() {
            let mut entries = listing.read_rule(&rule, &loaded.game)?;
            if let Some(at) = loaded.listings.iter().position(|it| it.0 == listing) {
                entries = loaded.listings.remove(at).1.over(entries);
            }
            loaded.listings.push((listing, entries));
        }
        if let Some((listing, entries)) = loaded.listings.iter().find(|it| it.0 == Listing::OutsideOptions) {
            let form = if self.purpose.keeps_losses() { Form::Signed } else { Form::Gains };
            loaded.game.subtract(entries.amounts(*listing), form)?;
            loaded.game = loaded.game.with_notation(entries.notation);
        }
        Ok(loaded)
    }

    fn read_named(
        &self,
        content: &Content,
        options: &ReadOptions,
        sketch: Option<&mut Option<Sketch>>,
    ) -> Outcome {
        let mut collector = Collector::new(options, self.purpose);
        collector.wants_sketch = sketch.is_some();
        let reading = content.collect(self.name, &mut collector);
        if let Some(sketch) = sketch {
            *sketch = collector.sketch.take();
        }
        let file = Path::new(self.name).file_name().unwrap_or_default().to_string_lossy();
        collector.direction.hear("the file's name", file.rsplit_once('.').map_or(&file, |(stem, _)| stem));
        let sheet = collector.sheet.take();
        collector.finish(reading).map_err(|error| sheet.iter().fold(error, |error, it| error.in_sheet(it)))
    }

    /// Keeps the cures that lead to a game. If a fault of the file lies behind them all, that is the refusal.
    fn tried(&self, refusal: ReadError, content: &Content, options: &ReadOptions) -> ReadError {
        // What a limit guards against must not be tried.
        let budget = if refusal.kind() == ReadErrorKind::Limit { 0 } else { TRIAL_BYTES };
        let left = TRIALS.min(budget / content.size().max(1));
        let mut trials = Trials { job: self, content, left, fault: None };
        let refusal = refusal.with_cures(|cure| trials.lead_to_game(options, cure, FURTHER_ROUNDS));
        let is_moot = refusal.doubts().iter().all(|doubt| doubt.cures.is_empty());
        trials.fault.filter(|_| is_moot && refusal.kind() == ReadErrorKind::Ambiguous).unwrap_or(refusal)
    }
}

/// Those of a matrix's rows and columns.
fn labels(Loaded { game, format, .. }: &Loaded<SignedGame>) -> impl Iterator<Item = &str> {
    let count =
        if matches!(format, Format::Market | Format::Adjacency) { game.network().player_count() } else { 0 };
    (0..count).map(|player| game.wording().label(game.name(player)))
}

struct Trials<'t> {
    job: &'t Job<'t>,
    content: &'t Content,
    left: usize,
    /// The first refusal without a cure.
    fault: Option<ReadError>,
}

impl Trials<'_> {
    fn lead_to_game(&mut self, options: &ReadOptions, cure: &[Setting], rounds: usize) -> bool {
        let Some(left) = self.left.checked_sub(1) else { return true };
        self.left = left;
        let mut options = ReadOptions { keeps_points: true, ..options.clone() };
        cure.iter().for_each(|setting| setting.apply(&mut options));
        let purpose = if options.minimize { Purpose::Pairing } else { self.job.purpose };
        match (Job { purpose, ..*self.job }).read(self.content, &options, None) {
            Ok(loaded) => {
                loaded.game.network().edge_count() > 0
                    || loaded.points.is_some()
                    || matches!(loaded.format, Format::Donations | Format::Wmd)
            }
            Err(error) if error.cures().is_empty() || error.kind() == ReadErrorKind::Limit => {
                self.fault.get_or_insert(error);
                false
            }
            Err(error) => {
                rounds > 0 && error.cures().iter().any(|cure| self.lead_to_game(&options, cure, rounds - 1))
            }
        }
    }
}
