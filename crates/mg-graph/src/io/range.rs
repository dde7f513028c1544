//! A rectangle of a table, as a spreadsheet names it.

use std::fmt;
use std::ops::Range;
use std::str::FromStr;

use super::plumbing::text::quoted;

/// A rectangle of cells. It parses from `B2:F9`, from whole columns or rows as `B:F` or `2:9`, and from `B2:F` or `2:`,
/// which have no last row. In a text, a row's number is that of its line.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CellRange {
    /// Counting from 1, as messages do.
    pub(super) lines: Range<usize>,
    /// Counting from 0.
    pub(super) columns: Range<usize>,
}

/// The end of a range that has none.
pub(super) const OPEN: usize = usize::MAX;

impl CellRange {
    pub(super) const ALL: Self = Self { lines: 1..OPEN, columns: 0..OPEN };

    pub(super) fn of_lines(first: usize, last: usize) -> Self {
        Self { lines: first..last + 1, ..Self::ALL }
    }

    pub(super) fn of_columns(first: usize, last: usize) -> Self {
        Self { columns: first..last + 1, ..Self::ALL }
    }
}

/// A text that names no [`CellRange`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0} is not a range of cells; give the top left and the bottom right corner, as in B2:F9")]
pub struct InvalidRange(String);

impl FromStr for CellRange {
    type Err = InvalidRange;

    fn from_str(text: &str) -> Result<Self, InvalidRange> {
        let parse = || {
            let (from, to) = text.split_once(':')?;
            let (from, to) = (from.trim(), to.trim());
            let ([left, top], [right, bottom]) =
                (corner(from)?, if to.is_empty() { [None; 2] } else { corner(to)? });
            let lines = top.unwrap_or(1)..bottom.map_or(OPEN, |line| line + 1);
            let columns = left.unwrap_or(1) - 1..right.unwrap_or(OPEN);
            (!lines.is_empty() && !columns.is_empty()).then_some(Self { lines, columns })
        };
        parse().ok_or_else(|| InvalidRange(quoted(text)))
    }
}

/// The column and the row, both from 1. Either may be left out.
pub(super) fn corner(text: &str) -> Option<[Option<usize>; 2]> {
    let text = text.replace('$', "").to_ascii_uppercase();
    let (letters, digits) = text.split_at(text.bytes().take_while(u8::is_ascii_uppercase).count());
    if text.is_empty() || letters.len() > 5 {
        return None;
    }
    let column = letters.bytes().fold(0, |column, letter| 26 * column + usize::from(letter - b'A' + 1));
    let row = match digits {
        "" => None,
        _ => Some(digits.parse().ok().filter(|row| (1..OPEN - 1).contains(row))?),
    };
    Some([(column > 0).then_some(column), row])
}

impl fmt::Display for CellRange {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { lines, columns } = self;
        let (has_columns, has_lines) = (*columns != Self::ALL.columns, *lines != Self::ALL.lines);
        let or_nothing = |is_shown: bool, text: String| if is_shown { text } else { String::new() };
        let left = or_nothing(has_columns, letters(columns.start));
        let right = or_nothing(columns.end != OPEN, letters(columns.end - 1));
        let top = or_nothing(has_lines || !has_columns, lines.start.to_string());
        let bottom = or_nothing(lines.end != OPEN, (lines.end - 1).to_string());
        write!(f, "{left}{top}:{right}{bottom}")
    }
}

/// What a spreadsheet calls a column, counting from 0.
pub(super) fn letters(column: usize) -> String {
    let before = if column < 26 { String::new() } else { letters(column / 26 - 1) };
    format!("{before}{}", char::from(b'A' + (column % 26) as u8))
}
