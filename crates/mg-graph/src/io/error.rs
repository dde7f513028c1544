//! Why a file could not be read or written.

use std::fmt;

use super::format::Format;
use super::plumbing::text::quoted;
use super::setting::Setting;
use crate::Error;
use crate::text::visible;

/// Why a file could not be read. It prints as one line: the file, and for each doubt the place, the cause and the
/// flags of `mgame` that settle it.
#[derive(Clone, Debug)]
pub struct ReadError(Box<Details>);

#[derive(Clone, Debug)]
struct Details {
    kind: ReadErrorKind,
    file: String,
    sheet: Option<String>,
    /// There is at least one.
    doubts: Vec<Doubt>,
}

/// One reason for a refusal.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Doubt {
    /// The line, or the row of a worksheet, counting from 1.
    pub line: Option<usize>,
    /// The cell of a table's row, or else the character of a line, counting from 1.
    pub column: Option<usize>,
    /// The setting that is at fault, if one is. The cause then goes on from its name.
    pub given: Option<Setting>,
    /// What is wrong or unclear. It names no flag, and has no control characters.
    pub cause: String,
    /// The ways to settle it without changing the file.
    pub cures: Vec<Cure>,
}

/// One way to settle a [`Doubt`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Cure {
    /// What to add to the options.
    pub settings: Vec<Setting>,
    /// When that is right, such as `if each row is a pair`. It may be empty.
    pub condition: &'static str,
}

/// The broad cause of a [`ReadError`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ReadErrorKind {
    /// The operating system could not deliver the bytes.
    Io,
    /// The file breaks the rules of its format, or holds no game.
    Invalid,
    /// The file can be read in more than one way, and an option must choose.
    Ambiguous,
    /// The file passes one of the [`limits`](crate::limits).
    Limit,
    /// The cargo feature for the file's format is off.
    CompiledOut,
}

impl ReadError {
    /// The broad cause.
    pub fn kind(&self) -> ReadErrorKind {
        self.0.kind
    }

    /// The line of the first doubt, or its row in a worksheet, counting from 1.
    pub fn line(&self) -> Option<usize> {
        self.0.doubts[0].line
    }

    /// Its cell in a table's row, or else its character in the line, counting from 1.
    pub fn column(&self) -> Option<usize> {
        self.0.doubts[0].column
    }

    /// All that stands in the way. There is at least one.
    pub fn doubts(&self) -> &[Doubt] {
        &self.0.doubts
    }

    /// Each way to settle all doubts at once, up to 100 of them. There is none if the file itself must change.
    pub fn cures(&self) -> Vec<Vec<Setting>> {
        self.doubts().iter().fold(vec![Vec::new()], |so_far, doubt| {
            let with_each = |earlier: &Vec<Setting>| {
                Vec::from_iter(doubt.cures.iter().map(|cure| [&earlier[..], &cure.settings].concat()))
            };
            so_far.iter().flat_map(with_each).take(100).collect()
        })
    }

    /// The message, with a front end's own words for settings. A cure for which it has none is left out.
    pub fn worded(&self, word: &dyn Fn(&[Setting]) -> Option<String>) -> String {
        let Details { file, sheet, doubts, .. } = &*self.0;
        let mut text = if file.is_empty() { "input" } else { file }.to_owned();
        text.extend(sheet.iter().map(|sheet| format!(", sheet {sheet}")));
        for (index, Doubt { line, column, given, cause, cures }) in doubts.iter().enumerate() {
            text += if index > 0 { ". Also" } else { "" };
            text.extend(
                line.map(|line| format!(", {} {line}", if sheet.is_some() { "row" } else { "line" })),
            );
            text.extend(column.map(|column| format!(", column {column}")));
            text += ": ";
            text.extend(given.as_ref().and_then(|it| word(std::slice::from_ref(it))).map(|it| it + " "));
            text += cause;
            let cures = cures.iter().filter_map(|cure| Some(word(&cure.settings)? + " " + cure.condition));
            for (index, cure) in cures.enumerate() {
                text += if index == 0 { "; use " } else { ", or " };
                text += cure.trim_end();
            }
        }
        visible(&text).into_owned()
    }

    #[cold]
    pub(super) fn new(kind: ReadErrorKind, cause: impl fmt::Display) -> Self {
        let doubts = vec![Doubt { cause: visible(&cause.to_string()).into_owned(), ..Doubt::default() }];
        Self(Box::new(Details { kind, file: String::new(), sheet: None, doubts }))
    }

    /// The refusal of faulty content, for a reader outside this crate.
    pub fn invalid(cause: impl fmt::Display) -> Self {
        Self::new(ReadErrorKind::Invalid, cause)
    }

    pub(super) fn ambiguous(cause: impl fmt::Display) -> Self {
        Self::new(ReadErrorKind::Ambiguous, cause)
    }

