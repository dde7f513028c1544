//! Reading one value for each player of a game, or for each group.

use std::borrow::Cow;
use std::io::Read;

use crate::Player;
use crate::io::formats::table::cursor::Table;
use crate::io::formats::table::grammar::per_player::Wanted;
use crate::io::formats::table::kinds::Kind;
use crate::io::formats::table::layout::{Layout, PerPlayer};
use crate::io::formats::table::numbers::Numbers;
use crate::io::formats::table::role::Role;
use crate::io::formats::table::row::{Row, name_in};
use crate::io::formats::table::sheet::Worksheet;
use crate::io::formats::table::source::{self, Source};
use crate::io::plumbing::text::{clean, counted, listed, quoted};
use crate::io::plumbing::{bytes, decode};
use crate::io::{Note, ReadError, ReadOptions, Setting};
use crate::names::Names;

/// A file that goes with a game.
pub(in crate::io) struct SideTable<'a> {
    bytes: Vec<u8>,
    pub name: &'a str,
    options: &'a ReadOptions,
    /// What reading it left out.
    pub notes: Vec<Note>,
}

impl<'a> SideTable<'a> {
    pub(in crate::io) fn open(
        input: impl Read,
        name: &'a str,
        options: &'a ReadOptions,
    ) -> Result<Self, ReadError> {
        let bytes = bytes::read_all(input, 0).map_err(|error| error.in_file(name))?;
        Ok(Self { bytes, name, options, notes: Vec::new() })
    }

    /// The value of each of `names` that has a row, as the first `required` must. Any others that it may list are added.
    pub(in crate::io) fn values<T>(
        &mut self,
        names: &mut Cow<Names>,
        kind: Kind,
        required: usize,
        value: impl FnMut(&mut Numbers, &Row, &PerPlayer) -> Result<T, ReadError>,
    ) -> Result<Vec<Option<T>>, ReadError> {
        let read = || {
            let wanted = Wanted { kind, is_player: &|cell| find(names, cell).is_some() };
            let (bytes, mut options) = (std::mem::take(&mut self.bytes), self.options.clone());
            let (sheets, text, header) =
                (&mut Vec::new(), &mut String::new(), format!("{},{}", kind.owner, kind.noun));
            let source = if bytes::is_workbook(&bytes) {
                *sheets = source::open_workbook(&bytes, &options)?;
                Source::Worksheet(fitting_sheet(sheets, &wanted, &header)?)
            } else {
                let cure = format!("give a table {header}, with one row for each {}", kind.owner);
                *text = decode::text(bytes, &cure, options.encoding.as_deref())?;
                // The header of a written result shows its delimiter, whatever the names below it hold.
                options.delimiter = options.delimiter.or(text.starts_with(&header).then_some(','));
                Source::of_text(text, &options)?
            };
            let has_hashtags = names.iter().any(|name| name.starts_with(['#', '%']));
            let table = source.table(&options)?.resplit(|splitter| splitter.has_hashtags = has_hashtags);
            let layout = wanted.layout(&table, &options).map_err(|error| source.locate(error))?;
            layout.note_left_out(&mut self.notes);
            let found = rows(&layout, names, kind, &options, value).map_err(|error| source.locate(error))?;
            refuse_missing(&found[..required], names, kind).map(|()| found)
        };
        read().map_err(|error| error.in_file(self.name))
    }
}

/// Whom a cell names.
fn find(names: &Names, cell: &str) -> Option<usize> {
    let found = names.find(&name_in(cell)).or_else(|| names.find(&clean(cell)));
    found.or_else(|| names.find(cell)).map(Player::index)
}

