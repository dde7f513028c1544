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

use super::sheet::Worksheet;
use crate::io::plumbing::bytes::{self, Allowance, archive};
use crate::io::plumbing::text::listed;
use crate::io::plumbing::words::same_name;
use crate::io::{ReadError, Setting};
use crate::limits;

/// The sheet with this name or number, or else the visible ones.
pub(super) fn open(bytes: &[u8], chosen: Option<&str>) -> Result<Vec<Worksheet>, ReadError> {
    let mut workbook = Workbook::new(bytes)?;
    let tabs = workbook.book.tabs();
    let wanted: Vec<_> = match chosen {
        Some(sheet) => {
            let numbered = || sheet.parse::<usize>().ok()?.checked_sub(1).filter(|&index| index < tabs.len());
            let index = tabs.iter().position(|tab| same_name(&tab.name, sheet)).or_else(numbered);
            let names = listed(tabs.iter().map(|tab| tab.name.as_str()));
            vec![index.ok_or_else(|| {
                ReadError::of_given(Setting::Sheet(sheet.to_owned()), format!("is not among {names}"))
            })?]
        }
        None => (0..tabs.len()).filter(|&index| tabs[index].is_shown).take(workbook.most_searched).collect(),
    };
    if wanted.is_empty() {
        return Err(ReadError::invalid(
            "no sheet with cells is visible; add an edge list such as u,v,weight",
        ));
    }
    wanted.into_iter().map(|index| workbook.read_sheet(index)).collect()
}

struct Workbook<'a> {
    container: &'static str,
    book: Box<dyn Book + 'a>,
    /// A damaged workbook may list one part as any number of sheets, so only so many are looked at.
    most_searched: usize,
    /// For the cells that repeats and merges stand for, in all sheets together.
    copies: Allowance,
}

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

    fn read_sheet(&mut self, index: usize) -> Result<Worksheet, ReadError> {
        let name = self.book.tabs()[index].name.clone();
        let mut draft = Draft::new(&mut self.copies);
        let read = self.book.read(index, &mut draft);
        let struck = std::mem::take(&mut draft.struck);
        let (cells, hidden) = read.and_then(|()| draft.finish()).map_err(|error| error.in_sheet(&name))?;
        Ok(Worksheet { container: self.container, name, cells, hidden, struck, is_list: false })
    }
}
