//! Walking through the rows of a text or a worksheet.

use super::row::Row;
use super::sheet::SheetRows;
use super::splitter::Splitter;
use crate::io::ReadError;
use crate::io::plumbing::text::counted;

/// A cursor over rows. A clone reads on from the same place.
#[derive(Clone)]
pub(super) enum Table<'a> {
    Text(Splitter<'a>),
    Sheet(SheetRows<'a>),
}

impl<'a> Table<'a> {
    /// Puts the next row into `row`, or gives false at the end.
    #[inline]
    pub(super) fn advance(&mut self, row: &mut Row<'a>) -> Result<bool, ReadError> {
        match self {
            Self::Text(splitter) => splitter.advance(row),
            Self::Sheet(rows) => Ok(rows.advance(row)),
        }
    }

    /// The rows from here on. They end early at a fault, which whoever reads the rows in earnest reports.
    pub(super) fn preview(&self) -> impl Iterator<Item = Row<'a>> + use<'a> {
        let mut table = self.clone();
        std::iter::from_fn(move || {
            let mut row = Row::default();
            table.advance(&mut row).ok()?.then_some(row)
        })
    }

    /// Up to `most` rows from here on, and fewer if they are very wide.
    pub(super) fn sample(&self, most: usize) -> Vec<Row<'a>> {
        let mut cells = 0;
        let has_room = |(index, row): &(usize, Row)| {
            cells += row.written;
            *index < 4 || cells < 100 * most
        };
        self.preview().take(most).enumerate().take_while(has_room).map(|(_, row)| row).collect()
    }

    /// Notes the comments passed so far that may have been rows.
    pub(super) fn note_comments(&self, notes: &mut Vec<String>) {
        if let Self::Text(Splitter { doubtful_comments: Some((count, line)), .. }) = self {
            let count = counted(*count, "line");
            notes.push(format!(
                "skipped {count} as comments, first line {line}; quote a name that starts with # or %"
            ));
        }
    }

    pub(super) fn delimiter(&self) -> Option<u8> {
        match self {
            Self::Text(splitter) => Some(splitter.delimiter),
            Self::Sheet(_) => None,
        }
    }
}

/// The most common of some widths and how often it occurs. A tie goes to the one that occurs last.
pub(super) fn usual_width(widths: impl Iterator<Item = usize>) -> (usize, usize) {
    let mut counts = hashbrown::HashMap::<usize, usize>::new();
    widths.fold((0, 0), |best, width| {
        let count = counts.entry(width).or_default();
        *count += 1;
        if *count >= best.1 { (width, *count) } else { best }
    })
}
