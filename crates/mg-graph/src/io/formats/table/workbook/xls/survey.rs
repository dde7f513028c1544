//! A pass over a binary workbook before calamine reads it.
//!
//! It finds what calamine does not tell: hidden cells, and formulas that were never calculated. And it spares calamine
//! whatever that trusts blindly. Formulas lose their text, records that no value depends on are voided, lengths are
//! checked, and each use of a shared text is counted as the copy that it becomes.

use hashbrown::HashSet;

use super::records::{CONTINUE, Record, text_lengths};
use crate::io::ReadError;
use crate::io::formats::table::workbook::book::{damaged, locked};
use crate::io::formats::table::workbook::draft::Area;
use crate::io::formats::table::workbook::hidden::Hidden;
use crate::io::plumbing::bytes::Allowance;

const BEGIN: u16 = 0x0809;
const END: u16 = 0x000a;
const PASSWORD: u16 = 0x002f;
const WRITER: u16 = 0x005c;
const SHEET: u16 = 0x0085;
const TEXTS: u16 = 0x00fc;
/// The code page, the calendar, number formats and cell formats.
const SETTINGS: [u16; 4] = [0x0042, 0x0022, 0x041e, 0x00e0];

const ROW: u16 = 0x0208;
const COLUMNS: u16 = 0x007d;
const MERGED: u16 = 0x00e5;
const ROW_INDEX: u16 = 0x00d7;
const FORMULA: u16 = 0x0006;
const SHARED_TEXT: u16 = 0x00fd;
const NUMBERS: u16 = 0x00bd;
const FORMULA_TEXT: u16 = 0x0207;
const TEXT: u16 = 0x0204;
const RICH_TEXT: u16 = 0x00d6;
/// A float, a short number, and a truth value or an error.
const PLAIN_CELLS: [u16; 3] = [0x0203, 0x027e, 0x0205];

const LIBRE_OFFICE: &[u8] = b"Calc ";
/// A cell's text is in calamine's sheet, in the copy that it hands out, and in ours.
const TEXT_COPIES: u64 = 3;

#[derive(Default)]
pub(super) struct Layout {
    pub hidden: Hidden,
    pub merged: Vec<Area>,
    /// The row and column of each formula whose stored result may only hold the place of one.
    pub uncalculated: HashSet<[usize; 2]>,
}

struct Survey<'a> {
    text_lengths: Vec<usize>,
    allowance: &'a mut Allowance,
    /// Whether the program that wrote the file calculates, as its name or the result of any formula shows.
    is_calculated: bool,
}

/// The layout of each sheet, in the order of the tabs.
pub(super) fn survey(stream: &mut [u8], allowance: &mut Allowance) -> Result<Vec<Layout>, ReadError> {
    let (length, mut rest) = (stream.len(), stream);
    let mut survey = Survey { text_lengths: Vec::new(), allowance, is_calculated: false };
    let mut starts = survey.globals(&mut rest)?;
    let mut layouts: Vec<_> = starts.iter().map(|_| Layout::default()).collect();
    starts.sort_unstable();
    for (start, index) in starts {
        let gap = start.checked_sub(length - rest.len()).and_then(|gap| rest.split_off_mut(..gap));
        gap.ok_or_else(|| damaged("a sheet is not where it should be"))?;
        layouts[index] = survey.sheet(&mut rest)?;
    }
    if survey.is_calculated {
        layouts.iter_mut().for_each(|layout| layout.uncalculated.clear());
    }
    Ok(layouts)
}

