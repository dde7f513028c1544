//! Excel workbooks. A number is read as the shortest decimal that gives the float in the file.

use std::io::Cursor;

use calamine::{DataRef, Reader, SheetType, SheetVisible, Xlsx, XlsxFormulaMetadata};
use hashbrown::HashMap;

use super::row::Kind;
use super::sheet::Sheet;
use crate::io::ReadError;
use crate::io::plumbing::bytes::Allowance;
use crate::io::plumbing::text::{listed, quoted, trim};
use crate::io::plumbing::weight_column::same_name;
use crate::limits;

/// Excel's own limit for a cell. A character takes at most four bytes.
const MOST_CHARACTERS: usize = 32_767;

type Workbook<'a> = Xlsx<Cursor<&'a [u8]>>;

/// One sheet of a workbook.
pub(super) struct Worksheet {
    /// The kind of workbook, such as `xlsx`.
    pub container: &'static str,
    pub name: String,
    pub cells: Sheet,
}

/// How much a sheet looks like the table that is wanted: 0 for not at all, and [`SUREST`] to end the search.
pub(super) type Rank<'r> = &'r dyn Fn(&Sheet) -> u8;
pub(super) const SUREST: u8 = 3;

/// The sheet with this name or number, or else the first visible one of the highest rank.
pub(super) fn open(
    bytes: &[u8],
    chosen: Option<&str>,
    rank: Rank,
    notes: &mut Vec<String>,
) -> Result<Worksheet, ReadError> {
    let largest_part = check_archive(bytes)?;
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let (name, cells) = match chosen {
        Some(sheet) => named_sheet(&mut workbook, sheet)?,
        None => likeliest_sheet(&mut workbook, largest_part, rank, notes)?,
    };
    Ok(Worksheet { container: "xlsx", name, cells })
}

fn damaged(error: impl std::fmt::Display) -> ReadError {
    ReadError::invalid(format!(
        "the workbook is damaged ({:.200}); save it again as xlsx or CSV",
        error.to_string()
    ))
}

/// Gives the size of the largest part, once expanded.
fn check_archive(bytes: &[u8]) -> Result<u64, ReadError> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let (mut allowance, mut has_workbook, mut largest) = (Allowance::of(bytes), false, 0);
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(damaged)?;
        has_workbook |= part.name_raw().to_ascii_lowercase().ends_with(b"workbook.xml");
        largest = largest.max(allowance.spend(part)?);
    }
    if !has_workbook {
        return Err(ReadError::invalid(
            "this zip archive is not an xlsx workbook; unpack it, or save it as xlsx or CSV",
        ));
    }
    Ok(largest)
}

fn named_sheet(workbook: &mut Workbook, sheet: &str) -> Result<(String, Sheet), ReadError> {
    let names = workbook.sheet_names();
    let numbered = || names.get(sheet.parse::<usize>().ok()?.checked_sub(1)?);
    let name = names.iter().find(|name| same_name(name, sheet)).or_else(numbered).ok_or_else(|| {
        ReadError::invalid(format!(
            "--sheet {} is not among {}",
            quoted(sheet),
            listed(names.iter().map(String::as_str))
        ))
    })?;
    Ok((name.clone(), read_sheet(workbook, name)?))
}

/// The first visible sheet that looks most like a game, so that a cover page or a list of players is passed over.
fn likeliest_sheet(
    workbook: &mut Workbook,
    largest_part: u64,
    rank: Rank,
    notes: &mut Vec<String>,
) -> Result<(String, Sheet), ReadError> {
    const LEAST_SEARCHED: u64 = 16;
    let sheets = workbook.sheets_metadata().iter();
    let shown =
        sheets.filter(|sheet| sheet.typ == SheetType::WorkSheet && sheet.visible == SheetVisible::Visible);
    let names: Vec<_> = shown.map(|sheet| sheet.name.clone()).collect();
    let (mut best, mut best_rank) = (None, 0);
    // A damaged workbook may list one part as any number of sheets, so only so many are looked at.
    for name in names.iter().take((limits::EXPANDED_BYTES / largest_part.max(1)).max(LEAST_SEARCHED) as usize)
    {
        let sheet = read_sheet(workbook, name)?;
        let rank = rank(&sheet);
        if rank > best_rank {
            (best, best_rank) = (Some((name.clone(), sheet)), rank);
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
    if names.len() > 1 {
        let others = listed(names.iter().filter(|name| **name != best.0).map(String::as_str));
        notes.push(format!("read the sheet {} and not {others}; choose with --sheet", quoted(&best.0)));
    }
    Ok(best)
}

/// Cells are taken one at a time, since one in a far corner would make a dense range enormous.
fn read_sheet(workbook: &mut Workbook, name: &str) -> Result<Sheet, ReadError> {
    let mut cells = workbook.worksheet_cells_reader(name).map_err(damaged)?;
    // Shared texts are told apart by where they lie, so that a long one is read only once.
    let (mut sheet, mut shared) = (Sheet::default(), HashMap::new());
    while let Some(next) = cells.next_cell_with_formula_metadata().map_err(damaged)? {
        let (line, column) = (next.pos.0 as usize + 1, next.pos.1 as usize);
        let (text, kind) = match next.value {
            DataRef::SharedString(text) if text.len() > 4 * MOST_CHARACTERS => {
                let cause = format!("this cell has more than {MOST_CHARACTERS} characters; shorten it");
                return Err(ReadError::limit(cause).at(line, column + 1).in_sheet(name));
            }
            DataRef::SharedString(text) => {
                (shared.entry(text.as_ptr()).or_insert_with(|| sheet.keep(trim(text))).clone(), Kind::Bare)
            }
            value => {
                let (text, kind) = cell(value, next.formula);
                (sheet.keep(&text), kind)
            }
        };
        if column >= limits::COLUMNS {
            return Err(damaged("a cell lies beyond the last column").on_line(line).in_sheet(name));
        }
        if !text.is_empty() {
            sheet.put(line, column, text, kind);
        }
    }
    sheet.sort();
    if sheet.span() > limits::SHEET_CELLS {
        let cause = format!("the sheet spans more than {} cells; save the table as CSV", limits::SHEET_CELLS);
        return Err(ReadError::limit(cause).in_sheet(name));
    }
    Ok(sheet)
}

fn cell(value: DataRef, formula: Option<XlsxFormulaMetadata>) -> (String, Kind) {
    match value {
        DataRef::Int(number) => (number.to_string(), Kind::Number),
        DataRef::Float(number) => (number.to_string(), Kind::Number),
        DataRef::SharedString(text) => (trim(text).to_owned(), Kind::Bare),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
            (trim(&text).to_owned(), Kind::Bare)
        }
        DataRef::Bool(truth) => (truth.to_string().to_uppercase(), Kind::Bare),
        // A weight such as 1/3 that Excel turned into a date must not pass for the date's serial number.
        DataRef::DateTime(date) => {
            let (year, month, day, ..) = date.to_ymd_hms_milli();
            (format!("{year}-{month:02}-{day:02}"), Kind::Bare)
        }
        DataRef::Error(error) => (error.to_string(), Kind::Bare),
        // Nor must a formula that was never calculated pass for an empty cell.
        DataRef::Empty => match formula {
            None => (String::new(), Kind::Bare),
            Some(XlsxFormulaMetadata::Normal { formula } | XlsxFormulaMetadata::Shared { formula, .. }) => {
                (format!("={formula}"), Kind::Bare)
            }
            Some(_) => ("=(shared formula)".to_owned(), Kind::Bare),
        },
    }
}
