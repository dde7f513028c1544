//! Excel's workbooks of zipped XML. Calamine gives the values, and a pass of our own what it does not tell: merged,
//! hidden and struck cells, and whether the formulas were ever calculated.

use std::borrow::Cow;
use std::io::Cursor;

use calamine::{Data, DataRef, Reader, XlsxFormulaMetadata};
use hashbrown::HashMap;

use super::book::{Book, Tab, damaged};
use super::draft::{Area, Draft};
use super::landmarks::Landmarks;
use super::value::Value;
use super::xml::{Parts, attributes, count, is_true};
use crate::io::ReadError;
use crate::io::formats::table::row::Kind;
use crate::io::plumbing::text::quoted;
use crate::io::range::corner;

/// Excel's own limit for a cell. A character takes at most four bytes.
const MOST_CHARACTERS: usize = 32_767;

/// The part that leads to all others.
pub(super) const ROOT: &str = "_rels/.rels";

pub(super) struct Xlsx<'a> {
    values: calamine::Xlsx<Cursor<&'a [u8]>>,
    parts: Parts<'a>,
    landmarks: Landmarks,
    tabs: Vec<Tab>,
    /// The folder of the workbook's own part, the part that each relationship leads to, and that of each sheet.
    folder: String,
    targets: HashMap<String, String>,
    sheet_ids: HashMap<String, String>,
    /// Whether the workbook asks to be calculated when opened. Programs that cannot calculate do so, and store 0.
    awaits_calculation: bool,
    /// For each style, whether it strikes a cell through.
    strikes: Vec<bool>,
}

impl<'a> Xlsx<'a> {
    pub(super) fn open(
        bytes: &'a [u8],
        mut parts: Parts<'a>,
        landmarks: Landmarks,
    ) -> Result<Self, ReadError> {
        let values = calamine::Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
        let tabs = values.sheets_metadata().iter().map(Tab::from).collect();
        let main = relationships(&mut parts, ROOT, "/officeDocument")?.pop().unwrap_or_default().1;
        let main = main.trim_start_matches('/');
        let (folder, file) = main.split_at(main.rfind('/').map_or(0, |slash| slash + 1));
        let targets =
            relationships(&mut parts, &format!("{folder}_rels/{file}.rels"), "")?.into_iter().collect();
        let (mut sheet_ids, mut awaits_calculation) = (HashMap::new(), false);
        parts.each_tag(main, 0, |element, tag| {
            match (element, attributes(tag, ["name", "id", "fullCalcOnLoad"])?) {
                ("sheet", [Some(name), Some(id), _]) => _ = sheet_ids.entry(name.into()).or_insert(id.into()),
                ("calcPr", [.., on_load]) => awaits_calculation = is_true(&on_load),
                _ => {}
            }
            Ok(())
        })?;
        Ok(Self {
            strikes: strikes(&mut parts, &format!("{folder}styles.xml"))?,
            values,
            parts,
            landmarks,
            tabs,
            folder: folder.to_owned(),
            targets,
            sheet_ids,
            awaits_calculation,
        })
    }

    /// Cells are taken one at a time, since one in a far corner would make a dense range enormous.
    fn read_values(&mut self, index: usize, draft: &mut Draft) -> Result<(), ReadError> {
        let mut cells = self.values.worksheet_cells_reader(&self.tabs[index].name).map_err(damaged)?;
        // Shared texts are told apart by where they lie, so that a long one is read only once.
        let mut shared = HashMap::new();
        while let Some(next) = cells.next_cell_with_formula_metadata().map_err(damaged)? {
            let (row, column) = (next.pos.0 as usize, next.pos.1 as usize);
            let content = match next.value {
                DataRef::SharedString(text) if text.len() > 4 * MOST_CHARACTERS => {
                    let cause = format!("this cell has more than {MOST_CHARACTERS} characters; shorten it");
                    return Err(ReadError::limit(cause).at(row + 1, column + 1));
                }
                DataRef::SharedString(text) => {
                    shared.entry(text.as_ptr()).or_insert_with(|| draft.keep(text, Kind::Bare)).clone()
                }
                stored => draft.keep_value(&trusted(stored.into(), next.formula, self.awaits_calculation)),
            };
            draft.put(row, column, content)?;
        }
        Ok(())
    }