impl Survey<'_> {
    /// Where each sheet starts, and its index.
    fn globals(&mut self, stream: &mut &mut [u8]) -> Result<Vec<(usize, usize)>, ReadError> {
        let (mut starts, mut texts, mut last_kind) = (Vec::new(), Vec::new(), BEGIN);
        loop {
            let mut record = Record::take(stream)?;
            if record.kind() != CONTINUE {
                last_kind = record.kind();
            }
            match record.kind() {
                END => break,
                PASSWORD => return Err(locked()),
                WRITER => self.is_calculated = record.data().get(3..8) == Some(LIBRE_OFFICE),
                SHEET => starts.push((record.long(0)?, starts.len())),
                TEXTS if !texts.is_empty() => return Err(damaged("it has two tables of texts")),
                _ if last_kind == TEXTS => texts.push(record),
                kind if kind == BEGIN || SETTINGS.contains(&kind) => {}
                _ => record.void(),
            }
        }
        self.text_lengths = text_lengths(&texts)?;
        Ok(starts)
    }

    fn sheet(&mut self, stream: &mut &mut [u8]) -> Result<Layout, ReadError> {
        let (mut layout, mut blanks, mut is_indexed) = (Layout::default(), Vec::new(), false);
        if Record::take(stream)?.kind() != BEGIN {
            return Err(damaged("a sheet is not where it should be"));
        }
        // A chart inside the sheet has a beginning and an end of its own.
        let mut depth = 1usize;
        while depth > 0 {
            let mut record = Record::take(stream)?;
            match record.kind() {
                BEGIN => depth += 1,
                END => depth -= 1,
                _ if depth > 1 => {}
                ROW_INDEX => is_indexed = true,
                FORMULA => self.formula(&mut record, &mut layout, &mut blanks)?,
                SHARED_TEXT => {
                    let length = self.text_lengths.get(record.long(6)?);
                    let length = *length.ok_or_else(|| damaged("a cell's text is missing"))?;
                    self.allowance.charge(TEXT_COPIES * length as u64)?;
                }
                NUMBERS => {
                    let last = record.word(record.data().len().saturating_sub(2))?;
                    if last
                        .checked_sub(record.word(2)?)
                        .is_none_or(|more| record.data().len() != 12 + 6 * more)
                    {
                        return Err(damaged("a row of numbers has the wrong length"));
                    }
                }
                // Calamine reserves the length that a text declares.
                TEXT | RICH_TEXT => self.allowance.charge(record.word(6)? as u64)?,
                FORMULA_TEXT => self.allowance.charge(record.word(0)? as u64)?,
                kind if PLAIN_CELLS.contains(&kind) => {}
                _ => {
                    layout.take_in(&record)?;
                    record.void();
                }
            }
        }
        // xlwt gives every formula the empty text. Unlike Excel, it writes no index of the rows.
        layout.uncalculated.extend(blanks.into_iter().filter(|_| !is_indexed));
        Ok(layout)
    }

    fn formula(
        &mut self,
        record: &mut Record,
        layout: &mut Layout,
        blanks: &mut Vec<[usize; 2]>,
    ) -> Result<(), ReadError> {
        const CALCULATE_ON_LOAD: usize = 2;
        let (place, flags) = ([record.word(0)?, record.word(2)?], record.word(14)?);
        match record.data()[6..14] {
            [3, .., 0xff, 0xff] => blanks.push(place),
            [0, 0, 0, 0, 0, 0, 0, 0] => {
                layout.uncalculated.extend((flags & CALCULATE_ON_LOAD != 0).then_some(place))
            }
            _ => self.is_calculated = true,
        }
        record.word(20)?;
        record.zero_from(20);
        Ok(())
    }
}

impl Layout {
    fn take_in(&mut self, record: &Record) -> Result<(), ReadError> {
        const HIDDEN_ROW: usize = 0x20;
        const HIDDEN_COLUMNS: usize = 1;
        let word = |at| record.word(at);
        match record.kind() {
            ROW if word(12)? & HIDDEN_ROW != 0 => self.hidden.rows.push(word(0)?..word(0)? + 1),
            COLUMNS if word(8)? & HIDDEN_COLUMNS != 0 || word(4)? == 0 => {
                self.hidden.columns.push(word(0)?..word(2)? + 1);
            }
            MERGED => {
                for at in (2..).step_by(8).take(word(0)?) {
                    self.merged
                        .push(Area::between([word(at)?, word(at + 4)?], [word(at + 2)?, word(at + 6)?]));
                }
            }
            _ => {}
        }
        Ok(())
    }
}
