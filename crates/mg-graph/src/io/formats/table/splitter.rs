//! Splitting text into cells.
//!
//! This is RFC 4180 with what CSV parsers leave out: runs of spaces as the delimiter, spaces before a quote,
//! Python dictionaries as cells, and an error where an open quote would swallow the rest of the file.

use std::borrow::Cow;

use super::cell_kinds::is_weight;
use super::row::{Cell, Kind, Row};
use crate::io::ReadError;
use crate::io::plumbing::text::trim;
use crate::limits;

#[derive(Clone)]
pub(super) struct Splitter<'a> {
    rest: &'a str,
    /// The line on which `rest` starts.
    pub line: usize,
    /// An ASCII character. A space stands for any run of spaces and tabs.
    pub delimiter: u8,
    /// Whether `#rust` is a name, and not a comment.
    pub has_hashtags: bool,
    /// Whether a row of nothing but delimiters counts.
    pub keeps_empty_rows: bool,
    /// A header that starts like a comment, wherever it is repeated.
    pub header: Option<&'a str>,
    /// Whether a comment is a row of one cell.
    pub keeps_comments: bool,
    /// How many cells a row has, if that is known.
    pub width: usize,
    /// How many cells of each row are wanted.
    pub most_cells: usize,
    /// The line and the first cell of the first comments that look like rows.
    pub doubtful_comments: Vec<(usize, &'a str)>,
}

impl<'a> Splitter<'a> {
    pub(super) fn new(text: &'a str, line: usize, delimiter: u8) -> Self {
        Self {
            rest: text,
            line,
            delimiter,
            has_hashtags: false,
            keeps_empty_rows: false,
            header: None,
            keeps_comments: false,
            width: 0,
            most_cells: limits::COLUMNS,
            doubtful_comments: Vec::new(),
        }
    }

    /// Whether the text is ASCII without an apostrophe.
    pub(super) fn is_plain(&self) -> bool {
        // Each piece is still in the cache for the second test.
        self.rest
            .as_bytes()
            .chunks(1 << 14)
            .all(|piece| piece.is_ascii() && memchr::memchr(b'\'', piece).is_none())
    }

    /// A splitter for the last few lines.
    pub(super) fn near_end(&self) -> Self {
        let text = self.rest.trim_end();
        let start = memchr::memrchr_iter(b'\n', text.as_bytes()).nth(20).unwrap_or(0);
        Self { rest: self.rest[start..].trim_start_matches('\n'), ..self.clone() }
    }

    #[inline]
    pub(super) fn advance(&mut self, row: &mut Row<'a>) -> Result<bool, ReadError> {
        while !self.rest.is_empty() {
            row.line = self.line;
            row.cells.clear();
            self.skip_padding();
            if self.at_comment() && !self.header.is_some_and(|header| self.rest.starts_with(header)) {
                let comment = self.take_comment();
                if self.keeps_comments {
                    row.cells.push(Cell { text: comment.into(), kind: Kind::Comment });
                    return Ok(true);
                }
                continue;
            }
            let mut has_more = self.take_plain_cells(row);
            // Without a quote, the row ends with its line.
            if has_more
                && row.cells.len() == self.most_cells
                && self.most_cells < limits::COLUMNS
                && let Some(end) = memchr::memchr2(b'\n', b'"', self.rest.as_bytes())
                    .filter(|&it| self.rest.as_bytes()[it] == b'\n')
            {
                (self.rest, self.line, has_more) = (&self.rest[end + 1..], self.line + 1, false);
            }
            while has_more {
                has_more = self.take_cell(row)?;
                if row.cells.len() > limits::COLUMNS {
                    let cause =
                        format!("this row has more than {} cells; check its line ends", limits::COLUMNS);
                    return Err(ReadError::limit(cause).on_line(row.line));
                }
            }
            row.written = row.cells.len();
            row.drop_empty_end();
            if !row.cells.is_empty() || self.keeps_empty_rows && row.written > 1 {
                return Ok(true);
            }
        }
        Ok(false)
    }