    fn read_layout(&mut self, index: usize, draft: &mut Draft) -> Result<(), ReadError> {
        let target = self.sheet_ids.get(&self.tabs[index].name).and_then(|id| self.targets.get(id));
        let target = target.ok_or_else(|| damaged("the sheet has no part"))?;
        let part = target.strip_prefix('/').map_or_else(|| format!("{}{target}", self.folder), str::to_owned);
        let may_strike = self.strikes.contains(&true);
        let landmark = self.landmarks.starts.get(&self.parts.index(&part)?).copied();
        let Some(start) = may_strike.then_some(0).or(landmark) else { return Ok(()) };
        let is_zero = |size: Option<Cow<str>>| size.is_some_and(|size| size.parse() == Ok(0.0));
        let (mut line, mut column, mut is_struck) = (0usize, 0, false);
        self.parts.each_tag(&part, start, |element, tag| {
            match element {
                "row" => {
                    let [number, hidden, height] = attributes(tag, ["r", "hidden", "ht"])?;
                    (line, column) = (count(number)?.unwrap_or(line + 1), 0);
                    draft.hidden.rows.extend((is_true(&hidden) || is_zero(height)).then_some(line - 1..line));
                }
                "c" if may_strike => {
                    let [place, style] = attributes(tag, ["r", "s"])?;
                    column = place.and_then(|it| corner(&it)?[0]).unwrap_or(column + 1);
                    is_struck = is_chosen(&self.strikes, style);
                }
                "v" | "is" if is_struck && column > 0 && line > 0 => {
                    draft.struck.push([line - 1, column - 1])
                }
                "col" => {
                    let [first, last, hidden, width] = attributes(tag, ["min", "max", "hidden", "width"])?;
                    if (is_true(&hidden) || is_zero(width))
                        && let (Ok(Some(first)), Ok(last)) = (count(first), count(last))
                    {
                        draft.hidden.columns.push(first - 1..last.unwrap_or(first));
                    }
                }
                "mergeCell" => {
                    let [range] = attributes(tag, ["ref"])?.map(Option::unwrap_or_default);
                    let no_range = || damaged(format!("{} is no range of merged cells", quoted(&range)));
                    draft.merge(area(&range).ok_or_else(no_range)?)?;
                }
                _ => {}
            }
            Ok(())
        })
    }
}

impl Book for Xlsx<'_> {
    fn tabs(&self) -> &[Tab] {
        &self.tabs
    }

    fn read(&mut self, index: usize, draft: &mut Draft) -> Result<(), ReadError> {
        self.read_values(index, draft)?;
        self.read_layout(index, draft)
    }
}

/// The ids and targets of the relationships whose type has this ending.
fn relationships(parts: &mut Parts, part: &str, ending: &str) -> Result<Vec<(String, String)>, ReadError> {
    let mut found = Vec::new();
    parts.each_tag(part, 0, |_, tag| {
        if let [id, Some(kind), Some(target)] = attributes(tag, ["Id", "Type", "Target"])?
            && kind.ends_with(ending)
        {
            found.push((id.unwrap_or_default().into(), target.into()));
        }
        Ok(())
    })?;
    Ok(found)
}

/// For each style of cells, whether its font is struck through.
fn strikes(parts: &mut Parts, part: &str) -> Result<Vec<bool>, ReadError> {
    let (mut fonts, mut styles, mut is_of_cells) = (Vec::new(), Vec::new(), false);
    if parts.has(part) {
        parts.each_tag(part, 0, |element, tag| {
            let [value, font] = attributes(tag, ["val", "fontId"])?;
            match (element, fonts.last_mut()) {
                ("font", _) => fonts.push(false),
                ("strike", Some(last)) => *last = value.is_none() || is_true(&value),
                ("cellXfs" | "cellStyleXfs", _) => is_of_cells = element == "cellXfs",
                ("xf", _) if is_of_cells => styles.push(is_chosen(&fonts, font)),
                _ => {}
            }
            Ok(())
        })?;
    }
    Ok(styles)
}

/// The flag at the place that an attribute gives, or else the first.
fn is_chosen(flags: &[bool], place: Option<Cow<str>>) -> bool {
    flags.get(place.and_then(|it| it.parse().ok()).unwrap_or(0usize)) == Some(&true)
}

/// A cell's stored value, or its formula if that value only holds the place of a result.
fn trusted(stored: Data, formula: Option<XlsxFormulaMetadata>, awaits_calculation: bool) -> Value {
    let is_placeholder = match &stored {
        Data::Empty => true,
        Data::Float(number) => awaits_calculation && *number == 0.0,
        Data::DateTime(moment) => awaits_calculation && moment.as_f64() == 0.0,
        _ => false,
    };
    match formula.filter(|_| is_placeholder) {
        None => Value::Stored(stored),
        Some(XlsxFormulaMetadata::Normal { formula } | XlsxFormulaMetadata::Shared { formula, .. }) => {
            Value::Uncalculated(formula)
        }
        Some(_) => Value::Uncalculated("(shared formula)".to_owned()),
    }
}

/// The area that `B2:D7` names. Whole columns are `B:D`, and whole rows `2:7`.
fn area(range: &str) -> Option<Area> {
    const LAST_CELL: [usize; 2] = [(1 << 20) - 1, (1 << 14) - 1];
    const LAST_OF_FOUR_LETTERS: usize = 475_254;
    let place = |name: &str, [row, column]: [usize; 2]| {
        let [named_column, named_row] = corner(name)?;
        let fits = named_column <= Some(LAST_OF_FOUR_LETTERS) && named_row <= Some(u32::MAX as usize);
        fits.then(|| [named_row.map_or(row, |it| it - 1), named_column.map_or(column, |it| it - 1)])
    };
    let range = range.trim();
    let (first, last) = range.split_once(':').unwrap_or((range, range));
    Some(Area::between(place(first, [0, 0])?, place(last, LAST_CELL)?))
}
