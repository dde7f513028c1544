//! OpenDocument spreadsheets.
//!
//! Calamine is of no use here: it spells out every repeat and gap of every sheet, so that a small file can fill the
//! memory, and it tells nothing of merged or hidden cells.

mod cell;
mod events;

use std::io::Read;
use std::ops::Range;

use events::Events;
use hashbrown::HashSet;
use quick_xml::events::BytesStart;

use super::book::{Book, Tab, damaged, locked};
use super::draft::{Area, Draft};
use super::xml::{Parts, attributes, count};
use crate::io::ReadError;
use crate::io::plumbing::bytes::refusal;

const MANIFEST: &str = "META-INF/manifest.xml";

pub(super) struct Ods {
    content: String,
    tabs: Vec<Tab>,
    /// Where the table of each tab lies in `content`, from just after its opening tag.
    tables: Vec<Range<usize>>,
    striking_styles: HashSet<String>,
}

impl Ods {
    pub(super) fn open(mut parts: Parts) -> Result<Self, ReadError> {
        if parts.has(MANIFEST) {
            parts.each_tag(
                MANIFEST,
                0,
                |name, _| if name == "encryption-data" { Err(locked()) } else { Ok(()) },
            )?;
        }
        let mut content = String::new();
        parts.open("content.xml")?.read_to_string(&mut content).map_err(damaged)?;
        content.drain(..content.len() - content.trim_start_matches('\u{feff}').len());
        let (mut tabs, mut tables, mut hiding_styles) = (Vec::new(), Vec::new(), HashSet::new());
        let (mut events, mut style, mut is_spreadsheet) = (Events::new(&content), None, false);
        let mut striking_styles = HashSet::new();
        while let Some(tag) = events.descendant()? {
            let [name, style_name, display, strike] =
                attributes(&tag, ["name", "style-name", "display", "text-line-through-style"])?;
            match tag.local_name().into_inner() {
                "spreadsheet" => is_spreadsheet = true,
                "style" => style = name.map(String::from),
                "table-properties" if display.as_deref() == Some("false") => {
                    hiding_styles.extend(style.take())
                }
                "text-properties" if strike.is_some_and(|it| it != "none") => {
                    striking_styles.extend(style.take())
                }
                // It holds a copy of another file's cells.
                "dde-links" => _ = events.skip()?,
                "table" if is_spreadsheet => {
                    let is_shown = style_name.is_none_or(|style| !hiding_styles.contains(&*style));
                    tabs.push(Tab { name: name.unwrap_or_default().into(), is_shown });
                    tables.push(events.skip()?);
                }
                _ => {}
            }
        }
        if !is_spreadsheet {
            return Err(refusal(
                "an OpenDocument file but no spreadsheet; paste the table into one and save it as ods or CSV",
            ));
        }
        Ok(Self { content, tabs, tables, striking_styles })
    }
}

impl Book for Ods {
    fn tabs(&self) -> &[Tab] {
        &self.tabs
    }

    fn read(&mut self, index: usize, draft: &mut Draft) -> Result<(), ReadError> {
        let mut events = Events::new(&self.content[self.tables[index].clone()]);
        let (mut rows, mut columns) = (0..0, 0..0);
        let strikes = |tag: &BytesStart, attribute: &str| match self.striking_styles.is_empty() {
            true => Ok(None),
            false => {
                attributes(tag, [attribute]).map(|[it]| it.map(|it| self.striking_styles.contains(&*it)))
            }
        };
        // A cell without a style has that of its row, or else of its column. These are listed by where each run ends.
        let mut of_columns = Vec::new();
        while let Some(tag) = events.descendant()? {
            match tag.local_name().into_inner() {
                "table-column" => {
                    step(&mut columns, &tag, "number-columns-repeated", &mut draft.hidden.columns)?;
                    of_columns.push((columns.end, strikes(&tag, "default-cell-style-name")?));
                }
                "table-row" => {
                    step(&mut rows, &tag, "number-rows-repeated", &mut draft.hidden.rows)?;
                    let of_row = strikes(&tag, "default-cell-style-name")?;
                    read_row(&mut events, &rows, draft, |cell, column| {
                        let of_column = || of_columns.get(of_columns.partition_point(|it| it.0 <= column))?.1;
                        Ok(strikes(cell, "style-name")?.or(of_row).or_else(of_column) == Some(true))
                    })?;
                }
                // A drawing may have a table of its own.
                "shapes" => _ = events.skip()?,
                _ => {}
            }
        }
        Ok(())
    }
}

/// Moves on to the rows or columns that a tag stands for, and lists them if they are hidden.
fn step(
    places: &mut Range<usize>,
    tag: &BytesStart,
    repeats: &str,
    hidden: &mut Vec<Range<usize>>,
) -> Result<(), ReadError> {
    let [repeats, visibility] = attributes(tag, [repeats, "visibility"])?;
    *places = places.end..places.end.saturating_add(count(repeats)?.unwrap_or(1));
    hidden.extend(visibility.is_some_and(|it| it != "visible").then(|| places.clone()));
    Ok(())
}

fn read_row(
    events: &mut Events,
    rows: &Range<usize>,
    draft: &mut Draft,
    is_struck: impl Fn(&BytesStart, usize) -> Result<bool, ReadError>,
) -> Result<(), ReadError> {
    let mut column = 0;
    while let Some(tag) = events.child()? {
        if !matches!(tag.local_name().into_inner(), "table-cell" | "covered-table-cell") {
            events.skip()?;
            continue;
        }
        let counts = ["number-columns-repeated", "number-rows-spanned", "number-columns-spanned"];
        let counts = attributes(&tag, counts)?;
        draft.has_loose_merges |= counts[2].as_deref() == Some("0");
        let [repeats, height, width] =
            counts.map(|it| count(it.filter(|it| it != "0")).map(|it| it.unwrap_or(1)));
        let (area, span) = (Area::at(rows.start, column, [rows.len(), repeats?]), [height?, width?]);
        let value = cell::value(&tag, events, |spaces| draft.charge(&area, spaces, 1))?;
        let content = draft.keep_value(&value);
        draft.fill(&area, &content)?;
        if !content.is_empty() && is_struck(&tag, column)? {
            draft
                .struck
                .extend(area.rows.clone().flat_map(|row| area.columns.clone().map(move |it| [row, it])));
        }
        if span != [1, 1] && !content.is_empty() {
            for row in area.rows.clone() {
                area.columns.clone().try_for_each(|column| draft.merge(Area::at(row, column, span)))?;
            }
        }
        column = area.columns.end;
    }
    Ok(())
}