    #[inline]
    fn skip_padding(&mut self) {
        while let [byte @ (b' ' | b'\t'), ..] = self.rest.as_bytes()
            && (*byte != self.delimiter || *byte == b' ')
        {
            self.rest = &self.rest[1..];
        }
    }

    #[inline]
    fn at_comment(&self) -> bool {
        match self.rest.as_bytes() {
            [b'#' | b'%', b' ' | b'\t' | b'#' | b'%' | b'\n', ..] | [b'/', b'/', ..] => true,
            // A spreadsheet's missing value, and the heading of a column of row numbers.
            [b'#', b'N', b'/', b'A', ..] | [b'#', b',' | b';' | b'|', ..] => false,
            [b'#' | b'%', ..] => !self.has_hashtags,
            _ => false,
        }
    }

    fn take_comment(&mut self) -> &'a str {
        let (comment, rest) = self.rest.split_once('\n').unwrap_or((self.rest, ""));
        if starts_with_hashtag(comment) && self.doubtful_comments.len() < 30 {
            let mut splitter = Self { has_hashtags: true, ..Self::new(comment, self.line, self.delimiter) };
            let mut row = Row::default();
            // Between spaces, any short sentence has as many words.
            let is_like_row = splitter.advance(&mut row).is_ok()
                && row.written == self.width
                && (self.delimiter != b' '
                    || !row.get(0).ends_with(':') && row.texts().skip(2).any(is_weight));
            self.doubtful_comments.extend(is_like_row.then(|| (self.line, &comment[..row.get(0).len()])));
        }
        (self.rest, self.line) = (rest, self.line + 1);
        comment
    }

    /// The fast way through cells that need no unquoting or trimming. It says whether the row has others.
    #[inline]
    fn take_plain_cells(&mut self, row: &mut Row<'a>) -> bool {
        let (text, mut start) = (self.rest, 0);
        let is_plain = |byte: u8| matches!(byte, b'$'..=b'z');
        let mut has_more = true;
        while let Some(end) = next_break(text.as_bytes(), start, self.delimiter) {
            let bytes = text.as_bytes();
            let is_last = bytes[end] == b'\n';
            let is_trimmed = end > start && is_plain(bytes[start]) && is_plain(bytes[end - 1]);
            let is_single = is_last
                || bytes[end] == self.delimiter && bytes.get(end + 1).is_some_and(|&next| is_plain(next));
            if !is_trimmed || !is_single || row.cells.len() == self.most_cells {
                break;
            }
            // Unlike `push`, this makes room first, so that the cell is built in place and not on the stack.
            let cell = &text[start..end];
            row.cells.extend(std::iter::once_with(|| Cell { text: Cow::Borrowed(cell), kind: Kind::Bare }));
            start = end + 1;
            if is_last {
                (self.line, has_more) = (self.line + 1, false);
                break;
            }
        }
        self.rest = &text[start..];
        has_more
    }

    /// Adds a cell to the row, and says whether another follows.
    #[inline]
    fn take_cell(&mut self, row: &mut Row<'a>) -> Result<bool, ReadError> {
        let cell = match self.rest.as_bytes() {
            [b'"', ..] => self.take_quoted().map_err(|error| error.at(row.line, row.cells.len() + 1))?,
            // networkx puts an edge's attributes last on the line, and does not quote them.
            [b'{', b'\'' | b'"', ..] => self.take(self.line_length()),
            _ => self.take(self.bare_length()),
        };
        row.cells.push(cell);
        if self.delimiter == b' ' {
            self.skip_padding();
            match self.rest.as_bytes() {
                [] | [b'\n', ..] => {}
                [b'#', ..] if self.at_comment() => self.rest = &self.rest[self.line_length()..],
                _ => return Ok(true),
            }
        }
        let Some(&end) = self.rest.as_bytes().first() else { return Ok(false) };
        self.rest = &self.rest[1..];
        if end == b'\n' {
            self.line += 1;
            return Ok(false);
        }
        self.skip_padding();
        Ok(true)
    }

    #[inline]
    fn take(&mut self, length: usize) -> Cell<'a> {
        let (text, rest) = self.rest.split_at(length);
        self.rest = rest;
        Cell { text: Cow::Borrowed(trim(text)), kind: Kind::Bare }
    }

    #[inline]
    fn bare_length(&self) -> usize {
        let also = if self.delimiter == b' ' { b'\t' } else { b'\n' };
        let ends = |byte: u8| byte == self.delimiter || byte == b'\n' || byte == also;
        self.rest.bytes().position(ends).unwrap_or(self.rest.len())
    }

    fn line_length(&self) -> usize {
        self.rest.find('\n').unwrap_or(self.rest.len())
    }

    fn take_quoted(&mut self) -> Result<Cell<'a>, ReadError> {
        let inside = &self.rest[1..];
        let (mut length, mut has_escapes) = (0, false);
        loop {
            length += memchr::memchr(b'"', &inside.as_bytes()[length..])
                .ok_or_else(|| ReadError::invalid("this quote is never closed; close or remove it"))?;
            let after = &inside.as_bytes()[length + 1..];
            // R writes a quote inside a text as \".
            let (is_doubled, has_backslash) =
                (after.first() == Some(&b'"'), inside[..length].ends_with('\\'));
            if is_doubled && !(has_backslash && self.delimiter == b' ' && self.ends_cell(&after[1..])) {
                length += 2;
            } else if has_backslash && !self.ends_cell(after) {
                length += 1;
            } else {
                break;
            }
            has_escapes = true;
        }
        let (text, rest) = (&inside[..length], &inside[length + 1..]);
        let line_ends = text.bytes().filter(|&byte| byte == b'\n').count();
        if !self.ends_cell(rest.as_bytes()) {
            if line_ends > 0 {
                return Err(ReadError::invalid("this quote is not closed on its line; close or remove it"));
            }
            // The quotes are part of a name such as "Doc" Brown.
            return Ok(self.take(self.bare_length()));
        }
        (self.rest, self.line) = (rest, self.line + line_ends);
        if self.delimiter != b' ' {
            self.skip_padding();
        }
        let text = match trim(text) {
            text if !has_escapes => Cow::Borrowed(text),
            text if text.replace("\"\"", "").contains('"') => Cow::Owned(text.replace("\\\"", "\"")),
            text => Cow::Owned(text.replace("\"\"", "\"")),
        };
        Ok(Cell { text, kind: Kind::Quoted })
    }

    /// Whether only padding comes before the next delimiter or line end.
    fn ends_cell(&self, after: &[u8]) -> bool {
        let is_end =
            |byte: u8| byte == self.delimiter || byte == b'\n' || byte == b'\t' && self.delimiter == b' ';
        after
            .iter()
            .find(|&&byte| is_end(byte) || !matches!(byte, b' ' | b'\t'))
            .is_none_or(|&byte| is_end(byte))
    }
}

/// The place of the next delimiter, line end or other control character. It looks at eight bytes at a time, and
/// gives up near the end of the text.
#[inline]
fn next_break(bytes: &[u8], mut at: usize, delimiter: u8) -> Option<usize> {
    const ONES: u64 = u64::from_le_bytes([1; 8]);
    // The lowest bit that this sets is in the first byte that is less than `bound`.
    let below = |word: u64, bound: u8| word.wrapping_sub(ONES * u64::from(bound)) & !word & ONES << 7;
    loop {
        let word = u64::from_le_bytes(*bytes.get(at..)?.first_chunk()?);
        let found = below(word, b' ') | below(word ^ (ONES * u64::from(delimiter)), 1);
        if found != 0 {
            return Some(at + found.trailing_zeros() as usize / 8);
        }
        at += 8;
    }
}

/// Whether a text starts like `#rust`, which may be a name as well as a comment.
pub(super) fn starts_with_hashtag(text: &str) -> bool {
    text.strip_prefix(['#', '%']).is_some_and(|rest| rest.starts_with(char::is_alphanumeric))
}
