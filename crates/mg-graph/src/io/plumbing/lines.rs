//! Lines of words, for the formats that put one item on each line.

use super::text::{quoted, trim};
use super::weight::Weight;
use crate::io::ReadError;

/// A line that is not blank, with a cursor that moves through its words.
#[derive(Clone, Copy)]
pub(in crate::io) struct Line<'a> {
    pub number: usize,
    whole: &'a str,
    /// What has not been taken yet, trimmed.
    pub rest: &'a str,
}

pub(in crate::io) fn lines(text: &str) -> impl Iterator<Item = Line<'_>> + Clone {
    let all = text.lines().zip(1..).map(|(whole, number)| Line { number, whole, rest: trim(whole) });
    all.filter(|line| !line.rest.is_empty())
}

/// The lines that are no comments either.
pub(in crate::io) fn data_lines(text: &str) -> impl Iterator<Item = Line<'_>> + Clone {
    lines(text).filter(|line| !line.rest.starts_with(['#', '%']))
}

/// The texts of those.
pub(in crate::io) fn content_lines(text: &str) -> impl Iterator<Item = &str> + Clone {
    data_lines(text).map(|line| line.rest)
}

fn parts_cells(c: char) -> bool {
    c.is_whitespace() || c == ',' || c == ';'
}

impl<'a> Line<'a> {
    /// Takes the next word, which is empty at the end of the line.
    pub(in crate::io) fn word(&mut self) -> &'a str {
        self.until(char::is_whitespace)
    }

    /// Like [`word`](Self::word), where a comma or a semicolon may also part words.
    pub(in crate::io) fn cell(&mut self) -> &'a str {
        self.until(parts_cells)
    }

    /// All such words that are left.
    pub(in crate::io) fn cells(self) -> impl Iterator<Item = &'a str> + Clone {
        self.rest.split(parts_cells).filter(|cell| !cell.is_empty())
    }

    /// Takes the text up to a separator, and the separator.
    pub(in crate::io) fn until(&mut self, is_separator: impl Fn(char) -> bool) -> &'a str {
        let (word, rest) = self.rest.split_once(is_separator).unwrap_or(self.rest.split_at(self.rest.len()));
        self.rest = rest.trim_start();
        word.trim_end()
    }

    /// Places an error at a word of this line.
    pub(in crate::io) fn blame(&self, word: &str, error: ReadError) -> ReadError {
        let offset = word.as_ptr().addr().saturating_sub(self.whole.as_ptr().addr());
        error.at(self.number, self.whole[..self.whole.floor_char_boundary(offset)].chars().count() + 1)
    }

    pub(in crate::io) fn invalid(&self, message: impl std::fmt::Display) -> ReadError {
        ReadError::invalid(message).on_line(self.number)
    }

    /// A word of this line as a whole number. One too large for a machine word counts as the largest.
    pub(in crate::io) fn count(&self, word: &str, what: &str) -> Result<usize, ReadError> {
        match word.parse::<usize>() {
            Ok(count) => Ok(count),
            Err(error) if *error.kind() == std::num::IntErrorKind::PosOverflow => Ok(usize::MAX),
            Err(_) => {
                let found = if word.is_empty() { "the end of the line".to_owned() } else { quoted(word) };
                Err(self.blame(word, ReadError::invalid(format!("expected {what}, but found {found}"))))
            }
        }
    }

    /// A word of this line as a weight, if it is not empty.
    pub(in crate::io) fn weight(&self, word: &str) -> Result<Option<Weight>, ReadError> {
        (!word.is_empty()).then(|| Weight::parse(word)).transpose().map_err(|error| self.blame(word, error))
    }
}
