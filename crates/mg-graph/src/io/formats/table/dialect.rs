//! Finding how a text splits into cells: its delimiter, its comments, and a header inside a comment.

use std::cmp::Reverse;

use super::cell_kinds::{has_digits, is_number};
use super::cursor::{Table, usual_width};
use super::row::Row;
use super::splitter::{Splitter, starts_with_hashtag};
use crate::io::plumbing::headings::{named_ends, weight_rank};
use crate::io::plumbing::weight::{is_digits, is_placeholder, looks_numeric};
use crate::io::{CellRange, ReadError, ReadOptions};

/// A tie goes to the earlier, since names and numbers hold commas more often than tabs.
const DELIMITERS: [u8; 4] = *b"\t;,|";
const SAMPLE_ROWS: usize = 200;
const MOST_TITLES: usize = 50;

pub(super) fn detect<'a>(text: &'a str, options: &ReadOptions) -> Result<Splitter<'a>, ReadError> {
    let (declared, text, line) = match excel_separator(text) {
        Some((delimiter, rest)) => (Some(delimiter), rest, 2),
        None => (None, text, 1),
    };
    let lines = options.range.as_ref().unwrap_or(&CellRange::ALL).lines.clone();
    let (above, line) = (lines.start.saturating_sub(line), lines.start.max(line));
    let text = &text[length_of_lines(text, above)..];
    let start = &text[..text.floor_char_boundary(1 << 20)];
    let start = &start[..length_of_lines(start, lines.len().min(100 * SAMPLE_ROWS))];
    let delimiter = match options.delimiter {
        Some(c) if c.is_ascii() && !matches!(c, '"' | '\n' | '\r') => c as u8,
        Some(_) => {
            return Err(ReadError::invalid("the delimiter must be one ASCII character other than a quote"));
        }
        None => declared.unwrap_or_else(|| guess_delimiter(start)),
    };
    let commented = commented_header(text, delimiter).filter(|_| options.header != Some(false));
    let (text, skipped) = commented.unwrap_or((text, 0));
    let mut splitter = Splitter::new(text, line + skipped, delimiter);
    let is_picked = options.skip.iter().chain(&options.keep).any(|name| starts_with_hashtag(name));
    splitter.has_hashtags = is_picked || has_hashtags(text, delimiter);
    splitter.width =
        usual_width(sample(text, delimiter, false).iter().map(|row| row.written).filter(|&it| it > 1)).0;
    splitter.header = numbered_header(text).filter(|_| delimiter == b'\t');
    Ok(splitter)
}

/// Whether a row can only be a header. Players may be called `u` and `v`, so those alone are not enough.
fn is_sure_header(row: &Row) -> bool {
    let is_long =
        |ends: [usize; 2]| ends.iter().all(|&end| row.get(end).len() > 1 && !has_digits(row.get(end)));
    let has_weight = row.texts().take(100).any(|it| weight_rank(it).is_some());
    !row.filled().any(is_number) && named_ends(row.texts()).is_some_and(|ends| has_weight || is_long(ends))
}

fn length_of_lines(text: &str, count: usize) -> usize {
    text.split_inclusive('\n').take(count).map(str::len).sum()
}

pub(super) fn describe(delimiter: u8) -> String {
    match delimiter {
        b',' => "CSV".to_owned(),
        b';' => "CSV with semicolons".to_owned(),
        b'\t' => "tab-separated".to_owned(),
        b' ' => "space-separated".to_owned(),
        other => format!("separated by {}", char::from(other)),
    }
}

/// The delimiter that a first line such as `sep=;` declares, and the text after that line.
fn excel_separator(text: &str) -> Option<(u8, &str)> {
    let (first, rest) = text.split_once('\n')?;
    match first.trim_matches('"').as_bytes() {
        [b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', delimiter] if *delimiter != b'"' => {
            Some((*delimiter, rest))
        }
        _ => None,
    }
}

fn sample(text: &str, delimiter: u8, has_hashtags: bool) -> Vec<Row<'_>> {
    let mut splitter = Splitter::new(text, 1, delimiter);
    splitter.has_hashtags = has_hashtags;
    Table::of_text(splitter).sample(SAMPLE_ROWS)
}

/// How well one delimiter splits the first rows.
struct Trial<'a> {
    delimiter: u8,
    /// The rows that it splits at all.
    rows: Vec<Row<'a>>,
    /// Whether there are others.
    is_partial: bool,
    width: usize,
    /// How many of them have that width.
    regular: usize,
}

impl<'a> Trial<'a> {
    fn new(text: &'a str, delimiter: u8) -> Self {
        let mut rows = sample(text, delimiter, has_hashtags(text, delimiter));
        let is_partial = rows.iter().any(|row| row.written == 1);
        rows.retain(|row| row.written > 1);
        let (width, regular) = usual_width(rows.iter().map(|row| row.written));
        Self { delimiter, rows, is_partial, width, regular }
    }

    fn cells(&self) -> impl Iterator<Item = &str> {
        self.rows.iter().flat_map(Row::texts)
    }

    fn header_line(&self) -> Option<usize> {
        // A wrong delimiter may split a title such as "Trade from Asia to Europe", but not the rows below it.
        let fits =
            |row: &Row| row.written == self.width || row.written + 1 == self.width || self.delimiter != b' ';
        let mut top = self.rows.iter().take(MOST_TITLES);
        top.find(|row| fits(row) && is_sure_header(row)).map(|row| row.line)
    }