/// The only sheet that fits best.
fn fitting_sheet<'s>(
    sheets: &'s [Worksheet],
    wanted: &Wanted,
    header: &str,
) -> Result<&'s Worksheet, ReadError> {
    let ranks: Vec<_> = sheets.iter().map(|sheet| wanted.rank(&Table::of_sheet(&sheet.cells))).collect();
    let best = ranks.iter().copied().max().filter(|best| best.contains(&true));
    match Vec::from_iter(sheets.iter().zip(ranks).filter(|it| Some(it.1) == best).map(|it| it.0))[..] {
        [] => Ok(source::first_filled(sheets)),
        [only] => Ok(only),
        ref several => {
            let names = listed(several.iter().map(|sheet| &*sheet.name));
            Err(ReadError::invalid(format!(
                "any of the sheets {names} could hold the table; head only one {header}"
            )))
        }
    }
}

fn rows<T>(
    layout: &Layout<PerPlayer>,
    names: &mut Cow<Names>,
    kind @ Kind { owner, noun, .. }: Kind,
    options: &ReadOptions,
    mut value: impl FnMut(&mut Numbers, &Row, &PerPlayer) -> Result<T, ReadError>,
) -> Result<Vec<Option<T>>, ReadError> {
    let (shape, article) = (&layout.shape, if noun.starts_with('a') { "an" } else { "a" });
    let may_skip = [Kind::GROUPS, Kind::TARGETS].contains(&kind);
    let takes_others = kind == Kind::CREDITS || (may_skip || kind == Kind::CAPACITIES) && options.skip_absent;
    let mut numbers = Numbers::new(&layout.table, shape.value..shape.value + 1, options.decimal_mark);
    let (mut found, mut rows, mut row) = (Vec::<Option<(T, usize)>>::new(), layout.data(), Row::default());
    while rows.advance(&mut row)? {
        let name = row.get(shape.player);
        let fault = |cause: String| row.refuse(shape.player, format!("{} {cause}", quoted(name)));
        let at = match find(names, name) {
            Some(at) => at,
            None if takes_others && !name.is_empty() => names.to_mut().find_or_add(&name_in(name))?.index(),
            None => {
                // If even the first row fails, the names are probably of another style.
                let example = names.iter().next().filter(|_| found.is_empty()).map(quoted);
                let example = example.map(|name| format!(", such as {name}")).unwrap_or_default();
                let error = fault(format!("is not a {owner} of the game{example}; check its spelling"));
                return Err(error
                    .cure([Setting::SkipAbsent], "if the table also lists others")
                    .with_cures(|_| may_skip));
            }
        };
        found.resize_with(names.len(), || None);
        if let Some((_, line)) = found[at] {
            return Err(fault(format!("already has {article} {noun} on line {line}; remove one")));
        }
        if row.cells.len() > shape.width {
            let cure = format!("quote {article} {noun} that holds the delimiter");
            return Err(row.refuse(shape.width, format!("this row has more cells than the others; {cure}")));
        }
        found[at] = Some((value(&mut numbers, &row, shape)?, row.line));
    }
    if let Some(remark) = layout.rows_of(Role::Remark).next().filter(|_| found.is_empty()) {
        let cause =
            format!("no row names a {owner}; give each its {noun} in a second column, beside its name");
        return Err(ReadError::invalid(cause).on_line(remark.line));
    }
    numbers.doubt_on_units().map_or(Ok(()), Err)?;
    found.resize_with(names.len(), || None);
    Ok(found.into_iter().map(|found| Some(found?.0)).collect())
}

fn refuse_missing<T>(
    found: &[Option<T>],
    names: &Names,
    Kind { owner, noun, .. }: Kind,
) -> Result<(), ReadError> {
    let mut missing = names.iter().zip(found).filter(|(_, value)| value.is_none());
    let Some(first) = missing.next().map(|(name, _)| quoted(name)) else { return Ok(()) };
    let others = match missing.count() {
        0 => String::new(),
        count => format!(" and {}", counted(count, &format!("other {owner}"))),
    };
    Err(ReadError::invalid(format!("there is no {noun} for {first}{others}; give every {owner} a row")))
}
