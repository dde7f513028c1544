//! Excel's binary workbooks, from Excel 5 on. Calamine gives the values, once a survey has made the records safe for it.

mod records;
mod survey;

use std::io::{Cursor, Read, Write};

use calamine::{Data, Reader, XlsError, XlsOptions};
use cfb::CompoundFile;
use survey::Layout;

use super::book::{Book, Tab, damaged, locked};
use super::draft::Draft;
use super::value::Value;
use crate::io::ReadError;
use crate::io::plumbing::bytes::{Allowance, WORD, refusal};

pub(super) struct Xls {
    values: calamine::Xls<Cursor<Vec<u8>>>,
    tabs: Vec<Tab>,
    layouts: Vec<Layout>,
}

impl Xls {
    pub(super) fn open(bytes: &[u8]) -> Result<Self, ReadError> {
        let (mut stream, mut allowance) = (workbook_stream(bytes)?, Allowance::of(bytes));
        let layouts = survey::survey(&mut stream, &mut allowance)?;
        // Calamine keeps the whole rectangle around each sheet's cells, and hands out a copy.
        let mut options = XlsOptions::default();
        options.max_cells = allowance.left() as usize / size_of::<Data>();
        let values = match calamine::Xls::new_with_options(compound(&stream).map_err(damaged)?, options) {
            Err(XlsError::CellLimitExceeded { .. }) => {
                return Err(Allowance::exceeded().with_hint("its cells lie far apart; or save it as xlsx"));
            }
            values => values.map_err(damaged)?,
        };
        let tabs: Vec<_> = values.sheets_metadata().iter().map(Tab::from).collect();
        let names: hashbrown::HashSet<_> = tabs.iter().map(|tab| &tab.name).collect();
        if names.len() != layouts.len() {
            return Err(damaged("two sheets have one name"));
        }
        drop(names);
        Ok(Self { values, tabs, layouts })
    }
}

impl Book for Xls {
    fn tabs(&self) -> &[Tab] {
        &self.tabs
    }

    fn read(&mut self, index: usize, draft: &mut Draft) -> Result<(), ReadError> {
        let range = self.values.worksheet_range(&self.tabs[index].name).map_err(damaged)?;
        let (top, left) = range.start().unwrap_or_default();
        let layout = &self.layouts[index];
        let formula = draft.keep_value(&Value::Uncalculated("(formula)".to_owned()));
        for (row, column, value) in range.used_cells() {
            let place @ [row, column] = [top as usize + row, left as usize + column];
            let content = if layout.uncalculated.contains(&place) {
                formula.clone()
            } else {
                draft.keep_value(&Value::Stored(value.clone()))
            };
            draft.put(row, column, content)?;
        }
        draft.hidden = layout.hidden.clone();
        layout.merged.iter().try_for_each(|area| draft.merge(area.clone()))
    }
}

fn workbook_stream(bytes: &[u8]) -> Result<Vec<u8>, ReadError> {
    let mut file = CompoundFile::open(Cursor::new(bytes)).map_err(damaged)?;
    let Some(name) = ["Workbook", "Book"].into_iter().find(|name| file.is_stream(name)) else {
        return Err(if file.is_stream("EncryptedPackage") {
            locked()
        } else if file.is_stream("WordDocument") {
            refusal(WORD)
        } else {
            refusal("an Office file but no workbook; save the table as xlsx or CSV")
        });
    };
    let mut stream = Vec::new();
    let content = file.open_stream(name).map_err(damaged)?;
    content.take(bytes.len() as u64).read_to_end(&mut stream).map_err(damaged)?;
    Ok(stream)
}

/// A file that holds nothing but a workbook's stream.
fn compound(stream: &[u8]) -> std::io::Result<Cursor<Vec<u8>>> {
    let mut file = CompoundFile::create(Cursor::new(Vec::new()))?;
    let mut content = file.create_stream("Workbook")?;
    content.write_all(stream)?;
    content.flush()?;
    drop(content);
    Ok(file.into_inner())
}