    fn score(&self) -> usize {
        self.regular + self.rows.iter().filter(|row| row.texts().any(looks_numeric)).count()
    }

    /// Whether this delimiter only cuts into a table that is really separated by spaces.
    fn yields_to(&self, spaces: &Self) -> bool {
        self.cells().any(|cell| cell.contains(" {'"))
            // R prints a matrix with the labels [1,] and [,1].
            || self.delimiter == b',' && spaces.cells().any(|cell| cell == "[1,]")
            || self.is_partial && self.splits_only_titles(spaces)
            || self.delimiter == b'\t' && self.is_padding(spaces)
            || self.delimiter == b',' && self.splits_only_decimals(spaces)
            || spaces.header_line().is_some() && self.header_line().is_none() && spaces.regular > self.regular
    }

    /// Whether it splits few rows, and none of the last. Players without edges may look like that too, but they
    /// seldom end in numbers.
    fn splits_only_titles(&self, spaces: &Self) -> bool {
        let last_line = self.rows.last().map_or(0, |row| row.line);
        let below = spaces.rows.iter().filter(|row| row.line > last_line);
        let is_edge =
            |row: &&Row| row.written > 2 && looks_numeric(row.get(2)) || row.texts().all(looks_numeric);
        below.filter(is_edge).count() >= self.rows.len()
            || self.rows.len() * 10 < spaces.regular && self.header_line().is_none()
    }

    /// Whether tabs stand beside spaces, as in `1 2<tab>5`, or in runs that line up the columns.
    fn is_padding(&self, spaces: &Self) -> bool {
        let is_numbers = |text: &str| text.contains(' ') && text.split(' ').all(is_digits);
        let are_runs = self.cells().any(str::is_empty) && !self.cells().any(|cell| cell.contains(' '));
        self.rows.last().is_some_and(|row| is_numbers(row.get(0))) && self.width + 1 >= spaces.width
            || are_runs && spaces.regular > self.regular
    }

    /// Whether every comma is inside a number, as in `ann bo 1,5`.
    fn splits_only_decimals(&self, spaces: &Self) -> bool {
        let is_cut = |row: &Row| {
            let ends_in_number =
                row.get(0).rsplit_once([' ', '\t']).is_some_and(|(_, end)| looks_numeric(end));
            ends_in_number && row.texts().skip(1).flat_map(str::split_whitespace).all(looks_numeric)
        };
        spaces.width > 2 && spaces.regular >= self.regular && self.rows.iter().all(is_cut)
    }
}

/// The delimiter that reveals a header, or else the one that makes the most regular table. Spaces come last, since
/// names hold them.
fn guess_delimiter(text: &str) -> u8 {
    let spaces = Trial::new(text, b' ');
    let trials = DELIMITERS.map(|delimiter| Trial::new(text, delimiter));
    let usable = trials.iter().filter(|trial| !trial.rows.is_empty());
    match usable.min_by_key(|trial| (trial.header_line().unwrap_or(usize::MAX), Reverse(trial.score()))) {
        Some(best) if best.header_line().is_some() && best.delimiter != b'\t' => best.delimiter,
        Some(best) if !best.yields_to(&spaces) => best.delimiter,
        _ if spaces.rows.is_empty() => b',',
        _ => b' ',
    }
}

/// Names start with `#` if one stands where no comment can, or if all the rows would otherwise be comments.
fn has_hashtags(text: &str, delimiter: u8) -> bool {
    let rows = sample(text, delimiter, true);
    let in_second_place = |row: &Row| starts_with_hashtag(row.get(1)) && !is_placeholder(row.get(1));
    let in_first_place = |row: &Row| starts_with_hashtag(row.get(0)) && row.cells.len() > 1;
    rows.iter().any(in_second_place)
        || rows.len() > 1
            && rows[1..].iter().all(in_first_place)
            && (rows.len() < SAMPLE_ROWS || sample(text, delimiter, false).len() < 2)
}

/// SNAP and NumPy put the header in the last comment above the data. This gives the text from that header on,
/// and the number of lines before it.
fn commented_header(text: &str, delimiter: u8) -> Option<(&str, usize)> {
    let (mut offset, mut last) = (0, None);
    for (index, line) in text.split_inclusive('\n').enumerate() {
        let content = line.trim_start_matches(['#', '%']);
        if content.len() == line.len() && !line.trim().is_empty() {
            break;
        } else if !content.trim().is_empty() {
            last = Some((&text[offset + line.len() - content.len()..], index));
        }
        offset += line.len();
    }
    let rows = Table::of_text(Splitter::new(last?.0, 1, delimiter)).sample(2);
    let [header, first] = &rows[..] else { return None };
    let fits = header.cells.len() == first.cells.len() && !is_sure_header(first);
    last.filter(|_| fits && is_sure_header(header))
}

/// Between tabs, a lone `#` may head a column of row numbers. This gives such a line.
fn numbered_header(text: &str) -> Option<&str> {
    let lines: Vec<_> = text.lines().take(MOST_TITLES).collect();
    let tabs = |line: &str| line.trim_end().matches('\t').count();
    let is_header = |pair: &&[&str]| {
        pair[0].trim_start().starts_with("#\t")
            && tabs(pair[0]) > 1
            && !pair[1].starts_with('#')
            && tabs(pair[1]) > 1
    };
    lines.windows(2).find(is_header).map(|pair| pair[0].trim())
}
