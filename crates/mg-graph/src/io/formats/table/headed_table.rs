//! A table with its header taken off, and a sample of its rows for the later steps to judge by.

use super::cell_kinds::{are_distinct, is_text};
use super::cursor::Table;
use super::header_search::HeaderSearch;
use super::row::{Cell, Kind, Row};
use super::vocabulary;
use crate::io::ReadError;
use crate::io::plumbing::grid::is_position;
use crate::io::plumbing::text::{counted, quoted};
use crate::io::plumbing::weight::is_digits;

const SAMPLE_ROWS: usize = 1_000;

pub(super) struct HeadedTable<'a> {
    /// The rows above the header.
    pub titles: Vec<Row<'a>>,
    pub header: Option<Row<'a>>,
    /// The rows below the header.
    pub body: Table<'a>,
    /// The first of them.
    pub sample: Vec<Row<'a>>,
    /// Whether the sample is the whole body.
    pub is_whole: bool,
    /// The columns with anything in them.
    pub live: Vec<usize>,
}

impl<'a> HeadedTable<'a> {
    pub(super) fn find(
        mut body: Table<'a>,
        has_header: Option<bool>,
        notes: &mut Vec<String>,
    ) -> Result<Self, ReadError> {
        let mut sample = body.sample(SAMPLE_ROWS);
        let mut after = body.clone();
        for _ in 0..sample.len() {
            after.advance(&mut Row::default())?;
        }
        let is_whole = !after.advance(&mut Row::default())?;
        if !sample.iter().any(|row| row.cells.len() > 1) && is_whole {
            let cause = "no row has two columns; give an edge list such as u,v,weight, or set --delimiter";
            return Err(ReadError::invalid(cause));
        }
        let (titles, is_headed) = match has_header {
            Some(false) => (0, false),
            _ => HeaderSearch::new(&sample, &body).divide(has_header.is_some(), notes)?,
        };
        if titles > 0 {
            let (count, first) =
                (counted(titles, "title line"), quoted(sample[0].filled().next().unwrap_or_default()));
            notes.push(format!(
                "skipped {count} above the table, starting with {first} on line {}",
                sample[0].line
            ));
        }
        let titles: Vec<_> = sample.drain(..titles).collect();
        let mut header = is_headed.then(|| sample.remove(0));
        for _ in 0..titles.len() + usize::from(is_headed) {
            body.advance(&mut Row::default())?;
        }
        if let Some(header) = header.as_mut().filter(|header| lacks_corner(header, &sample, body.delimiter()))
        {
            header.cells.insert(0, Cell::EMPTY);
        }
        let filled = header.iter().chain(&sample).flat_map(|row| row.filled_columns());
        let live = filled.collect::<std::collections::BTreeSet<_>>().into_iter().collect();
        Ok(Self { titles, header, body, sample, is_whole, live })
    }

    pub(super) fn heading(&self, column: usize) -> &str {
        self.header.as_ref().map_or("", |header| header.get(column))
    }

    /// The sample's cells in a column that are not empty.
    pub(super) fn values(&self, column: usize) -> impl Iterator<Item = &str> + Clone {
        self.sample.iter().map(move |row| row.get(column)).filter(|text| !text.is_empty())
    }

    /// Whether a column has anything that is not meant as a number.
    pub(super) fn has_text(&self, column: usize) -> bool {
        self.values(column).any(is_text)
    }

    /// The live columns, without a first one that only numbers the rows.
    pub(super) fn data_columns(&self) -> &[usize] {
        let [first, second, third, ..] = self.live[..] else { return &self.live };
        let is_numbers = || self.values(first).all(is_digits) && are_distinct(self.values(first));
        let has_names_after = self.has_text(second) && self.has_text(third) && self.live.len() > 3;
        let is_index = match &self.header {
            Some(header) if header.get(first).is_empty() => is_numbers(),
            Some(header) if vocabulary::names_index(header.get(first)) && self.live.len() > 3 => is_numbers(),
            _ => has_names_after && is_position(self.values(first)),
        };
        &self.live[usize::from(is_index)..]
    }
}

/// R and pandas write no heading at all above the row names, so their header is one cell short. But so is the
/// header of a file whose decimal commas are not quoted.
fn lacks_corner(header: &Row, sample: &[Row], delimiter: Option<u8>) -> bool {
    let firsts = || sample.iter().map(|row| row.get(0));
    let is_short = sample.iter().all(|row| row.written == header.written + 1)
        && sample.iter().any(|row| row.cells.len() > header.cells.len());
    if !is_short || !are_distinct(firsts()) {
        return false;
    }
    let is_list = vocabulary::is_sure_header(header) || vocabulary::named_ends(header).is_some();
    let is_quoted = sample.iter().all(|row| row.cells[0].kind == Kind::Quoted && is_digits(row.get(0)));
    let has_names_after = sample.iter().all(|row| is_text(row.get(1)) && is_text(row.get(2)));
    let repeats_headings = firsts().zip(header.texts()).all(|(label, heading)| label == heading);
    let counts_rows = is_position(firsts()) && header.written > 2 && delimiter != Some(b',');
    let is_market = !is_list && sample.iter().all(|row| is_text(row.get(0)) && !is_text(row.get(1)));
    is_quoted || repeats_headings || counts_rows || is_market || has_names_after && firsts().all(is_digits)
}
