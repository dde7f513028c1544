//! Why a file could not be read or written.

use std::fmt;

use super::Format;
use super::plumbing::text::quoted;
use crate::Error;
use crate::internal::visible;

/// Why a file could not be read. It prints as one line: the file, the place, the cause and the cure.
#[derive(Clone, Debug)]
pub struct ReadError(Box<Details>);

#[derive(Clone, Debug)]
struct Details {
    kind: ReadErrorKind,
    file: String,
    sheet: Option<String>,
    line: Option<usize>,
    column: Option<usize>,
    message: String,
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

    /// The line, or the row of a worksheet, counting from 1.
    pub fn line(&self) -> Option<usize> {
        self.0.line
    }

    /// The cell of a table's row, or else the character of a line, counting from 1.
    pub fn column(&self) -> Option<usize> {
        self.0.column
    }

    #[cold]
    pub(super) fn new(kind: ReadErrorKind, message: impl fmt::Display) -> Self {
        let message = visible(&message.to_string()).into_owned();
        Self(Box::new(Details { kind, file: String::new(), sheet: None, line: None, column: None, message }))
    }

    #[doc(hidden)]
    pub fn invalid(message: impl fmt::Display) -> Self {
        Self::new(ReadErrorKind::Invalid, message)
    }

    pub(super) fn ambiguous(message: impl fmt::Display) -> Self {
        Self::new(ReadErrorKind::Ambiguous, message)
    }

    pub(super) fn limit(message: impl fmt::Display) -> Self {
        Self::new(ReadErrorKind::Limit, message)
    }

    pub(super) fn compiled_out(feature: &str) -> Self {
        Self::new(ReadErrorKind::CompiledOut, WriteError::feature_message(feature))
    }

    #[doc(hidden)]
    pub fn with_hint(mut self, hint: &str) -> Self {
        self.0.message += &format!(" ({hint})");
        self
    }

    pub(super) fn on_line(mut self, line: usize) -> Self {
        self.0.line = Some(line);
        self
    }

    pub(super) fn at(mut self, line: usize, column: usize) -> Self {
        self.0.column = Some(column);
        self.on_line(line)
    }

    /// Places the error at a byte of the text.
    pub(super) fn at_offset(self, text: &str, offset: usize) -> Self {
        let before = &text[..text.floor_char_boundary(offset)];
        let line_start = before.rfind('\n').map_or(0, |end| end + 1);
        self.at(before.matches('\n').count() + 1, before[line_start..].chars().count() + 1)
    }

    pub(super) fn in_sheet(mut self, name: &str) -> Self {
        self.0.sheet = Some(quoted(name));
        self
    }

    #[doc(hidden)]
    pub fn in_file(mut self, name: &str) -> Self {
        self.0.file = visible(name).into_owned();
        self
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Details { file, sheet, line, column, message, .. } = &*self.0;
        write!(f, "{}", if file.is_empty() { "input" } else { file })?;
        if let Some(sheet) = sheet {
            write!(f, ", sheet {sheet}")?;
        }
        if let Some(line) = line {
            write!(f, ", {} {line}", if sheet.is_some() { "row" } else { "line" })?;
        }
        if let Some(column) = column {
            write!(f, ", column {column}")?;
        }
        write!(f, ": {message}")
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
