//! Workbooks: xlsx, xls and ods. A number is read as the shortest decimal that gives the float in the file.
//!
//! Each kind lists its sheets and fills a [`Draft`] with one of them. What merged and hidden cells mean, and how a
//! value is spelt, is the same for all.

mod book;
mod draft;
mod hidden;
mod landmarks;
mod moment;
mod ods;
mod value;
mod xls;
mod xlsx;
mod xml;

use book::Book;
use draft::Draft;

use super::sheet::{SUREST, Sheet};
use crate::io::ReadError;
use crate::io::plumbing::bytes::{self, Allowance, archive};
use crate::io::plumbing::text::{listed, quoted};
use crate::io::plumbing::weight_column::same_name;
use crate::limits;

/// One sheet of a workbook.
pub(super) struct Worksheet {
    /// The kind of workbook, such as `xlsx`.
    pub container: &'static str,
    pub name: String,
    pub cells: Sheet,
}

/// How much a sheet looks like the table that is wanted: 0 for not at all, and [`SUREST`] to end the search.
pub(super) type Rank<'r> = &'r dyn Fn(&Sheet) -> u8;

/// The sheet with this name or number, or else the first visible one of the highest rank.
pub(super) fn open(
    bytes: &[u8],
    chosen: Option<&str>,
    rank: Rank,
    notes: &mut Vec<String>,
) -> Result<Worksheet, ReadError> {
    let mut workbook = Workbook::new(bytes)?;
    let (sheet, remarks) = match chosen {
        Some(sheet) => workbook.named_sheet(sheet)?,
        None => workbook.likeliest_sheet(rank, notes)?,
    };
    notes.extend(remarks);
    Ok(sheet)
}

struct Workbook<'a> {
    container: &'static str,
    book: Box<dyn Book + 'a>,
    /// A damaged workbook may list one part as any number of sheets, so only so many are looked at.
    most_searched: usize,
    /// For the cells that repeats and merges stand for, in all sheets together.
    copies: Allowance,
}

/// A sheet, and the notes on it.
type Noted = (Worksheet, Vec<String>);

impl<'a> Workbook<'a> {
    fn new(bytes: &'a [u8]) -> Result<Self, ReadError> {
        const LEAST_SEARCHED: u64 = 16;
        let with = |container, book: Box<dyn Book + 'a>, most_searched| {
            Ok(Self { container, book, most_searched, copies: Allowance::of(bytes) })
        };
        if bytes::is_compound(bytes) {
            return with("xls", Box::new(xls::Xls::open(bytes)?), usize::MAX);
        }
        let mut archive = archive::open(bytes)?;
        let mut landmarks = landmarks::Landmarks::default();
        let see = |index, piece: &[u8]| landmarks.see(index, piece);
        let largest_part = archive::largest_part(&mut archive, &mut Allowance::of(bytes), see)?;
        let parts = xml::Parts::new(archive);
        if !parts.has(xlsx::ROOT) {
            return with("ods", Box::new(ods::Ods::open(parts)?), usize::MAX);
        }
        let most_searched = (limits::EXPANDED_BYTES / largest_part.max(1)).max(LEAST_SEARCHED);
        with("xlsx", Box::new(xlsx::Xlsx::open(bytes, parts, landmarks)?), most_searched as usize)
    }

    fn named_sheet(&mut self, sheet: &str) -> Result<Noted, ReadError> {
        let tabs = self.book.tabs();
        let numbered = || sheet.parse::<usize>().ok()?.checked_sub(1).filter(|&index| index < tabs.len());
        let index = tabs.iter().position(|tab| same_name(&tab.name, sheet)).or_else(numbered);
        let index = index.ok_or_else(|| {
            let names = listed(tabs.iter().map(|tab| tab.name.as_str()));
            ReadError::invalid(format!("--sheet {} is not among {names}", quoted(sheet)))
        })?;
        self.read_sheet(index)
    }

    /// The first visible sheet that looks most like a game, so that a cover page or a list of players is passed over.
    fn likeliest_sheet(&mut self, rank: Rank, notes: &mut Vec<String>) -> Result<Noted, ReadError> {
        let tabs = self.book.tabs();
        let shown: Vec<_> = (0..tabs.len()).filter(|&index| tabs[index].is_shown).collect();
        let (mut best, mut best_rank) = (None, 0);
        for &index in shown.iter().take(self.most_searched) {
            let noted = self.read_sheet(index)?;
            let rank = rank(&noted.0.cells);
            if rank > best_rank {
                (best, best_rank) = (Some(noted), rank);
            }
            if rank == SUREST {
                break;
            }
        }
        let best = best.ok_or_else(|| {
            ReadError::invalid(
                "no visible sheet has a table; add an edge list such as u,v,weight, or set --sheet",
            )
        })?;
        if shown.len() > 1 {
            let names = shown.iter().map(|&index| self.book.tabs()[index].name.as_str());
            let (name, others) = (quoted(&best.0.name), listed(names.filter(|name| *name != best.0.name)));
            notes.push(format!("read the sheet {name} and not {others}; choose with --sheet"));
        }
        Ok(best)
    }

    fn read_sheet(&mut self, index: usize) -> Result<Noted, ReadError> {
        let name = self.book.tabs()[index].name.clone();
        let mut draft = Draft::new(&mut self.copies);
        let read = self.book.read(index, &mut draft).and_then(|()| draft.finish());
        let (cells, notes) = read.map_err(|error| error.in_sheet(&name))?;
        Ok((Worksheet { container: self.container, name, cells }, notes))
    }
}