    pub(super) fn limit(cause: impl fmt::Display) -> Self {
        Self::new(ReadErrorKind::Limit, cause)
    }

    /// The refusal of a setting that does not suit the file.
    pub(super) fn of_given(setting: Setting, cause: impl fmt::Display) -> Self {
        let mut error = Self::invalid(cause);
        error.0.doubts[0].given = Some(setting);
        error
    }

    pub(super) fn compiled_out(feature: &str) -> Self {
        Self::new(ReadErrorKind::CompiledOut, WriteError::feature_message(feature))
    }

    /// The same, with a hint in brackets after its cause.
    pub fn with_hint(mut self, hint: &str) -> Self {
        self.0.doubts[0].cause += &format!(" ({hint})");
        self
    }

    pub(super) fn cure(
        mut self,
        settings: impl IntoIterator<Item = Setting>,
        condition: &'static str,
    ) -> Self {
        self.0.doubts[0].cures.push(Cure { settings: settings.into_iter().collect(), condition });
        self
    }

    /// Adds a cure that says how to read the file.
    pub(super) fn cure_as(self, format: Format) -> Self {
        let condition = match format {
            Format::EdgeList => "if each row is a pair among one set of players",
            Format::MarketList => "if each row is a pair across two sides",
            Format::Market => "if each cell is a pair across two sides",
            Format::Adjacency => "if each cell is a pair among one set of players",
            Format::Donations => "if a pair needs a donation each way",
            Format::Choices => "if each row is a name and its choices in order",
            Format::MarketChoices => "if the choices are of another side",
            Format::Points => "to pair the rows by their distance",
            _ => "if that is meant",
        };
        self.cure([Setting::Format(format)], condition)
    }

    pub(super) fn cures_as(self, formats: &[Format]) -> Self {
        formats.iter().copied().fold(self, Self::cure_as)
    }

    /// With only the cures whose settings pass a test.
    pub(super) fn with_cures(mut self, mut keeps: impl FnMut(&[Setting]) -> bool) -> Self {
        self.0.doubts.iter_mut().for_each(|doubt| doubt.cures.retain(|cure| keeps(&cure.settings)));
        self
    }

    /// Both in one message.
    pub(super) fn and(mut self, other: Self) -> Self {
        self.0.doubts.extend(other.0.doubts);
        self
    }

    pub(super) fn on_line(mut self, line: usize) -> Self {
        self.0.doubts[0].line = Some(line);
        self
    }

    pub(super) fn at(mut self, line: usize, column: usize) -> Self {
        self.0.doubts[0].column = Some(column);
        self.on_line(line)
    }

    /// Places the error at a byte of the text.
    pub(super) fn at_offset(self, text: &str, offset: usize) -> Self {
        let before = &text[..text.floor_char_boundary(offset)];
        let line_start = before.rfind('\n').map_or(0, |end| end + 1);
        self.at(before.matches('\n').count() + 1, before[line_start..].chars().count() + 1)
    }

    /// The same without lines and columns, for cells that came from no file.
    pub fn without_places(mut self) -> Self {
        self.0.doubts.iter_mut().for_each(|doubt| (doubt.line, doubt.column) = (None, None));
        self
    }

    pub(super) fn in_sheet(mut self, name: &str) -> Self {
        self.0.sheet = Some(quoted(name));
        self
    }

    /// The same, naming its file.
    pub fn in_file(mut self, name: &str) -> Self {
        self.0.file = name.to_owned();
        self
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.worded(&|settings| Some(Setting::flags(settings))))
    }
}

impl std::error::Error for ReadError {}

impl From<std::io::Error> for ReadError {
    fn from(error: std::io::Error) -> Self {
        Self::new(ReadErrorKind::Io, format!("cannot be read: {error}"))
    }
}

impl From<Error> for ReadError {
    fn from(error: Error) -> Self {
        match error {
            Error::TooManyPlayers | Error::TooManyEdges | Error::WeightsTooLong => Self::limit(error),
            _ => Self::invalid(error),
        }
    }
}

/// Why a game could not be written.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum WriteError {
    /// The output refused the bytes.
    #[error(transparent)]
    Io(#[from] std::io::Error),
    /// The format has a reader only.
    #[error("the format {0} can be read but not written; choose csv, gml, graphml, json or another")]
    ReadOnly(Format),
    /// This cargo feature is off.
    #[error("{}", Self::feature_message(.0))]
    CompiledOut(&'static str),
    /// The format cannot hold one of the game's names or weights, or its shape.
    #[error("{0}")]
    Unrepresentable(String),
}

impl WriteError {
    fn feature_message(feature: &str) -> String {
        format!("this build lacks the format; turn on the cargo feature \"{feature}\" of mg-graph")
    }
}
